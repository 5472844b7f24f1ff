//! Making the fixes that need no choice, one after the other.

use std::sync::Arc;

use bromo_syntax::SyntaxKind::{ImportDecl, PackageDecl};
use bromo_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use crate::edit::offset_after;
use crate::{Action, ActionKind, Cancellation, Cancelled, Diagnostic, File, FileEdit, Severity, TextEdit};

/// No file needs as many. It stops fixes that would undo each other.
const MOST_FIXES: usize = 1000;

#[derive(Clone, Copy, Debug)]
pub struct FixScope {
    /// Only the problems that begin here.
    pub range: Option<TextRange>,
    /// Only adding and removing imports.
    pub is_for_imports: bool,
}

#[derive(Debug)]
pub struct Fixed {
    /// It replaces the whole text.
    pub edit: FileEdit,
    /// What was done, in order.
    pub titles: Vec<String>,
}

impl File<'_> {
    /// Makes each fix that an editor would mark as preferred, if it changes this file alone. Absent if there is none.
    pub fn fix_unattended(self, mut scope: FixScope, cancellation: &Cancellation) -> Result<Option<Fixed>, Cancelled> {
        let (mut view, mut titles) = (self.view.clone(), Vec::new());
        let mut unfixable = FxHashSet::default();
        while titles.len() < MOST_FIXES
            && let Some(file) = view.file(self.path())
            && let Some((title, fix)) = file.next_fix(scope, &mut unfixable, cancellation)?
        {
            let moved = |offset: TextSize| offset_after(fix.edits.in_file(self.path()), offset.into()).into();
            scope.range =
                scope.range.map(|it| TextRange::new(moved(it.start()), moved(it.end()).max(moved(it.start()))));
            titles.push(title);
            view = view.after(&fix.edits);
        }
        let Some(fixed) = view.file(self.path()).filter(|_| !titles.is_empty()) else { return Ok(None) };
        let whole = TextEdit::replace(TextRange::up_to(TextSize::of(&**self.text())), &**fixed.text());
        Ok(Some(Fixed {
            edit: FileEdit { file: self.path().to_owned(), text: Arc::clone(self.text()), edits: vec![whole] },
            titles,
        }))
    }

    /// Errors come first, since a fix for one may use an import that nothing uses yet. `unfixable` has the message and the
    /// text of each problem that has been tried in vain.
    fn next_fix(
        self,
        scope: FixScope,
        unfixable: &mut FxHashSet<(String, String)>,
        cancellation: &Cancellation,
    ) -> Result<Option<(String, Action)>, Cancelled> {
        let all = self.view.diagnostics(self.path(), cancellation)?;
        let is_due = |it: &&Diagnostic| scope.range.is_none_or(|range| range.contains(it.caret));
        let unused = all.iter().filter(|it| it.severity == Severity::Unused && self.is_among_imports(it.range));
        for problem in all.iter().filter(|it| it.is_error()).chain(unused).filter(is_due) {
            let key = (problem.message.clone(), self.text()[problem.range].to_owned());
            if unfixable.contains(&key) {
                continue;
            }
            let warnings = if problem.is_error() { &[] } else { std::slice::from_ref(problem) };
            let actions = self.actions(problem.range, &[ActionKind::QuickFix], warnings, cancellation)?;
            match actions.into_iter().find(|it| self.is_safe(it, scope)) {
                Some(fix) if problem.is_error() => return Ok(Some((fix.title.clone(), fix))),
                Some(fix) => {
                    let name = key.1.trim_end_matches(';').split_whitespace().last().unwrap_or_default();
                    return Ok(Some((format!("{} of `{name}`", fix.title), fix)));
                }
                None => _ = unfixable.insert(key),
            }
        }
        Ok(None)
    }

    fn is_safe(self, fix: &Action, scope: FixScope) -> bool {
        let [only] = &fix.edits.edited[..] else { return false };
        let is_here = only.file == self.path() && fix.edits.created.is_empty() && fix.edits.moved.is_empty();
        let is_in_scope = !scope.is_for_imports || only.edits.iter().all(|it| self.is_among_imports(it.range));
        fix.is_preferred && fix.mends.is_some() && is_here && is_in_scope
    }

    fn is_among_imports(self, range: TextRange) -> bool {
        let parse = self.parse();
        let code = parse.flat().children().find(|it| !it.is_token() && !matches!(it.kind(), PackageDecl | ImportDecl));
        code.is_none_or(|code| u32::from(range.end()) <= code.start())
    }
}
