//! Does what the arguments ask, as far as the input allows.

use super::arguments::{Arguments, Format};
use super::comparing::{Finding, GrammarFile};
use super::files;
use crate::analysis;
use crate::analysis::{AnyRewritten, Explanation, Study, Work};
use crate::compare::Side;
use crate::export::{Exported, Material};
use crate::grammar::Grammar;
use crate::language::{Label, Rich};
use crate::notation::{Guess, Reading, Topic};
use crate::practice::writing::{Marking, Standing, mark};
use crate::report::Played;
use crate::report::format::railroad;
use crate::report::supplement::PrefixCheck;
use std::path::Path;
use std::sync::Arc;

/// All that came of one call.
#[derive(Default)]
pub struct Outcome {
    /// The texts and the grammar as they were read, which the diagnostics speak of.
    pub work: Work,
    pub written: Option<Grammar>,
    pub grammar_reading: Reading,
    pub input_reading: Reading,
    pub reference: Option<GrammarFile>,
    pub marking: Option<Marking>,
    pub rewrites: Vec<AnyRewritten>,
    /// There is material unless the input is unusable.
    pub material: Option<Material>,
    pub exported: Option<Exported>,
    pub prefix: Option<PrefixCheck>,
    /// An error that has no place in either text.
    pub error: Option<Rich>,
}

impl Outcome {
    /// Reads, rewrites, builds, parses and exports, up to the first error.
    pub fn of(arguments: &Arguments) -> Self {
        let mut outcome = Self::default();
        outcome.error = outcome.analyse(arguments).err();
        outcome
    }

    /// 0 if done or accepted, 1 if a sentence is rejected or the grammar is not as the reference
    /// demands, 2 if the input is unusable.
    pub fn status(&self) -> u8 {
        self.material.as_ref().map_or(2, |material| {
            let is_rejected = |played: &Played| !played.run.parse.is_accepted();
            u8::from(self.is_wrong() || material.runs.iter().any(is_rejected))
        })
    }

    pub fn is_wrong(&self) -> bool {
        self.marking.as_ref().map(Marking::standing) == Some(Standing::Wrong)
    }

    /// What `--compare` found.
    pub fn finding(&self) -> Option<Finding<'_>> {
        let material = self.material.as_ref()?;
        let sides = [
            &material.study.grammar,
            self.reference.as_ref()?.grammar.as_ref()?,
        ];
        Some(Finding::new(
            self.marking.as_ref()?,
            material.language,
            sides,
        ))
    }

    fn analyse(&mut self, arguments: &Arguments) -> Result<(), Rich> {
        let language = arguments.lang;
        let has_sentence = self.read(arguments)?;
        let Some(mut grammar) = self.written.clone() else {
            return Ok(());
        };
        let mut work = self.work.clone();
        for &transform in &arguments.transform {
            let (result, done) = AnyRewritten::of(transform, &grammar, &arguments.order)
                .map_err(|refusal| language.refusal(refusal))?;
            grammar = result;
            work.grammar.clone_from(&done.rewritten.after);
            work.choices.retain(|topic, _| !topic.is_about_notation());
            self.rewrites.push(done);
        }
        work.choices
            .insert(Topic::End, grammar.name(grammar.end()).to_owned());

        if let Some(file) = &self.reference {
            let Some(reference) = &file.grammar else {
                return Ok(());
            };
            self.marking = Some(mark(&grammar, reference, arguments.goal));
        }

        let mut study = Study::new(grammar, arguments.studied_method(), &mut |_| {});
        study
            .built
            .as_ref()
            .map_err(|&limit| language.limit(limit))?;
        if arguments.merged_names {
            study
                .use_merged_names()
                .map_err(|limit| language.limit(limit))?;
        }
        let study = Arc::new(study);
        if let Some(prefix) = &arguments.prefix {
            self.prefix = Some(PrefixCheck::new(&study, prefix, language)?);
        }
        let mut runs = Vec::new();
        if has_sentence {
            let about_the_file = std::mem::take(&mut self.input_reading.diagnostics);
            (runs, self.input_reading) = Played::all(&study, &work);
            self.input_reading.diagnostics.extend(about_the_file);
        }
        if let Some(given) = runs.first().and_then(tree_number)
            && given < arguments.tree
        {
            return Err(language.no_such_tree(arguments.tree, given));
        }
        if !self.input_reading.has_error() {
            let explanation = arguments.explain.then(|| Explanation::of(&study)).flatten();
            let material = Material {
                work,
                language,
                study,
                runs,
                rewrites: Vec::new(),
                explanation,
                gives_reasons: arguments.explain,
                site: arguments.site.clone(),
            };
            self.exported = match (arguments.export(), arguments.supplement()) {
                (Some((_, format)), Some(supplement)) => {
                    let prefix = arguments.prefix.as_deref().unwrap_or_default();
                    let sheet = supplement.work_out(&material.study, prefix, language)?;
                    Some(sheet.export(format, language)?)
                }
                (Some((part, format)), None) => Some(material.export_with(
                    &self.rewrites,
                    part,
                    format,
                    &arguments.setting(),
                )?),
                (None, _) => None,
            };
            if arguments.format == Format::Diagrams {
                let (grammar, rule) = (&material.study.grammar, arguments.rule.as_deref());
                self.exported = Some(Exported {
                    text: railroad::diagrams(grammar, rule, language)?,
                    warnings: Vec::new(),
                });
            }
            self.material = Some(material);
        }
        Ok(())
    }

    /// Says whether there is a sentence.
    fn read(&mut self, arguments: &Arguments) -> Result<bool, Rich> {
        let language = arguments.lang;
        let read = |path: &Path| files::read_as_told(path, arguments);
        let paths = [&arguments.input_file, &arguments.compare];
        let paths = paths.into_iter().flatten().chain([&arguments.grammar_file]);
        if paths.filter(|&path| path == Path::new("-")).count() > 1 {
            return Err(language.label(Label::OneStandardInput).into());
        }
        let files::File {
            text,
            encoding,
            doubt,
        } = read(&arguments.grammar_file)?;
        let input_file = arguments.input_file.as_deref().map(read).transpose()?;
        self.input_reading
            .diagnostics
            .extend(input_file.as_ref().and_then(|file| file.doubt.clone()));
        let input = input_file.map(|file| file.text).or(arguments.input.clone());
        if arguments.format == Format::Verdict && input.is_none() && arguments.compare.is_none() {
            return Err(language.label(Label::VerdictNeedsSentence).into());
        }
        self.work = arguments.work(&text, input.as_deref().unwrap_or_default());
        self.work.choose_tree(arguments.tree);
        (self.written, self.grammar_reading) =
            analysis::read_grammar(&self.work, language.usual_end());
        self.grammar_reading.guesses.insert(
            0,
            Guess {
                topic: Topic::Encoding,
                value: encoding.to_owned(),
                options: Vec::new(),
            },
        );
        self.grammar_reading.diagnostics.extend(doubt);
        if let Some(path) = &arguments.compare {
            self.reference = Some(GrammarFile::read(path, Side::Reference, arguments)?);
        }
        Ok(input.is_some())
    }
}

/// Which tree a run gives, from 1, if its method finds them all.
fn tree_number(played: &Played) -> Option<usize> {
    let trace = played.trace();
    trace.tree_count()?;
    Some(trace.charted.as_ref()?.tree_number + 1)
}
