//! Builds the generated programs with the real tools, and holds them against the core.

use crate::cli::{Ran, feed, parselab};
use crate::exports::{AWKWARD, awkward_grammar};
use crate::support::random::{Shown, check, grammars, is_reduced};
use crate::support::*;
use parselab::analysis::Work;
use parselab::codegen::{Caution, Refusal, Target, generate};
use parselab::explain::suggest::{suggest, typed};
use parselab::grammar::Grammar;
use parselab::method::Method;
use parselab::notation::sentence::{self, Patterns};
use parselab::notation::{Choices, Topic};
use parselab::random::Random;
use std::path::{Path, PathBuf};
use std::process::Command;

const CC: &str = "cc -std=c99 -Wall -Wextra -Werror";

const PYTHON: &str = "python3 -I -S -W error parser.py";

fn shell(folder: &Path, command: &str, input: impl AsRef<[u8]>) -> Ran {
    feed(
        Command::new("sh").current_dir(folder).args(["-c", command]),
        input.as_ref(),
    )
}

/// Every program that the grammar allows must build without a word. Gives their folder, and the
/// command and method of each.
fn build(
    name: &str,
    grammar: &Grammar,
    patterns: &Patterns,
) -> (PathBuf, Vec<(&'static str, Method)>) {
    let folder = scratch(name);
    for target in Target::ALL {
        match generate(target, grammar, &Choices::new(), patterns) {
            Ok((text, cautions)) => {
                assert_eq!(cautions, []);
                assert!(target == Target::Python || text.is_ascii(), "{text}");
                std::fs::write(folder.join(target.file_name()), text).unwrap();
            }
            Err(refusal) => assert_eq!(refusal, Refusal::NotLl1),
        }
    }
    let link = "cc -Wall -Werror parser.tab.c lex.yy.o -o";
    let mut builds = vec![
        // With these flags Bison objects to all that POSIX yacc lacks.
        "bison -Wyacc -Werror -d parser.y && flex lexer.l && cc -Wall -Werror -c lex.yy.c".into(),
        format!("{link} by-bison"),
        format!("byacc -d -b parser parser.y && cc -Wall -Werror -c lex.yy.c && {link} by-byacc"),
    ];
    let mut programs = vec![("./by-bison", Method::Lalr1), ("./by-byacc", Method::Lalr1)];
    if folder.join("parser.c").exists() {
        builds.push(format!("{CC} parser.c -o parser"));
        programs.extend([("./parser", Method::Ll1), (PYTHON, Method::Ll1)]);
    }
    for build in builds {
        let built = shell(&folder, &build, "");
        assert_eq!((built.status, built.messages.as_str()), (0, ""), "{build}");
    }
    (folder, programs)
}

/// Each program must parse each input as the core does.
fn assert_programs_agree(name: &str, grammar: &Grammar, patterns: &Patterns, inputs: &[String]) {
    let (folder, programs) = build(name, grammar, patterns);
    let suggestions = suggest(
        grammar,
        &study_of(grammar, Method::Ll1).sets,
        if inputs.is_empty() { 2 } else { 4 },
    );
    let suggested = suggestions
        .sentences
        .iter()
        .chain(&suggestions.near_misses)
        .map(|sentence| typed(grammar, sentence));
    let inputs: Vec<_> = suggested.chain(inputs.iter().cloned()).collect();
    for (program, method) in programs {
        let study = study_of(grammar, method);
        for input in &inputs {
            let work = Work {
                patterns: patterns.clone(),
                choices: [(Topic::Forms, "no".into())].into(),
                ..Work::new("", input, method)
            };
            let (run, ran) = (run_work(&study, &work), shell(&folder, program, input));
            let mut numbers: Vec<usize> = ran
                .output
                .lines()
                .filter_map(|line| line.strip_prefix('(')?.split_once(')')?.0.parse().ok())
                .collect();
            if method == Method::Lalr1 && !run.parse.is_accepted() {
                // Yacc reduces by default, so it may go further before it sees the error.
                numbers.truncate(used(&run).len());
            }
            let verdict = if run.parse.is_accepted() {
                (0, "Yes,it is correct.")
            } else {
                (1, "No,it is wrong.")
            };
            assert_eq!(
                ((ran.status, ran.output.lines().last().unwrap()), numbers),
                (verdict, used(&run)),
                "{program} on {input:?}: {}",
                ran.messages
            );
        }
    }
}

fn agree(name: &str, text: &str, patterns: &[(&str, &str)], inputs: &[&str]) {
    let patterns = patterns
        .iter()
        .map(|&(name, pattern)| (name.into(), pattern.into()))
        .collect();
    assert_programs_agree(
        name,
        &grammar(text),
        &patterns,
        &inputs
            .iter()
            .map(|&input| input.to_owned())
            .collect::<Vec<_>>(),
    );
}

#[test]
fn programs_read_sentences_as_the_page_does() {
    let pairs = "(lparen,()\n\n(ident,b)\n(times,\\*)\n(number,9)\n(rparen,))\n";
    agree(
        "classic",
        CLASSIC,
        &[],
        &[
            "",
            "#i+i#",
            "(rate+3.5)*总数 $",
            "（i＋i）＊i",
            "ii",
            "i+@",
            "2x",
            pairs,
            "(ident,a)\n(plus,+)",
        ],
    );
    let program = include_str!("../../src/examples/pl0-program.txt");
    agree(
        "pl0",
        include_str!("../../src/examples/pl0.txt"),
        &[],
        &[
            program,
            "BEGIN iffy := 1 END.",
            "if a # b then x:=1.",
            "x := 1",
            "{ a } x := (* b *) 1.",
            "(varsym,var)\n(ident,a)\n(comma,,)\n(ident,b)\n(semicolon,;)\n(period,.)",
            "(ident,a)\n(becomes,:=)\n(number,1)\n(period,.)",
            "(ident,a)\n(becomes,:=)\n(period,.)",
        ],
    );
    agree(
        "tuples",
        "S -> ( S L ) | id\nL -> , S L | ε",
        &[],
        &["(a,b)", "(left,right)", "(left,)"],
    );
    agree(
        "json",
        include_str!("../../src/examples/json.txt"),
        &[],
        &[r#"{"a\"}": [1.5, null]}"#, "[1,]", "[\"a\" 1]"],
    );
    let typed =
        "S -> KW_LET ID ASSIGN V SEMI S | ε\nV -> INT_LIT | REAL_LIT | CHAR_LIT | STRING_LIT";
    agree(
        "typed",
        typed,
        &[],
        &[
            "let a = 1; // one\nlet letID = 1.5; /* \" */ let c = 'c'; let d = \"//\";",
            "let 1 = 1;",
        ],
    );
}

#[test]
fn awkward_symbols_inject_nothing() {
    agree(
        "awkward",
        &awkward_grammar(),
        &[],
        &[&AWKWARD.join(" "), "<b><b", "名字名字"],
    );
}

#[test]
fn patterns_and_precedence_carry_over() {
    let patterns = [("id", r"\$[a-z]\w*"), ("num", r"0x[\da-f]+|\d+")];
    agree(
        "patterns",
        "S -> let id = num S | ε",
        &patterns,
        &["let $a_1=0x1f let $b = 7", "let a = 1", "let $a = 0xg"],
    );
    agree(
        "precedence",
        "%nonassoc <\n%left -\n%right NEG\nerror -> error < error | error - error | - error %prec \
         NEG | id",
        &[],
        &["-a-b-c<d", "a<b<c"],
    );
}

#[test]
fn programs_for_random_grammars_agree_with_the_core() {
    check(260, grammars(), |Shown(grammar)| {
        let is_clean =
            is_reduced(&grammar) && study_of(&grammar, Method::Lalr1).fits() == Some(true);
        is_clean
            .then(|| assert_programs_agree("random", &grammar, &Patterns::new(), &[]))
            .is_some()
    });
}

#[test]
fn we_warn_of_whatever_bison_will() {
    check(100, grammars(), |Shown(grammar)| {
        let Ok((text, cautions)) =
            generate(Target::Bison, &grammar, &Choices::new(), &Patterns::new())
        else {
            return false;
        };
        let folder = scratch("warnings");
        std::fs::write(folder.join("parser.y"), text).unwrap();
        let said = shell(&folder, "LC_ALL=C bison -fsyntax-only parser.y", "").messages;
        let has = |is_kind: fn(&Caution) -> bool| cautions.iter().any(is_kind);
        assert_eq!(
            said.contains("[-Wconflicts"),
            has(|caution| matches!(caution, Caution::Conflicts(_))),
            "{said}"
        );
        assert_eq!(
            said.contains("useless in grammar"),
            has(|caution| matches!(caution, Caution::UselessRules(_))),
            "{said}"
        );
        assert_eq!(said.is_empty(), cautions.is_empty(), "{said}");
        !said.is_empty()
    });
}

#[test]
fn refusals_have_their_reasons() {
    let refusal = |target, text, pattern: &str| {
        generate(
            target,
            &grammar(text),
            &Choices::new(),
            &[("i".into(), pattern.into())].into(),
        )
        .unwrap_err()
    };
    assert_eq!(refusal(Target::Python, LEFT_RECURSIVE, ""), Refusal::NotLl1);
    assert_eq!(refusal(Target::Bison, "S->Si", ""), Refusal::EmptyLanguage);
    for pattern in [r"\bx", "x$", "(?x)x", "[^,]+", r"\s", "[ab]*a[ab]{14}", "("] {
        assert_eq!(
            refusal(Target::Flex, CLASSIC, pattern),
            Refusal::Pattern("i".into()),
            "{pattern}"
        );
    }
}

/// The rule is that of `tok`. Every program and the core must take just the texts in `taken`.
fn assert_rule_means(name: &str, rule: &str, taken: &[&str], others: &[&str]) {
    let grammar = grammar("S -> tok ';' | 'if' tok ';' | '(' '.' ')'");
    let patterns = Patterns::from([("tok".into(), rule.into())]);
    let (folder, programs) = build(name, &grammar, &patterns);
    let study = study_of(&grammar, Method::Ll1);
    for text in taken.iter().chain(others) {
        let (input, is_taken) = (format!(" {text};"), taken.contains(text));
        let work = Work {
            patterns: patterns.clone(),
            choices: [(Topic::Lines, "text".into())].into(),
            ..Work::new("", &input, Method::Ll1)
        };
        let is_accepted = run_work(&study, &work).parse.is_accepted();
        assert_eq!(is_accepted, is_taken, "{rule} on {text:?}");
        for (program, _) in &programs {
            let status = shell(&folder, program, &input).status;
            assert_eq!(
                status,
                i32::from(!is_taken),
                "{program}: {rule} on {text:?}"
            );
        }
    }
}

#[test]
fn the_longest_alternative_wins_everywhere() {
    let means = |rule, taken: &[_], others: &[_]| assert_rule_means("longest", rule, taken, others);
    means("[0-9]+|[0-9]+[.][0-9]+", &["1.5", "15"], &["1.", "1。5"]);
    means("(a|ab)(c|bcd)?(|d{2,3})", &["abcd", "abddd"], &["abd", "b"]);
    // A keyword wins a tie, also in another case, and a rule may take part of an unknown word.
    means("[A-Za-z]*|1", &["iffy", "IF x", "if 1"], &["if", "11", ""]);
}

#[test]
fn a_rule_reads_letters_and_not_bytes() {
    let means = |rule, taken: &[_], others: &[_]| assert_rule_means("letters", rule, taken, others);
    let letters = ["<中>", "<é>", "<😀>", "<\t>", "<；>", "<\u{3000}>"];
    means("<.>", &letters, &["<\n>", "<中文>", "<>"]);
    means(
        r"<[^>中]{2}>|\[[^\]\w]\]",
        &["<文\n>", "<//>", "[中]"],
        &["<文>", "<中a>", "[_]"],
    );
    means(r"[^;\n]+", &["a b（c", "\n总数 "], &["a\nb"]);
    means(
        r"[一-龥]+|(?i)x[[:upper:]]\x21|é\d",
        &["一龥", "Xy!", "é1"],
        &["䷿", "龦", "É1", "é１"],
    );
}

#[test]
fn lazy_repetition_stops_early_everywhere() {
    assert_rule_means(
        "lazy",
        "(?s)<.*?>|a+?b??",
        &["<a\n;>", "<>", "a"],
        &["<a>b>", "<a", "aa", "ab"],
    );
}

#[test]
fn a_lexer_files_rules_carry_over_or_are_named() {
    let rules = r#"grammar T;
        s : (ID '=' STR | 'if' ID)* ;
        ID : [a-zA-Z]+ ;
        STR : '"' .*? '"' ;
        NOTE : '<!' .*? '!>' -> skip ;
        BLANK : [ \t\r\n]+ -> skip ;"#;
    let inputs = ["IF = \"<!\" <! \" !> if a <!!>", "a = \"\" \"", "if <! a"];
    agree("lexer", rules, &[], &inputs);

    let text = "%pattern id \"[a-z]+$\"\n%skip \"^--\"\nS -> id";
    let ran = parselab(text, &["--format", "python"]);
    assert_eq!(ran.status, 0);
    for warning in ["rule for id is left out", "not skip ^--", "no anchors"] {
        assert!(ran.messages.contains(warning), "{}", ran.messages);
    }
    let ran = parselab("S -> id", &["--format", "c", "--token", "id=[^,]+"]);
    assert!(ran.status == 2 && ran.messages.contains("can match a line end alone"));
}

#[test]
fn programs_read_our_encodings_or_say_which_they_need() {
    let grammar = grammar("句子 -> 如果 id ':=' id | ε");
    let (folder, programs) = build("encodings", &grammar, &Patterns::new());
    let text = "如果 总数\r\n：＝ b";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        let marked = format!("{mark}{text}");
        marked.encode_utf16().flat_map(bytes).collect()
    };
    let unicode = [
        format!("\u{FEFF}{text}").into_bytes(),
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ];
    let printed = "(1) 句子 -> 如果 id := id\nYes,it is correct.\n";
    for (program, _) in programs {
        for bytes in &unicode {
            assert_eq!(shell(&folder, program, bytes).output, printed, "{program}");
        }
        assert!(shell(&folder, program, "").output.contains("句子 -> ε"));
        let ran = shell(&folder, program, encoding_rs::GBK.encode(text).0);
        if program == PYTHON {
            assert_eq!(ran.output, printed);
        } else {
            assert!(ran.status == 2 && ran.messages.contains("save it as UTF-8"));
        }
    }
}

#[test]
fn a_comment_may_be_in_any_encoding() {
    let grammar = grammar(include_str!("../../src/examples/pl0.txt"));
    let (folder, programs) = build("comments", &grammar, &Patterns::new());
    for (program, _) in programs {
        let bytes = encoding_rs::GBK.encode("{ 赋值语句 } x := 1.").0;
        assert_eq!(shell(&folder, program, bytes).status, 0, "{program}");
    }
}

#[test]
fn yaccs_error_stays_and_recovers() {
    let text = "%token NUM\n%precedence '!'\n%%\nlist : | list item ';' | list error ';' ;\n\
        item : NUM | item '!' item ;";
    let grammar = grammar(text);
    let (folder, programs) = build("error", &grammar, &Patterns::new());
    for (program, _) in programs {
        assert_eq!(shell(&folder, program, "1 ! 2 ! 3;").status, 0);
        let ran = shell(&folder, program, "1 1; 2;");
        assert_eq!(ran.messages, "syntax error at token 2\n");
        assert!(ran.output.contains("list -> list error ;\n(4) item -> NUM"));
        assert!(ran.status == 1 && ran.output.ends_with("No,it is wrong.\n"));
    }
}

#[test]
fn the_rewrite_is_advised_only_where_it_works() {
    let advice = |text| parselab(text, &["--format", "c"]).messages;
    assert!(advice(LEFT_RECURSIVE).contains("makes it one: apply that first"));
    let rewritten = parselab(LEFT_RECURSIVE, &["--format", "c", "--transform", "to-ll1"]);
    assert_eq!(rewritten.status, 0);
    assert!(advice("S->aSa|bSb|ε").contains("does not make it one either"));
}

/// regex-lite is the reference for which strings an expression denotes.
#[test]
fn a_rule_takes_the_longest_prefix_that_its_expression_denotes() {
    const PIECES: &str = r"a b B 中 . | | * + ? {2} {1,2} {0,} ( ( ) ) (?i) (?i: (?s: (?-i) (?<n> []a]
        [^a] [-a] [a-] [A-a] [^\W_] [[:^lower:]b] [\x{4e2d}-\u4e2f] \- \S \n";
    let pieces: Vec<_> = PIECES.split_whitespace().collect();
    let (grammar, mut random) = (grammar("S -> 'tok'"), Random::new(19));
    let mut matches = 0;
    for _ in 0..3000 {
        let body: String = (0..=random.below(6))
            .map(|_| pieces[random.below(pieces.len())])
            .collect();
        let rule = format!("@(?:{body})");
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|it| rule.contains(it));
        if regex_lite::Regex::new(&body).is_err() {
            continue;
        }
        let text: String = (0..4)
            .map(|_| ["a", "a", "b", "B", "中", "-", "]", "\n"][random.below(8)])
            .fold("@".to_owned(), |text, letter| text + letter);
        let wanted = if is_lazy {
            let first = regex_lite::Regex::new(&format!("^{rule}")).unwrap();
            first.find(&text).map(|found| found.end())
        } else {
            let whole = regex_lite::Regex::new(&format!("^{rule}$")).unwrap();
            (1..=text.len()).rfind(|&end| text.get(..end).is_some_and(|it| whole.is_match(it)))
        };
        let choices = [(Topic::Lines, "text".into())].into();
        let patterns = [("tok".into(), rule.clone())].into();
        let first = sentence::read(&grammar, &text, &choices, &patterns).0[0].tokens[0];
        let found = first.symbol.map(|_| first.span.range().len());
        assert_eq!(found, wanted, "{rule} on {text:?}");
        matches += usize::from(wanted > Some(1));
    }
    assert!(matches > 100, "{matches}");
}
