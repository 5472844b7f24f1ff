//! The names whose values a debugger can show beside the code that has led to a stop.

use bromo_analysis::body::{Body, ExprKind, LocalId, Member, Receiver};
use bromo_analysis::inspect::Extent;
use bromo_analysis::tree::Span;
use bromo_syntax::{LineIndex, TextRange, TextSize};
use rustc_hash::FxHashSet;

use crate::code::range_of;
use crate::{Cancellation, Cancelled, File};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InlineValue {
    /// Its text is a local variable's name, or else an expression that runs no code.
    pub range: TextRange,
    pub is_local: bool,
}

impl File<'_> {
    /// From the start of the method that holds the line of `stop` to the end of that line, each name once on a line.
    pub fn inline_values(self, stop: TextSize, cancellation: &Cancellation) -> Result<Vec<InlineValue>, Cancelled> {
        let (lines, mut values) = (LineIndex::new(self.text()), Vec::new());
        let Some(line) = lines.line_range(lines.line(stop)) else { return Ok(values) };
        let at = u32::from(line.start()) + self.text()[line].find(|c: char| !c.is_whitespace()).unwrap_or(0) as u32;
        self.inspect(Extent::Touching(&[at]), cancellation, |inspection| {
            let Some((body, start)) = inspection.body().and_then(|it| Some((it, member_start(it, at)?))) else {
                return;
            };
            values.extend(names_in(body, Span { start, end: line.end().into(), caret: start }));
        })?;
        values.sort_by_key(|value| value.range.start());
        let mut seen = FxHashSet::default();
        values.retain(|value| seen.insert((lines.line(value.range.start()), &self.text()[value.range])));
        Ok(values)
    }
}

/// Of the innermost method, initializer or field that holds `offset`.
fn member_start(body: &Body, offset: u32) -> Option<u32> {
    let mut start = None;
    body.for_each_class(&mut |class| {
        let spans = class.members.iter().filter_map(|member| match *member {
            // An implicit constructor has its class's span.
            Member::Method { span, .. } | Member::Field { span, .. } => Some(span).filter(|&it| it != class.span),
            Member::Initializer { block, .. } => Some(body[block].span),
            Member::Class(_) => None,
        });
        start = start.max(spans.filter(|it| (it.start..it.end).contains(&offset)).map(|it| it.start).max());
    });
    start
}

fn names_in(body: &Body, within: Span) -> Vec<InlineValue> {
    // A debugger finds a variable by its name, and so finds the one that was declared last.
    let is_current = |local: LocalId| {
        let own = &body[local];
        !body.locals().any(|(_, it)| {
            it.name.name == own.name.name && (own.name.span.end..within.end).contains(&it.name.span.start)
        })
    };
    let declarations = body.locals().filter(|&(id, _)| is_current(id)).map(|(_, it)| (it.name.span, true));
    let uses = body.exprs().filter(|(_, expr)| expr.constant.is_none()).filter_map(|(_, expr)| match expr.kind {
        ExprKind::Local(local) if is_current(local) => Some((expr.span, true)),
        ExprKind::Field(Receiver::Implicit(_), _) => Some((expr.span, false)),
        ExprKind::Field(Receiver::Value(it), _) if matches!(body[it].kind, ExprKind::This { .. }) => {
            Some((expr.span, false))
        }
        _ => None,
    });
    let is_shown = |span: &Span| within.start <= span.start && span.start < span.end && span.end <= within.end;
    let names = declarations.chain(uses).filter(|(span, _)| is_shown(span));
    names.map(|(span, is_local)| InlineValue { range: range_of(span), is_local }).collect()
}
