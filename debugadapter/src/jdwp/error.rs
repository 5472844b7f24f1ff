use std::fmt;
use std::time::Duration;

use super::connection::MAX_PACKET_SIZE;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the other side does not speak JDWP, or already has a debugger")]
    Handshake,
    #[error("the connection to the JVM is closed")]
    Disconnected,
    #[error("the JVM did not answer within {} s", .0.as_secs_f32())]
    Timeout(Duration),
    #[error("the JVM sent a malformed JDWP packet")]
    Malformed,
    #[error("the JVM's answer is longer than the limit of {} MB", MAX_PACKET_SIZE >> 20)]
    TooLong,
    #[error("{0}")]
    Refused(ErrorCode),
}

/// One of the protocol's `Error` constants.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ErrorCode(pub u16);

impl ErrorCode {
    pub const INVALID_THREAD: Self = Self(10);
    pub const THREAD_NOT_SUSPENDED: Self = Self(13);
    pub const INVALID_OBJECT: Self = Self(20);
    pub const INVALID_CLASS: Self = Self(21);
    pub const INVALID_FRAME: Self = Self(30);
    pub const NO_MORE_FRAMES: Self = Self(31);
    pub const OPAQUE_FRAME: Self = Self(32);
    pub const TYPE_MISMATCH: Self = Self(34);
    pub const NOT_IMPLEMENTED: Self = Self(99);
    pub const ABSENT_INFORMATION: Self = Self(101);
    pub const VM_DEAD: Self = Self(112);
    pub const ALREADY_INVOKING: Self = Self(502);
    pub const NATIVE_METHOD: Self = Self(511);
}

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::INVALID_THREAD => "the thread has ended",
            Self::THREAD_NOT_SUSPENDED => "the thread is running; pause it first",
            Self::INVALID_OBJECT => "the object has been garbage collected",
            Self::INVALID_CLASS => "the class has been unloaded",
            Self::INVALID_FRAME => "the frame is no longer on the stack",
            Self::OPAQUE_FRAME | Self::NATIVE_METHOD => "the JVM cannot look into this frame",
            Self::ABSENT_INFORMATION => "the class has no debug information; compile it with -g",
            Self::VM_DEAD => "the JVM has ended",
            Self::NO_MORE_FRAMES => "the frame has no caller",
            Self::TYPE_MISMATCH => "the value is not of the variable's type",
            Self::NOT_IMPLEMENTED => "this JVM cannot do that",
            Self::ALREADY_INVOKING => "the thread is still in a method that was called earlier; continue first",
            Self(60 | 62) => "the class file is not valid",
            Self(63) => "the JVM cannot add a method to a class that is loaded",
            Self(64) => "the JVM cannot change the fields of a class that is loaded",
            Self(66) => "the JVM cannot change the supertypes of a class that is loaded",
            Self(67) => "the JVM cannot remove a method from a class that is loaded",
            Self(68) => "the class file is too new for the JVM",
            Self(69) => "the class file is that of another class",
            Self(70 | 71) => "the JVM cannot change the modifiers of a class that is loaded, or of its methods",
            Self(72) => {
                "the JVM cannot change the nested classes, record components or permitted subclasses of a class"
            }
            Self(code) => return write!(f, "the JVM refused the request (JDWP error {code})"),
        })
    }
}
