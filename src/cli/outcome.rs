//! Does what the arguments ask, as far as the input allows.

use super::arguments::{Arguments, Format};
use super::files;
use crate::analysis::{self, Rewritten, Runner, Study, Work};
use crate::language::{Label, Rich};
use crate::notation::{Guess, Reading, Topic, sentence};
use crate::report::{Explanation, Played};
use crate::{grammar::Grammar, transform::Transform};
use std::path::Path;
use std::sync::Arc;

#[derive(Default)]
pub struct Outcome {
    pub work: Work,
    pub grammar_reading: Reading,
    pub input_reading: Reading,
    /// The grammar as it was read, which its diagnostics speak of.
    pub written: Option<Grammar>,
    pub rewrites: Vec<(Transform, Rewritten)>,
    pub study: Option<Arc<Study>>,
    pub explanation: Option<Explanation>,
    pub runs: Vec<Played>,
    /// An error that has no place in either text.
    pub error: Option<Rich>,
}

impl Outcome {
    pub fn of(arguments: &Arguments) -> Self {
        let mut outcome = Self::default();
        outcome.error = outcome.analyse(arguments).err();
        outcome
    }

    pub fn is_unusable(&self) -> bool {
        self.error.is_some() || self.grammar_reading.has_error() || self.input_reading.has_error()
    }

    pub fn status(&self) -> u8 {
        if self.is_unusable() { 2 } else { u8::from(self.runs.iter().any(|played| !played.run.parse.is_accepted())) }
    }

    fn analyse(&mut self, arguments: &Arguments) -> Result<(), Rich> {
        let language = arguments.lang;
        let read = |path: &Path| {
            let unreadable =
                |error: std::io::Error| language.unreadable_file(&path.to_string_lossy(), &error.to_string());
            files::read(path, arguments.encoding.as_deref()).map_err(unreadable)
        };
        if arguments.grammar_file == Path::new("-") && arguments.input_file.as_deref() == Some(Path::new("-")) {
            return Err(language.label(Label::OneStandardInput).into());
        }
        let (text, encoding) = read(&arguments.grammar_file)?;
        let input =
            arguments.input_file.as_deref().map(read).transpose()?.map(|(text, _)| text).or(arguments.input.clone());
        if arguments.format == Format::Verdict && input.is_none() {
            return Err(language.label(Label::VerdictNeedsSentence).into());
        }
        self.work = arguments.work(&text, input.as_deref().unwrap_or_default());
        (self.written, self.grammar_reading) = analysis::read_grammar(&self.work, language.usual_end());
        self.grammar_reading
            .guesses
            .insert(0, Guess { topic: Topic::Encoding, value: encoding.to_owned(), options: Vec::new() });
        let Some(mut grammar) = self.written.clone() else { return Ok(()) };
        for &transform in &arguments.transform {
            let rewrite = transform.apply(&grammar, &arguments.order).map_err(|refusal| language.refusal(refusal))?;
            let original = std::mem::replace(&mut grammar, rewrite.grammar.clone());
            self.rewrites.push((
                transform,
                Rewritten::new(&original, transform, rewrite).map_err(|refusal| language.refusal(refusal))?,
            ));
        }

        let study = Arc::new(Study::new(grammar, arguments.method, &mut |_| {}));
        self.study = Some(study.clone());
        study.built.as_ref().map_err(|&limit| language.limit(limit))?;
        self.explanation = arguments.explain.then(|| Explanation::of(&study)).flatten();
        if input.is_some() {
            let (sentences, reading) =
                sentence::read(&study.grammar, &self.work.input, &self.work.choices, &self.work.patterns);
            let (mut runner, text) = (Runner::new(&study, &self.work), Arc::<str>::from(self.work.input.as_str()));
            let play =
                |sentence| Played { study: study.clone(), run: Arc::new(runner.run(sentence)), text: text.clone() };
            (self.runs, self.input_reading) = (sentences.into_iter().map(play).collect(), reading);
        }
        Ok(())
    }
}
