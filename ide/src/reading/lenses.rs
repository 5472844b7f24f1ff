//! What can be done with a declaration: run it, or see its references.

use bromo_analysis::Context;
use bromo_analysis::symbols::DeclaredMember;
use bromo_syntax::TextRange;

use crate::code::range_of;
use crate::{Environment, File};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    /// The declaration's name.
    pub range: TextRange,
    pub kind: LensKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LensKind {
    /// With the binary name of the main class.
    Main(String),
    /// A class or a method, as in `app.CartTest#adds`.
    Test(String),
    /// Counting them takes a search, so an editor asks for that only where the lens is in sight.
    References,
}

impl File<'_> {
    /// In order.
    pub fn lenses(self) -> Vec<Lens> {
        // A count of references would leave out those of the library itself.
        if Environment::is_library_source(self.path()) {
            return Vec::new();
        }
        let (cx, unit) = (Context::new(&self.snapshot.program), self.snapshot.program.file(self.id).unit());
        let mains = self.snapshot.environment.launcher.main_methods(&unit);
        let mut lenses = Vec::new();
        for (class, decl) in cx.declared_classes(self.id, &unit) {
            lenses
                .extend((!decl.implicit).then(|| Lens { range: range_of(decl.name.span), kind: LensKind::References }));
            for member in cx.declared_members(class, decl) {
                let DeclaredMember::Method(_, written) = member else { continue };
                let main =
                    mains.iter().find(|it| it.span == written.name.span).map(|it| LensKind::Main(it.class.clone()));
                lenses.push(Lens { range: range_of(written.name.span), kind: main.unwrap_or(LensKind::References) });
            }
        }
        for class in self.tests() {
            let methods =
                class.methods.iter().filter_map(|it| Some((it.range?, format!("{}#{}", class.name, it.name))));
            for (range, name) in methods.chain([(class.range, class.name.clone())]) {
                // Nothing refers to a test.
                lenses.retain(|lens| lens.range != range);
                lenses.push(Lens { range, kind: LensKind::Test(name) });
            }
        }
        lenses.sort_by_key(|lens| lens.range.start());
        lenses
    }
}
