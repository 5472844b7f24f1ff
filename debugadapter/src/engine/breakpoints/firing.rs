//! What comes of a thread reaching a breakpoint: conditions, hit counts and log points.

use super::{Naming, Suspend, Target};
use crate::engine::{Cause, Debugger, Event, FramePlace, Result, StepFilters};
use crate::jdwp::{Location, Occurrence, RequestId, ThreadId};

/// In the condition of an exception breakpoint, the name of what is thrown.
const EXCEPTION: &str = "$exception";
/// Spring Boot's DevTools end the main thread on every start, with an exception that this class throws.
const SILENT_EXIT: &str = "org.springframework.boot.devtools.restart.SilentExitExceptionHandler";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum HitCondition {
    Exactly(u64),
    AtLeast(u64),
    Below(u64),
    Every(u64),
}

impl HitCondition {
    /// Reads a number, alone or after `==`, `>=`, `>`, `<=`, `<` or `%`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (operator, number) = text.trim().split_at(text.trim().find(|c: char| c.is_ascii_digit())?);
        let number = number.parse::<u32>().ok()?.into();
        Some(match operator.trim() {
            "" | "=" | "==" => Self::Exactly(number),
            ">=" => Self::AtLeast(number),
            ">" => Self::AtLeast(number + 1),
            "<=" => Self::Below(number + 1),
            "<" => Self::Below(number),
            "%" if number > 0 => Self::Every(number),
            _ => return None,
        })
    }

    fn holds(self, hits: u64) -> bool {
        match self {
            Self::Exactly(number) => hits == number,
            Self::AtLeast(number) => hits >= number,
            Self::Below(number) => hits < number,
            Self::Every(number) => hits.is_multiple_of(number),
        }
    }
}

impl Debugger {
    /// The cause for a halt that `request` gives, if any.
    pub(in crate::engine) fn fire(
        &mut self,
        request: RequestId,
        thread: ThreadId,
        at: Location,
        occurrence: Occurrence,
    ) -> Result<Option<(Cause, Suspend)>> {
        let mut all = self.breakpoints.all.iter();
        // The breakpoint may have been removed since.
        let Some((&id, entry)) = all.find(|(_, it)| it.requests.iter().any(|&(_, own)| own == request)) else {
            return Ok(None);
        };
        let (breakpoint, place) = (entry.breakpoint.clone(), FramePlace { thread, depth: 0 });
        let cause = Cause::Breakpoint(id, occurrence);
        if !self.concerns(&breakpoint.target, at, occurrence)? {
            return Ok(None);
        }
        if breakpoint.log.is_none() && self.is_stepped_over(&breakpoint.target, thread, at)? {
            return Ok(None);
        }
        if let Some(condition) = &breakpoint.condition {
            let thrown = if let Occurrence::Throw { exception, .. } = occurrence { exception.object() } else { None };
            match self.holds(place, condition, thrown.map(|object| (EXCEPTION, object))) {
                Ok(true) => {}
                Ok(false) => return Ok(None),
                Err(error) if error.is_end_of_jvm() => return Err(error),
                Err(error) => {
                    self.events.push(Event::Failed(format!("Stopped, since `{condition}` has no value: {error}.")));
                    return Ok(Some((cause, Suspend::All)));
                }
            }
        }
        let Some(entry) = self.breakpoints.all.get_mut(&id) else { return Ok(None) };
        entry.hits += 1;
        if breakpoint.hit_condition.is_some_and(|condition| !condition.holds(entry.hits)) {
            return Ok(None);
        }
        let Some(template) = &breakpoint.log else { return Ok(Some((cause, breakpoint.suspend))) };
        let text = interpolate(template, |expression| {
            let text = self.evaluate(place, expression).and_then(|value| self.string_of(place, value));
            text.unwrap_or_else(|error| format!("<{error}>"))
        });
        self.events.push(Event::Logged(text));
        Ok(None)
    }

    /// Whether a breakpoint on a whole line is hit in a lambda of that line, while a step is leaving the line.
    fn is_stepped_over(&mut self, target: &Target, thread: ThreadId, at: Location) -> Result<bool> {
        let (Target::Line { line, part: None, .. } | Target::ClassLine { line, .. }) = *target else {
            return Ok(false);
        };
        let Some((origin, height)) = self.steps.left_behind(thread) else { return Ok(false) };
        let is_lambda = self.classes.method(at)?.is_some_and(|method| method.name.starts_with("lambda$"));
        if !is_lambda
            || at.method == origin.method
            || self.classes.line(origin)? != Some(line)
            || self.classes.source(origin.class)? != self.classes.source(at.class)?
        {
            return Ok(false);
        }
        let stack = self.stack(thread)?;
        let caller = stack.len().checked_sub(height).and_then(|depth| stack.get(depth));
        Ok(caller.is_some_and(|(_, it)| (it.class, it.method) == (origin.class, origin.method)))
    }

    /// The part of a target that the JVM has no filter for.
    fn concerns(&mut self, target: &Target, at: Location, occurrence: Occurrence) -> Result<bool> {
        Ok(match (target, occurrence) {
            (Target::ExitsOf(method), _) => (method.class, method.method) == (at.class, at.method),
            (
                Target::Exception { class: None, .. } | Target::Exception { naming: Naming::AsWritten, .. },
                Occurrence::Throw { handler: Some(handler), .. },
            ) => {
                let places = [self.classes.name(at.class)?, self.classes.name(handler.class)?];
                !places.iter().all(|class| StepFilters::is_of_jdk(class))
            }
            (Target::Exception { class: None, .. }, _) => self.classes.name(at.class)? != SILENT_EXIT,
            _ => true,
        })
    }
}

/// Replaces each `{expression}`. Braces nest, and one that is never closed stands for itself.
fn interpolate(template: &str, mut value_of: impl FnMut(&str) -> String) -> String {
    let (mut text, mut start, mut depth) = (String::new(), 0, 0_u32);
    for (index, brace) in template.match_indices(['{', '}']) {
        match (brace, depth) {
            ("{", 0) => {
                text.push_str(&template[start..index]);
                start = index;
            }
            ("}", 1) => {
                text.push_str(&value_of(&template[start + 1..index]));
                start = index + 1;
            }
            _ => {}
        }
        depth = if brace == "{" { depth + 1 } else { depth.saturating_sub(1) };
    }
    text + &template[start..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hit_conditions() {
        let hits = |text| (1..=6).filter(|&hits| HitCondition::parse(text).unwrap().holds(hits)).collect::<Vec<_>>();
        assert_eq!([hits("2"), hits(" > 4"), hits("<=2"), hits("% 3")], [&[2][..], &[5, 6], &[1, 2], &[3, 6]]);
        assert_eq!(["", "%0", "x3", "3 times"].map(HitCondition::parse), [None; 4]);
    }

    #[test]
    fn braces_nest() {
        let text = interpolate("} {a} and {new int[] {1}} {b", |expression| format!("<{expression}>"));
        assert_eq!(text, "} <a> and <new int[] {1}> {b");
    }
}
