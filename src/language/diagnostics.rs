//! Messages about the user's text, limits and links.

use super::{Language, Rich, Words};
use crate::grammar::Grammar;
use crate::grammar::health::Ailment;
use crate::limits::Limit;
use crate::notation::{Problem, Severity};

impl Language {
    /// A grammar's ailments need the grammar; nothing else does.
    pub fn problem(self, problem: &Problem, grammar: Option<&Grammar>) -> Rich {
        let code = |text: &String| Rich::code(text);
        match problem {
            Problem::TooMuch(limit) => self.limit(*limit),
            Problem::NoText => say!(
                self,
                "There is no grammar yet. Write a rule such as {rule}.",
                "尚未输入文法。请写一条产生式，例如 {rule}。",
                rule = Rich::code("S -> a S b | ε")
            ),
            Problem::NoRules => say!(
                self,
                "No rule was found. A rule is a name, an arrow and its alternatives, as in {rule}.",
                "没有找到产生式。产生式由左部、箭头和候选式组成，例如 {rule}。",
                rule = Rich::code("S -> a S b | ε")
            ),
            Problem::MissingHead => say!(
                self,
                "This rule has no left side. Write a nonterminal and an arrow before it.",
                "该产生式缺少左部，请在前面写上非终结符和箭头。"
            ),
            Problem::NotContextFree(left) => say!(
                self,
                "The left side {left} is more than one symbol, so the grammar is not context-free. \
                 If it is one name, put it in angle brackets.",
                "左部 {left} 不止一个符号，不是上下文无关文法。若本是一个非终结符，\
                 请用尖括号括起来。",
                left = code(left)
            ),
            Problem::OfType0(rule) => say!(
                self,
                "As written, the grammar is of Chomsky type 0 (unrestricted). It is not of type 1, \
                 since the right side of {rule} is shorter than its left.",
                "按此写法，该文法是 0 型文法（短语文法）。产生式 {rule} 的右部比左部短，\
                 所以不是 1 型文法。",
                rule = code(rule)
            ),
            Problem::OfType1(rule) => say!(
                self,
                "As written, the grammar is of Chomsky type 1 (context-sensitive): no right side \
                 is shorter than its left, unless it makes the start symbol ε. It is not of type \
                 2, since the left side of {rule} is more than one symbol.",
                "按此写法，该文法是 1 型文法（上下文有关文法）：除开始符号推出 ε 外，\
                 各产生式的右部都不比左部短。产生式 {rule} 的左部不止一个符号，所以不是 2 型文法。",
                rule = code(rule)
            ),
            Problem::BadHead(left) => say!(
                self,
                "{left} cannot be a left side: a nonterminal needs a name.",
                "{left} 不能作左部：左部应是非终结符的名字。",
                left = code(left)
            ),
            Problem::Unclosed(opening) => {
                say!(
                    self,
                    "This {opening} is never closed.",
                    "此处的 {opening} 没有闭合。",
                    opening = code(opening)
                )
            }
            Problem::UnexpectedInYacc(found) => say!(
                self,
                "{found} cannot stand here. A yacc rule is written {rule}.",
                "此处不能出现 {found}。yacc 规则的写法是 {rule}。",
                found = code(found),
                rule = Rich::code("name : symbols ;")
            ),
            Problem::UnknownStart(name) => {
                say!(
                    self,
                    "The start symbol {name} has no rule.",
                    "开始符号 {name} 没有产生式。",
                    name = code(name)
                )
            }
            Problem::BadPattern(name) => say!(
                self,
                "The regular expression for {name} is not valid, or is too large.",
                "{name} 的正则表达式有误或过大。",
                name = code(name)
            ),
            Problem::Unmatched(bracket) => say!(
                self,
                "This {bracket} has no partner, so it is read as a terminal. Put it in quotes if \
                 that is meant.",
                "此处的 {bracket} 没有配对，按终结符处理。若确是终结符，请加上引号。",
                bracket = code(bracket)
            ),
            Problem::LoneQuote(quote) => say!(
                self,
                "This {quote} follows no name and is never closed, so it is read as a terminal.",
                "此处的 {quote} 前面没有名字，也没有闭合，按终结符处理。",
                quote = Rich::code(*quote)
            ),
            Problem::LineWithoutArrow(line) => say!(
                self,
                "{line} looks like a rule but has no arrow like the others, so it is left out.",
                "{line} 像是产生式，但缺少其他产生式所用的箭头，已略去。",
                line = code(line)
            ),
            Problem::GuessedNoArrow => say!(
                self,
                "There are no arrows, so the first word of each line is read as its left side.",
                "文本中没有箭头，每行的第一个词按左部处理。"
            ),
            Problem::GuessedSlash => say!(
                self,
                "{slash} is read as separating alternatives, not as a terminal.",
                "{slash} 按候选式分隔符处理，不作终结符。",
                slash = Rich::code("/")
            ),
            Problem::GuessedEncoding(label) => say!(
                self,
                "The file is not UTF-8, and is read as {label}. If its letters look wrong, save it \
                 as UTF-8.",
                "文件不是 UTF-8 编码，按 {label} 读取。如果出现乱码，请另存为 UTF-8。",
                label = code(label)
            ),
            Problem::GuessedCompact(word) => say!(
                self,
                "{word} is read letter by letter. If it is one symbol, put it in quotes.",
                "{word} 已按字母切分。若本是一个符号，请加上引号。",
                word = code(word)
            ),
            Problem::GuessedOneSymbol(word) => say!(
                self,
                "{word} is read as one terminal. If it is several nonterminals, put blanks between \
                 them.",
                "{word} 按一个终结符处理。若本是几个非终结符，请用空格隔开。",
                word = code(word)
            ),
            Problem::GuessedEbnf(text) => say!(
                self,
                "{text} is read as EBNF, but its signs could be terminals.",
                "{text} 按 EBNF 处理，但其中的符号也可能是终结符。",
                text = code(text)
            ),
            Problem::GuessedEpsilon(spelling) => say!(
                self,
                "{spelling} is read as ε, the empty string.",
                "{spelling} 按空串 ε 处理。",
                spelling = code(spelling)
            ),
            Problem::GuessedTerminal(spelling) => say!(
                self,
                "{spelling} is read as a terminal, but it could mean the empty string.",
                "{spelling} 按终结符处理，但也可能表示空串。",
                spelling = code(spelling)
            ),
            Problem::GuessedStart(name) => say!(
                self,
                "{name} is taken as the start symbol, since it reaches more of the grammar than \
                 the first rule does.",
                "从 {name} 可到达的非终结符比从第一条产生式可到达的多，故取 {name} 作开始符号。",
                name = code(name)
            ),
            Problem::EpsilonInBody => say!(
                self,
                "ε beside other symbols adds nothing, and is left out.",
                "ε 与其他符号连写时不起作用，已略去。"
            ),
            Problem::Undefined(name) => say!(
                self,
                "{name} has no rule, so it is read as a terminal.",
                "{name} 没有产生式，按终结符处理。",
                name = code(name)
            ),
            Problem::ChoiceIgnored(topic, value) => say!(
                self,
                "The choice {choice} does not suit this text, and is ignored.",
                "选项 {choice} 不适用于这段文本，已忽略。",
                choice = Rich::code(format!("{}={value}", topic.key()))
            ),
            Problem::UnknownText(text) => {
                say!(
                    self,
                    "{text} is no terminal of this grammar.",
                    "{text} 不是该文法的终结符。",
                    text = code(text)
                )
            }
            Problem::Ailing(ailment) => grammar
                .map(|grammar| Words::new(self, grammar).ailment(ailment))
                .unwrap_or_default(),
            Problem::SetAside(line) => {
                say!(
                    self,
                    "Set aside, as it is no rule: {line}",
                    "不是产生式，已略去：{line}",
                    line = code(line)
                )
            }
            Problem::Continued => say!(
                self,
                "This indented line continues the alternative above it.",
                "本行有缩进，按上一行候选式的续行处理。"
            ),
            Problem::Augmenting(start) => say!(
                self,
                "This is the augmenting rule, production 0. The start symbol is {start}.",
                "这是拓广文法的第 0 条产生式，开始符号为 {start}。",
                start = code(start)
            ),
            Problem::MidRuleAction => say!(
                self,
                "This action in the middle of a rule is skipped. yacc would add an empty rule for \
                 it.",
                "已略去嵌在规则中间的语义动作；yacc 会为此增加一条空产生式。"
            ),
            Problem::Unsure(unsure) => self.unsure(unsure),
            Problem::Tool(problem) => self.tool_problem(problem),
            Problem::Token(problem) => self.token_problem(problem),
            Problem::More(count) => {
                say!(
                    self,
                    "Further messages not shown: {count}.",
                    "另有 {count} 条消息未显示。",
                    count = *count
                )
            }
        }
    }

    /// The word before a diagnostic.
    pub fn severity(self, severity: Severity) -> &'static str {
        match severity {
            Severity::Error => self.pick("error", "错误"),
            Severity::Warning => self.pick("warning", "警告"),
            Severity::Note => self.pick("note", "说明"),
        }
    }

    /// A line and a column.
    pub fn place(self, (line, column): (usize, usize)) -> Rich {
        say!(
            self,
            "line {line}, column {column}",
            "第 {line} 行第 {column} 列",
            line,
            column
        )
    }

    /// Names a limit that was passed.
    pub fn limit(self, limit: Limit) -> Rich {
        let most = limit.most();
        match limit {
            Limit::GrammarBytes => {
                say!(
                    self,
                    "The grammar is over the limit of 1 MB of text.",
                    "文法过长，上限为 1 MB。"
                )
            }
            Limit::SentenceBytes => {
                say!(
                    self,
                    "The sentence is over the limit of 1 MB of text.",
                    "句子过长，上限为 1 MB。"
                )
            }
            Limit::LinkBytes => {
                say!(
                    self,
                    "That is over the limit of 1 MB for what a link holds.",
                    "链接内容过长，上限为 1 MB。"
                )
            }
            Limit::NameLength => say!(
                self,
                "This name is over the limit of {most} characters.",
                "名字过长，上限为 {most} 个字符。",
                most
            ),
            Limit::Productions => say!(
                self,
                "The grammar would be over the limit of {most} productions.",
                "产生式过多，上限为 {most} 条。",
                most
            ),
            Limit::GrammarSymbols => say!(
                self,
                "The grammar would be over the limit of {most} symbols in all its right sides.",
                "各产生式右部的符号过多，总数上限为 {most} 个。",
                most
            ),
            Limit::EbnfNesting => say!(
                self,
                "EBNF brackets are nested deeper than the limit of {most}.",
                "EBNF 括号嵌套过深，上限为 {most} 层。",
                most
            ),
            Limit::Tokens => {
                say!(
                    self,
                    "The sentence is over the limit of {most} tokens.",
                    "句子过长，上限为 {most} 个单词。",
                    most
                )
            }
            Limit::PatternWork => say!(
                self,
                "The regular expressions need too much work on a text this long. Shorten the text \
                 or the expressions.",
                "正则表达式匹配的计算量过大，请缩短文本或简化表达式。"
            ),
            Limit::ParserSteps => say!(
                self,
                "The parser stopped at the limit of {most} steps.",
                "分析步数已达上限（{most} 步），停止分析。",
                most
            ),
            Limit::Errors => say!(
                self,
                "Recovery stopped at the limit of {most} errors.",
                "错误数已达上限（{most} 处），停止错误恢复。",
                most
            ),
            Limit::BacktrackingSteps => say!(
                self,
                "Backtracking stopped at the limit of {most} steps.",
                "回溯步数已达上限（{most} 步），停止分析。",
                most
            ),
            Limit::TableCells => say!(
                self,
                "The table would be over the limit of {most} cells.",
                "分析表过大，上限为 {most} 个表项。",
                most
            ),
            Limit::LrStates => say!(
                self,
                "The automaton would be over the limit of {most} states. The other methods still \
                 work; LALR(1) needs far fewer states than LR(1).",
                "自动机的状态过多，上限为 {most} 个。其他方法仍可使用；\
                 LALR(1) 的状态比 LR(1) 少得多。",
                most
            ),
            Limit::LrItems => say!(
                self,
                "The automaton's states would hold more items than the limit on memory allows. The \
                 other methods still work.",
                "各状态的项目过多，超出内存上限。其他方法仍可使用。"
            ),
        }
    }

    /// Why a file could not be read.
    pub fn unreadable_file(self, name: &str, cause: &str) -> Rich {
        say!(
            self,
            "Cannot read {name}: {cause}",
            "无法读取 {name}：{cause}",
            name = Rich::code(name),
            cause
        )
    }
}

impl Words<'_> {
    fn ailment(self, ailment: &Ailment) -> Rich {
        match ailment {
            Ailment::EmptyLanguage => say!(
                self,
                "The language is empty: no derivation from {start} ever ends in terminals alone. \
                 Is an alternative missing?",
                "语言为空：{start} 推不出任何终结符串。是否漏写了候选式？",
                start = self.symbol(self.grammar.start)
            ),
            Ailment::Unproductive(name) => say!(
                self,
                "{name} derives no string of terminals, so no sentence can use it.",
                "{name} 推不出任何终结符串，是无用符号。",
                name = self.symbol(*name)
            ),
            Ailment::Unreachable(name) => say!(
                self,
                "{name} cannot be reached from the start symbol {start}.",
                "{name} 不可达：从开始符号 {start} 推不出含 {name} 的句型。",
                name = self.symbol(*name),
                start = self.symbol(self.grammar.start)
            ),
            Ailment::Cycle(path) => say!(
                self,
                "{name} derives itself ({path}), so any sentence that uses it has endless trees.",
                "文法含回路 {path}，推导中用到 {name} 的句子都有无穷多棵语法树。",
                name = self.symbol(path[0]),
                path = self.path(path, "")
            ),
            Ailment::Repeated { first, again } => say!(
                self,
                "{again} repeats production {first}.",
                "{again} 与第 {first} 条产生式重复。",
                again = self.production(*again),
                first = first.index()
            ),
        }
    }
}
