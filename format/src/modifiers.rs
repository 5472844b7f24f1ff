//! The customary order of modifiers.

use bromo_syntax::SyntaxKind::{self, *};

/// A modifier's place in the order of JLS 8.1.1, 8.3.1, 8.4.3 and 9.4.
pub(crate) fn rank(kind: SyntaxKind) -> Option<usize> {
    Some(match kind {
        PublicKw => 0,
        ProtectedKw => 1,
        PrivateKw => 2,
        AbstractKw => 3,
        DefaultKw => 4,
        StaticKw => 5,
        SealedKw => 6,
        NonSealedKw => 7,
        FinalKw => 8,
        TransientKw => 9,
        VolatileKw => 10,
        SynchronizedKw => 11,
        NativeKw => 12,
        StrictfpKw => 13,
        _ => return None,
    })
}
