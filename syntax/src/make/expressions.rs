//! Expressions.

use super::Gap::{self, Space};
use super::statements::braced;
use super::{Code, Expr, Member, Param, Stmt, SwitchCase, Type, class_body};
use crate::SyntaxKind::{self, *};
use crate::precedence::{self, PRIMARY, UNARY};
use crate::{Element, TextRange, ast, literal};

impl Expr {
    /// A copy of `expr` that has `new` in place of `old`, an expression within it. `new` must be on one line.
    pub fn with_part(expr: ast::Expr<'_>, old: ast::Expr<'_>, new: Self) -> Self {
        Self(Code::copy_with(*expr, *old, new.in_place_of(old).0))
    }

    /// A copy of a call by the method's simple name.
    pub fn without_receiver(call: ast::CallExpr<'_>) -> Self {
        let start = call.name_token().map_or(call.start(), |it| it.start());
        Self(Code::copy_of_children(*call, TextRange::new(start.into(), call.end().into())).into_node(CallExpr))
    }

    /// A copy of a call that has a receiver and no type arguments, with these.
    pub fn with_type_args(call: ast::CallExpr<'_>, args: Vec<Type>) -> Self {
        let name = call.name_token().map_or(call.start(), |it| it.start());
        let part = |start: u32, end: u32| Code::copy_of_children(*call, TextRange::new(start.into(), end.into()));
        Self(code![part(call.start(), name), super::type_arg_list(args), part(name, call.end())].into_node(CallExpr))
    }

    /// A copy of `new C<>(…)` with another type in place of `C<>`.
    pub fn with_created_type(creation: ast::NewExpr<'_>, ty: Type) -> Option<Self> {
        Some(Self(Code::copy_with(*creation, *creation.ty()?, ty.into())))
    }

    pub(crate) fn in_place_of(self, old: ast::Expr<'_>) -> Self {
        // JLS 15.16, 15.25: a lambda may end a cast or a conditional.
        let may_be_lambda =
            |parent: Element<'_>| matches!(parent.kind(), CastExpr | ConditionalExpr) && parent.start() < old.start();
        if self.0.kind() == Some(LambdaExpr) && old.parent().is_some_and(may_be_lambda) {
            return self;
        }
        self.with_precedence(precedence::required_for(old))
    }

    fn with_precedence(self, required: u8) -> Self {
        let own = self.0.kind().map_or(PRIMARY, |kind| precedence::of(kind, self.0.child_kinds()));
        if own < required { Self(node![ParenExpr: LParen, self, RParen]) } else { self }
    }
}

/// A simple or a qualified name.
pub fn name(dotted: &str) -> Expr {
    let mut segments = dotted.split('.');
    let first = Expr(node![NameExpr: segments.next().map(Code::ident)]);
    segments.fold(first, field)
}

pub fn this() -> Expr {
    Expr(node![ThisExpr: ThisKw])
}

/// The instance of an enclosing class.
pub fn this_of(class: Type) -> Expr {
    Expr(node![ThisExpr: class, Dot, ThisKw])
}

/// Only as the receiver of a call or a field.
pub fn super_of(interface: Option<Type>) -> Expr {
    Expr(node![SuperExpr: interface.map(|it| code![it, Dot]), SuperKw])
}

pub fn null() -> Expr {
    Expr(node![Literal: NullKw])
}

pub fn boolean(value: bool) -> Expr {
    Expr(node![Literal: if value { TrueKw } else { FalseKw }])
}

pub fn int(value: u32) -> Expr {
    Expr(node![Literal: Code::token(IntLiteral, &value.to_string())])
}

pub fn long(value: u64) -> Expr {
    Expr(node![Literal: Code::token(IntLiteral, &format!("{value}L"))])
}

pub fn null_character() -> Expr {
    Expr(node![Literal: Code::token(CharLiteral, r"'\0'")])
}

pub fn string(value: &str) -> Expr {
    Expr(node![Literal: Code::token(StringLiteral, &literal::quoted(value.chars(), '"'))])
}

/// JLS 3.10.6. A line that does not end in a line feed is joined to the next. The closing delimiter has a line of its
/// own, so that no indentation is part of the value.
pub fn text_block<'a>(lines: impl IntoIterator<Item = &'a str>) -> Expr {
    let mut text = String::from("\"\"\"\n");
    for line in lines {
        let content = line.strip_suffix('\n');
        let quoted = literal::quoted(content.unwrap_or(line).chars(), '\'');
        let escaped = quoted[1..quoted.len() - 1].replace("\\'", "'").replace("\"\"\"", "\"\"\\\"");
        // Blanks at the end of a line would be stripped.
        let escaped = match escaped.chars().next_back().filter(|it| it.is_whitespace() && content.is_some()) {
            Some(' ') => format!("{}\\s", &escaped[..escaped.len() - 1]),
            Some(_) => escaped + "\\\n",
            None => escaped,
        };
        text.extend(["\t\t", &escaped, if content.is_some() { "\n" } else { "\\\n" }]);
    }
    Expr(node![Literal: Code::token(TextBlock, &(text + "\t\t\"\"\""))])
}

pub fn field(receiver: Expr, name: &str) -> Expr {
    Expr(node![FieldExpr: receiver.with_precedence(PRIMARY), Dot, Code::ident(name)])
}

pub fn call(receiver: Option<Expr>, method: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    let receiver = receiver.map(|it| code![it.with_precedence(PRIMARY), Dot]);
    Expr(node![CallExpr: receiver, Code::ident(method), arg_list(args)])
}

pub fn super_constructor_call(args: impl IntoIterator<Item = Expr>) -> Expr {
    Expr(node![ConstructorCall: SuperKw, arg_list(args)])
}

/// The parameters of a lambda, without types.
pub fn inferred_params(names: &[String]) -> Vec<Param> {
    names.iter().map(|name| Param(node![Param: Code::ident(name)])).collect()
}

pub fn lambda(params: Vec<Param>, value: Expr) -> Expr {
    lambda_with_body(params, value.0)
}

/// `block` must be a block.
pub fn block_lambda(params: Vec<Param>, block: Stmt) -> Expr {
    lambda_with_body(params, block.0)
}

/// One without a type needs no parentheses.
pub fn lambda_params(params: Vec<Param>) -> Code {
    let is_bare = matches!(&params[..], [only] if only.0.child_kinds().eq([Ident]));
    node![ParamList: (!is_bare).then_some(LParen), Code::comma_separated(params), (!is_bare).then_some(RParen)]
}

fn lambda_with_body(params: Vec<Param>, body: Code) -> Expr {
    Expr(node![LambdaExpr: lambda_params(params), Space, Arrow, Space, body])
}

pub fn method_ref(qualifier: Expr, method: &str) -> Expr {
    Expr(node![MethodRefExpr: qualifier.with_precedence(PRIMARY), ColonColon, Code::ident(method)])
}

pub fn constructor_ref(class: Expr) -> Expr {
    Expr(node![MethodRefExpr: class, ColonColon, NewKw])
}

pub fn instance_of_pattern(operand: Expr, modifiers: super::Modifiers, ty: Type, name: &str) -> Expr {
    let level = precedence::of_operator(InstanceofKw).unwrap_or(UNARY);
    let pattern = node![TypePattern: modifiers.0.followed_by(Space), ty, Space, Code::ident(name)];
    Expr(node![InstanceofExpr: operand.with_precedence(level), Space, InstanceofKw, Space, pattern])
}

pub fn switch_expr(selector: Expr, cases: Vec<SwitchCase>) -> Expr {
    let body = node![SwitchBody: braced(Code::separated(cases, Gap::Line))];
    Expr(node![SwitchExpr: SwitchKw, Space, node![ParenExpr: LParen, selector, RParen], Space, body])
}

pub fn new_object(class: Type, args: impl IntoIterator<Item = Expr>) -> Expr {
    Expr(node![NewExpr: NewKw, Space, class, arg_list(args)])
}

pub fn anonymous_class(supertype: Type, members: Vec<Member>) -> Expr {
    Expr(node![NewExpr: NewKw, Space, supertype, arg_list([]), Space, class_body(members)])
}

/// The value as it can stand anywhere: an array initializer gets `new` and the type of its variable.
pub fn standing_alone(value: Expr, ty: impl FnOnce() -> Type) -> Expr {
    if value.0.kind() != Some(ArrayInit) {
        return value;
    }
    Expr(node![NewArrayExpr: NewKw, Space, ty().0.into_children(), Space, value])
}

pub fn new_array(ty: Type, elements: impl IntoIterator<Item = Expr>) -> Expr {
    standing_alone(array_init(elements), || ty)
}

pub fn array_init(elements: impl IntoIterator<Item = Expr>) -> Expr {
    Expr(node![ArrayInit: LBrace, Code::comma_separated(elements), RBrace])
}

pub fn not(operand: Expr) -> Expr {
    Expr(node![PrefixExpr: Bang, operand.with_precedence(UNARY)])
}

pub fn binary(left: Expr, operator: SyntaxKind, right: Expr) -> Expr {
    operation(left, Space, operator, right)
}

/// With a line break before the operator.
pub fn wrapped_binary(left: Expr, operator: SyntaxKind, right: Expr) -> Expr {
    operation(left, Gap::Continuation, operator, right)
}

fn operation(left: Expr, gap: Gap, operator: SyntaxKind, right: Expr) -> Expr {
    let level = precedence::of_operator(operator).unwrap_or(UNARY);
    Expr(node![BinaryExpr: left.with_precedence(level), gap, operator, Space, right.with_precedence(level + 1)])
}

pub fn assign(target: Expr, value: Expr) -> Expr {
    Expr(node![AssignExpr: target, Space, Eq, Space, value])
}

/// JLS 15.16: a sign after a cast to a reference type would read as a binary operator.
pub fn cast(ty: Type, operand: Expr) -> Expr {
    let required = match (operand.0.kind(), ty.0.kind()) {
        (Some(LambdaExpr), _) => 0,
        (_, Some(PrimitiveType)) => UNARY,
        _ => UNARY + 1,
    };
    Expr(node![CastExpr: LParen, ty, RParen, Space, operand.with_precedence(required)])
}

pub(crate) fn arg_list(args: impl IntoIterator<Item = Expr>) -> Code {
    node![ArgList: LParen, Code::comma_separated(args), RParen]
}
