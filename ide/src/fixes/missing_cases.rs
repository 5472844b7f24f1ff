//! Adds a case for each enum constant or permitted subclass that a switch does not name.

use bromo_analysis::body::{Case, ExprKind, LabelKind, Node, StmtKind, Switch};
use bromo_analysis::flags::Flags;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::Ty;
use bromo_syntax::Feature;
use bromo_syntax::SyntaxKind::{Arrow, Colon, RBrace, SwitchBody, SwitchCase, SwitchExpr, SwitchStmt};
use bromo_syntax::flat::Element;

use crate::actions::naming::{self, Names};
use crate::actions::placeholders::NOT_IMPLEMENTED;
use crate::actions::placement::lines_after;
use crate::actions::spot::{Spot, span_of};
use crate::code::between;
use crate::imports::Importer;
use crate::{Action, TextEdit};

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let (written, switch) = switch_at(spot)?;
    let (selector, mut importer) =
        (spot.cx.skip_variables(spot.inspection.body()?[switch.selector].ty), spot.importer());
    let mut labels = Vec::new();
    Gaps { spot, switch, selector, importer: &mut importer, labels: &mut labels }.find(selector, 0);
    let is_default = |case: &&Case| case.labels.iter().any(|it| matches!(it.kind, LabelKind::Default));
    let edit = match switch.cases.iter().find(is_default) {
        Some(default) => split_from_default(spot, written, default, &labels)?,
        None => append(spot, written, switch, &labels)?,
    };
    Some(spot.fix("Add the missing cases", importer.edits().into_iter().chain([edit])))
}

pub(super) fn default(spot: &Spot<'_>) -> Option<Action> {
    let (written, switch) = switch_at(spot)?;
    let default = NewLabel { text: "default".to_owned(), is_pattern: false };
    Some(spot.fix("Add a `default` case", [append(spot, written, switch, &[default])?]))
}

fn switch_at<'a>(spot: &Spot<'a>) -> Option<(Element<'a>, &'a Switch)> {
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
    Some((written, found?))
}

#[derive(PartialEq)]
struct NewLabel {
    text: String,
    is_pattern: bool,
}

struct Gaps<'a, 'i> {
    spot: &'a Spot<'a>,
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
            let qualifier = if depth == 0 { String::new() } else { self.importer.class(class.id) + "." };
            let is_named = |id| labels().any(|it| matches!(it.kind, LabelKind::Enum(it) if it == id));
            let missing =
                cx.members(class.id).fields.iter().filter(|it| it.flags.contains(Flags::ENUM) && !is_named(it.id));
            self.labels
                .extend(missing.map(|it| NewLabel { text: format!("case {qualifier}{}", it.name), is_pattern: false }));
        } else if is_union && depth < Self::MOST_LEVELS && cx.allows(Feature::SwitchPatterns) {
            for &permitted in cx.permitted_subclasses(class.id) {
                let subtype = cx.wildcard_type(permitted);
                if cx.is_castable(self.selector, subtype) {
                    self.find(subtype, depth + 1);
                }
            }
        } else if let Some(member) =
            self.spot.outermost_member().filter(|_| depth > 0 || class.kind == ClassKind::Record)
        {
            let text =
                format!("case {} {}", self.importer.ty(ty), Names::around(member).fresh(&naming::for_type(cx, ty)));
            let label = NewLabel { text, is_pattern: true };
            self.labels.extend((!self.labels.contains(&label)).then_some(label));
        }
    }
}

/// The values that `default` handled must still do what it does. A new rule gets a copy of its body, and a new group
/// falls through to it. A pattern may not fall through, so there is no such edit for one.
fn split_from_default(spot: &Spot<'_>, written: Element<'_>, default: &Case, labels: &[NewLabel]) -> Option<TextEdit> {
    let default = written.child(SwitchBody)?.children_of(SwitchCase).rfind(|it| it.start() <= default.span.start)?;
    let rest = match default.child(Arrow) {
        Some(arrow) => format!(" {}", &spot.text()[between(arrow.start(), default.end())]),
        None if labels.iter().any(|label| label.is_pattern) => return None,
        None => ":".to_owned(),
    };
    let gap = spot.layout.gap_at(default.start());
    let code: String = labels.iter().map(|label| format!("{}{rest}{gap}", label.text)).collect();
    (!code.is_empty()).then(|| TextEdit::insert(default.start(), code))
}

/// In the form of the cases that are there, and so that nothing falls into the new ones.
fn append(spot: &Spot<'_>, written: Element<'_>, switch: &Switch, labels: &[NewLabel]) -> Option<TextEdit> {
    let block = written.child(SwitchBody).filter(|_| !labels.is_empty())?;
    let has_groups = block.children_of(SwitchCase).any(|it| it.has(Colon)) || !spot.cx.allows(Feature::SwitchRules);
    let rest = match (has_groups, written.kind()) {
        (true, SwitchStmt) => ":\n\tbreak;".to_owned(),
        (true, _) => format!(":\n\t{NOT_IMPLEMENTED}"),
        (false, SwitchStmt) => " -> {}".to_owned(),
        (false, _) => format!(" -> {NOT_IMPLEMENTED}"),
    };
    let falls_out = written.kind() == SwitchStmt
        && switch.cases.last().is_some_and(|it| spot.inspection.can_complete_normally(&it.body));
    let closing = (has_groups && falls_out).then(|| "\tbreak;".to_owned());
    let code = closing
        .into_iter()
        .chain(labels.iter().map(|label| format!("{}{rest}", label.text)))
        .collect::<Vec<_>>()
        .join("\n");
    let previous = block.children().rfind(|it| it.kind() != RBrace)?;
    Some(lines_after(spot.text(), block, previous.end(), &code))
}
