//! Finding a declaration by a name such as `shop.Cart#add(int)`, for those who have no cursor.

use std::collections::BTreeSet;
use std::path::Path;

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::{ClassId, Ty};
use rustc_hash::FxHashSet;

use super::libraries::binary_name;
use super::{Declaration, Target};
use crate::code::is_word_part;
use crate::imports::qualified_name;
use crate::{File, Snapshot, View};

pub enum LookUpError<'a> {
    Malformed,
    NoClass,
    SeveralClasses(Vec<Declaration<'a>>),
    /// With the class, and its members of that name whose parameters are others.
    NoMember(String, Vec<Declaration<'a>>),
}

/// A name, taken apart.
struct Query<'a> {
    /// The words between the dots. Unless there is a `#`, the last may be a member's.
    words: Vec<&'a str>,
    member: Option<&'a str>,
    /// The simple names of the erased types.
    parameters: Option<Vec<String>>,
}

type FoundClass<'a> = (&'a Snapshot, ClassId);

impl View {
    /// A class, or all the members of one class that fit. The start of a class's name may be left out, and the project's
    /// classes then come before those of libraries.
    pub fn look_up(&self, name: &str) -> Result<Vec<Declaration<'_>>, LookUpError<'_>> {
        let query = Query::parse(name).ok_or(LookUpError::Malformed)?;
        let (classes, member) = self.find_class(&query).ok_or(LookUpError::NoClass)?;
        let of_class = |(snapshot, class)| Declaration::of(self, snapshot, Symbol::Class(class), class);
        let [(snapshot, class)] = classes[..] else {
            return Err(LookUpError::SeveralClasses(classes.into_iter().filter_map(of_class).collect()));
        };
        let Some(member) = member else { return of_class(classes[0]).map(|it| vec![it]).ok_or(LookUpError::NoClass) };
        let cx = Context::new(&snapshot.program);
        let (fitting, others): (Vec<_>, Vec<_>) =
            members_named(&cx, class, member).into_iter().partition(|&it| query.fits(&cx, it));
        let declared = |symbols: Vec<Symbol>| {
            symbols.into_iter().filter_map(|it| Declaration::of(self, snapshot, it, class)).collect()
        };
        if fitting.is_empty() {
            return Err(LookUpError::NoMember(qualified_name(&cx, class), declared(others)));
        }
        Ok(declared(fitting))
    }

    /// The classes that the query may mean, with the name of the member. The files that are named after one of its words
    /// come first, since the others then need not be read.
    fn find_class<'q>(&self, query: &Query<'q>) -> Option<(Vec<FoundClass<'_>>, Option<&'q str>)> {
        let among = |find: &dyn Fn(&[&str]) -> Vec<_>| {
            query
                .readings()
                .into_iter()
                .map(|(words, member)| (find(words), member))
                .find(|(found, _)| !found.is_empty())
        };
        let is_named = |file: &&Path| file.file_stem().is_some_and(|stem| query.words.iter().any(|&it| stem == it));
        let sets = || self.projects().flat_map(|project| &project.source_sets);
        let named: Vec<_> = sets().flat_map(|set| &set.files).map(|it| it.as_path()).filter(is_named).collect();
        among(&|words| self.classes_in(named.iter().copied(), words))
            .or_else(|| among(&|words| self.classes_in(self.files_declaring(words), words)))
            .or_else(|| among(&|words| self.classes_in_libraries(words)))
    }

    fn files_declaring(&self, words: &[&str]) -> impl Iterator<Item = &Path> {
        let declares = |name: &Name| words.last() == Some(&name.as_str());
        self.sources().filter(move |it| it.file.names().classes.iter().any(declares)).map(|it| it.path())
    }

    fn classes_in<'p>(&self, files: impl Iterator<Item = &'p Path>, words: &[&str]) -> Vec<FoundClass<'_>> {
        let mut found = Vec::new();
        for File { snapshot, id, .. } in files.filter_map(|path| self.file(path)) {
            let cx = Context::new(&snapshot.program);
            let classes = cx.program.classes_of(id).iter().filter(|&&it| ends_with(&qualified_name(&cx, it), words));
            found.extend(classes.map(|&class| (snapshot, class)));
        }
        whole_name_first(found, words)
    }

    /// Also finds what annotation processors have generated, by its whole name.
    fn classes_in_libraries(&self, words: &[&str]) -> Vec<FoundClass<'_>> {
        let held = |binary_name: String| {
            let class = ClassId::named(&binary_name);
            let is_there = |it: &&Snapshot| !Context::new(&it.program).class(class).is_missing();
            Some((self.snapshots().find(is_there)?, class))
        };
        let with_package = |length: usize| binary_name(&words[..length].join("/"), &words[length..].join("$"));
        let mut whole_names = (0..words.len()).map(with_package).chain([binary_name("java/lang", &words.join("$"))]);
        if let Some(found) = whole_names.find_map(held) {
            return vec![found];
        }
        let similar = self.search_in_libraries(&words.join(".")).into_iter();
        let binary_names =
            similar.filter(|it| ends_with(&format!("{}.{}", it.container, it.name), words)).filter_map(|it| {
                match it.target {
                    Target::Library(place) => Some(place.class),
                    Target::Source(_) => None,
                }
            });
        binary_names.collect::<BTreeSet<_>>().into_iter().filter_map(held).collect()
    }
}

impl<'a> Query<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (name, parameters) = match text.trim().split_once('(') {
            Some((name, rest)) => (name, Some(without_type_arguments(rest.strip_suffix(')')?))),
            None => (text.trim(), None),
        };
        let parameters =
            parameters.map(|it| it.split(',').filter(|it| !it.trim().is_empty()).map(simple_type).collect());
        let (class, member) = name.split_once('#').map_or((name, None), |(class, member)| (class, Some(member)));
        // A dollar sign between two letters joins a nested class to its outer one.
        let split =
            |word: &'a str| if word.split('$').any(str::is_empty) { vec![word] } else { word.split('$').collect() };
        let words: Vec<_> = class.split('.').flat_map(split).collect();
        let is_identifier = |word: &&str| !word.is_empty() && word.chars().all(is_word_part);
        words.iter().chain(&member).all(is_identifier).then_some(Self { words, member, parameters })
    }

    /// The ways to split it into a class and a member.
    fn readings(&self) -> Vec<(&[&'a str], Option<&'a str>)> {
        let whole = (&self.words[..], self.member);
        let with_dot =
            self.words.split_last().filter(|(_, class)| !class.is_empty()).map(|(&last, class)| (class, Some(last)));
        match (self.member, &self.parameters) {
            (Some(_), _) => vec![whole],
            (None, Some(_)) => Vec::from_iter(with_dot),
            (None, None) => [whole].into_iter().chain(with_dot).collect(),
        }
    }

    /// A parameter may be given as it is declared, or erased.
    fn fits(&self, cx: &Context<'_>, member: Symbol) -> bool {
        let Some(written) = &self.parameters else { return true };
        let Symbol::Method(id) = member else { return false };
        let spells = |ty: Ty, written: &String| simple_type(&without_type_arguments(&ty.show(cx))) == *written;
        let declared = &cx.method(id).ty.params;
        declared.len() == written.len()
            && declared.iter().zip(written).all(|(&ty, it)| spells(ty, it) || spells(cx.erasure(ty), it))
    }
}

/// With those that it inherits and does not override. A constructor has the name of its class.
fn members_named(cx: &Context<'_>, class: ClassId, name: &str) -> Vec<Symbol> {
    let name = Name::new(name);
    let is_member = |owner: ClassId, flags: Flags| owner == class || !flags.contains(Flags::PRIVATE);
    let is_written_constructor = |it: &&Method| it.is_constructor() && !it.flags.contains(Flags::IMPLICIT);
    let constructors =
        cx.members(class).methods.iter().filter(|it| cx.class(class).name == name && is_written_constructor(it));
    let mut methods = cx.methods_named(cx.this_type(class), name);
    let overridden: Vec<_> = methods.iter().flat_map(|it| cx.overridden_in(class, it)).map(|it| it.id).collect();
    // Those of a subclass come first, and hide the static ones that have the same parameters.
    let mut signatures = FxHashSet::default();
    methods.retain(|it| {
        is_member(it.id.class, it.flags) && !overridden.contains(&it.id) && signatures.insert(cx.erased_params(&it.ty))
    });
    let methods = methods.into_iter().chain(constructors);
    let field = cx.ancestors(class).iter().find_map(|ty| cx.declared_field(ty.class_id()?, name));
    field
        .filter(|it| is_member(it.id.class, it.flags))
        .map(|it| Symbol::Field(it.id))
        .into_iter()
        .chain(methods.map(|it| Symbol::Method(it.id)))
        .collect()
}

/// If the words are the whole name of some of the classes, only those.
fn whole_name_first<'a>(classes: Vec<FoundClass<'a>>, words: &[&str]) -> Vec<FoundClass<'a>> {
    let is_whole = |&(snapshot, class): &FoundClass<'_>| {
        qualified_name(&Context::new(&snapshot.program), class) == words.join(".")
    };
    if classes.iter().any(is_whole) { classes.into_iter().filter(is_whole).collect() } else { classes }
}

fn ends_with(qualified_name: &str, words: &[&str]) -> bool {
    qualified_name.split('.').collect::<Vec<_>>().ends_with(words)
}

fn without_type_arguments(text: &str) -> String {
    let mut depth = 0;
    let is_outside = |&letter: &char| {
        depth += i32::from(letter == '<') - i32::from(letter == '>');
        depth == 0 && letter != '>'
    };
    text.chars().filter(is_outside).collect()
}

/// `String[]` for `java.lang.String... names`.
fn simple_type(parameter: &str) -> String {
    let ty = parameter.split_whitespace().next().unwrap_or_default().replace("...", "[]");
    ty.rsplit(['.', '$']).next().unwrap_or_default().to_owned()
}
