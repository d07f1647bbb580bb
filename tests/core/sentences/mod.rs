use crate::cli::report;
use crate::support::{CLASSIC, LEFT_RECURSIVE, grammar, run, study};
use parselab::grammar::{Grammar, Span};
use parselab::language::Language;
use parselab::limits::Limit;
use parselab::method::Method;
use parselab::notation::sentence::{self, Patterns, Places, Sentence, TokenProblem, TokenTable};
use parselab::notation::{Choices, Problem, Reading, Ruling, Topic};
use parselab::random::Random;

const STATEMENTS: &str = "S -> if id <= num then S | id := num | print string | ( S , S )";
const PASCAL: &str = "program -> 'begin' list 'end'
list -> statement | list ';' statement
statement -> id ':=' sum | 'if' sum 'then' statement
sum -> term | sum '-' term
term -> id | num | string | '-' term | '(' sum ')'";
const C: &str = "block -> '{' items '}'
items -> items item | ε
item -> type id ';' | id '=' sum ';' | block
type -> 'int' | 'float'
sum -> term | sum '/' term | sum '-' term
term -> id | num | string | '-' term | '*' term";

/// Sentences are parted by ` / `, and unknown text is `?`.
fn read(text: &str, input: &str, choices: &[(Topic, &str)], patterns: &[(&str, &str)]) -> String {
    read_by(&grammar(text), input, choices, patterns)
}

fn read_by(
    grammar: &Grammar,
    input: &str,
    choices: &[(Topic, &str)],
    patterns: &[(&str, &str)],
) -> String {
    let choices: Choices = choices
        .iter()
        .map(|&(topic, value)| (topic, value.into()))
        .collect();
    let patterns: Patterns = patterns
        .iter()
        .map(|&(name, pattern)| (name.into(), pattern.into()))
        .collect();
    let spelled = |sentence: &Sentence| {
        sentence
            .tokens
            .iter()
            .map(|token| token.symbol.map_or("?", |symbol| grammar.name(symbol)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    sentence::read(grammar, input, &choices, &patterns)
        .0
        .iter()
        .map(spelled)
        .collect::<Vec<_>>()
        .join(" / ")
}

fn tokens(text: &str, input: &str) -> String {
    read(text, input, &[], &[])
}

fn reading(text: &str, input: &str) -> Reading {
    sentence::read(&grammar(text), input, &Choices::new(), &Patterns::new()).1
}

fn is_sentence(text: &str, input: &str) -> bool {
    run(&study(text, Method::Lalr1), input).in_language == Some(true)
}

#[test]
fn terminals_with_or_without_blanks_and_markers() {
    for input in ["i+i", " i + i\n", "i+i#", "#i+i#", "i + i $", "ｉ＋ｉ＃"] {
        assert_eq!(tokens(CLASSIC, input), "i + i");
    }
    assert_eq!(tokens("S->aSb|ε", "aabb"), "a a b b");
    assert_eq!(tokens("S->aSb|ε", "ε"), "");
    assert_eq!(tokens("S->aSb|ε", "axyb"), "a ? b");
    assert_eq!(tokens("S -> a # | b", "a#"), "a #");
    assert_eq!(tokens("S -> ab | a S | bc", "abc"), "a bc");
    assert_eq!(tokens(CLASSIC, "i#i"), "i ? i");
}

#[test]
fn source_text() {
    assert_eq!(tokens(CLASSIC, "(rate+3.5)*总数"), "( i + i ) * i");
    assert_eq!(
        tokens(STATEMENTS, "IF iffy<=10 then print \"a, b\""),
        "if id <= num then print string"
    );
    assert_eq!(
        tokens(
            "%token NUM PLUS LPAREN\n%%\ne: NUM | LPAREN e PLUS e ;",
            "(1+2"
        ),
        "LPAREN NUM PLUS NUM"
    );
    assert_eq!(
        read(
            "S -> v = c",
            "x = 1",
            &[(Topic::Names, "v"), (Topic::Numbers, "c")],
            &[]
        ),
        "v = c"
    );
}

#[test]
fn a_lexers_pairs() {
    assert_eq!(
        tokens(
            CLASSIC,
            "(lparen,()\n\n(ident,E)\r\n(times,\\*)\n(number,2)\n(rparen,))\n"
        ),
        "( i * i )"
    );
    assert_eq!(
        tokens(STATEMENTS, "(ifsym,if)\n(ident,then)\n(comma,,)"),
        "if id ,"
    );
    assert_eq!(tokens("S->a|(T)\nT->T,S|S", "(a,a)"), "( a , a )");
}

#[test]
fn a_terminals_own_pattern() {
    let patterns = [("id", r"\$[a-z]+"), ("num", "0x[0-9a-f]+|[0-9]+")];
    assert_eq!(
        read(STATEMENTS, "if $x<=0x1f then y", &[], &patterns),
        "if id <= num then ?"
    );
    assert_eq!(
        read(STATEMENTS, "if ifs", &[], &[("id", "[a-z]+")]),
        "if id"
    );
    let (_, reading) = sentence::read(
        &grammar(CLASSIC),
        "i",
        &Choices::new(),
        &Patterns::from([("i".into(), "a)(".into())]),
    );
    assert_eq!(
        reading.diagnostics[0].problem,
        Problem::BadPattern("i".into())
    );
}

#[test]
fn sentential_forms() {
    assert_eq!(tokens(CLASSIC, "T+FT'E'"), "T + F T' E'");
    assert_eq!(tokens("S->aSb|ε", "aSb"), "a S b");
    assert_eq!(read(CLASSIC, "E+T", &[(Topic::Forms, "no")], &[]), "i + i");
}

#[test]
fn lines_are_one_text_unless_they_are_a_list() {
    assert_eq!(tokens(CLASSIC, "i+\ni"), "i + i");
    assert_eq!(
        read(CLASSIC, "i+i#\n\n(i#", &[(Topic::Lines, "list")], &[]),
        "i + i / ( i"
    );
}

#[test]
fn literals_go_by_the_parts_of_names() {
    let rows = [
        "IDENTIFIER_LITERAL NUM_INT NUM_FLOAT STRING_LITERAL CHAR_CONST",
        "Ident IntConst FloatConst FormatString CharLit",
        "id_name int_constant real_num str_constant character",
        "T_ID T_ICONST T_FCONST T_SCONST T_CHARC",
        "标识符 无符号整数 实数 字符串 字符",
    ];
    for names in rows {
        let text = format!("S -> S V | V\nV -> '{}'", names.replace(' ', "' | '"));
        assert_eq!(tokens(&text, r#"x 12 1.5e-3 "a \" b" '\n'"#), names);
    }
    assert_eq!(
        tokens("S -> hex_const dec_const oct_const", "0x1F 10 017"),
        "hex_const dec_const oct_const"
    );
    assert_eq!(tokens("S -> id '=' IntConst", "x = 1.5"), "id = ?");
    assert_eq!(
        tokens("S -> num '.' '.' num '+' num", "1..5 + .5"),
        "num . . num + num"
    );
    assert_eq!(
        tokens("S -> id '=' bool_literal", "x = false"),
        "id = bool_literal"
    );
    assert_eq!(
        tokens("S -> '[' number ',' number ']'", "[-1, 2E9]"),
        "[ number , number ]"
    );
}

#[test]
fn keywords_and_signs_go_by_the_parts_of_names() {
    let rows = [
        ("KEY_IF OPAREN LESS_THAN_EQUAL CPAREN T_PLUS", "if ( <= ) +"),
        (
            "IFKW beginsym SBEGIN T_WHILE returnToken",
            "if begin SBEGIN while return",
        ),
        (
            "LSBR RSBR lbrace rbrace DOUBLE_DOT PLUS_ASSIGN NOTEQ",
            "[ ] { } .. += <>",
        ),
        ("relop relop addop mulop", "<= != - /"),
        ("plusminus plusminus muldiv", "+ - /"),
        ("关系运算符 加法运算符 左括号 右括号 分号", ">= - ( ) ;"),
        (
            "ML_LET ML_IN ML_FUN ML_MATCH ML_COMMA",
            "let in fun match ,",
        ),
    ];
    for (names, input) in rows {
        assert_eq!(tokens(&format!("S -> {names}"), input), names);
    }
}

#[test]
fn a_type_is_told_from_a_literal_by_its_place() {
    assert_eq!(
        tokens("E -> int '+' E | int '*' E | int", "1 + 2"),
        "int + int"
    );
    assert_eq!(
        tokens("S -> id '=' E\nE -> id | const", "x = 3"),
        "id = const"
    );
    assert_eq!(
        tokens("D -> T id '=' NUM\nT -> INT | FLOAT", "float x = 2"),
        "FLOAT id = NUM"
    );
    assert_eq!(
        tokens("D -> id ':' T\nT -> integer | string", "x : \"s\"")
            .matches("string")
            .count(),
        0
    );
    let typed = "S -> 'let' Type id '=' Value\nType -> number | boolean\nValue -> id | int_lit";
    assert_eq!(tokens(typed, "let number x = 1"), "let number id = int_lit");
    assert!(!is_sentence(typed, "let 1 x = 1"));
    assert_eq!(tokens("S -> vtype id semi", "float x;"), "vtype id semi");
    let both = "S -> 'const' 'int' id | 'void' id | type_specifier id";
    assert_eq!(
        [tokens(both, "const int x"), tokens(both, "int x")],
        ["const int id", "type_specifier id"]
    );
}

#[test]
fn a_sign_with_two_meanings_takes_the_one_that_can_come() {
    let both =
        "S -> ID ASSIGN E | IF E EQ E THEN S\nE -> ID | NUM | UMINUS E | E MINUS E | E DIV E";
    assert_eq!(
        tokens(both, "if a = 1 then b := -a - 2"),
        "IF ID EQ NUM THEN ID ASSIGN UMINUS ID MINUS NUM"
    );
    assert_eq!(
        tokens(both, "if a == 1 then b = a / 2"),
        "IF ID EQ NUM THEN ID ASSIGN ID DIV NUM"
    );
    assert_eq!(
        tokens(both, "if a = 1 then b = a div 2"),
        "IF ID EQ NUM THEN ID ASSIGN ID DIV NUM"
    );
    assert!(!is_sentence(both, "if a = 1 then if a == 2 then b = 1"));
    assert_eq!(
        tokens("E -> ID | E DIV E | E '/' E", "a div b / c"),
        "ID DIV ID / ID"
    );
}

#[test]
fn a_choice_that_leads_nowhere_is_taken_back() {
    let text = "S -> ID '*' ID ';' | TYPEDEF_NAME '*' ID '=' NUM ';'";
    assert_eq!(tokens(text, "a * b;"), "ID * ID ;");
    assert_eq!(tokens(text, "a * b = 0;"), "TYPEDEF_NAME * ID = NUM ;");
    assert_eq!(tokens(text, "a * b b;"), "ID * ID ID ;");
}

#[test]
fn variables_may_be_spelt_like_the_grammars_symbols() {
    assert_eq!(
        tokens(C, "{ int num; num = id / x; }"),
        "{ int id ; id = id / id ; }"
    );
    assert_eq!(
        tokens(C, "{ int sum; sum = 1; }"),
        "{ int id ; id = num ; }"
    );
    assert_eq!(tokens(C, "{ int intid; }"), "{ int id ; }");
    assert_eq!(tokens(C, "{ id = sum - term ; }"), "{ id = sum - term ; }");
    assert_eq!(tokens("block -> BLOCK ID", "block x"), "BLOCK ID");
    assert_eq!(tokens("S -> 'do' id | 'do' '1'", "do do1"), "do id");
    // Terminals as they are stay as they are, right or wrong.
    assert_eq!(tokens(C, "{ num = id ; }"), "{ num = id ; }");
    assert_eq!(tokens(CLASSIC, "ii"), "i i");
    assert!(!is_sentence(C, "{ int float; }"));
}

#[test]
fn comments_are_skipped_unless_the_grammar_uses_their_signs() {
    let program = "#include <x>\n{ /* a\n*/ x = \"//\"; // b\n}";
    assert_eq!(tokens(C, program), "{ id = string ; }");
    assert_eq!(tokens(C, "{ x = y -- z; }"), "{ id = id - - id ; }");
    assert_eq!(
        tokens(PASCAL, "begin { a } x (* it's *) := 'it''s' -- b\nend"),
        "begin id := string end"
    );
    assert_eq!(tokens("E -> id | E '//' id ';'", "a // b;"), "id // id ;");
    assert_eq!(tokens("E -> i | E '/' i", "i//i"), "i / / i");
    assert_eq!(tokens(C, "#{ }#"), "{ }");
}

#[test]
fn what_is_left_open_is_an_error_at_its_start() {
    let rows = [
        (
            "{\n  /* x\n}",
            TokenProblem::UnclosedComment("*/".into()),
            (2, 3),
        ),
        (
            "{ x = \"a;\n y = \"b\"; }",
            TokenProblem::UnclosedString('"'),
            (1, 7),
        ),
    ];
    for (input, problem, place) in rows {
        let reading = reading(C, input);
        assert!(reading.has_error());
        let first = &reading.diagnostics[0];
        assert_eq!(
            (&first.problem, first.span.place(input)),
            (&Problem::Token(problem), place)
        );
    }
}

#[test]
fn a_number_is_not_silently_a_name_beside_an_unused_terminal() {
    let text = "S -> id '=' V\nV -> id | zahl | 'true'";
    let doubts = reading(text, "x = 12").doubts;
    assert_eq!(doubts.len(), 1);
    assert_eq!(
        (doubts[0].topic, &doubts[0].other),
        (
            Topic::Numbers,
            &Ruling::Choose(Topic::Numbers, "zahl".into())
        )
    );
    assert_eq!(
        read(text, "x = 12", &[(Topic::Numbers, "zahl")], &[]),
        "id = zahl"
    );
    assert_eq!(reading(CLASSIC, "a+12").diagnostics, []);
}

#[test]
fn names_that_the_grammar_spells_out() {
    let letters: Vec<_> = ('a'..='z').map(|letter| format!("'{letter}'")).collect();
    let text = format!(
        "S -> 'if' N 'then' N ':=' D\nN -> L | N L | N G\nD -> G | D G\nG -> '0' | '1' | '2'\nL -> \
         {}",
        letters.join(" | ")
    );
    assert_eq!(
        tokens(&text, "if iffy then then2 := 10"),
        "if i f f y then t h e n 2 := 1 0"
    );
    assert!(is_sentence(&text, "if a b then c := 1 0"));
    assert!(!is_sentence(&text, "if ab cd then c := 1"));
    let glued = Problem::Token(TokenProblem::WouldGlue("cd".into()));
    assert_eq!(
        reading(&text, "if ab cd then c := 1").diagnostics[0].problem,
        glued
    );
}

#[test]
fn names_that_the_grammar_only_sketches() {
    let text = "S -> 'let' id ':=' V\nV -> id | integer | integer '.' integer\nid -> l | id l | id \
        d\ninteger -> d | integer d";
    assert_eq!(tokens(text, "let total := 120"), "let l := d");
    assert_eq!(tokens(text, "let d := 3.14"), "let l := d . d");
    assert!(is_sentence(text, "let l d l := d d"));
    assert!(!is_sentence(text, "let total 2 := 1"));
}

#[test]
fn a_grammar_files_own_token_rules() {
    let mut grammar = grammar("S -> S W | W\nW -> WORD | TAG | 'go' | error");
    grammar.token_rules.patterns = vec![
        ("TAG".into(), "@[a-z]+".into()),
        ("WORD".into(), "[@a-z]+".into()),
    ];
    grammar.token_rules.skipped = vec!["%.*".into()];
    grammar.token_rules.reserves_error = true;
    assert_eq!(
        read_by(&grammar, "go gone @x error % go", &[], &[]),
        "go WORD TAG WORD"
    );
    assert_eq!(
        read_by(&grammar, "@x !y", &[], &[("TAG", "![a-z]")]),
        "WORD TAG"
    );
}

#[test]
fn line_ends_and_the_end_of_the_text() {
    let text = "S -> L EOF\nL -> L id '=' num NEWLINE | ε";
    for input in [
        "a = 1\nb = 2",
        "\na = 1 // one\r\n\r\nb = 2\n\n",
        "id = num NEWLINE id = num NEWLINE EOF",
    ] {
        assert_eq!(
            tokens(text, input),
            "id = num NEWLINE id = num NEWLINE EOF",
            "{input:?}"
        );
    }
    assert!(!is_sentence(text, "a =\n1"));
    assert_eq!(tokens("S -> id | S EOL id", "a\nb\n"), "id EOL id");
}

#[test]
fn a_token_may_be_as_long_as_the_text() {
    let long = format!("<{}>", "é".repeat(100_000));
    assert_eq!(
        read(
            "S -> tag tag",
            &format!("{long} <a>"),
            &[],
            &[("tag", "<[^>]*>")]
        ),
        "tag tag"
    );
    // Each search reads to the end and fails, so the count must stop them.
    let patterns = Patterns::from([("tag".into(), format!("<[^>]*>|{}", "z".repeat(300)))]);
    let (_, reading) = sentence::read(
        &grammar("S -> 'tag' | '<' S"),
        &"<".repeat(150_000),
        &Choices::new(),
        &patterns,
    );
    assert_eq!(
        reading.diagnostics[0].problem,
        Problem::TooMuch(Limit::PatternWork)
    );
}

#[test]
fn a_window_changes_no_match() {
    let patterns = [
        r"a[ab]*c",
        r"(ab|b)+c?",
        r"(?s)a.*?cc",
        r"[^c]{2,300}",
        r"(?i)A(?:\x62|[[:lower:]])*?c\b",
        "a+$|a",
    ];
    let (grammar, mut random) = (grammar("S -> 'tag'"), Random::new(7));
    for pattern in patterns {
        let regex = regex_lite::Regex::new(&format!("^(?:{pattern})")).unwrap();
        for _ in 0..20 {
            let body: String = (0..random.below(700))
                .map(|_| ["ab", "b", "ab"][random.below(3)])
                .collect();
            let text = format!("a{body}{}", ["c!", "cc", "!", "ccabc"][random.below(4)]);
            let (sentences, _) = sentence::read(
                &grammar,
                &text,
                &Choices::new(),
                &[("tag".into(), pattern.into())].into(),
            );
            let first = sentences[0].tokens[0];
            let found = first.symbol.map(|_| first.span.range().len());
            assert_eq!(
                found,
                regex.find(&text).map(|found| found.end()),
                "{pattern} on {text}"
            );
        }
    }
}

#[test]
fn lines_that_are_sentences_are_a_list() {
    let is_list = |text, input| reading(text, input).value(Topic::Lines) == Some("list");
    assert!(is_list(CLASSIC, "i+i\ni*\n(i)\ni)"));
    assert!(is_list("S->aSa|bSb|c", "aca\nbcb"));
    assert!(is_list("S->(S)S|ε", "()#\n(())#"));
    assert!(is_list(PASCAL, "begin x := 1 end\nbegin y := 2 end"));
    assert!(!is_list("S->(S)S|ε", "()\n(())"));
    assert!(!is_list(LEFT_RECURSIVE, "a\n+ b\n+ c"));
    assert!(!is_list(
        "S -> id '=' num ';' S | ε",
        "a = 1;\nb = 2\nc = 3;"
    ));
    assert_eq!(
        report(CLASSIC, &["--input", "i\ni+i\n+"])["parses"][2]["error"]["line"],
        3
    );
}

#[test]
fn an_error_has_its_line_and_column() {
    let error =
        |input| report(C, &["--method", "lalr1", "--input", input])["parse"]["error"].clone();
    let found = error("{\r\n  总数 = 1 Count;\n}");
    assert_eq!((&found["line"], &found["column"]), (&2.into(), &10.into()));
    assert!(
        found["message"]
            .as_str()
            .unwrap()
            .starts_with("Line 2, column 10: Token 5 is Count,"),
        "{found}"
    );
    assert_eq!(
        (&error("{\n x = 1;\n")["line"], &error("{ x")["column"]),
        (&2.into(), &4.into())
    );
    assert!(
        error("{ x y }")["message"]
            .as_str()
            .unwrap()
            .starts_with("Line 1, column 5: Token 3")
    );

    let text = "a\r\nbé c\n\nd";
    let mut places = Places::new(text);
    for offset in [0, 3, 4, 7, 10, 11, 4] {
        assert_eq!(places.of(offset), Span::new(offset, offset).place(text));
    }
}

#[test]
fn the_table_says_what_each_terminal_takes() {
    let grammar = grammar("S -> KW_LET ID ASSIGN V ';'\nV -> INT_LIT | REAL_LIT | STRING | 'nil'");
    let table = TokenTable::of(
        &grammar,
        "",
        &Choices::new(),
        &[("STRING".into(), "`.*`".into())].into(),
    );
    let mut rows = Vec::new();
    for (&terminal, takes) in &table.rows {
        rows.push(format!(
            "{}: {}",
            grammar.name(terminal),
            Language::English.takes(takes)
        ));
    }
    let wanted = [
        "KW_LET: let",
        "ID: names",
        "ASSIGN: := ← =",
        "INT_LIT: integers",
        "REAL_LIT: real numbers",
        "STRING: `.*`",
    ];
    assert_eq!(rows, wanted);
    assert_eq!(
        Language::English.other_token_rules(&table)[0].1.to_string(),
        "//… /*…*/ #… --…"
    );
}

#[test]
fn tokens_are_in_order_and_within_any_text() {
    let pieces = [
        "x", "if", "1", ".5", "e", "'", "\"", "\\", "/", "*", "#", "-", " ", "\n", "\r",
        "\u{200B}", "名", "sum", "{",
    ];
    let mut random = Random::new(3);
    for text in [C, PASCAL, CLASSIC, "S -> id NEWLINE S | EOF"] {
        let grammar = grammar(text);
        for _ in 0..300 {
            let input: String = (0..random.below(12))
                .map(|_| pieces[random.below(pieces.len())])
                .collect();
            let (sentences, reading) =
                sentence::read(&grammar, &input, &Choices::new(), &Patterns::new());
            assert_eq!(sentences.is_empty(), reading.has_error(), "{input:?}");
            let spans: Vec<_> = sentences
                .iter()
                .flat_map(|sentence| &sentence.tokens)
                .map(|token| token.span)
                .collect();
            assert!(
                spans.iter().all(|span| input.get(span.range()).is_some()),
                "{input:?}"
            );
            assert!(
                spans.windows(2).all(|pair| pair[0].end <= pair[1].start),
                "{input:?}"
            );
        }
    }
}

#[test]
fn an_error_is_placed_though_the_method_stops_before_it() {
    use crate::support::{LEFT_RECURSIVE, run, study};
    let study = study(LEFT_RECURSIVE, parselab::method::Method::Ll1);
    let places = |input| {
        run(&study, input)
            .parse
            .failures
            .iter()
            .map(|failure| failure.index)
            .collect::<Vec<_>>()
    };
    assert_eq!(places("i+i**i"), [0, 4]);
    assert_eq!(places("i+i*i"), [0]);
}

#[test]
fn a_second_word_is_named_as_the_cause_where_names_are_spelt_out() {
    let text = "<句>::=while<名>do<名>\n<名>::=<字母>{<字母>}\n<字母>::=a|b|…|z";
    let study = crate::support::study(text, parselab::method::Method::Lalr1);
    let input = "while it od more";
    let run = crate::support::run(&study, input);
    let words = parselab::language::Words::new(Default::default(), &study.grammar);
    let message = words
        .failure(&run, input, &run.parse.failures[0])
        .to_string();
    assert!(
        message.starts_with("A second name or number starts at od."),
        "{message}"
    );
}

#[test]
fn the_headline_places_an_error_in_a_program() {
    use parselab::language::{Language, Words};
    let text = include_str!("../../src/examples/pl0.txt");
    let study = crate::support::study(text, parselab::method::Method::Ll1);
    let headline = |language, input: &str| {
        let run = crate::support::run(&study, input);
        Words::new(language, &study.grammar)
            .placed_headline(&run, input)
            .to_string()
    };
    let (english, chinese) = (Language::from_tag("en"), Language::from_tag("zh"));
    assert_eq!(
        headline(english, "var x;\nx := * 1."),
        "Rejected at line 2, column 6"
    );
    assert_eq!(
        headline(chinese, "var x;\nx := * 1."),
        "拒绝：第 2 行第 6 列有错"
    );
    assert_eq!(
        headline(english, "x := * 1."),
        "Rejected at line 1, column 6"
    );
    assert_eq!(
        headline(english, "ident := * ."),
        "Rejected: not in the language"
    );
}
