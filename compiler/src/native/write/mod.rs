//! From plain classes to class files: everything but the code of methods (JVMS chapter 4).

mod annotations;
mod class;
mod members;
mod module;
mod nesting;
mod type_annotations;

use bromo_analysis::name::Name;
use bromo_analysis::names::Scope;
use bromo_analysis::symbols::Targets;
use bromo_analysis::tree::{PackageDecl, Span};
use bromo_analysis::types::known;
use bromo_analysis::{CheckedFile, Diagnostic};
use bromo_classfile::AccessFlags;
use bromo_classfile::write::{ClassParts, Index, Put, Table};
use bromo_syntax::LineIndex;
pub(super) use type_annotations::TypeAnnotations;

use super::layout::Layout;
use super::limit::Limit;
use super::plain::Nest;
use super::pool::Pool;
use super::target::PackageInfo;
use super::{ClassBytes, Target};

/// A source file whose classes are being written.
pub(super) struct File<'a> {
    pub(super) checked: &'a CheckedFile<'a>,
    pub(super) target: &'a Target,
    pub(super) lines: &'a LineIndex,
}

/// One class file under construction.
struct Writer<'a> {
    file: &'a File<'a>,
    layout: &'a Layout<'a>,
    pool: Pool<'a>,
}

impl File<'_> {
    pub(super) fn nest(&self, layout: &Layout<'_>, nest: &Nest) -> Result<Vec<ClassBytes>, Diagnostic> {
        nest.classes.iter().map(|class| Writer::new(self, layout).class(nest, class)).collect()
    }

    /// `module-info` or `package-info`, if the file calls for one.
    pub(super) fn package_or_module(&self) -> Result<Option<ClassBytes>, Diagnostic> {
        let CheckedFile { cx, file, unit, .. } = *self.checked;
        let layout = Layout::empty(self.checked);
        match (&unit.module, &unit.package) {
            (Some(module), _) => Writer::new(self, &layout).module(module).map(Some),
            (_, Some(package)) if cx.program.file(file).stem() == "package-info" => {
                Writer::new(self, &layout).package(package)
            }
            _ => Ok(None),
        }
    }
}

impl<'a> Writer<'a> {
    fn new(file: &'a File<'a>, layout: &'a Layout<'a>) -> Self {
        Self { file, layout, pool: Pool::new(layout) }
    }

    /// JLS 7.4.1: an interface that carries the package's annotations.
    fn package(mut self, package: &PackageDecl) -> Result<Option<ClassBytes>, Diagnostic> {
        let (cx, file) = (self.layout.cx, self.layout.file);
        let annotations =
            annotations::of_declaration(cx, &Scope::of_file(file), &package.annotations, Targets::PACKAGE);
        let is_wanted = match self.file.target.package_info {
            PackageInfo::Always => true,
            PackageInfo::IfAnnotated => !annotations.is_empty(),
            PackageInfo::IfAnnotationsAreKept => annotations.iter().any(|it| annotations::visibility(cx, it).is_some()),
        };
        if !is_wanted {
            return Ok(None);
        }
        let name = Name::new(&format!("{}/package-info", cx.program.package_of(file)));
        let mut parts = self.start(name, AccessFlags::INTERFACE | AccessFlags::ABSTRACT | AccessFlags::SYNTHETIC);
        parts.superclass = self.pool.class(known().object);
        self.add_annotations(&mut parts.attributes, &annotations);
        self.add_source_file(&mut parts.attributes);
        self.add_inner_classes(&mut parts.attributes, None);
        self.finish(name, parts, package.span).map(Some)
    }

    fn start(&mut self, name: Name, flags: AccessFlags) -> ClassParts {
        let (fields, methods, attributes) = Default::default();
        // javac marks the first top-level class that uses a preview feature, and all that follow it in the file.
        let end = self.layout.classes.first().map_or(u32::MAX, |host| host.decl.span.end);
        let version = self.file.target.version(self.layout.cx.first_preview_use().is_some_and(|it| it < end));
        ClassParts {
            version,
            flags,
            this_class: self.pool.writer.class(&name),
            superclass: 0,
            interfaces: Vec::new(),
            fields,
            methods,
            attributes,
        }
    }

    fn finish(self, name: Name, parts: ClassParts, span: Span) -> Result<ClassBytes, Diagnostic> {
        let bytes = parts.into_bytes(self.pool.writer).map_err(|overflow| Limit::Pool(overflow).at(span))?;
        Ok(ClassBytes { name, module: self.layout.cx.program.module_of(self.layout.file), bytes, header: None })
    }

    fn add_source_file(&mut self, attributes: &mut Table) {
        let path = self.layout.cx.program.file(self.layout.file).path();
        if let Some(name) = path.file_name().filter(|_| self.file.target.debug.source) {
            let name = self.pool.text(&name.to_string_lossy());
            self.add_index(attributes, "SourceFile", name);
        }
    }

    fn add(&mut self, attributes: &mut Table, name: &str, content: &[u8]) {
        attributes.add_attribute(self.pool.text(name), content);
    }

    fn add_index(&mut self, attributes: &mut Table, name: &str, index: Index) {
        self.add(attributes, name, &index.to_be_bytes());
    }

    /// Adds nothing if there are no classes.
    fn add_classes(
        &mut self,
        attributes: &mut Table,
        name: &str,
        classes: impl IntoIterator<Item = bromo_analysis::types::Ty>,
    ) {
        let (classes, mut content) = (self.pool.classes(classes), Vec::new());
        if !classes.is_empty() {
            content.put_list(&classes);
            self.add(attributes, name, &content);
        }
    }
}
