//! Which terminal a word is, by its name and its place.

use super::*;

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
