//! Keywords and templates, where they can stand.

use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::flat::Element;

use super::list::{List, Nearness};
use super::matching::fit;
use super::place::{Place, Wanted};
use super::{Completion, CompletionKind};

const PRIMITIVES: &str = "boolean byte char double float int long short";
const CLASSES: &str = "abstract class enum final interface non-sealed public record sealed";
const MEMBERS: &str = "default native private protected static synchronized transient void volatile";
const STATEMENTS: &str = "assert class do final for if record return switch synchronized throw try var while";

const STATEMENT_TEMPLATES: [(&str, &str); 9] = [
    ("syso", "System.out.println($0);"),
    ("sout", "System.out.println($0);"),
    ("serr", "System.err.println($0);"),
    ("fori", "for (int ${1:i} = 0; ${1:i} < $2; ${1:i}++) {\n\t$0\n}"),
    ("foreach", "for (var ${2:item} : $1) {\n\t$0\n}"),
    ("ifelse", "if ($1) {\n\t$2\n} else {\n\t$0\n}"),
    ("dowhile", "do {\n\t$0\n} while ($1);"),
    ("trycatch", "try {\n\t$0\n} catch (${1:Exception} e) {\n\tthrow new RuntimeException(e);\n}"),
    ("tryresource", "try (var ${2:resource} = $1) {\n\t$0\n}"),
];

const MAIN_METHOD: &str = "public static void main(String[] args) {\n\t$0\n}";

pub(super) fn fitting(list: &mut List<'_>, place: &Place<'_>) {
    let mut words = words(place);
    if place.takes_values() && !place.has_arguments() {
        for (word, ty) in [("true", Ty::BOOLEAN), ("false", Ty::BOOLEAN), ("null", Ty::NULL)] {
            list.add(keyword(word), Nearness::Keyword, Some(ty).filter(|_| ty != Ty::NULL));
        }
        let instance = list.scope.class().filter(|_| !list.scope.is_static());
        instance.inspect(|&class| list.add(keyword("this"), Nearness::Keyword, Some(list.cx.this_type(class))));
        words.extend(instance.map(|_| "super"));
    }
    words.into_iter().for_each(|word| list.add(keyword(word), Nearness::Keyword, None));
    let class = list.scope.class().map(|class| list.cx.class(class).name).filter(|name| !name.is_empty());
    let constructor = class.map(|name| format!("public {name}($1) {{\n\t$0\n}}"));
    let templates = match place {
        Place::Statement { .. } => STATEMENT_TEMPLATES.to_vec(),
        Place::MemberStart { modifiers: None } => constructor
            .iter()
            .map(|it| ("ctor", it.as_str()))
            .chain([("main", MAIN_METHOD), ("psvm", MAIN_METHOD)])
            .collect(),
        _ => Vec::new(),
    };
    for (label, snippet) in templates {
        list.add(
            Completion { snippet: snippet.to_owned(), ..Completion::new(label, CompletionKind::Snippet) },
            Nearness::Template,
            None,
        );
    }
}

/// Where no name is looked up.
pub(super) fn without_scope(place: &Place<'_>, typed: &str) -> Vec<Completion> {
    words(place).into_iter().filter(|word| fit(typed, word).is_some()).map(keyword).collect()
}

fn words(place: &Place<'_>) -> Vec<&'static str> {
    let groups: Vec<&str> = match place {
        Place::TopLevel => vec![CLASSES, "import package"],
        Place::MemberStart { .. } => vec![CLASSES, MEMBERS, PRIMITIVES],
        Place::Type(Wanted::Any | Wanted::Instantiable { .. }) => vec![PRIMITIVES],
        Place::Expression { has_arguments: false } => vec!["new switch"],
        Place::Statement { around } => {
            [STATEMENTS, PRIMITIVES, "new"].into_iter().chain(depending_on(around)).collect()
        }
        Place::VariableName { ty } if ty.text().starts_with(char::is_lowercase) && ty.kind() == ClassType => {
            vec!["instanceof"]
        }
        Place::Name => vec!["extends implements instanceof permits throws"],
        _ => Vec::new(),
    };
    groups.into_iter().flat_map(|group| group.split(' ')).collect()
}

/// Those that need a statement around or before them.
fn depending_on(around: &[Element<'_>]) -> impl Iterator<Item = &'static str> {
    let enclosing = around.iter().rev().take_while(|it| !matches!(it.kind(), LambdaExpr | ClassBody));
    let is_within = |kinds: &[SyntaxKind]| enclosing.clone().any(|it| kinds.contains(&it.kind()));
    let previous = around
        .last_chunk()
        .and_then(|[block, statement]: &[Element<'_>; 2]| block.children().rfind(|it| it.end() <= statement.start()));
    let follows =
        |kind: SyntaxKind, without: SyntaxKind| previous.is_some_and(|it| it.kind() == kind && !it.has(without));
    let in_loop = is_within(&[ForStmt, ForEachStmt, WhileStmt, DoStmt]);
    let conditions = [
        (in_loop, "continue"),
        (in_loop || is_within(&[SwitchStmt]), "break"),
        (is_within(&[SwitchExpr]), "yield"),
        (is_within(&[SwitchBody]), "case default"),
        (follows(IfStmt, ElseKw), "else"),
        (follows(TryStmt, FinallyClause), "catch finally"),
    ];
    conditions.into_iter().filter(|(holds, _)| *holds).map(|(_, words)| words)
}

fn keyword(word: &str) -> Completion {
    Completion::new(word, CompletionKind::Keyword)
}
