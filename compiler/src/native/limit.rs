//! The limits of the class file format that only generating a class can show to be passed (JVMS 4.11).

use bromo_analysis::constant::Constant;
use bromo_analysis::tree::Span;
use bromo_analysis::{Diagnostic, Severity};
use bromo_classfile::write::Overflow;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Limit {
    Code,
    Locals,
    Stack,
    Parameters,
    /// A string constant, at this offset.
    String(u32),
    Pool(Overflow),
}

impl Limit {
    pub(super) fn is_passed_by(constant: &Constant) -> bool {
        matches!(constant, Constant::String(units) if units.len() >= usize::from(u16::MAX))
    }
    /// `span` is that of the method or class that is too large.
    pub(super) fn at(self, span: Span) -> Diagnostic {
        let (code, message) = match &self {
            Self::Code => ("compiler.err.limit.code", "code too large: a method may have 65,535 bytes".to_owned()),
            Self::Locals => ("compiler.err.limit.locals", "too many local variables in one method".to_owned()),
            Self::Stack => ("compiler.err.limit.stack", "code requires too much stack".to_owned()),
            Self::Parameters => (
                "compiler.err.limit.parameters",
                "too many parameters: with the variables that it captures, it needs more than 255 slots".to_owned(),
            ),
            Self::String(_) => {
                ("compiler.err.limit.string", "constant string too long: it may have 65,535 bytes".to_owned())
            }
            Self::Pool(Overflow::Constants) => {
                ("compiler.err.limit.pool", "too many constants: a class may have 65,535".to_owned())
            }
            Self::Pool(Overflow::Text(start)) => (
                "compiler.err.limit.string.overflow",
                format!("the name or string that starts with \"{start}\" is too long for the constant pool"),
            ),
        };
        let span = if let Self::String(caret) = self { Span { start: caret, end: caret, caret } } else { span };
        Diagnostic::at(span, Severity::Error, code, message)
    }
}
