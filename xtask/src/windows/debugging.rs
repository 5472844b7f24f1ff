//! The debug adapter, and `bromo jdb`.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};

use serde_json::{Value, json};

use super::{PATIENCE, Windows, ensure};
use crate::{Result, editor};

/// A bromo that is spoken to on its standard streams. Dropping this kills it.
pub(super) struct Dialogue {
    process: Child,
    incoming: Receiver<Vec<u8>>,
    /// All the messages or pieces of text that have come, in order.
    heard: Vec<Vec<u8>>,
    requests: u32,
}

pub(super) fn dap(windows: &Windows) -> Result {
    // VS Code sends the drive in lower case.
    let [folder, main] = ["shop", "shop/src/main/java/shop/Main.java"].map(|it| windows.path(it).replace("C:", "c:"));
    let mut adapter =
        Dialogue::launch(windows, json!({ "mainClass": main, "projectFolder": folder, "args": ["é ü"] }))?;
    adapter.request("setBreakpoints", json!({ "source": { "path": main }, "breakpoints": [{ "line": 6 }] }))?;
    adapter.request("configurationDone", json!({}))?;
    let thread = json!({ "threadId": adapter.event("stopped")?["threadId"] });
    adapter.request("stepIn", thread.clone())?;
    adapter.event("stopped")?;
    let stack = adapter.request("stackTrace", thread.clone())?["stackFrames"].take();
    let paths = [0, 1].map(|depth| stack[depth]["source"]["path"].as_str().unwrap_or_default().replace("c:", "C:"));
    let expected = ["Till", "Main"].map(|class| windows.path(&format!("shop/src/main/java/shop/{class}.java")));
    ensure(paths == expected, || format!("the stack is {stack}"))?;
    let value = adapter.request("evaluate", json!({ "expression": "amount * 1000 + 7", "frameId": stack[0]["id"] }))?;
    ensure(value["result"] == "21007", || format!("the value is {value}"))?;
    adapter.request("continue", thread)?;
    let exit = adapter.event("exited")?;
    let events = adapter.heard.iter().filter_map(|it| serde_json::from_slice::<Value>(it).ok());
    let output: String = events.filter_map(|it| it["body"]["output"].as_str().map(str::to_owned)).collect();
    ensure(exit["exitCode"] == 1 && output.contains("shop 42 é ü"), || {
        format!("it ended with {exit} after {output:?}")
    })
}

pub(super) fn jdb(windows: &Windows) -> Result {
    let (jar, sources) = (windows.path("stamp/target/stamp-1.jar"), r"src\main\java;src\main\java-templates");
    let main = r"src\main\java\shop\Main.java";
    windows.expect(
        "shop",
        &["javac", "-g", "-proc:none", "-cp", &jar, "-sourcepath", sources, "-d", r"..\jdb", main],
        0,
        &[],
    )?;
    let class_path = format!("{jar};{}", windows.path("jdb"));
    let command = windows.bromo("shop", &["jdb", "-classpath", &class_path, "-sourcepath", sources, "shop.Main"]);
    let mut jdb = Dialogue::start(command, |output| {
        let mut piece = vec![0; output.fill_buf().ok()?.len()];
        (output.read_exact(&mut piece).is_ok() && !piece.is_empty()).then_some(piece)
    })?;
    for (typed, shown) in [
        ("stop in shop.Till.twice", "Deferring breakpoint"),
        ("run", "return amount * 2;"),
        ("print amount * 1000 + 7", "= 21007"),
        ("cont", "The application exited"),
    ] {
        jdb.send(&format!("{typed}\r\n"))?;
        while !String::from_utf8_lossy(&jdb.heard.concat()).contains(shown) {
            jdb.receive(shown)?;
        }
    }
    Ok(())
}

impl Dialogue {
    /// Starts the debug adapter, up to the point where breakpoints are set.
    pub(super) fn launch(windows: &Windows, mut configuration: Value) -> Result<Self> {
        let mut adapter = Self::start(windows.bromo("", &["dap"]), editor::read)?;
        adapter.request("initialize", json!({ "adapterID": "java" }))?;
        configuration["timeout"] = json!(PATIENCE.as_millis());
        adapter.request("launch", configuration)?;
        adapter.event("initialized")?;
        Ok(adapter)
    }

    fn start(mut command: Command, read: fn(&mut BufReader<ChildStdout>) -> Option<Vec<u8>>) -> Result<Self> {
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let mut output = BufReader::new(process.stdout.take().ok_or("bromo has no pipe")?);
        let (sender, incoming) = mpsc::channel();
        std::thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|it| sender.send(it)));
        Ok(Self { process, incoming, heard: Vec::new(), requests: 0 })
    }

    /// Gives the body of the response.
    pub(super) fn request(&mut self, command: &str, arguments: Value) -> Result<Value> {
        self.requests += 1;
        let number = self.requests;
        let body = json!({ "seq": number, "type": "request", "command": command, "arguments": arguments }).to_string();
        self.send(&format!("Content-Length: {}\r\n\r\n{body}", body.len()))?;
        let mut response = self.take(command, |message| message["request_seq"] == number)?;
        ensure(response["success"] == true, || response.to_string())?;
        Ok(response["body"].take())
    }

    fn event(&mut self, name: &str) -> Result<Value> {
        Ok(self.take(name, |message| message["event"] == name)?["body"].take())
    }

    fn take(&mut self, what: &str, is_wanted: impl Fn(&Value) -> bool) -> Result<Value> {
        loop {
            match self.heard.iter().position(|it| serde_json::from_slice(it).is_ok_and(|it| is_wanted(&it))) {
                Some(index) => return Ok(serde_json::from_slice(&self.heard.remove(index))?),
                None => self.receive(what)?,
            }
        }
    }

    fn send(&mut self, text: &str) -> Result {
        Ok(self.process.stdin.as_mut().ok_or("bromo has no pipe")?.write_all(text.as_bytes())?)
    }

    fn receive(&mut self, awaited: &str) -> Result {
        let next = self.incoming.recv_timeout(PATIENCE);
        let failure = |_| format!("{awaited:?} did not come after:\n{}", String::from_utf8_lossy(&self.heard.concat()));
        let next = next.map_err(failure)?;
        self.heard.push(next);
        Ok(())
    }
}

impl Drop for Dialogue {
    fn drop(&mut self) {
        let _already_over = self.process.kill().and_then(|()| self.process.wait());
    }
}
