//! The place for which actions are asked, in the syntax and in the typed tree.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, ExprKind, Member, Node};
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Mistake, Part};
use bromo_analysis::names::{Frame, Scope};
use bromo_analysis::symbols::{Field, Method, Origin};
use bromo_analysis::tree::{ClassKind, Span};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::ast::{self, AstNode};
use bromo_syntax::layout::Layout;
use bromo_syntax::{Element, Parse, TextRange};

use crate::File;
use crate::code::{innermost, path_at, range_of};
use crate::imports::Importer;

/// The declarations that hold code, apart from classes.
pub(crate) const MEMBERS: &[SyntaxKind] = &[MethodDecl, ConstructorDecl, FieldDecl, Initializer, EnumConstant];

pub(crate) struct Spot<'a> {
    pub(crate) file: File<'a>,
    pub(crate) inspection: &'a Inspection<'a>,
    pub(crate) cx: &'a Context<'a>,
    pub(crate) parse: &'a Parse,
    pub(crate) range: TextRange,
    /// The elements that hold the range, from the root inwards.
    pub(crate) path: Vec<Element<'a>>,
    /// All those of the inspected part.
    pub(crate) mistakes: &'a [Mistake],
}

/// A method or a lambda.
pub(crate) struct Function<'a> {
    pub(crate) method: Option<&'a Method>,
    pub(crate) result: Ty,
    pub(crate) body: Node,
}

impl<'a> Spot<'a> {
    pub(crate) fn new(
        file: File<'a>,
        inspection: &'a Inspection<'a>,
        parse: &'a Parse,
        range: TextRange,
        mistakes: &'a [Mistake],
    ) -> Self {
        let path = path_over(parse.root(), range);
        Self { file, inspection, cx: inspection.cx, parse, range, path, mistakes }
    }

    /// Another place in the same part of the file.
    pub(crate) fn at(&self, range: TextRange) -> Self {
        Self { range, path: path_over(self.parse.root(), range), ..*self }
    }

    pub(crate) fn start(&self) -> u32 {
        self.range.start().into()
    }

    pub(crate) fn text(&self) -> &'a str {
        self.inspection.text()
    }

    pub(crate) fn layout(&self) -> Layout<'a> {
        Layout::of(self.text())
    }

    /// The innermost node of a kind that holds the place.
    pub(crate) fn innermost<N: AstNode<'a>>(&self) -> Option<N> {
        self.path.iter().rev().find_map(|it| it.cast())
    }

    pub(crate) fn innermost_of(&self, kinds: &[SyntaxKind]) -> Option<Element<'a>> {
        innermost(&self.path, kinds)
    }

    /// The member of a top-level or member class that holds the place.
    pub(crate) fn outermost_member(&self) -> Option<Element<'a>> {
        self.path.iter().copied().find(|it| MEMBERS.contains(&it.kind()))
    }

    /// The innermost declaration of these kinds, if the place is before its body.
    pub(crate) fn header_of(&self, kinds: &[SyntaxKind]) -> Option<Element<'a>> {
        let declaration = self.innermost_of(kinds)?;
        let body = declaration.children().find(|it| matches!(it.kind(), Block | ClassBody | SwitchBody));
        body.is_none_or(|body| u32::from(self.range.end()) <= body.start() + 1).then_some(declaration)
    }

    /// The innermost class whose declaration holds the place, if the inspected part knows it.
    pub(crate) fn class(&self) -> Option<ClassId> {
        let end = self.innermost_of(&[ClassDecl, ClassBody]).map(Element::end);
        let is_it = |span: Span| end.is_none_or(|end| span.end == end);
        match self.inspection.part {
            Part::Class(class, decl) => is_it(decl.span).then_some(class),
            Part::Body(body) if is_it(body.code.span) => Some(body.code.class),
            _ => {
                let mut local = self.inspection.classes().into_iter().rev();
                local.find(|&class| self.cx.class(class).decl().is_some_and(|decl| is_it(decl.span)))
            }
        }
    }

    /// JLS 8.1.3, 8.8.7: whether the place, which is in this member, has no instance at hand.
    pub(crate) fn is_static_in(&self, member: Element<'a>) -> bool {
        let statements = member.cast().and_then(ast::ConstructorDecl::body).into_iter().flat_map(ast::Block::stmts);
        let mut calls =
            statements.filter_map(|it| it.cast::<ast::ExprStmt>()?.expr()).filter(|it| it.kind() == ConstructorCall);
        member.kind() == EnumConstant
            || member.modifier_keywords().any(|it| it.kind() == StaticKw)
            || member.kind() == FieldDecl && self.class().is_some_and(|it| self.cx.class(it).is_interface())
            || calls.any(|call| call.range().end() >= self.range.end())
    }

    /// The class to generate members for. Within code, nobody is asking for that.
    pub(crate) fn class_to_fill(&self, kinds: &[ClassKind]) -> Option<ClassId> {
        let is_in_code = self.innermost_of(&[ClassDecl, ClassBody, Block])?.kind() == Block;
        self.class().filter(|&class| !is_in_code && kinds.contains(&self.cx.class(class).kind))
    }

    pub(crate) fn instance_fields(&self, class: ClassId) -> Vec<&'a Field> {
        self.cx
            .members(class)
            .fields
            .iter()
            .filter(|it| !it.flags.intersects(Flags::STATIC | Flags::DUPLICATE))
            .collect()
    }

    /// Whether a method with this name and this many parameters is written in the class.
    pub(crate) fn declares(&self, class: ClassId, name: &str, arity: usize) -> bool {
        let mut written = self.cx.members(class).methods.iter().filter(|it| it.member.is_some());
        written.any(|it| it.name == name && it.ty.params.len() == arity)
    }

    pub(crate) fn importer(&self) -> Importer<'a> {
        let scope = self.class().and_then(|class| scope_within(self.cx, class));
        Importer::new(self.cx, scope.unwrap_or_else(|| Scope::of_file(self.file.id)))
    }

    /// The expression that is written in exactly this range, before any implicit conversion.
    pub(crate) fn expr_in(&self, range: TextRange) -> Option<ExprId> {
        let (body, mut found) = (self.inspection.body()?, None);
        body.for_each_node(&mut |node| match node {
            Node::Expr(expr) if found.is_none() && range_of(body[expr].span) == range => found = Some(expr),
            _ => {}
        });
        found.map(|expr| body.unconverted(expr))
    }

    /// The innermost method or lambda whose body holds the last node of a path from [`nodes_to`].
    pub(crate) fn function_around(&self, nodes: &[Node]) -> Option<Function<'a>> {
        let body = self.inspection.body()?;
        for (index, &node) in nodes.iter().enumerate().rev() {
            let parent = index.checked_sub(1).map(|index| nodes[index]);
            if let Some(Node::Expr(parent)) = parent
                && let ExprKind::Lambda(lambda) = &body[parent].kind
            {
                return Some(Function { method: None, result: lambda.function.as_ref()?.1.result, body: node });
            }
            let Some(class) = parent.map_or(Some(&body.code), |it| body.class_declared_by(it)) else { continue };
            let (mut is_member, mut owner) = (false, None);
            class.for_each_root(&mut |root| is_member |= root == node);
            class.for_each_class(&mut |class| {
                owner = owner.or(class.members.iter().find_map(|member| match *member {
                    Member::Method { method, block, .. } if node == block.into() => Some(self.cx.method(method)),
                    _ => None,
                }));
            });
            if is_member {
                return owner.map(|method| Function { method: Some(method), result: method.ty.result, body: node });
            }
        }
        None
    }
}

pub(crate) fn scope_within(cx: &Context<'_>, class: ClassId) -> Option<Scope> {
    let Origin::Source { scope, .. } = &cx.class(class).origin else { return None };
    Some(scope.with(Frame::Class(class)))
}

/// The nodes that hold `target`, from a member's initializer or block inwards, and last `target` itself.
pub(crate) fn nodes_to(body: &Body, target: Node) -> Vec<Node> {
    fn descend(body: &Body, node: Node, target: Node, path: &mut Vec<Node>) {
        if path.last() != Some(&target) {
            path.push(node);
            body.for_each_child(node, &mut |child| descend(body, child, target, path));
            if path.last() != Some(&target) {
                path.pop();
            }
        }
    }
    let mut path = Vec::new();
    body.code.for_each_root(&mut |root| descend(body, root, target, &mut path));
    path
}

pub(crate) fn span_of(body: &Body, node: Node) -> Span {
    match node {
        Node::Expr(expr) => body[expr].span,
        Node::Stmt(stmt) => body[stmt].span,
    }
}

fn path_over(root: Element<'_>, wanted: TextRange) -> Vec<Element<'_>> {
    if wanted.is_empty() {
        return path_at(root, wanted.start().into());
    }
    std::iter::successors(Some(root), |node| node.children().find(|it| it.range().contains_range(wanted))).collect()
}
