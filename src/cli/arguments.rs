//! The flags.

use super::reading_flags::ReadingFlags;
use crate::analysis::{Pick, Work};
use crate::codegen::Target;
use crate::export::{self, Part};
use crate::grammar::trace::Direction;
use crate::language::Language;
use crate::link::{Setting, TreeForm};
use crate::method::Method;
use crate::notation::Topic;
use crate::practice::writing::Goal;
use crate::report::format::csv;
use crate::report::supplement::Supplement;
use crate::transform::AnyTransform;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};
use std::path::PathBuf;

/// Analyses a context-free grammar, and parses a sentence with it.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 done or accepted, 1 sentence rejected, grammars differ or goal missed, 2 unusable input."
)]
pub struct Arguments {
    /// The grammar, as a course writes it; - is standard input. With --compare it may be a folder of
    /// answers
    pub grammar_file: PathBuf,
    #[arg(long, default_value = "ll1", value_parser = methods())]
    pub method: Method,
    /// The sentence
    #[arg(long, allow_hyphen_values = true, value_name = "TEXT")]
    pub input: Option<String>,
    /// A file that holds the sentence; - is standard input
    #[arg(long, conflicts_with = "input", value_name = "FILE")]
    pub input_file: Option<PathBuf>,
    /// Rewrite the grammar first; the report is about the result. May be repeated
    #[arg(long, value_name = "NAME", value_parser = transforms())]
    pub transform: Vec<AnyTransform>,
    /// The order of nonterminals for removing left recursion
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    pub order: Vec<String>,
    /// Add verdicts on conflicts with examples, a search for ambiguity, reasons for the sets, and
    /// phrases
    #[arg(long)]
    pub explain: bool,
    /// Say whether the grammar has the same language as the one in this file
    #[arg(long, value_name = "FILE")]
    pub compare: Option<PathBuf>,
    /// With --compare: what else the grammar must be
    #[arg(long, requires = "compare", value_parser = goals())]
    pub goal: Option<Goal>,
    /// Let the LL(1) parser recover from errors, and list them all
    #[arg(long)]
    recover: bool,
    /// Show operator precedence with every nonterminal as N, and no unit reductions
    #[arg(long)]
    skeleton: bool,
    #[arg(long, value_enum, default_value = "text")]
    pub format: Format,
    /// With --format csv: start with a byte-order mark, by which Excel knows UTF-8
    #[arg(long)]
    bom: bool,
    /// Only this part [default: report; for csv, table; for pictures, tree]
    #[arg(long, value_parser = parts())]
    part: Option<String>,
    /// Say whether this string of grammar symbols is a viable prefix, and give its valid items
    #[arg(
        long,
        allow_hyphen_values = true,
        value_name = "SYMBOLS",
        required_if_eq("part", "prefix")
    )]
    pub prefix: Option<String>,
    /// Name LALR(1) states after the LR(1) states that they merge, as in I3,6
    #[arg(long)]
    pub merged_names: bool,
    /// With --format diagrams, draw only this nonterminal's rule
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
    /// Leave out of syntax trees the helper nonterminals that EBNF made
    #[arg(long)]
    as_written: bool,
    /// Give syntax trees as indented lists with each node's text: in reports, text and svg
    #[arg(long)]
    outline: bool,
    /// With --method earley: which of the sentence's trees to give, from 1
    #[arg(long, value_name = "NUMBER", default_value_t = 1)]
    pub tree: usize,
    /// Which derivation --part derivation gives, if not the method's own
    #[arg(long, value_parser = ["leftmost", "rightmost"])]
    derivation: Option<String>,
    /// The address of the page, for a report's link back
    #[arg(
        long,
        value_name = "URL",
        default_value = "",
        hide_default_value = true
    )]
    pub site: String,
    #[arg(long, default_value = "en", value_parser = PossibleValuesParser::new(["en", "zh"]).map(|tag| Language::from_tag(&tag)))]
    pub lang: Language,
    /// Take this entry of a conflicting cell, spelled as in the JSON report
    #[arg(long, num_args = 3, value_names = ["ROW", "COLUMN", "ENTRY"], allow_hyphen_values = true)]
    pick: Vec<String>,

    #[command(flatten)]
    pub reading: ReadingFlags,

    /// Whether the input is one text or a list with a sentence on each line
    #[arg(long, help_heading = READ_SENTENCE, value_parser = ["text", "list"])]
    lines: Option<String>,
    /// Whether lines such as (ident,a) are a lexer's pairs
    #[arg(long, help_heading = READ_SENTENCE, value_parser = ["yes", "no"])]
    pairs: Option<String>,
    /// Whether a word that spells a nonterminal is that nonterminal
    #[arg(long, help_heading = READ_SENTENCE, value_parser = ["yes", "no"])]
    forms: Option<String>,
    /// The terminal that names stand for, or -
    #[arg(long, help_heading = READ_SENTENCE, value_name = "TERMINAL")]
    names: Option<String>,
    /// The terminal that numbers stand for, or -
    #[arg(long, help_heading = READ_SENTENCE, value_name = "TERMINAL")]
    numbers: Option<String>,
    /// Give a terminal a regular expression
    #[arg(long, help_heading = READ_SENTENCE, value_name = "TERMINAL=REGEX", value_parser = pattern)]
    token: Vec<(String, String)>,
}

const READ_SENTENCE: &str = "Reading the sentence";

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// The whole analysis
    Text,
    /// Whether the grammar fits, and the counts of states and conflicts
    Summary,
    /// The line that lab judges expect
    Verdict,
    Json,
    /// The grammar in the plain notation, with its EBNF kept
    Plain,
    Markdown,
    Latex,
    Html,
    Csv,
    Svg,
    Dot,
    /// The tree for LaTeX's forest package
    Forest,
    /// The rules' syntax diagrams, as SVG
    Diagrams,
    /// A recursive-descent parser in C, for an LL(1) grammar
    C,
    /// The same in Python
    Python,
    /// parser.y
    Bison,
    /// lexer.l, to go with it
    Flex,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::EVERY.iter().map(|method| method.key()))
        .map(|key| Method::from_key(&key).unwrap_or_default())
}

fn transforms() -> impl TypedValueParser<Value = AnyTransform> {
    PossibleValuesParser::new(AnyTransform::all().into_iter().map(AnyTransform::key))
        .try_map(|key| AnyTransform::from_key(&key).ok_or("unknown"))
}

fn goals() -> impl TypedValueParser<Value = Goal> {
    PossibleValuesParser::new(Goal::all().into_iter().map(Goal::key))
        .try_map(|key| Goal::from_key(&key).ok_or("unknown"))
}

fn parts() -> PossibleValuesParser {
    let supplements = Supplement::ALL.iter().map(|supplement| supplement.key());
    PossibleValuesParser::new(Part::ALL.map(Part::key).into_iter().chain(supplements))
}

fn pattern(text: &str) -> Result<(String, String), &'static str> {
    let split = text
        .char_indices()
        .skip(1)
        .find(|&(_, character)| character == '=');
    split
        .map(|(at, _)| (text[..at].to_owned(), text[at + 1..].to_owned()))
        .ok_or("write it as TERMINAL=REGEX")
}

impl Arguments {
    /// What to export, unless the format is one of the command line's own.
    pub fn export(&self) -> Option<(Part, export::Format)> {
        use export::Format::*;
        let picture =
            if self.method.has_automaton() && self.input.is_none() && self.input_file.is_none() {
                Part::Automaton
            } else {
                Part::Tree
            };
        let (part, format) = match self.format {
            Format::Summary | Format::Verdict | Format::Json | Format::Plain | Format::Diagrams => {
                return None;
            }
            Format::Text if self.only_compares() => return None,
            Format::Text => (Part::Report, Text),
            Format::Markdown => (Part::Report, Markdown),
            Format::Latex => (Part::Report, Latex),
            Format::Html => (Part::Report, Html),
            Format::Csv => (Part::Table, Csv),
            Format::Svg => (picture, Svg),
            Format::Dot => (picture, Dot),
            Format::Forest => (Part::Tree, Forest),
            Format::C => (Part::Report, Program(Target::C)),
            Format::Python => (Part::Report, Program(Target::Python)),
            Format::Bison => (Part::Report, Program(Target::Bison)),
            Format::Flex => (Part::Report, Program(Target::Flex)),
        };
        let is_chosen = |part: &Part| self.part.as_deref() == Some(part.key());
        Some((
            Part::ALL.into_iter().find(is_chosen).unwrap_or(part),
            format,
        ))
    }

    /// The output, with a byte-order mark if one is asked for.
    pub fn marked(&self, mut output: String) -> String {
        if self.bom && self.format == Format::Csv && !output.is_empty() {
            output.insert(0, csv::BYTE_ORDER_MARK);
        }
        output
    }

    /// Whether a comparison is all that the text is to say.
    pub fn only_compares(&self) -> bool {
        let has_sentence = self.input.is_some() || self.input_file.is_some();
        self.compare.is_some() && self.part.is_none() && !has_sentence && !self.explain
    }

    /// The method that is studied. A bare comparison shows no table, and must not fail at a table's
    /// limit, so it takes a method that builds none before it has a sentence.
    pub fn studied_method(&self) -> Method {
        let is_bare = self.only_compares()
            && self.prefix.is_none()
            && matches!(self.format, Format::Text | Format::Verdict);
        let tableless = Method::EVERY.iter().find(|method| method.has_chart());
        *tableless.filter(|_| is_bare).unwrap_or(&self.method)
    }

    /// What `--part` names, if that is no [`Part`].
    pub fn supplement(&self) -> Option<Supplement> {
        Supplement::from_key(self.part.as_deref()?)
    }

    pub fn setting(&self) -> Setting {
        Setting {
            tree: self.tree_form(),
            has_merged_names: self.merged_names,
            prefix: self.prefix.clone(),
            ..Setting::default()
        }
    }

    fn tree_form(&self) -> TreeForm {
        TreeForm {
            hides_helpers: Some(self.as_written),
            is_outline: self.outline,
            derivation: self.derivation.as_deref().map(|name| match name {
                "leftmost" => Direction::TopDown,
                _ => Direction::BottomUp,
            }),
        }
    }

    pub fn work(&self, grammar: &str, input: &str) -> Work {
        let of_sentence = [
            (Topic::Lines, &self.lines),
            (Topic::Pairs, &self.pairs),
            (Topic::Forms, &self.forms),
            (Topic::Names, &self.names),
            (Topic::Numbers, &self.numbers),
        ];
        let pick = |parts: &[String]| Pick {
            row: parts[0].clone(),
            column: parts[1].clone(),
            entry: parts[2].clone(),
        };
        let linked =
            crate::link::import(grammar).unwrap_or_else(|| Work::new(grammar, "", self.method));
        Work {
            choices: linked
                .choices
                .into_iter()
                .chain(self.reading.choices())
                .chain(
                    of_sentence
                        .into_iter()
                        .filter_map(|(topic, value)| Some((topic, value.clone()?))),
                )
                .collect(),
            patterns: self.token.iter().cloned().collect(),
            picks: self.pick.chunks_exact(3).map(pick).collect(),
            recovers: self.recover,
            shows_skeleton: self.skeleton,
            ..Work::new(&linked.grammar, input, self.method)
        }
    }
}
