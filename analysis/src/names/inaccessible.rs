//! Says why something may not be used.

use super::Scope;
use crate::Reporter;
use crate::diagnostics::catalogue::names::*;
use crate::flags::Flags;
use crate::symbols::{Origin, Symbol};
use crate::tree::Span;
use crate::types::Ty;

impl Reporter<'_> {
    /// Reports a supertype of `site` whose class file cannot be read, if there is one: a member may have been there.
    pub(crate) fn report_missing_ancestor(&self, site: Ty, span: Span) -> bool {
        let mut classes = self.classes_above(site);
        let missing = classes.find_map(|class| match &self.class(class).origin {
            Origin::Missing(cause) => {
                Some((class, cause.clone().unwrap_or_else(|| "its class file was not found".to_owned())))
            }
            _ => None,
        });
        missing
            .map(|(class, cause)| self.report(span, MissingClass { class: Qualified(class.erased()), cause }))
            .is_some()
    }

    /// `site` is the type through which a member was reached.
    pub(crate) fn report_inaccessible(&self, scope: &Scope, symbol: Symbol, site: Option<Ty>, span: Span) {
        let (owner, flags) = match symbol {
            Symbol::Class(id) => (self.class(id).enclosing().unwrap_or(id), self.class(id).flags),
            Symbol::Field(id) => (id.class, self.field(id).flags),
            Symbol::Method(id) => (id.class, self.method(id).flags),
            Symbol::TypeVariable(_) => return,
        };
        let access = self.access(scope);
        let package = Package(self.class(owner).package);
        if flags.contains(Flags::PUBLIC) || site.is_some_and(|site| !access.to_type(site)) {
            let site = site.unwrap_or(owner.erased());
            match self.program.modules().why_hidden(self.class(owner).module, package.0, access.module()) {
                Some(why) => self.report(span, InHiddenPackage { symbol, package, why }),
                None => self.report(span, InInaccessibleClass { symbol, site }),
            }
        } else if flags.intersects(Flags::PRIVATE | Flags::PROTECTED) {
            self.report(span, AccessDenied { symbol, access: flags & Flags::ACCESS, owner });
        } else {
            self.report(span, NotPublic { symbol, package });
        }
    }
}
