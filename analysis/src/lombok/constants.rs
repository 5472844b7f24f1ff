//! The features that add fields: the log annotations and `@FieldNameConstants`.

use super::class::{Class, Property};
use super::marks::{Kind, Mark};
use super::synthesis::{self, before, field, ident, named};
use crate::constant::Constant;
use crate::flags::Flags;
use crate::tree::{ClassDecl, ClassKind, Expr, ExprKind, Member, VariableDecl};

/// It comes first, so that every initializer may use it.
pub(super) fn add_logger(class: &mut Class<'_>) {
    let config = class.lombok.config;
    let logger = class.marks.iter().find_map(|mark| match mark.kind {
        Kind::Log(ty) => Some((mark, ty)),
        Kind::CustomLog => Some((mark, custom_logger_type(config.value("lombok.log.custom.declaration")?)?)),
        _ => None,
    });
    let name = config.value("lombok.log.fieldName").unwrap_or("log");
    if let Some((mark, ty)) = logger.filter(|_| class.fields().all(|it| it.name.name != name))
        && let Some(access) = mark.access("access", Flags::PRIVATE)
    {
        let mut flags = access | Flags::FINAL;
        flags.set(
            Flags::STATIC,
            config.value("lombok.log.fieldIsStatic").is_none() || config.is_set("lombok.log.fieldIsStatic"),
        );
        let init = Some(Expr { kind: ExprKind::Error(Vec::new()), span: before(mark.span) });
        let logger = VariableDecl { init, ..field(ident(name, mark.span), flags, named(ty)) };
        class.decl.members.insert(0, Member::Field(logger));
    }
}

/// From `[type ]factory.method(parameters)`, where the type is by default the factory's.
fn custom_logger_type(declaration: &str) -> Option<&str> {
    let head = declaration.split('(').next()?.trim();
    head.split_once(char::is_whitespace).or_else(|| head.rsplit_once('.')).map(|(ty, _)| ty)
}

pub(super) fn add_field_names(class: &mut Class<'_>) {
    let (config, Some(mark)) = (class.lombok.config, class.marks.get(Kind::FieldNameConstants).cloned()) else {
        return;
    };
    let Some(access) = mark.access("level", Flags::PUBLIC) else { return };
    let name = mark.name("innerTypeName");
    let name = name.as_deref().or(config.value("lombok.fieldNameConstants.innerTypeName")).unwrap_or("Fields");
    let (is_enum, properties) = (mark.is_set("asEnum"), class.properties());
    let mut holder = class.member_class(match is_enum {
        true => ClassDecl { kind: ClassKind::Enum, ..synthesis::class(ident(name, mark.span), access, Vec::new()) },
        false => synthesis::class(ident(name, mark.span), access | Flags::STATIC | Flags::FINAL, Vec::new()),
    });
    for property in properties.iter().filter(|it| is_named(it, &mark)) {
        let text = property.name.name.as_str();
        let constant = match config.is_set("lombok.fieldNameConstants.uppercase") {
            true => property.derived(&in_upper_case(text)),
            false => property.name,
        };
        let (flags, ty) = match is_enum {
            true => (Flags::ENUM, name),
            false => (Flags::PUBLIC | Flags::STATIC | Flags::FINAL, "java.lang.String"),
        };
        let value = ExprKind::Literal(Constant::String(text.encode_utf16().collect()));
        let init = Some(Expr { kind: value, span: before(constant.span) });
        holder.add_field_if_absent(VariableDecl { init, ..field(constant, flags, named(ty)) });
    }
}

fn is_named(property: &Property, mark: &Mark) -> bool {
    let by_default = !mark.is_set("onlyExplicitlyIncluded") && !property.is_static();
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
