//! `list` and `use`.

use std::env;
use std::path::Path;

use bromo_project::{Encoding, SourceText};

use super::{Context, Result};
use crate::engine::Frame;

/// `list` shows this many lines, of which [`LINES_BEFORE`] come before the one asked for.
const LINES: usize = 10;
const LINES_BEFORE: usize = 4;

pub(super) fn list(cx: &mut Context<'_>, wanted: &str) -> Result {
    let place = cx.focus()?;
    let frame = cx.debugger()?.frames(place.thread, place.depth..place.depth + 1)?.pop();
    let frame = frame.ok_or("No frames on the current call stack")?;
    let current = match wanted.parse::<u32>() {
        _ if wanted.is_empty() => frame.line,
        Ok(_) => None,
        Err(_) => Some(first_line_of(cx, &frame, wanted)?),
    };
    let centre = current.or(wanted.parse().ok()).ok_or("Line number information not available")? as usize;
    let Some(lines) = frame.source.as_deref().and_then(lines_of) else {
        let name = cx.debugger()?.classes().source(frame.location.class)?.map_or(frame.class, |source| source.file);
        return Err(format!("Source file not found: {name}").into());
    };
    if !(1..=lines.len()).contains(&centre) {
        return Err(format!("{centre} is an invalid line number for {}", frame.class).into());
    }
    for (text, number) in lines.iter().zip(1..).skip(centre.saturating_sub(LINES_BEFORE + 1)).take(LINES) {
        cx.say(format!("{number} {} {text}", if current == Some(number) { "=>" } else { "  " }));
    }
    Ok(())
}

pub(super) fn path(cx: &mut Context<'_>, path: &str) -> Result {
    if path.is_empty() {
        let path = env::join_paths(&cx.sources().roots).unwrap_or_default();
        cx.say(path.to_string_lossy());
    } else {
        cx.sources().roots = env::split_paths(path).collect();
    }
    Ok(())
}

pub(super) fn lines_of(file: &Path) -> Option<Vec<String>> {
    let text = SourceText::read(file, Encoding::default()).ok()?.text.replace("\r\n", "\n");
    Some(text.split_terminator(['\n', '\r']).map(str::to_owned).collect())
}

fn first_line_of(cx: &mut Context<'_>, frame: &Frame, name: &str) -> Result<u32> {
    let (classes, class) = (cx.debugger()?.classes(), frame.location.class);
    let methods = classes.methods(class)?;
    let line = match *methods.iter().filter(|method| method.name == name).collect::<Vec<_>>() {
        [] => None,
        [only] => classes.lines(class, only.id)?.first().map(|entry| entry.line),
        _ => return Err(format!("\"{name}\" is an ambiguous method name in \"{}\"", frame.class).into()),
    };
    Ok(line.ok_or(format!("\"{name}\" is not a valid line number or method name for class \"{}\"", frame.class))?)
}
