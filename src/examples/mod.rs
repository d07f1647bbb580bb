//! The example gallery. `tests/examples.rs` checks what each line claims.

use crate::analysis::Work;
use crate::language::Language;
use crate::method::Method;

pub struct Example {
    /// In English and in Chinese.
    title: [&'static str; 2],
    lesson: [&'static str; 2],
    pub grammar: &'static str,
    pub input: &'static str,
    pub method: Method,
}

impl Example {
    pub fn title(&self, language: Language) -> &'static str {
        language.pick(self.title[0], self.title[1])
    }

    pub fn lesson(&self, language: Language) -> &'static str {
        language.pick(self.lesson[0], self.lesson[1])
    }

    pub fn work(&self) -> Work {
        Work::new(self.grammar, self.input, self.method)
    }
}

/// The first is what a new visitor sees.
pub const EXAMPLES: &[Example] = &[
    Example {
        title: ["Expressions for LL(1)", "LL(1) 表达式文法"],
        lesson: [
            "The predictive-parsing lab: one token always picks the production.",
            "预测分析实验：看一个符号就能选定产生式。",
        ],
        grammar: "E->TE'\nE'->+TE'|ε\nT->FT'\nT'->*FT'|ε\nF->(E)|i\n",
        input: "i+i*i",
        method: Method::Ll1,
    },
    Example {
        title: ["Left recursion", "左递归"],
        lesson: [
            "The natural grammar of expressions is not LL(1) until it is rewritten.",
            "自然写出的表达式文法，改写之后才是 LL(1) 文法。",
        ],
        grammar: "E->E+T|T\nT->T*F|F\nF->(E)|i\n",
        input: "i+i*i",
        method: Method::Ll1,
    },
    Example {
        title: ["The dangling else", "悬空 else"],
        lesson: [
            "An ambiguous grammar: no method fits, and the else goes to the nearest if.",
            "二义性文法：没有方法适用，else 与最近的 if 配对。",
        ],
        grammar: "S -> if C then S S' | other\nS' -> else S | ε\nC -> cond\n",
        input: "if cond then if cond then other else other",
        method: Method::Ll1,
    },
    Example {
        title: ["JSON", "JSON"],
        lesson: [
            "A real format that is LL(1); strings and numbers are read from source text.",
            "真实的数据格式，是 LL(1) 文法；字符串和数直接从源文本识别。",
        ],
        grammar: include_str!("json.txt"),
        input: "{\"id\": 7, \"tags\": [\"a\", null]}",
        method: Method::Ll1,
    },
    Example {
        title: ["PL/0", "PL/0"],
        lesson: [
            "A whole language in EBNF, which stays LL(1) as plain productions.",
            "用 EBNF 写的完整语言，展开成普通产生式后仍是 LL(1) 文法。",
        ],
        grammar: include_str!("pl0.txt"),
        input: include_str!("pl0-program.txt"),
        method: Method::Ll1,
    },
];
