//! What each name is, for colouring. Keywords and literals are left to the editor's own grammar.

use bromo_analysis::body::LocalKind;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Extent, Inspection, Occurrence, Referent, Role};
use bromo_analysis::symbols::{Standing, Symbol};
use bromo_analysis::tree::ClassKind;
use bromo_syntax::TextRange;

use crate::code::range_of;
use crate::{Cancellation, Cancelled, File};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub range: TextRange,
    pub kind: TokenKind,
    pub role: Role,
    pub is_static: bool,
    pub is_final: bool,
    pub is_abstract: bool,
    pub is_deprecated: bool,
}

/// Where one name is two things, the earlier kind wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TokenKind {
    Class,
    Interface,
    Enum,
    Record,
    Annotation,
    TypeParameter,
    EnumConstant,
    Field,
    Method,
    Parameter,
    Variable,
}

impl File<'_> {
    /// In order.
    pub fn semantic_tokens(self, cancellation: &Cancellation) -> Result<Vec<Token>, Cancelled> {
        let mut tokens = Vec::new();
        self.inspect(Extent::Whole, cancellation, |inspection| {
            tokens.extend(inspection.occurrences().into_iter().filter_map(|it| token(inspection, it)));
        })?;
        tokens.sort_by_key(|token| (token.range.start(), token.kind));
        tokens.dedup_by_key(|token| token.range.start());
        Ok(tokens)
    }
}

fn token(inspection: &Inspection<'_>, Occurrence { span, referent, role }: Occurrence) -> Option<Token> {
    let cx = inspection.cx;
    let (kind, flags) = match referent {
        Referent::Local(local) => {
            let local = &inspection.body()?[local];
            (if local.kind == LocalKind::Parameter { TokenKind::Parameter } else { TokenKind::Variable }, local.flags)
        }
        Referent::Symbol(Symbol::Class(id)) => (class_kind(cx.class(id).kind), cx.class(id).flags & Flags::ABSTRACT),
        Referent::Symbol(Symbol::TypeVariable(_)) => (TokenKind::TypeParameter, Flags::empty()),
        Referent::Symbol(Symbol::Field(id)) if cx.field(id).flags.contains(Flags::ENUM) => {
            (TokenKind::EnumConstant, cx.field(id).flags)
        }
        Referent::Symbol(Symbol::Field(id)) => (TokenKind::Field, cx.field(id).flags),
        Referent::Symbol(Symbol::Method(id)) if cx.method(id).is_constructor() => return None,
        Referent::Symbol(Symbol::Method(id)) => (TokenKind::Method, cx.method(id).flags - Flags::FINAL),
    };
    Some(Token {
        range: range_of(span),
        kind,
        role,
        is_static: flags.contains(Flags::STATIC),
        is_final: flags.contains(Flags::FINAL),
        is_abstract: flags.contains(Flags::ABSTRACT),
        is_deprecated: matches!(referent, Referent::Symbol(symbol) if cx.standing(symbol).contains(Standing::DEPRECATED)),
    })
}

fn class_kind(kind: ClassKind) -> TokenKind {
    match kind {
        ClassKind::Class => TokenKind::Class,
        ClassKind::Interface => TokenKind::Interface,
        ClassKind::Enum => TokenKind::Enum,
        ClassKind::Record => TokenKind::Record,
        ClassKind::Annotation => TokenKind::Annotation,
    }
}
