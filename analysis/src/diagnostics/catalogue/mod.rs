//! Every diagnostic that analysis gives: javac's code for it, and our wording.
//!
//! A message keeps the opening that people search for, then says what javac leaves out. Its particulars are typed
//! fields, which [`super::Show`] turns into words only when the diagnostic is reported.

/// Declares a struct for each entry. An entry is `error`, `warning`, or `warning(Lint)` with its `-Xlint` category.
/// For doclint it is `doc_error(Group)` or `doc_warning(Group)`.
macro_rules! catalogue {
    ($($severity:ident $(($category:ident))? $name:ident $code:literal { $($field:ident: $ty:ty),* } $message:literal;)*) => {$(
        pub(crate) struct $name {
            $(pub(crate) $field: $ty,)*
        }

        impl $crate::diagnostics::Problem for $name {
            fn code(&self) -> &'static str {
                catalogue!(@code $severity $code)
            }

            fn severity(&self) -> $crate::diagnostics::Severity {
                catalogue!(@severity $severity)
            }

            fn lint(&self) -> Option<bromo_project::options::Lint> {
                catalogue!(@lint $severity $($category)?)
            }

            fn doclint_group(&self) -> Option<bromo_project::options::DoclintGroup> {
                catalogue!(@group $severity $($category)?)
            }

            #[allow(clippy::useless_format, reason = "some messages have no particulars")]
            fn message(&self, _cx: &$crate::Context<'_>) -> String {
                $(let $field = $crate::diagnostics::Show::show(&self.$field, _cx);)*
                format!($message)
            }

            fn related(&self, _cx: &$crate::Context<'_>) -> Vec<$crate::diagnostics::Citation> {
                let each: &[&dyn $crate::diagnostics::Show] = &[$(&self.$field),*];
                each.iter().flat_map(|particular| particular.related(_cx)).collect()
            }
        }
    )*};
    (@code error $code:literal) => { concat!("compiler.err.", $code) };
    (@code warning $code:literal) => { concat!("compiler.warn.", $code) };
    (@code $doc:ident $code:literal) => { concat!("doclint.", $code) };
    (@severity doc_error) => { catalogue!(@severity error) };
    (@severity doc_warning) => { catalogue!(@severity warning) };
    (@severity error) => { $crate::diagnostics::Severity::Error };
    (@severity warning) => { $crate::diagnostics::Severity::Warning };
    (@lint doc_error $group:ident) => { None };
    (@lint doc_warning $group:ident) => { None };
    (@lint $severity:ident) => { None };
    (@lint $severity:ident $lint:ident) => { Some(bromo_project::options::Lint::$lint) };
    (@group error $($lint:ident)?) => { None };
    (@group warning $($lint:ident)?) => { None };
    (@group $doc:ident $group:ident) => { Some(bromo_project::options::DoclintGroup::$group) };
}

pub(crate) mod annotations;
pub(crate) mod body_lints;
pub(crate) mod calls;
pub(crate) mod classes;
pub(crate) mod declaration_lints;
pub(crate) mod doclint;
pub(crate) mod expressions;
pub(crate) mod flow;
pub(crate) mod inheritance;
pub(crate) mod lombok;
pub(crate) mod mismatch;
pub(crate) mod names;
pub(crate) mod statements;
pub(crate) mod switches;
pub(crate) mod types;
pub(crate) mod units;
