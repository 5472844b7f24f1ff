//! What ends a statement or a declaration that is cut off at the end of a line.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::flat::Element;

/// Nothing, if the following lines go on with it.
pub(super) fn of(before: &[Element<'_>], after: &[Element<'_>]) -> String {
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
        _ if statement
            .clone()
            .any(|it| matches!(it.kind(), ClassKw | InterfaceKw | ExtendsKw | ImplementsKw | ThrowsKw))
            && open.is_empty()
            && !statement.clone().any(|it| matches!(it.kind(), Question | Eq | ReturnKw)) =>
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
