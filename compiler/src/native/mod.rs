//! The native back end: from a checked file to its class files, with no JVM.
//!
//! The target is javac's own output, instruction for instruction, so that any difference between the two is visible.
//! Where the JVMS leaves a choice, the one made here is the one that `javap` shows javac to make.
//!
//! ```text
//! typed bodies -layout-> names and captures -lower-> plain classes -emit-> bytecode -write-> class files
//! ```
//!
//! The unit of work is a top-level class with all that it encloses, since they share accessors and numbering. Nothing
//! depends on another such nest, or on the order in which they are done.

mod emit;
mod evaluation;
mod header;
mod layout;
mod limit;
mod lower;
mod plain;
mod pool;
mod signature;
mod target;
mod unresolved;
mod write;

use std::path::{Path, PathBuf};

use bromo_analysis::name::Name;
use bromo_analysis::{CheckedFile, Diagnostic};
use bromo_syntax::{LineIndex, MAX_HEIGHT, stack};
pub use evaluation::{LOOKUP_FIELD, generate_for_evaluation};
use layout::Layout;
pub use target::Target;
pub use unresolved::UNRESOLVED;

/// The code for a cast that the back end must add, to a class that the code may not access.
pub const INACCESSIBLE_CAST: &str = "compiler.err.not.def.public.cant.access";

/// The content of one class file.
pub struct ClassBytes {
    /// The binary name in internal form, such as `java/util/Map$Entry`.
    pub name: Name,
    /// Absent for the unnamed module.
    pub module: Option<Name>,
    pub bytes: Vec<u8>,
    /// For JNI, if `-h` is given and the class needs one.
    pub header: Option<String>,
}

impl ClassBytes {
    /// Where it goes in an output folder, which may have a folder for each module.
    pub fn path_in(&self, folder: &Path, has_module_folders: bool) -> PathBuf {
        let mut path = self.module_folder(folder, has_module_folders);
        path.extend(format!("{}.class", self.name).split('/'));
        path
    }

    /// The same for its header.
    pub fn header_path_in(&self, folder: &Path, has_module_folders: bool) -> PathBuf {
        self.module_folder(folder, has_module_folders).join(format!("{}.h", self.name.replace(['/', '$'], "_")))
    }

    fn module_folder(&self, folder: &Path, has_module_folders: bool) -> PathBuf {
        let mut path = folder.to_owned();
        path.extend(self.module.filter(|_| has_module_folders).map(Name::as_str));
        path
    }
}

/// The classes of a file, or an error that only compiling shows.
pub fn generate(checked: &CheckedFile<'_>, target: &Target) -> Result<Vec<ClassBytes>, Diagnostic> {
    attempt(checked, target, lower::nest)
}

/// Classes that serve only to be compiled against, from a file that comes without bodies.
pub fn generate_stubs(checked: &CheckedFile<'_>, target: &Target) -> Result<Vec<ClassBytes>, Diagnostic> {
    attempt(checked, target, |layout, target| Ok(lower::stubs(layout, target)))
}

type Lower = fn(&Layout<'_>, &Target) -> Result<plain::Nest, Diagnostic>;

fn attempt(checked: &CheckedFile<'_>, target: &Target, lower: Lower) -> Result<Vec<ClassBytes>, Diagnostic> {
    // Plain code is cloned and dropped by recursion, and each of its levels comes from at least two characters.
    let levels = (checked.cx.program.file(checked.file).text().len() / 2).min(MAX_HEIGHT as usize);
    stack::with_room_for(levels, || unresolved::attempt(|| classes(checked, target, lower)))
}

fn classes(checked: &CheckedFile<'_>, target: &Target, lower: Lower) -> Result<Vec<ClassBytes>, Diagnostic> {
    let lines = LineIndex::new(checked.cx.program.file(checked.file).text());
    let file = write::File { checked, target, lines: &lines };
    let mut classes = Vec::from_iter(file.package_or_module()?);
    for (class, decl) in checked.cx.top_level_classes(checked.file, checked.unit) {
        let Some(class) = class else { continue };
        let layout = Layout::of(checked, class, decl);
        classes.extend(file.nest(&layout, &lower(&layout, target)?)?);
    }
    Ok(classes)
}
