//! What is said of CYK and its triangle.

use super::trees::{Way, ways};
use super::triangle::cell;
use crate::grammar::charted::Charted;
use crate::grammar::trace::Action;
use crate::grammar::{ProductionId, Symbol};
use crate::language::{Language, Phrase, Rich, Words, say};
use crate::method::chart::wording::narrate_reading;
use crate::method::interface::Moment;
use std::ops::Range;

pub const CLASS: Phrase = Phrase::new("in Chomsky normal form", "乔姆斯基范式");
pub const TABLE_TITLE: Phrase = Phrase::new("CYK triangle", "CYK 三角表");
/// An answer lists so many splits or reasons.
const MOST_TOLD: usize = 12;

pub fn verdict(language: Language, unfit: usize) -> Rich {
    match unfit {
        0 => say!(language, "this is in Chomsky normal form", "是乔姆斯基范式"),
        _ => say!(
            language,
            "this is not in Chomsky normal form",
            "不是乔姆斯基范式"
        ),
    }
}

/// One finding for each way in which productions miss the form, with the first that does.
pub fn findings(words: Words, unfit: &[ProductionId]) -> Vec<Rich> {
    let fault = |id: ProductionId| match words.grammar[id].body[..] {
        [] => words.pick(
            "is empty, which only a start symbol that no body uses may be",
            "是 ε 产生式，而只有不出现在任何右部的开始符号才允许推出 ε",
        ),
        [_] => words.pick("is a unit production", "是单产生式"),
        [_, _] => words.pick(
            "has a terminal beside another symbol",
            "的右部中终结符与其他符号并列",
        ),
        _ => words.pick("has more than two symbols", "的右部多于两个符号"),
    };
    let mut firsts: Vec<ProductionId> = Vec::new();
    for &id in unfit {
        if !firsts.iter().any(|&first| fault(first) == fault(id)) {
            firsts.push(id);
        }
    }
    if firsts.is_empty() {
        return Vec::new();
    }
    let need = say!(
        words,
        "CYK needs every production to be {pair} or {single}, and this grammar has {count} of another form.",
        "CYK 算法要求产生式都形如 {pair} 或 {single}，现有 {count} 条不符合。",
        pair = Rich::code("A → B C"),
        single = Rich::code("A → a"),
        count = unfit.len()
    );
    let told = firsts.into_iter().map(|id| {
        say!(
            words,
            "{rule} {fault}.",
            "{rule} {fault}。",
            rule = words.production(id),
            fault = fault(id)
        )
    });
    vec![words.language.sentences([need].into_iter().chain(told))]
}

/// As the book names it, by its first and last token.
pub fn cell_name(tokens: Range<usize>) -> Rich {
    Rich::code(format!("X({},{})", tokens.start + 1, tokens.end))
}

pub fn action(words: Words, charted: &Charted, index: usize) -> Rich {
    match charted.entries[index].production {
        Some(id) => say!(
            words,
            "enter {rule}",
            "填入 {rule}",
            rule = words.production(id)
        ),
        None => Rich::faint("∅"),
    }
}

pub fn narrate(words: Words, moment: &Moment) -> Option<Rich> {
    let charted = moment.trace.charted.as_ref()?;
    let found = moment.trace.entry_at(moment.step);
    match (moment.step.action, found) {
        (Action::Return, Some((_, entry))) => Some(match entry.production {
            Some(production) => reason(
                words,
                charted,
                entry.tokens(),
                Way {
                    production,
                    sources: entry.sources,
                },
            ),
            None => emptiness(words, charted, entry.tokens()),
        }),
        (Action::Stop, _) if charted.input.is_empty() => Some(say!(
            words,
            "The start symbol has no ε-production, so the empty sentence is rejected.",
            "开始符号没有 ε 产生式，空串不是该文法的句子。"
        )),
        (Action::Stop, _) => Some(say!(
            words,
            "{start} is not in {cell}, the cell of the whole input, so that is no sentence.",
            "整个输入串对应的 {cell} 中没有 {start}，所以输入串不是该文法的句子。",
            start = words.symbol(words.grammar.start),
            cell = cell_name(0..charted.input.len())
        )),
        _ => {
            let part = found.map(|(_, entry)| cell_name(entry.tokens()));
            narrate_reading(words, moment, part.unwrap_or_default())
        }
    }
}

pub fn question(words: Words, charted: &Charted, index: usize) -> Rich {
    let entry = charted.entries[index];
    let cell = cell_name(entry.tokens());
    match entry.production {
        Some(id) => say!(
            words,
            "Why is {head} in {cell}?",
            "{head} 为什么在 {cell} 中？",
            head = words.symbol(words.grammar[id].head),
            cell
        ),
        None => say!(words, "Why is {cell} empty?", "{cell} 为什么是空集？", cell),
    }
}

/// Each production and split that gives an entry. For an empty cell, what each split has to offer.
pub fn reasons(words: Words, charted: &Charted, index: usize) -> Vec<Rich> {
    let entry = charted.entries[index];
    let tokens = entry.tokens();
    let mut lines: Vec<_> = match entry.production {
        Some(_) => {
            let ways = ways(words.grammar, charted, index).into_iter();
            ways.take(MOST_TOLD + 1)
                .map(|way| reason(words, charted, tokens.clone(), way))
                .collect()
        }
        None => {
            let split = |k| {
                say!(
                    words,
                    "No body is one of {left} followed by one of {right}.",
                    "{left} 与 {right} 中的符号连接起来，都不是产生式的右部。",
                    left = contents(words, charted, tokens.start..k),
                    right = contents(words, charted, k..tokens.end)
                )
            };
            let splits = (tokens.start + 1..tokens.end).take(MOST_TOLD).map(split);
            [emptiness(words, charted, tokens.clone())]
                .into_iter()
                .chain(splits)
                .collect()
        }
    };
    if lines.len() > MOST_TOLD {
        lines[MOST_TOLD] = Rich::faint("…");
    }
    lines
}

fn reason(words: Words, charted: &Charted, tokens: Range<usize>, way: Way) -> Rich {
    let (rule, production) = (
        words.production(way.production),
        &words.grammar[way.production],
    );
    let (head, cell) = (words.symbol(production.head), cell_name(tokens.clone()));
    let [Some(left), Some(right)] = way.sources else {
        return say!(
            words,
            "Token {number} is {token}, so {head} is in {cell} by {rule}",
            "第 {number} 个单词是 {token}，由 {rule} 得 {head} ∈ {cell}",
            number = tokens.end,
            token = words.stretch(charted, tokens),
            head,
            cell,
            rule
        );
    };
    let membership = |symbol: Symbol, source: u32| {
        let text = words
            .symbol(symbol)
            .then(" ∈ ")
            .then(cell_name(charted.entries[source as usize].tokens()));
        words.asking_about(source as usize, text)
    };
    say!(
        words,
        "{left} and {right}, so {head} is in {cell} by {rule}",
        "因为 {left}，{right}，由 {rule} 得 {head} ∈ {cell}",
        left = membership(production.body[0], left),
        right = membership(production.body[1], right),
        head,
        cell,
        rule
    )
}

fn emptiness(words: Words, charted: &Charted, tokens: Range<usize>) -> Rich {
    say!(
        words,
        "No nonterminal derives {text}, so {cell} is empty.",
        "没有非终结符能推出 {text}，{cell} 为空集。",
        text = words.stretch(charted, tokens.clone()),
        cell = cell_name(tokens)
    )
}

fn contents(words: Words, charted: &Charted, tokens: Range<usize>) -> Rich {
    let entries = &charted.entries[cell(charted, tokens.clone())];
    let heads: Vec<Symbol> = entries
        .iter()
        .filter_map(|entry| Some(words.grammar[entry.production?].head.into()))
        .collect();
    let set = match heads.is_empty() {
        true => Rich::faint("∅"),
        false => Rich::faint("{ ")
            .then(words.symbols(&heads))
            .then(Rich::faint(" }")),
    };
    cell_name(tokens).then(" = ").then(set)
}
