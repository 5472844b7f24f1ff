//! After any edits, an open file has the tree and the diagnostics that its text would be given afresh.

use std::sync::Arc;

use bromo_analysis::{Cancellation, FileId, Program, SourceFile};
use bromo_syntax::Parse;
use bromo_syntax::flat::Element;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;

use crate::fixture::Fixture;
use crate::{Result, program};

const EDITS: usize = 40;

/// Each goes after a `{` or a `;`, where most of them leave the syntax sound.
const STATEMENTS: &[&str] = &[
    " ",
    "\n// é\n",
    "int i = \"\";",
    "return;",
    "toString();",
    "String.valueOf(this);",
    "new Thread().stop();",
    "@SuppressWarnings(\"all\") java.util.List raw = null;",
    "@SuppressWarnings(\"rawtypes\") class Local { /** a */ /** b */ java.util.List raw; }",
    "if (this instanceof Object o) {}",
    "record R(int a, int a) {}",
    "} void another() {",
];

/// Each goes anywhere.
const FRAGMENTS: &[&str] =
    &["", "x", "a.", "(", ")", "{", "}", "{}", ";", "\"", "/*", "\n", "<", "->", "new ", "\\u0061", "if (", "@"];

#[derive(Clone, Debug)]
enum Edit {
    Statement(Index, &'static str),
    Fragment(Index, usize, &'static str),
    /// Another letter where the last edit was.
    Typing(&'static str),
    Undo,
}

#[test]
fn an_edited_file_is_checked_as_a_fresh_one() -> Result {
    let fixtures = Fixture::selected()?;
    let edit = prop_oneof![
        4 => (any::<Index>(), select(STATEMENTS)).prop_map(|(place, text)| Edit::Statement(place, text)),
        2 => (any::<Index>(), 0..3usize, select(FRAGMENTS)).prop_map(|(place, cut, text)| Edit::Fragment(place, cut, text)),
        1 => select(FRAGMENTS).prop_map(Edit::Typing),
        1 => Just(Edit::Undo),
    ];
    let (edits, mut runner) = (prop::collection::vec((any::<Index>(), edit), EDITS), TestRunner::deterministic());
    let sessions: Vec<_> =
        fixtures.iter().filter_map(|it| Some((it, edits.new_tree(&mut runner).ok()?.current()))).collect();
    let run = |(fixture, edits): &(&Fixture, Vec<_>)| Ok(apply(program(fixture)?, edits));
    let within_bodies = sessions.par_iter().map(run).sum::<Result<usize>>()?;
    assert!(within_bodies > fixtures.len() * EDITS / 10, "only {within_bodies} edits were within a body");
    Ok(())
}

/// Returns how many of the edits had only one body parsed.
fn apply(mut program: Program, edits: &[(Index, Edit)]) -> usize {
    program.file_ids().for_each(|id| program.file(id).set_open(true));
    let mut sound: Vec<Arc<str>> = program.file_ids().map(|id| Arc::clone(program.file(id).text())).collect();
    let (mut cursor, mut within_bodies) = (0, 0);
    for (file, edit) in edits {
        let id = FileId::new(0, file.index(sound.len()));
        let (earlier, sound) = (program.file(id), &mut sound[id.position()]);
        let mut text = if matches!(edit, Edit::Typing(_)) { earlier.text() } else { &*sound }.to_string();
        let (start, cut, inserted) = match *edit {
            Edit::Statement(place, statement) => {
                let places: Vec<_> = text.match_indices(['{', ';']).map(|(offset, _)| offset + 1).chain([0]).collect();
                (*place.get(&places), 0, statement)
            }
            Edit::Fragment(place, cut, fragment) => (place.index(text.len() + 1), cut, fragment),
            Edit::Typing(fragment) => (cursor, 0, fragment),
            Edit::Undo => (0, 0, ""),
        };
        text.replace_range(text.floor_char_boundary(start)..text.floor_char_boundary(start + cut), inserted);
        cursor = start + inserted.len();
        within_bodies += usize::from(earlier.parse().with_edited_body(&text.as_str().into()).is_some());
        program = program.with_file(id, Arc::new(earlier.edited(text.into())));
        if !program.file(id).has_syntax_errors() {
            *sound = Arc::clone(program.file(id).text());
        }
        assert_is_as_fresh(&program, id);
    }
    within_bodies
}

fn assert_is_as_fresh(program: &Program, edited: FileId) {
    let afresh = |file: &SourceFile| SourceFile::new(file.path().to_owned(), Arc::clone(file.text()), program.level());
    let files = program.file_ids().map(|id| Arc::new(afresh(program.file(id))));
    let (fresh, text) = (Program::new(Arc::clone(program.library()), files.collect()), program.file(edited).text());
    assert!(
        shape(&program.file(edited).parse()) == shape(&fresh.file(edited).parse()),
        "the trees differ for:\n{text}"
    );
    assert!(program.file(edited).outline() == fresh.file(edited).outline(), "the outlines differ for:\n{text}");
    for id in program.file_ids() {
        let [found, expected] = [program, &fresh].map(|it| {
            it.check_file_and_usage(id, None, &Cancellation::default()).map(|it| (it.diagnostics, it.unused))
        });
        assert_eq!(found, expected, "in:\n{text}");
    }
}

fn shape(parse: &Parse) -> impl PartialEq + use<> {
    let (mut elements, mut pending): (_, Vec<Element<'_>>) = (Vec::new(), vec![parse.flat()]);
    while let Some(element) = pending.pop() {
        elements.push((element.kind(), element.start(), element.end(), element.children().count()));
        pending.extend(element.children());
    }
    let doc_comments: Vec<_> = parse.doc_comments().map(|it| (it.start, it.text.len())).collect();
    (elements, doc_comments, parse.syntax().green().to_owned())
}
