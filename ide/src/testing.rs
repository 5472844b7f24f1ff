//! Finding tests, by the rules of their frameworks. Only declarations are looked at, so nothing need compile.

use bromo_analysis::Context;
use bromo_analysis::constant::Constant;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{Annotation, ElementValue, Method, Nesting, Symbol};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::TextRange;
use rayon::prelude::*;

use crate::code::range_of;
use crate::{File, View};

/// The JUnit Platform's engines all put this on the annotations that mark their tests.
const TESTABLE: &str = "org/junit/platform/commons/annotation/Testable";
const NESTED: &str = "org/junit/jupiter/api/Nested";
const DISPLAY_NAME: &str = "org/junit/jupiter/api/DisplayName";
const JUNIT_4: [&str; 2] = ["org/junit/Test", "org/junit/experimental/theories/Theory"];
const RUN_WITH: &str = "org/junit/runner/RunWith";
const TEST_CASE: &str = "junit/framework/TestCase";
const JUNIT_3_TEST: &str = "junit/framework/Test";
const TESTNG_PACKAGE: &str = "org/testng/annotations";
const TESTNG: &str = "org/testng/annotations/Test";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Framework {
    /// Jupiter, or another engine of the JUnit Platform.
    Platform,
    /// It also runs the tests of JUnit 3.
    JUnit4,
    TestNg,
}

/// A class that has tests, or that holds a class which does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestClass {
    /// The binary name, as in `app.CartTest$WhenEmpty`.
    pub name: String,
    /// From `@DisplayName`.
    pub display_name: Option<String>,
    /// Of the name in its declaration.
    pub range: TextRange,
    /// Those that are to be given the class. Some find tests in it that are no methods, as in a suite.
    pub frameworks: Vec<Framework>,
    pub methods: Vec<TestMethod>,
    /// Whether a framework that is given the enclosing class runs this one too.
    pub runs_with_outer: bool,
}

/// It stands for all overloads of the name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestMethod {
    pub name: String,
    /// From `@DisplayName`.
    pub display_name: Option<String>,
    /// Absent if it is inherited.
    pub range: Option<TextRange>,
    pub framework: Framework,
}

impl View {
    /// Each file that has any, in order of path. It runs on the current rayon pool.
    pub fn tests(&self) -> Vec<(File<'_>, Vec<TestClass>)> {
        let files: Vec<_> = self.files().collect();
        let mut found: Vec<_> =
            files.into_par_iter().map(|file| (file, file.tests())).filter(|(_, tests)| !tests.is_empty()).collect();
        found.sort_by_key(|(file, _)| file.path());
        found
    }
}

impl File<'_> {
    /// In source order, so a class comes before its members.
    pub fn tests(self) -> Vec<TestClass> {
        let cx = Context::new(&self.snapshot.program);
        let mut tests: Vec<_> = cx.program.classes_of(self.id).iter().filter_map(|&it| test_class(&cx, it)).collect();
        tests.sort_by_key(|class| class.range.start());
        tests
    }
}

fn test_class(cx: &Context<'_>, class: ClassId) -> Option<TestClass> {
    if !can_be_made(cx, class) {
        return None;
    }
    let methods = test_methods(cx, class);
    let holds_tests = cx.class(class).member_classes.iter().any(|&(_, member)| test_class(cx, member).is_some());
    let mut frameworks: Vec<_> = methods.iter().map(|it| it.framework).chain(framework_of_whole(cx, class)).collect();
    // `Enclosed` only leads to the member classes, which are listed in their own right.
    frameworks.retain(|&it| !(it == Framework::JUnit4 && holds_tests && methods.is_empty()));
    frameworks.sort_unstable();
    frameworks.dedup();
    if frameworks.is_empty() && !holds_tests {
        return None;
    }
    let range = range_of(cx.locate(Symbol::Class(class))?.span);
    let runs_with_outer = match cx.class(class).nesting {
        Nesting::Member(outer) => {
            cx.class(class).enclosing_instance().is_some() || inherits_annotation(cx, outer, RUN_WITH)
        }
        _ => false,
    };
    let name = class.binary_name()?.replace('/', ".");
    Some(TestClass {
        name,
        display_name: display_name(cx, Symbol::Class(class)),
        range,
        frameworks,
        methods,
        runs_with_outer,
    })
}

/// Whether a framework would make an instance. Of inner classes, it does so only for those that are `@Nested`.
fn can_be_made(cx: &Context<'_>, class: ClassId) -> bool {
    let symbol = cx.class(class);
    let has_outer = |outer| is_marked(cx, Symbol::Class(class), NESTED) && can_be_made(cx, outer);
    !symbol.is_interface()
        && !symbol.flags.intersects(Flags::ABSTRACT | Flags::PRIVATE)
        && !matches!(symbol.nesting, Nesting::Local { .. })
        && symbol.enclosing_instance().is_none_or(has_outer)
}

/// Its own come first.
fn test_methods(cx: &Context<'_>, class: ClassId) -> Vec<TestMethod> {
    let mut found: Vec<TestMethod> = Vec::new();
    for owner in ancestors(cx, class).filter(|&it| !cx.class(it).package.starts_with("java/")) {
        for method in &cx.members(owner).methods {
            if let Some(framework) = framework_of(cx, method)
                && found.iter().all(|known| method.name != &*known.name)
            {
                let own = (owner == class).then(|| cx.locate(Symbol::Method(method.id))).flatten();
                found.push(TestMethod {
                    name: method.name.to_string(),
                    display_name: display_name(cx, Symbol::Method(method.id)),
                    range: own.map(|it| range_of(it.span)),
                    framework,
                });
            }
        }
    }
    found
}

fn framework_of(cx: &Context<'_>, method: &Method) -> Option<Framework> {
    if method.is_constructor() || method.flags.intersects(Flags::PRIVATE | Flags::GENERATED) {
        return None;
    }
    let (symbol, owner) = (Symbol::Method(method.id), method.id.class);
    let annotations = cx.annotations(symbol);
    let has = |name| annotations.iter().any(|it| it.class.is(name));
    let is_plain = method.flags.contains(Flags::PUBLIC) && method.ty.result == Ty::VOID;
    // On a class, TestNG's annotation marks each public method that has no other role.
    let has_role = || annotations.iter().any(|it| cx.class(it.class).package == TESTNG_PACKAGE);
    let is_junit_3 = || {
        method.name.starts_with("test")
            && method.ty.params.is_empty()
            && ancestors(cx, owner).any(|it| it.is(TEST_CASE))
    };
    if !method.is_static() && is_marked(cx, symbol, TESTABLE) {
        Some(Framework::Platform)
    } else if JUNIT_4.into_iter().any(has) || is_plain && is_junit_3() {
        Some(Framework::JUnit4)
    } else {
        (has(TESTNG) || is_plain && !has_role() && inherits_annotation(cx, owner, TESTNG)).then_some(Framework::TestNg)
    }
}

/// The framework that finds the tests of a class in a way of its own.
fn framework_of_whole(cx: &Context<'_>, class: ClassId) -> Option<Framework> {
    let has_nested = || {
        let mut members = ancestors(cx, class).flat_map(|it| &cx.class(it).member_classes);
        members.any(|&(_, member)| is_marked(cx, Symbol::Class(member), NESTED))
    };
    let is_suite = |method: &Method| {
        method.name == "suite"
            && method.is_static()
            && method.ty.params.is_empty()
            && method.ty.result.class_id().is_some_and(|result| ancestors(cx, result).any(|it| it.is(JUNIT_3_TEST)))
    };
    if is_marked(cx, Symbol::Class(class), TESTABLE) || has_nested() {
        Some(Framework::Platform)
    } else {
        let has_suite = cx.members(class).methods.iter().any(is_suite);
        (has_suite || inherits_annotation(cx, class, RUN_WITH)).then_some(Framework::JUnit4)
    }
}

/// Jupiter trims the name, and ignores a blank one.
fn display_name(cx: &Context<'_>, symbol: Symbol) -> Option<String> {
    let annotation = cx.annotation(symbol, DISPLAY_NAME)?;
    let ElementValue::Constant(Constant::String(units)) = annotation.element("value")? else {
        return None;
    };
    Some(String::from_utf16_lossy(units).trim().to_owned()).filter(|name| !name.is_empty())
}

/// Whether the symbol has the annotation, or one that has it, at any remove.
fn is_marked(cx: &Context<'_>, symbol: Symbol, wanted: &str) -> bool {
    let classes = |symbol| cx.annotations(symbol).iter().map(|it: &Annotation| it.class).collect::<Vec<_>>();
    let (mut seen, mut next) = (classes(symbol), 0);
    while let Some(&class) = seen.get(next) {
        if class.is(wanted) {
            return true;
        }
        let further: Vec<_> = classes(Symbol::Class(class)).into_iter().filter(|it| !seen.contains(it)).collect();
        seen.extend(further);
        next += 1;
    }
    false
}

fn inherits_annotation(cx: &Context<'_>, class: ClassId, wanted: &str) -> bool {
    ancestors(cx, class).any(|it| cx.annotation(Symbol::Class(it), wanted).is_some())
}

fn ancestors(cx: &Context<'_>, class: ClassId) -> impl Iterator<Item = ClassId> + use<> {
    cx.ancestors(class).into_owned().into_iter().filter_map(|ty| ty.class_id())
}
