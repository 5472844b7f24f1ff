//! What the source of a frame's class adds to its scope, if there is source: imports, local classes and some generic types.

use std::path::PathBuf;
use std::sync::Arc;

use bromo_analysis::frame::{self, Declared, LocalClass};
use bromo_analysis::{Library, SourceFile};
use bromo_project::{Encoding, SourceText};
use bromo_syntax::{LanguageLevel, SyntaxKind};

use super::Machine;
use crate::engine::Result;
use crate::jdwp::MethodInfo;

impl Machine<'_> {
    /// The import declarations, as they are written.
    pub(super) fn imports(&mut self) -> Result<Arc<str>> {
        if let Some(known) = self.debugger.memory.imports.get(&self.at.class) {
            return Ok(Arc::clone(known));
        }
        let Some((_, text)) = self.source()? else { return Ok("".into()) };
        let parse = bromo_syntax::parse(&text, LanguageLevel::LATEST);
        let (root, mut imports) = (parse.flat(), String::new());
        imports
            .extend(root.children_of(SyntaxKind::ImportDecl).map(|it| &text[it.start() as usize..it.end() as usize]));
        // JLS 7.3: a compact source file has this import unwritten.
        if root.has(SyntaxKind::MethodDecl) {
            imports += "import module java.base;";
        }
        Ok(Arc::clone(self.debugger.memory.imports.entry(self.at.class).or_insert(imports.into())))
    }

    /// Empty unless the frame is of a lambda or of a class that captures variables, since only those lose their types.
    pub(super) fn declared_variables(
        &mut self,
        library: &Arc<Library>,
        method: &MethodInfo,
    ) -> Result<Arc<[Declared]>> {
        if let Some(known) = self.debugger.memory.declared.get(&self.at) {
            return Ok(Arc::clone(known));
        }
        let captures =
            self.debugger.classes.fields(self.at.class)?.iter().any(|it| it.name.starts_with(frame::CAPTURED));
        let source = if captures || method.name.starts_with("lambda$") { self.source()? } else { None };
        let Some(((path, text), line)) = source.zip(self.debugger.classes.line(self.at)?) else { return Ok([].into()) };
        let declared =
            frame::declared_variables(library, SourceFile::new(path, text.into(), LanguageLevel::LATEST), line);
        Ok(Arc::clone(self.debugger.memory.declared.entry(self.at).or_insert(declared.into())))
    }

    /// Those that are in scope. `None` without source.
    pub(super) fn local_classes(&mut self) -> Result<Option<Arc<[LocalClass]>>> {
        if let Some(known) = self.debugger.memory.local_classes.get(&self.at) {
            return Ok(known.clone());
        }
        let place = self.source()?.zip(self.debugger.classes.line(self.at)?);
        let classes = place.map(|((_, text), line)| frame::local_classes_at(&text, line).into());
        Ok(self.debugger.memory.local_classes.entry(self.at).or_insert(classes).clone())
    }

    pub(super) fn source(&mut self) -> Result<Option<(PathBuf, String)>> {
        let file = self.debugger.source_file(self.at.class)?;
        let read = |file: PathBuf| Some((file.clone(), SourceText::read(&file, Encoding::default()).ok()?.text));
        Ok(file.filter(|it| it.extension().is_some_and(|extension| extension == "java")).and_then(read))
    }
}
