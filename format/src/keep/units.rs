//! The size of a level of indentation, from the settings or else from the text.

use std::collections::BTreeMap;

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{SyntaxNode, TextSize};

use crate::text::{self, push_spaces};
use crate::{Indentation, WhiteSpace};

/// In columns.
#[derive(Clone, Copy)]
pub(super) struct Units {
    pub(super) level: usize,
    pub(super) continuation: usize,
    tab: usize,
    uses_tabs: bool,
}

impl Units {
    pub(super) fn new(settings: &WhiteSpace, source: &str, root: &SyntaxNode) -> Self {
        let tab = usize::from(settings.tab_width.or(settings.indent_size).unwrap_or(4).max(1));
        let survey = Survey::of(source, root, tab);
        let usual = survey.level().unwrap_or(settings.fallback);
        let usual_level = if let Indentation::Spaces(size) = usual { size.into() } else { tab };
        let uses_tabs = settings.uses_tabs.unwrap_or(usual == Indentation::Tab);
        let level = settings.indent_size.map_or(if uses_tabs { tab } else { usual_level }, usize::from);
        let levels = survey.continuation_levels(if survey.level().is_some() { usual_level } else { level });
        Self { level, continuation: settings.continuation_size.map_or(levels * level, usize::from), tab, uses_tabs }
    }

    /// Of spaces and tabs at the start of a line.
    pub(super) fn width(self, margin: &str) -> usize {
        columns(margin, self.tab)
    }

    pub(super) fn indent(self, text: &mut String, columns: usize) {
        let tabs = if self.uses_tabs { columns / self.tab } else { 0 };
        text.extend(std::iter::repeat_n('\t', tabs));
        push_spaces(text, columns - tabs * self.tab);
    }
}

/// The steps of indentation that a text uses, with how often it uses each.
#[derive(Default)]
struct Survey {
    /// From the `}` of a body to its statements or members.
    levels: BTreeMap<Indentation, usize>,
    /// In columns, from a line to one that continues it.
    continuations: BTreeMap<usize, usize>,
}

impl Survey {
    fn of(source: &str, root: &SyntaxNode, tab: usize) -> Self {
        let mut survey = Self::default();
        for node in root.descendants() {
            match node.kind() {
                Block | ClassBody => survey.add_body(source, &node),
                ArgList | Declarator | BinaryExpr | CallExpr | ConditionalExpr => {
                    survey.add_continuation(source, &node, tab);
                }
                _ => {}
            }
        }
        survey
    }

    fn add_body(&mut self, source: &str, body: &SyntaxNode) {
        let brace = body.last_child_or_token().filter(|last| last.kind() == RBrace);
        let Some(outer) = brace.and_then(|brace| margin_before(source, brace.text_range().start())) else { return };
        for step in body.children().filter_map(|it| margin_before(source, it.text_range().start())?.strip_prefix(outer))
        {
            let level = match step.len() {
                _ if step == "\t" => Indentation::Tab,
                size @ 2..=8 if !step.contains('\t') => Indentation::Spaces(size as u8),
                _ => continue,
            };
            *self.levels.entry(level).or_default() += 1;
        }
    }

    fn add_continuation(&mut self, source: &str, node: &SyntaxNode, tab: usize) {
        let later_parts =
            node.children_with_tokens().skip(1).filter(|it| !it.kind().is_trivia() && it.kind() != RParen);
        if let Some(inner) = later_parts.map(|it| it.text_range().start()).find_map(|it| margin_before(source, it))
            && let Some(outer) = margin_of_line(source, node.text_range().start())
        {
            *self.continuations.entry(columns(inner, tab).saturating_sub(columns(outer, tab))).or_default() += 1;
        }
    }

    fn level(&self) -> Option<Indentation> {
        self.levels.iter().max_by_key(|(_, count)| **count).map(|(level, _)| *level)
    }

    /// One, if the text prefers that to the usual two.
    fn continuation_levels(&self, level: usize) -> usize {
        if self.continuations.get(&level) > self.continuations.get(&(2 * level)) { 1 } else { 2 }
    }
}

fn columns(margin: &str, tab: usize) -> usize {
    margin.bytes().fold(0, |column, byte| if byte == b'\t' { (column / tab + 1) * tab } else { column + 1 })
}

/// The white space before an offset, if nothing else is before it on its line.
fn margin_before(source: &str, offset: TextSize) -> Option<&str> {
    let before = &source[..offset.into()];
    let rest = before.trim_end_matches([' ', '\t']);
    rest.ends_with(['\n', '\r']).then(|| &before[rest.len()..])
}

/// Gives nothing far into a line, where searching for its start each time would take quadratic time, nor
/// for a line that may begin inside a comment or a text block.
fn margin_of_line(source: &str, offset: TextSize) -> Option<&str> {
    let before = &source.as_bytes()[..offset.into()];
    let length = before.iter().rev().take(1000).position(|byte| matches!(byte, b'\n' | b'\r'))?;
    let line = &source[before.len() - length..offset.into()];
    let ends_other_text = line.contains("*/") || line.contains("\"\"\"");
    (!ends_other_text).then(|| &line[..text::indentation(line)])
}
