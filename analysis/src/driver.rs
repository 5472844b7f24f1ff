//! Checks one file: its declarations, then each of its bodies.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::Context;
use crate::check::{bodies_of, check_body};
use crate::diagnostics::{Diagnostic, FileDiagnostics};
use crate::lint::{self, this_escape};
use crate::program::{FileId, Program};
use crate::tree::Unit;

/// Asks work that is under way to stop. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

impl Cancellation {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn check(&self) -> Result<(), Cancelled> {
        if self.0.load(Ordering::Relaxed) { Err(Cancelled) } else { Ok(()) }
    }
}

impl Program {
    /// What javac says of a file, in order of position. Like javac, it gives nothing but syntax errors while the file
    /// has any, since whatever else it found might be an artefact of them.
    pub fn check_file(&self, file: FileId, cancellation: &Cancellation) -> Result<Vec<Diagnostic>, Cancelled> {
        if self.file(file).has_syntax_errors() {
            return Ok(self
                .file(file)
                .parse()
                .errors()
                .iter()
                .map(|error| Diagnostic::of_syntax(error, file))
                .collect());
        }
        let mut diagnostics = FileDiagnostics::default();
        self.analyze(file, &mut |cx, unit| {
            lint::check_uses(cx, file, unit);
            diagnostics.take_from(cx);
            cancellation.check()
        })?;
        Ok(diagnostics.finish())
    }

    /// Checks the declarations, and the bodies, each in a context that `done` is then shown.
    fn analyze(
        &self,
        file: FileId,
        done: &mut dyn FnMut(&Context<'_>, &Unit) -> Result<(), Cancelled>,
    ) -> Result<(), Cancelled> {
        let parse = self.file(file).parse();
        let unit = crate::lower::unit(&parse, self.file(file).stem());
        let cx = Context::new(self);
        crate::declarations::check_unit(&cx, file, &unit);
        crate::doclint::check_unit(&cx, file, &unit);
        done(&cx, &unit)?;
        let classes = cx.declared_classes(file, &unit);
        let keeps_bodies = classes.iter().any(|&(class, _)| this_escape::applies_to(&cx, class));
        let mut kept = Vec::new();
        for (class, decl) in classes {
            crate::declarations::check_class(&cx, class, decl);
            done(&cx, &unit)?;
            if cx.is_within_cyclic_class(class) {
                continue;
            }
            for source in &bodies_of(&cx, class, decl) {
                let cx = Context::new(self);
                let body = check_body(&cx, source);
                crate::flow::check(&cx, &body);
                lint::check_body(&cx, &body);
                done(&cx, &unit)?;
                if keeps_bodies {
                    kept.push((cx, body));
                }
            }
        }
        this_escape::check(&cx, &kept);
        lint::check_text(&cx, file, &parse);
        done(&cx, &unit)
    }
}
