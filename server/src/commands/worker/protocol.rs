//! The messages of Bazel's `worker_protocol.proto`, `deps.proto` and `java_compilation.proto`, with the fields that bromo uses.

use std::io::{self, BufRead, Read};

use prost::Message;

/// A length is a varint of at most this many bytes.
const LONGEST_LENGTH: usize = 10;

#[derive(Clone, Message)]
pub(super) struct WorkRequest {
    #[prost(string, repeated, tag = "1")]
    pub(super) arguments: Vec<String>,
    /// Every file that may be read. A plain command is not told.
    #[prost(message, repeated, tag = "2")]
    pub(super) inputs: Vec<Input>,
    #[prost(int32, tag = "3")]
    pub(super) request_id: i32,
    #[prost(bool, tag = "4")]
    pub(super) cancel: bool,
    #[prost(int32, tag = "5")]
    pub(super) verbosity: i32,
    /// The folder that paths start at, relative to the working folder.
    #[prost(string, tag = "6")]
    pub(super) sandbox_dir: String,
}

#[derive(Clone, Message)]
pub(super) struct Input {
    #[prost(string, tag = "1")]
    pub(super) path: String,
    #[prost(bytes = "vec", tag = "2")]
    pub(super) digest: Vec<u8>,
}

#[derive(Message)]
pub(super) struct WorkResponse {
    #[prost(int32, tag = "1")]
    pub(super) exit_code: i32,
    #[prost(string, tag = "2")]
    pub(super) output: String,
    #[prost(int32, tag = "3")]
    pub(super) request_id: i32,
}

#[derive(Message)]
pub(super) struct Dependencies {
    #[prost(message, repeated, tag = "1")]
    pub(super) dependency: Vec<Dependency>,
    #[prost(string, optional, tag = "2")]
    pub(super) rule_label: Option<String>,
    #[prost(bool, optional, tag = "3")]
    pub(super) success: Option<bool>,
    #[prost(string, repeated, tag = "4")]
    pub(super) contained_package: Vec<String>,
    #[prost(bool, optional, tag = "5")]
    pub(super) requires_reduced_classpath_fallback: Option<bool>,
}

#[derive(Message)]
pub(super) struct Dependency {
    #[prost(string, required, tag = "1")]
    pub(super) path: String,
    #[prost(enumeration = "Kind", required, tag = "2")]
    pub(super) kind: i32,
}

#[derive(Debug, Clone, Copy, prost::Enumeration)]
pub(super) enum Kind {
    /// The sources name one of the jar's classes.
    Explicit = 0,
    /// The compiler has read one.
    Implicit = 1,
}

#[derive(Message)]
pub(super) struct Manifest {
    #[prost(message, repeated, tag = "1")]
    pub(super) compilation_unit: Vec<CompilationUnit>,
}

#[derive(Message)]
pub(super) struct CompilationUnit {
    #[prost(string, optional, tag = "1")]
    pub(super) path: Option<String>,
    #[prost(string, optional, tag = "2")]
    pub(super) pkg: Option<String>,
    #[prost(bool, optional, tag = "3")]
    pub(super) generated_by_annotation_processor: Option<bool>,
    #[prost(string, repeated, tag = "4")]
    pub(super) top_level: Vec<String>,
}

/// On a worker's streams, each message follows its length.
pub(super) fn encode(message: &impl Message) -> Vec<u8> {
    message.encode_length_delimited_to_vec()
}

/// Absent at the end of the input.
pub(super) fn read<M: Message + Default>(input: &mut impl BufRead) -> io::Result<Option<M>> {
    if input.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let (mut length, mut byte) = (Vec::new(), [0x80]);
    while byte[0] & 0x80 != 0 && length.len() < LONGEST_LENGTH {
        input.read_exact(&mut byte)?;
        length.extend(byte);
    }
    let (length, mut bytes) = (prost::decode_length_delimiter(&*length)?, Vec::new());
    if input.take(length as u64).read_to_end(&mut bytes)? < length {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(Some(M::decode(&*bytes)?))
}
