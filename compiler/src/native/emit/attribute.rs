//! The `Code` attribute, and the attributes within it.

use bromo_analysis::types::{Ty, TyKind};
use bromo_classfile::AccessFlags;
use bromo_classfile::write::{Put, Table};

use super::Surroundings;
use super::assembler::{Assembler, Frame, Holder, Local, stack_map_table};
use super::exceptions::Handler;
use crate::native::plain::{Annotated, Method, Origin, Role, Var, target_type};
use crate::native::pool::Pool;
use crate::native::write::TypeAnnotations;

pub(super) struct AtInstruction<'e> {
    pub(super) pc: u16,
    pub(super) annotated: &'e Annotated,
}

/// JVMS 4.7.20: the kinds of variable that type annotations can be on.
const LOCAL_VARIABLE: u8 = 0x40;
const RESOURCE: u8 = 0x41;
const EXCEPTION_PARAMETER: u8 = 0x42;

/// The code of a method. All of a class's is emitted before any is described, so that the constants of instructions come
/// first in the pool, where `ldc` can reach them.
pub(crate) struct Code<'e> {
    pub(super) around: Surroundings<'e>,
    pub(super) method: &'e Method,
    pub(super) code: Assembler<'e>,
    pub(super) initial: Frame,
    pub(super) handlers: Vec<Handler>,
    pub(super) annotations: Vec<AtInstruction<'e>>,
}

impl Code<'_> {
    pub(crate) fn into_attribute(self, pool: &mut Pool<'_>) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.code.bytes.len() * 2 + 64);
        bytes.put_u16(self.code.max_stack as u16);
        bytes.put_u16(self.code.max_locals as u16);
        bytes.put_u32(self.code.bytes.len() as u32);
        bytes.extend(&self.code.bytes);
        let (mut handlers, mut lines, mut attributes) = <(Table, Table, Table)>::default();
        for row in &self.handlers {
            let caught = row.caught.map_or(0, |ty| pool.class(ty));
            handlers.add_row(&[row.covered.start as u16, row.covered.end as u16, row.start as u16, caught]);
        }
        handlers.append_to(&mut bytes);
        let within_code = self.code.lines.iter().filter(|(pc, _)| (*pc as usize) < self.code.bytes.len());
        within_code.for_each(|&(pc, line)| lines.add_row(&[pc as u16, line as u16]));
        let (variables, generic) = self.variable_tables(pool);
        let frames = stack_map_table(&self.initial, &self.code.frames, pool);
        let names = ["LineNumberTable", "LocalVariableTable", "LocalVariableTypeTable", "StackMapTable"];
        for (name, table) in
            names.into_iter().zip([lines, variables, generic, frames]).filter(|(_, table)| !table.is_empty())
        {
            attributes.add_attribute(pool.text(name), &table.to_bytes());
        }
        self.type_annotations().add_to(&mut attributes, pool);
        attributes.append_to(&mut bytes);
        bytes
    }

    /// JVMS 4.7.13, 4.7.14.
    fn variable_tables(&self, pool: &mut Pool<'_>) -> (Table, Table) {
        let (mut erased, mut generic, own) = (Table::default(), Table::default(), self.around.class.id);
        for local in self.code.ended.iter().filter(|it| self.around.target.debug.variables && !it.ranges.is_empty()) {
            let (name, ty, declared) = match local.holder {
                Holder::This => ("this", own.erased(), pool.cx.this_type(own)),
                Holder::Variable(it) if let Some(name) = self.name_for_debuggers(it) => {
                    (name, self.around.nest[it].ty, self.around.nest[it].declared)
                }
                _ => continue,
            };
            let name = pool.text(name);
            let mut add = |table: &mut Table, ty| {
                let ty = pool.ty(ty);
                local.ranges.iter().for_each(|range| {
                    table.add_row(&[range.start as u16, range.len() as u16, name, ty, local.slot as u16])
                });
            };
            add(&mut erased, ty);
            if declared != ty && has_signature(declared) && !self.is_parameter_of_lambda(local.holder) {
                add(&mut generic, declared);
            }
        }
        (erased, generic)
    }

    /// javac gives these no generic type.
    fn is_parameter_of_lambda(&self, holder: Holder) -> bool {
        matches!((self.method.origin, holder), (Origin::Lambda(_), Holder::Variable(it)) if self.method.params.contains(&it))
    }

    fn name_for_debuggers(&self, id: Var) -> Option<&'static str> {
        let variable = &self.around.nest[id];
        let is_shown =
            !variable.flags.contains(AccessFlags::SYNTHETIC) || matches!(self.method.origin, Origin::Lambda(_));
        variable.name.filter(|_| is_shown).map(|name| name.as_str())
    }

    fn type_annotations(&self) -> TypeAnnotations {
        let (mut all, nest) = (TypeAnnotations::default(), self.around.nest);
        for &AtInstruction { pc, annotated } in &self.annotations {
            for (index, annotation) in &annotated.annotations {
                let index = Some(*index).filter(|_| annotated.target >= target_type::CAST);
                all.add(
                    [annotated.target].into_iter().chain(pc.to_be_bytes()).chain(index).collect(),
                    annotation.clone(),
                );
            }
        }
        let mut parameters = self.method.params.clone();
        for (row, place) in self.handlers.iter().zip(0..=u16::MAX) {
            let Some((parameter, alternative)) = row.parameter.filter(|it| !nest[it.0].annotations.is_empty()) else {
                continue;
            };
            parameters.push(parameter);
            for (_, annotation) in nest[parameter].annotations.iter().filter(|it| it.0 == alternative) {
                all.add([&[EXCEPTION_PARAMETER][..], &place.to_be_bytes()].concat(), annotation.clone());
            }
        }
        for local in &self.code.ended {
            let Holder::Variable(id) = local.holder else { continue };
            for (_, annotation) in nest[id].annotations.iter().filter(|_| !parameters.contains(&id)) {
                all.add(target_of(local, nest[id].role), annotation.clone());
            }
        }
        all
    }
}

fn target_of(local: &Local, role: Role) -> Vec<u8> {
    let (mut target, mut ranges) =
        (vec![if role == Role::Resource { RESOURCE } else { LOCAL_VARIABLE }], Table::default());
    local.ranges.iter().for_each(|range| ranges.add_row(&[range.start as u16, range.len() as u16, local.slot as u16]));
    ranges.append_to(&mut target);
    target
}

/// The type of a variable that is declared with `var` may have none.
fn has_signature(ty: Ty) -> bool {
    match *ty.kind() {
        TyKind::Intersection(_) | TyKind::Capture(_) | TyKind::Null => false,
        TyKind::Array(part) | TyKind::Wildcard(Some((_, part))) => has_signature(part),
        _ => ty.all_args().all(has_signature),
    }
}
