//! The package declaration and the imports.

use std::collections::HashSet;

use super::{SyntaxEditor, between, start_of_declaration};
use crate::SyntaxKind::{ClassDecl, Dot, ImportDecl};
use crate::layout::rest_of_line;
use crate::make::{self, Code, Gap};
use crate::{Element, ast};

/// An import that is to stay, or a new one.
struct Entry {
    is_static: bool,
    name: String,
    /// With its comments.
    text: String,
}

impl<'a> SyntaxEditor<'a> {
    /// The unnamed package is empty.
    pub fn set_package(&mut self, name: &str) {
        let root = self.parse.root();
        match root.children().find_map(|it| it.cast::<ast::PackageDecl>()) {
            Some(old) if name.is_empty() => self.remove(*old),
            Some(old) => old.name().into_iter().for_each(|it| self.replace_name(it, name)),
            None if name.is_empty() => {}
            None => {
                let first = root.children().find(|it| matches!(it.kind(), ImportDecl | ClassDecl));
                let start =
                    first.map_or(0, |it| if it.kind() == ClassDecl { start_of_declaration(it) } else { it.start() });
                self.insert(start, code![make::package(name), Gap::BlankLine]);
            }
        }
    }

    /// Of classes whose qualified names are given in order.
    pub fn add_imports(&mut self, names: &[String]) {
        // They come before whatever else is inserted at the same offset.
        let others = std::mem::take(&mut self.changes);
        self.add_imports_of_kind(names, false);
        self.changes.extend(others);
    }

    pub fn add_static_import(&mut self, name: String) {
        self.add_static_imports(&[name]);
    }

    /// Of members whose qualified names are given in order.
    pub fn add_static_imports(&mut self, names: &[String]) {
        self.add_imports_of_kind(names, true);
    }

    /// Replaces all that a dotted name has before one of its identifiers. An empty qualifier takes the dot with it.
    pub fn set_qualifier(&mut self, name: Element<'a>, identifier: Element<'a>, qualifier: &str) {
        let dot = name.children().take_while(|it| *it != identifier).filter(|it| it.kind() == Dot).last();
        if let Some(rest) = dot.and_then(Element::next) {
            let new = (!qualifier.is_empty()).then(|| code![make::qualified_name(qualifier), Dot]);
            self.replace_range(between(name.start(), rest.start()), new);
        }
    }

    /// In an import, a directive or an annotation.
    pub fn replace_name(&mut self, old: ast::QualifiedName<'a>, dotted: &str) {
        self.replace(*old, make::qualified_name(dotted));
    }

    /// Removes the imports that are repeated or not `is_needed`, adds those of some classes, and sorts them all.
    ///
    /// The file's own grouping is kept: a blank line, or a change between static and other imports, ends a group. Comments
    /// stay with their imports.
    pub fn organize_imports(&mut self, is_needed: impl Fn(ast::ImportDecl<'a>) -> bool, added: &[String]) {
        let (text, newline) = (self.text(), self.layout.newline);
        let Some(first) = self.imports().next() else { return self.add_imports(added) };
        let (mut groups, mut seen) = (Vec::<Vec<Entry>>::new(), HashSet::new());
        let (mut end, mut comments, mut is_apart) = (first.start(), String::new(), true);
        for import in self.imports() {
            let gap = &text[between(end, import.start())];
            is_apart |= gap[..gap.len() - gap.trim_start().len()].matches(newline).count() > 1;
            comments += gap.trim_start();
            let rest = rest_of_line(text, import.end());
            end = import.end() + if rest.trim_start().starts_with("//") { rest.len() as u32 } else { 0 };
            let (name, is_static) = (name_of(import), import.static_token().is_some());
            if is_needed(import) && seen.insert((name.clone(), is_static, import.star_token().is_some())) {
                let entry = Entry {
                    is_static,
                    name,
                    text: std::mem::take(&mut comments) + &text[between(import.start(), end)],
                };
                match groups.last_mut().filter(|group| !is_apart && group[0].is_static == is_static) {
                    Some(group) => group.push(entry),
                    None => groups.push(vec![entry]),
                }
                is_apart = false;
            }
        }
        added.iter().for_each(|name| add_to_nearest_group(&mut groups, name));
        let sorted = groups.iter_mut().map(|group| {
            group.sort_by(|a, b| a.name.cmp(&b.name));
            group.iter().map(|it| it.text.as_str()).collect::<Vec<_>>().join(newline)
        });
        let left_over = Some(comments.trim_end().to_owned()).filter(|it| !it.is_empty());
        let block = sorted.chain(left_over).collect::<Vec<_>>().join(&newline.repeat(2));
        if block.is_empty() {
            end = (text.len() - text[end as usize..].trim_start().len()) as u32;
        }
        let range = between(first.start(), end);
        self.changes.push(super::Change { edit: super::TextEdit::replace(range, block), discarded: range });
    }

    fn imports(&self) -> impl DoubleEndedIterator<Item = ast::ImportDecl<'a>> + use<'a> {
        self.parse.root().children().filter_map(|it| it.cast())
    }

    /// Each goes beside the import with which it shares the most, in alphabetical order.
    fn add_imports_of_kind(&mut self, names: &[String], is_static: bool) {
        if names.is_empty() {
            return;
        }
        let Some(last) = self.imports().next_back() else {
            let group = Code::separated(names.iter().map(|name| make::import(name, is_static)), Gap::Line);
            return match self.parse.root().children().find_map(|it| it.cast::<ast::PackageDecl>()) {
                Some(package) => self.insert(package.end(), code![Gap::BlankLine, group]),
                None => self.insert(0, code![group, Gap::BlankLine]),
            };
        };
        let of_kind = self.imports().filter(|it| it.static_token().is_some() == is_static);
        let peers: Vec<_> = of_kind.map(|it| (name_of(it), it)).collect();
        for name in names {
            let most = peers.iter().map(|(other, _)| shared_parts(name, other)).max();
            let mut nearest = peers.iter().filter(|(other, _)| Some(shared_parts(name, other)) == most);
            let import = make::import(name, is_static);
            match nearest.clone().find(|(other, _)| other > name) {
                Some((_, later)) => {
                    self.insert_text(later.start(), format!("{import}{}", self.layout.new_line_at(later.start())))
                }
                None => self.insert_line_after(nearest.next_back().map_or(last, |&(_, it)| it), import),
            }
        }
    }

    /// A comment beside the earlier import stays beside it.
    fn insert_line_after(&mut self, earlier: ast::ImportDecl<'a>, import: Code) {
        let rest = rest_of_line(self.text(), earlier.end());
        let comment_length = if rest.trim_start().starts_with("//") { rest.len() as u32 } else { 0 };
        self.insert(earlier.end() + comment_length, code![Gap::Line, import]);
    }
}

fn name_of(import: ast::ImportDecl<'_>) -> String {
    import.name().map(ast::QualifiedName::dotted).unwrap_or_default()
}

/// To the group that has the most similar import.
fn add_to_nearest_group(groups: &mut Vec<Vec<Entry>>, name: &str) {
    let entry = Entry { is_static: false, name: name.to_owned(), text: make::import(name, false).to_string() };
    let plain = groups.iter_mut().filter(|group| group.iter().all(|it| !it.is_static));
    match plain.max_by_key(|group| group.iter().map(|it| shared_parts(name, &it.name)).max()) {
        Some(group) => group.push(entry),
        None => groups.push(vec![entry]),
    }
}

/// How many parts two dotted names have in common at their start.
fn shared_parts(one: &str, other: &str) -> usize {
    one.split('.').zip(other.split('.')).take_while(|(a, b)| a == b).count()
}
