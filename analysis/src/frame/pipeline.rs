//! Finding a stream pipeline on a line of source, and its stages.

use std::ops::Range;

use bromo_syntax::flat::Element;
use bromo_syntax::{LanguageLevel, LineIndex, SyntaxKind, stack};

use super::Checked;
use crate::Context;
use crate::body::{ExprId, ExprKind};
use crate::types::ClassId;

const STREAMS: [&str; 4] = ["Stream", "IntStream", "LongStream", "DoubleStream"];

/// Its parts are ranges in the text that was checked. That of a call begins at the method's name.
#[derive(Debug)]
pub struct Pipeline {
    /// The source of the stream, and then each intermediate operation.
    pub stages: Vec<Range<usize>>,
    pub terminal: Option<Range<usize>>,
    /// Whether the source is a variable. Running the pipeline would then use up a stream that the program still needs.
    pub begins_with_variable: bool,
}

/// The text of each chain of calls that may be a pipeline of `line`, counted from 1. Only a check tells which is.
/// Those that begin on the line or later in its statement come first, and then those around it, from the inside out.
pub fn call_chains_at(text: &str, line: u32) -> Vec<String> {
    let Some(line) = LineIndex::new(text).line_range(line.saturating_sub(1)) else { return Vec::new() };
    let (parse, mut chains) = (bromo_syntax::parse(text, LanguageLevel::LATEST), Vec::new());
    let line = u32::from(line.start())..u32::from(line.end());
    collect_chains(parse.flat(), &line, false, &mut chains);
    chains.sort_by_key(|chain| chain.start().abs_diff(line.start).saturating_mul((chain.start() < line.start).into()));
    chains.iter().map(|chain| chain.text().to_owned()).collect()
}

/// With `is_of_line`, the node is in a simple statement that has a part on the line.
fn collect_chains<'a>(node: Element<'a>, line: &Range<u32>, is_of_line: bool, chains: &mut Vec<Element<'a>>) {
    if stack::is_low() {
        return stack::grow(|| collect_chains(node, line, is_of_line, chains));
    }
    use SyntaxKind::*;
    for (index, child) in node.children().enumerate().filter(|(_, child)| !child.is_token()) {
        let touches_line = child.start() < line.end && line.start < child.end();
        if !touches_line && (!is_of_line || child.kind() == LambdaExpr) {
            continue;
        }
        let is_receiver = node.kind() == CallExpr && index == 0;
        chains.extend((child.kind() == CallExpr && !is_receiver).then_some(child));
        let is_simple_statement = matches!(child.kind(), LocalVarStmt | ExprStmt | ReturnStmt | YieldStmt | FieldDecl);
        collect_chains(
            child,
            line,
            is_simple_statement || is_of_line && !matches!(child.kind(), Block | ClassBody),
            chains,
        );
    }
}

impl Checked {
    /// The last pipeline in a chain of calls. What is called on its result is left out.
    pub fn pipeline(&self, cx: &Context<'_>) -> Option<Pipeline> {
        let body = &self.body;
        let receiver = |&expr: &ExprId| match &body[expr].kind {
            ExprKind::Call(call) => call.receiver.value(),
            _ => None,
        };
        let is_stream = |expr: ExprId| {
            let class = cx.erasure(body[expr].ty).class_id();
            let streams = STREAMS.map(|name| ClassId::named(&format!("java/util/stream/{name}")));
            class.is_some_and(|class| streams.iter().any(|&stream| cx.is_subclass(class, stream)))
        };
        // The checked text has one character before the expression.
        let range = |expr: ExprId, is_whole: bool| match &body[expr].kind {
            ExprKind::Call(call) if !is_whole => call.name.start as usize - 1..body[expr].span.end as usize - 1,
            _ => body[expr].span.start as usize - 1..body[expr].span.end as usize - 1,
        };
        let chain: Vec<_> = std::iter::successors(Some(self.root), receiver).collect();
        let last = chain.iter().position(|&expr| is_stream(expr))?;
        let streams: Vec<_> = chain[last..].iter().copied().take_while(|&expr| is_stream(expr)).collect();
        let source = *streams.last()?;
        Some(Pipeline {
            stages: streams.iter().rev().map(|&expr| range(expr, expr == source)).collect(),
            terminal: last.checked_sub(1).map(|terminal| range(chain[terminal], false)),
            begins_with_variable: !matches!(body[body.unwrapped(source)].kind, ExprKind::Call(_)),
        })
    }
}
