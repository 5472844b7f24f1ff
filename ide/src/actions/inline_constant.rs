//! Replaces a `static final` field with its initializer, in one place or in all.

use bromo_analysis::body::{Member, Node};
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Occurrence, Role};
use bromo_analysis::symbols::{FieldId, Symbol};
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{ArrayInit, FieldExpr, LambdaExpr, Literal, MethodRefExpr, NameExpr, ThisExpr};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, TextRange, ast, make};

use super::declared::{Declared, importer_at, with_body};
use super::fragment::{Destination, Fragment};
use super::offer::{Job, Offer};
use super::spot::Spot;
use super::trial::{Counts, Trial};
use super::{ActionKind, Change, Stop, require};
use crate::code::{path_at, walk};
use crate::draft::{Draft, OVERLAP, Patch};
use crate::imports::Importer;
use crate::{File, Refusal};

struct Constant<'d> {
    declared: &'d Declared<'d>,
    fragment: Fragment,
    initializer: TextRange,
    ty: Ty,
    own_type: Ty,
    operations: Counts,
}

pub(super) fn offers<'s>(spot: &'s Spot<'_>) -> Vec<Offer<'s>> {
    let offer = |is_one: bool| {
        let (declared, role) = spot.named()?;
        let Symbol::Field(id) = declared.symbol else { return None };
        let field = spot.cx.field(id);
        if !field.flags.contains(Flags::STATIC | Flags::FINAL) || is_one && role != Role::Read {
            return None;
        }
        let change = if spot.cx.constant_value(field).is_some() { "" } else { ", which is then evaluated at each use" };
        let title =
            format!("Inline {} `{}`{change}", if is_one { "this use of" } else { "all uses of" }, declared.name);
        let has_value = require(initializer(&declared).is_some(), "The field has no initializer");
        Some(
            Offer::new(ActionKind::Inline, title, move |job| inline(spot, &declared, id, is_one, job))
                .provided(has_value),
        )
    };
    [true, false].into_iter().filter_map(offer).collect()
}

fn initializer<'d>(declared: &'d Declared<'_>) -> Option<ast::Expr<'d>> {
    declared.named_element().cast::<ast::Declarator>()?.initializer()
}

fn inline(spot: &Spot<'_>, declared: &Declared<'_>, id: FieldId, is_one: bool, job: &Job<'_>) -> Result<Change, Stop> {
    let (subject, range) = (declared.subject(spot.cx), initializer(declared).ok_or(OVERLAP)?.range());
    let checked = with_body(declared, |part, body| {
        let init = body.code.members.iter().find_map(|it| {
            if let Member::Field { field, init, .. } = *it
                && field == id
            {
                init
            } else {
                None
            }
        })?;
        Some((
            part.cx.erasure(body[body.unconverted(init)].ty),
            Counts::within(part.cx, body, Node::Expr(init), &subject),
        ))
    });
    let (own_type, operations) = checked.ok_or("The initializer has an error")?;
    let fragment = Fragment::of(declared.file, range, job.cancellation)?;
    let constant = Constant { declared, fragment, initializer: range, ty: spot.cx.field(id).ty, own_type, operations };
    let attempt = |is_cast| constant.attempt(spot, is_one, is_cast, job);
    // Between references a cast matters only to overloads and inference, and the trial tells whether it does.
    let is_converted = constant.ty != own_type && (constant.ty.is_primitive() || own_type.is_primitive());
    if is_converted { attempt(true) } else { attempt(false).or_else(|first| attempt(true).or(Err(first))) }
}

impl Constant<'_> {
    fn attempt(&self, spot: &Spot<'_>, is_one: bool, is_cast: bool, job: &Job<'_>) -> Result<Change, Stop> {
        let (declared, mut search) = (self.declared, spot.search_for(self.declared)?);
        if is_one {
            search.file = Some(spot.file.path().to_owned());
        }
        let cursor = spot.path.last().map(|it| it.start());
        let found = spot.file.view.scan(&search, job.cancellation, |file, part| {
            let uses = search.within(part).into_iter().filter(|it| !is_one || Some(it.span.start) == cursor);
            uses.map(|it| (it.role, (it.role == Role::Read).then(|| self.replace(file, part, it, is_cast)))).collect()
        })?;
        let mut trial = Trial {
            words: vec![declared.name],
            classes: vec![declared.symbol.class()],
            subject: declared.subject(spot.cx),
            copies_code: true,
            ..Trial::default()
        };
        let (mut draft, is_documented) = (Draft::default(), found.iter().any(|it| it.0 == Role::Mention));
        for replaced in found.into_iter().filter_map(|it| it.1) {
            let (patch, is_in_code) = replaced?;
            draft.add(patch);
            trial.added.add(&self.operations, is_in_code.into());
            trial.added.add_uses_of_subject(&trial.subject, -isize::from(is_in_code));
        }
        let reason_to_stay = match spot.is_named_in_string(&search, job.cancellation)? {
            true => Some("a string in an annotation names it"),
            false => is_documented.then_some("a doc comment links to it"),
        };
        if !is_one && reason_to_stay.is_none() {
            let mut editor = SyntaxEditor::new(&declared.parse);
            declared.named_element().cast().into_iter().for_each(|it| editor.remove_declarator(it));
            draft.add(Patch::new(declared.file, editor)?);
            trial.added.add(&self.operations, -1);
        }
        let edits = trial.run(spot.file, draft, job.cancellation)?;
        if edits.edited.is_empty() {
            return Err("The field is used only in doc comments".into());
        }
        let notice =
            reason_to_stay.filter(|_| !is_one).map(|it| format!("`{}` was not removed, since {it}", declared.name));
        Ok(Change { notice, ..edits.into() })
    }

    /// Also tells whether the use is in code, and not in an annotation.
    fn replace(
        &self,
        file: File<'_>,
        part: &Inspection<'_>,
        usage: Occurrence,
        is_cast: bool,
    ) -> Result<(Patch, bool), Refusal> {
        let parse = file.parse();
        let path = path_at(parse.root(), usage.span.start + 1);
        let old: ast::Expr = path.iter().rev().find_map(|it| it.cast()).ok_or(OVERLAP)?;
        if old.cast().and_then(ast::FieldExpr::receiver).is_some_and(|it| !is_only_names(*it)) {
            return Err("A use is qualified by an expression that may have a side effect".into());
        }
        let mut importer = importer_at(part, usage.span.start);
        let mut editor = SyntaxEditor::new(&parse);
        editor.replace_expr(old, self.value(part, &mut importer, is_cast)?);
        let mut exprs = part.body().into_iter().flat_map(|body| body.exprs());
        let is_in_code = exprs.any(|(_, it)| it.span.end == usage.span.end)
            && !path.iter().any(|it| it.cast::<ast::Annotation>().is_some());
        Ok((Patch::new(file, editor)?.importing(importer), is_in_code))
    }

    fn value(&self, part: &Inspection<'_>, importer: &mut Importer<'_>, is_cast: bool) -> Result<make::Expr, Refusal> {
        let locals: Vec<_> =
            part.body().into_iter().flat_map(|body| body.locals()).map(|(_, it)| it.name.name).collect();
        let (mut editor, written) = (self.fragment.editor(), self.fragment.element(self.initializer));
        self.fragment.adapt(&mut editor, &mut Destination { locals: &locals, ..Destination::new(part.cx, importer) });
        let value = written.cast().and_then(|it| editor.take_expr(it)).ok_or(OVERLAP)?;
        Ok(match written.kind() {
            ArrayInit => make::standing_alone(value, || importer.type_node(self.ty)),
            Literal
                if is_cast
                    && self.ty == Ty::LONG
                    && let Ok(number) = written.text().parse()
                    && !written.text().starts_with('0') =>
            {
                make::long(number)
            }
            kind if is_cast && (self.own_type != self.ty || matches!(kind, LambdaExpr | MethodRefExpr)) => {
                make::cast(importer.type_node(self.ty), value)
            }
            _ => value,
        })
    }
}

/// Whether an expression is only a chain of names.
pub(super) fn is_only_names(expr: Element<'_>) -> bool {
    let mut found = true;
    walk(expr, |it| {
        found &= it.is_token() || matches!(it.kind(), NameExpr | FieldExpr | ThisExpr);
        true
    });
    found
}
