//! Generated from `java.ungram` by `cargo xtask codegen`. Do not edit.

use super::{AstChildren, support};
use crate::{SyntaxKind, SyntaxToken};

node!(CompilationUnit);
impl CompilationUnit {
    pub fn package_decl(&self) -> Option<PackageDecl> {
        support::child(&self.0)
    }
    pub fn imports(&self) -> AstChildren<ImportDecl> {
        support::children(&self.0)
    }
    pub fn module_decl(&self) -> Option<ModuleDecl> {
        support::child(&self.0)
    }
    pub fn members(&self) -> AstChildren<Member> {
        support::children(&self.0)
    }
}

node!(PackageDecl);
impl PackageDecl {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn package_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::PackageKw]).next()
    }
    pub fn name(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ImportDecl);
impl ImportDecl {
    pub fn import_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ImportKw]).next()
    }
    pub fn static_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::StaticKw]).next()
    }
    pub fn module_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ModuleKw]).next()
    }
    pub fn name(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn star_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Star]).next()
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ModuleDecl);
impl ModuleDecl {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn open_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::OpenKw]).next()
    }
    pub fn module_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ModuleKw]).next()
    }
    pub fn name(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LBrace]).next()
    }
    pub fn directives(&self) -> AstChildren<Directive> {
        support::children(&self.0)
    }
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RBrace]).next()
    }
}

choice! { Member:
    ClassDecl,
    FieldDecl,
    MethodDecl,
    ConstructorDecl,
    Initializer
}

node!(ExprRoot);
impl ExprRoot {
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

choice! { Expr:
    Literal,
    NameExpr,
    FieldExpr,
    ThisExpr,
    SuperExpr,
    ClassLiteral,
    CallExpr,
    ConstructorCall,
    NewExpr,
    NewArrayExpr,
    ArrayInit,
    IndexExpr,
    PrefixExpr,
    PostfixExpr,
    BinaryExpr,
    AssignExpr,
    ConditionalExpr,
    CastExpr,
    InstanceofExpr,
    LambdaExpr,
    MethodRefExpr,
    SwitchExpr,
    ParenExpr,
    TypeExpr,
    AnnotationExpr
}

node!(BlockRoot);
impl BlockRoot {
    pub fn block(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

node!(Block);
impl Block {
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LBrace]).next()
    }
    pub fn stmts(&self) -> AstChildren<Stmt> {
        support::children(&self.0)
    }
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RBrace]).next()
    }
}

node!(Modifiers);
impl Modifiers {
    pub fn annotations(&self) -> AstChildren<Annotation> {
        support::children(&self.0)
    }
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

node!(QualifiedName);
impl QualifiedName {
    pub fn segments(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        support::tokens(&self.0, &[SyntaxKind::Ident])
    }
}

choice! { Directive:
    RequiresDirective,
    ExportsDirective,
    OpensDirective,
    UsesDirective,
    ProvidesDirective
}

node!(RequiresDirective);
impl RequiresDirective {
    pub fn requires_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RequiresKw]).next()
    }
    pub fn transitive_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::TransitiveKw]).next()
    }
    pub fn static_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::StaticKw]).next()
    }
    pub fn module(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ExportsDirective);
impl ExportsDirective {
    pub fn exports_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ExportsKw]).next()
    }
    pub fn package(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn to_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ToKw]).next()
    }
    pub fn modules(&self) -> Option<NameList> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(OpensDirective);
impl OpensDirective {
    pub fn opens_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::OpensKw]).next()
    }
    pub fn package(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn to_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ToKw]).next()
    }
    pub fn modules(&self) -> Option<NameList> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(UsesDirective);
impl UsesDirective {
    pub fn uses_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::UsesKw]).next()
    }
    pub fn service(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ProvidesDirective);
impl ProvidesDirective {
    pub fn provides_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ProvidesKw]).next()
    }
    pub fn service(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn with_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::WithKw]).next()
    }
    pub fn providers(&self) -> Option<NameList> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(NameList);
impl NameList {
    pub fn names(&self) -> AstChildren<QualifiedName> {
        support::children(&self.0)
    }
}

node!(Annotation);
impl Annotation {
    pub fn at_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::At]).next()
    }
    pub fn name(&self) -> Option<QualifiedName> {
        support::child(&self.0)
    }
    pub fn annotation_arg_list(&self) -> Option<AnnotationArgList> {
        support::child(&self.0)
    }
}

node!(ClassDecl);
impl ClassDecl {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn at_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::At]).next()
    }
    pub fn keyword_token(&self) -> Option<SyntaxToken> {
        support::tokens(
            &self.0,
            &[SyntaxKind::ClassKw, SyntaxKind::InterfaceKw, SyntaxKind::EnumKw, SyntaxKind::RecordKw],
        )
        .next()
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn type_param_list(&self) -> Option<TypeParamList> {
        support::child(&self.0)
    }
    pub fn components(&self) -> Option<ParamList> {
        support::child(&self.0)
    }
    pub fn extends_clause(&self) -> Option<ExtendsClause> {
        support::child(&self.0)
    }
    pub fn implements_clause(&self) -> Option<ImplementsClause> {
        support::child(&self.0)
    }
    pub fn permits_clause(&self) -> Option<PermitsClause> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<ClassBody> {
        support::child(&self.0)
    }
}

node!(FieldDecl);
impl FieldDecl {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn declarators(&self) -> AstChildren<Declarator> {
        support::children(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(MethodDecl);
impl MethodDecl {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn type_param_list(&self) -> Option<TypeParamList> {
        support::child(&self.0)
    }
    pub fn result_annotations(&self) -> AstChildren<Annotation> {
        support::children(&self.0)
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
    pub fn dimensions(&self) -> AstChildren<Dimension> {
        support::children(&self.0)
    }
    pub fn throws_clause(&self) -> Option<ThrowsClause> {
        support::child(&self.0)
    }
    pub fn default_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::DefaultKw]).next()
    }
    pub fn default_value(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<Block> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ConstructorDecl);
impl ConstructorDecl {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn type_param_list(&self) -> Option<TypeParamList> {
        support::child(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn param_list(&self) -> Option<ParamList> {
        support::child(&self.0)
    }
    pub fn throws_clause(&self) -> Option<ThrowsClause> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<Block> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(Initializer);
impl Initializer {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

node!(TypeParamList);
impl TypeParamList {
    pub fn lt_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Lt]).next()
    }
    pub fn params(&self) -> AstChildren<TypeParam> {
        support::children(&self.0)
    }
    pub fn gt_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Gt]).next()
    }
}

node!(ParamList);
impl ParamList {
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn receiver(&self) -> Option<ReceiverParam> {
        support::child(&self.0)
    }
    pub fn params(&self) -> AstChildren<Param> {
        support::children(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
}

node!(ExtendsClause);
impl ExtendsClause {
    pub fn extends_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ExtendsKw]).next()
    }
    pub fn types(&self) -> AstChildren<Type> {
        support::children(&self.0)
    }
}

node!(ImplementsClause);
impl ImplementsClause {
    pub fn implements_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ImplementsKw]).next()
    }
    pub fn types(&self) -> AstChildren<Type> {
        support::children(&self.0)
    }
}

node!(PermitsClause);
impl PermitsClause {
    pub fn permits_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::PermitsKw]).next()
    }
    pub fn types(&self) -> AstChildren<Type> {
        support::children(&self.0)
    }
}

node!(ClassBody);
impl ClassBody {
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LBrace]).next()
    }
    pub fn constants(&self) -> AstChildren<EnumConstant> {
        support::children(&self.0)
    }
    pub fn members(&self) -> AstChildren<Member> {
        support::children(&self.0)
    }
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RBrace]).next()
    }
}

choice! { Type:
    PrimitiveType,
    ClassType,
    ArrayType,
    VarType,
    WildcardType,
    UnionType,
    IntersectionType
}

node!(EnumConstant);
impl EnumConstant {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn arg_list(&self) -> Option<ArgList> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<ClassBody> {
        support::child(&self.0)
    }
}

node!(ArgList);
impl ArgList {
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn args(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
}

node!(Declarator);
impl Declarator {
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn dimensions(&self) -> AstChildren<Dimension> {
        support::children(&self.0)
    }
    pub fn eq_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Eq]).next()
    }
    pub fn initializer(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

node!(Dimension);
impl Dimension {
    pub fn annotations(&self) -> AstChildren<Annotation> {
        support::children(&self.0)
    }
    pub fn l_bracket_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LBracket]).next()
    }
    pub fn length(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn r_bracket_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RBracket]).next()
    }
}

node!(ThrowsClause);
impl ThrowsClause {
    pub fn throws_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ThrowsKw]).next()
    }
    pub fn types(&self) -> AstChildren<Type> {
        support::children(&self.0)
    }
}

node!(ReceiverParam);
impl ReceiverParam {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn name(&self) -> Option<ThisExpr> {
        support::child(&self.0)
    }
}

node!(Param);
impl Param {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn ellipsis(&self) -> Option<Ellipsis> {
        support::child(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn dimensions(&self) -> AstChildren<Dimension> {
        support::children(&self.0)
    }
}

node!(Ellipsis);
impl Ellipsis {
    pub fn annotations(&self) -> AstChildren<Annotation> {
        support::children(&self.0)
    }
    pub fn dot_dot_dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::DotDotDot]).next()
    }
}

node!(ThisExpr);
impl ThisExpr {
    pub fn qualifier(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn this_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ThisKw]).next()
    }
}

node!(TypeParam);
impl TypeParam {
    pub fn annotations(&self) -> AstChildren<Annotation> {
        support::children(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn extends_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ExtendsKw]).next()
    }
    pub fn bounds(&self) -> AstChildren<Type> {
        support::children(&self.0)
    }
}

node!(AnnotationArgList);
impl AnnotationArgList {
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn args(&self) -> AstChildren<AnnotationArg> {
        support::children(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
}

node!(AnnotationArg);
impl AnnotationArg {
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn eq_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Eq]).next()
    }
    pub fn value(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

node!(AnnotationExpr);
impl AnnotationExpr {
    pub fn annotation(&self) -> Option<Annotation> {
        support::child(&self.0)
    }
}

node!(PrimitiveType);
impl PrimitiveType {
    pub fn annotations(&self) -> AstChildren<Annotation> {
        support::children(&self.0)
    }
    pub fn keyword_token(&self) -> Option<SyntaxToken> {
        support::tokens(
            &self.0,
            &[
                SyntaxKind::BooleanKw,
                SyntaxKind::ByteKw,
                SyntaxKind::ShortKw,
                SyntaxKind::IntKw,
                SyntaxKind::LongKw,
                SyntaxKind::CharKw,
                SyntaxKind::FloatKw,
                SyntaxKind::DoubleKw,
                SyntaxKind::VoidKw,
            ],
        )
        .next()
    }
}

node!(ClassType);
impl ClassType {
    pub fn qualifier(&self) -> Option<ClassType> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn annotations(&self) -> AstChildren<Annotation> {
        support::children(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn type_arg_list(&self) -> Option<TypeArgList> {
        support::child(&self.0)
    }
}

node!(ArrayType);
impl ArrayType {
    pub fn element(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn dimensions(&self) -> AstChildren<Dimension> {
        support::children(&self.0)
    }
}

node!(VarType);
impl VarType {
    pub fn var_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::VarKw]).next()
    }
}

node!(WildcardType);
impl WildcardType {
    pub fn annotations(&self) -> AstChildren<Annotation> {
        support::children(&self.0)
    }
    pub fn question_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Question]).next()
    }
    pub fn extends_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ExtendsKw]).next()
    }
    pub fn super_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::SuperKw]).next()
    }
    pub fn bound(&self) -> Option<Type> {
        support::child(&self.0)
    }
}

node!(UnionType);
impl UnionType {
    pub fn alternatives(&self) -> AstChildren<Type> {
        support::children(&self.0)
    }
}

node!(IntersectionType);
impl IntersectionType {
    pub fn types(&self) -> AstChildren<Type> {
        support::children(&self.0)
    }
}

node!(TypeArgList);
impl TypeArgList {
    pub fn lt_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Lt]).next()
    }
    pub fn args(&self) -> AstChildren<Type> {
        support::children(&self.0)
    }
    pub fn gt_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Gt]).next()
    }
}

choice! { Stmt:
    Block,
    LocalVarStmt,
    LocalClassStmt,
    EmptyStmt,
    ExprStmt,
    IfStmt,
    WhileStmt,
    DoStmt,
    ForStmt,
    ForEachStmt,
    LabeledStmt,
    SwitchStmt,
    BreakStmt,
    ContinueStmt,
    YieldStmt,
    ReturnStmt,
    ThrowStmt,
    SynchronizedStmt,
    TryStmt,
    AssertStmt
}

node!(LocalVarStmt);
impl LocalVarStmt {
    pub fn decl(&self) -> Option<LocalVarDecl> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(LocalClassStmt);
impl LocalClassStmt {
    pub fn decl(&self) -> Option<ClassDecl> {
        support::child(&self.0)
    }
}

node!(EmptyStmt);
impl EmptyStmt {
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ExprStmt);
impl ExprStmt {
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(IfStmt);
impl IfStmt {
    pub fn if_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::IfKw]).next()
    }
    pub fn condition(&self) -> Option<ParenExpr> {
        support::child(&self.0)
    }
    pub fn then_branch(&self) -> Option<Stmt> {
        support::child_between(&self.0, &[], &[SyntaxKind::ElseKw])
    }
    pub fn else_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ElseKw]).next()
    }
    pub fn else_branch(&self) -> Option<Stmt> {
        support::child_between(&self.0, &[SyntaxKind::ElseKw], &[])
    }
}

node!(WhileStmt);
impl WhileStmt {
    pub fn while_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::WhileKw]).next()
    }
    pub fn condition(&self) -> Option<ParenExpr> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<Stmt> {
        support::child(&self.0)
    }
}

node!(DoStmt);
impl DoStmt {
    pub fn do_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::DoKw]).next()
    }
    pub fn body(&self) -> Option<Stmt> {
        support::child(&self.0)
    }
    pub fn while_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::WhileKw]).next()
    }
    pub fn condition(&self) -> Option<ParenExpr> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ForStmt);
impl ForStmt {
    pub fn for_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ForKw]).next()
    }
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn init(&self) -> Option<ForInit> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
    pub fn condition(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn update(&self) -> Option<ForUpdate> {
        support::child(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
    pub fn body(&self) -> Option<Stmt> {
        support::child(&self.0)
    }
}

node!(ForEachStmt);
impl ForEachStmt {
    pub fn for_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ForKw]).next()
    }
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn variable(&self) -> Option<Param> {
        support::child(&self.0)
    }
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Colon]).next()
    }
    pub fn iterable(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
    pub fn body(&self) -> Option<Stmt> {
        support::child(&self.0)
    }
}

node!(LabeledStmt);
impl LabeledStmt {
    pub fn label_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Colon]).next()
    }
    pub fn body(&self) -> Option<Stmt> {
        support::child(&self.0)
    }
}

node!(SwitchStmt);
impl SwitchStmt {
    pub fn switch_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::SwitchKw]).next()
    }
    pub fn selector(&self) -> Option<ParenExpr> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<SwitchBody> {
        support::child(&self.0)
    }
}

node!(BreakStmt);
impl BreakStmt {
    pub fn break_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::BreakKw]).next()
    }
    pub fn label_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ContinueStmt);
impl ContinueStmt {
    pub fn continue_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ContinueKw]).next()
    }
    pub fn label_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(YieldStmt);
impl YieldStmt {
    pub fn yield_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::YieldKw]).next()
    }
    pub fn value(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ReturnStmt);
impl ReturnStmt {
    pub fn return_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ReturnKw]).next()
    }
    pub fn value(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(ThrowStmt);
impl ThrowStmt {
    pub fn throw_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ThrowKw]).next()
    }
    pub fn value(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(SynchronizedStmt);
impl SynchronizedStmt {
    pub fn synchronized_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::SynchronizedKw]).next()
    }
    pub fn lock(&self) -> Option<ParenExpr> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

node!(TryStmt);
impl TryStmt {
    pub fn try_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::TryKw]).next()
    }
    pub fn resource_list(&self) -> Option<ResourceList> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<Block> {
        support::child(&self.0)
    }
    pub fn catches(&self) -> AstChildren<CatchClause> {
        support::children(&self.0)
    }
    pub fn finally_clause(&self) -> Option<FinallyClause> {
        support::child(&self.0)
    }
}

node!(AssertStmt);
impl AssertStmt {
    pub fn assert_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::AssertKw]).next()
    }
    pub fn condition(&self) -> Option<Expr> {
        support::child_between(&self.0, &[], &[SyntaxKind::Colon])
    }
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Colon]).next()
    }
    pub fn detail(&self) -> Option<Expr> {
        support::child_between(&self.0, &[SyntaxKind::Colon], &[])
    }
    pub fn semicolon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Semicolon]).next()
    }
}

node!(LocalVarDecl);
impl LocalVarDecl {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn declarators(&self) -> AstChildren<Declarator> {
        support::children(&self.0)
    }
}

node!(ParenExpr);
impl ParenExpr {
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
}

node!(ForInit);
impl ForInit {
    pub fn decl(&self) -> Option<LocalVarDecl> {
        support::child(&self.0)
    }
    pub fn exprs(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
}

node!(ForUpdate);
impl ForUpdate {
    pub fn exprs(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
}

node!(ResourceList);
impl ResourceList {
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn resources(&self) -> AstChildren<Resource> {
        support::children(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
}

node!(CatchClause);
impl CatchClause {
    pub fn catch_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::CatchKw]).next()
    }
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn param(&self) -> Option<Param> {
        support::child(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
    pub fn body(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

node!(FinallyClause);
impl FinallyClause {
    pub fn finally_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::FinallyKw]).next()
    }
    pub fn body(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

node!(Resource);
impl Resource {
    pub fn decl(&self) -> Option<LocalVarDecl> {
        support::child(&self.0)
    }
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

node!(SwitchBody);
impl SwitchBody {
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LBrace]).next()
    }
    pub fn cases(&self) -> AstChildren<SwitchCase> {
        support::children(&self.0)
    }
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RBrace]).next()
    }
}

node!(SwitchCase);
impl SwitchCase {
    pub fn case_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::CaseKw]).next()
    }
    pub fn labels(&self) -> AstChildren<CaseLabel> {
        support::children(&self.0)
    }
    pub fn guard(&self) -> Option<Guard> {
        support::child(&self.0)
    }
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Colon]).next()
    }
    pub fn arrow_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Arrow]).next()
    }
    pub fn stmts(&self) -> AstChildren<Stmt> {
        support::children(&self.0)
    }
}

node!(CaseLabel);
impl CaseLabel {
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn pattern(&self) -> Option<Pattern> {
        support::child(&self.0)
    }
    pub fn default_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::DefaultKw]).next()
    }
}

node!(Guard);
impl Guard {
    pub fn when_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::WhenKw]).next()
    }
    pub fn condition(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

choice! { Pattern:
    TypePattern,
    RecordPattern,
    MatchAllPattern
}

node!(TypePattern);
impl TypePattern {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
}

node!(RecordPattern);
impl RecordPattern {
    pub fn modifiers(&self) -> Option<Modifiers> {
        support::child(&self.0)
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn components(&self) -> AstChildren<Pattern> {
        support::children(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
}

node!(MatchAllPattern);
impl MatchAllPattern {
    pub fn underscore_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Underscore]).next()
    }
}

node!(Literal);
impl Literal {
    pub fn value_token(&self) -> Option<SyntaxToken> {
        support::tokens(
            &self.0,
            &[
                SyntaxKind::IntLiteral,
                SyntaxKind::FloatLiteral,
                SyntaxKind::CharLiteral,
                SyntaxKind::StringLiteral,
                SyntaxKind::TextBlock,
                SyntaxKind::TrueKw,
                SyntaxKind::FalseKw,
                SyntaxKind::NullKw,
            ],
        )
        .next()
    }
}

node!(NameExpr);
impl NameExpr {
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
}

node!(FieldExpr);
impl FieldExpr {
    pub fn receiver(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
}

node!(SuperExpr);
impl SuperExpr {
    pub fn qualifier(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn super_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::SuperKw]).next()
    }
}

node!(ClassLiteral);
impl ClassLiteral {
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn class_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ClassKw]).next()
    }
}

node!(CallExpr);
impl CallExpr {
    pub fn receiver(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn type_arg_list(&self) -> Option<TypeArgList> {
        support::child(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident]).next()
    }
    pub fn arg_list(&self) -> Option<ArgList> {
        support::child(&self.0)
    }
}

node!(ConstructorCall);
impl ConstructorCall {
    pub fn qualifier(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn type_arg_list(&self) -> Option<TypeArgList> {
        support::child(&self.0)
    }
    pub fn keyword_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ThisKw, SyntaxKind::SuperKw]).next()
    }
    pub fn arg_list(&self) -> Option<ArgList> {
        support::child(&self.0)
    }
}

node!(NewExpr);
impl NewExpr {
    pub fn outer(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Dot]).next()
    }
    pub fn new_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::NewKw]).next()
    }
    pub fn type_arg_list(&self) -> Option<TypeArgList> {
        support::child(&self.0)
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn arg_list(&self) -> Option<ArgList> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<ClassBody> {
        support::child(&self.0)
    }
}

node!(NewArrayExpr);
impl NewArrayExpr {
    pub fn new_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::NewKw]).next()
    }
    pub fn element(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn dimensions(&self) -> AstChildren<Dimension> {
        support::children(&self.0)
    }
    pub fn initializer(&self) -> Option<ArrayInit> {
        support::child(&self.0)
    }
}

node!(ArrayInit);
impl ArrayInit {
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LBrace]).next()
    }
    pub fn elements(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RBrace]).next()
    }
}

node!(IndexExpr);
impl IndexExpr {
    pub fn array(&self) -> Option<Expr> {
        support::child_between(&self.0, &[], &[SyntaxKind::LBracket])
    }
    pub fn l_bracket_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LBracket]).next()
    }
    pub fn index(&self) -> Option<Expr> {
        support::child_between(&self.0, &[SyntaxKind::LBracket], &[])
    }
    pub fn r_bracket_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RBracket]).next()
    }
}

node!(PrefixExpr);
impl PrefixExpr {
    pub fn operator_token(&self) -> Option<SyntaxToken> {
        support::tokens(
            &self.0,
            &[
                SyntaxKind::Plus,
                SyntaxKind::Minus,
                SyntaxKind::Bang,
                SyntaxKind::Tilde,
                SyntaxKind::PlusPlus,
                SyntaxKind::MinusMinus,
            ],
        )
        .next()
    }
    pub fn operand(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

node!(PostfixExpr);
impl PostfixExpr {
    pub fn operand(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn operator_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::PlusPlus, SyntaxKind::MinusMinus]).next()
    }
}

node!(BinaryExpr);
impl BinaryExpr {
    pub fn left(&self) -> Option<Expr> {
        support::child_between(
            &self.0,
            &[],
            &[
                SyntaxKind::Star,
                SyntaxKind::Slash,
                SyntaxKind::Percent,
                SyntaxKind::Plus,
                SyntaxKind::Minus,
                SyntaxKind::Shl,
                SyntaxKind::Shr,
                SyntaxKind::Ushr,
                SyntaxKind::Lt,
                SyntaxKind::Gt,
                SyntaxKind::LtEq,
                SyntaxKind::GtEq,
                SyntaxKind::EqEq,
                SyntaxKind::BangEq,
                SyntaxKind::Amp,
                SyntaxKind::Caret,
                SyntaxKind::Pipe,
                SyntaxKind::AmpAmp,
                SyntaxKind::PipePipe,
            ],
        )
    }
    pub fn operator_token(&self) -> Option<SyntaxToken> {
        support::tokens(
            &self.0,
            &[
                SyntaxKind::Star,
                SyntaxKind::Slash,
                SyntaxKind::Percent,
                SyntaxKind::Plus,
                SyntaxKind::Minus,
                SyntaxKind::Shl,
                SyntaxKind::Shr,
                SyntaxKind::Ushr,
                SyntaxKind::Lt,
                SyntaxKind::Gt,
                SyntaxKind::LtEq,
                SyntaxKind::GtEq,
                SyntaxKind::EqEq,
                SyntaxKind::BangEq,
                SyntaxKind::Amp,
                SyntaxKind::Caret,
                SyntaxKind::Pipe,
                SyntaxKind::AmpAmp,
                SyntaxKind::PipePipe,
            ],
        )
        .next()
    }
    pub fn right(&self) -> Option<Expr> {
        support::child_between(
            &self.0,
            &[
                SyntaxKind::Star,
                SyntaxKind::Slash,
                SyntaxKind::Percent,
                SyntaxKind::Plus,
                SyntaxKind::Minus,
                SyntaxKind::Shl,
                SyntaxKind::Shr,
                SyntaxKind::Ushr,
                SyntaxKind::Lt,
                SyntaxKind::Gt,
                SyntaxKind::LtEq,
                SyntaxKind::GtEq,
                SyntaxKind::EqEq,
                SyntaxKind::BangEq,
                SyntaxKind::Amp,
                SyntaxKind::Caret,
                SyntaxKind::Pipe,
                SyntaxKind::AmpAmp,
                SyntaxKind::PipePipe,
            ],
            &[],
        )
    }
}

node!(AssignExpr);
impl AssignExpr {
    pub fn target(&self) -> Option<Expr> {
        support::child_between(
            &self.0,
            &[],
            &[
                SyntaxKind::Eq,
                SyntaxKind::StarEq,
                SyntaxKind::SlashEq,
                SyntaxKind::PercentEq,
                SyntaxKind::PlusEq,
                SyntaxKind::MinusEq,
                SyntaxKind::ShlEq,
                SyntaxKind::ShrEq,
                SyntaxKind::UshrEq,
                SyntaxKind::AmpEq,
                SyntaxKind::CaretEq,
                SyntaxKind::PipeEq,
            ],
        )
    }
    pub fn operator_token(&self) -> Option<SyntaxToken> {
        support::tokens(
            &self.0,
            &[
                SyntaxKind::Eq,
                SyntaxKind::StarEq,
                SyntaxKind::SlashEq,
                SyntaxKind::PercentEq,
                SyntaxKind::PlusEq,
                SyntaxKind::MinusEq,
                SyntaxKind::ShlEq,
                SyntaxKind::ShrEq,
                SyntaxKind::UshrEq,
                SyntaxKind::AmpEq,
                SyntaxKind::CaretEq,
                SyntaxKind::PipeEq,
            ],
        )
        .next()
    }
    pub fn value(&self) -> Option<Expr> {
        support::child_between(
            &self.0,
            &[
                SyntaxKind::Eq,
                SyntaxKind::StarEq,
                SyntaxKind::SlashEq,
                SyntaxKind::PercentEq,
                SyntaxKind::PlusEq,
                SyntaxKind::MinusEq,
                SyntaxKind::ShlEq,
                SyntaxKind::ShrEq,
                SyntaxKind::UshrEq,
                SyntaxKind::AmpEq,
                SyntaxKind::CaretEq,
                SyntaxKind::PipeEq,
            ],
            &[],
        )
    }
}

node!(ConditionalExpr);
impl ConditionalExpr {
    pub fn condition(&self) -> Option<Expr> {
        support::child_between(&self.0, &[], &[SyntaxKind::Question])
    }
    pub fn question_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Question]).next()
    }
    pub fn if_true(&self) -> Option<Expr> {
        support::child_between(&self.0, &[SyntaxKind::Question], &[SyntaxKind::Colon])
    }
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Colon]).next()
    }
    pub fn if_false(&self) -> Option<Expr> {
        support::child_between(&self.0, &[SyntaxKind::Colon], &[])
    }
}

node!(CastExpr);
impl CastExpr {
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::LParen]).next()
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::RParen]).next()
    }
    pub fn operand(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

node!(InstanceofExpr);
impl InstanceofExpr {
    pub fn operand(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn instanceof_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::InstanceofKw]).next()
    }
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
    pub fn pattern(&self) -> Option<Pattern> {
        support::child(&self.0)
    }
}

node!(LambdaExpr);
impl LambdaExpr {
    pub fn param_list(&self) -> Option<ParamList> {
        support::child(&self.0)
    }
    pub fn arrow_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Arrow]).next()
    }
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn block(&self) -> Option<Block> {
        support::child(&self.0)
    }
}

node!(MethodRefExpr);
impl MethodRefExpr {
    pub fn qualifier(&self) -> Option<Expr> {
        support::child(&self.0)
    }
    pub fn colon_colon_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::ColonColon]).next()
    }
    pub fn type_arg_list(&self) -> Option<TypeArgList> {
        support::child(&self.0)
    }
    pub fn name_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::Ident, SyntaxKind::NewKw]).next()
    }
}

node!(SwitchExpr);
impl SwitchExpr {
    pub fn switch_token(&self) -> Option<SyntaxToken> {
        support::tokens(&self.0, &[SyntaxKind::SwitchKw]).next()
    }
    pub fn selector(&self) -> Option<ParenExpr> {
        support::child(&self.0)
    }
    pub fn body(&self) -> Option<SwitchBody> {
        support::child(&self.0)
    }
}

node!(TypeExpr);
impl TypeExpr {
    pub fn ty(&self) -> Option<Type> {
        support::child(&self.0)
    }
}
