//! A struct with accessors for each node of the grammar, and an enum for each choice between nodes.

use std::fmt::Write;

use ungrammar::{Grammar, Node, Rule};

use super::tokens;
use crate::Result;

pub(super) fn generate(grammar: &Grammar) -> Result<String> {
    let mut code = "use super::{AstChildren, support};\nuse crate::{SyntaxKind, SyntaxToken};\n\n".to_owned();
    for node in grammar.iter() {
        let name = &grammar[node].name;
        if let Some(variants) = alternatives(grammar, node) {
            writeln!(code, "choice! {{ {name}:\n    {}\n}}\n", variants.join(",\n    "))?;
            continue;
        }
        let mut fields = Vec::new();
        collect(grammar, &grammar[node].rule, None, false, &mut fields);
        writeln!(code, "node!({name});\nimpl {name} {{")?;
        for (index, field) in fields.iter().enumerate() {
            if fields[..index].iter().all(|earlier| earlier.name != field.name) {
                code += &accessor(&fields, index);
            }
        }
        code += "}\n\n";
    }
    Ok(code)
}

/// The nodes that `node` chooses between, if that is all it does.
pub(super) fn alternatives(grammar: &Grammar, node: Node) -> Option<Vec<&str>> {
    let Rule::Alt(rules) = &grammar[node].rule else { return None };
    rules.iter().map(|rule| if let Rule::Node(node) = rule { Some(&*grammar[*node].name) } else { None }).collect()
}

struct Field {
    name: String,
    content: Content,
    repeated: bool,
}

#[derive(PartialEq)]
enum Content {
    Node(String),
    /// Any of these kinds.
    Token(Vec<String>),
}

fn collect(grammar: &Grammar, rule: &Rule, label: Option<&str>, repeated: bool, fields: &mut Vec<Field>) {
    let kind = |rule: &Rule| match rule {
        Rule::Token(token) => Some(format!("SyntaxKind::{}", tokens::variant(&grammar[*token].name))),
        _ => None,
    };
    let token_field = |name: &str, rules: &[Rule]| Field {
        name: format!("{name}{}", if repeated { "" } else { "_token" }),
        content: Content::Token(rules.iter().filter_map(kind).collect()),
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
            let ty = &grammar[*node].name;
            let name = label.map_or_else(|| snake_case(ty), str::to_owned);
            fields.push(Field { name, content: Content::Node(ty.clone()), repeated });
        }
    }
}

fn accessor(fields: &[Field], index: usize) -> String {
    let Field { name, content, repeated } = &fields[index];
    let (result, call) = match (content, repeated) {
        (Content::Token(kinds), false) => {
            ("Option<SyntaxToken>".into(), format!("tokens(&self.0, &[{}]).next()", kinds.join(", ")))
        }
        (Content::Token(kinds), true) => {
            ("impl Iterator<Item = SyntaxToken> + use<>".into(), format!("tokens(&self.0, &[{}])", kinds.join(", ")))
        }
        (Content::Node(ty), true) => (format!("AstChildren<{ty}>"), "children(&self.0)".into()),
        (Content::Node(ty), false) => (format!("Option<{ty}>"), child_lookup(fields, index)),
    };
    format!("pub fn {name}(&self) -> {result} {{ support::{call} }}\n")
}

/// Children of one type are told apart by the tokens between them, so that a missing one does not shift the rest.
fn child_lookup(fields: &[Field], index: usize) -> String {
    let twins: Vec<usize> = (0..fields.len()).filter(|&other| fields[other].content == fields[index].content).collect();
    if twins.len() == 1 {
        return "child(&self.0)".into();
    }
    let separator_before = |twin: usize| match &fields[twin - 1].content {
        Content::Token(kinds) => kinds.join(", "),
        Content::Node(_) => String::new(),
    };
    let after = if twins[0] == index { String::new() } else { separator_before(index) };
    let before = twins.iter().find(|&&twin| twin > index).map(|&twin| separator_before(twin)).unwrap_or_default();
    format!("child_between(&self.0, &[{after}], &[{before}])")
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
