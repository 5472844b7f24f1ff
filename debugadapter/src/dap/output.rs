//! What a program prints to the debug console. The frames of a stack trace lead to their source.

use dap::events::{Event, OutputEventBody};
use dap::types::OutputEventCategory;

use super::session::Session;
use super::stacks::source_at;
use crate::engine::SourceName;
use crate::launch::Stream;

impl Session {
    pub(super) fn print(&mut self, stream: Stream, text: &str) {
        let category = Some(match stream {
            Stream::Stdout => OutputEventCategory::Stdout,
            Stream::Stderr => OutputEventCategory::Stderr,
        });
        let place = |line| frame_in(line).and_then(|(name, number)| Some((self.sources.find(&name)?, number)));
        let lines: Vec<_> = text.split_inclusive('\n').map(|line| (line, place(line))).collect();
        for run in lines.chunk_by(|a, b| a.1.is_none() && b.1.is_none()) {
            let (source, line) = run[0].1.as_ref().map(|(file, line)| (source_at(file), *line)).unzip();
            self.client.event(Event::Output(OutputEventBody {
                category: category.clone(),
                output: run.iter().map(|(line, _)| *line).collect(),
                source,
                line: line.map(|line| self.stacks.positions.line_to_client(line)),
                ..Default::default()
            }));
        }
    }
}

/// Reads a line such as `at app//shop.Till$Row.price(Till.java:12)`.
fn frame_in(line: &str) -> Option<(SourceName, u32)> {
    let (method, place) = line.trim_start().strip_prefix("at ")?.split_once('(')?;
    let (file, number) = place.split_once(')')?.0.split_once(':')?;
    let class = method.rsplit('/').next()?.rsplit_once('.')?.0;
    Some((SourceName { file: file.to_owned(), ..SourceName::guess(class) }, number.parse().ok()?))
}
