//! Module declarations.

use bromo_syntax::SyntaxKind as Kind;
use bromo_syntax::literal::identifier;
use bromo_syntax::{Cursor, Element};

use super::{Lower, items};
use crate::name::Name;
use crate::tree::{Directive, DirectiveKind, Ident, ModuleDecl};

impl<'t, C: Cursor<'t>> Lower<'_, C> {
    pub(super) fn module(self, node: Element<'t, C>) -> Option<ModuleDecl> {
        Some(ModuleDecl {
            modifiers: self.documented_modifiers(node),
            is_open: node.has(Kind::OpenKw),
            name: self.dotted_name(node.child(Kind::QualifiedName)?)?,
            directives: node.children().filter_map(|child| self.directive(child)).collect(),
            span: self.span_at(node, Kind::ModuleKw),
        })
    }

    fn directive(self, node: Element<'t, C>) -> Option<Directive> {
        let name = node.child(Kind::QualifiedName)?;
        let list = || items(node.child(Kind::NameList));
        let targets = || list().filter_map(|module| self.dotted_name(module)).collect();
        let kind = match node.kind() {
            Kind::RequiresDirective => DirectiveKind::Requires {
                module: self.dotted_name(name)?,
                is_transitive: node.has(Kind::TransitiveKw),
                is_static: node.has(Kind::StaticKw),
            },
            Kind::ExportsDirective => DirectiveKind::Exports { package: self.dotted_name(name)?, to: targets() },
            Kind::OpensDirective => DirectiveKind::Opens { package: self.dotted_name(name)?, to: targets() },
            Kind::UsesDirective => DirectiveKind::Uses { service: self.qualified_name(name)? },
            Kind::ProvidesDirective => DirectiveKind::Provides {
                service: self.qualified_name(name)?,
                with: list().filter_map(|provider| self.qualified_name(provider)).collect(),
            },
            _ => return None,
        };
        Some(Directive { kind, span: self.span(node) })
    }

    fn dotted_name(self, node: Element<'t, C>) -> Option<Ident> {
        let segments: Vec<_> = node.children_of(Kind::Ident).map(|segment| identifier(segment.text())).collect();
        let caret = node.children_of(Kind::Dot).next_back().unwrap_or(node).start();
        let span = self.range(node.start(), node.end(), caret);
        (!segments.is_empty()).then(|| Ident { name: Name::new(&segments.join(".")), span })
    }
}
