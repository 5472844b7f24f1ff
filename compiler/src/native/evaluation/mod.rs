//! Classes that a debugger adds to a running program, for the parts of an expression that it cannot run from outside.

mod access;
mod hidden_classes;
mod reflection;

use bromo_analysis::frame::Detached;
use bromo_analysis::{CheckedFile, Diagnostic};
use bromo_syntax::LineIndex;

use super::layout::Layout;
use super::target::DebugInformation;
use super::{ClassBytes, Target, lower, write};

/// The static field of the top-level class in which the debugger must put a lookup that may do anything, before any of
/// the code runs.
pub const LOOKUP_FIELD: &str = "lookup";

/// Like [`super::generate`]. No source has the lines of these classes, so a step passes through them.
pub fn generate_for_evaluation(checked: &CheckedFile<'_>, detached: &Detached) -> Result<Vec<ClassBytes>, Diagnostic> {
    super::unresolved::attempt(|| classes(checked, detached))
}

fn classes(checked: &CheckedFile<'_>, detached: &Detached) -> Result<Vec<ClassBytes>, Diagnostic> {
    let library = checked.cx.program.library();
    let debug = DebugInformation { lines: false, variables: false, source: false };
    let (target, lines) = (Target { debug, ..Target::new(&library.options, library.level) }, LineIndex::new(""));
    let mut classes = Vec::new();
    for (host, decl) in checked.cx.top_level_classes(checked.file, checked.unit) {
        let Some(host) = host else { continue };
        let layout = Layout::of(checked, host, decl);
        let mut nest = access::rewrite(&layout, lower::nest(&layout, &target)?, &detached.forwarded);
        hidden_classes::rewrite(&layout, &mut nest);
        classes.extend(write::File { checked, target: &target, lines: &lines }.nest(&layout, &nest)?);
    }
    Ok(classes)
}
