//! The uses of a class or a member in the class files of the libraries.

use bromo_analysis::Context;
use bromo_analysis::inspect::Referent;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_classfile::bytecode::{Code, instructions};
use bromo_classfile::opcode::INVOKESPECIAL;
use bromo_classfile::{AccessFlags, Attributes, ClassFile, ConstantPool, Member, MemberRef, Operand};
use bromo_syntax::TextSize;
use rayon::prelude::*;

use super::place::{member_of, parameters, parameters_in};
use super::{Library, LibraryPlace, MOST_RESULTS, on_global_pool};
use crate::entity::{Entity, name_of};
use crate::{Cancellation, Cancelled, File};

struct Wanted {
    /// The class itself, or the one that declares the member.
    class: ClassId,
    binary_name: Name,
    /// As source code spells it.
    word: Name,
    member: Option<WantedMember>,
}

struct WantedMember {
    /// As a class file spells it.
    name: Name,
    entity: Entity,
    overridden: Vec<Entity>,
    /// The descriptors of the parameters of all those. Empty for a field.
    parameters: Vec<String>,
}

impl File<'_> {
    /// One place for each line of code and each declaration that uses what the name at an offset means, in order of class.
    pub fn references_in_libraries(
        self,
        offset: TextSize,
        cancellation: &Cancellation,
    ) -> Result<Vec<LibraryPlace>, Cancelled> {
        let wanted = self.with_name_at(offset, |inspection, name| match name.referent {
            Referent::Symbol(symbol) => Wanted::of(inspection.cx, symbol, name_of(inspection, name.referent)),
            Referent::Local(_) => None,
        });
        let Some(wanted) = wanted.flatten() else { return Ok(Vec::new()) };
        let overridden = wanted.member.iter().flat_map(|it| &it.overridden).filter_map(|it| it.class()?.binary_name());
        let classes: Vec<&str> = overridden.chain([wanted.binary_name]).map(|it| it.as_str()).collect();
        let libraries = self.view.libraries_that_may_use(&classes);
        let in_library = |&library: &Library<'_>| {
            cancellation.check()?;
            Ok(library.class_files().flat_map_iter(|file| wanted.uses_in(library, &file)).collect::<Vec<_>>())
        };
        let mut found =
            on_global_pool(|| libraries.par_iter().map(in_library).collect::<Result<Vec<_>, _>>())?.concat();
        // The JDK's come last: a user who asks is more likely to wonder about a library.
        let is_of_jdk = |it: &LibraryPlace| {
            ["java/", "javax/", "jdk/", "sun/", "com/sun/"].iter().any(|start| it.class.starts_with(start))
        };
        found.sort_by(|a, b| (is_of_jdk(a), &a.class, &a.code, a).cmp(&(is_of_jdk(b), &b.class, &b.code, b)));
        found.dedup_by(|a, b| {
            a == b || a.code.is_some() && (&a.library, &a.class, &a.code) == (&b.library, &b.class, &b.code)
        });
        found.truncate(MOST_RESULTS);
        Ok(found)
    }
}

impl Wanted {
    fn of(cx: &Context<'_>, symbol: Symbol, word: Name) -> Option<Self> {
        let (class, entity) = (symbol.class(), Entity::of_symbol(cx, symbol)?);
        let member = match symbol {
            Symbol::TypeVariable(_) => return None,
            Symbol::Class(_) => None,
            Symbol::Field(_) => {
                Some(WantedMember { name: word, entity, overridden: Vec::new(), parameters: Vec::new() })
            }
            Symbol::Method(id) => {
                let (method, above) = (cx.method(id), cx.overridden_in(class, cx.method(id)));
                Some(WantedMember {
                    name: method.name,
                    entity,
                    overridden: above.iter().filter_map(|it| Entity::of_method(cx, it)).collect(),
                    parameters: above.iter().chain([&method]).map(|it| parameters(cx, it)).collect(),
                })
            }
        };
        Some(Self { class, binary_name: class.binary_name()?, word, member })
    }

    fn uses_in(&self, library: Library<'_>, file: &ClassFile) -> Vec<LibraryPlace> {
        let name = self.member.as_ref().map_or(self.binary_name, |member| member.name);
        let is_spelled = memchr::memmem::find(file.bytes(), name.as_bytes()).is_some();
        let Some(pool) = is_spelled.then(|| ConstantPool::of_class(file.bytes().to_vec()).ok()).flatten() else {
            return Vec::new();
        };
        let (class, methods) = (LibraryPlace::of(library.classes, file.name()), file.methods().unwrap_or_default());
        let mut found = if self.member.is_none() { self.uses_in_declarations(file, &class) } else { Vec::new() };
        let constants = self.constants_in(&Context::new(&library.snapshot.program), file, &pool);
        for method in methods.iter().filter(|it| !constants.is_empty() && !it.flags.contains(AccessFlags::BRIDGE)) {
            let Some(code) = Code::of(method) else { continue };
            let lines = code.lines(&pool);
            for instruction in instructions(code.instructions) {
                let is_use = |&(index, route): &(u16, Route)| {
                    instruction.constant() == Some(index)
                        && (route == Route::Direct || instruction.opcode() != INVOKESPECIAL)
                };
                if constants.iter().any(is_use) {
                    let line = lines.iter().filter(|(start, _)| usize::from(*start) <= instruction.index).max();
                    let code = line.map(|&(_, line)| (line.into(), self.word.to_string()));
                    found.push(LibraryPlace { code, ..class.in_member(method) });
                }
            }
        }
        found
    }

    /// Where a class is a supertype, an annotation, or a part of a member's type.
    fn uses_in_declarations(&self, file: &ClassFile, class: &LibraryPlace) -> Vec<LibraryPlace> {
        let name = self.binary_name.as_str();
        let is_in_type = |text: &str| text.contains(&format!("L{name};")) || text.contains(&format!("L{name}<"));
        let is_in_attributes = |attributes: Attributes<'_>| {
            attributes.signature().ok().flatten().is_some_and(is_in_type)
                || attributes.annotations().unwrap_or_default().iter().any(|it| it.class == name)
                || attributes.exceptions().unwrap_or_default().contains(&name)
        };
        let is_in_member = |it: &&Member<'_>| {
            !it.flags.contains(AccessFlags::SYNTHETIC) && (is_in_type(it.descriptor) || is_in_attributes(it.attributes))
        };
        let is_in_header = file.superclass() == Some(name)
            || file.interfaces().unwrap_or_default().contains(&name)
            || is_in_attributes(file.attributes());
        let members = [file.fields().unwrap_or_default(), file.methods().unwrap_or_default()].concat();
        let in_members = members.iter().filter(is_in_member).map(|member| class.in_member(member));
        in_members.chain(is_in_header.then(|| class.clone())).collect()
    }

    /// The entries of a constant pool that stand for a use.
    fn constants_in(&self, cx: &Context<'_>, file: &ClassFile, pool: &ConstantPool) -> Vec<(u16, Route)> {
        let route = |operand: Operand<'_>| match (operand, &self.member) {
            (Operand::Class(name), None) => {
                let element = name.strip_prefix('[').and_then(|it| it.trim_start_matches('[').strip_prefix('L'));
                (self.binary_name == element.map_or(name, |it| it.trim_end_matches(';'))).then_some(Route::Direct)
            }
            // A class's use of its own members does not name it.
            (Operand::Member(used) | Operand::MethodHandle(_, used), None) => {
                let is_static = |symbol| match symbol {
                    Symbol::Field(id) => cx.field(id).is_static(),
                    Symbol::Method(id) => cx.method(id).is_static(),
                    _ => false,
                };
                let names_class = self.binary_name == used.class && used.class != file.name();
                (names_class && resolve(cx, used).is_some_and(is_static)).then_some(Route::Direct)
            }
            (Operand::Member(used) | Operand::MethodHandle(_, used), Some(member)) => {
                member.route(cx, self.class, used)
            }
            _ => None,
        };
        let mut found: Vec<_> = pool.operands().filter_map(|(index, it)| Some((index, route(it)?))).collect();
        // A method reference is an argument of its call site's bootstrap method.
        let bootstraps = file.attributes().bootstrap_methods().unwrap_or_default();
        let passes_one = |index: &u16| {
            let passed = pool.bootstrap_method(*index).and_then(|it| bootstraps.get(usize::from(it)));
            passed.is_some_and(|(_, passed)| found.iter().any(|(constant, _)| passed.contains(constant)))
        };
        let sites: Vec<u16> = (1..pool.count()).filter(passes_one).collect();
        found.extend(sites.into_iter().map(|site| (site, Route::Direct)));
        found
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    Direct,
    /// Through a method that the wanted one overrides.
    Dispatched,
}

impl WantedMember {
    fn route(&self, cx: &Context<'_>, owner: ClassId, used: MemberRef<'_>) -> Option<Route> {
        let fits = |compiled: &str| self.parameters.iter().any(|it| compiled.ends_with(it));
        if self.name != used.name || !parameters_in(used.descriptor).is_none_or(fits) {
            return None;
        }
        let entity = Entity::of_symbol(cx, resolve(cx, used)?)?;
        if entity == self.entity {
            return Some(Route::Direct);
        }
        // Any library calls `Object`'s methods all the time, which says nothing of one class.
        let receiver = ClassId::named(used.class);
        let may_be_owner = !receiver.is("java/lang/Object") && cx.is_subclass(owner, receiver);
        (self.overridden.contains(&entity) && may_be_owner).then_some(Route::Dispatched)
    }
}

/// JVMS 5.4.3: the member may be inherited by the class that is named.
fn resolve(cx: &Context<'_>, used: MemberRef<'_>) -> Option<Symbol> {
    let class = ClassId::named(used.class);
    let ancestors = cx.ancestors(class);
    let mut classes = cx.superclasses(class).chain(ancestors.iter().filter_map(|it| it.class_id()));
    classes.find_map(|class| member_of(cx, class, used.name, used.descriptor))
}
