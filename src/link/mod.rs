//! Share links: the work as the fragment of a URL. `docs/links.md` describes the format, which
//! never breaks.

mod reference;
mod setting;
mod wording;

pub use reference::{Activity, Reference};
pub use setting::{Setting, TreeForm, View};

use crate::analysis::{History, Pick, Work};
use crate::explain::construction::Subject;
use crate::limits::Limit;
use crate::method::Method;
use crate::notation::Topic;
use crate::notation::encoding::normalise;
use crate::practice::{Exercise, ExerciseKind};
use base64::Engine;
use base64::engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD};
use miniz_oxide::inflate::stream;
use miniz_oxide::{DataFormat, MZError, MZFlush, MZStatus};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Chat programs cut or restyle links at brackets, quotes, stars, tildes and a final full stop.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');

/// Why a link cannot be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkError {
    Damaged,
    TooLarge,
}

/// All that a link holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Link {
    pub work: Work,
    pub setting: Setting,
}

impl From<Work> for Link {
    fn from(work: Work) -> Self {
        let setting = Setting::default();
        Self { work, setting }
    }
}

impl Link {
    /// As [`decode`], with the setting.
    pub fn decode(fragment: &str) -> Result<Option<Self>, LinkError> {
        let fragment = fragment.trim_start_matches('#');
        let deflated = fragment.split('&').find_map(|part| part.strip_prefix("z="));
        let plain = match deflated {
            // Keys beside `z` come later, so they win.
            Some(deflated) => format!("{}&{fragment}", inflate(deflated)?),
            None => fragment.to_owned(),
        };
        let (mut work, has_text) = decode_plain(&plain)?;
        let reference = Reference::read(&plain, &mut work)?;
        if !has_text && reference.is_none() {
            return deflated.map_or(Ok(None), |_| Err(LinkError::Damaged));
        }
        let setting = Setting {
            reference,
            ..Setting::read(&plain, &work)?
        };
        Ok(Some(Self { work, setting }))
    }

    /// As [`encode`], with the setting. The history is left out where it alone would make the link
    /// too large.
    pub fn encode(&self) -> String {
        let with = |setting: &Setting| {
            [vec![encode(&self.work)], setting.keys(&self.work)]
                .concat()
                .join("&")
        };
        let whole = with(&self.setting);
        if Limit::LinkBytes.check(whole.len()).is_ok() {
            return whole;
        }
        let history = History::default();
        with(&Setting {
            history,
            ..self.setting.clone()
        })
    }

    /// As [`encode_quickly`], with the setting. A hidden reference is not to be read off the address
    /// bar, so a link with one is always deflated.
    pub fn encode_quickly(&self) -> Option<String> {
        let plain = within_limit(self.encode())?;
        Some(match self.has_secret() {
            true => deflate(&plain),
            false => plain,
        })
    }

    /// As [`encode_short`], with the setting.
    pub fn encode_short(&self) -> Option<String> {
        match self.has_secret() {
            true => self.encode_quickly(),
            false => self.encode_quickly().map(shorten),
        }
    }

    fn has_secret(&self) -> bool {
        (self.setting.reference.as_ref()).is_some_and(Reference::is_secret)
    }

    /// As [`import`], with the setting of a link of ours.
    pub fn import(text: &str) -> Option<Self> {
        let work = import(text)?;
        let mut setting = Self::in_address(text).map_or_else(Setting::default, |own| own.setting);
        // A frame's link is opened in the page that it is pasted into.
        setting.is_embedded = false;
        Some(Self { work, setting })
    }

    /// Nothing if the address is no link of ours.
    pub(crate) fn in_address(address: &str) -> Option<Self> {
        let (_, fragment) = address.trim().split_once('#')?;
        Self::decode(fragment).ok()?
    }
}

/// The fragment without its `#`, readable and editable by hand.
pub fn encode(work: &Work) -> String {
    let mut parts = vec![
        format!("grammar={}", escape(&work.grammar)),
        format!("input={}", escape(&work.input)),
    ];
    parts.push(format!("method={}", work.method.key()));
    let topics = Topic::ABOUT_GRAMMAR.iter().chain(&Topic::OF_SENTENCE);
    parts.extend(topics.filter_map(|topic| {
        Some(format!(
            "{}={}",
            topic.key(),
            escape(work.choices.get(topic)?)
        ))
    }));
    parts.extend(
        work.patterns
            .iter()
            .map(|(name, pattern)| format!("token={}:{}", escape(name), escape(pattern))),
    );
    parts.extend(work.picks.iter().map(|pick| {
        format!(
            "pick={}:{}:{}",
            escape(&pick.row),
            escape(&pick.column),
            escape(&pick.entry)
        )
    }));
    parts.extend(work.recovers.then(|| "recover=yes".to_owned()));
    parts.extend(work.shows_skeleton.then(|| "skeleton=yes".to_owned()));
    parts.extend(
        work.building
            .map(|subject| format!("build={}", subject.key())),
    );
    if let Some(exercise) = &work.practice {
        parts.push(format!("practice={}", exercise.kind.key()));
        parts.extend((exercise.state > 0).then(|| format!("state={}", exercise.state)));
        parts.extend(
            exercise
                .answers
                .iter()
                .map(|(key, text)| format!("answer={}:{}", escape(key), escape(text))),
        );
        parts.extend(exercise.is_checked.then(|| "checked=yes".to_owned()));
    }
    parts.extend((work.line > 0).then(|| format!("line={}", work.line + 1)));
    parts.extend(work.step.map(|step| format!("step={step}")));
    parts.join("&")
}

/// The plain fragment, for the address bar while the user types. Nothing if the work is too large
/// for a link.
pub fn encode_quickly(work: &Work) -> Option<String> {
    within_limit(encode(work))
}

fn within_limit(plain: String) -> Option<String> {
    Limit::LinkBytes.check(plain.len()).is_ok().then_some(plain)
}

/// The fragment to share: deflated where that is much shorter. Nothing if the work is too large for
/// a link.
pub fn encode_short(work: &Work) -> Option<String> {
    encode_quickly(work).map(shorten)
}

fn shorten(plain: String) -> String {
    const SHORT_ENOUGH: usize = 500;
    if plain.len() <= SHORT_ENOUGH {
        return plain;
    }
    let deflated = deflate(&plain);
    if deflated.len() * 3 < plain.len() * 2 {
        deflated
    } else {
        plain
    }
}

fn deflate(plain: &str) -> String {
    let bytes = miniz_oxide::deflate::compress_to_vec(plain.as_bytes(), 9);
    format!("z={}", URL_SAFE_NO_PAD.encode(bytes))
}

/// A page's address with a fragment. Only a web address is kept, and only in characters that need
/// no escaping.
pub fn address(site: &str, fragment: &str) -> String {
    const UNSAFE: &AsciiSet = &percent_encoding::CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'<')
        .add(b'>')
        .add(b'\\')
        .add(b'{')
        .add(b'}')
        .add(b'^')
        .add(b'`')
        .add(b'$');
    let site = site
        .split('#')
        .next()
        .filter(|site| site.starts_with("http://") || site.starts_with("https://"));
    format!(
        "{}#{fragment}",
        utf8_percent_encode(site.unwrap_or_default(), UNSAFE)
    )
}

/// The work behind a link that was given as the grammar: one of ours, or Grammophone's, which has
/// `?s=` and base64.
pub fn import(text: &str) -> Option<Work> {
    let text = Some(text.trim()).filter(|text| !text.contains('\n'))?;
    let (site, rest) = text
        .split_once(['?', '#'])
        .filter(|(site, _)| !site.contains(' ') && (site.is_empty() || site.contains('/')))?;
    if let Some(work) = text[site.len()..]
        .split_once('#')
        .and_then(|(_, fragment)| decode(fragment).ok()?)
    {
        return Some(work);
    }
    let encoded = rest
        .split(['&', '#'])
        .find_map(|part| part.strip_prefix("s="))?;
    let bytes = STANDARD_NO_PAD
        .decode(
            unescape(encoded)
                .ok()?
                .replace(' ', "+")
                .trim_end_matches('='),
        )
        .ok()?;
    let grammar = String::from_utf8(bytes)
        .unwrap_or_else(|error| error.into_bytes().into_iter().map(char::from).collect());
    // In Grammophone's notation a word is a symbol, and only an empty alternative is empty.
    let choices = [
        (Topic::Style, "spaced".into()),
        (Topic::Epsilon, "none".into()),
    ]
    .into();
    Some(Work {
        choices,
        ..Work::new(&normalise(&grammar), "", Method::default())
    })
    .filter(|work| !work.grammar.is_empty())
}

/// Nothing for a fragment that holds no work.
pub fn decode(fragment: &str) -> Result<Option<Work>, LinkError> {
    Ok(Link::decode(fragment)?.map(|link| link.work))
}

/// The work, and whether one of its two texts was given.
fn decode_plain(fragment: &str) -> Result<(Work, bool), LinkError> {
    let mut work = Work::default();
    let mut has_text = false;
    let mut kind = None;
    let mut exercise = Exercise::new(ExerciseKind::Sets);
    for (key, value) in fragment.split('&').filter_map(|part| part.split_once('=')) {
        has_text |= key == "grammar" || key == "input";
        let fields = || {
            value
                .split(':')
                .map(unescape)
                .collect::<Result<Vec<_>, _>>()
        };
        match key {
            "grammar" => work.grammar = normalise(&unescape(value)?),
            "input" => work.input = normalise(&unescape(value)?),
            "method" => work.method = Method::from_key(&value.to_lowercase()).unwrap_or_default(),
            "recover" => work.recovers = value == "yes",
            "skeleton" => work.shows_skeleton = value == "yes",
            "build" => {
                work.building = Subject::ALL
                    .into_iter()
                    .find(|subject| subject.key() == value)
            }
            "step" => work.step = value.parse().ok(),
            "line" => {
                work.line = value
                    .parse()
                    .map_or(0, |line: usize| line.saturating_sub(1))
            }
            "practice" => {
                kind = ExerciseKind::ALL
                    .into_iter()
                    .find(|kind| kind.key() == value)
            }
            "state" => exercise.state = value.parse().unwrap_or(0),
            "checked" => exercise.is_checked = value == "yes",
            "token" | "answer" => {
                if let Some((name, text)) = value.split_once(':') {
                    if key == "token" {
                        &mut work.patterns
                    } else {
                        &mut exercise.answers
                    }
                    .insert(unescape(name)?, unescape(text)?);
                }
            }
            "pick" => work.picks.extend(
                <[_; 3]>::try_from(fields()?).map(|[row, column, entry]| Pick {
                    row,
                    column,
                    entry,
                }),
            ),
            _ => {
                if let Some(&topic) = Topic::ABOUT_GRAMMAR
                    .iter()
                    .chain(&Topic::OF_SENTENCE)
                    .find(|topic| topic.key() == key)
                {
                    work.choices.insert(topic, unescape(value)?);
                }
            }
        }
    }
    if let Some(kind) = kind {
        work.method = kind.method_for(work.method);
    }
    // A skeleton has no productions to name.
    work.shows_skeleton &= kind.is_none();
    work.practice = kind.map(|kind| Exercise { kind, ..exercise });
    Ok((work, has_text))
}

fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

fn unescape(text: &str) -> Result<String, LinkError> {
    // In a link written by hand a lone `%` is itself, but in one that escapes others it marks a
    // cut.
    let is_cut = text.rsplit_once('%').is_some_and(|(before, after)| {
        after.len() < 2
            && after.bytes().all(|byte| byte.is_ascii_hexdigit())
            && before.contains("%3E")
    });
    let decoded = percent_decode_str(text)
        .decode_utf8()
        .ok()
        .filter(|_| !is_cut);
    decoded.map(String::from).ok_or(LinkError::Damaged)
}

/// Takes raw deflate, which we write, and zlib, which many libraries mean by "deflate".
fn inflate(text: &str) -> Result<String, LinkError> {
    let bytes = URL_SAFE_NO_PAD
        .decode(unescape(text)?.trim_end_matches('='))
        .map_err(|_| LinkError::Damaged)?;
    let mut output = vec![0; Limit::LinkBytes.most() + 1];
    let mut attempt = |format| {
        let result = stream::inflate(
            &mut stream::InflateState::new_boxed(format),
            &bytes,
            &mut output,
            MZFlush::Finish,
        );
        match result.status {
            Ok(_) | Err(MZError::Buf) if result.bytes_written == output.len() => {
                Err(LinkError::TooLarge)
            }
            Ok(MZStatus::StreamEnd) => String::from_utf8(output[..result.bytes_written].to_vec())
                .map_err(|_| LinkError::Damaged),
            _ => Err(LinkError::Damaged),
        }
    };
    match attempt(DataFormat::Raw) {
        Err(LinkError::Damaged) => attempt(DataFormat::Zlib),
        result => result,
    }
}
