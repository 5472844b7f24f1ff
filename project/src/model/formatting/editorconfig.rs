//! What `.editorconfig` files say of a file's white space.

use std::path::Path;

use bromo_format::{LineEnd, WhiteSpace};

use crate::Problem;

/// As EditorConfig's specification asks, a value that is not understood is ignored.
pub(super) fn white_space(file: &Path) -> Result<WhiteSpace, Problem> {
    let mut properties = ec4rs::properties_of(file).map_err(|cause| {
        Problem::error("bromo.configuration", format!("cannot read an .editorconfig file: {cause}; fix or remove it"))
    })?;
    properties.use_fallbacks();
    let value = |key: &str| properties.get_raw_for_key(key).into_option().map(str::to_ascii_lowercase);
    let size = |key: &str| value(key)?.parse().ok().filter(|&size| size > 0);
    Ok(WhiteSpace {
        uses_tabs: match value("indent_style").as_deref() {
            Some("tab") => Some(true),
            Some("space") => Some(false),
            _ => None,
        },
        indent_size: size("indent_size"),
        continuation_size: size("ij_continuation_indent_size").or_else(|| size("continuation_indent_size")),
        tab_width: size("tab_width"),
        line_end: match value("end_of_line").as_deref() {
            Some("lf") => Some(LineEnd::Lf),
            Some("crlf") => Some(LineEnd::CrLf),
            Some("cr") => Some(LineEnd::Cr),
            _ => None,
        },
        ends_last_line: value("insert_final_newline").is_some_and(|it| it == "true"),
        ..WhiteSpace::default()
    })
}
