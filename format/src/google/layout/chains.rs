//! Chains of names and calls, such as `a.b[0].c().d()`.
//!
//! A chain that does not fit breaks before every dot, except within its *prefix*: a beginning that reads as one unit,
//! such as `ImmutableList.builder()`, `this.field` or `list.stream()`.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{SyntaxNode, TextRange, TextSize};

use super::expressions::expression;
use super::{arguments, child, types};
use crate::google::builder::Builder;
use crate::google::document::{Break, CONTINUATION, Indent, Mark, NO_INDENT, Role, SOFT_FILL, SOFT_LINE};

/// A name, with its arguments and the indexes after it.
struct Link<'a> {
    name: &'a str,
    type_arguments: Option<SyntaxNode>,
    arguments: Option<SyntaxNode>,
    indexes: Vec<SyntaxNode>,
    /// From the start of the chain.
    source: TextRange,
}

impl Link<'_> {
    fn is_call(&self) -> bool {
        self.arguments.is_some() && self.indexes.is_empty()
    }
}

struct Chain<'a> {
    /// What comes before the first name, such as `new A()` or `(a)[0]`, with its indexes.
    head: Option<(SyntaxNode, Vec<SyntaxNode>)>,
    links: Vec<Link<'a>>,
}

pub(super) fn chain(b: &mut Builder, node: &SyntaxNode) {
    let Chain { head, links } = split(b, node);
    let Some((head, head_indexes)) = head else { return self::links(b, &links, false) };
    let is_anonymous_class = head.kind() == NewExpr && child(&head, ClassBody).is_some();
    if is_anonymous_class || b.is_palantir() && b.at(TextBlock) {
        let (role, indent) =
            if is_anonymous_class { (Role::Wrapper, NO_INDENT) } else { (Role::Operation, CONTINUATION) };
        return b.group_as(role, indent, |b| {
            expression(b, &head);
            indexes(b, &head_indexes);
            b.token(Dot);
            self::links(b, &links, false);
        });
    }
    b.group_as(Role::Chain, CONTINUATION, |b| {
        expression(b, &head);
        b.add(SOFT_LINE);
        indexes(b, &head_indexes);
        self::links(b, &links, true);
    });
}

fn split<'a>(b: &Builder<'a>, whole: &SyntaxNode) -> Chain<'a> {
    let mut links = Vec::new();
    let mut head = None;
    let mut next = Some(whole.clone());
    while let Some(mut node) = next.take() {
        let source = node.text_range();
        let mut indexes = Vec::new();
        while let Some(array) = node.first_child().filter(|_| node.kind() == IndexExpr) {
            indexes.extend(node.last_child());
            node = array;
        }
        indexes.reverse();
        let is_link = match node.kind() {
            NameExpr | FieldExpr | CallExpr | ConstructorCall | ThisExpr | SuperExpr | ClassLiteral => true,
            ClassType => node == *whole || node.children().all(|part| part.kind() == ClassType),
            _ => false,
        };
        if !is_link {
            head = Some((node, indexes));
            break;
        }
        let mut link = Link { name: name(b, &node), type_arguments: None, arguments: None, indexes, source };
        for part in node.children() {
            match part.kind() {
                ArgList => link.arguments = Some(part),
                TypeArgList if node.kind() == ClassType => {}
                TypeArgList => link.type_arguments = Some(part),
                _ => next = Some(part),
            }
        }
        links.push(link);
    }
    links.reverse();
    Chain { head, links }
}

/// The node's own last token.
fn name<'a>(b: &Builder<'a>, node: &SyntaxNode) -> &'a str {
    let mut end = node.text_range().end();
    for part in node.green().children().rev() {
        let start = end - part.text_len();
        if part.as_token().is_some_and(|token| !bromo_syntax::SyntaxKind::from(token.kind()).is_trivia()) {
            return b.source(TextRange::new(start, end));
        }
        end = start;
    }
    ""
}

fn links(b: &mut Builder, links: &[Link], has_head: bool) {
    let prefixes = prefixes(links);
    let has_pipeline = links.iter().any(begins_pipeline);
    let ends_in_call = links.last().is_some_and(Link::is_call);
    // In the `palantir` style, a chain that can break only in its last arguments does not indent them twice.
    let wraps = b.is_palantir() && ends_in_call;
    match (links, prefixes.last()) {
        ([only], _) if !has_head && wraps => b.group_as(Role::Wrapper, NO_INDENT, |b| link(b, only, CONTINUATION)),
        ([only], _) if !has_head => b.group(CONTINUATION, |b| link(b, only, NO_INDENT)),
        (_, None) if has_head => without_prefix(b, links, true),
        ([first, _], None) if wraps && first.source.len() <= short(b) => {
            b.group_as(Role::Wrapper, NO_INDENT, |b| without_prefix(b, links, false));
        }
        (_, None) => b.group_as(Role::Chain, CONTINUATION, |b| without_prefix(b, links, false)),
        (_, Some(&longest)) if wraps && !has_pipeline && longest == links.len() => {
            b.group_as(Role::Wrapper, NO_INDENT, |b| one_call(b, links, has_head));
        }
        _ => b.group_as(Role::Chain, CONTINUATION, |b| with_prefixes(b, links, has_head, &prefixes, has_pipeline)),
    }
}

/// Their lengths, shortest first. A prefix ends after a class's member, the only call, `this.name` or `stream()`.
fn prefixes(links: &[Link]) -> Vec<usize> {
    let mut prefixes = Vec::from_iter(type_prefix(links));
    if links.first().is_some_and(|first| !first.is_call()) {
        let mut calls = (1..links.len()).filter(|&index| links[index].is_call());
        if let (Some(index), None) = (calls.next(), calls.next()) {
            prefixes.push(index + 1);
        }
        if prefixes.is_empty() && links.len() > 1 && matches!(links[0].name, "this" | "super") {
            prefixes.push(2);
        }
    }
    prefixes.extend((1..=links.len()).filter(|&length| begins_pipeline(&links[length - 1])));
    prefixes.sort_unstable();
    prefixes.dedup();
    prefixes
}

fn begins_pipeline(link: &Link) -> bool {
    link.is_call() && matches!(link.name, "stream" | "parallelStream" | "toBuilder")
}

/// How many links spell a class and one member of it, going by their case: all of `java.util.List.of`.
fn type_prefix(links: &[Link]) -> Option<usize> {
    let letters = |index: usize| links[index].name.chars().filter(|c| c.is_alphabetic());
    let is_lowercase = |index: &usize| letters(*index).all(|c| !c.is_uppercase());
    let is_uppercase = |index: &usize| letters(*index).all(|c| !c.is_lowercase());
    let is_class = |index: &usize| letters(*index).next().is_some_and(char::is_uppercase) && !is_uppercase(index);
    let after_package = (0..links.len()).find(|index| !is_lowercase(index))?;
    let first_class = (after_package..links.len()).find(|index| !is_uppercase(index)).filter(is_class)?;
    Some((first_class..links.len()).find(|index| !is_class(index)).map_or(links.len(), |member| member + 1))
}

/// No line breaks after a beginning that is no wider than the indentation of the next line would be.
fn short(b: &Builder) -> TextSize {
    TextSize::new(2 * b.variant.level_width() as u32)
}

fn without_prefix(b: &mut Builder, links: &[Link], has_head: bool) {
    let short = short(b);
    let mut length = if has_head { short } else { TextSize::new(0) };
    for (index, current) in links.iter().enumerate() {
        if index > 0 || has_head {
            if length > short {
                b.add(before_link(b, links, index));
            }
            b.token(Dot);
        }
        if index == 0 && !has_head && hugs_argument(current) {
            b.token(Ident);
            b.token(LParen);
            current.arguments.iter().flat_map(SyntaxNode::children).for_each(|argument| expression(b, &argument));
            b.token(RParen);
        } else {
            link(b, current, CONTINUATION);
        }
        length = length.min(short) + current.source.len() + TextSize::from(u32::from(index > 0 || has_head));
    }
}

/// In `when(x).thenReturn(y)`, a break after so short a name would gain no room.
fn hugs_argument(link: &Link) -> bool {
    let has_one_argument = link.arguments.as_ref().is_some_and(|list| list.children().count() == 1);
    has_one_argument && link.name.len() <= 4 && link.type_arguments.is_none() && link.indexes.is_empty()
}

/// Each prefix is a group within the next.
fn with_prefixes(b: &mut Builder, links: &[Link], has_head: bool, prefixes: &[usize], has_pipeline: bool) {
    let goes_on = prefixes.last().is_some_and(|&longest| longest < links.len());
    prefixes.iter().for_each(|_| b.open_as(Role::Prefix, NO_INDENT));
    let mut open_prefixes = prefixes.iter().peekable();
    for (index, current) in links.iter().enumerate() {
        let before_dot = b.new_mark();
        if index > 0 || has_head {
            let line_break = match open_prefixes.peek() {
                Some(_) if has_pipeline => SOFT_LINE,
                Some(_) => SOFT_FILL,
                None => before_link(b, links, index),
            };
            b.add(line_break.marked(before_dot));
            b.token(Dot);
        }
        let before_name = link_name(b, current);
        if open_prefixes.next_if_eq(&&(index + 1)).is_some() {
            b.close();
        }
        let indent = if goes_on { CONTINUATION } else { CONTINUATION.after(before_dot) };
        link_arguments(b, current, before_name, indent);
    }
}

/// A chain that is all prefix.
fn one_call(b: &mut Builder, links: &[Link], has_head: bool) {
    let Some((last, qualifier)) = links.split_last() else { return };
    let before_dot = b.new_mark();
    let mut before_name = None;
    b.group_as(Role::Prefix, CONTINUATION, |b| {
        for (index, current) in qualifier.iter().chain([last]).enumerate() {
            if index > 0 || has_head {
                b.add(SOFT_FILL.marked(before_dot));
                b.token(Dot);
            }
            if index < qualifier.len() { link(b, current, NO_INDENT) } else { before_name = link_name(b, current) }
        }
    });
    b.group_as(Role::Wrapper, CONTINUATION.after(before_dot), |b| link_arguments(b, last, before_name, CONTINUATION));
}

/// The `palantir` style breaks a chain if a call that follows another would begin far into the line.
fn before_link(b: &Builder, links: &[Link], index: usize) -> Break {
    let is_chained = b.is_palantir() && links[index].is_call() && links[..index].iter().rev().any(Link::is_call);
    Break { last_column: is_chained.then_some(80), ..SOFT_LINE }
}

fn link(b: &mut Builder, link: &Link, indent: Indent) {
    let before_name = link_name(b, link);
    link_arguments(b, link, before_name, indent);
}

/// Returns the mark of the break after the type arguments, if there are any.
fn link_name(b: &mut Builder, link: &Link) -> Option<Mark> {
    let Some(list) = &link.type_arguments else {
        b.any_token();
        return None;
    };
    let before_name = b.new_mark();
    b.group(CONTINUATION, |b| {
        types::explicit_arguments(b, list, NO_INDENT);
        b.add(SOFT_LINE.marked(before_name));
    });
    b.any_token();
    Some(before_name)
}

fn link_arguments(b: &mut Builder, link: &Link, before_name: Option<Mark>, indent: Indent) {
    if let Some(list) = &link.arguments {
        match before_name {
            Some(mark) => b.group_as(Role::Wrapper, CONTINUATION.after(mark), |b| arguments::list(b, list, indent)),
            None => arguments::list(b, list, indent),
        }
    }
    indexes(b, &link.indexes);
}

fn indexes(b: &mut Builder, indexes: &[SyntaxNode]) {
    if indexes.is_empty() {
        return;
    }
    b.group(NO_INDENT, |b| {
        for index in indexes {
            b.token(LBracket);
            b.add(SOFT_FILL);
            expression(b, index);
            b.token(RBracket);
        }
    });
}
