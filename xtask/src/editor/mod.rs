//! A client of any Java language server that behaves as an editor does.

mod folder;
mod process;
mod text;

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use bromo_project::Jdk;
pub(crate) use folder::Folder;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
pub(crate) use process::Memory;
use serde_json::{Value, json};
use tempfile::TempDir;
pub(crate) use text::{line_at, offset_of, position, range};

use crate::Result;
use crate::tools::Jdtls;

/// Only a server that is failing takes this long.
const PATIENCE: Duration = Duration::from_secs(300);
/// Longer than any pause that bromo makes on purpose.
const QUIET: Duration = Duration::from_millis(700);

const JDTLS_OPTIONS: &str = "-Declipse.application=org.eclipse.jdt.ls.core.id1 \
    -Declipse.product=org.eclipse.jdt.ls.core.product -Dosgi.bundles.defaultStartLevel=4 -XX:+UseParallelGC \
    -XX:GCTimeRatio=4 -XX:AdaptiveSizePolicyWeight=90 -Xms100m -Xmx2G --add-modules=ALL-SYSTEM \
    --add-opens java.base/java.util=ALL-UNNAMED --add-opens java.base/java.lang=ALL-UNNAMED";

pub(crate) struct Editor {
    server: Child,
    input: ChildStdin,
    /// Each message with the time of its arrival, so that a figure leaves out the client's own decoding.
    incoming: Receiver<(Instant, Vec<u8>)>,
    /// The server's cache, which starts empty, and its standard error.
    scratch: TempDir,
    counter: i64,
    pub(crate) capabilities: Value,
    pub(crate) open: BTreeMap<PathBuf, Document>,
    pub(crate) published: BTreeMap<PathBuf, Published>,
    /// The responses that have come and have not been taken.
    pub(crate) responses: BTreeMap<i64, (Instant, Value)>,
}

pub(crate) struct Document {
    pub(crate) text: String,
    pub(crate) version: i64,
}

pub(crate) struct Published {
    pub(crate) at: Instant,
    pub(crate) version: Option<i64>,
    pub(crate) diagnostics: Vec<Value>,
}

pub(crate) fn uri(file: &Path) -> String {
    const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    format!("file://{}", utf8_percent_encode(&file.to_string_lossy(), RESERVED))
}

pub(crate) fn path(uri: &Value) -> Option<PathBuf> {
    Some(percent_decode_str(uri.as_str()?.strip_prefix("file://")?).decode_utf8().ok()?.as_ref().into())
}

/// The items of a result that may be a list, one item or nothing.
pub(crate) fn list(result: &Value) -> &[Value] {
    match result.get("items").unwrap_or(result) {
        Value::Array(items) => items,
        Value::Null => &[],
        one => std::slice::from_ref(one),
    }
}

pub(crate) fn bromo_lsp(bromo: &Path, jdk: &Jdk) -> Command {
    let mut command = Command::new(bromo);
    command.arg("lsp").env("JAVA_HOME", jdk.home());
    command
}

impl Editor {
    pub(crate) fn bromo(bromo: &Path, jdk: &Jdk, root: &Path) -> Result<Self> {
        Self::start(bromo_lsp(bromo, jdk), tempfile::tempdir()?, root, &json!({ "compileOnSave": false }))
    }

    /// It takes the project from one of its files. `abilities` are those of its extensions to LSP that the client has.
    pub(crate) fn jdtls(
        jdtls: &Jdtls,
        jdk: &Jdk,
        scratch: TempDir,
        (root, file): (&Path, &Path),
        abilities: &[&str],
    ) -> Result<Self> {
        let mut command = Command::new(jdk.program("java")?);
        command.args(JDTLS_OPTIONS.split_whitespace()).env("JAVA_HOME", jdk.home());
        command.arg("-jar").arg(&jdtls.launcher).arg("-configuration").arg(&jdtls.configuration);
        command.arg("-data").arg(scratch.path().join("data"));
        let abilities: BTreeMap<&str, bool> =
            abilities.iter().chain(&["classFileContentsSupport"]).map(|&it| (it, true)).collect();
        Self::start(
            command,
            scratch,
            root,
            &json!({ "triggerFiles": [uri(file)], "extendedClientCapabilities": abilities }),
        )
    }

    pub(crate) fn start(mut command: Command, scratch: TempDir, root: &Path, options: &Value) -> Result<Self> {
        if command.get_current_dir().is_none() {
            command.current_dir(root);
        }
        command.env("XDG_CACHE_HOME", scratch.path());
        let log = std::fs::File::create(scratch.path().join("log"))?;
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(log).spawn()?;
        let (input, output) = server.stdin.take().zip(server.stdout.take()).ok_or("the server has no pipes")?;
        let (mut output, (arrived, incoming)) = (BufReader::new(output), mpsc::channel());
        std::thread::spawn(
            move || while read(&mut output).is_some_and(|it| arrived.send((Instant::now(), it)).is_ok()) {},
        );
        let mut editor = Self {
            server,
            input,
            incoming,
            scratch,
            counter: 0,
            capabilities: Value::Null,
            open: BTreeMap::new(),
            published: BTreeMap::new(),
            responses: BTreeMap::new(),
        };
        let edits = json!({ "documentChanges": true, "resourceOperations": ["create", "rename", "delete"] });
        let greeting = json!({
            "processId": std::process::id(),
            "rootUri": uri(root),
            "workspaceFolders": [{ "uri": uri(root), "name": "project" }],
            "initializationOptions": options,
            "capabilities": {
                "workspace": { "workspaceFolders": true, "configuration": true, "workspaceEdit": edits },
                "textDocument": {
                    "publishDiagnostics": { "versionSupport": true },
                    "completion": { "completionItem": { "labelDetailsSupport": true }, "completionItemKind": { "valueSet": [] } },
                    "hover": { "contentFormat": ["markdown"] },
                    "codeAction": {
                        "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix", "refactor", "source", "quickassist"] } },
                        "disabledSupport": true,
                        "dataSupport": true,
                        "resolveSupport": { "properties": ["edit"] },
                    },
                },
                "experimental": { "bromoLinks": true, "bromoCommands": ["bromo.refactor"] },
            },
        });
        editor.capabilities = editor.request("initialize", greeting)?["capabilities"].take();
        editor.notify("initialized", json!({}))?;
        Ok(editor)
    }

    pub(crate) fn open(&mut self, file: &Path, text: String) -> Result {
        self.counter += 1;
        let document = json!({ "uri": uri(file), "languageId": "java", "version": self.counter, "text": text });
        self.open.insert(file.to_owned(), Document { text, version: self.counter });
        self.notify("textDocument/didOpen", json!({ "textDocument": document })).map(drop)
    }

    /// Makes this the one open file.
    pub(crate) fn visit(&mut self, file: &Path, text: &str) -> Result {
        if !self.open.contains_key(file) {
            if let Some(other) = self.open.keys().next().cloned() {
                self.close(&other)?;
            }
            self.open(file, text.to_owned())?;
        }
        Ok(())
    }

    pub(crate) fn close(&mut self, file: &Path) -> Result {
        self.open.remove(file);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri(file) } })).map(drop)
    }

    /// Returns when the change was sent.
    pub(crate) fn replace(&mut self, file: &Path, old: Range<usize>, new: &str) -> Result<Instant> {
        let document = self.open.get_mut(file).ok_or("the file is not open")?;
        let change = json!({ "range": range(&document.text, old.clone()), "text": new });
        self.counter += 1;
        document.version = self.counter;
        document.text.replace_range(old, new);
        let document = json!({ "uri": uri(file), "version": self.counter });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }))
    }

    /// The parameters of a request about a place in an open file.
    pub(crate) fn at(&self, file: &Path, offset: usize) -> Value {
        json!({ "textDocument": { "uri": uri(file) }, "position": position(&self.open[file].text, offset) })
    }

    /// Fails if the server answers with an error.
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Result<Value> {
        let mut response = self.timed(method, params)?.1;
        match response.get("error") {
            Some(error) => Err(format!("{method}: {}", error["message"]).into()),
            None => Ok(response["result"].take()),
        }
    }

    /// The whole response, and how long it took.
    pub(crate) fn timed(&mut self, method: &str, params: Value) -> Result<(Duration, Value)> {
        let (id, sent) = self.ask(method, params)?;
        self.wait_until(&format!("an answer to {method}"), |editor| editor.responses.contains_key(&id))?;
        let (arrived, response) = self.responses.remove(&id).ok_or("the answer is lost")?;
        Ok((arrived.saturating_duration_since(sent), response))
    }

    /// Returns the request's id, and when it was sent.
    pub(crate) fn ask(&mut self, method: &str, params: Value) -> Result<(i64, Instant)> {
        self.counter += 1;
        Ok((self.counter, self.send(json!({ "id": self.counter, "method": method, "params": params }))?))
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) -> Result<Instant> {
        self.send(json!({ "method": method, "params": params }))
    }

    pub(crate) fn wait_until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> Result {
        while !holds(self) {
            if !self.receive(PATIENCE)? {
                return Err(format!("waited {PATIENCE:?} in vain for {what}").into());
            }
        }
        Ok(())
    }

    /// Waits until the server has neither said nor done anything for a while.
    pub(crate) fn settle(&mut self) -> Result {
        loop {
            let before = process::activity(self.server.id())?;
            if !self.receive(QUIET)? && before.is_some() && process::activity(self.server.id())? == before {
                return Ok(());
            }
        }
    }

    /// Of the server with all that it has started.
    pub(crate) fn memory(&self) -> Result<Memory> {
        Memory::of(self.server.id())
    }

    /// What the server has written to its standard error.
    pub(crate) fn log(&self) -> String {
        String::from_utf8_lossy(&std::fs::read(self.scratch.path().join("log")).unwrap_or_default()).into_owned()
    }

    /// Takes in one message. Returns whether one came in time.
    pub(crate) fn receive(&mut self, patience: Duration) -> Result<bool> {
        let (at, body) = match self.incoming.recv_timeout(patience) {
            Ok(message) => message,
            Err(RecvTimeoutError::Timeout) => return Ok(false),
            Err(RecvTimeoutError::Disconnected) => return Err(format!("the server has ended:\n{}", self.log()).into()),
        };
        let mut message: Value = serde_json::from_slice(&body)?;
        let mut params = message.get_mut("params").map(Value::take).unwrap_or_default();
        match (message["method"].as_str(), message.get("id")) {
            (Some("textDocument/publishDiagnostics"), _) => {
                let diagnostics = serde_json::from_value(params["diagnostics"].take())?;
                let published = Published { at, version: params["version"].as_i64(), diagnostics };
                self.published.extend(path(&params["uri"]).map(|file| (file, published)));
            }
            (Some(method), Some(id)) => {
                let settings = (method == "workspace/configuration").then(|| vec![Value::Null; list(&params).len()]);
                self.send(json!({ "id": id, "result": settings }))?;
            }
            (None, Some(id)) => drop(self.responses.insert(id.as_i64().unwrap_or_default(), (at, message))),
            (_, None) => {}
        }
        Ok(true)
    }

    fn send(&mut self, mut message: Value) -> Result<Instant> {
        message["jsonrpc"] = json!("2.0");
        let body = message.to_string();
        let (framed, sent) = (format!("Content-Length: {}\r\n\r\n{body}", body.len()), Instant::now());
        self.input.write_all(framed.as_bytes()).map_err(|_| format!("the server has ended:\n{}", self.log()))?;
        Ok(sent)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _already_over = self.server.kill().and_then(|()| self.server.wait());
    }
}

/// The body of the next message.
pub(crate) fn read(output: &mut impl BufRead) -> Option<Vec<u8>> {
    let headers = output.by_ref().lines().map_while(std::io::Result::ok).take_while(|line| !line.is_empty());
    let length = headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok()).last()?;
    let mut body = Vec::new();
    output.take(length).read_to_end(&mut body).ok().map(|_| body)
}
