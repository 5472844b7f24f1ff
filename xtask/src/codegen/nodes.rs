//! The typed views: a struct with accessors for a node of the grammar, and an enum for a choice between nodes.

use std::collections::BTreeSet;
use std::fmt::Write;

use ungrammar::{Grammar, Node, Rule};

use super::tokens;
use crate::Result;

/// Each view that is in use, with the accessors that are. The nodes that those lead to get a view too.
const VIEWS: &[(&str, &str)] = &[
    ("CompilationUnit", "package_decl members"),
    ("ExprRoot", ""),
    ("PackageDecl", "name"),
    ("QualifiedName", "segments"),
    ("Modifiers", "keywords"),
    ("ClassDecl", "name_token body"),
    ("ClassBody", "members"),
    ("MethodDecl", "modifiers result name_token param_list body"),
    ("ParamList", "params"),
];

pub(super) fn generate(grammar: &Grammar) -> Result<String> {
    let (mut accessors, mut viewed) = (String::new(), BTreeSet::new());
    for &(view, names) in VIEWS {
        let mut fields = Vec::new();
        collect(grammar, &grammar[node_named(grammar, view)?].rule, None, false, &mut fields);
        viewed.insert(view.to_owned());
        let mut methods = String::new();
        for name in tokens::words(names) {
            let field = fields.iter().find(|it| it.name == name).ok_or_else(|| format!("{view} has no {name}"))?;
            if fields.iter().any(|other| other.content == field.content && other.name != name) {
                return Err(format!("{name} of {view} cannot be found by its kind alone").into());
            }
            if let Content::Node(ty) = &field.content {
                viewed.insert(ty.clone());
                viewed.extend(alternatives(grammar, node_named(grammar, ty)?).into_iter().flatten().map(String::from));
            }
            methods += &accessor(field);
        }
        if !methods.is_empty() {
            writeln!(accessors, "\nimpl {view} {{ {methods} }}")?;
        }
    }
    let mut code = "use super::{AstChildren, support};\nuse crate::{SyntaxKind, SyntaxToken};\n\n".to_owned();
    for name in &viewed {
        match alternatives(grammar, node_named(grammar, name)?) {
            Some(variants) => writeln!(code, "choice! {{ {name}: {} }}", variants.join(", "))?,
            None => writeln!(code, "node!({name});")?,
        }
    }
    Ok(code + &accessors)
}

pub(super) fn node_named(grammar: &Grammar, name: &str) -> Result<Node> {
    Ok(grammar.iter().find(|&node| grammar[node].name == name).ok_or_else(|| format!("the grammar has no {name}"))?)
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

fn accessor(Field { name, content, repeated }: &Field) -> String {
    let (result, call) = match (content, repeated) {
        (Content::Token(kinds), false) => {
            ("Option<SyntaxToken>".into(), format!("tokens(&self.0, &[{}]).next()", kinds.join(", ")))
        }
        (Content::Token(kinds), true) => {
            ("impl Iterator<Item = SyntaxToken> + use<>".into(), format!("tokens(&self.0, &[{}])", kinds.join(", ")))
        }
        (Content::Node(ty), true) => (format!("AstChildren<{ty}>"), "children(&self.0)".into()),
        (Content::Node(ty), false) => (format!("Option<{ty}>"), "child(&self.0)".into()),
    };
    format!("pub fn {name}(&self) -> {result} {{ support::{call} }}\n")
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
