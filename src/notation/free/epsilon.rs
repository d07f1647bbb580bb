//! Finds how a text spells the empty string. A spelling of ε is a whole alternative wherever it
//! stands, often under several heads, and often all that ends a head's recursion.

use super::signs::Signs;
use super::trial::{Answer, Trial};
use super::words::has_part;
use crate::grammar::Span;
use crate::notation::letters::is_epsilon_letter;
use crate::notation::syntax::{
    Alternative, Item, Lexeme, LexemeKind, WrittenRule, for_each_choice,
};
use crate::notation::{Meaning, Problem, Role, Topic, ruling};
use std::collections::{BTreeMap, BTreeSet};

/// "Empty" in the words of courses.
const SURE: &str =
    "λ ξ eps lambda lamda empty %empty 空 空串 空字 空集 空字符串 vazio vacio vacío vide пусто";
/// Signs that few grammars have as a terminal that stands alone.
const SPARE_SIGNS: [&str; 15] = [
    "@", "$", "#", "&", "~", "<>", "!", "`", "φ", "Φ", "Λ", "∅", "Ø", "£", BLANK,
];
/// Names a blank in quotes among the choices.
const BLANK: &str = "␣";
/// Common terminals, which need more to speak for them.
const UNLIKELY: [&str; 9] = ["e", "E", "^", "0", "null", "nil", "none", "nothing", "?"];

/// How a spelling is used.
#[derive(Default)]
struct Uses {
    first: Span,
    /// The heads under which it is a whole alternative, other than in a list of operators or
    /// digits.
    heads: BTreeSet<usize>,
    is_alone: bool,
    is_in_longer_body: bool,
    /// It is listed with other uncommon signs, as `∈` is with `⊂`.
    is_among_its_kind: bool,
}

/// What the alternatives of a head are like.
#[derive(Clone, Default)]
struct HeadProfile {
    alternatives: usize,
    lone_signs: usize,
    rare_signs: usize,
    /// It ends in itself, as the lists do that removing left recursion makes.
    is_tail: bool,
    is_primed: bool,
}

struct Survey {
    uses: BTreeMap<String, Uses>,
    profiles: Vec<HeadProfile>,
    has_empty: bool,
    /// `1` is a whole alternative, so `0` is a digit.
    has_digits: bool,
}

pub fn resolve(trial: &mut Trial, rules: &mut [WrittenRule], signs: &Signs) {
    let source = trial.reader.text;
    for rule in rules.iter_mut() {
        if let Some(last) = rule.alternatives.last_mut() {
            drop_full_stop(trial, last);
        }
    }
    let mut survey = Survey::of(rules, source);
    survey
        .uses
        .retain(|spelling, _| signs.meaning(spelling, None) != Some(Meaning::Terminal));
    let sure: Vec<_> = survey
        .uses
        .iter()
        .filter(|(spelling, uses)| is_sure(spelling, uses))
        .map(|(spelling, _)| spelling.as_str())
        .collect();
    let chosen: Vec<_> = ruling::words(trial.reader.choices(), Topic::Epsilon).collect();
    let answers = survey.answers(&sure, &chosen);
    let taken = if answers.len() > 1 {
        trial.ask(Topic::Epsilon, answers)
    } else {
        String::new()
    };
    let is_refused = chosen == ["none"];
    let is_epsilon = |spelling: &str| {
        let is_plain = is_epsilon_letter(spelling) || spelling == "%empty";
        (sure.contains(&spelling) && (is_plain || !is_refused))
            || (!is_refused && taken != "none" && taken.split(' ').any(|word| word == spelling))
    };
    for rule in rules {
        for_each_choice(&mut rule.alternatives, &mut |alternatives| {
            alternatives
                .iter_mut()
                .for_each(|alternative| erase(trial, alternative, &is_epsilon));
        });
    }
}

/// The full stop of `… | ε.` ends the author's sentence.
fn drop_full_stop(trial: &mut Trial, alternative: &mut Alternative) {
    if let [Item::Symbol(word), Item::Symbol(stop)] = &alternative.items[..]
        && word.kind == LexemeKind::Bare
        && (is_epsilon_letter(&word.text) || is_word_for_empty(&word.text))
        && stop.is_sign(".,")
        && word.span.end == stop.span.start
    {
        trial.reader.mark(stop.span, Role::Operator);
        alternative.items.pop();
    }
}

fn is_word_for_empty(spelling: &str) -> bool {
    let small = spelling.to_lowercase();
    let word = small.trim_start_matches('\\');
    spelling != "Λ"
        && (SURE.split(' ').any(|known| known == word)
            || (word.len() < 10
                && ["epsil", "épsil", "eplis"]
                    .iter()
                    .any(|start| word.starts_with(start))))
}

fn is_sure(spelling: &str, uses: &Uses) -> bool {
    let is_look_alike = ["€", "∈", "∊"].contains(&spelling) && !uses.is_among_its_kind;
    is_epsilon_letter(spelling)
        || ((is_look_alike || is_word_for_empty(spelling))
            && uses.is_alone
            && !uses.is_in_longer_body)
}

/// What a lexeme spells, unless it is surely a symbol. An escape that means no character is no
/// literal text.
fn spelling<'a>(lexeme: &'a Lexeme, source: &str) -> Option<&'a str> {
    if lexeme.text == " " && lexeme.span.of(source).contains(' ') {
        return Some(BLANK);
    }
    let is_odd_escape = || is_escape(&lexeme.text) && !lexeme.span.of(source).contains("\\\\");
    (matches!(lexeme.kind, LexemeKind::Bare | LexemeKind::Angled)
        || (lexeme.kind == LexemeKind::Quoted && is_odd_escape()))
    .then_some(&lexeme.text)
}

fn is_escape(spelling: &str) -> bool {
    let [b'\\', letter] = spelling.as_bytes() else {
        return false;
    };
    letter.is_ascii_alphanumeric() && !b"ntrsdw".contains(letter)
}

fn erase(trial: &mut Trial, alternative: &mut Alternative, is_epsilon: &impl Fn(&str) -> bool) {
    let is_alone = alternative.items.len() == 1;
    let source = trial.reader.text;
    alternative.items.retain(|item| {
        let Item::Symbol(lexeme) = item else {
            return true;
        };
        let is_spelling = spelling(lexeme, source).is_some_and(is_epsilon);
        let is_anywhere = is_epsilon_letter(&lexeme.text) || lexeme.kind == LexemeKind::Angled;
        if is_spelling && is_epsilon_letter(&lexeme.text) && !is_alone {
            trial.reader.report(lexeme.span, Problem::EpsilonInBody);
        }
        let is_erased = lexeme.text.is_empty() || (is_spelling && (is_alone || is_anywhere));
        if is_erased {
            trial.reader.mark(lexeme.span, Role::Epsilon);
        }
        !is_erased
    });
}

impl Survey {
    fn of(rules: &mut [WrittenRule], source: &str) -> Self {
        let mut numbers = BTreeMap::new();
        let mut this = Self {
            uses: BTreeMap::new(),
            profiles: Vec::new(),
            has_empty: false,
            has_digits: false,
        };
        for rule in rules.iter() {
            let next = numbers.len();
            let number = *numbers.entry(rule.head.text.clone()).or_insert(next);
            this.profiles.resize(numbers.len(), HeadProfile::default());
            for alternative in &rule.alternatives {
                this.profiles[number].add(&rule.head, alternative);
                this.has_digits |= alternative
                    .lone_symbol()
                    .is_some_and(|lexeme| lexeme.text == "1");
                this.has_empty |= alternative.items.is_empty()
                    || alternative
                        .lone_symbol()
                        .is_some_and(|lexeme| lexeme.text.is_empty());
            }
        }
        for WrittenRule { head, alternatives } in rules {
            let number = numbers[&head.text];
            for_each_choice(alternatives, &mut |alternatives| {
                let is_digit = |alternative: &Alternative| {
                    alternative
                        .lone_symbol()
                        .is_some_and(|lone| lone.text.parse::<u8>().is_ok())
                };
                let is_alphabet = alternatives.len() > 20
                    || (alternatives.len() > 1 && alternatives.iter().all(is_digit));
                for alternative in alternatives.iter() {
                    this.note(number, alternative, is_alphabet, source);
                }
            });
        }
        this
    }

    fn note(&mut self, head: usize, alternative: &Alternative, is_alphabet: bool, source: &str) {
        let profile = &self.profiles[head];
        for (at, item) in alternative.items.iter().enumerate() {
            let Item::Symbol(lexeme) = item else { continue };
            let Some(spelling) = spelling(lexeme, source) else {
                continue;
            };
            let uses = self
                .uses
                .entry(spelling.to_owned())
                .or_insert_with(|| Uses {
                    first: lexeme.span,
                    ..Uses::default()
                });
            if alternative.items.len() > 1
                && !(lexeme.kind == LexemeKind::Angled && is_word_for_empty(spelling))
            {
                // The first rule may end in the same sign as its end marker.
                let is_end_marker = head == 0
                    && profile.alternatives == 1
                    && at + 1 == alternative.items.len()
                    && "$#".contains(spelling);
                uses.is_in_longer_body |= !is_end_marker;
                continue;
            }
            if !uses.is_alone {
                (uses.is_alone, uses.first) = (true, lexeme.span);
            }
            let has_only_signs = profile.lone_signs == profile.alternatives;
            uses.is_among_its_kind |= profile.rare_signs > 1;
            let is_listed = is_alphabet
                || match spelling {
                    _ if is_rare_sign(spelling) => profile.rare_signs > 1,
                    "#" | "<>" | "~" | "`" => has_only_signs && profile.lone_signs > 1,
                    "0" => self.has_digits,
                    _ => lexeme.is_punctuation() && (has_only_signs || profile.lone_signs > 2),
                };
            if !is_listed {
                uses.heads.insert(head);
            }
        }
    }

    /// What speaks for a spelling being ε, less what speaks against it. Nothing if it is out of the
    /// question.
    fn odds(&self, spelling: &str, uses: &Uses, has_sure_spelling: bool) -> Option<i32> {
        let profiles = || uses.heads.iter().map(|&head| &self.profiles[head]);
        let heads = Some(uses.heads.len().min(6) as i32).filter(|&heads| heads > 0)?;
        let primed = profiles()
            .filter(|profile| profile.is_primed && profile.is_tail)
            .count()
            .min(3) as i32;
        let is_spare = SPARE_SIGNS.contains(&spelling) || is_escape(spelling);
        let is_word = spelling.chars().count() > 1;
        let is_unlikely = UNLIKELY.contains(&spelling)
            || (is_word && UNLIKELY.contains(&&*spelling.to_lowercase()));
        let is_token_name = has_part(spelling, "id ident num number name int const 数 标识符");
        // As in the textbooks' `S → a | ^ | (T)`.
        let is_one_of_many =
            heads == 1 && profiles().all(|profile| profile.alternatives > 2 && !profile.is_tail);
        let odds = if is_spare {
            15 * heads - 10 + 5 * primed
        } else if is_one_of_many && !spelling.contains(char::is_alphanumeric) {
            return None;
        } else if is_unlikely
            && (!is_word || heads > 1 || profiles().any(|profile| profile.is_tail))
        {
            // Alone under one head, `E` is more often a nonterminal whose rule is missing.
            let may_be_undefined = spelling == "E" && heads == 1;
            8 * heads - 13 + 6 * primed - if may_be_undefined { 10 } else { 0 }
        } else if is_rare_sign(spelling) || (["_", "%"].contains(&spelling) && heads > 1) {
            10 * heads - 15 + 10 * primed
        } else if profiles().all(|profile| profile.alternatives > 1) && !is_token_name {
            let by_heads = if is_word { 8 * heads - 32 } else { -22 };
            Some(by_heads + 12 * primed).filter(|&odds| odds > -10)?
        } else {
            return None;
        };
        // A text seldom has two ways to write ε, but one empty alternative may be a slip.
        let settled = match (has_sure_spelling, self.has_empty) {
            (false, false) => 0,
            (false, true) if heads > 2 => 10,
            _ => 30,
        };
        if uses.is_in_longer_body {
            // It is a terminal somewhere, so at most a doubt is left.
            return (is_spare && heads > 1).then_some(-5 - settled);
        }
        Some(odds - settled)
    }

    /// The ways to read the spellings that are not sure. The first is the likeliest.
    fn answers(&self, sure: &[&str], chosen: &[&str]) -> Vec<Answer> {
        let mut candidates: Vec<_> = self
            .uses
            .iter()
            .filter_map(|(spelling, uses)| {
                Some((self.odds(spelling, uses, !sure.is_empty())?, spelling, uses))
            })
            .collect();
        candidates.retain(|(_, spelling, _)| !sure.contains(&spelling.as_str()));
        candidates.sort_by_key(|(odds, ..)| -odds);
        let mut words = sure.to_vec();
        words.retain(|spelling| !is_epsilon_letter(spelling) && *spelling != "%empty");
        let word = Some(words.join(" ")).filter(|words| !words.is_empty());
        let mut answers = Vec::new();
        let mut without = Answer::new(word.as_deref().unwrap_or("none"), 0);
        if let Some(&(best, spelling, uses)) = candidates.first() {
            // A second spelling needs to stand under several heads.
            let is_also = |&&(odds, _, uses): &&(i32, &String, &Uses)| {
                best > 0 && odds > 10 && uses.heads.len() > 1
            };
            let mut spellings = vec![spelling.as_str()];
            spellings.extend(
                candidates[1..]
                    .iter()
                    .filter(is_also)
                    .map(|(_, other, _)| other.as_str()),
            );
            let with = Answer::new(&spellings.join(" "), (-best).max(0) as usize);
            answers.push(with.warning(uses.first, Problem::GuessedEpsilon(spelling.clone())));
            without = Answer {
                prior: best.max(0) as u32,
                ..without.warning(uses.first, Problem::GuessedTerminal(spelling.clone()))
            };
        }
        answers.insert(0, without);
        let is_open = |spelling: &&String| {
            let is_usual =
                SPARE_SIGNS.contains(&spelling.as_str()) || UNLIKELY.contains(&spelling.as_str());
            is_usual && self.uses[*spelling].is_alone
        };
        let whole_choice = chosen.join(" ");
        let is_seen = chosen
            .iter()
            .any(|spelling| self.uses.contains_key(*spelling));
        let unlikely = self.uses.keys().filter(is_open).map(String::as_str);
        for other in unlikely
            .chain(is_seen.then_some(whole_choice.as_str()))
            .chain(word.map(|_| "none"))
        {
            if answers.iter().all(|answer| answer.value != other) {
                answers.push(Answer::new(other, 10_000));
            }
        }
        answers
    }
}

/// A sign that no keyboard has, or `@` or `$`.
fn is_rare_sign(spelling: &str) -> bool {
    let mut characters = spelling.chars();
    let is_rare = |sign: char| "@$".contains(sign) || (!sign.is_ascii() && !sign.is_alphanumeric());
    characters.next().is_some_and(is_rare) && characters.next().is_none()
}

impl HeadProfile {
    fn add(&mut self, head: &Lexeme, alternative: &Alternative) {
        let lone = alternative.lone_symbol();
        self.alternatives += 1;
        self.lone_signs += usize::from(lone.is_some_and(Lexeme::is_punctuation));
        self.rare_signs += usize::from(lone.is_some_and(|lexeme| is_rare_sign(&lexeme.text)));
        if let [_, .., Item::Symbol(last)] = &alternative.items[..] {
            self.is_tail |= last.kind == LexemeKind::Head && last.text == head.text;
        }
        self.is_primed |= head.text.ends_with('\'');
    }
}
