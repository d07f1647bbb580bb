//! Compact or spaced: is `TE'` two symbols, or `id` one?

use super::letters::{self, Letter, QUOTED, is_ideograph, is_name_letter, span, text, trim, values};
use super::{Problem, Topic, diagnostic::excerpt, reading::Reader, rules::RawRule, trie::Trie};

/// Words that stay whole in compact text.
const KNOWN_WORDS: &str = "id ident identifier num number digit letter int integer real float char bool boolean void \
    string const var if then else fi while do for begin end repeat until return read write print call procedure \
    true false and or not div mod odd relop addop mulop rop op other eof array null nil epsilon eps lambda empty";

pub fn known_words<'a>(declared: impl Iterator<Item = &'a String>) -> Trie<()> {
    let mut words = Trie::default();
    for word in KNOWN_WORDS.split_whitespace() {
        words.insert(word.chars(), ());
        words.insert(word.to_ascii_uppercase().chars(), ());
        words.insert(word[..1].to_ascii_uppercase().chars().chain(word[1..].chars()), ());
    }
    declared.for_each(|word| words.insert(word.chars(), ()));
    words
}

pub fn is_compact(reader: &mut Reader, rules: &[RawRule], heads: &Trie<()>, known: &Trie<()>) -> bool {
    let is_short =
        |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() == 1 && !name.chars().any(is_ideograph);
    let short_heads = rules.iter().filter(|rule| is_short(&rule.head.name)).count();
    let (mut glued, mut spaced) = (0, 0);
    let mut unknown_word = None;
    for alternative in rules.iter().flat_map(|rule| rule.body.split(|letter| letter.value == '|')).map(trim) {
        let names = || {
            let runs = alternative.split(|letter| !is_name_letter(letter.value) && letter.value != '\'');
            runs.filter(|name| name.len() > 1 && !is_whole(name, heads) && !is_whole(name, known))
        };
        let has_blank = values(alternative).any(|value| value == ' ');
        let has_head = |name: &[Letter]| (0..name.len()).any(|at| heads.longest(values(&name[at..])).is_some());
        if has_blank {
            let is_glued = names().any(|name| splits_into_heads(name, heads) || is_glued_pair(name, heads));
            *if is_glued { &mut glued } else { &mut spaced } += 1;
        } else if values(alternative).any(|value| value == QUOTED) {
            continue;
        } else if !is_whole(alternative, heads) && has_head(alternative) && !is_shouted(alternative, heads) {
            glued += 1;
        } else {
            unknown_word = unknown_word.or(names().next());
        }
    }
    let guess = short_heads * 2 > rules.len() && (glued > spaced || spaced == 0 || (glued == spaced && glued > 0));
    let has_blanks_at_arrow = rules.iter().any(|rule| rule.head.span.end < rule.arrow.start);
    let is_compact =
        reader.decide(Topic::Style, if guess { "compact" } else { "spaced" }, &["compact", "spaced"]) == "compact";
    if let Some(word) =
        unknown_word.filter(|word| is_compact && ((glued == 0 && has_blanks_at_arrow) || word.len() > 4))
    {
        reader.doubt(Topic::Style, span(word), Problem::GuessedCompact(excerpt(&text(word))));
    }
    is_compact
}

fn is_whole(name: &[Letter], names: &Trie<()>) -> bool {
    names.longest(values(name)).is_some_and(|(length, ())| length == name.len())
}

pub fn splits_into_heads(name: &[Letter], heads: &Trie<()>) -> bool {
    heads.split(&values(name).collect::<Vec<_>>()).is_some()
}

/// Like `aB`: a small letter and then only heads.
fn is_glued_pair(name: &[Letter], heads: &Trie<()>) -> bool {
    name[0].value.is_lowercase() && name[1].value.is_uppercase() && splits_into_heads(&name[1..], heads)
}

/// A token name in capitals such as `DIGIT`, of which only some letters are heads.
fn is_shouted(name: &[Letter], heads: &Trie<()>) -> bool {
    let strangers = (0..name.len()).filter(|&at| heads.longest(values(&name[at..])).is_none()).count();
    letters::run(name, |value| value.is_uppercase() || value == '_') == name.len() && strangers > 1
}
