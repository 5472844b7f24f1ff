//! Names for new variables and members.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, ExprKind, Node};
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{Ty, TyKind, known};
use bromo_syntax::Element;
use bromo_syntax::SyntaxKind::{self, CallExpr, FieldExpr, Ident, MethodRefExpr};
use bromo_syntax::literal::is_identifier_start;
use rustc_hash::FxHashSet;

use super::selection::Expression;
use super::spot::Spot;
use crate::code::walk;
use crate::reading::Declarations;
use crate::signature::numbered_parameter;

/// Hands out names that differ from each other, from keywords and from those that are taken already.
#[derive(Default)]
pub(crate) struct Names(FxHashSet<String>);

impl Names {
    /// Avoids every name in some code that a new variable could hide or clash with.
    pub(crate) fn around(code: Element<'_>) -> Self {
        let mut taken = FxHashSet::default();
        walk(code, |node| {
            if !matches!(node.kind(), CallExpr | FieldExpr | MethodRefExpr | SyntaxKind::MethodDecl) {
                taken.extend(node.children_of(Ident).map(|it| it.text().to_owned()));
            }
            true
        });
        Self(taken)
    }

    pub(crate) fn fresh(&mut self, base: &str) -> String {
        let name = unused(base, |name| self.0.contains(name));
        self.0.insert(name.clone());
        name
    }
}

pub(crate) fn unused(base: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let base =
        if SyntaxKind::from_keyword(base.as_bytes()).is_some() { format!("{base}Value") } else { base.to_owned() };
    let numbered = (2..).map(|number| format!("{base}{number}"));
    std::iter::once(base.clone()).chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
}

/// `getName()` gives `name`.
pub(crate) fn for_expr(cx: &Context<'_>, body: &Body, expr: ExprId) -> String {
    match &body[body.unwrapped(expr)].kind {
        ExprKind::Local(local) => body[*local].name.name.to_string(),
        ExprKind::Field(_, field) => camel_case(&cx.field(*field).name),
        ExprKind::ArrayLength(_) => "length".to_owned(),
        ExprKind::Call(call) if !only_converts(&cx.method(call.invocation.method).name) => {
            let name = cx.method(call.invocation.method).name.as_str();
            let noun = |verb: &str| name.strip_prefix(verb).filter(|rest| rest.starts_with(char::is_uppercase));
            camel_case(["get", "to", "as", "new", "create"].into_iter().find_map(noun).unwrap_or(name))
        }
        _ => for_type(cx, body[expr].ty),
    }
}

/// For the value of an expression that is extracted. An argument whose own name would come from its type gets that of its
/// parameter.
pub(super) fn for_extracted(spot: &Spot<'_>, body: &Body, selected: &Expression<'_>) -> String {
    let (cx, own) = (spot.cx, for_expr(spot.cx, body, selected.id));
    let of_parameter = |node: &Node| {
        let Node::Expr(call) = *node else { return None };
        let invocation = body[call].kind.invocation().filter(|it| !it.is_variable_arity)?;
        let index = invocation.args.iter().position(|&it| body.unwrapped(body.unconverted(it)) == selected.id)?;
        let method = cx.method(invocation.method);
        let names = for_parameters(cx, &mut Declarations::new(spot.file.snapshot), method, &mut Names::default());
        names.into_iter().nth(index).filter(|it| it.len() > 2 && *it != for_type(cx, method.ty.params[index]))
    };
    let is_plain = cx.primitive_of(body[selected.id].ty).is_some() || body[selected.id].ty == known().string;
    if !is_plain || own != for_type(cx, body[selected.id].ty) {
        return own;
    }
    selected.nodes.iter().rev().find_map(of_parameter).unwrap_or(own)
}

/// Whether a method's name says less of its result than the result's type does.
fn only_converts(method: &str) -> bool {
    matches!(method, "get" | "valueOf") || matches!(words(method).first(), Some(&("of" | "from" | "parse")))
}

/// For a method that repeats `method`: as in its source, if that is at hand.
pub(crate) fn for_parameters(
    cx: &Context<'_>,
    declarations: &mut Declarations<'_>,
    method: &Method,
    names: &mut Names,
) -> Vec<String> {
    let written = declarations.parameter_names(cx, method);
    let base = |(index, &ty): (usize, &Ty)| match written.get(index) {
        Some(name) if *name != numbered_parameter(index) => name.clone(),
        _ => for_type(cx, ty),
    };
    method.ty.params.iter().enumerate().map(base).map(|base| names.fresh(&base)).collect()
}

pub(crate) fn for_type(cx: &Context<'_>, ty: Ty) -> String {
    match *cx.upward_projection(ty).kind() {
        _ if ty.boxed() == Ty::BOOLEAN.boxed() => "flag".to_owned(),
        _ if cx.primitive_of(ty).is_some() => "value".to_owned(),
        TyKind::Class(it) if it.class.is("java/lang/Class") => "type".to_owned(),
        TyKind::Class(it) if !cx.class(it.class).is_anonymous() => camel_case(&cx.class(it.class).name),
        TyKind::Array(element) => for_type(cx, element.without_dimensions().0) + "s",
        _ => "value".to_owned(),
    }
}

/// `BufferedInputStream` gives `bufferedInputStream`, `inputStream` and `stream`.
pub(crate) fn endings_of(class: &str) -> Vec<String> {
    let words = words(class);
    (0..words.len()).map(|skipped| camel_case(&words[skipped..].join("_"))).collect()
}

pub(crate) fn plural(noun: &str) -> String {
    match noun.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if noun.ends_with(['s', 'x']) || noun.ends_with("ch") || noun.ends_with("sh") => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

/// `URLStream` gives `urlStream`, and `MAX_SIZE` gives `maxSize`.
fn camel_case(name: &str) -> String {
    let words = words(name).into_iter().map(str::to_lowercase).enumerate();
    let name: String = words.map(|(index, word)| if index == 0 { word } else { capitalized(&word) }).collect();
    if name.starts_with(char::is_alphabetic) { name } else { "value".to_owned() }
}

pub(crate) fn constant_case(text: &str) -> String {
    let name = words(text).into_iter().take(4).collect::<Vec<_>>().join("_").to_uppercase();
    if name.starts_with(char::is_alphabetic) { name } else { "CONSTANT".to_owned() }
}

pub(crate) fn capitalized(word: &str) -> String {
    word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect()
}

/// As JavaBeans has it: `Name` gives `name`, and `URL` stays.
pub(crate) fn decapitalized(word: &str) -> String {
    match word.chars().nth(1).is_some_and(char::is_uppercase) {
        true => word.to_owned(),
        false => word.chars().take(1).flat_map(char::to_lowercase).chain(word.chars().skip(1)).collect(),
    }
}

fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for run in text.split(|it: char| !is_identifier_start(it) && !it.is_ascii_digit() || "_$".contains(it)) {
        let mut start = 0;
        for (at, capital) in run.match_indices(char::is_uppercase).filter(|&(at, _)| at > 0) {
            if run[..at].ends_with(char::is_lowercase) || run[at + capital.len()..].starts_with(char::is_lowercase) {
                words.push(&run[std::mem::replace(&mut start, at)..at]);
            }
        }
        words.extend(Some(&run[start..]).filter(|last| !last.is_empty()));
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_made_of_words_in_any_alphabet() {
        assert_eq!(
            ["URLStream", "MAX_SIZE", "GrößeÄnderung"].map(camel_case),
            ["urlStream", "maxSize", "größeÄnderung"]
        );
        assert_eq!(["déjà vu!", "$", "x² + 1"].map(constant_case), ["DÉJÀ_VU", "CONSTANT", "X_1"]);
    }
}
