//! How a file is laid out, which new code follows.

#[derive(Clone, Copy)]
pub(crate) struct Layout<'a> {
    text: &'a str,
    pub(crate) newline: &'static str,
    /// One level.
    pub(crate) indent: &'a str,
}

impl<'a> Layout<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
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

    pub(crate) fn line_start(self, offset: u32) -> u32 {
        self.text[..offset as usize].rfind(['\r', '\n']).map_or(0, |at| at as u32 + 1)
    }

    /// The margin of the line that holds an offset.
    pub(crate) fn margin_at(self, offset: u32) -> &'a str {
        margin(&self.text[self.line_start(offset) as usize..])
    }

    /// What parts the code at an offset from a new neighbour: a new line if that code begins one, or else a space.
    pub(crate) fn gap_at(self, offset: u32) -> String {
        let margin = self.margin_at(offset);
        let begins_line = self.line_start(offset) + margin.len() as u32 == offset;
        if begins_line { format!("{}{margin}", self.newline) } else { " ".to_owned() }
    }

    /// Code that is written with `\n`, and a tab for each level, as it should stand in a line with this margin.
    pub(crate) fn fit(self, code: &str, margin: &str) -> String {
        let lines = code.split('\n').enumerate().map(|(index, line)| {
            let content = line.trim_start_matches('\t');
            let margin = if index == 0 || content.is_empty() { "" } else { margin };
            format!("{margin}{}{content}", self.indent.repeat(line.len() - content.len()))
        });
        lines.collect::<Vec<_>>().join(self.newline)
    }
}

/// From an offset on, without the terminator.
pub(crate) fn rest_of_line(text: &str, offset: u32) -> &str {
    text[offset as usize..].split(['\r', '\n']).next().unwrap_or_default()
}

fn margin(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
