//! Chains of names and calls, such as `a.b[0].c().d()`.
//!
//! A chain that does not fit breaks before every dot, except within its *prefix*: a beginning that reads as one unit,
//! such as `ImmutableList.builder()`, `this.field` or `list.stream()`.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{SyntaxNode, TextRange, TextSize};

use super::expressions::expression;
use super::{arguments, child, types};
use crate::google::builder::Builder;
use crate::google::document::{CONTINUATION, Indent, Mark, NO_INDENT, SOFT_FILL, SOFT_LINE};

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
    if head.kind() == NewExpr && child(&head, ClassBody).is_some() {
        return b.group(NO_INDENT, |b| {
            expression(b, &head);
            indexes(b, &head_indexes);
            b.token(Dot);
            self::links(b, &links, false);
        });
    }
    b.group(CONTINUATION, |b| {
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
    if let [only] = links
        && !has_head
    {
        return b.group(CONTINUATION, |b| link(b, only, NO_INDENT));
    }
    let mut prefixes = Vec::from_iter(type_prefix(links));
    let mut calls = links.iter().enumerate().filter(|(index, link)| link.is_call() && (*index > 0 || has_head));
    let is_first_a_call = links.first().is_some_and(Link::is_call);
    if let (Some((index, _)), None, false) = (calls.next(), calls.next(), is_first_a_call) {
        prefixes.push(index + 1);
    }
    if prefixes.is_empty() && links.len() > 1 && !is_first_a_call && matches!(links[0].name, "this" | "super") {
        prefixes.push(2);
    }
    let plain_prefixes = prefixes.len();
    prefixes.extend((1..=links.len()).filter(|&length| begins_pipeline(&links[length - 1])));
    let has_pipeline = prefixes.len() > plain_prefixes;
    prefixes.sort_unstable();
    prefixes.dedup();
    if prefixes.is_empty() && has_head {
        without_prefix(b, links, true);
    } else if prefixes.is_empty() {
        b.group(CONTINUATION, |b| without_prefix(b, links, false));
    } else {
        b.group(CONTINUATION, |b| with_prefixes(b, links, has_head, &prefixes, has_pipeline));
    }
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
fn without_prefix(b: &mut Builder, links: &[Link], has_head: bool) {
    let short = TextSize::new(2 * b.variant.level_width() as u32);
    let mut length = if has_head { short } else { TextSize::new(0) };
    for (index, current) in links.iter().enumerate() {
        if index > 0 || has_head {
            length += TextSize::new(1);
            if length > short + TextSize::new(1) {
                b.add(SOFT_LINE);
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
        length = length.min(short + TextSize::new(1)) + current.source.len();
    }
}

/// In `when(x).thenReturn(y)`, a break after so short a name would gain no room.
fn hugs_argument(link: &Link) -> bool {
    let has_one_argument = link.arguments.as_ref().is_some_and(|list| list.children().count() == 1);
    has_one_argument && link.name.len() <= 4 && link.type_arguments.is_none() && link.indexes.is_empty()
}

/// `prefixes` has their lengths, shortest first. Each is a group within the next.
fn with_prefixes(b: &mut Builder, links: &[Link], has_head: bool, prefixes: &[usize], has_pipeline: bool) {
    let goes_on = prefixes.last().is_some_and(|&longest| longest < links.len());
    prefixes.iter().for_each(|_| b.open(NO_INDENT));
    let mut open_prefixes = prefixes.iter().peekable();
    for (index, current) in links.iter().enumerate() {
        let before_dot = b.new_mark();
        if index > 0 || has_head {
            let fills = open_prefixes.peek().is_some() && !has_pipeline;
            b.add(if fills { SOFT_FILL } else { SOFT_LINE }.marked(before_dot));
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
            Some(mark) => b.group(CONTINUATION.after(mark), |b| arguments::list(b, list, indent)),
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
