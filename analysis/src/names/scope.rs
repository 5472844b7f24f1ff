//! Scopes (JLS 6.3), as persistent lists: extending one leaves it as it was, so any point in a body can be kept.

use std::sync::Arc;

use crate::Context;
use crate::body::LocalId;
use crate::constant::Constant;
use crate::flags::Flags;
use crate::name::Name;
use crate::program::FileId;
use crate::symbols::{FieldId, MethodId};
use crate::types::{ClassId, Ty, Types};

#[derive(Clone)]
pub struct Scope(Arc<Node>);

struct Node {
    frame: Frame,
    parent: Option<Scope>,
    file: FileId,
    class: Option<ClassId>,
}

impl Drop for Node {
    /// A block has a node for each of its variables, which is too many to drop by recursion.
    fn drop(&mut self) {
        let mut next = self.parent.take();
        while let Some(mut node) = next.and_then(|scope| Arc::into_inner(scope.0)) {
            next = node.parent.take();
        }
    }
}

pub enum Frame {
    /// The file's imports and its package.
    File,
    /// A class's annotations and clauses, which see its type parameters but not its members.
    Header(ClassId),
    Class(ClassId),
    Member {
        place: Place,
        is_static: bool,
        type_params: Types,
    },
    /// The start or the end of an early construction context (JLS 8.8.7).
    Construction {
        is_early: bool,
    },
    Lambda,
    Local(LocalVariable),
    LocalClass(Name, ClassId),
}

/// The member of a class within which some code stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Field(FieldId),
    Method(MethodId),
    /// By its place in [`crate::tree::ClassDecl::members`].
    Initializer(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct LocalVariable {
    pub name: Name,
    pub id: LocalId,
    /// Absent within the initializer from which it is inferred.
    pub ty: Option<Ty>,
    pub finality: Finality,
    pub constant: Option<Constant>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finality {
    Mutable,
    /// Final without an initializer. Whether it may be assigned is a question for flow analysis.
    Blank,
    Initialized,
    Resource,
}

/// A frame, and what lies between it and the point of use.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    pub frame: &'a Frame,
    /// Whether a static member or class does, so that the frame's instances and variables are out of reach.
    pub is_static: bool,
    /// For a class, whether the use is in its early construction context.
    pub is_early: bool,
}

impl Scope {
    pub fn of_file(file: FileId) -> Self {
        Self(Arc::new(Node { frame: Frame::File, parent: None, file, class: None }))
    }

    #[must_use]
    pub fn with(&self, frame: Frame) -> Self {
        let class = if let Frame::Class(class) = frame { Some(class) } else { self.0.class };
        Self(Arc::new(Node { frame, parent: Some(self.clone()), file: self.0.file, class }))
    }

    #[must_use]
    pub fn in_member(&self, place: Place, is_static: bool, type_params: &[Ty]) -> Self {
        self.with(Frame::Member { place, is_static, type_params: type_params.into() })
    }

    #[must_use]
    pub fn with_locals(&self, locals: &[LocalVariable]) -> Self {
        locals.iter().fold(self.clone(), |scope, local| scope.with(Frame::Local(local.clone())))
    }

    pub fn file(&self) -> FileId {
        self.0.file
    }

    /// The innermost class whose body this is in.
    pub fn class(&self) -> Option<ClassId> {
        self.0.class
    }

    /// From the innermost outwards.
    pub fn frames(&self) -> impl Iterator<Item = &Frame> {
        std::iter::successors(Some(self), |scope| scope.0.parent.as_ref()).map(|scope| &scope.0.frame)
    }

    /// The frames that were added to `outer` to make this scope, from the innermost outwards.
    pub fn frames_since(&self, outer: &Self) -> impl Iterator<Item = &Frame> {
        self.frames().take_while(|frame| !std::ptr::eq(*frame, &outer.0.frame))
    }

    /// The frames within the innermost class body.
    pub fn frames_of_member(&self) -> impl Iterator<Item = &Frame> {
        self.frames().take_while(|frame| !matches!(frame, Frame::Class(_)))
    }

    pub fn place(&self) -> Option<Place> {
        self.frames_of_member()
            .find_map(|frame| if let Frame::Member { place, .. } = frame { Some(*place) } else { None })
    }

    /// JLS 8.1.3: whether this is a static context.
    pub fn is_static(&self) -> bool {
        self.frames_of_member().any(|frame| matches!(frame, Frame::Member { is_static: true, .. }))
    }

    pub fn is_in_lambda(&self) -> bool {
        self.frames_of_member().any(|frame| matches!(frame, Frame::Lambda))
    }

    pub fn levels<'a>(&'a self, cx: &'a Context<'_>) -> impl Iterator<Item = Level<'a>> {
        let (mut is_static, mut construction) = (false, None);
        self.frames().map(move |frame| {
            let level = Level { frame, is_static, is_early: construction == Some(true) };
            match *frame {
                Frame::Member { is_static: true, .. } => is_static = true,
                Frame::Construction { is_early } => construction = construction.or(Some(is_early)),
                Frame::Class(class) | Frame::Header(class) => {
                    is_static |= cx.class(class).flags.contains(Flags::STATIC);
                    construction = None;
                }
                _ => {}
            }
            level
        })
    }

    /// The enclosing classes, from the innermost outwards.
    pub fn class_levels<'a>(&'a self, cx: &'a Context<'_>) -> impl Iterator<Item = (ClassId, Level<'a>)> {
        self.levels(cx)
            .filter_map(|level| if let Frame::Class(class) = *level.frame { Some((class, level)) } else { None })
    }
}
