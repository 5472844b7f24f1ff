//! Finding every subtype of a class. Symbols show the top-level and member classes, so only the bodies that declare a
//! class are checked.

use bromo_analysis::Context;
use bromo_analysis::inspect::Extent;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{Block, ClassBody, ClassDecl, EnumConstant, Ident, NewExpr};
use bromo_syntax::flat::Element;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::Search;
use crate::code::walk;
use crate::entity::Entity;
use crate::{Cancellation, Cancelled, File, View};

impl View {
    /// What `visit` says of each class that extends or implements the searched one, at any depth, in order of file.
    pub(crate) fn all_subtypes<T: Send>(
        &self,
        search: &Search,
        cancellation: &Cancellation,
        visit: impl Fn(File<'_>, &Context<'_>, ClassId) -> T + Sync,
    ) -> Result<Vec<T>, Cancelled> {
        let files = match &search.file {
            Some(file) => Vec::from_iter(self.file(file)),
            None => self.files_inheriting_from(&search.classes()),
        };
        let is_subtype =
            |cx: &Context<'_>, class| cx.ancestors(class)[1..].iter().any(|&ty| search.is_for_type(cx, ty));
        let outside_code = |&file: &File<'_>| {
            cancellation.check()?;
            let cx = Context::new(&file.snapshot.program);
            let subtypes = cx.program.classes_of(file.id).iter().filter(|&&class| is_subtype(&cx, class));
            Ok(subtypes.map(|&class| (cx.class(class).name.as_str(), visit(file, &cx, class))).unzip())
        };
        let found: Vec<(Vec<&str>, Vec<T>)> = files.par_iter().map(outside_code).collect::<Result<_, _>>()?;
        let names: FxHashSet<&str> =
            found.iter().flat_map(|(names, _)| names).copied().chain([search.word.as_str()]).collect();
        let with_those_in_code = |(&file, (own_names, mut found)): (&File<'_>, (Vec<&str>, Vec<T>))| {
            let parse = file.parse();
            let may_have_enum = !own_names.is_empty() || file.text().contains(search.word.as_str());
            let offsets = classes_in_code(parse.flat(), &names, may_have_enum);
            if !offsets.is_empty() {
                file.inspect(Extent::Touching(&offsets), cancellation, |part| {
                    let classes =
                        part.classes().into_iter().filter(|it| part.body().is_some() && is_subtype(part.cx, *it));
                    found.extend(classes.map(|class| visit(file, part.cx, class)));
                })?;
            }
            Ok(found)
        };
        let found: Vec<Vec<T>> = files.par_iter().zip(found).map(with_those_in_code).collect::<Result<_, _>>()?;
        Ok(found.into_iter().flatten().collect())
    }
}

impl Search {
    pub(super) fn is_for_type(&self, cx: &Context<'_>, ty: Ty) -> bool {
        let entity = ty.class_id().and_then(|class| Entity::of_symbol(cx, Symbol::Class(class)));
        entity.is_some_and(|it| self.entities.contains(&it))
    }
}

/// In order, the bodies of the local and anonymous classes whose headers spell one of the names, and of enum constants.
fn classes_in_code(root: Element<'_>, names: &FxHashSet<&str>, with_enum_constants: bool) -> Vec<u32> {
    let (mut offsets, mut end_of_code) = (Vec::new(), 0);
    walk(root, |node| {
        if matches!(node.kind(), Block | NewExpr | EnumConstant) {
            end_of_code = end_of_code.max(node.end());
        }
        let is_class = matches!(node.kind(), ClassDecl | NewExpr | EnumConstant) && node.start() < end_of_code;
        if let Some(body) = is_class.then(|| node.child(ClassBody)).flatten() {
            let mut may_be_subtype = with_enum_constants && node.kind() == EnumConstant;
            walk(node, |part| {
                may_be_subtype |= part.kind() == Ident && names.contains(part.text());
                part.kind() != ClassBody
            });
            offsets.extend(may_be_subtype.then(|| body.start()));
        }
        true
    });
    offsets.sort_unstable();
    offsets
}
