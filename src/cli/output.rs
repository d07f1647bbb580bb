//! Writes an outcome in the format asked for.

use super::arguments::{Arguments, Format};
use super::outcome::Outcome;
use crate::analysis::Study;
use crate::language::{Language, Words};
use crate::method::Row;
use crate::notation::{Diagnostic, Severity, Topic};
use crate::report::document::Document;
use crate::report::{Played, format, json};
use serde_json::{Value, json};
use std::sync::Arc;

/// What goes to standard output, and what to standard error.
pub fn write(arguments: &Arguments, outcome: &Outcome) -> (String, String) {
    let language = arguments.lang;
    let output = match (arguments.format, outcome.study.as_ref().filter(|_| !outcome.is_unusable())) {
        (Format::Json, _) => return (format!("{}\n", json_report(outcome, language)), String::new()),
        (_, None) => String::new(),
        (Format::Text, Some(study)) => format::text::document(&document(outcome, study, language)),
        (Format::Summary, Some(study)) => summary(outcome, study, language),
        (Format::Verdict, Some(_)) => outcome.runs.iter().map(judge_line).collect(),
    };
    (output, messages(arguments, outcome))
}

/// Each diagnostic with the name of its source and the text that it points into.
fn diagnostics(outcome: &Outcome) -> impl Iterator<Item = (&Diagnostic, &'static str, &str)> {
    let of_grammar =
        outcome.grammar_reading.diagnostics.iter().map(|found| (found, "grammar", outcome.work.grammar.as_str()));
    of_grammar
        .chain(outcome.input_reading.diagnostics.iter().map(|found| (found, "input", outcome.work.input.as_str())))
}

fn messages(arguments: &Arguments, outcome: &Outcome) -> String {
    let language = arguments.lang;
    let line = |(diagnostic, source, text): (&Diagnostic, &str, &str)| {
        let file = if source == "grammar" { Some(&arguments.grammar_file) } else { arguments.input_file.as_ref() };
        let name = file.map_or("--input".into(), |file| file.to_string_lossy());
        let ((line, column), problem) = (diagnostic.span.place(text), &diagnostic.problem);
        let message = language.problem(problem, outcome.written.as_ref());
        format!("{name}:{line}:{column}: {}: {message}\n", language.severity(problem.severity()))
    };
    let unplaced =
        outcome.error.iter().map(|error| format!("parselab: {}: {error}\n", language.severity(Severity::Error)));
    diagnostics(outcome).map(line).chain(unplaced).collect()
}

fn judge_line(played: &Played) -> &'static str {
    if played.run.parse.is_accepted() { "Yes,it is correct.\n" } else { "No,it is wrong.\n" }
}

fn summary(outcome: &Outcome, study: &Study, language: Language) -> String {
    let mut text = format!("{}\n", language.fit(study));
    if let Some(table) = study.table() {
        let rows = table.row_count(&study.grammar);
        let has_states = rows > 0 && matches!(table.row(&study.grammar, 0), Row::State(_));
        text += &format!("{}\n", language.counts(rows, table.conflicts().len(), has_states));
    }
    text.extend(
        outcome
            .explanation
            .iter()
            .map(|found| format!("{}\n", Words::new(language, &study.grammar).ambiguity(&found.ambiguity))),
    );
    text.extend(outcome.runs.iter().map(|played| format!("{}\n", played.words(language).headline(&played.run))));
    text
}

fn document(outcome: &Outcome, study: &Arc<Study>, language: Language) -> Document {
    let mut document = Document::new(language);
    outcome.rewrites.iter().for_each(|(transform, rewritten)| document.add_rewrite(*transform, rewritten));
    document.add_study(study, outcome.work.recovers, outcome.explanation.as_ref());
    let explains = outcome.explanation.is_some();
    if explains {
        document.add_reasons(study);
    }
    for played in &outcome.runs {
        document.add_run(played);
        if explains {
            document.add_phrases(played);
        }
    }
    document
}

fn json_report(outcome: &Outcome, language: Language) -> Value {
    let placed = diagnostics(outcome)
        .map(|(found, source, text)| json::diagnostic(found, source, text, outcome.written.as_ref(), language));
    let unplaced = outcome
        .error
        .iter()
        .map(|error| json!({"severity": "error", "line": 1, "column": 1, "message": error.to_string()}));
    let mut report = json!({"format": json::FORMAT, "diagnostics": placed.chain(unplaced).collect::<Value>()});
    let Some(study) = outcome.study.as_ref().filter(|_| !outcome.is_unusable()) else { return report };
    report["reading"] = json::reading([&outcome.grammar_reading, &outcome.input_reading].into_iter());
    if !outcome.rewrites.is_empty() {
        report["rewrites"] = outcome
            .rewrites
            .iter()
            .map(|(transform, rewritten)| json::rewrite(*transform, rewritten, language))
            .collect();
    }
    report["grammar"] = json::grammar(&study.grammar);
    report["sets"] = json::sets(study);
    if let Ok(built) = &study.built {
        report["method"] = json::method(study, built, language);
    }
    if let Some(explanation) = &outcome.explanation {
        json::explain(&mut report, study, explanation, language);
    }
    if let Some(first) = outcome.runs.first() {
        report["parse"] = json::parse(first, language);
    }
    if outcome.work.choices.get(&Topic::Lines).is_some_and(|lines| lines == "list") {
        report["parses"] = outcome.runs.iter().map(|played| json::parse(played, language)).collect();
    }
    report
}
