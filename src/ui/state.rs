//! What every view shares. `work` and `setting` are what a link encodes, and the rest is derived
//! from them or is passing. What one view alone needs lives in that view.

use super::asking::Asking;
use super::browser::{serving::Chore, storage::Store};
use super::comparing::Comparing;
use super::editing::Editing;
use super::handing::Handout;
use super::keeping::Keeper;
use super::notice::{Notice, Notices};
use super::practice::{Generated, LeftExercise};
use super::results::{Purpose, Results};
use super::spotlight::Spotlight;
use super::views::Views;
use crate::analysis::{Pick, Work};
use crate::explain::Question;
use crate::grammar::{ProductionId, trace::Place};
use crate::jobs::{Errand, Reply};
use crate::language::{Label, Language, Rich, Target};
use crate::link::{Activity, Link, Setting};
use crate::method::Entry;
use crate::notation::{Ruling, Topic};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct State {
    pub work: RwSignal<Work>,
    pub setting: RwSignal<Setting>,
    pub language: RwSignal<Language>,
    pub results: Results,
    pub asking: Asking,
    pub keeper: Keeper,
    pub views: Views,
    pub notices: Notices,
    pub editing: Editing,
    pub spotlight: Spotlight,
    pub comparing: Comparing,
    /// Whether any exercise is open.
    pub is_practising: Memo<bool>,
    pub left_exercise: LeftExercise,
    pub generated: Generated,
    pub handout: RwSignal<Option<Handout>>,
    pub is_printing: RwSignal<bool>,
    /// Whether a worksheet is on the page, and so is all that would be printed.
    pub has_paper: RwSignal<bool>,
    /// How many panels fill the screen.
    pub enlarged_panels: RwSignal<usize>,
    /// The production under the pointer.
    pub pointed: RwSignal<Option<ProductionId>>,
}

pub fn use_state() -> State {
    expect_context()
}

impl State {
    pub fn new() -> Self {
        let tag = Store::Lasting
            .get("language")
            .or_else(|| window().navigator().language());
        let language = RwSignal::new(Language::from_tag(&tag.unwrap_or_default()));
        let (work, setting) = (RwSignal::default(), RwSignal::default());
        let notices = Notices::start(work, language);
        let keeper = Keeper::start(work, setting, language, notices);
        let results = Results::start(work, language);
        // An exercise is answered with plain numbers.
        results.name_states(Memo::new(move |_| {
            setting.with(|setting: &Setting| setting.has_merged_names)
                && work.read().practice.is_none()
        }));
        let comparing = Comparing::start(work, setting, results, keeper);
        let is_writing = move || comparing.activity.get().is_some_and(Activity::is_exercise);
        Self {
            work,
            setting,
            language,
            results,
            asking: Asking::start(work, language, results, notices),
            keeper,
            views: Views::start(work, setting, results, keeper),
            notices,
            editing: Editing::default(),
            spotlight: Spotlight::default(),
            comparing,
            is_practising: Memo::new(move |_| work.read().practice.is_some() || is_writing()),
            left_exercise: LeftExercise::default(),
            generated: Generated::default(),
            handout: RwSignal::default(),
            is_printing: RwSignal::default(),
            has_paper: RwSignal::default(),
            enlarged_panels: RwSignal::default(),
            pointed: RwSignal::default(),
        }
    }

    /// A label that follows the language.
    pub fn label(self, label: Label) -> Signal<&'static str> {
        Signal::derive(move || self.language.get().label(label))
    }

    pub fn tell(self, text: impl Into<Rich>) {
        self.notices.show(Notice::news(text));
    }

    pub fn warn(self, text: impl Into<Rich>) {
        self.notices.show(Notice::problem(text));
    }

    /// The work with its end marker written in, so that it looks the same to a reader of another
    /// language.
    pub fn work_as_seen(self) -> Work {
        let mut work = self.work.get_untracked();
        let end = self
            .results
            .read
            .with_untracked(|read| read.as_ref()?.reading.value(Topic::End).map(String::from));
        work.choices.extend(end.map(|end| (Topic::End, end)));
        work
    }

    /// Has a worker do something that the user asked for. It replaces only an errand of its own kind.
    pub fn errand(self, job: Errand, on_reply: impl Fn(Reply) + 'static) {
        self.chore(&Chore::Errand(&job), on_reply);
    }

    pub fn chore<R: serde::de::DeserializeOwned>(
        self,
        chore: &Chore<&Errand>,
        on_reply: impl Fn(R) + 'static,
    ) {
        let purpose = match chore {
            Chore::Export(..) | Chore::ExportSupplement(..) | Chore::DrawDiagrams { .. } => {
                Purpose::Export
            }
            Chore::Rewrite { .. } | Chore::WritePlainly { .. } => Purpose::Rewrite,
            Chore::Errand(Errand::Suggest(_)) => Purpose::Suggestion,
            _ => Purpose::Errand,
        };
        self.results.send(purpose, chore, move |reply| match reply {
            Ok(reply) => on_reply(reply),
            Err(_) => self.warn(self.language.get_untracked().label(Label::WorkerFailed)),
        });
    }

    /// Changes what is analysed. The player goes to the new last step.
    pub fn change(self, edit: impl FnOnce(&mut Work)) {
        self.work.update(|work| {
            edit(work);
            (work.step, work.building) = (None, None);
        });
        self.keeper.note_edit();
    }

    pub fn follow(self, target: Target) {
        match target {
            Target::Pick(place, entry) => self.pick(place, entry),
            Target::Entry(place, _) => self.asking.question.set(Some(Question::Cell(place))),
            Target::Ask(question) => self.asking.question.set(Some(question)),
            Target::Method(method) => {
                self.change(|work| (work.method, work.picks) = (method, Vec::new()))
            }
        }
    }

    /// Whether a target is the one in force; nothing for one that is no switch.
    pub fn is_taken(self, target: Target) -> Option<bool> {
        let Target::Pick(place, entry) = target else {
            return None;
        };
        let picked = self
            .results
            .input
            .with(|input| input.as_ref()?.1.picks.get(&place).copied());
        Some(picked.or_else(|| self.usual_entry(place)) == Some(entry))
    }

    fn usual_entry(self, place: Place) -> Option<Entry> {
        let study = self.results.study.get_untracked()?;
        let table = study
            .table()
            .filter(|table| table.conflicts().binary_search(&place).is_ok())?;
        table.cell(&study.grammar, place).entries.first().copied()
    }

    fn pick(self, place: Place, entry: Entry) {
        let (Some(usual), Some(study)) =
            (self.usual_entry(place), self.results.study.get_untracked())
        else {
            return;
        };
        let Some(pick) = study
            .table()
            .map(|table| Pick::new(&study, table, place, entry.key()))
        else {
            return;
        };
        self.change(|work| {
            work.picks
                .retain(|other| (&other.row, &other.column) != (&pick.row, &pick.column));
            if entry != usual {
                work.picks.push(pick);
            }
        });
    }

    pub fn choose(self, topic: Topic, value: String) {
        self.change(|work| drop(work.choices.insert(topic, value)));
    }

    pub fn rule(self, ruling: &Ruling) {
        self.change(|work| ruling.apply(&mut work.choices));
    }

    /// Opens other work. Back returns to the present one, which also stays among the drafts.
    pub fn open(self, link: impl Into<Link>) {
        self.editing.file.set(None);
        self.editing.replacement.set(None);
        self.keeper.open(link.into());
    }
}
