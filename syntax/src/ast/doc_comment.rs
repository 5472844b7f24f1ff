//! Finding a declaration's doc comment, which is trivia before it.

use std::iter::successors;

use super::{
    AstNode, ClassDecl, ConstructorDecl, EnumConstant, FieldDecl, Member, MethodDecl, ModuleDecl, PackageDecl,
};
use crate::{Java, SyntaxKind, SyntaxToken};

/// A declaration that can have a doc comment.
pub trait Documented: AstNode<Language = Java> {
    /// The last `/** */` comment, or run of `///` lines, between the previous token and the declaration.
    fn doc_comment(&self) -> Option<SyntaxToken> {
        successors(self.syntax().first_token()?.prev_token(), SyntaxToken::prev_token)
            .take_while(|token| token.kind().is_trivia())
            .find(|token| matches!(token.kind(), SyntaxKind::DocComment | SyntaxKind::MarkdownComment))
    }
}

impl Documented for ModuleDecl {}
impl Documented for PackageDecl {}
impl Documented for Member {}
impl Documented for ClassDecl {}
impl Documented for EnumConstant {}
impl Documented for FieldDecl {}
impl Documented for MethodDecl {}
impl Documented for ConstructorDecl {}

/// Whether a line of this doc comment begins with the `@deprecated` tag.
pub fn has_deprecated_tag(comment: &str) -> bool {
    const TAG: &str = "@deprecated";
    memchr::memchr_iter(b'@', comment.as_bytes()).any(|at| {
        let Some(after) = comment[at..].strip_prefix(TAG) else { return false };
        let line = comment[..at].rsplit(['\n', '\r']).next().unwrap_or_default().trim();
        let begins_line = line == "///" || line.strip_prefix("/*").unwrap_or(line).bytes().all(|byte| byte == b'*');
        begins_line && (after.starts_with("*/") || after.chars().next().is_none_or(char::is_whitespace))
    })
}
