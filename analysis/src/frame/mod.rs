//! Checking an expression in the frame of a running program, for a debugger. It never knows how the program is reached.
//!
//! The scope is made from class files and from the frame's variables, so it is that of the code which runs, and needs
//! no source. The debugger runs the typed tree itself, but for the parts that [`Checked::detach`] sets aside to be
//! compiled.

mod completion;
mod declared;
mod detach;
mod forwarding;
mod local_classes;
mod pipeline;
mod scope;
mod snippets;

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use bromo_project::DiagnosticKind as Kind;
use bromo_project::{Level, Libraries, Options};
use bromo_syntax::Parse;
pub use completion::NameKind;
pub use declared::{Declared, declared_variables};
pub use detach::{Cell, Detached, Part};
pub use forwarding::Forwarded;
pub use local_classes::{LocalClass, local_classes_at};
pub use pipeline::{Pipeline, call_chains_at};
use rustc_hash::FxHashMap;
pub use scope::CAPTURED;
pub use snippets::{Snippet, snippets};

use crate::body::{Body, ExprId, ExprKind, Local, LocalId, Node};
use crate::diagnostics::{Report, Severity};
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Lookup, Scope};
use crate::symbols::FieldId;
use crate::tree::Span;
use crate::types::ClassId;
use crate::{Context, Library, Program, Reporter, SourceFile};

/// The rules that a debugger may break: it shadows the frame's variables, looks at what is not yet initialized, and
/// lets a checked exception through. Whether a final field can be written is for the JVM to say.
const WAIVED: [Kind; 4] =
    [Kind::RedeclaredInInitializer, Kind::EnumStaticUsedEarly, Kind::FinalAssigned, Kind::UnreportedException];

/// The errors that the class of an operand's value may mend. A wrong argument is not one: it would get past generics.
const LACKS_MEMBER: [Kind; 2] = [Kind::UnknownName, Kind::NotAnArray];

/// A method that is being run, and what can be named in it.
pub struct RunningFrame<'a> {
    pub class: ClassId,
    pub method: &'a str,
    pub descriptor: &'a str,
    pub is_static: bool,
    /// Each with its generic signature, or else its descriptor. A later one hides an earlier one.
    pub variables: &'a [(Name, String)],
    /// What the source says of variables for which the class file has only an erased type.
    pub declared: &'a [Declared],
    /// Those that are in scope, if there is source.
    pub local_classes: Option<&'a [LocalClass]>,
    /// Those that the user has declared. A variable or a field of the program hides one.
    pub console_variables: &'a [Declared],
    /// The import declarations of the class's source.
    pub imports: &'a str,
    /// Classes that can be named although they are not imported.
    pub known_classes: &'a [(Name, ClassId)],
    /// The simple name of the class that is to hold whatever must be compiled.
    pub host: &'a str,
}

/// An expression that has no errors.
pub struct Checked {
    pub body: Body,
    pub root: ExprId,
    scope: Scope,
    storage: FxHashMap<LocalId, Storage>,
}

/// Where the frame keeps a local variable of the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// By its place in [`RunningFrame::variables`].
    Variable(usize),
    /// By its place in [`RunningFrame::console_variables`].
    Console(usize),
    /// In a field of an enclosing instance, whose class has captured it.
    Captured(FieldId),
    /// It stands for the instance of this enclosing class.
    Instance(ClassId),
}

/// Why an expression cannot be run, and what the running program might add to make it valid.
#[derive(Debug, Default)]
pub struct Rejection {
    pub message: String,
    /// Simple names that mean nothing here.
    pub unknown_names: Vec<Name>,
    /// The text of an operand whose static type lacks a member, which the class of its value may have.
    pub vague_operand: Option<Range<usize>>,
}

/// How the check of a debugger's expression differs from that of a file.
#[derive(Clone, Copy)]
pub(crate) struct DebuggerAccess {
    class: ClassId,
    host: ClassId,
    ignores_access: bool,
}

impl Library {
    /// The classes of a program that runs on a JVM of release `target`.
    pub fn of_running_program(libraries: Libraries, target: u16) -> Self {
        let level = Level { source: bromo_syntax::LanguageLevel::LATEST.release.into(), target, preview: false };
        let mut library = Self::new(libraries, Options::default(), level);
        library.has_binary_names = true;
        library
    }
}

impl RunningFrame<'_> {
    /// Checks `text`, and hands the result to `run` with the context in which its types have a meaning.
    ///
    /// Nothing is private to a debugger. But what the frame's own code could mean comes first, so that a private
    /// overload does not change what an expression does.
    pub fn check<T>(
        &self,
        library: &Arc<Library>,
        text: &str,
        mut run: impl FnMut(&Context<'_>, Checked) -> T,
    ) -> Result<T, Rejection> {
        // No position in the expression is that of the frame's variables, which is 0.
        let text = format!(" {text}");
        let parse = bromo_syntax::parse_expression(&text, library.language_level());
        if let Some(error) = parse.errors().first() {
            return Err(Rejection { message: error.message(), ..Rejection::default() });
        }
        let mut attempt = |ignores_access| {
            self.check_parsed(library, &parse, ignores_access, |cx, checked| {
                checked.reject_errors(cx, &text)?;
                Ok(match checked.with_lambda_for_reference(cx, &text) {
                    Some(rewritten) => ControlFlow::Continue(rewritten),
                    None => ControlFlow::Break(run(cx, checked)),
                })
            })
        };
        match attempt(false).or_else(|_: Rejection| attempt(true))? {
            ControlFlow::Break(value) => Ok(value),
            ControlFlow::Continue(rewritten) => {
                self.check(library, &rewritten, run).map_err(|it| Rejection { vague_operand: None, ..it })
            }
        }
    }

    fn check_parsed<T>(
        &self,
        library: &Arc<Library>,
        parse: &Parse,
        ignores_access: bool,
        read: impl FnOnce(&Reporter<'_>, Checked) -> T,
    ) -> T {
        let expr = crate::lower::expression(parse);
        let host_file = self.host_file(library, parse.flat().end() as usize + 1);
        let program = Program::new(Arc::clone(library), vec![Arc::new(host_file)]);
        let host = ClassId::top_level(Name::new(self.package()), Name::new(self.host));
        let debugger_access = Some(DebuggerAccess { class: self.class, host, ignores_access });
        let context = Context { debugger_access, ..Context::new(&program) };
        let cx = Reporter::new(&context);
        let mut body = Body::new(host, expr.span);
        let (scope, storage) = scope::of(&cx, self, &mut body);
        let (body, root) = crate::check::standalone(&cx, &scope, &expr, body);
        read(&cx, Checked { body, root, scope, storage })
    }

    /// A file with the frame's package and imports. It begins with room for the positions of the expression.
    fn host_file(&self, library: &Library, room: usize) -> SourceFile {
        let package = Some(self.package()).filter(|it| !it.is_empty());
        let package = package.map(|it| format!("package {};", it.replace('/', "."))).unwrap_or_default();
        let text = format!("{}{package}{}\nfinal class {} {{}}", " ".repeat(room), self.imports, self.host);
        SourceFile::new(format!("{}.java", self.host).into(), text.into(), library.language_level())
    }

    fn package(&self) -> &'static str {
        self.class.binary_name().and_then(|name| name.as_str().rsplit_once('/')).map_or("", |(package, _)| package)
    }
}

impl Checked {
    /// `None` for a variable that the expression itself declares.
    pub fn storage(&self, local: LocalId) -> Option<Storage> {
        self.storage.get(&local).copied()
    }

    /// Whether the program has a variable or a field of this name in the frame's scope.
    pub fn is_taken(&self, cx: &Context<'_>, name: Name) -> bool {
        let is_of_console = |(id, local): (LocalId, &Local)| {
            local.name.name == name && matches!(self.storage(id), Some(Storage::Console(_)))
        };
        cx.lookup_variable(&self.scope, name) != Lookup::Absent && !self.body.locals().any(is_of_console)
    }

    fn reject_errors(&self, cx: &Reporter<'_>, text: &str) -> Result<(), Rejection> {
        let errors = take_errors(cx);
        let Some(first) = errors.first() else { return Ok(()) };
        let vague_operand = self.vague_operand(cx).filter(|_| errors.iter().any(|it| is_any_of(it, &LACKS_MEMBER)));
        Err(Rejection {
            message: first.problem.message(cx),
            unknown_names: errors.iter().filter_map(|it| unknown_name(cx, &self.scope, text, it.span)).collect(),
            vague_operand: vague_operand.map(|it| it.start as usize - 1..it.end as usize - 1),
        })
    }

    fn vague_operand(&self, cx: &Context<'_>) -> Option<Span> {
        let body = &self.body;
        body.exprs().filter(|(_, expr)| expr.ty.is_error()).find_map(|(_, expr)| {
            let operand = match expr.kind {
                ExprKind::Error(ref operands) => *operands.first()?,
                ExprKind::Index(array, _) => array,
                _ => return None,
            };
            let (span, class) = (body[operand].span, cx.erasure(body[operand].ty).class_id()?);
            let mut stands_alone = true;
            body.for_each_within(operand.into(), &mut |node| {
                let local = if let Node::Expr(it) = node { body.as_local(it) } else { None };
                stands_alone &= local.is_none_or(|it| self.storage.contains_key(&it));
            });
            let has_subclasses = !cx.class(class).flags.contains(Flags::FINAL);
            (span.start == expr.span.start && stands_alone && has_subclasses).then_some(span)
        })
    }
}

impl Context<'_> {
    /// Whether the code is a debugger's, which reaches what it cannot name through method handles.
    pub fn is_for_debugger(&self) -> bool {
        self.debugger_access.is_some()
    }

    pub(crate) fn ignores_access(&self) -> bool {
        self.debugger_access.is_some_and(|it| it.ignores_access)
    }

    /// A class that is declared in a debugger's expression cannot be nested in the frame's class, which is loaded.
    pub(crate) fn host_for(&self, enclosing: ClassId) -> Option<ClassId> {
        self.debugger_access.filter(|it| it.class == enclosing).map(|it| it.host)
    }
}

/// The classes that the expression itself declares have no binary name yet.
fn is_of_frame(class: ClassId) -> bool {
    class.binary_name().is_some()
}

/// In order of position.
fn take_errors(cx: &Reporter<'_>) -> Vec<Report> {
    let mut reports = cx.take_findings().reports;
    reports.retain(|it| it.problem.severity() == Severity::Error && !is_any_of(it, &WAIVED));
    reports.sort_by_key(|it| it.span.caret);
    reports
}

fn is_any_of(report: &Report, kinds: &[Kind]) -> bool {
    kinds.contains(&Kind::of(report.problem.code()))
}

/// The identifier at the start of `span`, if it is neither a variable nor a type.
fn unknown_name(cx: &Context<'_>, scope: &Scope, text: &str, span: Span) -> Option<Name> {
    let rest = text.get(span.start as usize..)?;
    let name = Name::new(rest.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '$').next()?);
    let is_unknown = cx.lookup_variable(scope, name) == Lookup::Absent && cx.lookup_type(scope, name) == Lookup::Absent;
    (is_unknown && !name.is_empty()).then_some(name)
}
