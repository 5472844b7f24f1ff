use std::process::Command;

use serde_json::{Value, json};

use crate::client::{Client, assert_contains};
use crate::programs::{self, on_each_jdk};

fn disassemble(client: &mut Client, first: i64, count: usize) -> Vec<Value> {
    let at = &client.frame["instructionPointerReference"];
    let arguments = json!({ "memoryReference": at, "instructionOffset": first, "instructionCount": count });
    client.ask("disassemble", arguments)["instructions"].as_array().unwrap().clone()
}

/// As in `12: getfield`.
fn index_and_mnemonic(line: &str) -> String {
    line.split_whitespace().take(2).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_method_reads_as_javap_has_it_and_can_be_stepped_through() {
    on_each_jdk(|jdk| {
        let mut javap = Command::new(jdk.program("javap").unwrap());
        let listing = javap.args(["-c", "-cp"]).arg(programs::classes()).arg("bank.Bank").output().unwrap().stdout;
        let listing = String::from_utf8(listing).unwrap();
        let main = listing.lines().skip_while(|line| !line.contains(" main(")).skip(2);
        let expected: Vec<_> =
            main.take_while(|line| !line.contains("Exception table")).map(index_and_mnemonic).collect();

        let mut client = Client::stopped_at(jdk, "bank.Bank", &["start"]);
        let rows = disassemble(&mut client, -50, 400);
        let addresses: Vec<_> = rows.iter().map(|row| row["address"].as_str().unwrap()).collect();
        assert!(addresses.len() == 400 && addresses.is_sorted_by(|a, b| a < b));
        let code: Vec<_> = rows.iter().filter(|row| row["presentationHint"] != "invalid").collect();
        let texts: Vec<_> = code.iter().map(|row| row["instruction"].as_str().unwrap()).collect();
        assert_eq!(texts.iter().copied().map(index_and_mnemonic).collect::<Vec<_>>(), expected);
        assert_eq!(
            (texts[2], &code[2]["line"]),
            ("4: invokespecial bank/Bank.<init>:()V", &json!(client.line("start")))
        );

        client.ask("next", json!({ "threadId": client.thread, "granularity": "instruction" }));
        client.expect_stop("start");
        assert_eq!(client.frame["instructionPointerReference"], code[1]["address"]);

        let call = code.iter().find(|row| row["instruction"].as_str().unwrap().contains("deposit")).unwrap();
        let breakpoints = [0, 1].map(|offset| json!({ "instructionReference": call["address"], "offset": offset }));
        let set = client.ask("setInstructionBreakpoints", json!({ "breakpoints": breakpoints }));
        assert_contains(set["breakpoints"][1]["message"].as_str().unwrap(), "No instruction begins here");
        assert_eq!(client.go("continue", "first")["reason"], "instruction breakpoint");
        assert_eq!(disassemble(&mut client, 0, 1)[0]["instruction"], call["instruction"]);
    });
}
