//! The source of a library's class, as a read-only file in the cache that any editor can open.

use std::path::PathBuf;

use bromo_analysis::Context;
use bromo_analysis::symbols::Origin;
use bromo_analysis::types::ClassId;
use bromo_project::{Problem, library_sources};

use super::stub;

/// The file for a top-level class: from the library's sources if it has them, or else made from the class file.
pub(super) fn file_for(cx: &Context<'_>, class: ClassId) -> Result<Option<PathBuf>, Problem> {
    let symbol = cx.class(class);
    let (Origin::Binary(binary), Some(container)) = (&symbol.origin, cx.program.container_of(class)) else {
        return Ok(None);
    };
    let in_package = |name: &str| format!("{}/{name}", symbol.package).trim_start_matches('/').to_owned();
    let own_name = in_package(&format!("{}.java", symbol.name));
    let source_name = binary.attributes().source_file().ok().flatten().filter(|name| name.ends_with(".java"));
    let source_name = source_name.map_or_else(|| own_name.clone(), in_package);
    let module = symbol.module.map_or("", |module| module.as_str());
    if let Some(copy) = library_sources::copy_of(container, module, &source_name)? {
        return Ok(Some(copy));
    }
    let Some(file) = library_sources::place_for(container, module, &own_name) else { return Ok(None) };
    if !file.is_file() {
        library_sources::write_read_only(&file, stub::text(cx, class, container.path()).as_bytes())?;
    }
    Ok(Some(file))
}
