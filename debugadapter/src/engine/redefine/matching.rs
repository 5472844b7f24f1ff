//! Which method of a loaded class each lambda and private method of its new class file takes the place of.
//!
//! Lambdas are numbered, so adding one renames others. A lambda object that exists calls its method by the old name, and
//! must go on running the code of the same lambda.

use std::collections::{BTreeMap, BTreeSet};

use bromo_classfile::bytecode::{self, Code};
use bromo_classfile::{ClassFile, ConstantPool, Operand, opcode};

use super::comparison::Member;
use super::original_class;
use crate::engine::Result;

#[derive(Default)]
pub(super) struct Plan {
    /// For a lambda of the new file, the name of the loaded method that it replaces, where that differs.
    pub(super) renamed: BTreeMap<String, String>,
    /// Methods of the new file that the loaded class lacks.
    pub(super) moved: Vec<Member>,
    /// Loaded methods that the new file lacks. Frames and lambda objects from before may still call them.
    pub(super) retired: Vec<(Member, OldCode)>,
}

/// Where the code of a retired method is.
#[derive(PartialEq, Eq)]
pub(super) enum OldCode {
    InClass,
    /// It was retired before, and is in the companion of this name.
    InCompanion(String),
    Unknown,
}

/// A method with its instructions, in a form that does not depend on the constant pool.
struct Body {
    member: Member,
    instructions: Option<Vec<(u8, String)>>,
    /// The companion, if this is a stub that calls it.
    forwards_to: Option<String>,
}

impl Plan {
    pub(super) fn new(loaded: &BTreeSet<Member>, current: Option<&ClassFile>, new: &ClassFile) -> Result<Self> {
        let unknown = |member: &Member| Body { member: member.clone(), instructions: None, forwards_to: None };
        let mut old = match current {
            Some(current) => bodies(current)?,
            None => loaded.iter().filter(|it| it.can_move()).map(unknown).collect(),
        };
        let mut new = bodies(new)?;
        old.sort_by_key(Body::number);
        new.sort_by_key(Body::number);

        let mut plan = Self::default();
        plan.pair(&mut old, &mut new, |old, new| !new.member.is_lambda() && old.member == new.member);
        plan.pair(&mut old, &mut new, |old, new| old.is_alike(new) && old.instructions == new.instructions);
        // Where as many alike lambdas are left on each side, they have been edited. Otherwise there is no telling.
        let count = |all: &[Body], body: &Body| all.iter().filter(|it| it.is_alike(body)).count();
        let edited = new.iter().filter(|it| count(&old, it) == count(&new, it));
        let edited: Vec<_> = edited.map(|it| it.member.clone()).collect();
        plan.pair(&mut old, &mut new, |old, new| old.is_alike(new) && edited.contains(&new.member));

        plan.moved = new.into_iter().map(|body| body.member).collect();
        let retired = |body: Body| match (body.forwards_to, body.instructions) {
            (Some(companion), _) => (body.member, OldCode::InCompanion(companion)),
            (None, Some(_)) => (body.member, OldCode::InClass),
            (None, None) => (body.member, OldCode::Unknown),
        };
        plan.retired = old.into_iter().map(retired).collect();
        Ok(plan)
    }

    /// The retired methods whose code must be taken out of the class now.
    pub(super) fn methods_to_keep(&self) -> Vec<Member> {
        self.retired.iter().filter(|(_, code)| *code == OldCode::InClass).map(|(member, _)| member.clone()).collect()
    }

    /// Takes out each new method together with the first old one that `is_counterpart`.
    fn pair(&mut self, old: &mut Vec<Body>, new: &mut Vec<Body>, is_counterpart: impl Fn(&Body, &Body) -> bool) {
        new.retain(|body| {
            let Some(index) = old.iter().position(|it| is_counterpart(it, body)) else { return true };
            let name = old.remove(index).member.name;
            if name != body.member.name {
                self.renamed.insert(body.member.name.clone(), name);
            }
            false
        });
    }
}

impl Body {
    fn number(&self) -> Option<u32> {
        self.member.name.rsplit_once('$')?.1.parse().ok()
    }

    /// Whether both are lambdas of one type, written in methods of one name.
    fn is_alike(&self, other: &Self) -> bool {
        let around = |body: &'_ Self| body.member.name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        [self, other].iter().all(|it| it.member.is_lambda() && it.forwards_to.is_none())
            && around(self) == around(other)
            && (&self.member.descriptor, self.member.modifiers) == (&other.member.descriptor, other.member.modifiers)
    }
}

/// Those of the methods that can move.
fn bodies(file: &ClassFile) -> Result<Vec<Body>> {
    let pool = ConstantPool::of_class(file.bytes().to_vec())?;
    let body = |method: &bromo_classfile::Member<'_>| {
        let (member, code) = (Some(Member::of(method)).filter(Member::can_move)?, Code::of(method)?);
        let (mut instructions, mut forwards_to) = (Vec::new(), None);
        for instruction in bytecode::instructions(code.instructions) {
            let operand = instruction.constant().and_then(|index| pool.operand(index));
            if let Some(Operand::Member(called)) = operand
                && called.name == member.name
                && original_class(called.class) != called.class
                && code.lines(&pool).is_empty()
            {
                forwards_to = Some(called.class.to_owned());
            }
            let opcode = if instruction.opcode() == opcode::LDC_W { opcode::LDC } else { instruction.opcode() };
            instructions
                .push((opcode, operand.map_or_else(|| format!("{:?}", instruction.bytes), |it| format!("{it:?}"))));
        }
        Some(Body { member, instructions: Some(instructions), forwards_to })
    };
    Ok(file.methods()?.iter().filter_map(body).collect())
}
