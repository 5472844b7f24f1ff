//! The parts of an expression that only the program can run. They are compiled into a class of the frame's package,
//! which the frame's loader is made to define.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use bromo_analysis::frame::Detached;
use bromo_analysis::name::Name;
use bromo_compiler::native::{ClassBytes, LOOKUP_FIELD, generate_for_evaluation};

use super::calls::borrowed;
use super::machine::STRING;
use super::run::{Run, signature};
use super::{Machine, invalid};
use crate::engine::Result;
use crate::jdwp::{Location, Value};

/// The first with nestmates, which the compiled code counts on.
const OLDEST_RELEASE: u16 = 11;

/// The classes that have been defined. A JVM cannot be rid of one, so a condition has the same at every hit.
#[derive(Default)]
pub(in crate::engine) struct Hosts {
    defined: HashMap<Subject, String>,
    count: u32,
    /// Sets our names apart from those of earlier sessions with the same JVM.
    session: RandomState,
}

/// All that the code of an expression depends on, until classes are redefined.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Subject {
    pub(super) at: Location,
    pub(super) text: String,
    pub(super) variables: Vec<(Name, String)>,
}

impl Hosts {
    pub(in crate::engine) fn forget(&mut self) {
        self.defined.clear();
    }

    /// The simple name of the class that an expression has, or is to have.
    pub(super) fn name_for(&self, subject: &Subject) -> String {
        let next = || format!("Expression_{:08x}_{}_", self.session.hash_one(()) as u32, self.count);
        self.defined.get(subject).cloned().unwrap_or_else(next)
    }
}

impl Run<'_, '_> {
    pub(super) fn run_detached(&mut self, part: &Detached) -> Result<Value> {
        let (cx, method) = (self.cx, self.cx.method(part.method));
        let host = signature(cx, part.method.class.erased());
        if !self.machine.debugger.hosts.defined.contains_key(self.subject) {
            self.define_host(&host)?;
        }
        let mut args = Vec::new();
        for (&local, &ty) in part.arguments.iter().zip(&method.ty.params) {
            args.push((signature(cx, ty), self.local(local).and_then(|place| self.read(&place))?));
        }
        self.machine.call_static(&host, &method.name, &borrowed(&args))
    }

    fn define_host(&mut self, host: &str) -> Result<()> {
        if self.machine.debugger.version.release() < OLDEST_RELEASE {
            return invalid(format!("a lambda, a method reference, a class or a block takes Java {OLDEST_RELEASE}"));
        }
        let classes = self.checked.as_file(self.cx, generate_for_evaluation).or_else(|limit| invalid(limit.message))?;
        // The name is used up even if only some of the classes come to be defined.
        let name = self.machine.debugger.hosts.name_for(self.subject);
        self.machine.debugger.hosts.count += 1;
        classes.iter().try_for_each(|class| self.machine.define(class))?;

        let lookup = self.machine.static_value("Ljava/lang/invoke/MethodHandles$Lookup;", "IMPL_LOOKUP")?;
        let host = self.machine.class(host)?;
        let field = self.machine.field(host, LOOKUP_FIELD)?;
        self.machine.debugger.vm.set_static_value(host, field.id, lookup).wait()?;
        self.machine.debugger.hosts.defined.insert(self.subject.clone(), name);
        Ok(())
    }
}

impl Machine<'_> {
    /// The loader's own `defineClass` would refuse a package of the JDK, or one that is sealed or signed.
    fn define(&mut self, class: &ClassBytes) -> Result<()> {
        const UNSAFE: &str = "Ljdk/internal/misc/Unsafe;";
        let bytes: Vec<_> = class.bytes.iter().map(|byte| Value::Byte(byte.cast_signed())).collect();
        let args = [
            (STRING, Value::Null),
            ("[B", self.array_of("[B", &bytes)?),
            ("I", Value::Int(0)),
            ("I", Value::Int(bytes.len() as i32)),
            ("Ljava/lang/ClassLoader;", Self::reference_to(self.loader)),
            ("Ljava/security/ProtectionDomain;", Value::Null),
        ];
        let instance = self.static_value(UNSAFE, "theUnsafe")?;
        self.call_on(instance, UNSAFE, "defineClass", &args).map(drop)
    }
}
