//! Removes the LaTeX, Markdown and HTML that comes along with a paste.

use super::letters::{Letter, Line, find, is_name_letter, last_value, run, span, starts_with, text, trim, value_at};

/// LaTeX commands that stand for a character.
const COMMANDS: [(&str, char); 20] = [
    ("to rightarrow longrightarrow Rightarrow Longrightarrow mapsto rarr", '→'),
    ("mid vert", '|'),
    ("epsilon varepsilon", 'ε'),
    ("lambda", 'λ'),
    ("quad qquad space", ' '),
    ("langle lt", '<'),
    ("rangle gt", '>'),
    ("lbrace", '{'),
    ("rbrace", '}'),
    ("ast", '*'),
    ("times", '×'),
    ("uparrow", '↑'),
    ("dots ldots cdots", '…'),
    ("prime", '\''),
    ("cdot", '·'),
    ("land wedge", '∧'),
    ("lor vee", '∨'),
    ("neg lnot", '¬'),
    ("le leq", '≤'),
    ("ge geq", '≥'),
];

const ESCAPES: [(&str, &str); 13] = [
    ("&gt;", ">"),
    ("&lt;", "<"),
    ("&amp;", "&"),
    ("&nbsp;", " "),
    ("&rarr;", "→"),
    ("&epsilon;", "ε"),
    ("\\*", "*"),
    ("\\|", "|"),
    ("\\_", "_"),
    ("\\<", "<"),
    ("\\>", ">"),
    ("<br>", ""),
    ("<br/>", ""),
];

pub fn remove(lines: Vec<Line>) -> Vec<Line> {
    let mut result = Vec::with_capacity(lines.len());
    let mut in_environment = false;
    for line in lines {
        let trimmed = trim(&line);
        if starts_with(trimmed, "```") && run(trimmed, |value| value == '`' || value.is_alphanumeric()) == trimmed.len()
        {
            result.push(Line::new());
            continue;
        }
        in_environment |= find(&line, "\\begin{").is_some();
        let ends_environment = find(&line, "\\end{").is_some();
        if in_environment || is_latex(trimmed) {
            result.extend(latex_rows(&line));
        } else {
            result.push(without_markdown(&line));
        }
        in_environment &= !ends_environment;
    }
    result
}

fn command_name(rest: &[Letter]) -> String {
    text(&rest[1..=run(&rest[1..], |value| value.is_ascii_alphabetic())])
}

fn command_value(name: &str) -> Option<char> {
    COMMANDS.iter().find(|(names, _)| names.split(' ').any(|known| known == name)).map(|&(_, value)| value)
}

fn is_latex(line: &[Letter]) -> bool {
    let has_command = |at: usize| line[at].value == '\\' && command_value(&command_name(&line[at..])).is_some();
    (line.len() > 1 && line[0].value == '$' && last_value(line) == '$') || (0..line.len()).any(has_command)
}

fn latex_rows(line: &[Letter]) -> Vec<Line> {
    // A single dollar is the end marker, not the start of a formula.
    let has_formula = line.iter().filter(|letter| letter.value == '$').count() > 1;
    let (mut rows, mut row) = (Vec::new(), Line::new());
    // For each open brace, whether it groups an argument and so is dropped.
    let mut braces = Vec::new();
    let mut at = 0;
    while at < line.len() {
        let (rest, next) = (&line[at..], value_at(line, at + 1));
        let (length, value) = match rest[0].value {
            '\\' if next == '\\' => {
                rows.push(std::mem::take(&mut row));
                (2, None)
            }
            '\\' if next.is_ascii_alphabetic() => {
                let name = command_name(rest);
                let length = name.len() + 1;
                let has_argument = value_at(rest, length) == '{';
                match command_value(&name) {
                    Some(value) => (length, Some(value)),
                    None if name == "begin" || name == "end" => (environment_length(rest, length), None),
                    None if has_argument => {
                        braces.push(true);
                        (length + 1, None)
                    }
                    None if name == "left" || name == "right" => (length, None),
                    None => (1, Some('\\')),
                }
            }
            '\\' if " ,;:![]\n".contains(next) => (2.min(rest.len()), Some(' ')),
            '\\' => (2, Some(next)),
            '^' | '_' if next == '{' => {
                braces.push(true);
                (2, None)
            }
            '^' if next == '\'' || starts_with(rest, "^\\prime") => (1, None),
            '_' if next.is_ascii_digit() => (1, None),
            '{' => {
                braces.push(false);
                (1, Some('{'))
            }
            '}' if braces.pop() == Some(true) => (1, None),
            '$' if has_formula => (1, None),
            '&' | '~' => (1, Some(' ')),
            other => (1, Some(other)),
        };
        row.extend(value.map(|value| Letter { value, span: span(&rest[..length]) }));
        at += length;
    }
    rows.push(row);
    rows.retain(|row| !trim(row).is_empty());
    rows
}

/// Takes in the arguments, as in `\begin{array}{rcl}`.
fn environment_length(rest: &[Letter], mut length: usize) -> usize {
    while value_at(rest, length) == '{' {
        length = (length + run(&rest[length..], |value| value != '}') + 1).min(rest.len());
    }
    length
}

fn without_markdown(line: &[Letter]) -> Line {
    let follows_name = |at: usize| at > 0 && is_name_letter(line[at - 1].value);
    // A backtick that follows a name is a prime.
    let has_code = find(line, "`").is_some_and(|at| !follows_name(at));
    let before_bold = run(line, |value| " ->.)(".contains(value) || value.is_ascii_digit());
    let has_bold = starts_with(&line[before_bold..], "**")
        || (find(line, " **").is_some_and(|at| is_name_letter(value_at(line, at + 3)))
            && (1..line.len()).any(|at| starts_with(&line[at..], "**") && follows_name(at)));
    let mut result = Line::with_capacity(line.len());
    let mut at = 0;
    while at < line.len() {
        let rest = &line[at..];
        let escape = || ESCAPES.iter().find(|(written, _)| starts_with(rest, written));
        let (length, value) = match rest[0].value {
            '`' => (1, (!has_code).then_some('\'')),
            '*' if has_bold && starts_with(rest, "**") => (2, None),
            other => escape().map_or((1, Some(other)), |(written, meant)| (written.len(), meant.chars().next())),
        };
        result.extend(value.map(|value| Letter { value, span: span(&rest[..length]) }));
        at += length;
    }
    result
}
