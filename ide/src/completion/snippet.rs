//! Snippets as plain text, for an editor that cannot take them.

use bromo_syntax::TextSize;
use bromo_syntax::layout::Layout;

use crate::File;

impl File<'_> {
    /// With each placeholder's default, laid out for the line that holds `offset`.
    pub fn expand_snippet(self, snippet: &str, offset: TextSize) -> String {
        let (mut text, mut letters, mut open) = (String::new(), snippet.chars().peekable(), 0);
        while let Some(letter) = letters.next() {
            match letter {
                '\\' => text.extend(letters.next()),
                '$' if letters.next_if_eq(&'{').is_some() => {
                    open += 1;
                    letters.find(|&it| it == ':');
                }
                '$' => while letters.next_if(char::is_ascii_digit).is_some() {},
                '}' if open > 0 => open -= 1,
                _ => text.push(letter),
            }
        }
        if !text.contains('\n') {
            return text;
        }
        let layout = Layout::of(self.text());
        layout.fit(&text, layout.margin_at(offset.into()))
    }
}
