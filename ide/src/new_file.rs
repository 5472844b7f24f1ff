//! What an empty file starts with.

use bromo_syntax::literal::is_identifier_start;

use crate::File;
use crate::code::is_word_part;

impl File<'_> {
    /// A snippet with the package and a choice of class, record, enum or interface. Absent unless the file is blank.
    pub fn template(self) -> Option<String> {
        let name = self.path().file_stem()?.to_str().filter(|_| self.text().trim().is_empty())?;
        let package = self
            .package_of_folder()
            .filter(|it| !it.is_empty())
            .map(|it| format!("package {};\n", it.replace('$', "\\$")));
        match name {
            "package-info" => package,
            "module-info" => Some("module ${1:name} {\n\t$0\n}\n".to_owned()),
            _ if name.starts_with(is_identifier_start) && name.chars().all(is_word_part) => {
                let package = package.map(|it| it + "\n").unwrap_or_default();
                Some(format!(
                    "{package}public ${{1|class {name},record {name}(),enum {name},interface {name}|}} {{\n\t$0\n}}\n"
                ))
            }
            _ => None,
        }
    }
}
