//! The package that a file's folder stands for.

use std::path::Path;

use bromo_project::Header;
use bromo_syntax::literal::is_identifier_start;

use crate::File;
use crate::code::is_word_part;

/// Where sources usually start, for a project in which nothing else tells.
const USUAL_ROOTS: [&str; 2] = ["java", "src"];

impl<'a> File<'a> {
    /// With dots, and empty for the unnamed package. Absent if the folder's name cannot be a package's.
    pub(crate) fn package_of_folder(self) -> Option<String> {
        let folder = self.path().parent()?;
        let names: Option<Vec<&str>> =
            folder.strip_prefix(self.source_root()?).ok()?.iter().map(|it| it.to_str()).collect();
        let is_name = |name: &&str| name.starts_with(is_identifier_start) && name.chars().all(is_word_part);
        names.filter(|names| names.iter().all(is_name)).map(|names| names.join("."))
    }

    /// The root that the nearest other file is under, going by its package. A plain folder's own roots would not do, since
    /// they are found from every file's package, this one's included.
    pub(crate) fn source_root(self) -> Option<&'a Path> {
        let (program, path) = (&self.snapshot.program, self.path());
        let others = program.file_ids().filter(|&id| id != self.id).map(|id| program.file(id));
        let roots = others.filter_map(|file| root_of(file.path(), &file.names().package?));
        roots
            .filter(|root| path.starts_with(root))
            .max_by_key(|root| root.as_os_str().len())
            .or_else(|| root_of_neighbour(path))
            .or_else(|| self.usual_root())
    }

    fn usual_root(self) -> Option<&'a Path> {
        let project = self.view.project_of(self.path())?;
        let mut folders = self.path().ancestors().skip(1).take_while(|it| it.starts_with(&project.root));
        let is_below_src = |folder: &Path| folder.ancestors().take(3).any(|it| it.ends_with("src"));
        let usual = folders.find(|&it| USUAL_ROOTS.iter().any(|name| it.ends_with(name)) && is_below_src(it));
        usual.or_else(|| self.path().parent())
    }
}

/// A file that was opened outside any project is alone in its program, so its neighbours are read from the disk.
fn root_of_neighbour(file: &Path) -> Option<&Path> {
    let mut paths = std::fs::read_dir(file.parent()?).ok()?.filter_map(|entry| Some(entry.ok()?.path()));
    let neighbour = paths.find(|it| it != file && it.extension().is_some_and(|it| it == "java") && it.is_file())?;
    let header = Header::of(&String::from_utf8_lossy(&std::fs::read(neighbour).ok()?));
    root_of(file, &header.package.replace('.', "/"))
}

/// Absent unless the file's folders spell its package, which is in internal form.
fn root_of<'a>(file: &'a Path, package: &str) -> Option<&'a Path> {
    let folder = file.parent().filter(|it| it.ends_with(package))?;
    folder.ancestors().nth(Path::new(package).components().count())
}
