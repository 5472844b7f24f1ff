//! The outline of a script in Groovy or Kotlin, or of a plug-in's source: statements, their calls, and their blocks.

/// `eclipse('4.26').configFile 'a.xml'` has two calls, and `java { ... }` has one call and a block.
pub(super) struct Statement<'a> {
    /// All before the block.
    pub(super) head: &'a str,
    pub(super) calls: Vec<Call<'a>>,
    /// Also that of a lambda among the arguments.
    pub(super) block: Option<&'a str>,
}

/// A name in a chain. A property has no arguments.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub(super) name: &'a str,
    pub(super) arguments: &'a str,
}

/// `code` has no comments.
pub(super) fn statements(mut code: &str) -> Vec<Statement<'_>> {
    let mut statements = Vec::new();
    loop {
        code = code.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        if code.is_empty() {
            return statements;
        }
        let goes_on = |at: usize| {
            code[..at].trim_end().ends_with([',', '.', '=', '+']) || code[at..].trim_start().starts_with(['.', '{'])
        };
        let is_end = |&(at, c): &(usize, char)| matches!(c, '{' | ';') || c == '\n' && !goes_on(at);
        let (head, rest) = code.split_at(outermost(code).find(is_end).map_or(code.len(), |(at, _)| at));
        let (own_block, rest) = bracketed(rest, '{').map_or((None, rest), |(block, rest)| (Some(block), rest));
        let of_lambda = || Some(bracketed(head.split_once("->")?.1.trim_start(), '{')?.0);
        let block = own_block.or_else(of_lambda).map(without_parameter);
        statements.push(Statement { head: head.trim_end(), calls: calls(head), block });
        code = rest;
    }
}

impl<'a> Statement<'a> {
    pub(super) fn call(&self, name: &str) -> Option<Call<'a>> {
        self.calls.iter().find(|call| call.name == name).copied()
    }

    /// The name that it gives a value to, and that value.
    pub(super) fn assignment(&self) -> Option<(&'a str, &'a str)> {
        if let [.., property, Call { name: "set" | "convention", arguments }] = self.calls[..] {
            return Some((property.name, arguments));
        }
        let (at, _) = outermost(self.head).find(|&(_, c)| c == '=')?;
        let target = self.head[..at].split(':').next()?.trim_end();
        Some((target.rsplit(|c| !is_letter(c)).next()?, self.head[at + 1..].trim()))
    }
}

/// Groovy may leave out the parentheses of the last call.
pub(super) fn calls(code: &str) -> Vec<Call<'_>> {
    let mut calls = Vec::new();
    let mut rest = code.trim();
    loop {
        let (name, after) = rest.split_at(rest.find(|c| !is_letter(c)).unwrap_or(rest.len()));
        let after = after.strip_prefix('<').and_then(|it| it.split_once('>')).map_or(after, |(_, it)| it).trim_start();
        let is_command = after.starts_with(|c| is_letter(c) || is_quote(c));
        let (arguments, after) = bracketed(after, '(').unwrap_or(if is_command { (after, "") } else { ("", after) });
        calls.push(Call { name, arguments: arguments.trim() });
        match after.trim_start().strip_prefix('.') {
            Some(next) => rest = next.trim_start(),
            None => return calls,
        }
    }
}

/// At each separator that is in no brackets and no string.
pub(super) fn split(code: &str, separator: char) -> Vec<&str> {
    let ends = outermost(code).filter(|&(_, c)| c == separator).map(|(at, _)| at).chain([code.len()]);
    let mut start = 0;
    ends.map(|end| code[std::mem::replace(&mut start, end + 1)..end].trim()).filter(|it| !it.is_empty()).collect()
}

/// The content of each string.
pub(super) fn strings(code: &str) -> impl Iterator<Item = &str> {
    let mut rest = code;
    std::iter::from_fn(move || {
        let from = &rest[rest.find(is_quote)?..];
        let (string, after) = from.split_at(string_length(from));
        rest = after;
        Some(string.trim_matches(is_quote))
    })
}

pub(super) fn without_comments(script: &str) -> String {
    let mut code = String::with_capacity(script.len());
    let mut rest = script;
    while let Some(at) = rest.find(|c| c == '/' || is_quote(c)) {
        let (before, from) = rest.split_at(at);
        let (length, is_comment) = match from.as_bytes() {
            [b'/', b'/', ..] => (from.find('\n').unwrap_or(from.len()), true),
            [b'/', b'*', ..] => (from[2..].find("*/").map_or(from.len(), |at| at + 4), true),
            [b'/', ..] => (1, false),
            _ => (string_length(from), false),
        };
        code.extend([before, if is_comment { " " } else { &from[..length] }]);
        rest = &from[length..];
    }
    code + rest
}

/// If the code begins with this bracket: what it encloses, and what follows.
pub(super) fn bracketed(code: &str, open: char) -> Option<(&str, &str)> {
    let inner = code.strip_prefix(open)?;
    let end = outermost(inner).find(|(_, c)| matches!(c, ')' | ']' | '}'));
    Some(end.map_or((inner, ""), |(at, _)| (&inner[..at], &inner[at + 1..])))
}

/// Of the string that the code begins with. One that is never closed ends with its line.
pub(super) fn string_length(code: &str) -> usize {
    if let Some(quotes) = ["\"\"\"", "'''"].into_iter().find(|it| code.starts_with(it)) {
        return code[3..].find(quotes).map_or(code.len(), |at| at + 6);
    }
    let bytes = code.as_bytes();
    let mut open_templates = 0_u32;
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\n' => return at,
            b'\\' => at += 1,
            b'{' if bytes[0] == b'"' && bytes[at - 1] == b'$' => open_templates += 1,
            b'}' => open_templates = open_templates.saturating_sub(1),
            _ if byte == bytes[0] && open_templates == 0 => return at + 1,
            _ => {}
        }
        at += 1;
    }
    code.len()
}

/// The characters that are in no string and no brackets, with the opening brackets, and with closing ones that have no
/// partner.
fn outermost(code: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0_u32;
    let mut end_of_string = 0;
    code.char_indices().filter(move |&(at, c)| {
        if at >= end_of_string && is_quote(c) {
            end_of_string = at + string_length(&code[at..]);
        }
        if at < end_of_string {
            return false;
        }
        let is_outermost = depth == 0;
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outermost
    })
}

fn without_parameter(block: &str) -> &str {
    let is_parameter = |(it, _): &(&str, &str)| it.chars().all(|c| is_letter(c) || c.is_whitespace() || c == ':');
    block.split_once("->").filter(is_parameter).map_or(block, |(_, rest)| rest)
}

pub(super) fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn is_quote(c: char) -> bool {
    c == '"' || c == '\''
}
