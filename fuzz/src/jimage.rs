//! All that an image lists is read.

use bromo_classfile::Image;

use crate::{Result, java_base, with_file};

pub(crate) fn run(input: &[u8]) {
    with_file(input, |file| {
        for (_, module) in Image::open(file).and_then(|image| image.modules()).unwrap_or_default() {
            _ = module.module();
            for package in module.packages() {
                module.classes(&package).iter().for_each(|name| _ = module.class(&format!("{package}/{name}")));
            }
        }
    });
}

/// The least image that jlink makes has megabytes, so this is one module with one class.
pub(crate) fn seeds() -> Result<Vec<Vec<u8>>> {
    let class = java_base()?.class("java/lang/Cloneable")?.ok_or("java.base is incomplete")?;
    let mut image = Writer { strings: b"\0zip\0".to_vec(), ..Writer::default() };
    let mut child = image.add("/m/p/A.class", ["m", "p", "A", "class"], class.bytes());
    for (name, parts) in [("/modules/m/p", ["modules", "", "m/p", ""]), ("/modules/m", ["modules", "", "m", ""])] {
        child = image.add(name, parts, &child.to_le_bytes());
    }
    image.add("/modules", ["", "", "/modules", ""], &child.to_le_bytes());
    Ok(vec![image.finish()])
}

#[derive(Default)]
struct Writer {
    /// The hash of each name, and where its attributes are.
    entries: Vec<(usize, u32)>,
    locations: Vec<u8>,
    strings: Vec<u8>,
    content: Vec<u8>,
}

impl Writer {
    /// `parts` are the module, the parent, the base and the extension. Gives where the attributes are.
    fn add(&mut self, name: &str, parts: [&str; 4], content: &[u8]) -> u32 {
        const MULTIPLIER: u32 = 0x0100_0193;
        let at = self.locations.len() as u32;
        let strings = parts.map(|part| append(&mut self.strings, format!("{part}\0").as_bytes()));
        let values = strings.into_iter().chain([append(&mut self.content, content), 0, content.len() as u16]);
        for (kind, value) in (1..).zip(values) {
            self.locations.push(kind << 3 | 1);
            self.locations.extend(value.to_be_bytes());
        }
        self.locations.push(0);
        let hash = name.bytes().fold(MULTIPLIER, |hash, byte| hash.wrapping_mul(MULTIPLIER) ^ u32::from(byte));
        self.entries.push((hash as usize & 0x7FFF_FFFF, at));
        at
    }

    fn finish(self) -> Vec<u8> {
        let sharing = |slots: usize, hash: usize| self.entries.iter().filter(move |it| it.0 % slots == hash % slots);
        let is_perfect = |&slots: &usize| self.entries.iter().all(|it| sharing(slots, it.0).count() == 1);
        let slots = (1..100).find(is_perfect).unwrap_or(1);
        let sizes = [self.entries.len(), slots, self.locations.len(), self.strings.len()].map(|size| size as u32);
        let redirects = (0..slots as u32).map(|slot| !slot);
        let offsets = (0..slots).map(|slot| sharing(slots, slot).next().map_or(0, |it| it.1));
        let words = [0xCAFE_DADA, 1 << 16, 0].into_iter().chain(sizes).chain(redirects).chain(offsets);
        [words.flat_map(u32::to_le_bytes).collect(), self.locations, self.strings, self.content].concat()
    }
}

/// Gives where the bytes begin.
fn append(table: &mut Vec<u8>, bytes: &[u8]) -> u16 {
    table.extend(bytes);
    (table.len() - bytes.len()) as u16
}

#[test]
fn the_seed_is_an_image() {
    with_file(&seeds().unwrap()[0], |file| {
        let (_, module) = &Image::open(file).unwrap().modules().unwrap()[0];
        assert_eq!(module.packages(), ["p"]);
        assert!(module.class("p/A").unwrap().is_some());
    });
}
