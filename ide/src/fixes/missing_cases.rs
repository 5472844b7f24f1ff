//! Adds a case for each enum constant or permitted subclass that a switch does not name.

use bromo_analysis::body::{Case, ExprKind, LabelKind, Node, StmtKind, Switch};
use bromo_analysis::flags::Flags;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{SwitchExpr, SwitchStmt};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Feature, ast, make};

use crate::Action;
use crate::actions::naming::{self, Names};
use crate::actions::placeholders::not_implemented;
use crate::actions::spot::{Spot, span_of};
use crate::imports::Importer;

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let (written, switch) = switch_at(spot)?;
    let selector = spot.cx.skip_variables(spot.inspection.body()?[switch.selector].ty);
    let is_default = |case: &&Case| case.labels.iter().any(|it| matches!(it.kind, LabelKind::Default));
    let default =
        switch.cases.iter().find(is_default).and_then(|case| written.cases().rfind(|it| it.start() <= case.span.start));
    spot.fix("Add the missing cases", |editor, importer| {
        let mut labels = Vec::new();
        Gaps { spot, switch, selector, importer, labels: &mut labels }.find(selector, 0);
        match default {
            _ if labels.is_empty() => {}
            Some(default) => split_from_default(editor, default, labels),
            None => append(spot, editor, written, switch, labels.into_iter().map(|it| it.node)),
        }
    })
}

pub(super) fn default(spot: &Spot<'_>) -> Option<Action> {
    let (written, switch) = switch_at(spot)?;
    spot.fix("Add a `default` case", |editor, _| append(spot, editor, written, switch, [make::default_label()]))
}

fn switch_at<'a>(spot: &Spot<'a>) -> Option<(ast::SwitchBody<'a>, &'a Switch)> {
    let (body, written, mut found) = (spot.inspection.body()?, spot.header_of(&[SwitchStmt, SwitchExpr])?, None);
    body.for_each_node(&mut |node| match node {
        _ if span_of(body, node).start != written.start() => {}
        Node::Stmt(it) => {
            if let StmtKind::Switch(switch) = &body[it].kind {
                found = Some(&**switch)
            }
        }
        Node::Expr(it) => {
            if let ExprKind::Switch(switch) = &body[it].kind {
                found = Some(&**switch)
            }
        }
    });
    Some((written.children().find_map(Element::cast)?, found?))
}

struct NewLabel {
    node: make::CaseLabel,
    /// The type that it tests for, if it is a pattern.
    pattern: Option<Ty>,
}

struct Gaps<'a, 'i> {
    spot: &'a Spot<'i>,
    switch: &'a Switch,
    selector: Ty,
    importer: &'a mut Importer<'i>,
    labels: &'a mut Vec<NewLabel>,
}

impl Gaps<'_, '_> {
    /// Sealed classes in broken code can permit each other.
    const MOST_LEVELS: usize = 8;

    fn find(&mut self, ty: Ty, depth: usize) {
        let cx = self.spot.cx;
        let labels = || self.switch.cases.iter().filter(|it| it.guard.is_none()).flat_map(|it| &it.labels);
        let is_covered = self.spot.inspection.labels_cover(self.switch, ty);
        let Some(class) = ty.class_id().filter(|_| !is_covered).map(|it| cx.class(it)) else { return };
        let is_union =
            class.flags.contains(Flags::SEALED) && (class.is_interface() || class.flags.contains(Flags::ABSTRACT));
        if class.kind == ClassKind::Enum {
            let qualifier = (depth > 0).then(|| self.importer.receiver_node(class.id));
            let constant = |name: &str| qualifier.clone().map_or_else(|| make::name(name), |it| make::field(it, name));
            let is_named = |id| labels().any(|it| matches!(it.kind, LabelKind::Enum(it) if it == id));
            let missing =
                cx.members(class.id).fields.iter().filter(|it| it.flags.contains(Flags::ENUM) && !is_named(it.id));
            self.labels
                .extend(missing.map(|it| NewLabel { node: make::constant_label(constant(&it.name)), pattern: None }));
        } else if is_union && depth < Self::MOST_LEVELS && cx.allows(Feature::SwitchPatterns) {
            for &permitted in cx.permitted_subclasses(class.id) {
                let subtype = cx.wildcard_type(permitted);
                if cx.is_castable(self.selector, subtype) {
                    self.find(subtype, depth + 1);
                }
            }
        } else if let Some(member) =
            self.spot.outermost_member().filter(|_| depth > 0 || class.kind == ClassKind::Record)
            && self.labels.iter().all(|it| it.pattern != Some(ty))
        {
            let name = Names::around(member).fresh(&naming::for_type(cx, ty));
            self.labels
                .push(NewLabel { node: make::pattern_label(self.importer.type_node(ty), &name), pattern: Some(ty) });
        }
    }
}

/// The values that `default` handled must still do what it does. A new rule gets a copy of its body, and a new group
/// falls through to it. A pattern may not fall through, so there is no such edit for one.
fn split_from_default<'a>(editor: &mut SyntaxEditor<'a>, default: ast::SwitchCase<'a>, labels: Vec<NewLabel>) {
    let rule_body = default.stmts().next().filter(|_| default.is_rule());
    if rule_body.is_none() && labels.iter().any(|it| it.pattern.is_some()) {
        return;
    }
    for NewLabel { node, .. } in labels {
        let case = match rule_body {
            Some(body) => make::switch_rule(node, body.into()),
            None => make::switch_group(node, None),
        };
        editor.insert_before(*default, case);
    }
}

/// In the form of the cases that are there, and so that nothing falls into the new ones.
fn append<'a>(
    spot: &Spot<'_>,
    editor: &mut SyntaxEditor<'a>,
    written: ast::SwitchBody<'a>,
    switch: &Switch,
    labels: impl IntoIterator<Item = make::CaseLabel>,
) {
    let has_groups = written.cases().any(|it| it.colon_token().is_some()) || !spot.cx.allows(Feature::SwitchRules);
    let is_statement = written.parent_as::<ast::SwitchStmt>().is_some();
    let case = |label| match (has_groups, is_statement) {
        (true, true) => make::switch_group(label, Some(make::break_stmt())),
        (true, false) => make::switch_group(label, Some(not_implemented())),
        (false, true) => make::switch_rule(label, make::empty_block()),
        (false, false) => make::switch_rule(label, not_implemented()),
    };
    let falls_out =
        is_statement && switch.cases.last().is_some_and(|it| spot.inspection.can_complete_normally(&it.body));
    editor.append_cases(
        written,
        (has_groups && falls_out).then(make::break_stmt),
        labels.into_iter().map(case).collect(),
    );
}
