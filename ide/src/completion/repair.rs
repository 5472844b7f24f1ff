//! A copy of the file that parses as the user means it, with a placeholder at the cursor.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::flat::Element;
use bromo_syntax::{Parse, TextRange};

use crate::code::{innermost, path_at, tokens_in};
use crate::layout::rest_of_line;

const PLACEHOLDER: &str = "$placeholder";

/// Absent within a literal.
pub(super) fn with_placeholder(parse: &Parse, text: &str, word: TextRange) -> Option<String> {
    let (root, start, end) = (parse.flat(), u32::from(word.start()), u32::from(word.end()));
    let path = path_at(root, start);
    let is_literal =
        |it: &Element<'_>| matches!(it.kind(), StringLiteral | CharLiteral | TextBlock) && it.start() < start;
    if path.last().is_some_and(|it| is_literal(it) && (start < it.end() || !it.text()[1..].ends_with(['"', '\'']))) {
        return None;
    }
    // One member is enough to look at, and where brackets are unbalanced the parser may have ended it anywhere.
    let from = innermost(&path, &[ClassBody])
        .and_then(|body| body.children().rfind(|it| it.end() < start))
        .map_or(0, |it| it.start());
    let before = tokens_in(root, from, start);
    let rest_of_line = rest_of_line(text, end).trim();
    let after = tokens_in(root, end, end.saturating_add(2000));
    let mut filler = String::new();
    match before.last().map(|it| it.kind()) {
        _ if starts_member(&path, &before, start)
            && !rest_of_line.starts_with(|it: char| it.is_alphabetic() || it == '<' || it == '(') =>
        {
            filler += " member;"
        }
        Some(At) => {}
        last => {
            if (last == Some(NewKw) || is_in_created_name(&before)) && !rest_of_line.starts_with(['(', '<', '[', '.']) {
                filler += "()";
            }
            let is_cut_off = rest_of_line.is_empty() || rest_of_line.starts_with("//") || rest_of_line.starts_with('}');
            if is_cut_off {
                filler += &ending(&before, &after);
            }
        }
    }
    Some([&text[..start as usize], PLACEHOLDER, &filler, &text[end as usize..]].concat())
}

fn starts_member(path: &[Element<'_>], before: &[Element<'_>], start: u32) -> bool {
    let is_within = |it: &&Element<'_>| it.start() < start && (start < it.end() || !it.text().ends_with(['}', ')']));
    let container = path
        .iter()
        .rev()
        .filter(is_within)
        .find(|it| matches!(it.kind(), ClassBody | Block | SwitchBody | ParamList | ArrayInit));
    let follows_member =
        before.last().is_some_and(|it| matches!(it.kind(), LBrace | RBrace | Semicolon) || is_modifier(it.kind()));
    let follows_annotation = matches!(before, [.., at, _] if at.kind() == At);
    container.is_some_and(|it| it.kind() == ClassBody) && (follows_member || follows_annotation)
}

fn is_modifier(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        PublicKw
            | ProtectedKw
            | PrivateKw
            | StaticKw
            | FinalKw
            | AbstractKw
            | DefaultKw
            | SynchronizedKw
            | TransientKw
            | VolatileKw
    )
}

fn is_in_created_name(before: &[Element<'_>]) -> bool {
    before.last().is_some_and(|it| it.kind() == Dot)
        && before.iter().rfind(|it| !matches!(it.kind(), Dot | Ident)).is_some_and(|it| it.kind() == NewKw)
}

/// What ends the statement at the cursor, unless the following lines go on with it.
fn ending(before: &[Element<'_>], after: &[Element<'_>]) -> String {
    let continues = after.first().is_some_and(|it| {
        matches!(
            it.kind(),
            Dot | Comma | RParen | Semicolon | LBrace | Arrow | Question | Colon | AmpAmp | PipePipe | Plus
        )
    });
    let mut open = unmatched(
        before.iter().rev().enumerate().map(|(back, it)| (before.len() - 1 - back, it.kind())),
        [LParen, LBracket, LBrace],
        [RParen, RBracket, RBrace],
    );
    let closed_later =
        unmatched(after.iter().map(|it| it.kind()).enumerate(), [RParen, RBracket, RBrace], [LParen, LBracket, LBrace])
            .len();
    open.truncate(open.len().saturating_sub(closed_later));
    let mut ending: String = open.iter().map(|&index| if before[index].kind() == LParen { ')' } else { ']' }).collect();
    let statement = before.iter().rev().take_while(|it| !matches!(it.kind(), LBrace | RBrace | Semicolon));
    let opener = open.last().and_then(|&index| before.get(index.checked_sub(1)?)).map(|it| it.kind());
    match opener {
        _ if closed_later > 0 || continues && open.is_empty() => {}
        Some(SwitchKw | CatchKw | SynchronizedKw | TryKw) => ending += " {}",
        _ if statement.clone().any(|it| it.kind() == CaseKw)
            && !statement.clone().any(|it| matches!(it.kind(), Arrow | Colon)) =>
        {
            ending += " -> {}"
        }
        _ if statement.clone().any(|it| matches!(it.kind(), ExtendsKw | ImplementsKw | ThrowsKw))
            && open.is_empty()
            && !statement.clone().any(|it| it.kind() == Question) =>
        {
            ending += " {}"
        }
        _ => ending.push(';'),
    }
    ending
}

/// The positions of the brackets of `these` kinds that have no partner, up to the first such brace.
fn unmatched(
    tokens: impl Iterator<Item = (usize, SyntaxKind)>,
    these: [SyntaxKind; 3],
    partners: [SyntaxKind; 3],
) -> Vec<usize> {
    let (mut depth, mut found) = (0, Vec::new());
    for (position, kind) in tokens {
        match these.iter().position(|&it| it == kind) {
            None => depth += usize::from(partners.contains(&kind)),
            Some(_) if depth > 0 => depth -= 1,
            Some(2) => break,
            Some(_) => found.push(position),
        }
    }
    found
}
