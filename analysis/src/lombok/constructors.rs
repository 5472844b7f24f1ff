//! The constructor annotations, the constructors of `@Data` and `@Value`, and `@StandardException`.

use super::Form;
use super::class::{Class, Nesting, Property};
use super::kinds::Kind;
use super::marks::Mark;
use super::synthesis::{
    annotation, before, constructor, copied, ident, method, named, omitted, param, primitive, simple_name, string,
};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{Block, ClassKind, Expr, ExprKind, Ident, MethodDecl, Span, Stmt, StmtKind, VariableDecl};
use crate::types::Primitive;

pub(super) const CONSTRUCTORS: [Kind; 3] =
    [Kind::NoArgsConstructor, Kind::RequiredArgsConstructor, Kind::AllArgsConstructor];

pub(super) fn generate(class: &mut Class<'_>, mark: &Mark) {
    match mark.access("access", Flags::PUBLIC) {
        Some(access) if CONSTRUCTORS.contains(&mark.kind) => add(class, mark, access, mark.name("staticName")),
        Some(access) if mark.kind == Kind::StandardException => add_for_exception(class, mark, access),
        _ => {}
    }
}

/// For `@Data` and `@Value`.
pub(super) fn add_implied(class: &mut Class<'_>, mark: &Mark) {
    let factory = mark.name("staticConstructor");
    if factory.is_some()
        && class.marks.first_of(&[Kind::SuperBuilder, Kind::StandardException, Kind::UtilityClass]).is_some()
        || class.marks.has(Kind::Data) && class.marks.has(Kind::Value)
    {
        class.lombok.give_up(mark.whole, format_args!("{} beside such an annotation", mark.label()));
    }
    if class.marks.first_of(&CONSTRUCTORS).is_some() {
        factory.inspect(|_| class.lombok.report(mark.whole, IgnoredStaticConstructor {}));
    } else if class.constructors().next().is_none() {
        add(class, mark, Flags::PUBLIC, factory);
    } else if let Some(name) = factory.filter(|_| class.constructors().all(|it| !it.modifiers.is_generated())) {
        add_factory(class, mark, Flags::PUBLIC, &name);
    }
    add_extra_private(class, mark);
}

/// With a `factory`, that is the name of a static method, and the constructor is private.
fn add(class: &mut Class<'_>, mark: &Mark, access: Flags, factory: Option<String>) {
    let is_private = factory.is_some() || class.decl.kind == ClassKind::Enum;
    let fields = taken_fields(class, mark);
    add_assigning(class, mark, if is_private { Flags::PRIVATE } else { access }, &fields, mark.is_set("force"));
    factory.inspect(|name| add_factory(class, mark, access, name));
}

fn taken_fields(class: &Class<'_>, mark: &Mark) -> Vec<Property> {
    let mut fields = class.assignable_properties();
    fields.retain(|it| match mark.kind {
        Kind::NoArgsConstructor => false,
        Kind::RequiredArgsConstructor | Kind::Data => !it.is_initialized && (it.is_final() || it.copies.says_non_null),
        _ => true,
    });
    fields
}

fn add_factory(class: &mut Class<'_>, mark: &Mark, access: Flags, name: &str) {
    let (lombok, fields) = (class.lombok, taken_fields(class, mark));
    if class.has_method(name, fields.len()) {
        return lombok.give_up(mark.whole, "a static constructor whose name is taken");
    }
    let body = lombok.body(mark.whole, |it| {
        let args: Vec<_> = fields.iter().map(Property::plain_name).collect();
        format!("return new {}({});", it.ty(&class.this_type()), args.join(", "))
    });
    let factory = method(ident(name, mark.span), access | Flags::STATIC, params(class, &fields), class.this_type());
    class.add(MethodDecl { type_params: copied(&class.decl.type_params), body, ..factory });
}

/// With `is_forced`, a final field that is no parameter gets the default value of its type.
pub(super) fn add_assigning(class: &mut Class<'_>, mark: &Mark, access: Flags, fields: &[Property], is_forced: bool) {
    let (lombok, mut others) = (class.lombok, class.all_properties());
    others.retain(|it| {
        it.is_assignable()
            && (it.has_default() || is_forced && it.is_final())
            && fields.iter().all(|field| field.name != it.name)
    });
    // Lombok would call a method for its default that it has not generated.
    let lacks_default = |it: &Property| {
        it.marks.has(Kind::BuilderDefault) && !it.has_default() && fields.iter().all(|field| field.name != it.name)
    };
    if lombok.spells_out() && class.all_properties().iter().any(lacks_default) {
        lombok.give_up(mark.whole, "a constructor beside a `@Builder.Default` that has no effect");
    }
    let body = lombok.body(mark.whole, |_| {
        let checks = fields.iter().map(|it| lombok.null_check_of(it, &it.plain_name()));
        let assignments = fields.iter().map(|it| format!("this.{} = {};", it.name.name, it.plain_name()));
        let (defaults, zeros): (Vec<_>, Vec<_>) = others.iter().partition(|it| it.has_default());
        let zeros = zeros.into_iter().map(|it| format!("this.{} = {};", it.name.name, zero(it)));
        let defaults = defaults
            .into_iter()
            .map(|it| format!("this.{} = {}.$default${}();", it.name.name, class.path(), it.plain_name()));
        checks.chain(assignments).chain(zeros).chain(defaults).collect()
    });
    let body = body.unwrap_or_else(|| sketch(before(mark.span), fields, &others));
    let made = MethodDecl { body: Some(body), ..constructor(class.name_at(mark.span), access, params(class, fields)) };
    add_constructor(class, made.with_annotations(lombok.passed_on(mark, "onConstructor")));
}

/// Enough of a body that a superclass that needs arguments is an error, and so is a final field without a value.
fn sketch(span: Span, fields: &[Property], others: &[Property]) -> Block {
    let expr = |kind| Box::new(Expr { kind, span });
    let assignment = |field: &Property| {
        let target = ExprKind::Select(expr(ExprKind::This(None)), Ident { span, ..field.name });
        Stmt { kind: StmtKind::Expr(*expr(ExprKind::Assign(None, expr(target), Box::new(omitted(span))))), span }
    };
    Block { stmts: fields.iter().chain(others).filter(|it| it.is_final()).map(assignment).collect(), span }
}

fn zero(field: &Property) -> &'static str {
    match primitive(&field.ty) {
        None => "null",
        Some(Primitive::Boolean) => "false",
        Some(Primitive::Long) => "0L",
        Some(Primitive::Float) => "0F",
        Some(Primitive::Double) => "0D",
        Some(_) => "0",
    }
}

fn params(class: &Class<'_>, fields: &[Property]) -> Vec<VariableDecl> {
    fields.iter().map(|it| param(&it.plain_name(), it.ty.clone(), it.copies.general(class.lombok))).collect()
}

fn add_constructor(class: &mut Class<'_>, mut made: MethodDecl) {
    let config = class.lombok.config;
    let names_properties = config
        .flag("lombok.anyConstructor.addConstructorProperties")
        .unwrap_or(config.flag("lombok.anyConstructor.suppressConstructorProperties") == Some(false));
    if names_properties
        && !made.params.is_empty()
        && class.lombok.form != Form::Written
        && class.around.nesting != Nesting::Local
    {
        if !class.around.is_static {
            class.lombok.give_up(made.name.span, "`@ConstructorProperties` within a body or an inner class");
        }
        let names = made.params.iter().map(|it| Expr { kind: string(&it.name.name), span: Span::default() });
        let elements = vec![("value", ExprKind::ArrayInit(names.collect()))];
        made.modifiers.annotations.insert(0, annotation("java.beans.ConstructorProperties", elements));
    }
    class.add(made);
}

/// For frameworks that make objects by reflection.
fn add_extra_private(class: &mut Class<'_>, mark: &Mark) {
    if class.lombok.config.is_set("lombok.noArgsConstructor.extraPrivate")
        && !class.has_superclass()
        && !class.marks.has(Kind::NoArgsConstructor)
        && class.constructors().all(|it| !it.params.is_empty())
    {
        // Whether Lombok adds it then depends on the order of the annotations.
        if class.marks.first_of(&CONSTRUCTORS).is_some() {
            class.lombok.give_up(mark.whole, "`extraPrivate` beside a constructor annotation");
        }
        add_assigning(class, mark, Flags::PRIVATE, &[], true);
    }
}

fn add_for_exception(class: &mut Class<'_>, mark: &Mark, access: Flags) {
    if !class.has_superclass() {
        return class.lombok.report(mark.whole, Misplaced { what: mark.label(), places: "a subclass of `Throwable`" });
    }
    let (message, cause) = (("message", "String"), ("cause", "Throwable"));
    let constructors: [(&[_], _); 4] = [
        (&[], "this((java.lang.String) null, (java.lang.Throwable) null);"),
        (&[message], "this(message, (java.lang.Throwable) null);"),
        (&[cause], "this(cause != null ? cause.getMessage() : null, cause);"),
        (&[message, cause], "super(message); if (cause != null) super.initCause(cause);"),
    ];
    for (wanted, code) in constructors {
        let is_it = |it: &MethodDecl| {
            let types = it.params.iter().map(|param| param.ty.as_ref().and_then(simple_name));
            types.eq(wanted.iter().map(|(_, ty)| Some(Name::new(ty))))
        };
        if !class.constructors().any(is_it) {
            let params = wanted.iter().map(|(name, ty)| param(name, named(&format!("java.lang.{ty}")), Vec::new()));
            let code = if class.lombok.is_since(34) { code.to_owned() } else { without_casts(code) };
            let body = class.lombok.body(mark.whole, |_| code);
            add_constructor(
                class,
                MethodDecl { body, ..constructor(class.name_at(mark.span), access, params.collect()) },
            );
        }
    }
}

fn without_casts(code: &str) -> String {
    code.replace("(java.lang.String)", "").replace("(java.lang.Throwable)", "")
}
