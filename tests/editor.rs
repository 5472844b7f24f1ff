//! A client of `bromo lsp` that behaves as an editor does.

use std::collections::HashMap;
use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::Receiver;

use serde_json::{Value, json};
use tower_lsp_server::ls_types::Uri;

use crate::peer::{PATIENCE, framed, messages_from};
use crate::sandbox::Sandbox;

pub(crate) struct Editor<'a> {
    sandbox: &'a Sandbox,
    pub(crate) server: Child,
    incoming: Receiver<Value>,
    /// Everything that the server has sent, in order.
    pub(crate) heard: Vec<Value>,
    diagnostics: HashMap<String, Vec<Value>>,
    counter: i32,
}

/// What the editor declares, unless a test says otherwise.
pub(crate) fn capabilities() -> Value {
    json!({
        "window": { "workDoneProgress": true },
        "workspace": { "workspaceEdit": { "documentChanges": true } },
        "textDocument": {
            "codeAction": {
                "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } },
                "isPreferredSupport": true,
                "dataSupport": true,
            },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "hover": { "contentFormat": ["markdown"] },
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1, 2] } },
        },
    })
}

impl<'a> Editor<'a> {
    pub(crate) fn start(sandbox: &'a Sandbox) -> Self {
        Self::start_with(sandbox, &mut sandbox.command(&["lsp"]), json!({}))
    }

    /// `overrides` replaces members of the parameters of `initialize`.
    pub(crate) fn start_with(sandbox: &'a Sandbox, command: &mut Command, overrides: Value) -> Self {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let incoming = messages_from(&mut server);
        let mut editor = Self { sandbox, server, incoming, heard: Vec::new(), diagnostics: HashMap::new(), counter: 0 };
        let mut params = json!({
            "workspaceFolders": [{ "uri": editor.uri(""), "name": "project" }],
            "capabilities": capabilities(),
        });
        params.as_object_mut().unwrap().extend(overrides.as_object().unwrap().clone());
        editor.request("initialize", params);
        editor.notify("initialized", json!({}));
        editor
    }

    /// `file` is relative to the project, or a URI already.
    pub(crate) fn uri(&self, file: &str) -> String {
        if file.contains(':') {
            file.to_owned()
        } else {
            Uri::from_file_path(self.sandbox.root().join(file)).unwrap().to_string()
        }
    }

    pub(crate) fn open(&mut self, file: &str, text: &str) {
        let document = json!({ "uri": self.uri(file), "languageId": "java", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces the given columns of one line.
    pub(crate) fn edit(&mut self, file: &str, line: u32, [start, end]: [u32; 2], text: &str) {
        let range = json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } });
        self.counter += 1;
        let document = json!({ "uri": self.uri(file), "version": self.counter });
        let changes = json!([{ "range": range, "text": text }]);
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    pub(crate) fn save(&mut self, file: &str, text: &str) {
        self.sandbox.write(file, text);
        let (document, changes) = (json!({ "uri": self.uri(file), "version": 1000 }), json!([{ "text": text }]));
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
        self.notify("textDocument/didSave", json!({ "textDocument": document }));
    }

    pub(crate) fn close(&mut self, file: &str) {
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(file) } }));
    }

    pub(crate) fn definition(&mut self, file: &str, line: usize, character: usize) -> Value {
        let position = json!({ "line": line, "character": character });
        self.request(
            "textDocument/definition",
            json!({ "textDocument": { "uri": self.uri(file) }, "position": position }),
        )
    }

    /// Waits until a file's diagnostics are these, each as `line:column code` counted from 0, and returns them.
    #[track_caller]
    pub(crate) fn expect(&mut self, file: &str, expected: &[&str]) -> Vec<Value> {
        let uri = self.uri(file);
        let describe = |it: &Value| {
            let start = &it["range"]["start"];
            let code = it["code"].as_str().unwrap().trim_start_matches("compiler.");
            format!("{}:{} {code}", start["line"], start["character"])
        };
        while !self.diagnostics.get(&uri).is_some_and(|now| now.iter().map(describe).eq(expected.iter().copied())) {
            assert!(self.receive(), "expected {expected:?} in {file}, which has {:#?}", self.diagnostics.get(&uri));
        }
        self.diagnostics[&uri].clone()
    }

    /// The first message, heard already or yet to come, that fits.
    #[track_caller]
    pub(crate) fn wait_for(&mut self, fits: impl Fn(&Value) -> bool) -> Value {
        while !self.heard.iter().any(&fits) {
            assert!(self.receive(), "no such message in {:#?}", self.heard);
        }
        self.heard.iter().find(|message| fits(message)).unwrap().clone()
    }

    #[track_caller]
    pub(crate) fn wait_to_be_shown(&mut self, words: &str) {
        self.wait_for(|it| {
            it["method"] == "window/showMessage" && it["params"]["message"].as_str().unwrap().contains(words)
        });
    }

    #[track_caller]
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin_request(method, params);
        let mut response = self.response(id);
        assert_eq!(response["error"], Value::Null);
        response["result"].take()
    }

    pub(crate) fn begin_request(&mut self, method: &str, params: Value) -> i32 {
        self.counter += 1;
        self.send(json!({ "id": self.counter, "method": method, "params": params }));
        self.counter
    }

    #[track_caller]
    pub(crate) fn response(&mut self, id: i32) -> Value {
        self.wait_for(|message| message["id"] == id && message.get("method").is_none())
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    pub(crate) fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        message.as_object_mut().unwrap().retain(|key, value| key != "params" || !value.is_null());
        self.send_bytes(framed(&message).as_bytes());
    }

    fn receive(&mut self) -> bool {
        let Ok(message) = self.incoming.recv_timeout(PATIENCE) else { return false };
        if message["method"] == "textDocument/publishDiagnostics" {
            let (uri, diagnostics) = (&message["params"]["uri"], &message["params"]["diagnostics"]);
            self.diagnostics.insert(uri.as_str().unwrap().to_owned(), diagnostics.as_array().unwrap().clone());
        } else if message.get("method").is_some() && message.get("id").is_some() {
            let result = (message["method"] == "workspace/applyEdit").then(|| json!({ "applied": true }));
            self.send(json!({ "id": message["id"], "result": result }));
        }
        self.heard.push(message);
        true
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        self.server.wait().unwrap();
    }
}
