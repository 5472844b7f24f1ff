//! Parsing source files.

use std::panic::resume_unwind;
use std::thread;

use bromo_project::{Level, Problem};
use bromo_syntax::{LanguageLevel, STACK_SIZE, SyntaxKind, SyntaxToken, ast};

/// Needs the stack that [`with_parser_stack`] gives.
pub(crate) fn parse(text: &str, level: Level) -> bromo_syntax::Parse {
    let release = level.source.min(LanguageLevel::LATEST.release.into()) as u8;
    bromo_syntax::parse(text, LanguageLevel { release, preview: level.preview })
}

pub(crate) fn with_parser_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Problem> {
    thread::scope(|scope| {
        let started = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
        let thread =
            started.map_err(|cause| Problem::error(crate::Fault::CODE, format!("cannot start a thread: {cause}")))?;
        Ok(thread.join().unwrap_or_else(|panic| resume_unwind(panic)))
    })
}

pub(crate) fn has_modifier(modifiers: Option<ast::Modifiers>, keyword: SyntaxKind) -> bool {
    modifiers.is_some_and(|modifiers| modifiers.keywords().any(|token| token.kind() == keyword))
}

/// An identifier, without its Unicode escapes.
pub(crate) fn name(token: &SyntaxToken) -> String {
    bromo_syntax::literal::identifier(token.text()).into_owned()
}

/// With dots, and empty for the unnamed package.
pub(crate) fn package_of(unit: &ast::CompilationUnit) -> String {
    unit.package_decl().and_then(|package| package.name()).map(|name| name.dotted()).unwrap_or_default()
}
