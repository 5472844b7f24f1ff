//! The refactorings, and the places at which a user might ask for each. The places are told by their syntax alone, so they
//! are the same for every server.

use std::ops::Range;

use bromo_syntax::LanguageLevel;
use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::flat::Element;

pub(super) struct Refactoring {
    pub(super) name: &'static str,
    pub(super) kind: &'static str,
    /// Words of its title in bromo, with `*` for any others and `|` between alternatives.
    title: &'static str,
    /// The same in jdtls, if that has it.
    pub(super) title_in_jdtls: Option<&'static str>,
    select: Select,
    /// Whether a result is wrong, though it compiles, unless its file calls the same methods as before.
    pub(super) keeps_calls: bool,
}

/// Gives the selection for the last node of a path, if that is a place for the refactoring.
type Select = fn(&[Element<'_>]) -> Option<Range<u32>>;

const REWRITE: &str = "refactor.rewrite";
const MOVE: &str = "refactor.move";
const INLINE: &str = "refactor.inline";

/// Methods that only the JVM calls.
const OF_SERIALIZATION: [&str; 5] = ["readObject", "readObjectNoData", "readResolve", "writeObject", "writeReplace"];

pub(super) const ALL: &[Refactoring] = &[
    new("extract variable", "refactor.extract.variable", "Extract variable*", "Extract to local variable", expression),
    new(
        "extract all occurrences",
        "refactor.extract.variable",
        "Extract variable for all*",
        "*(replace all occurrences)",
        repeated_expression,
    ),
    new("extract constant", "refactor.extract.constant", "Extract constant*", "Extract to constant", expression),
    new("extract field", "refactor.extract.field", "Extract field*", "Extract to field", expression),
    new("extract parameter", "refactor.extract.parameter", "Extract parameter*", "Introduce Parameter*", expression),
    new("extract method", "refactor.extract.function", "Extract method", "Extract to method", statements),
    new(
        "extract interface",
        "refactor.extract.interface",
        "Extract an interface*",
        "Extract interface*",
        top_level_class,
    ),
    new("inline variable", INLINE, "Inline `*", "Inline local variable", local_variable),
    new("inline constant", INLINE, "Inline all uses*", "Inline Constant", constant),
    new("inline one call", INLINE, "Inline this call*", "Inline Method", own_call),
    new("inline all calls", INLINE, "Inline all calls*", "Inline Method", private_method),
    new("move class", MOVE, "*another package*", "Move...", top_level_class),
    new("move member class", MOVE, "*its own file*", "Move*", member_class),
    new("move static member", MOVE, "*another class*", "Move*", static_member),
    only_in_bromo("pull up", MOVE, "Pull*", member_of_subclass),
    only_in_bromo("push down", MOVE, "Push*", member_of_abstract_class),
    new("change signature", REWRITE, "Change the signature*", "Change signature*", method),
    new("anonymous class to lambda", REWRITE, "Convert to a lambda*", "Convert to lambda expression", anonymous_class),
    new("lambda to anonymous class", REWRITE, "Convert to an anonymous*", "Convert to anonymous class*", lambda),
    new(
        "lambda to method reference",
        REWRITE,
        "Convert to a method reference*",
        "Convert to method reference",
        lambda_with_call,
    ),
    new(
        "method reference to lambda",
        REWRITE,
        "Convert to a lambda*",
        "Convert to lambda expression",
        method_reference,
    ),
    new("type to var", REWRITE, "Replace the type with*", "Change type of*to 'var'", typed_variable),
    new("var to type", REWRITE, "Replace `var`*", "Change type of*", inferred_variable),
    Refactoring {
        keeps_calls: true,
        ..new("static import", REWRITE, "*statically|Remove the qualifier*", "Convert to static import", static_call)
    },
    only_in_bromo("class to record", REWRITE, "Convert to a record*", value_class),
    new("switch to expression or arrows", REWRITE, "Convert to a switch*", "Convert to switch expression", switch),
    only_in_bromo("instanceof to pattern", REWRITE, "*pattern*", tested_and_cast),
    new("concatenation to text block", REWRITE, "*text block*", "*Text Block*", joined_literals),
    only_in_bromo("invert if", REWRITE, "Invert*", if_with_else),
];

const fn new(
    name: &'static str,
    kind: &'static str,
    title: &'static str,
    in_jdtls: &'static str,
    select: Select,
) -> Refactoring {
    Refactoring { name, kind, title, title_in_jdtls: Some(in_jdtls), select, keeps_calls: false }
}

const fn only_in_bromo(name: &'static str, kind: &'static str, title: &'static str, select: Select) -> Refactoring {
    Refactoring { name, kind, title, title_in_jdtls: None, select, keeps_calls: false }
}

impl Refactoring {
    /// Lower is better. jdtls's action for all occurrences replaces only those with the same value, which may be just one.
    /// bromo then lists only its plain action.
    pub(super) fn rank_of(&self, title: &str) -> Option<usize> {
        let (wants_all, is_for_all) = (self.title.contains(" for all"), title.contains(" for all "));
        match (wants_all, is_for_all) {
            (true, false) => Some(1),
            (false, true) => None,
            _ => self.title.split('|').any(|it| matches(it, title)).then_some(0),
        }
    }
}

pub(super) fn matches(pattern: &str, title: &str) -> bool {
    match pattern.split_once('*') {
        None => pattern == title,
        Some((start, rest)) => title
            .strip_prefix(start)
            .is_some_and(|it| (0..=it.len()).any(|skipped| it.get(skipped..).is_some_and(|it| matches(rest, it)))),
    }
}

/// Each with the position of its refactoring in [`ALL`].
pub(super) fn places(text: &str) -> Vec<(usize, Range<usize>)> {
    fn visit<'a>(path: &mut Vec<Element<'a>>, node: Element<'a>, found: &mut Vec<(usize, Range<usize>)>) {
        path.push(node);
        let selections = ALL.iter().enumerate().filter_map(|(index, it)| Some((index, (it.select)(path)?)));
        found.extend(selections.map(|(index, it)| (index, it.start as usize..it.end as usize)));
        node.children().filter(|it| !it.is_token()).for_each(|child| visit(path, child, found));
        path.pop();
    }
    let mut found = Vec::new();
    visit(&mut Vec::new(), bromo_syntax::parse(text, LanguageLevel::LATEST).flat(), &mut found);
    found
}

/// The last node if it is of one of these kinds, and its parent.
fn last<'a>(path: &[Element<'a>], kinds: &[SyntaxKind]) -> Option<(Element<'a>, Element<'a>)> {
    let [.., parent, node] = *path else { return None };
    kinds.contains(&node.kind()).then_some((node, parent))
}

fn cursor_at(element: Element<'_>) -> Range<u32> {
    element.start()..element.start()
}

fn name_of(declaration: Element<'_>) -> Option<Range<u32>> {
    declaration.child(Declarator).unwrap_or(declaration).child(Ident).map(cursor_at)
}

fn is(declaration: Element<'_>, modifier: SyntaxKind) -> bool {
    declaration.modifier_keywords().any(|it| it.kind() == modifier)
}

/// The named class whose member the last node is.
fn class_of<'a>(path: &[Element<'a>]) -> Option<Element<'a>> {
    path.iter().rev().nth(2).copied().filter(|it| it.kind() == ClassDecl)
}

fn expression(path: &[Element<'_>]) -> Option<Range<u32>> {
    let (node, parent) = last(path, &[CallExpr, BinaryExpr, NewExpr, Literal, ConditionalExpr])?;
    (parent.kind() != ExprStmt && node.text() != "null" && path.iter().any(|it| it.kind() == Block))
        .then(|| node.start()..node.end())
}

fn repeated_expression(path: &[Element<'_>]) -> Option<Range<u32>> {
    let (range, (node, _)) = (expression(path)?, last(path, &[CallExpr, BinaryExpr])?);
    (path.iter().find(|it| it.kind() == Block)?.text().matches(node.text()).count() > 1).then_some(range)
}

/// One to three, by turns.
fn statements(path: &[Element<'_>]) -> Option<Range<u32>> {
    let [.., block, first] = *path else { return None };
    let run =
        block.children().skip_while(|it| *it != first).filter(|it| !it.is_token()).take(1 + first.start() as usize % 3);
    (block.kind() == Block).then(|| first.start()..run.last().unwrap_or(first).end())
}

fn top_level_class(path: &[Element<'_>]) -> Option<Range<u32>> {
    name_of(
        last(path, &[ClassDecl]).filter(|(class, parent)| parent.kind() == CompilationUnit && class.has(ClassKw))?.0,
    )
}

fn member_class(path: &[Element<'_>]) -> Option<Range<u32>> {
    class_of(path).and(name_of(last(path, &[ClassDecl])?.0))
}

fn value_class(path: &[Element<'_>]) -> Option<Range<u32>> {
    let (class, _) =
        last(path, &[ClassDecl]).filter(|(it, _)| it.has(ClassKw) && !it.has(ExtendsClause) && !is(*it, AbstractKw))?;
    let mut fields = class.child(ClassBody)?.children_of(FieldDecl).filter(|&it| !is(it, StaticKw)).peekable();
    (fields.peek().is_some() && fields.all(|it| is(it, FinalKw))).then(|| name_of(class))?
}

fn constant(path: &[Element<'_>]) -> Option<Range<u32>> {
    let (field, _) = last(path, &[FieldDecl])
        .filter(|&(it, _)| is(it, StaticKw) && is(it, FinalKw) && !it.text().contains("serialVersionUID"))?;
    name_of(field)
}

fn static_member(path: &[Element<'_>]) -> Option<Range<u32>> {
    name_of(
        last(path, &[MethodDecl, FieldDecl])
            .filter(|&(it, _)| is(it, StaticKw) && !it.text().contains("serialVersionUID"))?
            .0,
    )
}

fn method(path: &[Element<'_>]) -> Option<Range<u32>> {
    class_of(path).and(name_of(last(path, &[MethodDecl, ConstructorDecl])?.0))
}

fn private_method(path: &[Element<'_>]) -> Option<Range<u32>> {
    let (method, _) = last(path, &[MethodDecl]).filter(|&(it, _)| is(it, PrivateKw))?;
    name_of(method).filter(|_| method.child(Ident).is_some_and(|it| !OF_SERIALIZATION.contains(&it.text())))
}

fn instance_member(path: &[Element<'_>]) -> Option<Range<u32>> {
    name_of(
        last(path, &[MethodDecl, FieldDecl])
            .filter(|&(it, _)| !is(it, StaticKw) && !it.text().contains("@Override"))?
            .0,
    )
}

fn member_of_subclass(path: &[Element<'_>]) -> Option<Range<u32>> {
    class_of(path).filter(|it| it.has(ClassKw) && it.has(ExtendsClause)).and(instance_member(path))
}

fn member_of_abstract_class(path: &[Element<'_>]) -> Option<Range<u32>> {
    class_of(path).filter(|&it| is(it, AbstractKw)).and(instance_member(path))
}

fn own_call(path: &[Element<'_>]) -> Option<Range<u32>> {
    name_of(last(path, &[CallExpr]).filter(|(it, _)| !it.has(Dot))?.0)
}

fn static_call(path: &[Element<'_>]) -> Option<Range<u32>> {
    let is_class = |it: Element<'_>| {
        it.kind() == NameExpr && it.text().starts_with(char::is_uppercase) && it.text().contains(char::is_lowercase)
    };
    name_of(last(path, &[CallExpr]).filter(|(it, _)| it.first().is_some_and(is_class))?.0)
}

fn initialized_variable<'a>(path: &[Element<'a>]) -> Option<Element<'a>> {
    Some(
        last(path, &[LocalVarDecl])
            .filter(|(it, parent)| parent.kind() == LocalVarStmt && it.child(Declarator).is_some_and(|it| it.has(Eq)))?
            .0,
    )
}

fn local_variable(path: &[Element<'_>]) -> Option<Range<u32>> {
    name_of(initialized_variable(path)?)
}

fn typed_variable(path: &[Element<'_>]) -> Option<Range<u32>> {
    name_of(initialized_variable(path).filter(|it| !it.has(VarType))?)
}

fn inferred_variable(path: &[Element<'_>]) -> Option<Range<u32>> {
    name_of(initialized_variable(path).filter(|it| it.has(VarType))?)
}

fn anonymous_class(path: &[Element<'_>]) -> Option<Range<u32>> {
    let (creation, _) = last(path, &[NewExpr])?;
    let members: Vec<_> =
        creation.child(ClassBody)?.children().filter(|it| !it.is_token()).map(Element::kind).collect();
    (members == [MethodDecl] && creation.child(ArgList)?.text() == "()")
        .then(|| creation.child(ClassType).map(cursor_at))?
}

fn lambda(path: &[Element<'_>]) -> Option<Range<u32>> {
    last(path, &[LambdaExpr])?.0.child(Arrow).map(cursor_at)
}

/// Its last parameter, if any, is the last argument, or else the receiver.
fn lambda_with_call(path: &[Element<'_>]) -> Option<Range<u32>> {
    let (written, _) = last(path, &[LambdaExpr])?;
    let call = written.after(Arrow).filter(|it| matches!(it.kind(), CallExpr | NewExpr))?;
    let last_name = |list: Element<'_>| list.children().rfind(|it| !it.is_token()).map(|it| it.text().to_owned());
    let (param, argument) = (last_name(written.child(ParamList)?), last_name(call.child(ArgList)?));
    (param == argument || argument.is_none() && param.as_deref() == call.first().map(Element::text))
        .then(|| lambda(path))?
}

fn method_reference(path: &[Element<'_>]) -> Option<Range<u32>> {
    last(path, &[MethodRefExpr])?.0.child(ColonColon).map(cursor_at)
}

fn switch(path: &[Element<'_>]) -> Option<Range<u32>> {
    last(path, &[SwitchStmt]).map(|it| cursor_at(it.0))
}

fn tested_and_cast(path: &[Element<'_>]) -> Option<Range<u32>> {
    let (test, _) = last(path, &[InstanceofExpr])?;
    let cast = format!("= ({}) {};", test.declared_type()?.text(), test.first()?.text());
    path.iter()
        .rfind(|it| it.kind() == IfStmt)?
        .text()
        .contains(&cast)
        .then(|| test.child(InstanceofKw).map(cursor_at))?
}

fn joined_literals(path: &[Element<'_>]) -> Option<Range<u32>> {
    fn is_literals(expr: Element<'_>) -> bool {
        expr.has(StringLiteral)
            || expr.kind() == BinaryExpr && expr.children().all(|it| it.kind() == Plus || is_literals(it))
    }
    last(path, &[BinaryExpr])
        .filter(|&(it, parent)| parent.kind() != BinaryExpr && is_literals(it))
        .map(|(it, _)| it.start() + 1..it.start() + 1)
}

fn if_with_else(path: &[Element<'_>]) -> Option<Range<u32>> {
    last(path, &[IfStmt]).filter(|(it, _)| it.has(ElseKw)).map(|it| cursor_at(it.0))
}
