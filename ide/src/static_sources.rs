//! The classes whose static members are offered before anything is imported from them.

use bromo_analysis::Context;
use bromo_analysis::name::Name;
use bromo_analysis::types::ClassId;

/// Library classes are not searched for members. These are the ones that are made to be imported from.
const USUAL: &[&str] = &[
    "java/lang/Math",
    "java/nio/charset/StandardCharsets",
    "java/util/Arrays",
    "java/util/Collections",
    "java/util/Comparator",
    "java/util/Objects",
    "java/util/concurrent/TimeUnit",
    "java/util/stream/Collectors",
    "org/assertj/core/api/Assertions",
    "org/hamcrest/MatcherAssert",
    "org/hamcrest/Matchers",
    "org/junit/jupiter/api/Assertions",
    "org/junit/jupiter/api/Assumptions",
    "org/junit/Assert",
    "org/mockito/Mockito",
    "org/testng/Assert",
];

/// Those with these qualified names, which the project imports from, and then the usual ones. Each exists.
pub(crate) fn classes<'a>(cx: &'a Context<'_>, of_project: &'a [String]) -> impl Iterator<Item = ClassId> + 'a {
    let usual = USUAL.iter().map(|name| ClassId::named(name)).filter(|&class| !cx.class(class).is_missing());
    of_project.iter().filter_map(|name| class_named(cx, name)).chain(usual)
}

/// By custom, the first capitalized part of the name is the top-level class.
fn class_named(cx: &Context<'_>, qualified: &str) -> Option<ClassId> {
    let parts: Vec<&str> = qualified.split('.').collect();
    let (package, classes) = parts.split_at(parts.iter().position(|part| part.starts_with(char::is_uppercase))?);
    let top_level = cx.program.top_level_class(Name::new(&package.join("/")), Name::new(classes[0]))?.id;
    let member = |outer: ClassId, name: &&str| Some(cx.class(outer).member_classes.iter().find(|it| it.0 == *name)?.1);
    classes[1..].iter().try_fold(top_level, member)
}
