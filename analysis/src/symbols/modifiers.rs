//! The modifiers that each kind of declaration may have, and those that it has without saying so.

use super::{ClassSymbol, Nesting};
use crate::flags::Flags;
use crate::tree::{ClassDecl, ClassKind, MethodDecl, VariableDecl};

/// A modifier that is not allowed is an error, and has no effect.
#[derive(Clone, Copy)]
pub(crate) struct ModifierRules {
    pub(crate) written: Flags,
    pub(crate) allowed: Flags,
    pub(crate) implied: Flags,
}

impl ModifierRules {
    /// JLS 8.1.1, 8.9, 8.10, 9.1.1, 9.5, 14.3.
    pub(crate) fn of_class(decl: &ClassDecl, nesting: Nesting, in_interface: bool) -> Self {
        let sealing = Flags::SEALED | Flags::NON_SEALED;
        let mut allowed = Flags::FINAL | Flags::ABSTRACT | Flags::STRICTFP;
        allowed |= match nesting {
            Nesting::TopLevel => Flags::PUBLIC | sealing,
            Nesting::Member(_) => Flags::ACCESS | Flags::STATIC | sealing,
            // The JLS has no `static` here, but javac takes it after another modifier.
            Nesting::Local { .. } => Flags::STATIC,
        };
        let (forbidden, mut implied) = match decl.kind {
            ClassKind::Class if decl.implicit => (Flags::empty(), Flags::FINAL | Flags::IMPLICIT),
            ClassKind::Class => (Flags::empty(), Flags::empty()),
            ClassKind::Interface | ClassKind::Annotation => (Flags::empty(), Flags::ABSTRACT),
            ClassKind::Enum => {
                let implied = if decl.has_constant_bodies { Flags::SEALED } else { Flags::FINAL };
                (Flags::ABSTRACT | Flags::FINAL | sealing, implied)
            }
            ClassKind::Record => (Flags::ABSTRACT | sealing, Flags::FINAL),
        };
        if in_interface {
            implied |= Flags::PUBLIC | Flags::STATIC;
        }
        if decl.kind != ClassKind::Class && nesting != Nesting::TopLevel {
            implied |= Flags::STATIC;
        }
        Self { written: decl.modifiers.flags, allowed: allowed - forbidden, implied }
    }

    /// JLS 8.3.1, 8.9.1, 9.3.
    pub(crate) fn of_field(class: &ClassSymbol, decl: &VariableDecl) -> Self {
        let (written, constant) = (decl.modifiers.flags, Flags::PUBLIC | Flags::STATIC | Flags::FINAL);
        if class.is_interface() || written.contains(Flags::ENUM) {
            return Self { written, allowed: constant, implied: constant };
        }
        Self {
            written,
            allowed: constant | Flags::ACCESS | Flags::VOLATILE | Flags::TRANSIENT,
            implied: Flags::empty(),
        }
    }

    /// JLS 8.4.3, 8.8.3, 8.9.2, 8.10.2, 9.4, 9.6.1.
    pub(crate) fn of_method(class: &ClassSymbol, decl: &MethodDecl) -> Self {
        let written = decl.modifiers.flags;
        let (with_body, public_abstract) =
            (Flags::DEFAULT | Flags::STATIC | Flags::PRIVATE, Flags::PUBLIC | Flags::ABSTRACT);
        let usual =
            Flags::ACCESS | Flags::ABSTRACT | Flags::STATIC | Flags::FINAL | Flags::SYNCHRONIZED | Flags::STRICTFP;
        let (allowed, implied) = match class.kind {
            ClassKind::Enum if decl.result.is_none() => (Flags::PRIVATE, Flags::PRIVATE),
            _ if decl.result.is_none() => (Flags::ACCESS, Flags::empty()),
            ClassKind::Interface if written.intersects(with_body) => {
                let implied = if written.contains(Flags::PRIVATE) { Flags::empty() } else { Flags::PUBLIC };
                (with_body | public_abstract | Flags::STRICTFP, implied)
            }
            ClassKind::Interface | ClassKind::Annotation => (public_abstract, public_abstract),
            ClassKind::Record => (usual, Flags::empty()),
            ClassKind::Class | ClassKind::Enum => (usual | Flags::NATIVE, Flags::empty()),
        };
        Self { written, allowed, implied }
    }

    /// JLS 8.4.1, 14.4: a parameter or a local variable.
    pub(crate) fn of_local(decl: &VariableDecl) -> Self {
        Self { written: decl.modifiers.flags, allowed: Flags::FINAL, implied: Flags::empty() }
    }

    pub(crate) fn not_allowed(self) -> Flags {
        (self.written & Flags::KEYWORDS) - self.allowed
    }

    /// The flags of the symbol.
    pub(super) fn effective(self) -> Flags {
        let flags = (self.written - self.not_allowed()) | self.implied;
        // Of contradictory access modifiers, the widest counts.
        if flags.contains(Flags::PUBLIC) { flags - Flags::PRIVATE - Flags::PROTECTED } else { flags }
    }
}
