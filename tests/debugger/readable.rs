//! What values read as. Where a class has a `toString` of the JDK's, the program itself says what is right.

use bromo_project::Jdk;
use serde_json::{Value, json};

use crate::client::{Client, assert_contains, without_ids};
use crate::programs::{jdk, on_each_jdk};

const IMPORTS: &str = "import java.io.*; import java.math.*; import java.net.*; import java.nio.file.*; \
    import java.time.*; import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*;";

const LIKE_TO_STRING: &str = r#"new BigDecimal("1.50"); new BigDecimal("-0.001"); new BigDecimal("1E+3"); BigDecimal.ZERO
    new BigDecimal("0.00000012"); new BigDecimal("0E-8"); new BigDecimal("-123456789012345678901234567890.123")
    BigInteger.ZERO; BigInteger.TEN.pow(40).negate(); BigInteger.valueOf(1L << 32)
    LocalDate.of(2024, 3, 1); LocalDate.of(-33, 1, 2); LocalDate.MAX; LocalTime.NOON; LocalTime.of(1, 2, 3)
    LocalTime.of(1, 2, 0, 5_000); LocalDateTime.of(2024, 3, 1, 4, 5, 6, 700_000_000); Instant.EPOCH
    Instant.ofEpochSecond(-1, 1); ZonedDateTime.of(2024, 7, 1, 0, 0, 0, 0, ZoneId.of("Europe/Oslo"))
    ZonedDateTime.of(2024, 7, 1, 0, 0, 0, 0, ZoneOffset.UTC); OffsetDateTime.parse("2024-07-01T01:02-03:30")
    OffsetTime.parse("01:02+01:00"); Year.of(5); YearMonth.of(2024, 2); MonthDay.of(2, 29); Duration.ZERO
    Duration.ofSeconds(90_061, 500_000_000); Duration.ofMillis(-500); Duration.ofMinutes(-61); Duration.ofMillis(-60_500)
    Period.ZERO; Period.of(1, 0, -3); DayOfWeek.MONDAY; Optional.of("a"); Optional.empty(); Optional.of(Optional.of(2L))
    OptionalInt.of(3); OptionalDouble.empty(); new UUID(-1, 5); Paths.get("a", "b"); new File("/tmp/x")
    URI.create("https://example.org/a?b#c"); URI.create("https://example.org/a/").resolve("b?c")
    new URL("https://example.org:8/a?b#c"); new AtomicInteger(4); new AtomicLong(-4); new AtomicBoolean(true)
    new LongAdder(); Currency.getInstance("EUR"); java.nio.charset.StandardCharsets.UTF_8; java.util.regex.Pattern.compile("a+")"#;

const OTHERS: [(&str, &str); 27] = [
    (r#"new StringBuilder("tea")"#, r#""tea""#),
    (r#"new StringBuffer("\u20ac\n")"#, r#""€\n""#),
    (r#"new AtomicReference<>("a")"#, "AtomicReference[a]"),
    (r#"new IllegalStateException("no tea")"#, "IllegalStateException: no tea"),
    ("new Date(1500)", "1970-01-01T00:00:01.500Z"),
    ("String.class", "java.lang.String.class"),
    ("new int[] {1, 2}", "int[2]@ [1, 2]"),
    ("new long[9]", "long[9]@ [0, 0, 0, 0, 0, 0, 0, 0, …]"),
    ("new ArrayList<>(Arrays.asList(1, null))", "size=2 [1, null] (ArrayList@)"),
    ("new LinkedList<>(Collections.nCopies(20, 0))", "size=20 [0, 0, 0, 0, 0, 0, 0, 0, …] (LinkedList@)"),
    ("new ArrayDeque<Integer>(2) {{ add(2); push(1); }}", "size=2 [1, 2] (Main$1@)"),
    ("new TreeSet<>(Arrays.asList(3, 1, 2, 5, 4))", "size=5 [1, 2, 3, 4, 5] (TreeSet@)"),
    ("new HashSet<>(Arrays.asList(1, 17, 2))", "size=3 [1, 17, 2] (HashSet@)"),
    ("new LinkedHashSet<>(Arrays.asList('b', 'a'))", "size=2 ['b', 'a'] (LinkedHashSet@)"),
    ("new Vector<>(Arrays.asList(1))", "size=1 [1] (Vector@)"),
    ("new CopyOnWriteArraySet<>(Arrays.asList(1))", "size=1 [1] (CopyOnWriteArraySet@)"),
    ("Collections.emptyMap()", "size=0 {} (Collections$EmptyMap@)"),
    ("Collections.unmodifiableList(new LinkedList<>(Arrays.asList(1)))", "size=1 [1] (Collections$UnmodifiableList@)"),
    (r#"new HashMap<>(Collections.singletonMap("k", Arrays.asList(1, 2)))"#, r#"size=1 {"k" → [1, 2]} (HashMap@)"#),
    ("new Hashtable<>(Collections.singletonMap(1, 2))", "size=1 {1 → 2} (Hashtable@)"),
    ("new ConcurrentHashMap<>(Collections.singletonMap(1, 2))", "size=1 {1 → 2} (ConcurrentHashMap@)"),
    ("new AbstractMap.SimpleEntry<>(1, 2)", "1 → 2"),
    ("new Till()", r#"Main$Till@ {name="north", self=Main$Till@, prices=size=2}"#),
    ("Optional.of(EnumSet.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY))", "Optional[[MONDAY, FRIDAY]]"),
    ("new TreeMap<>(Collections.singletonMap(1, 2)).entrySet()", "size=1 [1 → 2] (TreeMap$EntrySet@)"),
    // These are asked for their elements.
    ("new ConcurrentSkipListMap<>(Collections.singletonMap(1, 2))", "size=1 {1 → 2} (ConcurrentSkipListMap@)"),
    ("new Squares()", "size=1000000 [0, 1, 4, 9, 16, 25, 36, 49, …] (Main$Squares@)"),
];

const SINCE_17: [(&str, &str); 6] = [
    ("List.of(7)", "size=1 [7] (ImmutableCollections$List12@)"),
    ("List.of(7, 8, 9)", "size=3 [7, 8, 9] (ImmutableCollections$ListN@)"),
    ("Set.of()", "size=0 [] (ImmutableCollections$SetN@)"),
    ("Map.of(1, 2)", "size=1 {1 → 2} (ImmutableCollections$Map1@)"),
    (r#"new Point(1, "a")"#, "Point[x=1, label=a]"),
    ("new Point(1, new Point(2, LocalTime.NOON))", "Point[x=1, label=Point[x=2, label=12:00]]"),
];

fn check_values(jdk: &Jdk) {
    println!("on JDK {}", jdk.version());
    let like_to_string: Vec<_> = LIKE_TO_STRING.split([';', '\n']).map(str::trim).collect();
    let is_new = jdk.version() >= 17;
    let others: Vec<_> = OTHERS.into_iter().chain(SINCE_17.into_iter().filter(|_| is_new)).collect();
    let expressions = like_to_string.iter().copied().chain(others.iter().map(|(expression, _)| *expression));
    let text = format!(
        r#"{IMPORTS} public class Main {{
            {}
            static class Till {{ String name = "north"; Till self = this; List<Integer> prices = Arrays.asList(1, 2); }}
            static class Squares extends AbstractList<Integer> {{
                public int size() {{ return 1_000_000; }}
                public Integer get(int index) {{ return index * index; }}
            }}
            public static void main(String[] args) throws Exception {{
                Object[] values = {{ {} }};
                System.out.print(""); // ready
                for (int i = 0; i < {}; i++) System.out.println(values[i]);
            }}
        }}"#,
        if is_new { "record Point(int x, Object label) {}" } else { "" },
        expressions.collect::<Vec<_>>().join(", "),
        like_to_string.len()
    );
    let mut client = Client::text_stopped_at(jdk, &text, &["ready"]);
    let values = client.locals()["values"].take();
    let rows = client.rows(&values);
    client.output.clear();
    client.finish("continue");
    let expected: Vec<_> = client.output.lines().chain(others.iter().map(|(_, text)| *text)).collect();
    assert_eq!(rows.len(), expected.len());
    let pairs = rows.iter().map(|row| row.split_once(" = ").unwrap().1).zip(expected);
    let wrong: Vec<_> = pairs.filter(|(found, expected)| found != expected).collect();
    assert!(wrong.is_empty(), "on JDK {}: {wrong:#?}", jdk.version());
}

#[test]
fn common_values_read_as_what_they_are_on_old_and_new_jdks() {
    [8, 11, 17, 25, 27].into_iter().for_each(|version| check_values(&jdk(version)));
}

const OWN_TEXTS: &str = r#"import java.time.*; import java.util.*;
public class Main {
    static int calls;
    static class Order {
        int id = 7;
        public String toString() {
            return "order " + id + ", call " + ++calls; // text
        }
    }
    static class Broken { public String toString() { throw new IllegalStateException(); } }
    static class Stuck { public String toString() { while (true) java.util.concurrent.locks.LockSupport.park(); } }
    static class Locked { public synchronized String toString() { return "free"; } }
    public static void main(String[] args) throws Exception {
        Object order = new Order(), broken = new Broken(), stuck = new Stuck(), locked = new Locked();
        Object day = LocalDate.of(2024, 3, 1), large = new TreeMap<>(Map.of(1, "x".repeat(20_000)));
        Map<Integer, Integer> squares = new HashMap<>();
        for (int i = 0; i < 150; i++) squares.put(i, i * i);
        int mask = -256;
        synchronized (locked) {
            System.out.println("first"); // first
            System.out.println("second"); // second
        }
        System.out.println("resting");
        Thread.sleep(args.length * 600_000L); // rest
    }
}"#;

fn completed(client: &mut Client, variable: &Value) -> String {
    assert_eq!(variable["presentationHint"]["lazy"], true);
    client.rows(variable).concat().split_once(" = ").unwrap().1.to_owned()
}

#[test]
fn to_string_is_called_when_asked_for_and_never_holds_up_a_step() {
    // Since JDK 26, a JVM does not exit while a thread is in a call of the debugger's.
    [jdk(17), jdk(27)].iter().for_each(|jdk| {
        let mut client = Client::text_stopped_at(jdk, OWN_TEXTS, &["first", "text"]);
        let locals = client.locals();
        assert_eq!(
            (without_ids(&locals["order"]["value"]), client.evaluate("calls")),
            ("Main$Order@ {id=7}".into(), "0".into())
        );
        assert_eq!(completed(&mut client, &locals["order"]), r#""order 7, call 1" (Main$Order@)"#);
        assert_contains(&client.evaluate("order"), "order 7, call 2");
        assert_contains(
            &completed(&mut client, &locals["broken"]),
            "toString() throws java.lang.IllegalStateException",
        );
        assert_contains(&completed(&mut client, &locals["locked"]), "toString() did not return in time");
        let threads = client.ask("threads", json!({})).to_string();
        assert!(!threads.contains("bromo"), "{threads}");

        // The step overtakes a call that would never return.
        let asked = client.send("variables", json!({ "variablesReference": locals["stuck"]["variablesReference"] }));
        client.go("next", "second");
        assert!(!client.answer(asked).unwrap().to_string().contains("in time"));
        let order = client.locals()["order"].take();
        assert_contains(&completed(&mut client, &order), "call 3");
        assert_eq!(client.finish("continue"), 0);
    });
}

#[test]
fn a_launch_key_keeps_all_code_from_running() {
    let mut client = Client::launch_text(&jdk(17), OWN_TEXTS, json!({ "showToString": false }));
    client.break_at(&["first"], json!({}));
    client.go("configurationDone", "first");
    let order = client.locals()["order"].take();
    assert_eq!(client.rows(&order), ["id = 7"]);
    assert_contains(&client.evaluate("order"), "{id=7}");
    assert_eq!(client.evaluate("calls"), "0");
}

#[test]
fn a_paused_thread_shows_its_values_too() {
    on_each_jdk(|jdk| {
        let mut client = Client::launch_text(jdk, OWN_TEXTS, json!({ "args": "rest" }));
        client.ask("configurationDone", json!({}));
        client.expect_output("resting");
        client.ask("pause", json!({ "threadId": 0 }));
        client.stop();
        client.frame = client.stack().as_array().unwrap().last().unwrap().clone();
        let locals = client.locals();
        assert_eq!(locals["day"]["value"], "2024-03-01");
        assert_contains(&completed(&mut client, &locals["order"]), "order 7");
        let ranges = client.children(&locals["squares"]);
        let entry = client.children(&ranges["[100..149]"])["[149]"].take();
        assert_eq!(entry["value"], "149 → 22201");
        assert_eq!(client.rows(&entry), ["key = 149", "value = 22201"]);
    });
}

#[test]
fn a_value_is_copied_in_full_and_numbers_can_be_hexadecimal() {
    let mut client = Client::text_stopped_at(&jdk(25), OWN_TEXTS, &["first"]);
    let copy = |client: &mut Client, text: &Value| {
        let arguments = json!({ "expression": text, "frameId": client.frame["id"], "context": "clipboard" });
        client.ask("evaluate", arguments)["result"].take()
    };
    let large = client.locals()["large"].take();
    assert_eq!(copy(&mut client, &large["evaluateName"]), format!("{{1={}}}", "x".repeat(20_000)));
    // No expression names it, so the editor sends what it shows.
    let entry = client.children(&large)["[0]"].take();
    let shown = client.children(&entry)["value"]["value"].take();
    assert_eq!(copy(&mut client, &shown), "x".repeat(20_000));
    assert_contains(copy(&mut client, &json!("new int[20]")).as_str().unwrap(), &["0"; 20].join(", "));

    assert_eq!(
        client.ask("evaluate", json!({ "expression": "mask", "format": { "hex": true } }))["result"],
        "0xffffff00"
    );
    assert_eq!(client.evaluate("mask"), "-256");
    assert_eq!(client.ask("toggleHexadecimal", json!({}))["hex"], true);
    client.event("invalidated");
    assert_contains(&client.evaluate("List.of(255L, (byte) -1)"), "[0xff, 0xff]");
    assert_eq!(client.evaluate("print mask"), " mask = -256");
}

#[test]
fn an_immutable_object_shows_what_its_constructor_or_the_user_has_changed() {
    let text = r#"public class Main {
        record Pair(int left, int right) {
            Pair(int left, int right) {
                this.left = left; // start
                this.right = right; // half
            }
        }
        public static void main(String[] args) {
            Pair pair = new Pair(1, 2);
            System.out.println(pair); // made
        }
    }"#;
    let mut client = Client::text_stopped_at(&jdk(17), text, &["start", "made"]);
    assert_eq!(client.locals()["this"]["value"], "Pair[left=0, right=0]");
    client.go("next", "half");
    assert_eq!(client.locals()["this"]["value"], "Pair[left=1, right=0]");
    client.go("continue", "made");
    client.expect_values(&[("pair", "Pair[left=1, right=2]"), ("pair.right = 5; pair", "Pair[left=1, right=5]")]);
    client.expect_values(&[
        ("var other = new Pair(3, 4)", "Pair[left=3, right=4]"),
        ("other.left = 0; other", "left=0, right"),
    ]);
}
