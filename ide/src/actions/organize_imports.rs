//! Removes the imports that nothing uses, adds those about which there is no doubt, and sorts them.
//!
//! The file's own grouping is kept: a blank line, or a change between static and other imports, ends a group. Comments
//! stay with their imports.

use bromo_analysis::inspect::{Extent, Part, Referent};
use bromo_analysis::names::{Scope, TypeResolver};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::words_beside_imports;
use bromo_syntax::Parse;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;
use rustc_hash::FxHashSet;

use super::spot::Spot;
use crate::code::{between, is_word_part, walk};
use crate::fixes::{import, unresolved};
use crate::imports::{qualified_name, shared_parts};
use crate::layout::{Layout, rest_of_line};
use crate::{Cancellation, Cancelled, Edits, Environment, File, TextEdit};

#[derive(Default)]
struct Needs {
    /// The packages and classes that have, or inherit, something that the code names.
    sources: FxHashSet<String>,
    /// The classes that are the only ones by a name that means nothing yet.
    missing: Vec<String>,
    /// Whether any name is left that means nothing. It might come from any import on demand.
    has_doubts: bool,
}

struct Entry {
    is_static: bool,
    name: String,
    /// With its comments.
    text: String,
}

impl File<'_> {
    pub fn organize_imports(self, cancellation: &Cancellation) -> Result<Edits, Cancelled> {
        let (parse, mut edits) = (self.parse(), Edits::default());
        if !Environment::is_library_source(self.path()) {
            let edit = rewrite(self.text(), &parse, &self.needs(&parse, cancellation)?);
            edits.add(self, Some(edit).filter(|edit| self.text()[edit.range] != edit.text));
        }
        Ok(edits)
    }

    fn needs(self, parse: &Parse, cancellation: &Cancellation) -> Result<Needs, Cancelled> {
        let mut needs = Needs { has_doubts: !parse.errors().is_empty(), ..Needs::default() };
        let (mut owners, mut looked_for) = (FxHashSet::default(), FxHashSet::default());
        let layout = Layout::of(self.text());
        self.inspect(Extent::Whole, cancellation, |part| {
            let (cx, mistakes) = (part.cx, part.mistakes());
            let is_in_import =
                |offset| part.unit.imports.iter().any(|it| (it.span.start..it.span.end).contains(&offset));
            for occurrence in part.occurrences().into_iter().filter(|it| !is_in_import(it.span.start)) {
                match occurrence.referent {
                    Referent::Symbol(Symbol::Class(class)) => match cx.class(class).enclosing() {
                        Some(outer) => _ = owners.insert(outer),
                        None => _ = needs.sources.insert(cx.class(class).package.replace('/', ".")),
                    },
                    Referent::Symbol(member) => _ = owners.insert(member.class()),
                    Referent::Local(_) => {}
                }
            }
            owners.retain(|it| it.binary_name().is_some());
            let spot = Spot::new(self, part, parse.flat(), layout, between(0, 0), &mistakes);
            let names =
                mistakes.iter().filter(|it| !is_in_import(it.span.start)).filter_map(|it| unresolved::name(&spot, it));
            for name in names.filter(|it| looked_for.insert(it.text().to_owned())) {
                match import::classes(&spot, &name)[..] {
                    [only] => needs.missing.push(qualified_name(cx, only)),
                    _ => needs.has_doubts = true,
                }
            }
            if let Part::Comments = part.part {
                let scope = Scope::of_file(self.id);
                for written in part.unit.imports.iter().map(|it| &it.path) {
                    let class = TypeResolver::quiet(cx, &scope).erased(written).class_id();
                    if class.is_some_and(|class| owners.iter().any(|&owner| cx.is_subclass(class, owner))) {
                        needs.sources.insert(written.dotted(".").to_string());
                    }
                }
            }
        })?;
        Ok(needs)
    }
}

fn rewrite(text: &str, parse: &Parse, needs: &Needs) -> TextEdit {
    let (root, newline, words) = (parse.flat(), Layout::of(text).newline, simple_names(text, parse));
    let imports: Vec<_> = root.children_of(ImportDecl).collect();
    let own_package = root.child(PackageDecl).and_then(dotted_name).unwrap_or_default();
    let (mut groups, mut seen) = (Vec::<Vec<Entry>>::new(), FxHashSet::default());
    let (mut end, mut comments, mut is_apart) = (imports.first().map_or(0, |it| it.start()), String::new(), true);
    for import in &imports {
        let gap = &text[between(end, import.start())];
        is_apart |= gap[..gap.len() - gap.trim_start().len()].matches(newline).count() > 1;
        comments += gap.trim_start();
        let rest = rest_of_line(text, import.end());
        end = import.end() + if rest.trim_start().starts_with("//") { rest.len() as u32 } else { 0 };
        let (name, is_static) = (dotted_name(*import).unwrap_or_default(), import.has(StaticKw));
        let (source, simple_name) = name.rsplit_once('.').unwrap_or(("", &name));
        let is_used = match import.has(Star) {
            true => needs.has_doubts || needs.sources.contains(&name),
            false => import.has(ModuleKw) || words.contains(simple_name),
        };
        let is_implied = import.has(Star) && !is_static && (name == "java.lang" || name == own_package);
        let is_broken = !import.has(Semicolon) || source.is_empty() && !import.has(Star) && !import.has(ModuleKw);
        if is_broken || is_used && !is_implied && seen.insert((name.clone(), is_static, import.has(Star))) {
            let entry =
                Entry { is_static, name, text: std::mem::take(&mut comments) + &text[between(import.start(), end)] };
            match groups.last_mut().filter(|group| !is_apart && group[0].is_static == is_static) {
                Some(group) => group.push(entry),
                None => groups.push(vec![entry]),
            }
            is_apart = false;
        }
    }
    needs.missing.iter().for_each(|name| add(&mut groups, name));
    let sorted = groups.iter_mut().map(|group| {
        group.sort_by(|a, b| a.name.cmp(&b.name));
        group.iter().map(|it| it.text.as_str()).collect::<Vec<_>>().join(newline)
    });
    let blank = newline.repeat(2);
    let block =
        sorted.chain(Some(comments.trim_end().to_owned()).filter(|it| !it.is_empty())).collect::<Vec<_>>().join(&blank);
    match (imports.first(), root.child(PackageDecl)) {
        (Some(first), _) if block.is_empty() => {
            TextEdit::replace(between(first.start(), (text.len() - text[end as usize..].trim_start().len()) as u32), "")
        }
        (Some(first), _) => TextEdit::replace(between(first.start(), end), block),
        _ if block.is_empty() => TextEdit::insert(0, ""),
        (None, Some(package)) => TextEdit::insert(package.end(), blank + &block),
        (None, None) => TextEdit::insert(0, block + &blank),
    }
}

/// To the group that has the most similar import.
fn add(groups: &mut Vec<Vec<Entry>>, name: &str) {
    let shared = |it: &Entry| shared_parts(name, &it.name);
    let entry = Entry { is_static: false, name: name.to_owned(), text: format!("import {name};") };
    let plain = groups.iter_mut().filter(|group| group.iter().all(|it| !it.is_static));
    match plain.max_by_key(|group| group.iter().map(shared).max()) {
        Some(group) => group.push(entry),
        None => groups.push(vec![entry]),
    }
}

fn dotted_name(declaration: Element<'_>) -> Option<String> {
    Some(declaration.child(QualifiedName)?.children_of(Ident).map(Element::text).collect::<Vec<_>>().join("."))
}

/// Every word that an import could give a meaning to. None is resolved, so that broken code keeps its imports.
fn simple_names<'a>(text: &'a str, parse: &'a Parse) -> FxHashSet<&'a str> {
    if !parse.errors().is_empty() {
        return words_beside_imports(text, parse.flat()).map(|(_, word)| word).collect();
    }
    let mut names: FxHashSet<&str> =
        parse.doc_comments().flat_map(|it| it.text.split(|it| !is_word_part(it))).collect();
    let mut is_selected = false;
    walk(parse.flat(), |element| {
        if element.is_token() && !std::mem::replace(&mut is_selected, element.kind() == Dot) {
            names.insert(element.text());
        }
        element.kind() != ImportDecl
    });
    names
}
