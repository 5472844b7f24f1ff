//! `module-info` (JVMS 4.7.25).

use bromo_analysis::Diagnostic;

use bromo_analysis::name::Name;
use bromo_analysis::names::{Scope, TypeResolver};
use bromo_analysis::symbols::Targets;
use bromo_analysis::tree::{DirectiveKind, Ident, ModuleDecl};
use bromo_classfile::AccessFlags;
use bromo_classfile::write::{Index, Put, Table};

use super::{Writer, annotations};
use crate::native::ClassBytes;

const BASE: &str = "java.base";
const OPEN: u16 = 0x20;
const TRANSITIVE: u16 = 0x20;
const STATIC_PHASE: u16 = 0x40;

impl Writer<'_> {
    pub(super) fn module(mut self, module: &ModuleDecl) -> Result<ClassBytes, Diagnostic> {
        let (cx, name, scope) = (self.layout.cx, Name::new("module-info"), Scope::of_file(self.layout.file));
        let mut parts = self.start(name, AccessFlags::MODULE);
        let annotations = annotations::of_declaration(cx, &scope, &module.modifiers.annotations, Targets::MODULE);

        self.add_annotations(&mut parts.attributes, &annotations);
        self.add_source_file(&mut parts.attributes);
        let mut content = Vec::new();
        let (own, version) = (self.pool.writer.module(&module.name.name), self.version_of(module.name.name));
        [own, if module.is_open { OPEN } else { 0 }, version].into_iter().for_each(|it| content.put_u16(it));
        self.directives(module, &scope).iter().for_each(|table| table.append_to(&mut content));
        self.add(&mut parts.attributes, "Module", &content);
        self.add_inner_classes(&mut parts.attributes, None);
        self.finish(name, parts, module.span)
    }

    fn directives(&mut self, module: &ModuleDecl, scope: &Scope) -> [Table; 5] {
        let [mut requires, mut exports, mut opens, mut uses, mut provides] = <[Table; 5]>::default();
        let resolver = TypeResolver::quiet(self.layout.cx, scope);
        let requires_base =
            |kind: &DirectiveKind| matches!(kind, DirectiveKind::Requires { module, .. } if module.name == BASE);
        if module.name.name != BASE && !module.directives.iter().any(|it| requires_base(&it.kind)) {
            requires.add_row(&[
                self.pool.writer.module(BASE),
                AccessFlags::MANDATED.bits(),
                self.version_of(Name::new(BASE)),
            ]);
        }
        for directive in &module.directives {
            match &directive.kind {
                DirectiveKind::Requires { module, is_transitive, is_static } => {
                    let flags = if *is_transitive { TRANSITIVE } else { 0 } | if *is_static { STATIC_PHASE } else { 0 };
                    requires.add_row(&[self.pool.writer.module(&module.name), flags, self.version_of(module.name)]);
                }
                DirectiveKind::Exports { package, to } => self.put_grant(exports.entry(), package, to),
                DirectiveKind::Opens { package, to } => self.put_grant(opens.entry(), package, to),
                DirectiveKind::Uses { service } => uses.add_row(&[self.pool.class(resolver.erased(service))]),
                DirectiveKind::Provides { service, with } => {
                    let entry = provides.entry();
                    entry.put_u16(self.pool.class(resolver.erased(service)));
                    entry.put_list(&self.pool.classes(with.iter().map(|it| resolver.erased(it))));
                }
            }
        }
        [requires, exports, opens, uses, provides]
    }

    fn put_grant(&mut self, entry: &mut Vec<u8>, package: &Ident, to: &[Ident]) {
        entry.put_u16(self.pool.writer.package(&package.name.replace('.', "/")));
        entry.put_u16(0);
        entry.put_list(&to.iter().map(|it| self.pool.writer.module(&it.name)).collect::<Vec<_>>());
    }

    /// A module that is being compiled has the version that the options give.
    fn version_of(&mut self, module: Name) -> Index {
        let program = self.layout.cx.program;
        let libraries = &program.library().libraries;
        let version = match program.modules().module(module).map(|it| it.origin) {
            Some(bromo_analysis::modules::ModuleOrigin::Source(_)) => self.file.target.module_version.as_ref(),
            _ => (libraries.system_modules.iter().chain(&libraries.module_path))
                .find(|it| module == &*it.descriptor.name)
                .and_then(|it| it.descriptor.version.as_ref()),
        };
        version.map_or(0, |version| self.pool.text(version))
    }
}
