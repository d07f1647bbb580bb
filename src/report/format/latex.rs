//! LaTeX. A report with only Latin text compiles with any engine; other scripts need XeLaTeX.

use super::{rows, text};
use crate::drawing::tree_layout::TreeLayout;
use crate::language::{Rich, Style, visible};
use crate::report::Grid;
use crate::report::document::{Block, Document};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

const PAGE: &str = "\\usepackage[a4paper,margin=2cm]{geometry}";
const COMPILE_TWICE: &str = "% Compile twice, so that long tables find their widths.\n";
/// Characters of the tables' font that fit on a line.
const LINE_WIDTH: usize = 96;
/// What the padding and rule of a column take, in characters.
const COLUMN_OVERHEAD: usize = 3;
const MOST_ROWS_ON_A_PAGE: usize = 45;
/// TeX runs out of room, or of patience, on a larger tree.
const MOST_FOREST_NODES: usize = 300;
const MOST_FOREST_WIDTH: f64 = 6000.0;

/// A whole LaTeX file.
pub fn document(document: &Document) -> String {
    let block = |block: &Block| match block {
        Block::Title(title) => format!(
            "\\begin{{center}}\\LARGE {}\\end{{center}}\n",
            inline(title)
        ),
        Block::Heading(heading) => format!("\\section*{{{}}}\n", inline(heading)),
        Block::Paragraph(text) => format!("{}\n", inline(text)),
        Block::List(items) => items
            .iter()
            .map(|item| format!("{}\\par\n", inline(item)))
            .collect(),
        Block::Code(code) => listing(code),
        // A table that could not break would leave its heading behind on the page before.
        Block::Grid(table) => tables(&**table, 0),
        Block::Tree(layout)
            if layout.order.len() > MOST_FOREST_NODES
                || layout.width.max(layout.height) > MOST_FOREST_WIDTH =>
        {
            listing(&text::tree(layout))
        }
        Block::Tree(layout) => fitted_forest(layout),
        Block::Automaton(_) => String::new(),
        Block::Link(label, address) => {
            format!(
                "\\href{{{}}}{{{}}}\n",
                address.replace('%', "\\%").replace('#', "\\#"),
                inline(label)
            )
        }
    };
    let body = document
        .blocks
        .iter()
        .map(block)
        .collect::<Vec<_>>()
        .join("\n");
    let fonts = fonts(&body);
    format!(
        "% !TEX program = {}\n{COMPILE_TWICE}\
         \\documentclass{{article}}\n{fonts}{PAGE}\n\
         \\usepackage{{amssymb,array,longtable,adjustbox,forest,parskip}}\n\
         \\usepackage[colorlinks,allcolors=blue]{{hyperref}}\n\
         \\begin{{document}}\n\\raggedright\n\n{body}\n\\end{{document}}\n",
        if body.is_ascii() {
            "pdflatex"
        } else {
            "xelatex"
        }
    )
}

/// One table.
pub fn grid(grid: &dyn Grid) -> String {
    let body = tables(grid, MOST_ROWS_ON_A_PAGE);
    let mut advice = format!("% Fits the lines of {PAGE}\n");
    if body.contains("\\begin{longtable}") {
        advice += COMPILE_TWICE;
    }
    with_needs("amssymb,array,longtable", advice + &body)
}

/// A tree for the forest package.
pub fn tree(layout: &TreeLayout) -> String {
    with_needs("amssymb,adjustbox,forest", fitted_forest(layout))
}

/// A piece to paste, under comments that give all that it needs of a preamble.
fn with_needs(packages: &str, body: String) -> String {
    let mut needs = format!("% Needs \\usepackage{{{packages}}}\n");
    for line in fonts(&body).lines() {
        needs += &format!("% Needs {line}\n");
    }
    if !body.is_ascii() {
        needs += "% Compile with XeLaTeX.\n";
    }
    needs + &body
}

/// The lines of a preamble that give a text its letters. Even in ASCII, LaTeX's default encoding
/// lacks the straight double quote.
fn fonts(body: &str) -> String {
    if body.is_ascii() {
        return "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern,textcomp}\n".to_owned();
    }
    let has_chinese = body.chars().any(|character| character >= '\u{2E80}');
    format!(
        "\\usepackage{}\n\
         \\IfFontExistsTF{{DejaVu Sans Mono}}{{\\setmonofont[Scale=0.87]{{DejaVu Sans Mono}}}}{{}}\n",
        if has_chinese {
            // Else the blanks between Chinese symbols are dropped.
            "[scheme=plain,space=true]{ctex}"
        } else {
            "{fontspec}"
        }
    )
}

/// A table of a few long columns wraps its cells. One of many columns is cut into several that each
/// fit the page. With more than `most_unbroken_rows`, it may go on over pages.
fn tables(grid: &dyn Grid, most_unbroken_rows: usize) -> String {
    /// An LR trace has so many, and its rows must stay whole.
    const MOST_WRAPPED_COLUMNS: usize = 7;
    let rows = rows(grid);
    let widest = |column: usize| {
        rows.iter()
            .map(|row| row[column].to_string().width())
            .max()
            .unwrap_or(0)
            .max(1)
    };
    let natural: Vec<_> = (0..grid.column_count()).map(widest).collect();
    let total = |cap: usize, columns: Range<usize>| {
        columns
            .map(|column| natural[column].min(cap) + COLUMN_OVERHEAD)
            .sum::<usize>()
    };
    let cap = match natural.len() > MOST_WRAPPED_COLUMNS {
        true => LINE_WIDTH / 3,
        false => (1..=LINE_WIDTH)
            .rfind(|&cap| total(cap, 0..natural.len()) <= LINE_WIDTH)
            .unwrap_or(1),
    };
    let (mut text, mut first) = (String::new(), 1);
    while first < natural.len() {
        let end = (first + 1..=natural.len())
            .take_while(|&end| total(cap, 0..1) + total(cap, first..end) <= LINE_WIDTH)
            .last()
            .unwrap_or(first + 1);
        let columns: Vec<_> = [0].into_iter().chain(first..end).collect();
        let spec = |&column: &usize| match (natural[column] > cap, grid.is_right_aligned(column)) {
            (true, is_right) => format!(
                ">{{\\ragged{}\\arraybackslash}}p{{{}pt}}|",
                if is_right { "left" } else { "right" },
                cap * 47 / 10
            ),
            (false, is_right) => if is_right { "r|" } else { "l|" }.to_owned(),
        };
        let line = |row: &Vec<Rich>| {
            format!(
                "{} \\\\ \\hline\n",
                columns
                    .iter()
                    .map(|&column| inline(&row[column]))
                    .collect::<Vec<_>>()
                    .join(" & ")
            )
        };
        let is_long = rows.len() > most_unbroken_rows || natural.iter().any(|&width| width > cap);
        let (name, options, head_end) = if is_long {
            ("longtable", "[l]", "\\endhead\n")
        } else {
            ("tabular", "", "")
        };
        let specs = columns.iter().map(spec).collect::<String>();
        let body = rows[1..].iter().map(line).collect::<String>();
        text += &format!(
            "{{\\small\\begin{{{name}}}{options}{{|{specs}}}\n\\hline\n\
             {}{head_end}{body}\\end{{{name}}}\\par}}\n\n",
            line(&rows[0])
        );
        first = end;
    }
    text
}

fn fitted_forest(layout: &TreeLayout) -> String {
    format!(
        "\\begin{{adjustbox}}{{max totalsize={{\\linewidth}}{{0.8\\textheight}}}}\n\
         {}\\end{{adjustbox}}\n",
        forest(layout)
    )
}

fn forest(layout: &TreeLayout) -> String {
    let mut text = "\\begin{forest}\n".to_owned();
    // Several roots hang from one that is not drawn.
    let has_one_root = layout.tree.roots.len() == 1;
    text += if has_one_root { "" } else { "[, phantom" };
    let mut waiting: Vec<_> = layout
        .tree
        .roots
        .iter()
        .rev()
        .map(|&root| Some((root, 0)))
        .collect();
    while let Some(next) = waiting.pop() {
        let Some((node, depth)) = next else {
            text.push(']');
            continue;
        };
        let place = &layout.places[node];
        let own = &layout.tree.nodes[node];
        let caption = place
            .caption
            .as_ref()
            .map(|caption| format!(" ({})", escape(caption)))
            .unwrap_or_default();
        let start = if text.ends_with('\n') { "" } else { "\n" };
        text += &format!(
            "{start}{}[{{\\texttt{{{}{caption}}}}}",
            "  ".repeat(depth.min(30)),
            escape(&place.text)
        );
        waiting.push(None);
        waiting.extend(
            own.children
                .iter()
                .rev()
                .map(|&child| Some((child, depth + 1))),
        );
    }
    text + if has_one_root { "" } else { "]" } + "\n\\end{forest}\n"
}

/// Not `verbatim`, which a grammar could end by naming it.
fn listing(code: &str) -> String {
    let line = |line: &str| {
        let text = line.replace(['│', '├', '└', '─'], " ");
        format!(
            "\\mbox{{}}{}{}\\par\n",
            "~".repeat(text.len() - text.trim_start().len()),
            escape(text.trim_start())
        )
    };
    format!(
        "{{\\ttfamily\\small\\parskip=0pt\n{}}}\n",
        code.lines().map(line).collect::<String>()
    )
}

fn inline(text: &Rich) -> String {
    let piece = |piece: &crate::language::Piece| match (piece.style, escape(&piece.text)) {
        (_, text) if piece.is_marked => format!("\\underline{{\\texttt{{{text}}}}}"),
        (Style::Prose | Style::Relation(_) | Style::Dot, text) => text,
        (Style::Strong, text) => format!("\\textbf{{{text}}}"),
        (_, text) => format!("\\texttt{{{text}}}"),
    };
    text.0.iter().map(piece).collect()
}

fn escape(text: &str) -> String {
    let spelled = |character: char| match (character, command(character)) {
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{character}"),
        (_, command) => command.map_or(character.to_string(), String::from),
    };
    visible(text).chars().map(spelled).collect()
}

fn command(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '|' => "\\textbar{}",
        '"' => "\\textquotedbl{}",
        '\'' => "\\textquotesingle{}",
        '`' => "\\textasciigrave{}",
        // Braces keep these from being read as options of `\\`, or joined into dashes or quotes.
        '[' => "{[}",
        ']' => "{]}",
        '*' => "{*}",
        '-' => "-{}",
        ',' => ",{}",
        'ε' => "$\\varepsilon$",
        '→' => "$\\to$",
        '⇒' => "$\\Rightarrow$",
        '⋖' => "$\\lessdot$",
        '≐' => "$\\doteq$",
        '⋗' => "$\\gtrdot$",
        '•' => "$\\bullet$",
        '∅' => "$\\varnothing$",
        '⊣' => "$\\dashv$",
        '…' => "\\dots{}",
        '–' => "\\textendash{}",
        '¹' => "\\textsuperscript{1}",
        '⁵' => "\\textsuperscript{5}",
        'ⁿ' => "\\textsuperscript{n}",
        // TeX's own fonts lack these in text, and would leave them out without an error.
        '≤' => "$\\leq$",
        '≥' => "$\\geq$",
        '≠' => "$\\neq$",
        '≔' => "$\\mathrel{:=}$",
        '∧' => "$\\wedge$",
        '∨' => "$\\vee$",
        '¬' => "$\\neg$",
        '×' => "$\\times$",
        '÷' => "$\\div$",
        '↑' => "$\\uparrow$",
        '←' => "$\\leftarrow$",
        '∈' => "$\\in$",
        '∞' => "$\\infty$",
        'α' => "$\\alpha$",
        'β' => "$\\beta$",
        'γ' => "$\\gamma$",
        'λ' => "$\\lambda$",
        _ => return None,
    })
}
