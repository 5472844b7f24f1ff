//! Whose constants a file uses. Its class files hold the values, and need not say where those came from.

use super::CheckedFile;
use crate::name::Name;
use crate::symbols::DeclaredMember;
use crate::tree::Span;

/// Classes go by their binary names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ConstantUse {
    pub owner: Name,
    /// The class of the constant in whose initializer it is used, if it is in one.
    pub passed_on_by: Option<Name>,
}

impl CheckedFile<'_> {
    /// Each once, in the order in which they were checked.
    pub fn constants_used(&self) -> Vec<ConstantUse> {
        let (cx, uses) = (self.cx, self.cx.constant_uses.borrow());
        let mut constants: Vec<(Span, Option<Name>)> = Vec::new();
        for (class, decl) in cx.declared_classes(self.file, self.unit).into_iter().filter(|_| !uses.is_empty()) {
            for member in cx.declared_members(class, decl) {
                if let DeclaredMember::Field(field, decl) = member
                    && cx.constant_value(field).is_some()
                {
                    constants.extend(decl.init.as_ref().map(|init| (init.span, class.binary_name())));
                }
            }
        }
        constants.sort_by_key(|(span, _)| span.start);
        let holder = |offset: u32| {
            let before = constants.partition_point(|(span, _)| span.start <= offset);
            constants[..before].last().filter(|(span, _)| offset < span.end)?.1
        };
        let mut seen = rustc_hash::FxHashSet::default();
        let all = uses.iter().map(|&(offset, owner)| ConstantUse { owner, passed_on_by: holder(offset) });
        all.filter(|used| used.passed_on_by != Some(used.owner) && seen.insert(*used)).collect()
    }
}
