//! Finding the `@deprecated` tag, which every declaration is asked for, without parsing the comment.

use std::sync::LazyLock;

use memchr::memmem::Finder;

const TAG: &str = "@deprecated";
static FINDER: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new(TAG));

/// Whether a line of this doc comment begins with the `@deprecated` tag.
pub fn has_deprecated_tag(comment: &str) -> bool {
    FINDER.find_iter(comment.as_bytes()).any(|at| {
        let after = &comment[at + TAG.len()..];
        let line = comment[..at].rsplit(['\n', '\r']).next().unwrap_or_default().trim();
        let begins_line = line == "///" || line.strip_prefix("/*").unwrap_or(line).bytes().all(|byte| byte == b'*');
        begins_line && (after.starts_with("*/") || after.chars().next().is_none_or(char::is_whitespace))
    })
}
