//! How a file is laid out, which new code follows.

#[derive(Clone, Copy)]
pub struct Layout<'a> {
    text: &'a str,
    pub newline: &'static str,
    /// One level.
    pub indent: &'a str,
}

impl<'a> Layout<'a> {
    pub fn of(text: &'a str) -> Self {
        let newline = match text.find(['\r', '\n']).map(|at| &text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        };
        let code =
            text.split(['\r', '\n']).filter(|line| !line.trim_start().starts_with('*') && !line.trim().is_empty());
        let indent = code.map(margin).find(|margin| !margin.is_empty()).unwrap_or("    ");
        Self { text, newline, indent }
    }

    pub fn line_start(self, offset: u32) -> u32 {
        self.text[..offset as usize].rfind(['\r', '\n']).map_or(0, |at| at as u32 + 1)
    }

    /// The margin of the line that holds an offset.
    pub fn margin_at(self, offset: u32) -> &'a str {
        margin(&self.text[self.line_start(offset) as usize..])
    }

    /// Whether only the margin comes before an offset in its line.
    pub(crate) fn begins_line(self, offset: u32) -> bool {
        self.line_start(offset) + self.margin_at(offset).len() as u32 == offset
    }

    /// What separates the code at an offset from a new neighbour: a new line if that code begins one, or else a space.
    pub(crate) fn gap_at(self, offset: u32) -> String {
        if self.begins_line(offset) { self.new_line_at(offset) } else { " ".to_owned() }
    }

    /// A line terminator, and the margin of the line that holds an offset.
    pub fn new_line_at(self, offset: u32) -> String {
        [self.newline, self.margin_at(offset)].concat()
    }

    /// Code that is written with `\n`, and a tab for each level, as it should stand in a line with this margin.
    pub fn fit(self, code: &str, margin: &str) -> String {
        let lines = code.split('\n').enumerate().map(|(index, line)| {
            let content = line.trim_start_matches('\t');
            if content.is_empty() {
                return String::new();
            }
            let margin = if index == 0 { "" } else { margin };
            format!("{margin}{}{content}", self.indent.repeat(line.len() - content.len()))
        });
        lines.collect::<Vec<_>>().join(self.newline)
    }

    /// The reverse of [`Self::fit`].
    pub(crate) fn lift(self, code: &str, margin: &str) -> String {
        let code = code.replace("\r\n", "\n");
        let mut lines = code.split(['\r', '\n']);
        let mut lifted = lines.next().unwrap_or_default().to_owned();
        for line in lines {
            let line = line.strip_prefix(margin).unwrap_or(line);
            let content = line.trim_start_matches(self.indent);
            lifted.extend(["\n", &"\t".repeat((line.len() - content.len()) / self.indent.len()), content]);
        }
        lifted
    }
}

/// From an offset on, without the terminator.
pub fn rest_of_line(text: &str, offset: u32) -> &str {
    text[offset as usize..].split(['\r', '\n']).next().unwrap_or_default()
}

fn margin(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
