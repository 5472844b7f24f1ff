//! `@FieldNameConstants`.

use super::class::{Class, Property};
use super::kinds::Kind;
use super::marks::Mark;
use super::synthesis::{self, before, field, ident, named, string};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{ClassDecl, ClassKind, Expr, VariableDecl};

pub(super) fn generate(class: &mut Class<'_>) {
    let (lombok, config) = (class.lombok, class.lombok.config);
    let Some(mark) = &class.marks.get(Kind::FieldNameConstants).cloned() else { return };
    // A logger that is not static has a name too.
    let variables = class.decl.components.iter().chain(class.fields());
    let mut properties: Vec<_> = variables.map(|it| class.property(it, it.modifiers.flags)).collect();
    properties.retain(|it| is_named(it, mark));
    let Some(access) = mark.access("level", Flags::PUBLIC).filter(|_| !properties.is_empty()) else {
        return lombok.report(mark.whole, NoFieldNames {});
    };
    let name = mark.name("innerTypeName");
    let name = ident(
        name.as_deref().or(config.value("lombok.fieldNameConstants.innerTypeName")).unwrap_or("Fields"),
        mark.span,
    );
    let is_enum = mark.is_set("asEnum");
    if class.written_class(name).is_some_and(|it| (it.kind == ClassKind::Enum) != is_enum) {
        let wanted = if is_enum { "an enum" } else { "a static class" };
        return lombok.report(mark.whole, UnfitMemberClass { name: name.name, wanted });
    }
    let mut holder = class.member_class(match is_enum {
        true => ClassDecl { kind: ClassKind::Enum, ..synthesis::class(name, access, Vec::new()) },
        false => synthesis::class(name, access | Flags::STATIC | Flags::FINAL, Vec::new()),
    });
    if holder.constructors().next().is_none() && is_enum && !holder.decl.modifiers.is_generated() {
        // Lombok gives some of these a constructor, and not others.
        lombok.give_up(mark.whole, "an enum of field names that is partly written, and has no constructor,");
    }
    for property in &properties {
        let text = property.name.name.as_str();
        let constant = match config.is_set("lombok.fieldNameConstants.uppercase") {
            true => property.derived(&in_upper_case(text)),
            false => property.name,
        };
        let (flags, ty, init) = match is_enum {
            true => {
                (Flags::ENUM, name.name.as_str(), lombok.expression(mark.whole, |_| format!("new {}()", name.name)))
            }
            false => {
                let value = Expr { kind: string(text), span: before(constant.span) };
                (Flags::PUBLIC | Flags::STATIC | Flags::FINAL, "java.lang.String", value)
            }
        };
        holder.add_unmarked_field_if_absent(VariableDecl { init: Some(init), ..field(constant, flags, named(ty)) });
    }
}

fn is_named(property: &Property, mark: &Mark) -> bool {
    let by_default = !mark.is_set("onlyExplicitlyIncluded") && !property.is_static() && !property.is_hidden();
    !property.marks.has(Kind::FieldNameExclude) && (by_default || property.marks.has(Kind::FieldNameInclude))
}

/// `firstName` gives `FIRST_NAME`.
fn in_upper_case(name: &str) -> String {
    let gap = |index: usize, letter: char| (index > 0 && letter.is_uppercase()).then_some('_');
    name.chars()
        .enumerate()
        .flat_map(|(index, letter)| gap(index, letter).into_iter().chain(letter.to_uppercase()))
        .collect()
}
