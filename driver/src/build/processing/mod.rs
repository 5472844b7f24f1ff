//! Running annotation processors ahead of the native engine.
//!
//! javac runs them under `-proc:only`, on the [outlines](outline) of the files in a [scope]. What they generate is then
//! compiled like any other source. This step has a [record] of its own, and so need not be repeated after an error in a body.

mod outline;
mod outputs;
mod record;
mod run;
mod scope;
mod warnings;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use bromo_project::{Problem, SourceSet, SourceText};
use bromo_syntax::Parse;
pub(super) use outline::Outline;
pub(super) use outputs::{Staging, files_under};
pub(super) use record::Record;
use run::Run;
use scope::{Scope, Sources};

use super::changes::Changes;
use super::ledger::Ledger;
use super::packed::Packed;
use super::settings::Settings;
use super::upstream::Upstream;
use super::{Progress, Report, javac_verdict};
use crate::javac::Javac;
use crate::source::language_level;

pub(super) struct Processing<'a> {
    pub(super) set: &'a SourceSet,
    pub(super) settings: &'a Settings,
    pub(super) record: &'a mut Record,
    pub(super) javac: &'a mut Javac,
    pub(super) report: &'a mut Report,
    pub(super) progress: &'a mut (dyn FnMut(Progress) + Send),
}

pub(super) enum Outcome {
    /// The record's outputs are those of the sources as they are now.
    Current,
    /// The report has the errors.
    Failed,
    /// The processors must run, and these files have syntax errors.
    Unparsed(BTreeSet<PathBuf>),
    /// For this reason, they must run as a part of a compilation by javac.
    NeedsJavac(String),
}

impl Processing<'_> {
    pub(super) fn run(
        mut self,
        ledger: &Ledger,
        changes: &Changes,
        upstream: &Upstream<'_>,
    ) -> Result<Outcome, Problem> {
        if let Some(reason) = &self.record.need_for_javac {
            return Ok(Outcome::NeedsJavac(reason.clone()));
        }
        let (mut own, mut unparsed) = (BTreeMap::new(), BTreeSet::new());
        for file in self.set.files.iter().filter(|file| !changes.deleted.contains(file)) {
            let compiled = ledger.files.get(file).map(|record| &record.version.summary);
            let summary = match changes.dirty.get(file).map(|version| &version.summary) {
                // A body that is half written does not hold up the other files.
                Some(edited) if edited.outline.has_syntax_errors => {
                    unparsed.insert(file.clone());
                    compiled.or(Some(edited))
                }
                edited => edited.or(compiled),
            };
            own.extend(summary.map(|summary| (file.as_path(), summary)));
        }
        let sources = Sources { own, upstream };
        let (digest, is_intact) = (sources.digest(), self.record.has_seen_every_file() && self.record.is_intact());
        let outcome = if is_intact && self.record.digest == Some(digest) {
            Outcome::Current
        } else if !unparsed.is_empty() {
            Outcome::Unparsed(unparsed.clone())
        } else {
            let scope = if is_intact { sources.scope(self.record) } else { sources.whole() };
            self.bring_up_to_date(&sources, scope, digest)?
        };
        if matches!(outcome, Outcome::Current | Outcome::Unparsed(_)) {
            self.report_standing_warnings(&sources, &unparsed);
        }
        Ok(outcome)
    }

    fn bring_up_to_date(&mut self, sources: &Sources<'_>, scope: Scope, digest: u64) -> Result<Outcome, Problem> {
        let mut run = self.run_javac(sources, &scope)?;
        if let Some(reason) = run.need_for_javac {
            return Ok(Outcome::NeedsJavac(reason));
        }
        if !scope.is_whole && run.is_in_doubt(self.record, sources, &scope) {
            return self.bring_up_to_date(sources, sources.whole(), digest);
        }
        self.report.has_run_processors |=
            scope.aggregates || self.record.concerned.iter().any(|file| !sources.own.contains_key(&**file));
        self.report.processed.extend(scope.due.iter().cloned());
        if run.has_errors() {
            self.record.keep_for_editing(&Staging::of(self.set), self.set)?;
            self.record.write(self.set)?;
            let unchanged = self.record.warnings.iter().filter(|(file, _)| !scope.given.contains(*file));
            self.report.standing.extend(unchanged.flat_map(|(file, it)| it.diagnostics(file, self.set)));
            javac_verdict::adjust(&mut run.diagnostics, self.set);
            self.report.standing.extend(
                run.diagnostics
                    .iter()
                    .filter(|it| !it.is_error() && it.path().is_some_and(|file| self.set.contains(file)))
                    .cloned(),
            );
            self.report.diagnostics.append(&mut run.diagnostics);
            return Ok(Outcome::Failed);
        }
        self.report.diagnostics.extend(run.commit(self.record, (sources, &scope), self.set)?);
        (self.record.digest, self.record.declared) = (Some(digest), Packed::new(&sources.declared()));
        self.record.write(self.set)?;
        Ok(Outcome::Current)
    }

    fn run_javac(&mut self, sources: &Sources<'_>, scope: &Scope) -> Result<Run, Problem> {
        if scope.given.is_empty() {
            return Ok(Run::default());
        }
        let (set, files) = (self.set, Vec::from_iter(scope.given.iter().cloned()));
        (self.progress)(Progress { done: 0, total: files.len() });
        let outlines = files.iter().map(|file| Ok(outline::text_for_javac(&parse(file, set)?)));
        let outlines = outlines.collect::<Result<_, Problem>>()?;
        let staging = Staging::empty(set)?;
        let request = self.settings.request_to_process(set, files, outlines);
        let compilation = self.javac.compile(&set.jdk, set.options.encoding, &request, &mut |_| {})?;
        Ok(Run::new(compilation, &staging, (sources, scope), set))
    }

    fn report_standing_warnings(&mut self, sources: &Sources<'_>, unparsed: &BTreeSet<PathBuf>) {
        for (file, warnings) in self.record.warnings.iter().filter(|(file, _)| !unparsed.contains(*file)) {
            if sources.own.get(&**file).is_some_and(|summary| summary.outline.hash == warnings.outline) {
                self.report.standing.extend(warnings.diagnostics(file, self.set));
            }
        }
    }
}

fn parse(file: &Path, set: &SourceSet) -> Result<Parse, Problem> {
    let text = SourceText::read(file, set.options.encoding)?.text;
    Ok(bromo_syntax::parse_shared(text.into(), language_level(set.level)))
}
