//! The local variables that a class uses from outside its declaration (JLS 8.1.3).

use bromo_analysis::body::{Body, ExprKind, LocalId, Member, Node, RefTarget};
use bromo_analysis::symbols::Nesting;
use bromo_analysis::types::ClassId;
use bromo_syntax::stack;

use super::{Item, Layout, SourceClass};

#[derive(Clone, Copy)]
enum Need {
    Variable(LocalId),
    /// Whatever that class's constructors take.
    Constructor(ClassId),
    /// The same, unless one member class creates another of an enclosing instance's class. That instance has it all.
    Creation(ClassId),
}

impl Layout<'_> {
    /// Classes can create each other, so this goes round until nothing is added.
    pub(super) fn find_captures(&mut self) {
        let local = self.classes.iter().enumerate().filter_map(|(index, class)| Some((index, class, class.body?)));
        let mut needs: Vec<_> = local.map(|(index, class, body)| (index, body, self.needs_of(class, body))).collect();
        needs.sort_by_key(|(index, ..)| self.classes[*index].decl.span.start);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (index, body, needs) in &needs {
                for &need in needs {
                    let wanted = match need {
                        Need::Variable(variable) => vec![variable],
                        Need::Creation(class) if self.is_member_of_enclosing(class, &self.classes[*index]) => continue,
                        Need::Constructor(class) | Need::Creation(class) => {
                            self.get(class).map(|it| it.captures.iter().rev().copied().collect()).unwrap_or_default()
                        }
                    };
                    let class = &mut self.classes[*index];
                    for variable in wanted {
                        let is_own =
                            (class.decl.span.start..class.decl.span.end).contains(&body[variable].name.span.start);
                        if !is_own && !class.captures.contains(&variable) {
                            class.captures.push(variable);
                            has_grown = true;
                        }
                    }
                }
            }
        }
    }

    fn is_member_of_enclosing(&self, member: ClassId, class: &SourceClass<'_>) -> bool {
        matches!(self.cx.class(class.id).nesting, Nesting::Member(_))
            && self.enclosing_instances(class).any(|it| self.cx.class(member).nesting == Nesting::Member(it.id))
    }

    /// In the order of the text, those of the classes within it included.
    fn needs_of(&self, class: &SourceClass<'_>, body: &Body) -> Vec<Need> {
        if stack::is_low() {
            return stack::grow(|| self.needs_of(class, body));
        }
        let mut needs = Vec::from_iter(class.creation.map(|it| Need::Constructor(it.invocation.method.class)));
        for item in &class.items {
            let root = match *item {
                Item::Code(_, &Member::Field { init: Some(init), .. }) => Node::Expr(init),
                Item::Code(_, &(Member::Initializer { block, .. } | Member::Method { block, .. })) => Node::Stmt(block),
                Item::Code(..) => continue,
                Item::Class(member) => {
                    needs.extend(self.get(member).into_iter().flat_map(|it| self.needs_of(it, body)));
                    continue;
                }
            };
            body.for_each_within(root, &mut |node| needs.extend(need_of(body, node)));
        }
        needs
    }
}

fn need_of(body: &Body, node: Node) -> Option<Need> {
    let Node::Expr(expr) = node else { return None };
    match &body[expr].kind {
        &ExprKind::Local(variable) => body[expr].constant.is_none().then_some(Need::Variable(variable)),
        ExprKind::New(new) if new.anonymous.is_some() => Some(Need::Constructor(new.invocation.method.class)),
        ExprKind::New(new) => Some(Need::Creation(new.invocation.method.class)),
        ExprKind::ConstructorCall(call) if call.is_super => {
            Some(Need::Constructor(call.invocation.as_ref()?.method.class))
        }
        ExprKind::MethodRef(reference) if let RefTarget::Constructor(invocation) = &reference.target => {
            Some(Need::Creation(invocation.method.class))
        }
        _ => None,
    }
}
