//! Whether the word at the cursor is part of a type, and what must follow it for the parser to see that.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::flat::Element;

use super::{Around, Level};

#[derive(Default)]
pub(super) struct Rest {
    /// How many of the following tokens belong to the type. The text goes after them.
    pub(super) tokens_kept: usize,
    pub(super) text: String,
    /// Whether nothing more is needed, even at the end of a line.
    pub(super) is_final: bool,
}

pub(super) fn rest_of_type(around: &Around<'_>) -> Rest {
    let brackets = open_angle_brackets(&around.before);
    let lead =
        without_name(&around.before[..brackets.last().copied().unwrap_or(around.before.len())], !brackets.is_empty());
    let (tokens_kept, unclosed) = closing_tokens(around, brackets.len());
    let next = around.next_on_line(tokens_kept).map(Element::kind);
    if lead.last().is_some_and(|it| it.kind() == At) {
        return Rest { text: annotated(around, lead).to_owned(), is_final: true, ..Rest::default() };
    }
    let opener = brackets.last().and_then(|&at| around.before.get(at.checked_sub(1)?)).map(|it| it.kind());
    let tail = match lead.last().map(|it| it.kind()) {
        _ if next
            .is_some_and(|it| matches!(it, Ident | Ellipsis | Lt | Dot | LBracket | LParen | Pipe | ColonColon)) =>
        {
            ""
        }
        Some(NewKw) => "()",
        _ if opener == Some(Dot) => "method()",
        _ if !brackets.is_empty() && opener != Some(Ident) => " void method()",
        _ if begins_declaration(around, lead, !brackets.is_empty()) => " name",
        // The parenthesis that follows then closes the operand of a cast.
        Some(LParen)
            if !brackets.is_empty()
                && next == Some(RParen)
                && around.next_on_line(tokens_kept + 1).is_none_or(|it| it.kind() != Ident) =>
        {
            ") (null"
        }
        _ => "",
    };
    Rest { tokens_kept, text: ">".repeat(unclosed) + tail, is_final: false }
}

/// The positions of the brackets of type arguments or parameters that are open at the end, the innermost first.
fn open_angle_brackets(tokens: &[Element<'_>]) -> Vec<usize> {
    let (mut open, mut depth) = (Vec::new(), 0);
    for (index, token) in tokens.iter().enumerate().rev().take_while(|(_, it)| may_be_in_type(it.kind())) {
        match token.kind() {
            Lt if depth > 0 => depth -= 1,
            Lt if opens_types(&tokens[..index]) => open.push(index),
            Lt => break,
            _ => depth += closed_by(*token),
        }
    }
    open
}

/// A comparison has a value before its `<`, whose name is by custom in lower case or all in capitals.
fn opens_types(before: &[Element<'_>]) -> bool {
    match before.last() {
        Some(name) if name.kind() == Ident => {
            let is_declared = before.len() > 1 && matches!(before[before.len() - 2].kind(), ClassKw | InterfaceKw);
            is_declared || name.text().starts_with(char::is_uppercase) && name.text().contains(char::is_lowercase)
        }
        Some(other) => other.kind() == Dot || ends_member(other.kind()) || is_modifier(other.kind()),
        None => false,
    }
}

fn may_be_in_type(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        Ident | Dot | Comma | Question | ExtendsKw | SuperKw | Amp | At | LBracket | RBracket | Lt | Gt | Shr | Ushr
    ) || is_primitive(kind)
}

fn closed_by(token: Element<'_>) -> usize {
    if token.text().bytes().all(|it| it == b'>') { token.text().len() } else { 0 }
}

/// How many of the following tokens it takes to close these angle brackets as far as they do, and how many stay open.
fn closing_tokens(around: &Around<'_>, mut open: usize) -> (usize, usize) {
    let mut closing = (0, open);
    for (count, token) in
        (1..).zip(around.after.iter().take_while(|it| may_be_in_type(it.kind()) && it.start() < around.line_end))
    {
        if open == 0 {
            break;
        }
        open = (open + usize::from(token.kind() == Lt)).saturating_sub(closed_by(*token));
        if open < closing.1 {
            closing = (count, open);
        }
    }
    closing
}

/// Leaves out the qualifiers at the end, and with `has_name` the name after them.
fn without_name<'t, 'a>(mut tokens: &'t [Element<'a>], has_name: bool) -> &'t [Element<'a>] {
    if let [rest @ .., name] = tokens
        && has_name
        && name.kind() == Ident
    {
        tokens = rest;
    }
    while let [rest @ .., name, dot] = tokens
        && (name.kind(), dot.kind()) == (Ident, Dot)
    {
        tokens = rest;
    }
    tokens
}

/// Whether a type after these tokens would be that of a member, a parameter or a variable.
fn begins_declaration(around: &Around<'_>, lead: &[Element<'_>], has_arguments: bool) -> bool {
    let (lead, has_modifiers) = without_modifiers(lead);
    let [earlier @ .., last] = lead else { return false };
    let follows = |kinds: &[SyntaxKind]| earlier.last().is_some_and(|it| kinds.contains(&it.kind()));
    match last.kind() {
        kind if ends_member(kind) => {
            around.level != Level::File && (around.level != Level::Code || has_modifiers || has_arguments)
        }
        Gt => around.level != Level::Code && follows_type_parameters(earlier),
        LParen if follows(&[ForKw, TryKw]) => has_modifiers || has_arguments,
        LParen | Comma | Pipe => {
            has_modifiers || open_parenthesis(lead).is_some_and(|at| declares_parameters(&lead[..at], around.level))
        }
        Colon | Arrow => around.level == Level::Code && has_modifiers,
        _ => false,
    }
}

/// `tokens` end just before a `>`.
fn follows_type_parameters(tokens: &[Element<'_>]) -> bool {
    let before = open_angle_brackets(tokens).first().and_then(|&at| tokens[..at].last()).map(|it| it.kind());
    before.is_some_and(|kind| ends_member(kind) || is_modifier(kind))
}

/// Without the modifiers and annotations at the end, and whether there were any.
fn without_modifiers<'t, 'a>(tokens: &'t [Element<'a>]) -> (&'t [Element<'a>], bool) {
    let mut rest = tokens;
    while let Some((last, earlier)) = rest.split_last() {
        let name_end = if last.kind() == RParen { open_parenthesis(earlier).unwrap_or(0) } else { rest.len() };
        match without_name(&rest[..name_end], true) {
            _ if is_modifier(last.kind()) => rest = earlier,
            [before @ .., at] if at.kind() == At => rest = before,
            _ => break,
        }
    }
    (rest, rest.len() < tokens.len())
}

/// The position of the innermost one within the statement or member.
fn open_parenthesis(tokens: &[Element<'_>]) -> Option<usize> {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate().rev() {
        match token.kind() {
            RParen => depth += 1,
            LParen if depth == 0 => return Some(index),
            LParen => depth -= 1,
            Semicolon | LBrace if depth == 0 => return None,
            _ => {}
        }
    }
    None
}

/// Whether a parenthesis after these tokens opens the parameters of a method, a constructor, a record or a `catch`.
fn declares_parameters(tokens: &[Element<'_>], level: Level<'_>) -> bool {
    let [earlier @ .., before, name] = tokens else { return false };
    let mut header =
        without_modifiers(earlier).0.iter().rev().take_while(|it| !ends_member(it.kind()) && it.kind() != RParen);
    match level {
        _ if name.kind() == CatchKw || before.text() == "record" => true,
        Level::Members(class) if name.kind() == Ident && !matches!(before.kind(), At | Dot | NewKw) => {
            let has_result =
                matches!(before.kind(), Ident | Gt | Shr | Ushr | RBracket | VoidKw) || is_primitive(before.kind());
            (has_result || class == Some(name.text())) && before.kind() != Eq && !header.any(|it| it.kind() == Eq)
        }
        _ => false,
    }
}

/// Something for the annotation at the cursor to stand before, if nothing follows it.
fn annotated(around: &Around<'_>, lead: &[Element<'_>]) -> &'static str {
    let is_alone = around.after.first().is_none_or(|it| matches!(it.kind(), RBrace | RParen | Comma));
    if open_parenthesis(lead).is_some() {
        return if is_alone { " int name" } else { "" };
    }
    match around.level {
        Level::Code if around.next_on_line(0).is_none() || is_alone => " int name;",
        Level::Members(_) if is_alone => " int name;",
        Level::File if is_alone => " class Name {}",
        _ => "",
    }
}

fn ends_member(kind: SyntaxKind) -> bool {
    matches!(kind, LBrace | RBrace | Semicolon)
}

fn is_primitive(kind: SyntaxKind) -> bool {
    matches!(kind, BooleanKw | ByteKw | CharKw | ShortKw | IntKw | LongKw | FloatKw | DoubleKw)
}

fn is_modifier(kind: SyntaxKind) -> bool {
    let is_access = matches!(kind, PublicKw | ProtectedKw | PrivateKw);
    is_access
        || matches!(
            kind,
            StaticKw | FinalKw | AbstractKw | DefaultKw | NativeKw | SynchronizedKw | TransientKw | VolatileKw
        )
}
