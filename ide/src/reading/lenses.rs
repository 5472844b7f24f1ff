//! What can be done with a declaration: run it, or see its references.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{DeclaredMember, Method};
use bromo_syntax::{Feature, TextRange};

use crate::File;
use crate::code::range_of;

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
        let (cx, unit) = (Context::new(&self.snapshot.program), self.snapshot.program.file(self.id).unit());
        let mut lenses = Vec::new();
        for (class, decl) in cx.declared_classes(self.id, &unit) {
            lenses
                .extend((!decl.implicit).then(|| Lens { range: range_of(decl.name.span), kind: LensKind::References }));
            for member in cx.declared_members(class, decl) {
                let DeclaredMember::Method(method, written) = member else { continue };
                let main = class
                    .binary_name()
                    .filter(|_| is_main(&cx, method))
                    .map(|name| LensKind::Main(name.replace('/', ".")));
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

/// Before compact source files, the method had to be public and static, and to take the arguments.
fn is_main(cx: &Context<'_>, method: &Method) -> bool {
    let is_classic = method.flags.contains(Flags::PUBLIC | Flags::STATIC) && !method.ty.params.is_empty();
    method.is_candidate_main() && !method.is_abstract() && (is_classic || cx.allows(Feature::CompactSourceFiles))
}
