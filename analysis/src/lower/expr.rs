//! Expressions and patterns.

use bromo_syntax::SyntaxKind as Kind;
use bromo_syntax::{Cursor, Element, PLACEHOLDER, stack};

use super::literal::{literal, negative_literal};
use super::type_ref::is_type;
use super::{Lower, each, items, name};
use crate::name::Name;
use crate::tree::{
    BinaryOp, Call, ConstructorCall, Expr, ExprKind, Ident, Lambda, LambdaBody, MethodRef, New, NewArray, Pattern,
    PatternKind, Span, TypeRefKind, UnaryOp,
};

/// An expression, and the offset of its caret.
type Placed = (ExprKind, u32);

impl<'t, C: Cursor<'t>> Lower<'_, C> {
    /// The expression that should be at `found`, a child of `parent`.
    pub(super) fn operand(self, found: Option<Element<'t, C>>, parent: Element<'t, C>) -> Expr {
        match found {
            Some(node) if !node.is_token() => self.expr(node),
            _ => Expr { kind: ExprKind::Error(Vec::new()), span: self.span_of_missing(found, parent) },
        }
    }

    fn boxed(self, found: Option<Element<'t, C>>, parent: Element<'t, C>) -> Box<Expr> {
        Box::new(self.operand(found, parent))
    }

    pub(super) fn exprs_in(self, list: Option<Element<'t, C>>) -> Vec<Expr> {
        each(items(list), |node| Some(self.expr(node)))
    }

    pub(super) fn args(self, parent: Element<'t, C>) -> Vec<Expr> {
        self.exprs_in(parent.child(Kind::ArgList))
    }

    pub(super) fn expr(self, node: Element<'t, C>) -> Expr {
        if stack::is_low() {
            return stack::grow(|| self.expr(node));
        }
        let (kind, caret) = match node.kind() {
            Kind::NameExpr if let Some(value) = self.template.and_then(|it| it.value_for(node.text())) => return value,
            Kind::FieldExpr if node.has(Kind::TypeArgList) => self.call(node),
            Kind::FieldExpr => self.field_access(node),
            Kind::CallExpr => self.call(node),
            Kind::BinaryExpr | Kind::AssignExpr | Kind::IndexExpr | Kind::PostfixExpr => self.operation(node),
            Kind::ConditionalExpr => self.conditional(node),
            Kind::InstanceofExpr => self.instance_of(node),
            Kind::ThisExpr | Kind::SuperExpr | Kind::ClassLiteral => self.keyword_after_type(node),
            Kind::ConstructorCall => self.constructor_call(node),
            Kind::NewExpr => self.instance_creation(node),
            Kind::LambdaExpr => self.lambda(node),
            Kind::TypeExpr => self.type_expr(node),
            _ => (self.reported_at_start(node), node.start()),
        };
        Expr { kind, span: self.range(node.start(), node.end(), caret) }
    }

    fn reported_at_start(self, node: Element<'t, C>) -> ExprKind {
        match node.kind() {
            Kind::NameExpr => ExprKind::Name(name(node)),
            Kind::Literal => literal(node),
            Kind::ParenExpr => ExprKind::Paren(self.boxed(items(Some(node)).next(), node)),
            Kind::PrefixExpr => self.prefix(node),
            Kind::CastExpr => {
                let mut ty = self.type_in(node);
                if matches!(ty.kind, TypeRefKind::Intersection(_)) {
                    ty.span = Span { end: ty.span.end, ..self.span(node) };
                }
                ExprKind::Cast(Box::new(ty), self.boxed(node.after(Kind::RParen), node))
            }
            Kind::ArrayInit => ExprKind::ArrayInit(self.exprs_in(Some(node))),
            Kind::NewArrayExpr => self.array_creation(node),
            Kind::MethodRefExpr => self.method_ref(node),
            Kind::SwitchExpr => ExprKind::Switch(self.switch(node)),
            Kind::AnnotationExpr => ExprKind::Annotation(Box::new(self.annotation(node.first().unwrap_or(node)))),
            _ => ExprKind::Error(Vec::new()),
        }
    }

    fn field_access(self, node: Element<'t, C>) -> Placed {
        let receiver = self.operand(node.first(), node);
        let kind = match self.name_in(node) {
            Some(name) => ExprKind::Select(Box::new(receiver), name),
            None => ExprKind::Error(vec![receiver]),
        };
        (kind, offset_of(Kind::Dot, node))
    }

    /// The expression before the dot, if `node` has one.
    fn receiver(self, node: Element<'t, C>) -> Option<Expr> {
        node.has(Kind::Dot).then(|| self.operand(node.first(), node))
    }

    fn call(self, node: Element<'t, C>) -> Placed {
        let Some(mut name) = self.name_or_placeholder(node) else {
            return (ExprKind::Error(self.args(node)), node.start());
        };
        if let Some(dot) = node.child(Kind::Dot) {
            name.span = self.range(name.span.start, name.span.end, dot.start());
        }
        let receiver = self.receiver(node).or_else(|| self.lombok?.helper_for(name.name, self.span(node)));
        let call = Call { receiver, type_args: self.type_args(node), name, args: self.args(node) };
        (ExprKind::Call(Box::new(call)), offset_of(Kind::ArgList, node))
    }

    fn constructor_call(self, node: Element<'t, C>) -> Placed {
        let keyword = node.children().find(|it| matches!(it.kind(), Kind::ThisKw | Kind::SuperKw)).unwrap_or(node);
        let call = ConstructorCall {
            is_super: keyword.kind() == Kind::SuperKw,
            qualifier: self.receiver(node),
            type_args: self.type_args(node),
            keyword: self.range(keyword.start(), keyword.end(), node.child(Kind::Dot).unwrap_or(keyword).start()),
            args: self.args(node),
        };
        (ExprKind::ConstructorCall(Box::new(call)), offset_of(Kind::ArgList, node))
    }

    fn keyword_after_type(self, node: Element<'t, C>) -> Placed {
        let qualifier = || node.children().find(is_type).map(|ty| Box::new(self.ty(ty)));
        let kind = match node.kind() {
            Kind::ThisExpr => ExprKind::This(qualifier()),
            Kind::SuperExpr => ExprKind::Super(qualifier()),
            _ => ExprKind::ClassLiteral(Box::new(self.type_in(node))),
        };
        (kind, offset_of(Kind::Dot, node))
    }

    fn type_expr(self, node: Element<'t, C>) -> Placed {
        let ty = self.type_in(node);
        let caret = ty.span.caret;
        // With nothing after it yet, it is most likely the start of a cast.
        if node.text().contains(PLACEHOLDER) {
            return (ExprKind::Cast(Box::new(ty), self.boxed(None, node)), caret);
        }
        (ExprKind::Type(Box::new(ty)), caret)
    }

    fn instance_creation(self, node: Element<'t, C>) -> Placed {
        let new = New {
            outer: self.receiver(node),
            type_args: self.type_args(node),
            ty: self.type_in(node),
            args: self.args(node),
            body: node.child(Kind::ClassBody).map(|body| self.anonymous_class(body, self.span(body))),
        };
        (ExprKind::New(Box::new(new)), offset_of(Kind::NewKw, node))
    }

    fn array_creation(self, node: Element<'t, C>) -> ExprKind {
        let dimensions = node.children_of(Kind::Dimension);
        let ty = self.array_of(self.type_in(node), dimensions.clone());
        let lengths = dimensions.filter_map(|it| it.after(Kind::LBracket).filter(|length| !length.is_token()));
        let lengths = lengths.map(|length| self.expr(length)).collect();
        let init = node.child(Kind::ArrayInit).map(|list| self.exprs_in(Some(list)));
        ExprKind::NewArray(Box::new(NewArray { ty, lengths, init }))
    }

    fn prefix(self, node: Element<'t, C>) -> ExprKind {
        let mut children = node.children();
        let (operator, operand) = (children.next().unwrap_or(node), children.next());
        let operator = match operator.kind() {
            Kind::Minus => match operand.and_then(negative_literal) {
                Some(value) => return ExprKind::Literal(value),
                None => UnaryOp::Minus,
            },
            Kind::Plus => UnaryOp::Plus,
            Kind::Tilde => UnaryOp::Complement,
            Kind::PlusPlus => UnaryOp::PreIncrement,
            Kind::MinusMinus => UnaryOp::PreDecrement,
            _ => UnaryOp::Not,
        };
        ExprKind::Unary(operator, self.boxed(operand, node))
    }

    /// An operand, an operator, and for most operators a second operand.
    fn operation(self, node: Element<'t, C>) -> Placed {
        let mut children = node.children();
        let left = self.boxed(children.next(), node);
        let operator = children.next().unwrap_or(node);
        let mut right = || self.boxed(children.next(), node);
        let kind = match (operator.kind(), binary_operator(operator.kind())) {
            (_, operator) if node.kind() == Kind::AssignExpr => ExprKind::Assign(operator, left, right()),
            (_, Some(operator)) => ExprKind::Binary(operator, left, right()),
            (Kind::LBracket, _) => ExprKind::Index(left, right()),
            (Kind::PlusPlus, _) => ExprKind::Unary(UnaryOp::PostIncrement, left),
            (Kind::MinusMinus, _) => ExprKind::Unary(UnaryOp::PostDecrement, left),
            _ => ExprKind::Error(vec![*left]),
        };
        (kind, operator.start())
    }

    fn conditional(self, node: Element<'t, C>) -> Placed {
        let operands = [node.first(), node.after(Kind::Question), node.after(Kind::Colon)];
        let operands = Box::new(operands.map(|operand| self.operand(operand, node)));
        (ExprKind::Conditional(operands), offset_of(Kind::Question, node))
    }

    fn instance_of(self, node: Element<'t, C>) -> Placed {
        let operand = self.boxed(node.first(), node);
        let kind = match node.children().find(is_pattern) {
            Some(pattern) => ExprKind::InstanceOfPattern(operand, Box::new(self.pattern(pattern))),
            None => ExprKind::InstanceOf(operand, Box::new(self.type_in(node))),
        };
        let caret = offset_of(Kind::InstanceofKw, node);
        let Some(guard) = node.child(Kind::Guard) else { return (kind, caret) };
        // Java 17 previews `it instanceof (String s && s.isEmpty())`, which means the same without the parentheses.
        let test = Box::new(Expr { kind, span: self.range(node.start(), guard.start(), caret) });
        (ExprKind::Binary(BinaryOp::And, test, self.boxed(guard.after(Kind::AmpAmp), guard)), guard.start())
    }

    fn lambda(self, node: Element<'t, C>) -> Placed {
        let body = match node.after(Kind::Arrow) {
            Some(block) if block.kind() == Kind::Block => LambdaBody::Block(self.block(block)),
            body => LambdaBody::Expr(self.operand(body, node)),
        };
        (ExprKind::Lambda(Box::new(Lambda { params: self.params(node), body })), node.start())
    }

    fn method_ref(self, node: Element<'t, C>) -> ExprKind {
        let qualifier = self.operand(node.first(), node);
        let constructor = || node.child(Kind::NewKw).map(|new| Ident { name: Name::new("new"), span: self.span(new) });
        match self.name_in(node).or_else(constructor) {
            Some(name) => ExprKind::MethodRef(Box::new(MethodRef { qualifier, type_args: self.type_args(node), name })),
            None => ExprKind::Error(vec![qualifier]),
        }
    }

    pub(super) fn pattern(self, node: Element<'t, C>) -> Pattern {
        if stack::is_low() {
            return stack::grow(|| self.pattern(node));
        }
        let kind = match node.kind() {
            Kind::MatchAllPattern => PatternKind::MatchAll,
            Kind::RecordPattern => {
                let components = node.children().filter(is_pattern).map(|component| self.pattern(component));
                PatternKind::Record(self.type_in(node), components.collect())
            }
            _ => self.param(node).map_or(PatternKind::Error, |variable| PatternKind::Binding(Box::new(variable))),
        };
        Pattern { kind, span: self.span(node) }
    }
}

pub(super) fn is_pattern<'t, C: Cursor<'t>>(node: &Element<'t, C>) -> bool {
    matches!(node.kind(), Kind::TypePattern | Kind::RecordPattern | Kind::MatchAllPattern)
}

/// Where the first child of this kind starts, or else `node` itself.
fn offset_of<'t, C: Cursor<'t>>(kind: Kind, node: Element<'t, C>) -> u32 {
    node.child(kind).unwrap_or(node).start()
}

/// Also the one in a compound assignment.
fn binary_operator(token: Kind) -> Option<BinaryOp> {
    Some(match token {
        Kind::Star | Kind::StarEq => BinaryOp::Multiply,
        Kind::Slash | Kind::SlashEq => BinaryOp::Divide,
        Kind::Percent | Kind::PercentEq => BinaryOp::Remainder,
        Kind::Plus | Kind::PlusEq => BinaryOp::Add,
        Kind::Minus | Kind::MinusEq => BinaryOp::Subtract,
        Kind::Shl | Kind::ShlEq => BinaryOp::ShiftLeft,
        Kind::Shr | Kind::ShrEq => BinaryOp::ShiftRight,
        Kind::Ushr | Kind::UshrEq => BinaryOp::UnsignedShiftRight,
        Kind::Amp | Kind::AmpEq => BinaryOp::BitAnd,
        Kind::Caret | Kind::CaretEq => BinaryOp::BitXor,
        Kind::Pipe | Kind::PipeEq => BinaryOp::BitOr,
        Kind::Lt => BinaryOp::Less,
        Kind::Gt => BinaryOp::Greater,
        Kind::LtEq => BinaryOp::LessOrEqual,
        Kind::GtEq => BinaryOp::GreaterOrEqual,
        Kind::EqEq => BinaryOp::Equal,
        Kind::BangEq => BinaryOp::NotEqual,
        Kind::AmpAmp => BinaryOp::And,
        Kind::PipePipe => BinaryOp::Or,
        _ => return None,
    })
}
