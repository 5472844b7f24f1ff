//! Finding the `@deprecated` tag, which every declaration is asked for, without parsing the comment.

/// Whether a line of this doc comment begins with the `@deprecated` tag.
pub fn has_deprecated_tag(comment: &str) -> bool {
    const TAG: &str = "@deprecated";
    memchr::memchr_iter(b'@', comment.as_bytes()).any(|at| {
        let Some(after) = comment[at..].strip_prefix(TAG) else { return false };
        let line = comment[..at].rsplit(['\n', '\r']).next().unwrap_or_default().trim();
        let begins_line = line == "///" || line.strip_prefix("/*").unwrap_or(line).bytes().all(|byte| byte == b'*');
        begins_line && (after.starts_with("*/") || after.chars().next().is_none_or(char::is_whitespace))
    })
}
