//! Where new code goes and how old code leaves, so that the file looks as if it had been written that way.
//!
//! New code is given as [`Layout::fit`] takes it.

use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;

use super::spot::{MEMBERS, Spot, scope_within};
use crate::code::{between, innermost, path_at, range};
use crate::imports::Importer;
use crate::layout::{Layout, rest_of_line};
use crate::{Edits, Environment, File, TextEdit};

#[derive(Clone, Copy)]
pub(crate) enum Position {
    First,
    AfterFields,
    /// After the last field or constructor.
    AfterConstructors,
    /// After the member that holds this offset.
    After(u32),
    Last,
}

impl<'a> Spot<'a> {
    /// Adds members to a class of the workspace, in whichever file it is.
    pub(crate) fn add_members(
        &self,
        class: ClassId,
        position: Position,
        write: impl FnOnce(&mut Importer<'_>) -> Option<String>,
    ) -> Option<Edits> {
        let name =
            self.cx.locate(Symbol::Class(class)).filter(|_| !self.cx.class(class).flags.contains(Flags::GENERATED))?;
        let file = Some(File { id: name.file, ..self.file }).filter(|it| !Environment::is_library_source(it.path()))?;
        let other = (file.id != self.file.id).then(|| (file.parse(), self.cx.program.file(file.id).unit()));
        let (root, unit) = other.as_ref().map_or((self.path[0], self.inspection.unit), |it| (it.0.flat(), &it.1));
        let path = path_at(root, name.span.end);
        let declaration = innermost(&path, &[ClassDecl, NewExpr, EnumConstant]);
        let holder = match declaration {
            Some(declaration) => declaration.child(ClassBody)?,
            None => root,
        };
        let mut importer = Importer::for_unit(self.cx, unit, scope_within(self.cx, class)?);
        let (code, mut edits) = (write(&mut importer)?, Edits::default());
        let is_enum = declaration.is_some_and(|it| it.has(EnumKw));
        edits.add(file, importer.edits());
        edits.add(file, member(file.text(), holder, is_enum, position, &code));
        Some(edits)
    }

    /// Replaces a statement, or the expression that is a lambda's body, with several statements.
    pub(crate) fn replace_statement(&self, old: Element<'_>, code: &str) -> TextEdit {
        if self.is_in_list(old) {
            return TextEdit::replace(range(old), self.layout.fit(code, self.layout.margin_at(old.start())));
        }
        let start = self.text()[..old.start() as usize].trim_end().len() as u32;
        let previous = self.parent(old).and_then(|it| it.children().take_while(|it| it.end() <= old.start()).last());
        // A brace must not end up within a comment.
        let (start, gap) = if previous.is_some_and(|it| it.end() == start) { (start, " ") } else { (old.start(), "") };
        let block = self.layout.fit(&format!("{gap}{}", braced(code)), self.layout.margin_at(start));
        TextEdit::replace(between(start, old.end()), block)
    }

    /// Whether other statements can stand beside this one.
    pub(crate) fn is_in_list(&self, statement: Element<'_>) -> bool {
        self.parent(statement).is_some_and(|it| it.kind() == Block || it.kind() == SwitchCase && it.has(Colon))
    }

    /// A stretch of the file, in the form that new code has.
    pub(crate) fn lifted(&self, range: TextRange) -> String {
        self.lift(&self.text()[range], range.start().into())
    }

    /// The same for a text that is laid out as if it began at an offset.
    pub(crate) fn lift(&self, text: &str, offset: u32) -> String {
        let (margin, unit) = (self.layout.margin_at(offset), self.layout.indent);
        let text = text.replace("\r\n", "\n");
        let lines = text.split(['\r', '\n']).map(|line| {
            let line = line.strip_prefix(margin).unwrap_or(line);
            let content = line.trim_start_matches(unit);
            "\t".repeat((line.len() - content.len()) / unit.len()) + content
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    /// Removes a range, and its lines if nothing else is on them. No two blank lines are left to meet.
    pub(crate) fn remove(&self, range: TextRange) -> TextEdit {
        let (text, line_start) = (self.text(), self.layout.line_start(range.start().into()) as usize);
        let (before, after) = (&text[line_start..range.start().into()], &text[range.end().into()..]);
        let up_to = |rest: &str| (text.len() - rest.len()) as u32;
        let rest = match (before.trim().is_empty(), after_line_end(after)) {
            (true, Some(rest)) => rest,
            (false, Some(_)) => {
                let start = line_start + before.trim_end().len();
                return TextEdit::replace(between(start as u32, range.end().into()), "");
            }
            (_, None) => {
                return TextEdit::replace(
                    between(range.start().into(), up_to(after.trim_start_matches([' ', '\t']))),
                    "",
                );
            }
        };
        let above = text[..line_start].trim_end();
        let is_after_blank = text[above.len()..line_start].matches(self.layout.newline).count() > 1;
        let (start, rest) = match after_line_end(rest) {
            Some(rest) if is_after_blank || above.is_empty() || above.ends_with('{') => (line_start as u32, rest),
            None if is_after_blank && rest.trim_start().starts_with('}') => {
                (self.layout.line_start((line_start - self.layout.newline.len()) as u32), rest)
            }
            _ => (line_start as u32, rest),
        };
        TextEdit::replace(between(start, up_to(rest)), "")
    }

    /// Removes a variable from a declaration of several, or else all of `whole`.
    pub(crate) fn remove_declarator(&self, declarator: Element<'_>, whole: TextRange) -> Option<TextEdit> {
        let others = || self.parent(declarator).into_iter().flat_map(|it| it.children_of(Declarator));
        let (previous, next) =
            (others().rfind(|it| it.end() < declarator.start()), others().find(|it| it.start() > declarator.end()));
        Some(match (previous, next) {
            (_, Some(next)) => TextEdit::replace(between(declarator.start(), next.start()), ""),
            (Some(previous), _) => TextEdit::replace(between(previous.end(), declarator.end()), ""),
            _ => self.remove(others().next().map(|_| whole)?),
        })
    }

    /// Puts an annotation before a declaration: on a line of its own, if the declaration begins one.
    pub(crate) fn annotate(&self, declaration: Element<'_>, annotation: &str) -> TextEdit {
        let (start, gap) = (declaration.start(), self.layout.gap_at(declaration.start()));
        TextEdit::insert(start, format!("{annotation}{gap}"))
    }
}

pub(crate) fn braced(code: &str) -> String {
    if code.is_empty() { "{\n}".to_owned() } else { format!("{{\n\t{}\n}}", code.replace('\n', "\n\t")) }
}

/// Adds code to a class body, or to the root of a compact source file.
pub(crate) fn member(text: &str, holder: Element<'_>, is_enum: bool, position: Position, code: &str) -> Vec<TextEdit> {
    let is_member = |it: &Element<'_>| MEMBERS.contains(&it.kind()) || it.kind() == ClassDecl;
    let is_opening = |it: &Element<'_>| matches!(it.kind(), LBrace | ImportDecl | EnumConstant | Comma);
    let end_of_constants = holder.child(Semicolon).filter(|_| is_enum).map(Element::start);
    let follows = |it: &Element<'_>| match position {
        _ if is_opening(it) || Some(it.start()) == end_of_constants => true,
        Position::First => false,
        Position::AfterFields => it.kind() == FieldDecl,
        Position::AfterConstructors => matches!(it.kind(), FieldDecl | ConstructorDecl),
        Position::After(offset) => is_member(it) && it.start() <= offset,
        Position::Last => is_member(it),
    };
    let layout = Layout::of(text);
    let Some(previous) = holder.children().rfind(follows) else {
        let start =
            holder.children().find(is_member).map_or(0, |it| it.doc_comment().map_or(it.start(), |it| it.start));
        return vec![TextEdit::insert(start, layout.fit(&format!("{code}\n\n"), ""))];
    };
    let is_field_among_fields = previous.kind() == FieldDecl && code.ends_with(';') && !code.contains('\n');
    let gap = if previous.kind() == LBrace && !is_enum || is_field_among_fields { "" } else { "\n" };
    let is_followed = holder.children().any(|it| is_member(&it) && it.start() >= previous.end());
    let after = &text[previous.end() as usize..];
    let is_crowded =
        is_followed && previous.kind() == LBrace && after_line_end(after).and_then(after_line_end).is_none();
    let code = format!("{gap}{code}{}", if is_crowded { "\n" } else { "" });
    let semicolon = (is_enum && end_of_constants.is_none()).then(|| TextEdit::insert(previous.end(), ";"));
    semicolon.into_iter().chain([lines_after(text, holder, previous.end(), &code)]).collect()
}

/// Adds lines within braces, after the element that ends at `offset` and any comment beside it.
pub(crate) fn lines_after(text: &str, braces: Element<'_>, offset: u32, code: &str) -> TextEdit {
    let layout = Layout::of(text);
    let begins_line =
        |it: &Element<'_>| text[layout.line_start(it.start()) as usize..it.start() as usize].trim().is_empty();
    let outer = layout.margin_at(braces.child(RBrace).filter(begins_line).unwrap_or(braces).start());
    let first = braces.children().find(|it| !it.is_token() && begins_line(it));
    let margin =
        first.map_or_else(|| format!("{outer}{}", layout.indent), |it| layout.margin_at(it.start()).to_owned());
    let line = rest_of_line(text, offset);
    let (code, rest) = (layout.fit(&format!("\n{code}"), &margin), line.trim_start());
    let (rest_start, line_end) = (offset + (line.len() - rest.len()) as u32, offset + line.len() as u32);
    match rest {
        _ if rest.is_empty() || rest.starts_with("//") => TextEdit::insert(line_end, code),
        _ => {
            let margin = if rest.starts_with('}') { outer } else { &margin };
            TextEdit::replace(between(offset, rest_start), format!("{code}{}{margin}", layout.newline))
        }
    }
}

/// What follows the first line of a text, if that line is blank.
fn after_line_end(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches([' ', '\t']);
    rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\r', '\n']))
}
