//! What `-Xdoclint` finds. javac gives all of these one code, so the codes are ours: `doclint.<group>.<name>`.

use bromo_project::options::DoclintGroup;
use bromo_syntax::doc::DocErrorKind;

use crate::diagnostics::{Citation, Problem, Severity, Suggestion};
use crate::types::Ty;

catalogue! {
    doc_error(Accessibility) HeadingTooHigh "accessibility.heading-too-high" { name: String, first: usize }
        "unexpected heading `<{name}>`: on the page, this comment's headings start at `<h{first}>`";
    doc_error(Accessibility) HeadingSkipsLevel "accessibility.heading-skips-level" { name: String, next: usize }
        "heading `<{name}>` used out of sequence: the next level is `<h{next}>`";
    doc_error(Accessibility) NoAlt "accessibility.no-alt" {} "no `alt` attribute for image";
    doc_error(Accessibility) NoCaption "accessibility.no-caption" {}
        "no caption for table; add a `<caption>`, or `role=\"presentation\"` if it only lays out the page";

    doc_error(Html) UnknownElement "html.unknown-element" { name: String }
        "unknown tag `<{name}>`; if this is not HTML, put it in `{{@code ...}}`";
    doc_error(Html) ObsoleteElement "html.obsolete-element" { name: String } "tag `<{name}>` is not supported in HTML5";
    doc_error(Html) ForbiddenElement "html.forbidden-element" { name: String }
        "element `<{name}>` is not allowed in documentation comments";
    doc_error(Html) MisplacedElement "html.misplaced-element" { name: String, place: String }
        "tag `<{name}>` is not allowed {place}";
    doc_error(Html) BlockInInline "html.block-in-inline" { name: String, parent: String }
        "block element `<{name}>` is not allowed within inline element `<{parent}>`";
    doc_warning(Html) BlockInLink "html.block-in-link" { name: String }
        "block element `<{name}>` is not allowed within a link";
    doc_warning(Html) Nested "html.nested" { inner: String, outer: &'static str } "`{inner}` is nested within {outer}";
    doc_error(Html) MisplacedText "html.misplaced-text" { parent: String }
        "text is not allowed directly in `<{parent}>`";
    doc_error(Html) SelfClosing "html.self-closing" { name: String } "self-closing element `<{name}/>` is not allowed";
    doc_error(Html) Unclosed "html.unclosed" { name: String } "element not closed: `</{name}>` is missing";
    doc_error(Html) UnexpectedEndTag "html.unexpected-end-tag" { name: String }
        "unexpected end tag: no `<{name}>` is open here";
    doc_error(Html) VoidEndTag "html.void-end-tag" { name: String } "invalid end tag: `<{name}>` has none";
    doc_warning(Html) EmptyElement "html.empty-element" { name: String } "empty `<{name}>` tag";
    doc_error(Html) NoHeading "html.no-heading" { name: String } "heading not found for `<{name}>`";
    doc_error(Html) InvalidEntity "html.invalid-entity" { entity: String } "invalid entity `{entity}`";
    doc_error(Html) UnknownAttribute "html.unknown-attribute" { name: String, element: String }
        "unknown attribute `{name}` for `<{element}>`";
    doc_error(Html) ObsoleteAttribute "html.obsolete-attribute" { name: String }
        "attribute `{name}` is not supported in HTML5";
    doc_error(Html) RepeatedAttribute "html.repeated-attribute" { name: String } "repeated attribute `{name}`";
    doc_error(Html) BadAttributeValue "html.attribute-value" { name: String, expected: &'static str }
        "the value of attribute `{name}` must be {expected}";
    doc_error(Html) RepeatedAnchor "html.repeated-anchor" { name: String }
        "anchor `{name}` is already defined on this page";

    doc_warning(Missing) NoComment "missing.comment" {} "no comment";
    doc_warning(Missing) EmptyComment "missing.empty-comment" {} "empty comment";
    doc_warning(Missing) NoMainDescription "missing.main-description" {} "no main description before the first tag";
    doc_warning(Missing) NoDescription "missing.description" { tag: String } "no description for `{tag}`";
    doc_warning(Missing) NoParam "missing.param" { names: String } "no `@param` for {names}";
    doc_warning(Missing) NoReturn "missing.return" {} "no `@return`";
    doc_warning(Missing) NoThrows "missing.throws" { names: String } "no `@throws` for {names}";
    doc_warning(Missing) DefaultConstructor "missing.default-constructor" {}
        "use of default constructor, which does not provide a comment";

    doc_error(Reference) NotFound "reference.not-found" { reference: String, suggestion: Suggestion }
        "reference not found: `{reference}`{suggestion}";
    doc_warning(Reference) ModuleNotFound "reference.module-not-found" { module: String }
        "module for reference not found: `{module}`";
    doc_error(Reference) ParamNotFound "reference.param-not-found" { name: String, suggestion: Suggestion }
        "`@param` name not found: `{name}`{suggestion}";
    doc_error(Reference) MisplacedTag "reference.misplaced-tag" { tag: String, needs: &'static str }
        "invalid use of `{tag}`: it is only for {needs}";
    doc_warning(Reference) RepeatedTag "reference.repeated-tag" { tag: String } "`{tag}` has already been specified";
    doc_error(Reference) NotThrown "reference.not-thrown" { exception: Ty }
        "exception not thrown: `{exception}` is checked, and the `throws` clause does not cover it";
    doc_error(Reference) NotAConstant "reference.not-a-constant" {} "`{{@value}}` does not refer to a constant";
    doc_error(Reference) BadFormat "reference.value-format" { format: String }
        "invalid format {format}: it must have exactly one conversion, such as `%d`";
    doc_warning(Reference) MisplacedComment "reference.misplaced-comment" {}
        "documentation comment not expected here: a package's comment belongs in package-info.java";

    doc_warning(Syntax) LateTag "syntax.late-tag" { tag: &'static str }
        "`{tag}` must be at the beginning of the description";
}

fn entry(error: DocErrorKind) -> (&'static str, &'static str) {
    use DocErrorKind::*;
    match error {
        BadEntity => ("doclint.syntax.bad-entity", "bad HTML entity; an ampersand is written `&amp;`"),
        MissingSemicolon => {
            ("doclint.syntax.entity-semicolon", "semicolon missing after an entity; an ampersand is written `&amp;`")
        }
        MalformedHtml => ("doclint.syntax.malformed-html", "malformed HTML; a less-than sign is written `&lt;`"),
        NoTagName => ("doclint.syntax.no-tag-name", "no tag name after `@`"),
        InlineTagAsBlock => ("doclint.syntax.inline-tag", "incorrect use of inline tag: it must stand in braces"),
        UnterminatedInlineTag => ("doclint.syntax.unterminated-tag", "unterminated inline tag: `}` is missing"),
        NoContent => ("doclint.syntax.no-content", "no content: the tag lacks a part that it needs"),
        UnexpectedContent => ("doclint.syntax.unexpected-content", "unexpected content in the tag"),
        NameExpected => ("doclint.syntax.name-expected", "identifier expected after the tag"),
        UnclosedTypeParam => ("doclint.syntax.type-param", "`>` expected after the name of the type parameter"),
        UnterminatedSignature => {
            ("doclint.syntax.unterminated-signature", "unterminated signature: `)` or `>` is missing")
        }
        BadReference => (
            "doclint.syntax.bad-reference",
            "syntax error in reference; the form is `package.Class#member(Type, Type)`",
        ),
    }
}

impl Problem for DocErrorKind {
    fn code(&self) -> &'static str {
        entry(*self).0
    }

    fn severity(&self) -> Severity {
        Severity::Error
    }

    fn lint(&self) -> Option<bromo_project::options::Lint> {
        None
    }

    fn doclint_group(&self) -> Option<DoclintGroup> {
        Some(DoclintGroup::Syntax)
    }

    fn message(&self, _: &crate::Context<'_>) -> String {
        entry(*self).1.to_owned()
    }

    fn related(&self, _: &crate::Context<'_>) -> Vec<Citation> {
        Vec::new()
    }
}
