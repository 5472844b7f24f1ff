//! Jars whose bytes follow from their content alone.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, DataDescriptorOutput, ZipArchiveWriter};
use zlib_rs::{DeflateConfig, ReturnCode};

const MANIFEST: &str = "META-INF/MANIFEST.MF";
/// The start of 2010, which Bazel's own tools give every entry.
const TIME: i64 = 1_262_304_000;
/// In bytes, without the line's end.
const MANIFEST_WIDTH: usize = 72;
/// Higher levels take about as long as compiling does, for a few percent.
const LEVEL: i32 = 2;

/// A jar of these files and their folders. A manifest with these attributes comes first, and replaces any among the files.
pub fn jar(attributes: &[(&str, &str)], files: &BTreeMap<String, Vec<u8>>, compresses: bool) -> io::Result<Vec<u8>> {
    let (manifest, time) = (manifest(attributes), UtcDateTime::from_unix(TIME));
    let files = files.iter().map(|(name, content)| (name.as_str(), content)).filter(|(name, _)| *name != MANIFEST);
    let (mut archive, mut folders) = (ZipArchiveWriter::new(Vec::new()), BTreeSet::new());
    for (name, content) in [(MANIFEST, &manifest)].into_iter().chain(files) {
        for folder in name.match_indices('/').map(|(end, _)| &name[..=end]).filter(|&it| folders.insert(it)) {
            archive.new_dir(folder).last_modified(time).create().map_err(io::Error::other)?;
        }
        // The sizes follow the content, which `ZipInputStream` allows only for this method.
        let entry = archive.new_file(name).compression_method(CompressionMethod::DEFLATE).last_modified(time);
        let (mut entry, _) = entry.start().map_err(io::Error::other)?;
        entry.write_all(&deflate(content, if compresses { LEVEL } else { 0 })?)?;
        let description = DataDescriptorOutput::new(rawzip::crc32(content), content.len() as u64);
        entry.finish(description).map_err(io::Error::other)?;
    }
    archive.finish().map_err(io::Error::other)
}

fn deflate(content: &[u8], level: i32) -> io::Result<Vec<u8>> {
    let mut output = vec![0; zlib_rs::compress_bound(content.len())];
    let config = DeflateConfig { level, window_bits: -15, ..DeflateConfig::default() };
    let (written, code) = zlib_rs::compress_slice(&mut output, content, config);
    let length = written.len();
    output.truncate(length);
    if code == ReturnCode::Ok { Ok(output) } else { Err(io::Error::other(format!("deflate has failed: {code:?}"))) }
}

fn manifest(attributes: &[(&str, &str)]) -> Vec<u8> {
    let mut text = String::new();
    for (name, value) in [("Manifest-Version", "1.0")].iter().chain(attributes) {
        let mut line = format!("{name}: {value}");
        while line.len() > MANIFEST_WIDTH {
            let rest = line.split_off(line.floor_char_boundary(MANIFEST_WIDTH));
            text.extend([&line, "\r\n"]);
            line = format!(" {rest}");
        }
        text.extend([&line, "\r\n"]);
    }
    (text + "\r\n").into_bytes()
}
