//! The file in which a JVM keeps its counters.

use crate::Result;

pub(crate) fn run(input: &[u8]) {
    _ = bromo_debugadapter::jps::Counters::parse(input).map(|counters| counters.describe(1, "mlvV"));
}

/// One counter, in each byte order.
pub(crate) fn seeds() -> Result<Vec<Vec<u8>>> {
    let file = |order: u8, word: fn(u32) -> [u8; 4]| {
        let (name, value) = (b"sun.rt.javaCommand\0", b"app.Main one\0");
        let header = [&[0xCA, 0xFE, 0xC0, 0xC0, order][..], &[0; 19], &word(32), &word(1)].concat();
        let entry = [word(52), word(20), word(13), [b'B', 0, 0, 0], word(39)].concat();
        [&header[..], &entry, name, value].concat()
    };
    Ok(vec![file(0, u32::to_be_bytes), file(1, u32::to_le_bytes)])
}

#[test]
fn the_seeds_are_such_files() {
    for seed in seeds().unwrap() {
        assert_eq!(bromo_debugadapter::jps::Counters::parse(&seed).unwrap().describe(7, "m"), "7 Main one");
    }
}
