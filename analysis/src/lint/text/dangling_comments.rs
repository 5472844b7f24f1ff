//! `-Xlint:dangling-doc-comments`: a doc comment that no tool will read.
//!
//! javac charges such a comment to the declaration that it stands in or before, whose `@SuppressWarnings` therefore
//! covers it. It passes over comments among statements, and those that no declaration follows.

use bromo_syntax::flat::{Comment, Element};
use bromo_syntax::stack;
use bromo_syntax::{Parse, SyntaxKind as Kind};

use crate::Reporter;
use crate::diagnostics::catalogue::declaration_lints::DanglingDocComment;
use crate::tree::Span;

pub(super) fn check(cx: &Reporter<'_>, parse: &Parse, is_package_info: bool) {
    let mut comments: Vec<Comment<'_>> = parse.doc_comments().collect();
    // A first line of `///` is how a script names its interpreter.
    comments.retain(|it| it.start > 0 || !it.text.starts_with("///") || it.text.contains('\n'));
    Walk { cx, rest: &comments, waiting: Vec::new(), is_package_info }.children(parse.flat(), false);
}

struct Walk<'a> {
    cx: &'a Reporter<'a>,
    /// The comments that the walk has not come to.
    rest: &'a [Comment<'a>],
    /// Those that it has passed since the last declaration.
    waiting: Vec<Comment<'a>>,
    is_package_info: bool,
}

impl<'a> Walk<'a> {
    fn children(&mut self, parent: Element<'_>, in_code: bool) {
        if stack::is_low() {
            return stack::grow(|| self.children(parent, in_code));
        }
        let mut previous = None;
        for child in parent.children() {
            let passed = self.advance_to(child.start());
            let is_after_enum_constant = previous.replace(child.kind()) == Some(Kind::EnumConstant);
            let is_compact_member =
                parent.kind() == Kind::CompilationUnit && matches!(child.kind(), Kind::MethodDecl | Kind::FieldDecl);
            if !in_code && !is_after_enum_constant && !is_compact_member {
                self.waiting.extend(passed);
            }
            if !in_code && self.takes_a_comment(child) {
                self.declaration(child, passed.last());
            } else if in_code && child.kind() == Kind::LocalVarDecl {
                self.local_variable(child, parent);
            } else if !in_code && child.kind() == Kind::Declarator {
                self.report_waiting(child);
                self.children(child, false);
            } else if self.rest.first().is_some_and(|next| next.start < child.end()) {
                self.children(child, child.kind() == Kind::Block || in_code && child.kind() != Kind::ClassBody);
            }
            if child.kind() == Kind::Block {
                self.waiting.clear();
            }
        }
    }

    /// A comment counts from its first token up to the one after its name.
    fn local_variable(&mut self, node: Element<'_>, statement: Element<'_>) {
        if let Some(declarator) = node.child(Kind::Declarator) {
            let mut in_header =
                self.advance_to(declarator.children().nth(1).map_or(declarator.end(), Element::start)).to_vec();
            if statement.kind() == Kind::LocalVarStmt && !statement.text().contains('=') {
                in_header.extend(self.advance_to(statement.end()));
            }
            let outer = std::mem::replace(&mut self.waiting, in_header);
            self.report_waiting(node);
            self.waiting = outer;
        }
        self.children(node, true);
    }

    fn declaration(&mut self, node: Element<'_>, own: Option<&Comment<'_>>) {
        self.waiting.retain(|it| Some(it.start) != own.map(|own| own.start));
        let body = [Kind::Block, Kind::ClassBody, Kind::Declarator].into_iter().find_map(|kind| node.child(kind));
        let in_header = self.advance_to(body.map_or(node.end(), Element::start));
        self.waiting.extend(in_header);
        self.report_waiting(node);
        self.children(node, false);
    }

    fn report_waiting(&mut self, declaration: Element<'_>) {
        for Comment { start, text } in self.waiting.drain(..) {
            let span = Span { start, end: start + text.len() as u32, caret: start };
            self.cx.report_for(declaration.start(), span, DanglingDocComment {});
        }
    }

    fn takes_a_comment(&self, node: Element<'_>) -> bool {
        match node.kind() {
            Kind::PackageDecl => self.is_package_info,
            Kind::ModuleDecl | Kind::ClassDecl | Kind::EnumConstant => true,
            Kind::FieldDecl | Kind::MethodDecl | Kind::ConstructorDecl | Kind::Initializer => true,
            _ => false,
        }
    }

    fn advance_to(&mut self, offset: u32) -> &'a [Comment<'a>] {
        let count = self.rest.iter().take_while(|it| it.start < offset).count();
        let passed;
        (passed, self.rest) = self.rest.split_at(count);
        passed
    }
}
