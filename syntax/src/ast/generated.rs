//! Generated from `java.ungram` by `cargo xtask codegen`. Do not edit.

use super::{AstChildren, support};
use crate::{SyntaxKind, SyntaxToken};

node!(ArrayType);
node!(Block);
node!(ClassBody);
node!(ClassDecl);
node!(ClassType);
node!(CompilationUnit);
node!(ConstructorDecl);
node!(ExprRoot);
node!(FieldDecl);
node!(Initializer);
node!(IntersectionType);
choice! { Member: ClassDecl, FieldDecl, MethodDecl, ConstructorDecl, Initializer }
node!(MethodDecl);
node!(Modifiers);
node!(PackageDecl);
node!(Param);
node!(ParamList);
node!(PrimitiveType);
node!(QualifiedName);
choice! { Type: PrimitiveType, ClassType, ArrayType, VarType, WildcardType, UnionType, IntersectionType }
node!(UnionType);
node!(VarType);
node!(WildcardType);

impl CompilationUnit {
    pub fn package_decl(&self) -> Option<PackageDecl> {
        support::child(&self.0)
    }
    pub fn members(&self) -> AstChildren<Member> {
        support::children(&self.0)
    }
}

impl PackageDecl {
    pub fn name(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
}

impl QualifiedName {
    pub fn segments(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        support::tokens(&self.0, &[SyntaxKind::Ident])
    }
}

impl Modifiers {
    pub fn keywords(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        support::tokens(
            &self.0,
            &[
                SyntaxKind::PublicKw,
                SyntaxKind::ProtectedKw,
                SyntaxKind::PrivateKw,
                SyntaxKind::StaticKw,
                SyntaxKind::FinalKw,
                SyntaxKind::AbstractKw,
                SyntaxKind::DefaultKw,
                SyntaxKind::NativeKw,
                SyntaxKind::SynchronizedKw,
                SyntaxKind::TransientKw,
                SyntaxKind::VolatileKw,
                SyntaxKind::StrictfpKw,
                SyntaxKind::SealedKw,
                SyntaxKind::NonSealedKw,
            ],
        )
    }
}

impl ClassDecl {
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn body(&self) -> Option<ClassBody> {
        support::child(&self.0)
    }
}

impl ClassBody {
    pub fn members(&self) -> AstChildren<Member> {
        support::children(&self.0)
    }
}

impl MethodDecl {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn result(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn param_list(&self) -> Option<ParamList> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

impl ParamList {
    pub fn params(&self) -> AstChildren<Param> {
        support::children(&self.0)
    }
}
