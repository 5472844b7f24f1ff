//! Prints the seconds that the parser takes, on one thread, for the sources under a folder once they are read.
//! `cargo xtask bench parser` runs it beside `java/ParseTime.java`.

use std::error::Error;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;
use std::{env, fs};

use bromo_syntax::LanguageLevel;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or("usage: parse_time FOLDER")?);
    let files = bromo_project::java_files_under(&folder).0;
    let texts = files.iter().map(fs::read_to_string).collect::<Result<Vec<_>, _>>()?;
    let start = Instant::now();
    texts.iter().for_each(|text| drop(black_box(bromo_syntax::parse(text, LanguageLevel::default()))));
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}
