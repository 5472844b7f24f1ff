//! The Language Server Protocol, as a shell on `ide`.
//!
//! ```text
//! transport -> handlers -> state loop -+-> foreground pool: requests and open files
//!     ^                        |  ^    +-> background pool: closed files
//!     +------- outbox <--------+  +------- watcher, builder, importer, and the pools' results
//! ```
//!
//! One thread runs tokio, and does nothing but move messages. One thread owns the [`state`], and applies [`Event`]s in
//! the order in which they came. Everything slow runs elsewhere, on an immutable view.

mod abilities;
mod builder;
mod capabilities;
mod checker;
mod client;
mod convert;
mod diagnostics;
mod disk;
mod documents;
mod handlers;
mod importer;
mod leniency;
mod links;
mod markdown;
mod publisher;
mod requests;
mod settings;
mod state;
mod status;
mod styles;
mod transport;
mod watcher;

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use bromo_driver::{Affected, Fault, Reloaded};
use bromo_project::Problem;
use handlers::Handlers;
use tower_lsp_server::LspService;
use tower_lsp_server::ls_types::{
    DidChangeTextDocumentParams, DidOpenTextDocumentParams, ProgressToken, PublishDiagnosticsParams, Uri,
    WorkspaceFoldersChangeEvent,
};

use crate::commands::cannot_start_thread;

enum Event {
    Opened(DidOpenTextDocumentParams),
    Changed(DidChangeTextDocumentParams),
    Saved(Uri),
    Closed(Uri),
    FoldersChanged(WorkspaceFoldersChangeEvent),
    /// The `bromo` section of the editor's settings.
    Configured(serde_json::Value),
    /// As the editor reports it.
    ChangedOnDisk(Vec<PathBuf>),
    /// The watcher has changes to hand over.
    Watched,
    /// It is answered once every file has been checked.
    AllDiagnostics(tokio::sync::oneshot::Sender<Vec<PublishDiagnosticsParams>>),
    Request(Box<dyn FnOnce(requests::Context) + Send>),
    Checked(checker::Checked),
    Invalidated(Affected),
    Reloaded(Result<Reloaded, Fault>),
    Built(builder::Built),
    Imported(Result<(), Problem>),
    ProgressCancelled(ProgressToken),
}

/// Serves until `exit` or the end of the input.
pub(crate) fn serve() -> Result<ExitCode, Problem> {
    crate::allocator::minimize_idle_memory();
    #[cfg(unix)]
    end_import_when_terminated().map_err(cannot_start_thread)?;
    let runtime = tokio::runtime::Builder::new_current_thread().build().map_err(cannot_start_thread)?;
    let (service, socket) = LspService::build(Handlers::new)
        .custom_method(requests::tests::METHOD, Handlers::tests)
        .custom_method(requests::class_location::METHOD, Handlers::class_location)
        .custom_method(requests::file_template::METHOD, Handlers::file_template)
        .custom_method(requests::imports_for::METHOD, Handlers::imports_for)
        .custom_method(requests::refactor::METHOD, Handlers::refactor)
        .custom_method(requests::libraries::REFERENCES, Handlers::library_references)
        .custom_method(requests::libraries::FOLLOW_LINK, Handlers::follow_link)
        .custom_method(requests::test_counterparts::METHOD, Handlers::test_counterparts)
        .custom_method(requests::main_classes::METHOD, Handlers::main_classes)
        .custom_method("window/workDoneProgress/cancel", Handlers::cancel_progress)
        .finish();
    let is_orderly = runtime.block_on(transport::serve(service, socket, io::stdin(), io::stdout()));
    importer::interrupt_for_good();
    Ok(if is_orderly { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// An editor that will not wait sends SIGTERM, which does not reach the build tool's own process group.
#[cfg(unix)]
fn end_import_when_terminated() -> io::Result<()> {
    let mut signals = signal_hook::iterator::Signals::new([signal_hook::consts::SIGTERM])?;
    let wait = move || {
        for signal in &mut signals {
            importer::interrupt_for_good();
            let _never_returns = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    std::thread::Builder::new().spawn(wait).map(drop)
}

/// An editor's death usually ends our input, but not if another of its children holds the pipe.
#[cfg(unix)]
fn exit_with_parent(editor: u32) {
    use std::os::unix::process::parent_id;
    if parent_id() == editor {
        std::thread::spawn(move || {
            while parent_id() == editor {
                std::thread::sleep(std::time::Duration::from_secs(3));
            }
            importer::interrupt_for_good();
            std::process::exit(1)
        });
    }
}

#[cfg(not(unix))]
fn exit_with_parent(_: u32) {}
