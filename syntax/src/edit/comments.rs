//! Adding, changing and keeping comments.

use super::{Change, SyntaxEditor, TextEdit};
use crate::SyntaxKind::DocComment;
use crate::layout::rest_of_line;
use crate::make::Code;
use crate::{Element, TextRange};

impl<'a> SyntaxEditor<'a> {
    /// With room for a description, and then these tags.
    pub fn add_doc_comment(&mut self, declaration: Element<'a>, tags: &[String]) {
        let lines: String = tags.iter().map(|tag| format!(" * {tag}\n")).collect();
        let comment = self.fit(Code::token(DocComment, &format!("/**\n *\n{lines} */")), declaration.start());
        self.insert_text(declaration.start(), comment + &self.layout.new_line_at(declaration.start()));
    }

    /// A comment is one token, so a change within it is a change of text.
    pub fn edit_comment(&mut self, edit: TextEdit) {
        self.changes.push(Change { discarded: edit.range, edit });
    }

    /// The comments in the range of a change go before its new text, unless some change has carried them along.
    pub(super) fn with_kept_comments(&self, Change { edit, discarded }: &Change) -> TextEdit {
        let is_lost = |comment: &TextRange| {
            let first_line = rest_of_line(&self.text()[*comment], 0);
            !discarded.contains_range(*comment) && !self.changes.iter().any(|it| it.edit.text.contains(first_line))
        };
        let mut text = String::new();
        for comment in self.parse.comments_within(edit.range).filter(is_lost) {
            text += &self.text()[comment];
            match self.text()[comment].starts_with("//") {
                true => text += &self.layout.new_line_at(edit.range.start().into()),
                false => text.push(' '),
            }
        }
        // After a division sign, a comment would begin too early.
        let gap = if !text.is_empty() && self.text()[..edit.range.start().into()].ends_with('/') { " " } else { "" };
        let (blanks, code) = edit.text.split_at(edit.text.len() - edit.text.trim_start_matches(' ').len());
        TextEdit::replace(edit.range, [gap, blanks, &text, code].concat())
    }
}
