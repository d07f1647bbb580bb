//! The forms of a sentence, and the rules that cut it.

use super::*;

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
