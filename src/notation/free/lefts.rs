//! Finds the head in what stands left of an arrow. The heads are the words that recur in bodies;
//! what stands beside them and in no body is a label.

use super::heads::{Head, plain};
use super::words::{self, Vocabulary, is_short, spelling};
use crate::notation::letters::{
    self, Letter, QUOTED, is_epsilon_letter, is_ideograph, is_name_letter, run, span, text,
    value_at, values,
};
use crate::notation::trie::Trie;
use rustc_hash::FxHashSet;

/// What the left side of an arrow turns out to be.
pub enum Left {
    /// Whatever else stands on the left is a label.
    Head(Head),
    Missing,
    /// Signs with no name.
    Nameless,
    SeveralSymbols,
    Prose,
}

/// What follows a title such as `G[E]:` or `P = {` on the line of the first rule.
pub fn after_title(left: &[Letter]) -> &[Letter] {
    let name_start = left
        .iter()
        .rposition(|letter| letter.value == '<')
        .unwrap_or(left.len());
    let title_end = left[..name_start]
        .iter()
        .rposition(|letter| ":={".contains(letter.value));
    let after = title_end.map(|end| super::numbering::strip(&left[end + 1..]));
    after
        .filter(|after| !after.is_empty() && !values(after).any(|value| value == '}'))
        .unwrap_or(left)
}

/// What the left sides of a text share.
pub struct Lefts<'a> {
    vocabulary: &'a Vocabulary,
    plain_heads: FxHashSet<String>,
    /// The left sides that are no plain name, yet stand in a body just as they are.
    recurring: FxHashSet<String>,
    has_phrases: bool,
    /// Many lines have a label, and this says whether it mostly follows the head.
    label_follows: Option<bool>,
    /// Many lines start with a number that touches the head.
    has_glued_numbers: bool,
}

impl<'a> Lefts<'a> {
    pub fn learn(lefts: &[&[Letter]], bodies: &[&[Letter]], vocabulary: &'a Vocabulary) -> Self {
        let plain_heads = lefts
            .iter()
            .filter_map(|left| plain(left))
            .map(|head| head.name)
            .collect();
        let is_odd = |left: &&[Letter]| {
            plain(left)
                .is_none_or(|head| !vocabulary.has(&head.name) && names_apart(left).len() > 1)
        };
        let odd: Vec<_> = lefts
            .iter()
            .copied()
            .filter(|left| left.len() < 100)
            .filter(is_odd)
            .collect();
        let recurring = recurring(&odd, bodies);
        let has_phrases = recurring
            .iter()
            .any(|left| left.contains(' ') && !left.split(' ').all(is_short));
        let numbered = lefts
            .iter()
            .filter(|left| value_at(left, 0).is_ascii_digit())
            .count();
        let has_glued_numbers = numbered > 1 && numbered * 4 > lefts.len() * 3;
        let mut this = Self {
            vocabulary,
            plain_heads,
            recurring,
            has_phrases,
            label_follows: None,
            has_glued_numbers,
        };
        let places: Vec<_> = odd
            .iter()
            .filter_map(|left| this.recurring_name(&names_apart(left)))
            .collect();
        if !places.is_empty()
            && (places.len() + 1) * 3 >= lefts.len()
            && (places.len() > 1 || odd.len() == lefts.len())
        {
            this.label_follows =
                Some(places.iter().filter(|&&place| place == 0).count() * 2 > places.len());
        }
        this
    }

    /// Which of a few names recurs, if just one does.
    fn recurring_name(&self, names: &[&[Letter]]) -> Option<usize> {
        let recurs = |&place: &usize| {
            let name = spelling(names[place]);
            self.vocabulary.has(&name) && !name.chars().all(|character| character.is_ascii_digit())
        };
        let mut places = (0..names.len()).filter(recurs);
        let angled: Vec<_> = (0..names.len())
            .filter(|&place| names[place][0].value == '<')
            .collect();
        match (places.next(), places.next_back()) {
            _ if !(2..=5).contains(&names.len()) => None,
            (Some(only), None) => Some(only),
            // `if语句 IfStmt`: a label may hold a keyword, but it is in another script than the
            // head.
            (Some(_), Some(last))
                if angled.is_empty() && last + 1 == names.len() && is_foreign(names, last) =>
            {
                Some(last)
            }
            _ => None,
        }
    }

    pub fn judge(&self, left: &[Letter]) -> Left {
        let digits = if self.has_glued_numbers {
            run(left, |value| value.is_ascii_digit())
        } else {
            0
        };
        let left = &left[digits..];
        if left.is_empty() {
            return Left::Missing;
        }
        let is_labelled = self.label_follows.is_some()
            && names_apart(left).len() > 1
            && !self.recurring.contains(&words::phrase(left));
        if let Some(head) =
            plain(left).filter(|head| !is_labelled || self.vocabulary.has(&head.name))
        {
            return Left::Head(head);
        }
        let names: Vec<_> = words::names(left).collect();
        if self.is_several_symbols(left, &names) {
            return Left::SeveralSymbols;
        }
        if let Some(head) = self
            .odd_name(left, &names)
            .or_else(|| self.labelled(left))
            .or_else(|| plain(left))
        {
            return Left::Head(head);
        }
        if names.is_empty() || is_epsilon_letter(&text(left)) {
            Left::Nameless
        } else {
            Left::Prose
        }
    }

    fn is_several_symbols(&self, left: &[Letter], names: &[&[Letter]]) -> bool {
        let has_only_names = letters::words(left)
            .all(|word| words::names(word).map(<[_]>::len).sum::<usize>() == word.len());
        if !(2..=5).contains(&names.len()) || !has_only_names {
            return false;
        }
        let spellings: Vec<_> = names.iter().map(|name| spelling(name)).collect();
        let is_head = |name: &String| self.plain_heads.contains(name);
        let is_symbol = |name: &String| is_head(name) || self.vocabulary.has(name);
        let has_angled = names.iter().any(|name| name[0].value == '<');
        let is_one_name = !has_angled
            && !spellings.iter().all(is_head)
            && self.recurring.contains(&words::phrase(left));
        let is_made_of_symbols =
            spellings.iter().all(is_symbol) && (has_angled || spellings.iter().any(is_head));
        let are_letters =
            spellings.iter().all(|name| is_short(name)) && self.label_follows.is_none();
        are_letters
            || (is_made_of_symbols
                && !is_one_name
                && !self.has_phrases
                && self.label_follows.is_none())
    }

    /// A name of several words, or with signs in it: `statement list`, `表+`, `[id list]`, `@`.
    fn odd_name(&self, left: &[Letter], names: &[&[Letter]]) -> Option<Head> {
        let written = words::phrase(left);
        let recurs = self.recurring.contains(&written);
        let named = |name: String, is_angled| {
            Some(Head {
                name,
                written: written.clone(),
                is_angled,
                span: span(left),
            })
        };
        let are_words = |letters: &[Letter]| {
            values(letters).all(|value| is_name_letter(value) || " -'".contains(value))
        };
        let only_words = are_words(left);
        let ends = (left[0].value, letters::last_value(left));
        let is_in_brackets = matches!(ends, ('[', ']') | ('{', '}') | ('(', ')'))
            && are_words(&left[1..left.len() - 1]);
        let is_habit = || self.recurring.iter().any(|other| other.starts_with(ends.0));
        match names {
            _ if values(left).any(|value| value == QUOTED) => None,
            [] if left.len() == 1 && "@$&%".contains(left[0].value) => {
                named(written.clone(), false)
            }
            [_, ..] if is_in_brackets => {
                named(words::phrase(&left[1..left.len() - 1]), false).filter(|_| is_habit())
            }
            // One of its angle brackets is lost.
            [_, ..]
                if left[0].value == '<'
                    && values(&left[1..])
                        .all(|value| is_name_letter(value) || " -".contains(value)) =>
            {
                named(words::phrase(&left[1..]), true)
            }
            [name] if left.len() == name.len() + 1 && value_at(left, name.len()) == '>' => {
                named(text(name), true)
            }
            [_] if !written.contains(' ') && (recurs || "@$#".contains(left[0].value)) => {
                named(written.clone(), false)
            }
            [_, _, ..]
                if only_words
                    && names.len() <= 5
                    && self.has_phrases
                    && self.label_follows.is_none() =>
            {
                let is_new = recurs || names.len() <= 3;
                named(written.clone(), false).filter(|_| is_new)
            }
            [_, _, ..] if only_words && recurs => named(written.clone(), false),
            _ => None,
        }
    }

    fn labelled(&self, left: &[Letter]) -> Option<Head> {
        let names = names_apart(left);
        let is_function =
            |place: usize| names[place][0].span != left[0].span && letters::last_value(left) == ')';
        let place = match (self.recurring_name(&names), self.label_follows) {
            _ if values(left).any(|value| value == QUOTED || ",|".contains(value)) => return None,
            // One name among signs that are no part of it, as in `=> A` or `A :`.
            _ if names.len() == 1 && !values(left).any(|value| "()[]{}".contains(value)) => 0,
            (Some(place), _) if is_function(place) && self.label_follows.is_none() => return None,
            (Some(place), Some(_)) => place,
            (Some(place), None)
                if is_foreign(&names, place)
                    && !self.plain_heads.contains(&spelling(names[place])) =>
            {
                place
            }
            (None, Some(true)) if names.len() <= 5 => 0,
            (None, Some(false)) if names.len() <= 5 => names.len().checked_sub(1)?,
            _ => return None,
        };
        plain(names.get(place)?)
    }
}

/// The names, also parted where Chinese meets another script: `语句Stmt`.
fn names_apart(left: &[Letter]) -> Vec<&[Letter]> {
    let is_same_script = |one: &Letter, next: &Letter| {
        is_ideograph(one.value) == is_ideograph(next.value) || next.value == '\''
    };
    let mut names = Vec::new();
    for name in words::names(left) {
        if name[0].value == '<' {
            names.push(name)
        } else {
            names.extend(name.chunk_by(is_same_script))
        }
    }
    names
}

/// Whether the name at `place` is in another script than its neighbour, or alone in angle brackets.
fn is_foreign(names: &[&[Letter]], place: usize) -> bool {
    let neighbour = names[if place == 0 { 1 } else { place - 1 }];
    let script = |name: &[Letter]| (name[0].value == '<', name[0].value.is_ascii());
    script(neighbour) != script(names[place])
        && names.iter().map(|name| name.len()).sum::<usize>() - names[place].len() <= 12
}

/// Those of `lefts` that stand in a body.
fn recurring(lefts: &[&[Letter]], bodies: &[&[Letter]]) -> FxHashSet<String> {
    let phrases: Vec<_> = lefts.iter().map(|left| words::phrase(left)).collect();
    let mut trie = Trie::default();
    phrases
        .iter()
        .enumerate()
        .for_each(|(index, phrase)| trie.insert(phrase.chars(), index));
    let mut found = vec![false; phrases.len()];
    for body in bodies.iter().filter(|_| !phrases.is_empty()) {
        for at in 0..body.len() {
            for (length, index) in trie.prefixes(values(&body[at..])) {
                let is_cut_word = |end: usize| {
                    is_name_letter(value_at(body, end - 1)) && is_name_letter(value_at(body, end))
                };
                found[index] |= !is_cut_word(at + length);
            }
        }
    }
    phrases
        .into_iter()
        .zip(found)
        .filter_map(|(phrase, is_found)| is_found.then_some(phrase))
        .collect()
}
