//! What other files can learn of a class, as hashes: one for its header, and one for each name among its members.

use std::hash::{DefaultHasher, Hash, Hasher};

use bromo_classfile::{AccessFlags, Attributes, ClassFile, FormatError};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Word;
use crate::flags::Flags;
use crate::symbols::{ClassSymbol, Method, Symbol};
use crate::types::{Ty, TypeVariable, Types};
use crate::{Context, FileId, Program};

/// One that is made from source can be compared only with others of that kind, and only within one process.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Api {
    /// The binary name, in internal form.
    pub name: Box<str>,
    /// The modifiers decide whether a name means this class or another.
    pub(super) modifiers: u32,
    pub(super) is_public: bool,
    pub(super) header: u64,
    /// In the order in which the names are first declared.
    pub(super) members: Vec<Namesakes>,
}

/// The field and the methods of one name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Namesakes {
    pub(super) name: Word,
    pub(super) hash: u64,
    /// Those that are not private.
    pub(super) methods: u16,
    pub(super) has_public_method: bool,
    pub(super) has_abstract_method: bool,
}

#[derive(Default)]
struct MemberHashes {
    members: Vec<Namesakes>,
    positions: FxHashMap<Word, usize>,
}

impl Program {
    /// Of each top-level and member class of one of the source set's own files.
    pub fn api_of(&self, file: FileId) -> Vec<Api> {
        let cx = Context::new(self);
        self.classes_of(file).iter().map(|&class| Api::of_symbol(&cx, cx.class(class))).collect()
    }
}

impl Api {
    /// Absent for a class within a body, which no other file can name.
    pub fn of_class_file(class: &ClassFile) -> Result<Option<Self>, FormatError> {
        let attributes = class.attributes();
        let nested = attributes.inner_classes()?;
        let entry_of = |name: &str| nested.iter().find(|it| it.name == name);
        let own_entry = entry_of(class.name());
        let mut entries = std::iter::successors(own_entry, |entry| entry_of(entry.outer?)).take(nested.len());
        if entries.any(|entry| entry.outer.is_none()) {
            return Ok(None);
        }
        let flags = own_entry.map_or(class.flags(), |entry| entry.flags);
        let components = attributes.record_components()?.into_iter().flatten();
        let header = hash((
            (class.superclass(), class.interfaces()?, attributes.permitted_subclasses()?, attributes.source_file()?),
            components.map(|it| it.name).collect::<Vec<_>>(),
            hash_of_attributes(attributes)?,
        ));
        let mut members = MemberHashes::default();
        let fields = class.fields()?.into_iter().map(|it| (it, false));
        for (member, is_method) in fields.chain(class.methods()?.into_iter().map(|it| (it, true))) {
            if member.flags.contains(AccessFlags::SYNTHETIC) || member.name == "<clinit>" {
                continue;
            }
            let facts = (member.flags.bits(), member.descriptor, hash_of_attributes(member.attributes)?);
            let namesakes = members.add(member.name, facts);
            if is_method && !member.flags.contains(AccessFlags::PRIVATE) {
                namesakes.add_method(
                    member.flags.contains(AccessFlags::PUBLIC),
                    member.flags.contains(AccessFlags::ABSTRACT),
                );
            }
        }
        Ok(Some(Self {
            name: class.name().into(),
            modifiers: flags.bits().into(),
            is_public: flags.contains(AccessFlags::PUBLIC),
            header,
            members: members.members,
        }))
    }

    fn of_symbol(cx: &Context<'_>, class: &ClassSymbol) -> Self {
        let annotations = |symbol| format!("{:?}", cx.annotations(symbol));
        let (header, declared) = (cx.header(class.id), cx.members(class.id));
        let header = hash((
            (class.kind as u8, class.module, cx.this_type(class.id), class.file().map(|it| cx.program.file(it).stem())),
            (header.superclass, &header.interfaces, &header.bounds, header.is_cyclic),
            (cx.permitted_subclasses(class.id), &declared.components, annotations(Symbol::Class(class.id))),
        ));
        let mut members = MemberHashes::default();
        for field in &declared.fields {
            let constant = format!("{:?}", cx.constant_value(field));
            members.add(&field.name, (field.flags.bits(), field.ty, constant, annotations(Symbol::Field(field.id))));
        }
        for method in &declared.methods {
            let facts = (method.flags.bits(), method.has_default_value, annotations(Symbol::Method(method.id)));
            let namesakes = members.add(&method.name, (facts, hash_of_type(method)));
            if !method.flags.contains(Flags::PRIVATE) {
                namesakes.add_method(method.flags.contains(Flags::PUBLIC), method.is_abstract());
            }
        }
        Self {
            name: class.id.binary_name().map_or("", |name| name.as_str()).into(),
            modifiers: hash(class.flags.bits()) as u32,
            is_public: class.flags.contains(Flags::PUBLIC),
            header,
            members: members.members,
        }
    }
}

impl Namesakes {
    fn add_method(&mut self, is_public: bool, is_abstract: bool) {
        self.methods = self.methods.saturating_add(1);
        self.has_public_method |= is_public;
        self.has_abstract_method |= is_abstract;
    }
}

impl MemberHashes {
    fn add(&mut self, name: &str, facts: impl Hash) -> &mut Namesakes {
        let name = Word::new(name);
        let position = *self.positions.entry(name).or_insert(self.members.len());
        if position == self.members.len() {
            self.members.push(Namesakes {
                name,
                hash: 0,
                methods: 0,
                has_public_method: false,
                has_abstract_method: false,
            });
        }
        let namesakes = &mut self.members[position];
        namesakes.hash = hash((namesakes.hash, facts));
        namesakes
    }
}

/// A method's type variables carry its position in the class, which a new method before it must not be seen to change.
fn hash_of_type(method: &Method) -> u64 {
    let ty = &method.ty;
    let placeholder =
        |index| Ty::variable(TypeVariable { class: method.id.class, method: Some(0), index, name: method.name });
    let placeholders: Types = (0..ty.type_params.len() as u32).map(placeholder).collect();
    let moved = |types: &[Ty]| types.iter().map(|it| it.substitute(&ty.type_params, &placeholders)).collect::<Types>();
    hash([moved(&ty.bounds), moved(&ty.params), moved(&[ty.result]), moved(&ty.throws)])
}

fn hash_of_attributes(attributes: Attributes<'_>) -> Result<u64, FormatError> {
    let values = format!("{:?}{:?}", attributes.constant_value()?, attributes.annotations()?);
    let has_default_value = attributes.raw("AnnotationDefault").is_some();
    Ok(hash((attributes.signature()?, attributes.exceptions()?, attributes.is_deprecated(), has_default_value, values)))
}

fn hash(facts: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    facts.hash(&mut hasher);
    hasher.finish()
}
