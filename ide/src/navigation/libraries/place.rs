//! A place in a library, as its class file gives it, and the way from there to a place in a source file.

use bromo_analysis::Context;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::{ClassId, Primitive, Ty, TyKind};
use bromo_classfile::{Container, Member};
use bromo_driver::Decompiler;
use bromo_project::{Problem, cache};

use crate::code::{between, offsets_of};
use crate::navigation::definition::declaration;
use crate::navigation::library_source::{Decompiling, LibrarySource};
use crate::{Location, View};

/// How far a name may be from the line that a class file gives for its code.
const NEAR_LINES: usize = 8;

/// Where a request leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Source(Location),
    Library(LibraryPlace),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct LibraryPlace {
    /// The name of the library's file, and a hash of its path.
    pub library: String,
    /// The binary name, in internal form.
    pub class: String,
    /// The name and the descriptor of a field or a method.
    pub member: Option<(String, String)>,
    /// A line of the original source, counted from 1, and a name that is on it or near it.
    pub code: Option<(u32, String)>,
}

impl Target {
    /// Absent for a class that is missing.
    pub(crate) fn of(snapshot: &crate::Snapshot, cx: &Context<'_>, symbol: Symbol) -> Option<Self> {
        if let Some(location) = declaration(snapshot, cx, symbol) {
            return Some(Self::Source(location));
        }
        let member = match symbol {
            Symbol::Field(id) => Some((cx.field(id).name.to_string(), descriptor(cx, cx.field(id).ty))),
            Symbol::Method(id) => {
                Some((cx.method(id).name.to_string(), format!("({})", parameters(cx, cx.method(id)))))
            }
            Symbol::Class(_) | Symbol::TypeVariable(_) => None,
        };
        let class = symbol.class();
        Some(Self::Library(LibraryPlace {
            member,
            ..LibraryPlace::of(cx.program.container_of(class)?, &class.binary_name()?)
        }))
    }
}

impl LibraryPlace {
    pub(crate) fn of(library: &Container, class: &str) -> Self {
        Self { library: key_of(library), class: class.to_owned(), member: None, code: None }
    }

    pub(super) fn in_member(&self, member: &Member<'_>) -> Self {
        Self { member: Some((member.name.to_owned(), member.descriptor.to_owned())), ..self.clone() }
    }
}

impl View {
    /// A library's source is first copied to a read-only file in the cache, which is what can fail. For want of sources,
    /// the class is decompiled if there is a decompiler or that was done before, and else shown as a stub.
    pub fn open(&self, target: &Target, decompiler: Option<&Decompiler>) -> Result<Option<Location>, Problem> {
        let place = match target {
            Target::Source(location) => return Ok(Some(location.clone())),
            Target::Library(place) => place,
        };
        let class = ClassId::named(&place.class);
        // Source sets may have different versions of a library, and one library may hide the class of another.
        let mut holders = self.snapshots().filter_map(|it| Some((it, it.program.container_of(class)?))).peekable();
        let first = holders.peek().copied();
        let Some((snapshot, _)) = holders.find(|(_, library)| key_of(library) == place.library).or(first) else {
            return Ok(None);
        };
        let cx = Context::new(&snapshot.program);
        let member = place.member.as_ref().and_then(|(name, descriptor)| member_of(&cx, class, name, descriptor));
        let symbol = member.unwrap_or(Symbol::Class(class));
        let decompiling = decompiler.map_or(Decompiling::IfDoneBefore, Decompiling::With);
        let Some(source) = LibrarySource::of(&cx, cx.outermost_class(class), decompiling)? else {
            return Ok(declaration(snapshot, &cx, symbol));
        };
        let Some(declared) = source.declaration(snapshot, &cx, symbol) else { return Ok(None) };
        let in_code = place.code.as_ref().and_then(|(line, word)| {
            let is_guess = matches!(&source, LibrarySource::Decompiled(it) if !it.has_line_for(*line));
            word_near(&declared, source.line_for(*line)?, word, if is_guess { usize::MAX } else { NEAR_LINES })
        });
        Ok(Some(in_code.unwrap_or(declared)))
    }
}

fn key_of(library: &Container) -> String {
    let path = library.path();
    let hash = cache::hash(path.as_os_str().as_encoded_bytes()) as u32;
    format!("{}-{hash:08x}", path.file_name().unwrap_or_default().display())
}

/// The occurrence of a word that is nearest to a line of the file and within `reach` lines of it, or else the start of that
/// line's code.
fn word_near(file: &Location, line: u32, word: &str, reach: usize) -> Option<Location> {
    let text = &*file.text;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes());
    let starts: Vec<u32> = [0].into_iter().chain(ends.map(|end| end as u32 + 1)).collect();
    let start = *starts.get((line as usize).checked_sub(1)?)?;
    let distance = |&offset: &u32| starts.partition_point(|&it| it <= offset).abs_diff(line as usize);
    let nearest = offsets_of(word, text).into_iter().filter(|it| distance(it) <= reach).min_by_key(distance);
    let code = (text.len() - text[start as usize..].trim_start().len()) as u32;
    let range = nearest.map_or(between(code, code), |offset| between(offset, offset + word.len() as u32));
    Some(Location { range, ..file.clone() })
}

/// The field or method that a class declares. A constructor's descriptor may begin with parameters that are not written.
pub(super) fn member_of(cx: &Context<'_>, class: ClassId, name: &str, descriptor: &str) -> Option<Symbol> {
    let name = Name::new(name);
    let Some(compiled) = parameters_in(descriptor) else {
        return cx.declared_field(class, name).map(|field| Symbol::Field(field.id));
    };
    let fits = |method: &&Method| {
        let written = parameters(cx, method);
        compiled == written || method.is_constructor() && compiled.ends_with(&written)
    };
    cx.declared_methods(class, name).filter(fits).max_by_key(|it| it.ty.params.len()).map(|it| Symbol::Method(it.id))
}

/// What is between the parentheses of a method's descriptor.
pub(super) fn parameters_in(descriptor: &str) -> Option<&str> {
    Some(descriptor.strip_prefix('(')?.split_once(')')?.0)
}

/// The same, of a method's symbol.
pub(in crate::navigation) fn parameters(cx: &Context<'_>, method: &Method) -> String {
    method.ty.params.iter().map(|&ty| descriptor(cx, ty)).collect()
}

/// JVMS 4.3.2.
fn descriptor(cx: &Context<'_>, ty: Ty) -> String {
    match *cx.erasure(ty).kind() {
        TyKind::Primitive(Primitive::Boolean) => "Z".to_owned(),
        TyKind::Primitive(Primitive::Long) => "J".to_owned(),
        TyKind::Primitive(other) => other.keyword()[..1].to_uppercase(),
        TyKind::Array(element) => format!("[{}", descriptor(cx, element)),
        TyKind::Class(it) => format!("L{};", it.class.binary_name().map_or("", |name| name.as_str())),
        _ => "L;".to_owned(),
    }
}
