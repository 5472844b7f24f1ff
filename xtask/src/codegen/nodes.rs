//! The typed views: a struct with accessors for a node of the grammar, and an enum for a choice between nodes.

use std::fmt::Write;

use ungrammar::{Grammar, Node, Rule};

use super::tokens;
use crate::Result;

const IMPORTS: &str = "use std::ops::Deref;

use super::AstNode;
use crate::{Cursor, Element, Lossless, SyntaxKind};\n\n";

pub(super) fn generate(grammar: &Grammar) -> Result<String> {
    let (mut views, mut accessors) = (IMPORTS.to_owned(), String::new());
    for node in grammar.iter() {
        let name = &grammar[node].name;
        if let Some(variants) = alternatives(grammar, node) {
            writeln!(views, "choice! {{ {name}: {} }}", variants.join(", "))?;
            continue;
        }
        writeln!(views, "node!({name});")?;
        let mut fields = Vec::new();
        collect(grammar, &grammar[node].rule, None, false, &mut fields);
        let is_first_of_its_name = |&index: &usize| fields[..index].iter().all(|it| it.name != fields[index].name);
        let methods: String = (0..fields.len()).filter(is_first_of_its_name).map(|it| accessor(&fields, it)).collect();
        writeln!(accessors, "\nimpl<'a, C: Cursor<'a>> {name}<'a, C> {{ {methods} }}")?;
    }
    Ok(views + &accessors)
}

pub(super) fn node_named(grammar: &Grammar, name: &str) -> Result<Node> {
    Ok(grammar.iter().find(|&node| grammar[node].name == name).ok_or_else(|| format!("the grammar has no {name}"))?)
}

/// The nodes that `node` chooses between, if that is all it does.
pub(super) fn alternatives(grammar: &Grammar, node: Node) -> Option<Vec<&str>> {
    let Rule::Alt(rules) = &grammar[node].rule else { return None };
    rules.iter().map(|rule| if let Rule::Node(node) = rule { Some(&*grammar[*node].name) } else { None }).collect()
}

/// A part of a node.
struct Field {
    name: String,
    /// The view that it has. A token has none.
    view: Option<String>,
    /// It is of one of these.
    kinds: Vec<String>,
    repeated: bool,
}

fn collect(grammar: &Grammar, rule: &Rule, label: Option<&str>, repeated: bool, fields: &mut Vec<Field>) {
    let kind = |rule: &Rule| match rule {
        Rule::Token(token) => Some(tokens::variant(&grammar[*token].name)),
        _ => None,
    };
    let token_field = |name: &str, rules: &[Rule]| Field {
        name: format!("{name}{}", if repeated { "" } else { "_token" }),
        view: None,
        kinds: rules.iter().filter_map(kind).collect(),
        repeated,
    };
    match (rule, label) {
        (Rule::Labeled { label, rule }, _) => collect(grammar, rule, Some(label), repeated, fields),
        (Rule::Opt(rule), _) => collect(grammar, rule, label, repeated, fields),
        (Rule::Rep(rule), _) => collect(grammar, rule, label, true, fields),
        (Rule::Alt(rules), Some(label)) => fields.push(token_field(label, rules)),
        (Rule::Seq(rules) | Rule::Alt(rules), _) => {
            rules.iter().for_each(|rule| collect(grammar, rule, None, repeated, fields));
        }
        (Rule::Token(token), _) => {
            let name = tokens::name(&grammar[*token].name);
            fields.push(token_field(label.unwrap_or(&name), std::slice::from_ref(rule)));
        }
        (Rule::Node(node), _) => {
            let view = &grammar[*node].name;
            let name = label.map_or_else(|| snake_case(view), str::to_owned);
            let kinds = alternatives(grammar, *node).unwrap_or_else(|| vec![view]);
            fields.push(Field {
                name,
                view: Some(view.clone()),
                kinds: kinds.into_iter().map(String::from).collect(),
                repeated,
            });
        }
    }
}

/// A part is found by its kind. Where two can be of one kind, as the operands of `a + b` are, it is found by the part before
/// it, so that in broken code neither is taken for the other.
fn accessor(fields: &[Field], index: usize) -> String {
    let Field { name, view, kinds, repeated } = &fields[index];
    let has_rival = fields.iter().any(|it| it.name != *name && it.kinds.iter().any(|kind| kinds.contains(kind)));
    let item = view.as_ref().map_or_else(|| "Element<'a, C>".to_owned(), |view| format!("{view}<'a, C>"));
    let body = match (view, repeated) {
        (None, false) if let [kind] = &kinds[..] => format!("self.0.child(SyntaxKind::{kind})"),
        (None, false) => format!("self.0.children().find(|it| {})", is_one_of(kinds)),
        (None, true) => format!("self.0.children().filter(|it| {})", is_one_of(kinds)),
        (Some(_), true) => "self.0.children().filter_map(Element::cast)".to_owned(),
        (Some(_), false) if !has_rival => "self.0.children().find_map(Element::cast)".to_owned(),
        (Some(_), false) => match fields[..index].last().map(|previous| &previous.kinds[..]) {
            None => "self.0.first()?.cast()".to_owned(),
            Some([kind]) => format!("self.0.after(SyntaxKind::{kind})?.cast()"),
            Some(kinds) => format!("self.0.children().skip_while(|it| !{}).nth(1)?.cast()", is_one_of(kinds)),
        },
    };
    let result =
        if *repeated { format!("impl DoubleEndedIterator<Item = {item}> + Clone") } else { format!("Option<{item}>") };
    format!("pub fn {name}(self) -> {result} {{ {body} }}\n")
}

fn is_one_of(kinds: &[String]) -> String {
    format!("matches!(it.kind(), SyntaxKind::{})", kinds.join(" | SyntaxKind::"))
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && !snake.is_empty() {
            snake.push('_');
        }
        snake.push(letter.to_ascii_lowercase());
    }
    snake
}
