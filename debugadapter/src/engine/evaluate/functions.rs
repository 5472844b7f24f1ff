//! The parts of an expression that only the program can run.

use bromo_analysis::frame::Detached;
use bromo_analysis::name::Name;

use super::invalid;
use super::run::Run;
use crate::engine::Result;
use crate::jdwp::{Location, Value};

#[derive(Default)]
pub(in crate::engine) struct Hosts {}

impl Hosts {
    pub(in crate::engine) fn forget(&mut self) {}

    pub(super) fn name_for(&mut self, _: Location, _: &str, _: &[(Name, String)]) -> String {
        "Bromo$Expression".to_owned()
    }
}

impl Run<'_, '_> {
    pub(super) fn run_detached(&mut self, _: &Detached) -> Result<Value> {
        invalid("a lambda, a method reference, an anonymous class or a block cannot be evaluated")
    }
}
