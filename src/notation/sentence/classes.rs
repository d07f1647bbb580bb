//! Which terminals stand for names, numbers, strings and signs in source text.

use crate::grammar::{Grammar, Terminal};
use crate::notation::{Choices, Topic, reading::Reader};

/// Each list is in order of preference, and matches in any case.
pub const NAMES: &str = "identifier ident id 标识符 标志符 变量 identificador идентификатор имя name i";
pub const NUMBERS: &str = "number num 无符号整数 无符号数 整数 常数 常量 数字 unsignint unsigned_int int_const intconst intc \
    intliteral int_literal i_constant constant digit число u n";
const STRINGS: &str = "string_literal string_const string str 字符串";

/// Signs, and the names that yacc grammars give their tokens.
pub const SIGNS: [(&str, &str); 22] = [
    ("+", "plus add addop addsub"),
    ("-", "minus sub addop addsub"),
    ("*", "times mul mult star mulop multdiv"),
    ("/", "slash divide div mulop multdiv"),
    ("(", "lparen lp"),
    (")", "rparen rp"),
    ("{", "lbrace lc"),
    ("}", "rbrace rc"),
    ("[", "lbracket lb"),
    ("]", "rbracket rb"),
    (";", "semicolon semi"),
    (",", "comma"),
    (":", "colon"),
    (".", "period dot"),
    (":=", "becomes assign assignop"),
    ("=", "assign assignop eql eq"),
    ("==", "eq eq_op relop rop"),
    ("!=", "ne neq ne_op relop rop"),
    ("<", "lt lss relop rop"),
    ("<=", "le leq le_op relop rop"),
    (">", "gt gtr relop rop"),
    (">=", "ge geq ge_op relop rop"),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Classes {
    pub name: Option<Terminal>,
    pub number: Option<Terminal>,
    pub string: Option<Terminal>,
    /// Spellings of terminals besides their names.
    pub spellings: Vec<(Terminal, String)>,
}

impl Classes {
    pub fn of(grammar: &Grammar, choices: &Choices) -> Self {
        Self::decide(&mut Reader::new("", choices), grammar)
    }

    /// A terminal's own pattern replaces the usual idea of a name, a number or a string.
    pub fn give_way_to(&mut self, has_pattern: impl Fn(Terminal) -> bool) {
        for class in [&mut self.name, &mut self.number, &mut self.string] {
            class.take_if(|terminal| has_pattern(*terminal));
        }
    }

    pub(super) fn decide(reader: &mut Reader, grammar: &Grammar) -> Self {
        let is_word = |name: &&str| name.starts_with(char::is_alphabetic);
        let mut options: Vec<_> = grammar.terminals().map(|terminal| grammar.name(terminal)).filter(is_word).collect();
        options.push("-");
        let mut decide = |topic, guess: Option<Terminal>| {
            let value = reader.decide(topic, guess.map_or("-", |terminal| grammar.name(terminal)), &options);
            grammar.terminal_named(&value).filter(|_| value != "-")
        };
        let name = decide(Topic::Names, first_named(grammar, NAMES));
        let number = decide(Topic::Numbers, first_named(grammar, NUMBERS).or(name));
        let signs = SIGNS.iter().filter(|(sign, _)| grammar.terminal_named(sign).is_none());
        let named_signs = signs.filter_map(|(sign, names)| Some((first_named(grammar, names)?, (*sign).to_owned())));
        let spellings = grammar.aliases.iter().cloned().chain(named_signs).collect();
        Self { name, number, string: first_named(grammar, STRINGS), spellings }
    }
}

pub(super) fn is_among(name: &str, names: &str) -> bool {
    let name = name.to_lowercase();
    names.split_whitespace().any(|known| known == name)
}

fn first_named(grammar: &Grammar, names: &str) -> Option<Terminal> {
    let is_named =
        |terminal: Terminal, name: &str| grammar.name(terminal).chars().flat_map(char::to_lowercase).eq(name.chars());
    names.split_whitespace().find_map(|name| grammar.terminals().find(|&terminal| is_named(terminal, name)))
}
