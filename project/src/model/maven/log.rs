//! Reading what Maven prints.

/// A cause is cut to this many lines.
const LINES: usize = 6;
/// How the report on each module that has failed starts.
pub(super) const FAILURE: &str = "Failed to execute goal";

/// What a line says of Maven's progress.
pub(super) fn news(line: &str) -> Option<&str> {
    let line = line.strip_prefix("[INFO] ").unwrap_or(line);
    match line.strip_prefix("--- ") {
        Some(goal) => Some(goal.trim_end_matches(['-', ' '])),
        None => line.starts_with("Downloaded from ").then(|| line.rsplit_once(" (")?.0.rsplit('/').next()).flatten(),
    }
}

/// The lines that tell of errors, without Maven's advice on its own options. Failing those, the end of the log.
pub(super) fn errors(log: &str) -> Vec<String> {
    const ADVICE: [&str; 6] =
        ["To see the full", "Re-run Maven", "For more information", "[Help", "After correcting", "mvn <"];
    let mut is_in_error = false;
    let errors = log.lines().filter_map(|line| {
        let tagged = line.strip_prefix("[ERROR]").or_else(|| line.strip_prefix("[FATAL]"));
        // An error may go on in indented lines.
        is_in_error = tagged.is_some() || is_in_error && line.starts_with('\t') && !line.starts_with("\tat ");
        is_in_error.then(|| tagged.unwrap_or(line))
    });
    let errors = errors.map(|line| line.split("-> [Help").next().unwrap_or(line).trim().trim_start_matches("[ERROR] "));
    let is_news = |line: &&str| line.contains(char::is_alphanumeric) && !ADVICE.iter().any(|it| line.starts_with(it));
    let mut errors: Vec<_> = errors.filter(is_news).map(str::to_owned).collect();
    if errors.is_empty() {
        errors.extend(log.lines().rev().take(LINES).map(str::to_owned));
        errors.reverse();
    }
    errors.dedup();
    errors
}

/// From the first line that is relevant, or else from the start, to the end of that failure.
pub(super) fn cause(errors: &[String], is_relevant: impl Fn(&str) -> bool) -> String {
    let start = errors.iter().position(|line| is_relevant(line)).unwrap_or(0);
    let mut lines = errors.iter().skip(start).take(LINES).map(String::as_str);
    let first = lines.next();
    first.into_iter().chain(lines.take_while(|line| !line.starts_with(FAILURE))).collect::<Vec<_>>().join("\n")
}
