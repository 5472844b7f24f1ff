//! What an API's annotations say about using it.

use super::{Annotation, ElementValue, Symbol};
use crate::Context;
use crate::constant::Constant;
use crate::flags::Flags;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Standing: u8 {
        /// By its annotation or by its doc comment (JLS 9.6.4.6).
        const DEPRECATED = 1;
        const FOR_REMOVAL = 1 << 1;
        /// JLS 1.5.2.
        const PREVIEW = 1 << 2;
        const REFLECTIVE_PREVIEW = 1 << 3;
        /// A method that needs `--enable-native-access`.
        const RESTRICTED = 1 << 4;
    }
}

impl Standing {
    pub(crate) fn of(flags: Flags, annotations: &[Annotation]) -> Self {
        let documented = if flags.contains(Flags::DEPRECATED_BY_DOC) { Self::DEPRECATED } else { Self::empty() };
        annotations.iter().map(Self::given_by).fold(documented, Self::union)
    }

    /// `ct.sym` has the JDK's own annotations under names that end in `+Annotation`.
    fn given_by(annotation: &Annotation) -> Self {
        let is_set = |element| annotation.element(element) == Some(&ElementValue::Constant(Constant::Boolean(true)));
        match annotation.class.binary_name().map_or("", |name| name.as_str()) {
            "java/lang/Deprecated" if is_set("forRemoval") => Self::DEPRECATED | Self::FOR_REMOVAL,
            "java/lang/Deprecated" => Self::DEPRECATED,
            "jdk/internal/javac/PreviewFeature" | "jdk/internal/PreviewFeature+Annotation" => {
                if is_set("reflective") {
                    Self::REFLECTIVE_PREVIEW
                } else {
                    Self::PREVIEW
                }
            }
            "jdk/internal/javac/Restricted" | "jdk/internal/javac/Restricted+Annotation" => Self::RESTRICTED,
            _ => Self::empty(),
        }
    }
}

impl Context<'_> {
    pub fn standing(&self, symbol: Symbol) -> Standing {
        let (flags, annotations) = match symbol {
            Symbol::Class(id) => {
                let class = self.class(id);
                (class.flags, &class.phases.annotations)
            }
            Symbol::Field(id) => {
                let field = self.field(id);
                (field.flags, &field.annotations)
            }
            Symbol::Method(id) => {
                let method = self.method(id);
                (method.flags, &method.annotations)
            }
            Symbol::TypeVariable(_) => return Standing::empty(),
        };
        match annotations.get() {
            Some(known) => Standing::of(flags, known),
            None => Standing::of(flags, &self.annotations(symbol)),
        }
    }
}
