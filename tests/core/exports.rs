//! Reads each export back with a real consumer.

use crate::cli::{feed, parselab, report};
use crate::support::LEFT_RECURSIVE;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::process::Command;

pub const AWKWARD: [&str; 20] = [
    "#",
    "$",
    "_",
    "\\",
    "|",
    "\"",
    "<b>",
    "*/",
    "=1+1",
    "名字",
    "&amp;",
    "%}",
    "]]",
    "```",
    "??/",
    "[x](y)",
    "{",
    "\\end{forest}",
    "'",
    "@1",
];

/// A list of any of the awkward terminals, which is LL(1).
pub fn awkward_grammar() -> String {
    let quoted =
        AWKWARD.map(|name| format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")));
    format!("列表 -> item' 列表 | ε\nitem' -> {}", quoted.join(" | "))
}

fn export(arguments: &[&str]) -> String {
    let ran = parselab(
        awkward_grammar(),
        &[&["--input", &AWKWARD.join(" ")], arguments].concat(),
    );
    assert_eq!(ran.status, 0, "{}", ran.messages);
    ran.output
}

fn texts(xml: &str, tag: &str) -> Vec<String> {
    let document = roxmltree::Document::parse_with_options(
        xml,
        roxmltree::ParsingOptions {
            allow_dtd: true,
            ..Default::default()
        },
    )
    .unwrap();
    let allowed = "html head meta title style body h1 h2 p ul li pre div table tr th td span b u a \
        svg g polygon ellipse rect path text";
    assert!(
        document
            .descendants()
            .filter(|node| node.is_element())
            .all(|node| allowed.split(' ').any(|name| node.has_tag_name(name)))
    );
    let text = |node: roxmltree::Node| {
        node.descendants()
            .filter(|inner| inner.is_text())
            .filter_map(|inner| inner.text())
            .collect()
    };
    document
        .descendants()
        .filter(|node| node.has_tag_name(tag))
        .map(text)
        .collect()
}

#[track_caller]
fn assert_has_all(found: &[String]) {
    assert_eq!(
        AWKWARD
            .into_iter()
            .filter(|name| !found.iter().any(|text| text == name))
            .collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn csv_holds_no_formula() {
    let text = export(&["--format", "csv"]);
    let rows: Vec<_> = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(text.as_bytes())
        .records()
        .map(Result::unwrap)
        .collect();
    assert!(
        rows.iter()
            .flatten()
            .all(|field| !field.starts_with(['=', '+', '-', '@']))
    );
    let unguarded = |field: &str| {
        field
            .strip_prefix('\'')
            .filter(|rest| rest.starts_with(['=', '@']))
            .unwrap_or(field)
            .to_owned()
    };
    assert_eq!(
        rows[0]
            .iter()
            .skip(1)
            .take(AWKWARD.len())
            .map(unguarded)
            .collect::<Vec<_>>(),
        AWKWARD
    );
    assert_eq!((rows.len(), &rows[2][9]), (3, "item' → =1+1"));
}

#[test]
fn markdown_reads_back_as_text_in_tables() {
    for method in ["ll1", "lr1"] {
        let text = export(&[
            "--format",
            "markdown",
            "--method",
            method,
            "--explain",
            "--site",
            "https://example.org/lab/",
        ]);
        let (mut cells, mut links, mut in_cell) = (Vec::<String>::new(), Vec::new(), false);
        for event in Parser::new_ext(
            &text,
            Options::ENABLE_TABLES | Options::ENABLE_MATH | Options::ENABLE_STRIKETHROUGH,
        ) {
            match event {
                Event::Start(Tag::TableCell) => (in_cell, _) = (true, cells.push(String::new())),
                Event::End(TagEnd::TableCell) => in_cell = false,
                Event::Text(text) if in_cell => *cells.last_mut().unwrap() += &text,
                Event::Start(Tag::Link { dest_url, .. }) => links.push(dest_url),
                Event::InlineHtml(tag) => assert!(["<b>", "</b>"].contains(&&*tag)),
                Event::Html(_)
                | Event::Code(_)
                | Event::InlineMath(_)
                | Event::Start(Tag::Emphasis | Tag::Strong) => {
                    panic!("{event:?}")
                }
                _ => {}
            }
        }
        assert_has_all(&cells);
        let work =
            parselab::link::decode(links[0].strip_prefix("https://example.org/lab/").unwrap())
                .unwrap()
                .unwrap();
        assert_eq!(
            (links.len(), work.grammar, work.method.key()),
            (1, awkward_grammar(), method)
        );
    }
}

#[test]
fn html_and_svg_are_well_formed_and_inert() {
    for language in ["en", "zh"] {
        let html = export(&["--format", "html", "--method", "slr1", "--lang", language]);
        assert_has_all(&texts(&html, "th"));
        assert_has_all(&texts(&html, "text"));
    }
    assert_has_all(&texts(
        &export(&["--format", "html", "--part", "table"]),
        "th",
    ));
    assert_has_all(&texts(&export(&["--format", "svg"]), "text"));
    assert_has_all(&texts(
        &export(&["--format", "svg", "--part", "automaton", "--method", "lr0"]),
        "text",
    ));
}

#[test]
fn graphviz_draws_the_names_as_they_are() {
    for part in ["tree", "automaton"] {
        let drawn = feed(
            Command::new("dot").arg("-Tsvg"),
            export(&["--format", "dot", "--method", "slr1", "--part", part]).as_bytes(),
        );
        assert_eq!((drawn.status, drawn.messages.as_str()), (0, ""));
        assert_has_all(&texts(&drawn.output, "text"));
    }
}

#[test]
fn latex_has_balanced_groups_and_only_our_commands() {
    let text = export(&["--format", "latex", "--part", "table"]) + &export(&["--format", "forest"]);
    let bare = regex_lite::Regex::new(r"(?m)^%.*|\\[#$%&_{}\\]|\$\\[a-zA-Z]+\$")
        .unwrap()
        .replace_all(&text, "");
    assert!(!bare.contains(['#', '$', '%', '_', '^', '"']), "{bare}");
    assert_eq!(
        [bare.matches('{').count(), bare.matches("\\begin").count()],
        [bare.matches('}').count(), bare.matches("\\end{").count()]
    );
    assert!(
        text.contains("\\textbackslash{}end\\{forest\\}")
            && text.contains("\\textless{}b\\textgreater{}")
    );
    assert!(export(&["--format", "latex"]).contains("{ctex}"));
    assert!(
        parselab(
            LEFT_RECURSIVE,
            &[
                "--format", "latex", "--method", "operator", "--input", "i+i"
            ]
        )
        .output
        .is_ascii()
    );
}

#[test]
fn a_report_tells_the_rewrite_and_links_to_its_result() {
    let text = parselab(
        LEFT_RECURSIVE,
        &[
            "--format",
            "markdown",
            "--transform",
            "to-ll1",
            "--input",
            "i",
        ],
    )
    .output;
    assert!(text.contains("E -> E + T | T") && text.contains("starts with itself"));
    let fragment = text
        .trim_end()
        .rsplit_once("(#")
        .unwrap()
        .1
        .trim_end_matches(')');
    assert!(
        parselab::link::decode(fragment)
            .unwrap()
            .unwrap()
            .grammar
            .starts_with("E -> T E'\n")
    );
}

#[test]
fn what_cannot_be_had_is_refused_with_the_reason() {
    for (arguments, reason) in [
        (&["--format", "svg"][..], "no such part"),
        (
            &["--format", "csv", "--part", "report"],
            "not in that format",
        ),
        (&["--format", "c"], "needs an LL(1) grammar"),
    ] {
        let ran = parselab(LEFT_RECURSIVE, arguments);
        assert!(
            ran.status == 2 && ran.output.is_empty() && ran.messages.contains(reason),
            "{}",
            ran.messages
        );
    }
}

#[test]
fn a_grammophone_link_opens() {
    // The text is `S -> ab S | "→>>" | .`, whose base64 has a plus.
    for encoded in [
        "UyAtPiBhYiBTIHwgIuKGkj4+IiB8IC4=",
        "UyAtPiBhYiBTIHwgIuKGkj4 IiB8IC4%3D",
    ] {
        let report = report(
            format!("https://example.org/grammophone/?s={encoded}\n"),
            &[],
        );
        assert_eq!(
            report["grammar"]["terminals"],
            serde_json::json!(["ab", "→>>"])
        );
    }
}

#[test]
fn csv_has_a_byte_order_mark_only_on_request() {
    let plain = export(&["--format", "csv"]);
    assert!(plain.starts_with(",\"#\""));
    let marked = export(&["--format", "csv", "--bom"]);
    assert_eq!(marked.strip_prefix('\u{FEFF}'), Some(plain.as_str()));
}

#[test]
fn a_piece_of_latex_names_all_its_packages() {
    let needs = |grammar: &str, arguments: &[&str]| {
        let text = parselab(grammar, arguments).output;
        let comments = text.lines().take_while(|line| line.starts_with('%'));
        comments.collect::<String>()
    };
    let table = ["--format", "latex", "--part", "table"];
    for (grammar, arguments, wanted) in [
        (
            "S -> '\"' S | ε",
            &table[..],
            "[T1]{fontenc} textcomp array longtable",
        ),
        ("句子 -> a", &table, "{ctex} XeLaTeX"),
        ("S -> да", &table, "{fontspec} XeLaTeX"),
        (
            "S -> 字 | ∅",
            &["--format", "forest", "--input", "字"],
            "forest amssymb {ctex}",
        ),
    ] {
        let needs = needs(grammar, arguments);
        assert!(wanted.split(' ').all(|it| needs.contains(it)), "{needs}");
    }
    assert!(!needs(LEFT_RECURSIVE, &table).contains("XeLaTeX"));
}

#[test]
fn latex_loses_no_sign_and_no_blank_between_symbols() {
    let latex = |grammar, flags: &[&str]| {
        crate::cli::parselab(grammar, &[flags, &["--format", "latex"]].concat()).output
    };
    let signs = latex("S -> a ≤ S | α ,, ≠", &["--method", "lr1", "--prefix", "a"]);
    assert!(signs.is_ascii() && signs.contains("$\\leq$"), "{signs}");
    assert!(latex("句子 -> 如果 条件", &[]).contains("space=true]{ctex}"));
}
