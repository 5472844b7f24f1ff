//! Removes the imports that nothing uses, adds those about which there is no doubt, and sorts them.

use bromo_analysis::inspect::{Extent, Part, Referent};
use bromo_analysis::names::{Scope, TypeResolver};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::words_beside_imports;
use bromo_syntax::SyntaxKind::{Dot, ImportDecl};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Parse, ast};
use rustc_hash::FxHashSet;

use super::spot::Spot;
use crate::code::{between, is_word_part, walk};
use crate::fixes::{import, unresolved};
use crate::imports::qualified_name;
use crate::{Cancellation, Cancelled, Edits, Environment, File};

#[derive(Default)]
struct Needs {
    /// The packages and classes that have, or inherit, something that the code names.
    sources: FxHashSet<String>,
    /// The classes that are the only ones by a name that means nothing yet.
    missing: Vec<String>,
    /// Whether any name is left that means nothing. It might come from any import on demand.
    has_doubts: bool,
}

impl File<'_> {
    pub fn organize_imports(self, cancellation: &Cancellation) -> Result<Edits, Cancelled> {
        if Environment::is_library_source(self.path()) {
            return Ok(Edits::default());
        }
        let parse = self.parse();
        let mut needs = self.needs(&parse, cancellation)?;
        needs.missing.sort();
        let names = simple_names(&parse);
        let package = parse.root().cast().and_then(ast::CompilationUnit::package_decl).and_then(ast::PackageDecl::name);
        let package = package.map(ast::QualifiedName::dotted).unwrap_or_default();
        let mut editor = SyntaxEditor::new(&parse);
        editor.organize_imports(|import| needs.keeps(import, &names, &package), &needs.missing);
        Ok(Edits::of(self, editor.finish().unwrap_or_default()))
    }

    fn needs(self, parse: &Parse, cancellation: &Cancellation) -> Result<Needs, Cancelled> {
        let mut needs = Needs { has_doubts: !parse.errors().is_empty(), ..Needs::default() };
        let (mut owners, mut looked_for) = (FxHashSet::default(), FxHashSet::default());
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
            let spot = Spot::new(self, part, parse, between(0, 0), &mistakes);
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

impl Needs {
    /// A broken import is left for the user to mend.
    fn keeps(&self, import: ast::ImportDecl<'_>, simple_names: &FxHashSet<&str>, own_package: &str) -> bool {
        let name = import.name().map(ast::QualifiedName::dotted).unwrap_or_default();
        if import.semicolon_token().is_none() || import.module_token().is_some() {
            return true;
        }
        if import.star_token().is_none() {
            return name.rsplit_once('.').is_none_or(|(_, simple_name)| simple_names.contains(simple_name));
        }
        let is_implied = import.static_token().is_none() && (name == "java.lang" || name == own_package);
        !is_implied && (self.has_doubts || self.sources.contains(&name))
    }
}

/// Every word that an import could give a meaning to. None is resolved, so that broken code keeps its imports.
fn simple_names(parse: &Parse) -> FxHashSet<&str> {
    if !parse.errors().is_empty() {
        return words_beside_imports(parse.text(), parse.flat()).map(|(_, word)| word).collect();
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
