//! The formatters that run in a JVM: Eclipse's, and spring-javaformat.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use bromo_driver::Service;
use bromo_format::{ExternalFormatter, Style};
use bromo_project::{ExternalProgram, Formatting, Problem, RunImport};

/// One JVM for each class path, which all the modules that have it share.
#[derive(Default)]
pub(crate) struct Formatters(Mutex<Vec<(ExternalProgram, Arc<Service>)>>);

/// A request is the text, whether it declares a module, and then the names and values of the options.
struct Formatter {
    service: Arc<Service>,
    options: Vec<[String; 2]>,
}

impl Formatters {
    /// Absent unless the module's style is external. Its JVM starts when it is first used.
    pub(crate) fn of(
        &self,
        module: &Formatting,
        run: RunImport,
    ) -> Result<Option<Arc<dyn ExternalFormatter>>, Problem> {
        let Some(mut program) = module.external_program(run)? else { return Ok(None) };
        let options = std::mem::take(&mut program.options);
        Ok(Some(Arc::new(Formatter { service: self.service(program), options })))
    }

    fn service(&self, program: ExternalProgram) -> Arc<Service> {
        let mut services = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, service)) = services.iter().find(|(known, _)| *known == program) {
            return Arc::clone(service);
        }
        let (title, source) = match program.style {
            Style::Spring => ("spring-javaformat", ("SpringAdapter", include_str!("SpringAdapter.java"))),
            _ => ("Eclipse's formatter", ("EclipseAdapter", include_str!("EclipseAdapter.java"))),
        };
        let service = Arc::new(Service::new(title, source, program.class_path.clone(), program.jdk.clone()));
        services.push((program, Arc::clone(&service)));
        service
    }
}

/// Starts the JVM, and has it load the formatter's classes.
pub(crate) fn warm_up(formatter: &dyn ExternalFormatter) -> Result<(), Problem> {
    let trial = formatter.format("/** A. */ class A { int a() { return 1; } }", false);
    trial.map(drop).map_err(|cause| Problem::error("bromo.format", cause))
}

impl ExternalFormatter for Formatter {
    fn format(&self, text: &str, is_module: bool) -> Result<String, String> {
        let start = [text, if is_module { "module" } else { "" }];
        let request: Vec<&str> = start.into_iter().chain(self.options.iter().flatten().map(String::as_str)).collect();
        self.service.ask(&request).map_err(|problem| problem.message)
    }
}

impl fmt::Debug for Formatter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Formatter").field("options", &self.options).finish_non_exhaustive()
    }
}
