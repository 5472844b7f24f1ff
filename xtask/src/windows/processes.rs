//! What bromo has started must end when bromo is killed. On Windows, nothing does so by itself.

use std::io::{ErrorKind, Read};
use std::net::{Ipv4Addr, TcpListener};
use std::process::Stdio;
use std::sync::mpsc;

use serde_json::json;

use super::debugging::Dialogue;
use super::{PATIENCE, Windows, editing, ensure};
use crate::Result;

pub(super) fn program_ends(windows: &Windows) -> Result {
    expect_end("bromo run", |port| {
        let mut bromo =
            windows.bromo("linger", &["run", "--", port]).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        Ok(move || drop(bromo.kill().and_then(|()| bromo.wait())))
    })?;
    expect_end("bromo dap", |port| {
        let configuration = json!({ "mainClass": windows.path("linger/Linger.java"), "args": [port] });
        let mut adapter = Dialogue::launch(windows, configuration)?;
        adapter.request("configurationDone", json!({}))?;
        Ok(move || drop(adapter))
    })
}

/// The JVM is a grandchild, with cmd.exe between.
pub(super) fn build_tool_ends(windows: &Windows) -> Result {
    expect_end("bromo lsp", |port| {
        let pom = std::fs::read_to_string(windows.file("shop/pom.xml"))?.replace('\r', "");
        windows.write("slow/pom.xml", &pom.replace("4.13.2", "0.0.0"))?;
        windows.write("slow/src/main/java/Slow.java", "class Slow {}\n")?;
        windows.write("slow/mvnw.cmd", &format!("@\"%JAVA_HOME%\\bin\\java\" ..\\linger\\Linger.java {port}\n"))?;
        let editor = editing::start(windows, &editing::in_editor("slow"))?;
        Ok(move || drop(editor))
    })
}

/// `start` has `Linger` started with a port, and gives a way to kill the bromo that is above it.
fn expect_end<Kill: FnOnce()>(name: &str, start: impl FnOnce(&str) -> Result<Kill>) -> Result {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let kill = start(&listener.local_addr()?.port().to_string())?;
    let (sender, accepted) = mpsc::channel();
    std::thread::spawn(move || drop(sender.send(listener.accept())));
    let accepted = accepted.recv_timeout(PATIENCE);
    kill();
    let (mut connection, _) = accepted.map_err(|_| format!("{name} has not started the JVM"))??;
    connection.set_read_timeout(Some(PATIENCE))?;
    let has_ended = connection.read(&mut [0]).map_or_else(|it| it.kind() == ErrorKind::ConnectionReset, |_| true);
    ensure(has_ended, || format!("the JVM has outlived {name}"))
}
