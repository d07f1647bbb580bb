//! What an edit of the grammar's text does to the rest of the work, and what undoing it needs.

use super::sidebar::Overwrite;
use super::state::State;
use crate::analysis::Work;
use crate::link::Link;
use crate::notation::{Choices, follow_edit};
use crate::practice::Exercise;
use crate::transform::AnyTransform;
use leptos::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct Editing {
    /// The rewrite whose dialog is open.
    pub rewriting: RwSignal<Option<AnyTransform>>,
    /// The last time that we replaced the text, until that is undone.
    pub replacement: RwSignal<Option<Replacement>>,
    /// The last time that we replaced the sentence, until that is undone.
    pub overwrite: StoredValue<Option<Overwrite>>,
    /// The file that the grammar came from, and its encoding, until the text is edited.
    pub file: RwSignal<Option<(Vec<u8>, String)>>,
    /// Texts that were replaced whole, newest first.
    versions: StoredValue<Vec<Version>>,
}

/// A grammar's text, with the choices about its notation.
#[derive(Clone, PartialEq)]
pub struct Version {
    pub text: String,
    pub choices: Choices,
}

impl Version {
    pub fn of(work: &Work) -> Self {
        let mut choices = work.choices.clone();
        choices.retain(|topic, _| topic.is_about_notation());
        Self {
            text: work.grammar.clone(),
            choices,
        }
    }

    /// Puts its choices in the place of the work's own about the notation.
    pub fn lend_choices(&self, work: &mut Work) {
        work.choices.retain(|topic, _| !topic.is_about_notation());
        work.choices.extend(self.choices.clone());
    }
}

#[derive(Clone)]
pub struct Replacement {
    pub before: Version,
    pub after: String,
}

impl Editing {
    /// Keeps the choices of a text that is going, in case undo or redo brings it back.
    pub fn remember(self, version: Version) {
        const MOST_VERSIONS: usize = 8;
        self.versions.update_value(|versions| {
            versions.retain(|other| other.text != version.text);
            versions.insert(0, version);
            versions.truncate(MOST_VERSIONS);
        });
    }

    /// Takes out the version with this text, if one was kept.
    fn recall(self, text: &str) -> Option<Version> {
        self.versions.try_update_value(|versions| {
            let index = versions.iter().position(|version| version.text == text)?;
            Some(versions.remove(index))
        })?
    }
}

impl State {
    pub fn edit_grammar(self, text: String) {
        /// More than a keystroke or an input method's phrase brings.
        const PASTED_BYTES: usize = 60;
        if let Some(mut linked) = Link::import(&text) {
            // Another tool's link brings only a grammar, so the method stays.
            if Link::in_address(&text).is_none() {
                linked.work.method = self.work.with_untracked(|work| work.method);
            }
            return self.open(linked);
        }
        self.editing.file.set(None);
        let old = self.work.with_untracked(Version::of);
        let (prefix, suffix) = common_ends(&old.text, &text);
        let kept = prefix + suffix;
        // Choices made for one grammar would silently misread the next, and the old one deserves to
        // stay a draft.
        let is_replaced = is_replacement(&old.text, &text);
        if is_replaced {
            self.keeper.start_new_draft();
        }
        let returned = self.editing.recall(&text);
        self.views
            .note_edit(text.len() - kept > PASTED_BYTES && returned.is_none());
        if is_replaced || returned.is_some() {
            self.editing.remember(old);
        }
        self.change(|work| {
            if let Some(version) = returned {
                version.lend_choices(work);
            } else if is_replaced {
                work.choices.retain(|topic, _| !topic.is_about_notation());
            } else if !work.choices.is_empty() {
                follow_edit(&mut work.choices, &work.grammar, &text);
            }
            work.grammar = text;
            work.picks.clear();
            if is_replaced {
                work.practice = work
                    .practice
                    .as_ref()
                    .map(|exercise| Exercise::new(exercise.kind));
            }
        });
    }
}

/// Whether an edit leaves so little of a text that the new one is another grammar.
pub fn is_replacement(old: &str, new: &str) -> bool {
    let (prefix, suffix) = common_ends(old, new);
    (prefix + suffix) * 3 < old.len() && old.len() > 8
}

/// How many bytes two texts share at their starts and, after that, at their ends.
pub fn common_ends(old: &str, new: &str) -> (usize, usize) {
    fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs
            .take_while(|(one, other)| one == other)
            .map(|(one, _)| one.len_utf8())
            .sum()
    }
    let prefix = shared(old.chars().zip(new.chars()));
    (
        prefix,
        shared(old[prefix..].chars().rev().zip(new[prefix..].chars().rev())),
    )
}
