//! The singular of a name, as Lombok is seen to find it: it makes `cooky` of `cookies`.

/// The longest that fits counts, and of two the later. One with a capital must be a whole word, and `!` says that there is no singular.
const ENDINGS: &[(&str, &str)] = &[
    ("alias", "!"),
    ("aliases", "alias"),
    ("analyses", "analysis"),
    ("axes", "axe"),
    ("Axes", "!"),
    ("buses", "bus"),
    ("ches", "ch"),
    ("children", "child"),
    ("Crises", "crisis"),
    ("gnoses", "gnosis"),
    ("hives", "hive"),
    ("ies", "y"),
    ("indexes", "index"),
    ("indices", "index"),
    ("is", "!"),
    ("ixes", "ix"),
    ("Leaves", "leaf"),
    ("Lice", "louse"),
    ("lves", "lf"),
    ("matrices", "matrix"),
    ("Men", "man"),
    ("Mice", "mouse"),
    ("moves", "move"),
    ("movies", "movie"),
    ("News", "!"),
    ("octopodes", "octopus"),
    ("oes", "o"),
    ("oxes", "ox"),
    ("quizzes", "quiz"),
    ("rves", "rf"),
    ("s", ""),
    ("saves", "save"),
    ("series", "!"),
    ("shes", "sh"),
    ("Shes", "she"),
    ("shoes", "shoe"),
    ("species", "!"),
    ("ss", "!"),
    ("sses", "ss"),
    ("statuses", "status"),
    ("synopses", "synopsis"),
    ("testes", "testis"),
    ("theses", "thesis"),
    ("tives", "tive"),
    ("us", "!"),
    ("vertices", "vertex"),
    ("ves", "!"),
    ("women", "woman"),
    ("xes", "x"),
    ("zombies", "zombie"),
];

pub(super) fn singular_of(plural: &str) -> Option<String> {
    let fits = |ending: &str| {
        let Some((stem, rest)) = plural.len().checked_sub(ending.len()).and_then(|it| plural.split_at_checked(it))
        else {
            return false;
        };
        rest.eq_ignore_ascii_case(ending)
            && match ending.starts_with(char::is_uppercase) {
                true => stem.is_empty() || rest.starts_with(char::is_uppercase),
                false => !stem.is_empty() || ending.len() > 3,
            }
    };
    let (ending, singular) = ENDINGS.iter().filter(|(it, _)| fits(it)).max_by_key(|(it, _)| it.len())?;
    // What the two have in common keeps its case.
    let common = ending.bytes().zip(singular.bytes()).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    (*singular != "!").then(|| format!("{}{}", &plural[..plural.len() - ending.len() + common], &singular[common..]))
}
