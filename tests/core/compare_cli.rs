use crate::cli::{feed, parselab, report};
use crate::support::{CLASSIC, LEFT_RECURSIVE, scratch};
use expect_test::expect;
use serde_json::{Value, json};
use std::process::Command;

fn reference(name: &str, text: &str) -> String {
    let path = scratch(name).join("reference.txt");
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}

#[test]
fn the_report_and_the_status_give_the_verdict() {
    let path = reference("compare-one", LEFT_RECURSIVE);
    let flags = ["--compare", &path];
    assert_eq!(parselab(CLASSIC, &flags).status, 0);
    assert_eq!(report(CLASSIC, &flags)["comparison"]["proof"], "rewrites");

    let flat = "E->E+i|E*i|i";
    assert_eq!(parselab(flat, &flags).status, 1);
    let mut comparison = report(flat, &flags)["comparison"].take();
    comparison.as_object_mut().unwrap().remove("message");
    let wanted = json!({
        "verdict": "different", "sentence": ["(", "i", ")"], "only_in": "reference", "shortest": true,
        "derivation": [2, 4, 5, 2, 4, 6], "stuck": {"index": 0, "expected": ["i"]},
    });
    assert_eq!(comparison, wanted);

    let judged = ["--compare", &path, "--goal", "ll1", "--format", "verdict"];
    assert_eq!(parselab(CLASSIC, &judged).output, "Yes,it is correct.\n");
    assert_eq!(
        parselab(LEFT_RECURSIVE, &judged).output,
        "No,it is wrong.\n"
    );
}

#[test]
fn a_fault_in_the_reference_is_placed_in_its_file() {
    let path = reference("compare-broken", "no rule here");
    let ran = parselab(CLASSIC, &["--compare", &path]);
    assert_eq!((ran.status, &*ran.output), (2, ""));
    assert!(
        ran.messages.contains("reference.txt:1:1: error"),
        "{}",
        ran.messages
    );
    assert_eq!(parselab(CLASSIC, &["--compare", "-"]).status, 2);
}

#[test]
fn a_folder_gets_one_verdict_a_file() {
    let folder = scratch("compare-folder");
    for (name, text) in [
        ("reference.txt", "S -> S ( S ) | ε"),
        ("1.txt", "B -> ( B ) B | ε"),
        ("2.txt", "S -> ( S ) | ε"),
        ("3.txt", "S -> S ( S ) | ε"),
        ("=4.txt", ""),
        (".hidden", ""),
    ] {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let marked = |format| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_parselab"));
        command
            .arg(&folder)
            .arg("--compare")
            .arg(folder.join("reference.txt"));
        feed(
            command.args(["--goal", "no-left-recursion", "--format", format]),
            b"",
        )
    };
    let text = marked("text");
    assert_eq!(text.status, 1);
    expect![[r#"
        1.txt | right | The two grammars have the same language. The grammar has no left recursion.
        2.txt | wrong | The languages differ: the reference derives ( ) ( ) and the grammar does not. The grammar has no left recursion.
        3.txt | wrong | The two grammars have the same language. S is left recursive: S ⇒ S …. That comes from S → S ( S ).
        =4.txt | unreadable | 1:1: There is no grammar yet. Write a rule such as S -> a S b | ε.
    "#]].assert_eq(&text.output.replace('\t', " | "));
    assert!(
        marked("csv")
            .output
            .contains("\r\n\"'=4.txt\",\"unreadable\",")
    );
    let answers = serde_json::from_str::<Value>(&marked("json").output).unwrap()["answers"].take();
    assert_eq!(answers[2]["goal"]["met"], false);
    assert_eq!(marked("svg").status, 2);
}

#[test]
fn a_table_past_its_limit_does_not_stop_a_comparison() {
    let rule = |number| format!("A{number} -> t{number} A{} | u\n", (number + 1) % 1100);
    let text: String = (0..1100).map(rule).collect();
    let path = reference("compare-large", &text);
    assert_eq!(parselab(&text, &["--method", "simple"]).status, 2);
    let ran = parselab(&text, &["--method", "simple", "--compare", &path]);
    assert_eq!(ran.status, 0, "{}", ran.messages);
    assert!(ran.output.contains("the same language"), "{}", ran.output);
}
