//! Cuts running text into a grammar's symbols.

use super::{Classes, Patterns, Token};
use crate::grammar::{Grammar, Span, Symbol, Terminal};
use crate::limits::Limit;
use crate::notation::letters::{fold, is_name_letter};
use crate::notation::{Problem, reading::Reader, trie::Trie};
use regex_lite::{Regex, RegexBuilder};

pub struct Scanner {
    pub classes: Classes,
    /// Terminals exactly as the grammar spells them.
    exact: Trie<Symbol>,
    /// Terminals by any spelling, with look-alikes folded.
    terminals: Trie<Symbol>,
    /// Terminals of several letters in lower case, for `BEGIN` against `begin`.
    keywords: Trie<Symbol>,
    /// Terminals and nonterminals, where the text may be a sentential form.
    symbols: Option<Trie<Symbol>>,
    patterns: Vec<(Terminal, Regex)>,
    pattern_work: usize,
}

/// Lengths in characters, with what they stand for.
type Pieces = Vec<(usize, Option<Symbol>)>;

/// A pattern sees this many bytes, which keeps a failing search from rereading the whole text at each token.
const PATTERN_WINDOW: usize = 256;

fn folded(name: &str) -> impl Iterator<Item = char> + '_ {
    name.chars().filter_map(fold)
}

impl Scanner {
    pub fn new(reader: &mut Reader, grammar: &Grammar, patterns: &Patterns) -> Self {
        let mut classes = Classes::decide(reader, grammar);
        let [mut exact, mut terminals, mut keywords, mut symbols] = std::array::from_fn(|_| Trie::default());
        let spellings = classes.spellings.iter().map(|(terminal, spelling)| (*terminal, spelling.as_str()));
        for (terminal, name) in grammar.terminals().map(|terminal| (terminal, grammar.name(terminal))).chain(spellings)
        {
            exact.insert(name.chars(), terminal.into());
            terminals.insert(folded(name), terminal.into());
            symbols.insert(folded(name), terminal.into());
            if name.chars().count() > 1 {
                keywords.insert(name.to_lowercase().chars(), terminal.into());
            }
        }
        for nonterminal in grammar.nonterminals() {
            symbols.insert(folded(grammar.name(nonterminal)), nonterminal.into());
            symbols.insert(folded(&format!("<{}>", grammar.name(nonterminal))), nonterminal.into());
        }
        let compile = |(name, pattern): (&String, &String)| {
            let terminal = grammar.terminal_named(name)?;
            let build = |pattern: &str| RegexBuilder::new(pattern).size_limit(1 << 14).build();
            // Alone first, so that a stray bracket cannot pair with the wrapping.
            match build(pattern).and_then(|_| build(&format!("^(?:{pattern})"))) {
                Ok(regex) => Some((terminal, regex)),
                Err(_) => reader.fail(Span::default(), Problem::BadPattern(name.clone())),
            }
        };
        let patterns: Vec<_> = patterns.iter().filter(|(_, pattern)| !pattern.is_empty()).filter_map(compile).collect();
        classes.give_way_to(|terminal| patterns.iter().any(|&(patterned, _)| patterned == terminal));
        Self { classes, exact, terminals, keywords, symbols: Some(symbols), patterns, pattern_work: 0 }
    }

    pub fn forbid_nonterminals(&mut self) {
        self.symbols = None;
    }

    pub fn terminal_spelled(&self, word: &str) -> Option<Terminal> {
        let word: Vec<_> = folded(word).collect();
        whole(&self.terminals, &word).or_else(|| self.keyword(&word))?.terminal()
    }

    pub fn scan(&mut self, text: &str, span: Span, tokens: &mut Vec<Token>) -> Result<(), Limit> {
        let visible =
            span.of(text).char_indices().filter_map(|(at, written)| Some((span.start as usize + at, fold(written)?)));
        let (mut offsets, characters): (Vec<_>, Vec<_>) = visible.unzip();
        offsets.push(span.end as usize);
        let mut at = 0;
        while at < characters.len() {
            if characters[at] == ' ' {
                at += 1;
                continue;
            }
            let written = &text[offsets[at]..span.end as usize];
            let mut pieces = self.pieces(&characters[at..], written);
            if let Some((bytes, terminal)) = self.longest_pattern(written)? {
                let length = offsets[at..].partition_point(|&offset| offset < offsets[at] + bytes);
                // As in lex, the longest match wins, and a keyword wins a tie.
                let is_keyword = whole(&self.terminals, &characters[at..at + length]).is_some();
                if length > pieces[0].0 || (length == pieces[0].0 && !is_keyword) || pieces[0].1.is_none() {
                    pieces = vec![(length, Some(terminal.into()))];
                }
            }
            for (length, symbol) in pieces {
                tokens.push(Token { symbol, span: Span::new(offsets[at], offsets[at + length]) });
                at += length;
            }
            Limit::Tokens.check(tokens.len().saturating_sub(2))?;
        }
        Ok(())
    }

    fn longest_pattern(&mut self, written: &str) -> Result<Option<(usize, Terminal)>, Limit> {
        let end = (0..=PATTERN_WINDOW.min(written.len())).rfind(|&end| written.is_char_boundary(end)).unwrap_or(0);
        self.pattern_work += self.patterns.iter().map(|(_, regex)| regex.as_str().len()).sum::<usize>();
        Limit::PatternWork.check(self.pattern_work)?;
        let matches = self
            .patterns
            .iter()
            .rev()
            .filter_map(|(terminal, regex)| Some((regex.find(&written[..end])?.end(), *terminal)));
        Ok(matches.filter(|&(bytes, _)| bytes > 0).max_by_key(|&(bytes, _)| bytes))
    }

    fn pieces(&self, rest: &[char], written: &str) -> Pieces {
        let word = &rest[..word_length(rest)];
        let folded = self.symbols.as_ref().unwrap_or(&self.terminals).longest(rest.iter().copied());
        let exact = self.exact.longest(written.chars()).filter(|&(length, _)| length <= rest.len());
        let longest = [folded, exact].into_iter().flatten().max_by_key(|&(length, _)| length);
        let string = self.classes.string.zip(string_length(rest)).filter(|_| longest.is_none());
        if let Some((terminal, length)) = string {
            return vec![(length, Some(terminal.into()))];
        }
        if let Some((length, symbol)) = longest.filter(|&(length, _)| length >= word.len()) {
            return vec![(length, Some(symbol))];
        }
        if word.is_empty() {
            return vec![(1, None)];
        }
        let class = if word[0].is_ascii_digit() { self.classes.number } else { self.classes.name };
        let primed = &rest[..rest.iter().take_while(|&&c| is_name_letter(c) || c == '\'').count().max(word.len())];
        let as_form = || self.symbols.as_ref().filter(|_| class.is_none() || primed.len() > word.len())?.split(primed);
        let split =
            self.terminals.split(word).or_else(|| Some(vec![(word.len(), self.keyword(word)?)])).or_else(as_form);
        match (split, class) {
            (Some(pieces), _) => pieces.into_iter().map(|(length, symbol)| (length, Some(symbol))).collect(),
            (None, Some(class)) => vec![(word.len(), Some(class.into()))],
            (None, None) => self.salvage(word),
        }
    }

    fn keyword(&self, word: &[char]) -> Option<Symbol> {
        whole(&self.keywords, &word.iter().flat_map(|c| c.to_lowercase()).collect::<Vec<_>>())
    }

    /// Reads a word that is not all terminals, such as `aaxb` or `1e5`, as far as it goes.
    fn salvage(&self, word: &[char]) -> Pieces {
        let mut pieces = Pieces::new();
        let mut at = 0;
        while at < word.len() {
            let found = self.terminals.longest(word[at..].iter().copied());
            match (found, pieces.last_mut()) {
                (None, Some((length, None))) => *length += 1,
                _ => pieces.push(found.map_or((1, None), |(length, symbol)| (length, Some(symbol)))),
            }
            at += found.map_or(1, |(length, _)| length);
        }
        pieces
    }
}

fn whole(names: &Trie<Symbol>, word: &[char]) -> Option<Symbol> {
    names.longest(word.iter().copied()).filter(|&(length, _)| length == word.len()).map(|(_, symbol)| symbol)
}

/// A name, or a number such as `3.5`.
fn word_length(rest: &[char]) -> usize {
    let digits = |from: usize| rest.iter().skip(from).take_while(|c| c.is_ascii_digit()).count();
    match digits(0) {
        0 => rest.iter().take_while(|&&c| is_name_letter(c)).count(),
        whole if rest.get(whole) == Some(&'.') && digits(whole + 1) > 0 => whole + 1 + digits(whole + 1),
        whole => whole,
    }
}

fn string_length(rest: &[char]) -> Option<usize> {
    let quote = Some(rest[0]).filter(|quote| matches!(quote, '"' | '\''))?;
    let mut at = 1;
    while *rest.get(at)? != quote {
        at += if rest[at] == '\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
