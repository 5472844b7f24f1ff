//! The strings in common annotations that name members: JUnit's sources and conditions, MapStruct's properties, and the
//! fields that Lombok is told of.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{
    Annotation, AnnotationArg, AnnotationArgList, Block, ClassDecl, Ident, MethodDecl, QualifiedName, StringLiteral,
};
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;
use rayon::prelude::*;

use crate::actions::naming::{capitalized, decapitalized};
use crate::code::{between, offsets_of, path_at, walk};
use crate::entity::Entity;
use crate::navigation::Search;
use crate::signature::parameter_names;
use crate::{Cancellation, Cancelled, File, Location, TextEdit, View};

const NAMING_METHODS: [&str; 3] = ["MethodSource", "EnabledIf", "DisabledIf"];
const NAMING_FIELDS: [&str; 6] =
    ["FieldSource", "ToString", "EqualsAndHashCode", "ObtainVia", "Synchronized", "Locked"];
const MAPPING: &str = "Mapping";
const VERBS: [&str; 3] = ["get", "is", "set"];

pub(crate) struct NamingString {
    pub(crate) location: Location,
    spelling: Spelling,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Name,
    /// An accessor's name without its verb.
    Property,
    /// `@MethodSource` alone names the method that has the test's name. The location is the annotation's end.
    Implied {
        is_test_renamed: bool,
    },
}

/// One annotation.
struct Site<'s> {
    cx: &'s Context<'s>,
    class: ClassId,
    method: Option<&'s Method>,
    annotation: Element<'s>,
}

impl NamingString {
    /// Whether the member is named there, or by default.
    pub(crate) fn is_reference(&self) -> bool {
        self.spelling != Spelling::Implied { is_test_renamed: true }
    }

    /// What is to stand at the location once the member is renamed.
    pub(crate) fn renamed(&self, old: Name, new: &str) -> String {
        match self.spelling {
            Spelling::Name => new.to_owned(),
            Spelling::Property => property_of(new).unwrap_or_else(|| new.to_owned()),
            Spelling::Implied { is_test_renamed } => {
                format!("(\"{}\")", if is_test_renamed { old.as_str() } else { new })
            }
        }
    }

    /// Has the string name a method in another class.
    pub(crate) fn moved(&self, method: Name, class: ClassId) -> TextEdit {
        let (Location { text, range, .. }, name) = (&self.location, format!("{}#{method}", spelled(class)));
        if let Spelling::Implied { .. } = self.spelling {
            return TextEdit::replace(*range, format!("(\"{name}\")"));
        }
        let start = text[..range.start().into()].rfind('"').map_or(0, |quote| quote + 1);
        TextEdit::replace(between(start as u32, range.end().into()), name)
    }
}

impl View {
    /// The edits to the strings such as `"a.B#cases"`, for classes that get other binary names.
    pub(crate) fn requalified_strings(&self, renamed: &[(ClassId, ClassId)]) -> Vec<(File<'_>, Vec<TextEdit>)> {
        if renamed.is_empty() {
            return Vec::new();
        }
        let annotations = [&NAMING_METHODS[..], &NAMING_FIELDS].concat();
        let classes: Vec<ClassId> = renamed.iter().map(|it| it.0).collect();
        let names: Vec<(String, String)> = renamed.iter().map(|&(old, new)| (spelled(old), spelled(new))).collect();
        let files = self.files_spelling(&annotations, &classes).into_iter();
        let edits = files.map(|file| (file, requalified_in(file, &names, &annotations)));
        edits.filter(|it| !it.1.is_empty()).collect()
    }

    /// The first string outside any annotation that has a class's qualified name, or for a member class its name in its package.
    pub(crate) fn first_string_spelling(&self, class: ClassId) -> Option<(File<'_>, u32)> {
        let binary = spelled(class);
        let own = binary.rsplit('.').next().filter(|it| it.contains('$')).unwrap_or(&binary);
        let names = [own.to_owned(), own.replace('$', ".")];
        self.files().find_map(|file| {
            let is_in_string = |&offset: &u32| {
                let parse = file.parse();
                let path = path_at(parse.flat(), offset + 1);
                path.last().is_some_and(|it| it.kind() == StringLiteral)
                    && path.iter().all(|it| it.kind() != Annotation)
            };
            let is_after_quote =
                |&offset: &u32| file.text()[..offset as usize].rsplit('\n').next().is_some_and(|it| it.contains('"'));
            let offsets = names.iter().flat_map(|name| offsets_of(name, file.text()));
            Some((file, offsets.filter(is_after_quote).find(is_in_string)?))
        })
    }

    pub(crate) fn strings_naming(
        &self,
        search: &Search,
        cancellation: &Cancellation,
    ) -> Result<Vec<NamingString>, Cancelled> {
        if !search.entities.iter().any(|it| matches!(it, Entity::Field(..) | Entity::Method(..))) {
            return Ok(Vec::new());
        }
        let annotations = [&NAMING_METHODS[..], &NAMING_FIELDS, &[MAPPING]].concat();
        let property = property_of(&search.word);
        let spells_it = |file: &File<'_>| {
            file.text().contains(search.word.as_str()) || property.as_ref().is_some_and(|it| file.text().contains(it))
        };
        let files = self.files_spelling(&annotations, &search.classes());
        let found = files
            .into_par_iter()
            .filter(spells_it)
            .map(|file| cancellation.check().map(|()| strings_in(file, search, &annotations)));
        Ok(found.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }
}

fn spelled(class: ClassId) -> String {
    class.binary_name().map(|it| it.replace('/', ".")).unwrap_or_default()
}

fn requalified_in(file: File<'_>, names: &[(String, String)], annotations: &[&str]) -> Vec<TextEdit> {
    let (text, mut edits) = (file.text(), Vec::new());
    for (old, new) in names {
        for (quote, _) in text.match_indices(&format!("\"{old}")) {
            let (parse, start) = (file.parse(), quote as u32 + 1);
            let path = path_at(parse.flat(), start);
            let name = path.iter().rfind(|it| it.kind() == Annotation).and_then(|it| it.child(QualifiedName));
            let is_known = name.is_some_and(|name| name.children().any(|it| annotations.contains(&it.text())));
            if is_known && text[start as usize + old.len()..].starts_with(['#', '$']) {
                edits.push(TextEdit::replace(between(start, start + old.len() as u32), new.as_str()));
            }
        }
    }
    edits
}

fn strings_in(file: File<'_>, search: &Search, annotations: &[&str]) -> Vec<NamingString> {
    let mut found = Vec::new();
    if !annotations.iter().any(|it| file.text().contains(&format!("@{it}")) || file.text().contains(&format!(".{it}")))
    {
        return found;
    }
    let (parse, cx) = (file.parse(), Context::new(&file.snapshot.program));
    walk(parse.flat(), |element| {
        let name = element.child(QualifiedName).filter(|_| element.kind() == Annotation);
        if let Some(name) = name.and_then(|name| name.children().map(Element::text).find(|it| annotations.contains(it)))
            && let Some(site) = Site::of(&cx, file, &path_at(parse.flat(), element.start() + 1), element)
        {
            let named = site
                .named(name)
                .into_iter()
                .filter(|it| Entity::of_symbol(&cx, it.2).is_some_and(|it| search.entities.contains(&it)));
            found.extend(named.map(|(range, spelling, _)| NamingString {
                location: file.snapshot.location(file.id, range),
                spelling,
            }));
        }
        element.kind() != Block
    });
    found
}

type Named = (TextRange, Spelling, Symbol);

impl<'s> Site<'s> {
    fn of(cx: &'s Context<'s>, file: File<'_>, path: &[Element<'s>], annotation: Element<'s>) -> Option<Self> {
        let name_of =
            |kind| path.iter().rfind(|it| it.kind() == kind).and_then(|it| it.child(Ident)).map(Element::start);
        let is_at = |symbol, offset: Option<u32>| cx.locate(symbol).map(|it| it.span.start) == offset;
        let class = *cx.program.classes_of(file.id).iter().find(|&&it| is_at(Symbol::Class(it), name_of(ClassDecl)))?;
        let method = cx.members(class).methods.iter().find(|it| is_at(Symbol::Method(it.id), name_of(MethodDecl)));
        Some(Self { cx, class, method, annotation })
    }

    fn named(&self, annotation: &str) -> Vec<Named> {
        let mut found = Vec::new();
        if let Some(test) =
            self.method.filter(|_| annotation == NAMING_METHODS[0] && !self.annotation.has(AnnotationArgList))
        {
            let (end, namesakes) = (self.annotation.end(), self.cx.declared_methods(self.class, test.name));
            found.extend(namesakes.map(|it| {
                (between(end, end), Spelling::Implied { is_test_renamed: it.id == test.id }, Symbol::Method(it.id))
            }));
        }
        for argument in
            self.annotation.child(AnnotationArgList).into_iter().flat_map(|it| it.children_of(AnnotationArg))
        {
            let element = argument.child(Ident).map_or("value", Element::text);
            walk(argument, |literal| {
                if literal.kind() == StringLiteral {
                    let (start, text) = (literal.start() + 1, literal.text().trim_matches('"'));
                    match (annotation, element) {
                        (MAPPING, "source" | "target") => {
                            found.extend(self.properties(start, text, element == "target"))
                        }
                        (_, "value" | "exclude" | "of" | "field") if annotation != MAPPING => {
                            found.extend(self.members(start, text, NAMING_METHODS.contains(&annotation)))
                        }
                        _ => {}
                    }
                }
                true
            });
        }
        found
    }

    /// As in `name`, `name(int)` and `a.B#name`.
    fn members(&self, start: u32, text: &str, is_method: bool) -> Vec<Named> {
        let (cx, (qualifier, member)) = (self.cx, text.split_once('#').unwrap_or(("", text)));
        let (name, start) = (member.split('(').next().unwrap_or(member), start + (text.len() - member.len()) as u32);
        let classes: Vec<ClassId> = match qualifier {
            "" => cx.enclosing_classes(self.class).collect(),
            _ => vec![ClassId::named(&qualifier.replace('.', "/"))],
        };
        let in_class = |class: ClassId| {
            let is_source = |it: &&Method| self.method.is_none_or(|own| own.id != it.id);
            let mut symbols: Vec<Symbol> = cx
                .methods_named(class.erased(), Name::new(name))
                .into_iter()
                .filter(is_source)
                .map(|it| Symbol::Method(it.id))
                .collect();
            if !is_method {
                symbols = Vec::from_iter(field_of(cx, class, name));
            }
            Some(symbols).filter(|it| !it.is_empty())
        };
        let symbols = classes.into_iter().find_map(in_class).unwrap_or_default();
        symbols.into_iter().map(|it| (between(start, start + name.len() as u32), Spelling::Name, it)).collect()
    }

    /// A path such as `order.address.street`, which may begin with a parameter.
    fn properties(&self, mut start: u32, text: &str, is_target: bool) -> Vec<Named> {
        let (cx, Some(method), mut found) = (self.cx, self.method, Vec::new()) else { return Vec::new() };
        let names = parameter_names(cx, method);
        // A method that updates its target has that as its last parameter, by custom.
        let mut ty = match (is_target, method.ty.result) {
            (true, result) if result == Ty::VOID => method.ty.params.last().copied(),
            (true, result) => Some(result),
            (false, _) => method.ty.params.first().copied(),
        };
        for (position, name) in text.split('.').enumerate() {
            let (range, class) = (between(start, start + name.len() as u32), ty.and_then(Ty::class_id));
            start += name.len() as u32 + 1;
            let members = class
                .map(|it| self.property(it, name, is_target && position == text.matches('.').count()))
                .unwrap_or_default();
            let parameter = names
                .iter()
                .position(|it| it == name)
                .filter(|_| position == 0 && (members.is_empty() || names.len() > 1));
            ty = match parameter {
                Some(index) => method.ty.params.get(index).copied(),
                None => members.first().map(|it| it.2),
            };
            found.extend(
                members
                    .into_iter()
                    .filter(|_| parameter.is_none())
                    .map(|(spelling, symbol, _)| (range, spelling, symbol)),
            );
        }
        found
    }

    /// What gives a class a property, with the property's type. A generated accessor stands for its field.
    fn property(&self, class: ClassId, name: &str, is_written: bool) -> Vec<(Spelling, Symbol, Ty)> {
        let cx = self.cx;
        let verbs = if is_written { &VERBS[2..] } else { &VERBS[..2] };
        let mut accessors = verbs
            .iter()
            .flat_map(|verb| cx.methods_named(class.erased(), Name::new(&format!("{verb}{}", capitalized(name)))));
        if let Some(accessor) =
            accessors.find(|it| it.ty.params.len() == usize::from(is_written) && !it.flags.contains(Flags::GENERATED))
        {
            return vec![(
                Spelling::Property,
                Symbol::Method(accessor.id),
                accessor.ty.params.first().copied().unwrap_or(accessor.ty.result),
            )];
        }
        let field = field_of(cx, class, name).into_iter();
        field
            .filter_map(
                |it| if let Symbol::Field(id) = it { Some((Spelling::Name, it, cx.field(id).ty)) } else { None },
            )
            .collect()
    }
}

fn field_of(cx: &Context<'_>, class: ClassId, name: &str) -> Option<Symbol> {
    cx.ancestors(class)
        .iter()
        .find_map(|it| cx.declared_field(it.class_id()?, Name::new(name)))
        .map(|it| Symbol::Field(it.id))
}

/// `getName` gives `name`.
fn property_of(accessor: &str) -> Option<String> {
    VERBS
        .iter()
        .find_map(|verb| accessor.strip_prefix(verb))
        .filter(|rest| rest.starts_with(char::is_uppercase))
        .map(decapitalized)
}
