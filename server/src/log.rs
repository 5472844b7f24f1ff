//! The log on standard error, which `BROMO_LOG` turns on. Each span is logged when it ends, with its time.

use std::{env, io};

use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::fmt::time::uptime;
use tracing_subscriber::prelude::*;

const VARIABLE: &str = "BROMO_LOG";

pub(crate) fn start() {
    let Some(filter) = env::var(VARIABLE).ok().filter(|filter| !filter.is_empty()) else { return };
    // Any word would pass for the name of a module, and a mistyped level would then log nothing.
    let is_ours = |targets: &Targets| targets.iter().all(|(target, _)| target.starts_with("bromo"));
    let Some(targets) = filter.parse().ok().filter(is_ours) else {
        return eprintln!(
            "warning: {VARIABLE} is `{filter}`; use `info`, `debug`, or a list such as `bromo_driver=debug`"
        );
    };
    let lines = tracing_subscriber::fmt::layer().with_writer(io::stderr).with_timer(uptime());
    tracing_subscriber::registry().with(lines.with_span_events(FmtSpan::CLOSE)).with(targets).init();
}
