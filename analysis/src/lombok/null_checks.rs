//! The checks that `@NonNull` asks for.

use super::Expander;
use super::class::{Class, Property};
use super::kinds::Kind;
use super::synthesis::{before, constructor, primitive};
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{
    Annotation, BinaryOp, Block, ClassKind, Expr, ExprKind, Member, MethodDecl, Span, Stmt, StmtKind, TypeRefKind,
    VariableDecl,
};

impl Expander<'_> {
    /// Nothing, unless an annotation says that the property is never null.
    pub(super) fn null_check_of(&self, property: &Property, variable: &str) -> String {
        if property.needs_null_check() {
            self.null_check(variable, "is marked non-null but is null")
        } else {
            String::new()
        }
    }

    pub(super) fn null_check(&self, variable: &str, complaint: &str) -> String {
        let message = format!("\"{variable} {complaint}\"");
        let throw = |exception| format!("if ({variable} == null) {{ throw new java.lang.{exception}({message}); }}");
        match self.config.value("lombok.nonNull.exceptionType").unwrap_or_default().to_ascii_lowercase().as_str() {
            "jdk" => format!("java.util.Objects.requireNonNull({variable}, {message});"),
            "guava" => format!("com.google.common.base.Preconditions.checkNotNull({variable}, {message});"),
            "assertion" => format!("assert {variable} != null : {message};"),
            "illegalargumentexception" => throw("IllegalArgumentException"),
            _ => throw("NullPointerException"),
        }
    }

    /// Where a parameter has Lombok's own `@NonNull`, among its modifiers or at the top of its type.
    fn non_null_mark(&self, param: &VariableDecl) -> Option<Span> {
        let ty = param.ty.as_ref()?;
        let on_type: &[Annotation] =
            if let TypeRefKind::Annotated(annotations, _) = &ty.kind { annotations } else { &[] };
        let mut all = param.modifiers.annotations.iter().chain(on_type);
        all.find(|it| self.kind_of(&it.ty) == Some(Kind::NonNull)).map(|it| it.span)
    }

    /// Puts them at the start of the body, unless it begins with such checks already.
    fn add_null_checks(&self, params: &[VariableDecl], body: &mut Block) {
        let mut next = usize::from(body.stmts.first().is_some_and(is_constructor_call));
        next += body.stmts[next..]
            .iter()
            .take_while(|it| it.span.start == it.span.end && checked_variable(it).is_some())
            .count();
        for param in params.iter().filter(|it| it.ty.as_ref().and_then(primitive).is_none()) {
            let (name, Some(origin)) = (param.name.name, self.non_null_mark(param)) else { continue };
            if body.stmts.iter().skip(1).any(is_constructor_call) {
                self.give_up(origin, "`@NonNull` in a constructor with statements before `super`");
            }
            if !is_checked(name, &body.stmts) {
                let check = self.statements(origin, |_| self.null_check(&name, "is marked non-null but is null"));
                body.stmts.splice(next..next, check);
                next = body.stmts.len().min(next + 1);
            }
        }
    }
}

pub(super) fn generate(class: &mut Class<'_>) {
    add_compact_constructor(class);
    let (lombok, decl) = (class.lombok, &mut *class.decl);
    for member in decl.members.iter_mut().filter(|_| lombok.spells_out()) {
        if let Member::Method(method) = member
            && (lombok.is_since(28) || !method.modifiers.is_generated())
            && let Some(body) = &mut method.body
        {
            let is_compact = method.modifiers.flags.contains(Flags::COMPACT);
            lombok.add_null_checks(if is_compact { &decl.components } else { &method.params }, body);
        }
    }
}

/// A record needs a canonical constructor to hold the checks of its components.
fn add_compact_constructor(class: &mut Class<'_>) {
    let components = &class.decl.components;
    let Some(origin) = components.iter().find_map(|it| class.lombok.non_null_mark(it)) else { return };
    class.lombok.require(30, origin, "`@NonNull` on a record's component");
    // Nothing is resolved yet, so names alone must tell.
    let name_of = |it: &VariableDecl| it.ty.as_ref().map(|ty| (ty.name().dotted("."), primitive(ty)));
    let is_canonical = |it: &MethodDecl| {
        it.modifiers.flags.contains(Flags::COMPACT) || it.params.iter().map(name_of).eq(components.iter().map(name_of))
    };
    let has_same_names =
        |it: &MethodDecl| it.params.iter().map(|it| it.name.name).eq(components.iter().map(|it| it.name.name));
    if class.decl.kind == ClassKind::Record
        && !class.methods().any(|it| it.result.is_none() && (is_canonical(it) || has_same_names(it)))
    {
        if class.around.is_in_body {
            class.lombok.give_up(origin, "`@NonNull` on a component of a local record");
        }
        let made = constructor(class.name_at(class.decl.name.span), Flags::PUBLIC | Flags::COMPACT, Vec::new());
        class.add(MethodDecl { body: Some(Block { stmts: Vec::new(), span: before(class.decl.span) }), ..made });
    }
}

pub(super) fn is_constructor_call(stmt: &Stmt) -> bool {
    matches!(&stmt.kind, StmtKind::Expr(Expr { kind: ExprKind::ConstructorCall(_), .. }))
}

/// Whether one of the checks that the statements begin with is of this variable.
fn is_checked(name: Name, stmts: &[Stmt]) -> bool {
    for stmt in stmts.iter().filter(|it| !is_constructor_call(it)) {
        match (&stmt.kind, checked_variable(stmt)) {
            (StmtKind::Try(it), _) => return is_checked(name, &it.body.stmts),
            (StmtKind::Synchronized(_, block), _) => return is_checked(name, &block.stmts),
            (_, Some(checked)) if checked == name => return true,
            (_, Some(_)) => {}
            (_, None) => break,
        }
    }
    false
}

fn checked_variable(stmt: &Stmt) -> Option<Name> {
    let name_of = |expr: &Expr| if let ExprKind::Name(name) = expr.kind { Some(name) } else { None };
    let compared = |condition: &Expr, wanted| match &condition.without_parentheses().kind {
        ExprKind::Binary(op, left, right) if *op == wanted && right.kind == ExprKind::Null => name_of(left),
        _ => None,
    };
    match &stmt.kind {
        StmtKind::If(condition, then, _) => {
            let first = if let StmtKind::Block(block) = &then.kind { block.stmts.first()? } else { then };
            compared(condition, BinaryOp::Equal).filter(|_| matches!(first.kind, StmtKind::Throw(_)))
        }
        StmtKind::Assert(condition, _) => compared(condition, BinaryOp::NotEqual),
        StmtKind::Expr(expr) => {
            let value = if let ExprKind::Assign(None, _, value) = &expr.kind { value } else { expr };
            let ExprKind::Call(call) = &value.kind else { return None };
            name_of(call.args.first()?).filter(|_| matches!(&*call.name.name, "requireNonNull" | "checkNotNull"))
        }
        _ => None,
    }
}
