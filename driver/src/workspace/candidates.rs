//! Narrowing a search for a name to the files that can refer to what it names.

use std::path::Path;

use bromo_analysis::reads::{Reads, Word};
use bromo_analysis::types::ClassId;
use bromo_analysis::{FileId, FileInput};
use rayon::prelude::*;

use super::View;
use super::member::Member;
use crate::{Environment, Snapshot};

/// What is searched for.
pub struct Candidates<'a> {
    pub name: &'a str,
    /// The classes that have the name, or that declare members of that name. With none, any use of the name counts.
    pub classes: &'a [ClassId],
}

impl View {
    /// Each of the user's files that may refer to the name, once. It runs on the current rayon pool.
    pub fn candidates(&self, wanted: &Candidates<'_>) -> Vec<(&Snapshot, FileId)> {
        let name = Word::new(wanted.name);
        let classes: Vec<Word> = wanted.classes.iter().copied().map(Word::of_class).collect();
        self.files_that_see(wanted.classes, |reads| match self.are_reads_current && !classes.is_empty() {
            true => reads.may_refer_to(name, &classes),
            false => reads.spells(name),
        })
    }

    /// Each of the user's files that may declare a subtype of one of the classes, once. It runs on the current rayon pool.
    pub fn candidate_subtypes(&self, classes: &[ClassId]) -> Vec<(&Snapshot, FileId)> {
        let words: Vec<Word> = classes.iter().copied().map(Word::of_class).collect();
        self.files_that_see(classes, |reads| !self.are_reads_current || reads.may_inherit_from(&words))
    }

    /// Each of the user's files that can see the classes and may spell one of the words, once. It runs on the current rayon pool.
    pub fn candidates_spelling(&self, words: &[&str], classes: &[ClassId]) -> Vec<(&Snapshot, FileId)> {
        let words: Vec<Word> = words.iter().map(|it| Word::new(it)).collect();
        self.files_that_see(classes, |reads| words.iter().any(|&it| reads.spells(it)))
    }

    /// A file whose reads are not known is always among them.
    fn files_that_see(&self, classes: &[ClassId], admits: impl Fn(&Reads) -> bool + Sync) -> Vec<(&Snapshot, FileId)> {
        let may_refer = |member: &Member, file: FileId| member.project.slot(file).reads().is_none_or(|it| admits(&it));
        let mut found = Vec::new();
        for member in self.members.iter().filter(|it| !Environment::is_library_source(it.anchor.path())) {
            member.project.read(0..member.project.len());
            let sets = sets_that_see(member, classes);
            let files = sets.par_iter().flat_map_iter(|&set| {
                let files = (0..member.project.files(set).written).map(move |position| FileId::new(set, position));
                files.filter(|&file| may_refer(member, file) && self.is_owner(member, member.project.slot(file).path()))
            });
            found.par_extend(files.map(|file| (member.snapshot(file.set()), file)));
        }
        found
    }

    fn is_owner(&self, member: &Member, file: &Path) -> bool {
        self.members.len() == 1 || self.owner_of(file).is_some_and(|owner| std::ptr::eq(owner, member))
    }
}

/// The source sets that declare one of the classes or depend on one that does. Any can see a library's class.
fn sets_that_see(member: &Member, classes: &[ClassId]) -> Vec<usize> {
    let sets = &member.project.sets;
    let declaring = |&class: &ClassId| Some(sets.sets_declaring(class)).filter(|it| !it.is_empty());
    let declaring: Option<Vec<Vec<usize>>> = classes.iter().map(declaring).collect();
    let Some(declaring) = declaring.filter(|it| !it.is_empty()) else { return (0..sets.len()).collect() };
    let mut declares = vec![false; sets.len()];
    declaring.into_iter().flatten().for_each(|set| declares[set] = true);
    // A class can be reached through the declarations of another, without being on the class path.
    for set in 0..sets.len() {
        declares[set] |= sets.dependencies(set).iter().any(|&dependency| declares[dependency]);
    }
    (0..sets.len()).filter(|&set| declares[set]).collect()
}
