//! The parts of an expression that only the program can run. They are compiled into a class of the frame's package,
//! which the frame's loader is made to define.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use bromo_analysis::frame::Part;
use bromo_analysis::name::Name;
use bromo_compiler::native::{LOOKUP_FIELD, generate_for_evaluation};

use super::calls::borrowed;
use super::machine::STRING;
use super::run::{Run, signature};
use super::{Machine, invalid};
use crate::engine::Result;
use crate::jdwp::{Location, Value};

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
    /// How many the console has had.
    pub(super) declarations: u32,
}

impl Hosts {
    pub(in crate::engine) fn forget(&mut self) {
        self.defined.clear();
    }

    /// The simple name of the class that an expression has, or is to have.
    pub(super) fn name_for(&self, subject: &Subject) -> String {
        self.defined.get(subject).cloned().unwrap_or_else(|| format!("Expression_{}", self.next_tag()))
    }

    /// A part for a class's name, which no other class of ours has.
    pub(in crate::engine) fn take_tag(&mut self) -> String {
        let tag = self.next_tag();
        self.count += 1;
        tag
    }

    fn next_tag(&self) -> String {
        format!("{:08x}_{}_", self.session.hash_one(()) as u32, self.count)
    }
}

impl Run<'_, '_> {
    pub(super) fn run_detached(&mut self, part: &Part) -> Result<Value> {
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
        let classes = self.checked.as_file(self.cx, |file| generate_for_evaluation(file, self.detached));
        let classes = classes.or_else(|limit| invalid(limit.message))?;
        // The name is used up even if only some of the classes come to be defined.
        let name = self.machine.debugger.hosts.name_for(self.subject);
        self.machine.debugger.hosts.take_tag();
        classes.iter().try_for_each(|class| self.machine.define(&class.bytes))?;
        self.machine.trust(host)?;
        self.machine.debugger.hosts.defined.insert(self.subject.clone(), name);
        Ok(())
    }
}

impl Machine<'_> {
    /// The loader's own `defineClass` would refuse a package of the JDK, or one that is sealed or signed.
    pub(in crate::engine) fn define(&mut self, class_file: &[u8]) -> Result<()> {
        let class =
            if self.debugger.version.release() < 9 { "Lsun/misc/Unsafe;" } else { "Ljdk/internal/misc/Unsafe;" };
        let bytes: Vec<_> = class_file.iter().map(|byte| Value::Byte(byte.cast_signed())).collect();
        let args = [
            (STRING, Value::Null),
            ("[B", self.array_of("[B", &bytes)?),
            ("I", Value::Int(0)),
            ("I", Value::Int(bytes.len() as i32)),
            ("Ljava/lang/ClassLoader;", Self::reference_to(self.loader)),
            ("Ljava/security/ProtectionDomain;", Value::Null),
        ];
        let instance = self.static_value(class, "theUnsafe")?;
        self.call_on(instance, class, "defineClass", &args).map(drop)
    }

    /// Gives a class that we have defined the lookup through which it reaches any member.
    pub(in crate::engine) fn trust(&mut self, signature: &str) -> Result<()> {
        let lookup = self.static_value("Ljava/lang/invoke/MethodHandles$Lookup;", "IMPL_LOOKUP")?;
        let class = self.class(signature)?;
        let field = self.field(class, LOOKUP_FIELD)?;
        Ok(self.debugger.vm.set_static_value(class, field.id, lookup).wait()?)
    }
}
