//! JLS 6.3: which local classes a frame can name. Class files do not tell in which block one is declared; source does.

use std::ops::RangeInclusive;

use bromo_classfile::ConstantPool;
use bromo_classfile::bytecode::Code;
use bromo_syntax::flat::Element;
use bromo_syntax::{LanguageLevel, LineIndex, SyntaxKind, stack};
use rustc_hash::FxHashMap;

use super::snippets::class_name;
use crate::Context;
use crate::name::Name;
use crate::symbols::Origin;
use crate::types::ClassId;

/// A declaration in the source.
#[derive(Clone, Debug)]
pub struct LocalClass {
    name: Name,
    /// Counted from 1.
    lines: RangeInclusive<u32>,
    /// Among the local classes of that name in the class around it. It is most likely the number in its binary name.
    number: u32,
}

/// Those that are in scope on `line` of a source file, an outer one before an inner one.
pub fn local_classes_at(text: &str, line: u32) -> Vec<LocalClass> {
    let parse = bromo_syntax::parse(text, LanguageLevel::LATEST);
    let mut search = Search { index: LineIndex::new(text), line, found: Vec::new() };
    search.visit(parse.flat(), &mut FxHashMap::default());
    search.found
}

struct Search {
    index: LineIndex,
    line: u32,
    found: Vec<LocalClass>,
}

impl Search {
    fn visit(&mut self, node: Element<'_>, counts: &mut FxHashMap<Name, u32>) {
        if stack::is_low() {
            return stack::grow(|| self.visit(node, counts));
        }
        for child in node.children().filter(|child| !child.is_token()) {
            if let Some(name) = class_name(child) {
                let number = *counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
                let [first, last, end_of_block] =
                    [child.start(), child.end(), node.end()].map(|offset| self.index.line(offset.into()) + 1);
                if (first..=end_of_block).contains(&self.line) {
                    self.found.push(LocalClass { name, lines: first..=last, number });
                }
            }
            match child.kind() {
                SyntaxKind::ClassBody => self.visit(child, &mut FxHashMap::default()),
                _ => self.visit(child, counts),
            }
        }
    }
}

/// The local classes of `owner` that are in scope. Without source, those that `method` declares under a name of their own.
pub(super) fn in_scope(
    cx: &Context<'_>,
    owner: ClassId,
    method: Option<&str>,
    declared: Option<&[LocalClass]>,
) -> Vec<(Name, ClassId)> {
    let Origin::Binary(file) = &cx.class(owner).origin else { return Vec::new() };
    let inner_classes = file.attributes().inner_classes().unwrap_or_default();
    let local = inner_classes.iter().filter(|it| it.outer.is_none());
    let mut classes: Vec<_> =
        local.filter_map(|it| Some((Name::new(it.simple_name?), ClassId::named(it.name)))).collect();
    classes.retain(|&(_, class)| cx.enclosing_classes(class).nth(1) == Some(owner));
    let Some(declared) = declared else {
        classes.retain(|&(_, class)| method_around(cx, class).is_none_or(|around| Some(around) == method));
        let is_only = |name: Name| classes.iter().filter(|(other, _)| *other == name).count() == 1;
        return classes.iter().copied().filter(|&(name, _)| is_only(name)).collect();
    };
    let class_of = |declared: &LocalClass| {
        let mut namesakes: Vec<_> = classes.iter().copied().filter(|(name, _)| *name == declared.name).collect();
        let expected = ClassId::named(&format!("{}${}{}", file.name(), declared.number, declared.name));
        namesakes.sort_by_key(|&(_, class)| class != expected);
        namesakes
            .into_iter()
            .find(|&(_, class)| first_line(cx, class).map_or(class == expected, |it| declared.lines.contains(&it)))
    };
    declared.iter().filter_map(class_of).collect()
}

pub(super) fn method_around(cx: &Context<'_>, class: ClassId) -> Option<&'static str> {
    let Origin::Binary(file) = &cx.class(class).origin else { return None };
    Some(Name::new(file.attributes().enclosing_method().ok()??.method?.0).as_str())
}

/// `None` for a class that has no code, or no line numbers.
fn first_line(cx: &Context<'_>, class: ClassId) -> Option<u32> {
    let Origin::Binary(file) = &cx.class(class).origin else { return None };
    let (pool, methods) = (ConstantPool::of_class(file.bytes().to_vec()).ok()?, file.methods().ok()?);
    methods.iter().filter_map(Code::of).flat_map(|code| code.lines(&pool)).map(|(_, line)| line.into()).min()
}
