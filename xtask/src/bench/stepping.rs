//! A step with its stack and twenty readable variables, with bromo beside Microsoft's java-debug.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use bromo_project::Jdk;
use serde_json::{Value, json};
use xshell::cmd;

use super::Peers;
use super::editing::{median, milliseconds};
use crate::editor::{self, Editor};
use crate::{Result, tools, workspace};

pub(super) const NAME: &str = "stepping";

const STEPS: usize = 60;
const LOCALS: usize = 20;
/// The loop changes some of the variables, so that no debugger can show them from memory.
const PROGRAM: &str = r#"import java.math.*; import java.net.URI; import java.nio.file.Path; import java.time.*;
import java.util.*; import java.util.concurrent.atomic.*;
public class Main {
    record Item(String name, BigDecimal price) {}
    static class Customer {
        String name = "Ada";
        int visits;
        @Override public String toString() { return name + " " + visits; }
    }
    static void run() {
        BigDecimal price = new BigDecimal("1.50");
        BigInteger large = BigInteger.TEN.pow(30);
        LocalDate day = LocalDate.of(2024, 3, 1);
        ZonedDateTime moment = day.atStartOfDay(ZoneId.of("Europe/Oslo"));
        Instant instant = moment.toInstant();
        Duration duration = Duration.ofMinutes(90);
        Optional<String> coupon = Optional.of("spring");
        UUID id = new UUID(1, 2);
        Path path = Path.of("orders", "today.csv");
        URI uri = URI.create("https://example.org/orders");
        StringBuilder text = new StringBuilder("log");
        AtomicInteger counter = new AtomicInteger();
        Exception fault = new IllegalStateException("no tea");
        DayOfWeek weekday = DayOfWeek.FRIDAY;
        Item item = new Item("tea", price);
        Customer customer = new Customer();
        List<Item> items = new ArrayList<>(List.of(item, new Item("jam", price), new Item("cake", price)));
        Set<String> tags = new HashSet<>(Set.of("hot", "sweet", "new"));
        Map<String, Integer> stock = new HashMap<>(Map.of("tea", 1, "jam", 2, "cake", 3));
        List<Integer> sizes = List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
        while (true) {
            price = price.add(BigDecimal.ONE); // first
            day = day.plusDays(1);
            stock.merge("tea", 1, Integer::sum);
            text.append(counter.incrementAndGet());
            customer.visits++;
        }
    }
    public static void main(String[] args) { run(); }
}"#;

/// The editor's side of DAP.
struct Client<R, W> {
    input: R,
    output: W,
    last_seq: u64,
    unclaimed: Vec<Value>,
}

impl Peers {
    pub(super) fn compare_stepping(&self) -> Result {
        // java-debug starts a program with an option that JDK 25 no longer takes.
        let jdk = Jdk::installed().into_iter().find(|jdk| jdk.version() == 17).ok_or("JDK 17 is not installed")?;
        let (folder, shell, javac) = (tempfile::tempdir()?, workspace::shell()?, jdk.program("javac")?);
        let (root, source) = (folder.path(), folder.path().join("src/Main.java"));
        fs::create_dir(root.join("src"))?;
        fs::write(&source, PROGRAM)?;
        let classes = tempfile::tempdir()?;
        let classes = classes.path();
        cmd!(shell, "{javac} -g -d {classes} {source}").quiet().run()?;
        let launch = json!({
            "mainClass": "Main", "classPaths": [classes], "sourcePaths": [root.join("src")], "cwd": root,
            "console": "internalConsole", "javaExec": jdk.program("java")?,
        });

        let mut jdtls = Editor::jdtls(&tools::jdtls()?, &self.jdk, tempfile::tempdir()?, (root, &source), &[])?;
        let command = |name: &str, arguments: Value| json!({ "command": name, "arguments": arguments });
        jdtls.request("workspace/executeCommand", command("java.reloadBundles", json!([[tools::java_debug()?]])))?;
        jdtls.settle()?;
        let mut times = [const { Vec::new() }; 2];
        for _ in 0..self.runs {
            let mut bromo =
                Command::new(&self.bromo).arg("dap").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
            let (input, output) = bromo.stdout.take().zip(bromo.stdin.take()).ok_or("bromo has no pipes")?;
            times[0].extend(Client::new(BufReader::new(input), output).step_often(&launch, &source)?);
            bromo.wait()?;

            let port =
                jdtls.request("workspace/executeCommand", command("vscode.java.startDebugSession", json!([])))?;
            let port = port.as_u64().and_then(|it| u16::try_from(it).ok()).ok_or("java-debug gave no port")?;
            let socket = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
            socket.set_nodelay(true)?;
            times[1].extend(Client::new(BufReader::new(&socket), &socket).step_often(&launch, &source)?);
        }
        let [bromo, peer] = times.map(median);
        println!(
            "\nA step with {LOCALS} variables: bromo {bromo:.1} ms, java-debug {peer:.1} ms, {:.1}x",
            peer / bromo
        );
        Ok(())
    }
}

impl<R: BufRead, W: Write> Client<R, W> {
    fn new(input: R, output: W) -> Self {
        Self { input, output, last_seq: 0, unclaimed: Vec::new() }
    }

    /// Each time in milliseconds.
    fn step_often(&mut self, launch: &Value, source: &Path) -> Result<Vec<f64>> {
        let abilities = json!({
            "clientID": "vscode", "adapterID": "java", "linesStartAt1": true, "columnsStartAt1": true, "pathFormat": "path",
        });
        self.ask("initialize", abilities)?;
        self.ask("launch", launch.clone())?;
        self.wait(|message| message["event"] == "initialized")?;
        let line = PROGRAM.lines().position(|line| line.ends_with("// first")).unwrap_or_default() + 1;
        self.ask("setBreakpoints", json!({ "source": { "path": source }, "breakpoints": [{ "line": line }] }))?;
        self.ask("configurationDone", json!({}))?;
        let (thread, mut times) = (self.look_at_stop()?, Vec::new());
        self.ask("setBreakpoints", json!({ "source": { "path": source }, "breakpoints": [] }))?;
        for _ in 0..STEPS {
            let start = Instant::now();
            self.ask("next", json!({ "threadId": thread }))?;
            self.look_at_stop()?;
            times.push(milliseconds(start.elapsed()));
        }
        self.ask("disconnect", json!({ "terminateDebuggee": true }))?;
        Ok(times)
    }

    /// Asks what an editor asks at every stop. Gives the thread.
    fn look_at_stop(&mut self) -> Result<Value> {
        let thread = self.wait(|message| message["event"] == "stopped")?["body"]["threadId"].take();
        let stack = self.ask("stackTrace", json!({ "threadId": thread }))?;
        let scopes = self.ask("scopes", json!({ "frameId": stack["stackFrames"][0]["id"] }))?;
        let reference = &scopes["scopes"][0]["variablesReference"];
        let variables = self.ask("variables", json!({ "variablesReference": reference }))?;
        // java-debug also lists what the last call returned.
        if editor::list(&variables["variables"]).len() < LOCALS {
            return Err(format!("variables are missing from {variables}").into());
        }
        Ok(thread)
    }

    fn ask(&mut self, command: &str, arguments: Value) -> Result<Value> {
        self.last_seq += 1;
        let seq = self.last_seq;
        let body = json!({ "seq": seq, "type": "request", "command": command, "arguments": arguments }).to_string();
        self.output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
        let mut answer = self.wait(|message| message["request_seq"] == seq)?;
        if answer["success"] == true {
            Ok(answer["body"].take())
        } else {
            Err(format!("{command} failed: {answer}").into())
        }
    }

    fn wait(&mut self, fits: impl Fn(&Value) -> bool) -> Result<Value> {
        loop {
            if let Some(index) = self.unclaimed.iter().position(&fits) {
                return Ok(self.unclaimed.remove(index));
            }
            self.unclaimed
                .push(serde_json::from_slice(&editor::read(&mut self.input).ok_or("the debugger has ended")?)?);
        }
    }
}
