//! `@file` arguments and `JDK_JAVAC_OPTIONS`.

use std::env;
use std::iter::Peekable;
use std::path::Path;
use std::str::Chars;

use crate::Problem;
use crate::source::read_argument_file;

/// Replaces each `@file` with the arguments in that file, and `@@text` with `@text`. Files do not nest.
pub fn expand_argument_files(arguments: &[String], base: &Path) -> Result<Vec<String>, Problem> {
    let mut expanded = Vec::with_capacity(arguments.len());
    for argument in arguments {
        match argument.strip_prefix('@') {
            Some(escaped) if escaped.starts_with('@') => expanded.push(escaped.to_owned()),
            Some(file) if !file.is_empty() => expanded.extend(split_file(&read_argument_file(&base.join(file))?)),
            _ => expanded.push(argument.clone()),
        }
    }
    Ok(expanded)
}

/// The arguments in `JDK_JAVAC_OPTIONS`, which go before those of the command line.
pub fn from_environment() -> Result<Vec<String>, Problem> {
    let arguments = split_arguments(&env::var("JDK_JAVAC_OPTIONS").unwrap_or_default());
    arguments.ok_or_else(|| super::parse::wrong_call("JDK_JAVAC_OPTIONS has an unmatched quote; close it".to_owned()))
}

/// Splits at spaces outside quotes. Absent if a quote is not closed.
pub(crate) fn split_arguments(line: &str) -> Option<Vec<String>> {
    let (mut arguments, mut current, mut quote) = (Vec::new(), None::<String>, None);
    for c in line.chars() {
        match (c, quote) {
            ('"' | '\'', None) => quote = Some(c),
            (_, Some(open)) if c == open => quote = None,
            (_, None) if c.is_ascii_whitespace() => arguments.extend(current.take()),
            _ => current.get_or_insert_default().push(c),
        }
    }
    arguments.extend(current);
    quote.is_none().then_some(arguments)
}

/// One argument, as an argument file of `java` or of another of the JDK's tools must have it.
pub fn argument_file_line(argument: &str) -> String {
    let escapes = [("\\", r"\\"), ("\"", "\\\""), ("\n", r"\n"), ("\r", r"\r")];
    format!("\"{}\"\n", escapes.iter().fold(argument.to_owned(), |text, (plain, escaped)| text.replace(plain, escaped)))
}

/// `#` starts a comment between arguments. Quotes may cover any part of an argument, and end with the line.
fn split_file(text: &str) -> Vec<String> {
    let (mut arguments, mut current, mut quote) = (Vec::new(), None::<String>, None);
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match (c, quote) {
            ('\n', _) | (' ' | '\t' | '\x0C', None) => {
                quote = None;
                arguments.extend(current.take());
            }
            ('#', None) if current.is_none() => drop(chars.find(|&c| c == '\n')),
            ('"' | '\'', None) => {
                quote = Some(c);
                current.get_or_insert_default();
            }
            (_, Some(open)) if c == open => quote = None,
            ('\\', Some(_)) => current.get_or_insert_default().extend(escaped(&mut chars)),
            _ => current.get_or_insert_default().push(c),
        }
    }
    arguments.extend(current);
    arguments
}

/// What a backslash in quotes stands for. At the end of a line it joins the next, without its indent.
fn escaped(chars: &mut Peekable<Chars<'_>>) -> Option<char> {
    match chars.next()? {
        '\n' => {
            while chars.next_if(char::is_ascii_whitespace).is_some() {}
            None
        }
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        'f' => Some('\x0C'),
        other => Some(other),
    }
}
