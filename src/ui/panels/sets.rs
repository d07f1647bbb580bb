//! The panel of sets, and of what else a method builds on the way to its table.

use super::automaton::AutomatonView;
use super::building::build_button;
use super::supplements::{Supplements, merged_names_switch};
use super::why::WhyHint;
use crate::explain::Question;
use crate::explain::construction::{Fact, Subject};
use crate::export::Part;
use crate::language::{Label, Language};
use crate::link::View;
use crate::method::SetFamily;
use crate::report::supplement::Supplement;
use crate::report::{Detail, SetFamilyGrid, SharedGrid};
use crate::sets::Set;
use crate::ui::exporting::{Takeaway, takeaway_menu};
use crate::ui::state::use_state;
use crate::ui::widgets::{GridView, Panel, Spot, rich, tabs_shown_as};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Automaton,
    Items,
    Sets(SetFamily),
    /// The method's side table, with its title.
    Side(Label),
    Supplements,
}

impl Tab {
    fn name(self, language: Language) -> &'static str {
        match self {
            Self::Automaton => language.label(Label::Automaton),
            Self::Items => language.label(Label::ItemSets),
            Self::Sets(family) => language.set_family(family),
            Self::Side(title) => language.label(title),
            Self::Supplements => language.label(Label::Supplements),
        }
    }

    /// What "Step by step" builds here.
    fn subject(self) -> Option<Subject> {
        match self {
            Self::Automaton | Self::Items => Some(Subject::Automaton),
            Self::Sets(SetFamily::Select) | Self::Side(_) | Self::Supplements => None,
            Self::Sets(_) => Some(Subject::Sets),
        }
    }

    fn takeaway(self, supplement: Supplement) -> Takeaway {
        Takeaway::Part(match self {
            Self::Automaton => Part::Automaton,
            Self::Items => Part::Items,
            Self::Sets(SetFamily::Select) => Part::Select,
            Self::Sets(_) => Part::Sets,
            Self::Side(_) => Part::Functions,
            Self::Supplements => return Takeaway::Supplement(supplement),
        })
    }
}

#[component]
pub fn SetsPanel() -> impl IntoView {
    let state = use_state();
    let side = move || state.results.study.get()?.side_table(state.language.get());
    // The overview's bar has no room for more.
    let is_alone = Memo::new(move |_| state.views.shown.get() == View::Sets);
    let offered = Memo::new(move |_| {
        let Some(study) = state.results.study.get() else {
            return vec![Tab::Sets(SetFamily::FirstFollow)];
        };
        let mut offered = Vec::new();
        if study.automaton_table().is_some() {
            offered.extend([Tab::Automaton, Tab::Items]);
        }
        offered.extend(study.method.set_families().iter().copied().map(Tab::Sets));
        offered.extend(side().map(|side| Tab::Side(side.title)));
        if is_alone.get() && study.automaton_table().is_some() {
            offered.push(Tab::Supplements);
        }
        offered
    });
    // What is being built must be in view.
    let building = Memo::new(move |_| {
        state
            .work
            .with(|work| work.building)
            .filter(|&subject| subject != Subject::Table)
    });
    let offered = Memo::new(move |_| {
        let all: Vec<_> = offered.get();
        let fitting: Vec<_> = all
            .iter()
            .copied()
            .filter(|tab| building.get().is_some() && tab.subject() == building.get())
            .collect();
        if fitting.is_empty() { all } else { fitting }
    });
    // A link that carries a prefix is about it.
    let has_prefix = state.setting.read_untracked().prefix.is_some();
    let opening = has_prefix.then_some(Tab::Supplements);
    let (buttons, shown) = tabs_shown_as(offered, opening, Tab::name, Tab::name);
    let chosen = RwSignal::new(Supplement::Prefix);
    let supplement = Memo::new(move |_| {
        let study = state.results.study.get();
        match study.is_some_and(|study| chosen.get().applies_to(&study)) {
            true => chosen.get(),
            false => Supplement::Prefix,
        }
    });
    let part = Signal::derive(move || Some(shown.get().takeaway(supplement.get())));
    let tools = [
        (move || is_alone.get().then(|| merged_names_switch(state))).into_any(),
        build_button(Signal::derive(move || shown.get().subject())),
        takeaway_menu(part),
    ]
    .into_any();
    let spot = Signal::derive(move || match state.asking.focus()? {
        Fact::Answer(
            Question::Nullable(head)
            | Question::Member(Set::First(head) | Set::Follow(head) | Set::Outer(_, head), _),
        ) => Some(Spot {
            row: head.index(),
            column: None,
        }),
        _ => None,
    });
    let title = Signal::derive(move || shown.get().name(state.language.get()));
    let grid = move || {
        let (study, language) = (state.results.study.get()?, state.language.get());
        match shown.get() {
            Tab::Sets(family) => {
                Some(
                    Arc::new(SetFamilyGrid::new(study, language, Detail::Screen, family))
                        as SharedGrid,
                )
            }
            Tab::Side(_) => side()?.content.ok(),
            Tab::Automaton | Tab::Items | Tab::Supplements => None,
        }
    };
    let otherwise = Signal::derive(move || {
        side()
            .and_then(|side| side.content.err())
            .unwrap_or_default()
    });
    let shows_automaton = Memo::new(move |_| matches!(shown.get(), Tab::Automaton | Tab::Items));
    let lists_items = Signal::derive(move || shown.get() == Tab::Items);
    let shows_supplements = Memo::new(move |_| shown.get() == Tab::Supplements);
    let content = move || match shows_automaton.get() {
        _ if shows_supplements.get() => {
            view! { <Supplements chosen shown=supplement /> }.into_any()
        }
        true => view! { <AutomatonView lists_items=lists_items /> }.into_any(),
        false => view! {
            <GridView
                grid=Signal::derive(grid)
                title=title
                test_id="sets"
                spot=spot
                otherwise=otherwise
            />
        }
        .into_any(),
    };
    let has_answers = Memo::new(move |_| !matches!(shown.get(), Tab::Side(_) | Tab::Supplements));
    let hint = move || has_answers.get().then(|| view! { <WhyHint /> });
    // Without it, nothing here would say why there is no automaton.
    let limit = move || {
        let limit = *state.results.study.get()?.built.as_ref().err()?;
        is_alone
            .get()
            .then(|| view! { <p class="otherwise">{rich(&state.language.get().limit(limit))}</p> })
    };
    view! {
        <Panel name="sets" title=title tabs=buttons tools=tools>{limit}{content}{hint}</Panel>
    }
    .into_any()
}
