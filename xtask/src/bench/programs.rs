//! Small programs that measure start-up, and the worst cases of inference.

pub(super) fn one_class() -> String {
    in_main(
        r#"List<String> names = new ArrayList<>(List.of(args));
        for (String name : names) {
            System.out.println("Hello, " + name.trim() + "!");
        }"#,
    )
}

/// Twelve generic calls, each inside a lambda that is an argument of the one before. Each level's result type is
/// inferred from the next, so a checker that tries a lambda's body afresh for each question takes exponential time.
pub(super) fn nested_calls() -> String {
    let wrap = |inner: String, level: u32| format!("Optional.of({level}).flatMap(v{level} ->\n{inner})");
    let calls = (1..=12).rev().fold("Optional.of(v1 + v12)".to_owned(), wrap);
    in_main(&format!("Optional<Integer> sum = {calls};"))
}

/// One call with 500 poly expressions for arguments, whose inference variables all depend on each other.
pub(super) fn map_entries() -> String {
    let entries: Vec<_> = (0..500).map(|index| format!("Map.entry(\"key{index}\", {index})")).collect();
    in_main(&format!("Map<String, Integer> table = Map.ofEntries(\n{});", entries.join(",\n")))
}

fn in_main(statements: &str) -> String {
    format!(
        "import java.util.*;

public class Main {{
    public static void main(String[] args) {{
        {statements}
    }}
}}
"
    )
}
