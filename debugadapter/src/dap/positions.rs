//! How the client counts lines and columns.

#[derive(Clone, Copy, Default)]
pub(super) struct Positions {
    first_line: i64,
    pub(super) first_column: i64,
}

impl Positions {
    /// Each starts at 1 unless the client says otherwise.
    pub(super) fn new(lines_start_at_1: Option<bool>, columns_start_at_1: Option<bool>) -> Self {
        let first = |starts_at_1| i64::from(starts_at_1 != Some(false));
        Self { first_line: first(lines_start_at_1), first_column: first(columns_start_at_1) }
    }

    pub(super) fn line_to_client(self, line: u32) -> i64 {
        i64::from(line) - 1 + self.first_line
    }

    pub(super) fn line_from_client(self, line: i64) -> u32 {
        u32::try_from(line.saturating_add(1 - self.first_line)).unwrap_or(0)
    }
}
