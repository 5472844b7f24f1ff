//! Generated from `java.ungram` by `cargo xtask codegen`. Do not edit.

use std::ops::Deref;

use super::AstNode;
use crate::{Cursor, Element, Lossless, SyntaxKind};

node!(CompilationUnit);
node!(PackageDecl);
node!(ImportDecl);
node!(ModuleDecl);
choice! { Member: ClassDecl, FieldDecl, MethodDecl, ConstructorDecl, Initializer }
node!(ExprRoot);
choice! { Expr: Literal, NameExpr, FieldExpr, ThisExpr, SuperExpr, ClassLiteral, CallExpr, ConstructorCall, NewExpr, NewArrayExpr, ArrayInit, IndexExpr, PrefixExpr, PostfixExpr, BinaryExpr, AssignExpr, ConditionalExpr, CastExpr, InstanceofExpr, LambdaExpr, MethodRefExpr, SwitchExpr, ParenExpr, TypeExpr, AnnotationExpr }
node!(BlockRoot);
node!(Block);
node!(Modifiers);
node!(QualifiedName);
choice! { Directive: RequiresDirective, ExportsDirective, OpensDirective, UsesDirective, ProvidesDirective }
node!(RequiresDirective);
node!(ExportsDirective);
node!(OpensDirective);
node!(UsesDirective);
node!(ProvidesDirective);
node!(NameList);
node!(Annotation);
node!(ClassDecl);
node!(FieldDecl);
node!(MethodDecl);
node!(ConstructorDecl);
node!(Initializer);
node!(TypeParamList);
node!(ParamList);
node!(ExtendsClause);
node!(ImplementsClause);
node!(PermitsClause);
node!(ClassBody);
choice! { Type: PrimitiveType, ClassType, ArrayType, VarType, WildcardType, UnionType, IntersectionType }
node!(EnumConstant);
node!(ArgList);
node!(Declarator);
node!(Dimension);
node!(ThrowsClause);
node!(ReceiverParam);
node!(Param);
node!(Ellipsis);
node!(ThisExpr);
node!(TypeParam);
node!(AnnotationArgList);
node!(AnnotationArg);
node!(AnnotationExpr);
node!(PrimitiveType);
node!(ClassType);
node!(ArrayType);
node!(VarType);
node!(WildcardType);
node!(UnionType);
node!(IntersectionType);
node!(TypeArgList);
choice! { Stmt: Block, LocalVarStmt, LocalClassStmt, EmptyStmt, ExprStmt, IfStmt, WhileStmt, DoStmt, ForStmt, ForEachStmt, LabeledStmt, SwitchStmt, BreakStmt, ContinueStmt, YieldStmt, ReturnStmt, ThrowStmt, SynchronizedStmt, TryStmt, AssertStmt }
node!(LocalVarStmt);
node!(LocalClassStmt);
node!(EmptyStmt);
node!(ExprStmt);
node!(IfStmt);
node!(WhileStmt);
node!(DoStmt);
node!(ForStmt);
node!(ForEachStmt);
node!(LabeledStmt);
node!(SwitchStmt);
node!(BreakStmt);
node!(ContinueStmt);
node!(YieldStmt);
node!(ReturnStmt);
node!(ThrowStmt);
node!(SynchronizedStmt);
node!(TryStmt);
node!(AssertStmt);
node!(LocalVarDecl);
node!(ParenExpr);
node!(ForInit);
node!(ForUpdate);
node!(ResourceList);
node!(CatchClause);
node!(FinallyClause);
node!(Resource);
node!(SwitchBody);
node!(SwitchCase);
node!(CaseLabel);
node!(Guard);
choice! { Pattern: TypePattern, RecordPattern, MatchAllPattern }
node!(TypePattern);
node!(RecordPattern);
node!(MatchAllPattern);
node!(Literal);
node!(NameExpr);
node!(FieldExpr);
node!(SuperExpr);
node!(ClassLiteral);
node!(CallExpr);
node!(ConstructorCall);
node!(NewExpr);
node!(NewArrayExpr);
node!(ArrayInit);
node!(IndexExpr);
node!(PrefixExpr);
node!(PostfixExpr);
node!(BinaryExpr);
node!(AssignExpr);
node!(ConditionalExpr);
node!(CastExpr);
node!(InstanceofExpr);
node!(LambdaExpr);
node!(MethodRefExpr);
node!(SwitchExpr);
node!(TypeExpr);

impl<'a, C: Cursor<'a>> CompilationUnit<'a, C> {
    pub fn package_decl(self) -> Option<PackageDecl<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn imports(self) -> impl DoubleEndedIterator<Item = ImportDecl<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn module_decl(self) -> Option<ModuleDecl<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn members(self) -> impl DoubleEndedIterator<Item = Member<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> PackageDecl<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn package_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::PackageKw)
    }
    pub fn name(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ImportDecl<'a, C> {
    pub fn import_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ImportKw)
    }
    pub fn static_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::StaticKw)
    }
    pub fn module_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ModuleKw)
    }
    pub fn name(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn star_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Star)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ModuleDecl<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn open_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::OpenKw)
    }
    pub fn module_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ModuleKw)
    }
    pub fn name(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn l_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LBrace)
    }
    pub fn directives(self) -> impl DoubleEndedIterator<Item = Directive<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RBrace)
    }
}

impl<'a, C: Cursor<'a>> ExprRoot<'a, C> {
    pub fn expr(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> BlockRoot<'a, C> {
    pub fn block(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> Block<'a, C> {
    pub fn l_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LBrace)
    }
    pub fn stmts(self) -> impl DoubleEndedIterator<Item = Stmt<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RBrace)
    }
}

impl<'a, C: Cursor<'a>> Modifiers<'a, C> {
    pub fn annotations(self) -> impl DoubleEndedIterator<Item = Annotation<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn keywords(self) -> impl DoubleEndedIterator<Item = Element<'a, C>> + Clone {
        self.0.children().filter(|it| {
            matches!(
                it.kind(),
                SyntaxKind::PublicKw
                    | SyntaxKind::ProtectedKw
                    | SyntaxKind::PrivateKw
                    | SyntaxKind::StaticKw
                    | SyntaxKind::FinalKw
                    | SyntaxKind::AbstractKw
                    | SyntaxKind::DefaultKw
                    | SyntaxKind::NativeKw
                    | SyntaxKind::SynchronizedKw
                    | SyntaxKind::TransientKw
                    | SyntaxKind::VolatileKw
                    | SyntaxKind::StrictfpKw
                    | SyntaxKind::SealedKw
                    | SyntaxKind::NonSealedKw
            )
        })
    }
}

impl<'a, C: Cursor<'a>> QualifiedName<'a, C> {
    pub fn segments(self) -> impl DoubleEndedIterator<Item = Element<'a, C>> + Clone {
        self.0.children().filter(|it| matches!(it.kind(), SyntaxKind::Ident))
    }
}

impl<'a, C: Cursor<'a>> RequiresDirective<'a, C> {
    pub fn requires_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RequiresKw)
    }
    pub fn transitive_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::TransitiveKw)
    }
    pub fn static_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::StaticKw)
    }
    pub fn module(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ExportsDirective<'a, C> {
    pub fn exports_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ExportsKw)
    }
    pub fn package(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn to_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ToKw)
    }
    pub fn modules(self) -> Option<NameList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> OpensDirective<'a, C> {
    pub fn opens_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::OpensKw)
    }
    pub fn package(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn to_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ToKw)
    }
    pub fn modules(self) -> Option<NameList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> UsesDirective<'a, C> {
    pub fn uses_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::UsesKw)
    }
    pub fn service(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ProvidesDirective<'a, C> {
    pub fn provides_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ProvidesKw)
    }
    pub fn service(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn with_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::WithKw)
    }
    pub fn providers(self) -> Option<NameList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> NameList<'a, C> {
    pub fn names(self) -> impl DoubleEndedIterator<Item = QualifiedName<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> Annotation<'a, C> {
    pub fn at_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::At)
    }
    pub fn name(self) -> Option<QualifiedName<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn annotation_arg_list(self) -> Option<AnnotationArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ClassDecl<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn at_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::At)
    }
    pub fn keyword_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::ClassKw | SyntaxKind::InterfaceKw | SyntaxKind::EnumKw | SyntaxKind::RecordKw
            )
        })
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn type_param_list(self) -> Option<TypeParamList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn components(self) -> Option<ParamList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn extends_clause(self) -> Option<ExtendsClause<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn implements_clause(self) -> Option<ImplementsClause<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn permits_clause(self) -> Option<PermitsClause<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<ClassBody<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> FieldDecl<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn declarators(self) -> impl DoubleEndedIterator<Item = Declarator<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> MethodDecl<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn type_param_list(self) -> Option<TypeParamList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn result_annotations(self) -> impl DoubleEndedIterator<Item = Annotation<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn result(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn param_list(self) -> Option<ParamList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dimensions(self) -> impl DoubleEndedIterator<Item = Dimension<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn throws_clause(self) -> Option<ThrowsClause<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn default_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::DefaultKw)
    }
    pub fn default_value(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ConstructorDecl<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn type_param_list(self) -> Option<TypeParamList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn param_list(self) -> Option<ParamList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn throws_clause(self) -> Option<ThrowsClause<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> Initializer<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> TypeParamList<'a, C> {
    pub fn lt_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Lt)
    }
    pub fn params(self) -> impl DoubleEndedIterator<Item = TypeParam<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn gt_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Gt)
    }
}

impl<'a, C: Cursor<'a>> ParamList<'a, C> {
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn receiver(self) -> Option<ReceiverParam<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn params(self) -> impl DoubleEndedIterator<Item = Param<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
}

impl<'a, C: Cursor<'a>> ExtendsClause<'a, C> {
    pub fn extends_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ExtendsKw)
    }
    pub fn types(self) -> impl DoubleEndedIterator<Item = Type<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ImplementsClause<'a, C> {
    pub fn implements_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ImplementsKw)
    }
    pub fn types(self) -> impl DoubleEndedIterator<Item = Type<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> PermitsClause<'a, C> {
    pub fn permits_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::PermitsKw)
    }
    pub fn types(self) -> impl DoubleEndedIterator<Item = Type<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ClassBody<'a, C> {
    pub fn l_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LBrace)
    }
    pub fn constants(self) -> impl DoubleEndedIterator<Item = EnumConstant<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn members(self) -> impl DoubleEndedIterator<Item = Member<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RBrace)
    }
}

impl<'a, C: Cursor<'a>> EnumConstant<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn arg_list(self) -> Option<ArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<ClassBody<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ArgList<'a, C> {
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn args(self) -> impl DoubleEndedIterator<Item = Expr<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
}

impl<'a, C: Cursor<'a>> Declarator<'a, C> {
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn dimensions(self) -> impl DoubleEndedIterator<Item = Dimension<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn eq_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Eq)
    }
    pub fn initializer(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> Dimension<'a, C> {
    pub fn annotations(self) -> impl DoubleEndedIterator<Item = Annotation<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn l_bracket_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LBracket)
    }
    pub fn length(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn r_bracket_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RBracket)
    }
}

impl<'a, C: Cursor<'a>> ThrowsClause<'a, C> {
    pub fn throws_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ThrowsKw)
    }
    pub fn types(self) -> impl DoubleEndedIterator<Item = Type<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ReceiverParam<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn name(self) -> Option<ThisExpr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> Param<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn ellipsis(self) -> Option<Ellipsis<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn dimensions(self) -> impl DoubleEndedIterator<Item = Dimension<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> Ellipsis<'a, C> {
    pub fn annotations(self) -> impl DoubleEndedIterator<Item = Annotation<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn dot_dot_dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::DotDotDot)
    }
}

impl<'a, C: Cursor<'a>> ThisExpr<'a, C> {
    pub fn qualifier(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn this_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ThisKw)
    }
}

impl<'a, C: Cursor<'a>> TypeParam<'a, C> {
    pub fn annotations(self) -> impl DoubleEndedIterator<Item = Annotation<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn extends_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ExtendsKw)
    }
    pub fn bounds(self) -> impl DoubleEndedIterator<Item = Type<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> AnnotationArgList<'a, C> {
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn args(self) -> impl DoubleEndedIterator<Item = AnnotationArg<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
}

impl<'a, C: Cursor<'a>> AnnotationArg<'a, C> {
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn eq_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Eq)
    }
    pub fn value(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> AnnotationExpr<'a, C> {
    pub fn annotation(self) -> Option<Annotation<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> PrimitiveType<'a, C> {
    pub fn annotations(self) -> impl DoubleEndedIterator<Item = Annotation<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn keyword_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::BooleanKw
                    | SyntaxKind::ByteKw
                    | SyntaxKind::ShortKw
                    | SyntaxKind::IntKw
                    | SyntaxKind::LongKw
                    | SyntaxKind::CharKw
                    | SyntaxKind::FloatKw
                    | SyntaxKind::DoubleKw
                    | SyntaxKind::VoidKw
            )
        })
    }
}

impl<'a, C: Cursor<'a>> ClassType<'a, C> {
    pub fn qualifier(self) -> Option<ClassType<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn annotations(self) -> impl DoubleEndedIterator<Item = Annotation<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn type_arg_list(self) -> Option<TypeArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ArrayType<'a, C> {
    pub fn element(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dimensions(self) -> impl DoubleEndedIterator<Item = Dimension<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> VarType<'a, C> {
    pub fn var_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::VarKw)
    }
}

impl<'a, C: Cursor<'a>> WildcardType<'a, C> {
    pub fn annotations(self) -> impl DoubleEndedIterator<Item = Annotation<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn question_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Question)
    }
    pub fn extends_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ExtendsKw)
    }
    pub fn super_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::SuperKw)
    }
    pub fn bound(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> UnionType<'a, C> {
    pub fn alternatives(self) -> impl DoubleEndedIterator<Item = Type<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> IntersectionType<'a, C> {
    pub fn types(self) -> impl DoubleEndedIterator<Item = Type<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> TypeArgList<'a, C> {
    pub fn lt_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Lt)
    }
    pub fn args(self) -> impl DoubleEndedIterator<Item = Type<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn gt_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Gt)
    }
}

impl<'a, C: Cursor<'a>> LocalVarStmt<'a, C> {
    pub fn decl(self) -> Option<LocalVarDecl<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> LocalClassStmt<'a, C> {
    pub fn decl(self) -> Option<ClassDecl<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> EmptyStmt<'a, C> {
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ExprStmt<'a, C> {
    pub fn expr(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> IfStmt<'a, C> {
    pub fn if_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::IfKw)
    }
    pub fn condition(self) -> Option<ParenExpr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn then_branch(self) -> Option<Stmt<'a, C>> {
        self.0.after(SyntaxKind::ParenExpr)?.cast()
    }
    pub fn else_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ElseKw)
    }
    pub fn else_branch(self) -> Option<Stmt<'a, C>> {
        self.0.after(SyntaxKind::ElseKw)?.cast()
    }
}

impl<'a, C: Cursor<'a>> WhileStmt<'a, C> {
    pub fn while_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::WhileKw)
    }
    pub fn condition(self) -> Option<ParenExpr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<Stmt<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> DoStmt<'a, C> {
    pub fn do_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::DoKw)
    }
    pub fn body(self) -> Option<Stmt<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn while_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::WhileKw)
    }
    pub fn condition(self) -> Option<ParenExpr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ForStmt<'a, C> {
    pub fn for_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ForKw)
    }
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn init(self) -> Option<ForInit<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
    pub fn condition(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn update(self) -> Option<ForUpdate<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
    pub fn body(self) -> Option<Stmt<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ForEachStmt<'a, C> {
    pub fn for_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ForKw)
    }
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn variable(self) -> Option<Param<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn colon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Colon)
    }
    pub fn iterable(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
    pub fn body(self) -> Option<Stmt<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> LabeledStmt<'a, C> {
    pub fn label_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn colon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Colon)
    }
    pub fn body(self) -> Option<Stmt<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> SwitchStmt<'a, C> {
    pub fn switch_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::SwitchKw)
    }
    pub fn selector(self) -> Option<ParenExpr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<SwitchBody<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> BreakStmt<'a, C> {
    pub fn break_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::BreakKw)
    }
    pub fn label_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ContinueStmt<'a, C> {
    pub fn continue_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ContinueKw)
    }
    pub fn label_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> YieldStmt<'a, C> {
    pub fn yield_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::YieldKw)
    }
    pub fn value(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ReturnStmt<'a, C> {
    pub fn return_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ReturnKw)
    }
    pub fn value(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> ThrowStmt<'a, C> {
    pub fn throw_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ThrowKw)
    }
    pub fn value(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> SynchronizedStmt<'a, C> {
    pub fn synchronized_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::SynchronizedKw)
    }
    pub fn lock(self) -> Option<ParenExpr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> TryStmt<'a, C> {
    pub fn try_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::TryKw)
    }
    pub fn resource_list(self) -> Option<ResourceList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn catches(self) -> impl DoubleEndedIterator<Item = CatchClause<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn finally_clause(self) -> Option<FinallyClause<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> AssertStmt<'a, C> {
    pub fn assert_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::AssertKw)
    }
    pub fn condition(self) -> Option<Expr<'a, C>> {
        self.0.after(SyntaxKind::AssertKw)?.cast()
    }
    pub fn colon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Colon)
    }
    pub fn detail(self) -> Option<Expr<'a, C>> {
        self.0.after(SyntaxKind::Colon)?.cast()
    }
    pub fn semicolon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Semicolon)
    }
}

impl<'a, C: Cursor<'a>> LocalVarDecl<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn declarators(self) -> impl DoubleEndedIterator<Item = Declarator<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ParenExpr<'a, C> {
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn expr(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
}

impl<'a, C: Cursor<'a>> ForInit<'a, C> {
    pub fn decl(self) -> Option<LocalVarDecl<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn exprs(self) -> impl DoubleEndedIterator<Item = Expr<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ForUpdate<'a, C> {
    pub fn exprs(self) -> impl DoubleEndedIterator<Item = Expr<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ResourceList<'a, C> {
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn resources(self) -> impl DoubleEndedIterator<Item = Resource<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
}

impl<'a, C: Cursor<'a>> CatchClause<'a, C> {
    pub fn catch_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::CatchKw)
    }
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn param(self) -> Option<Param<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
    pub fn body(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> FinallyClause<'a, C> {
    pub fn finally_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::FinallyKw)
    }
    pub fn body(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> Resource<'a, C> {
    pub fn decl(self) -> Option<LocalVarDecl<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn expr(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> SwitchBody<'a, C> {
    pub fn l_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LBrace)
    }
    pub fn cases(self) -> impl DoubleEndedIterator<Item = SwitchCase<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RBrace)
    }
}

impl<'a, C: Cursor<'a>> SwitchCase<'a, C> {
    pub fn case_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::CaseKw)
    }
    pub fn labels(self) -> impl DoubleEndedIterator<Item = CaseLabel<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn guard(self) -> Option<Guard<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn colon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Colon)
    }
    pub fn arrow_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Arrow)
    }
    pub fn stmts(self) -> impl DoubleEndedIterator<Item = Stmt<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> CaseLabel<'a, C> {
    pub fn expr(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn pattern(self) -> Option<Pattern<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn default_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::DefaultKw)
    }
}

impl<'a, C: Cursor<'a>> Guard<'a, C> {
    pub fn when_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::WhenKw)
    }
    pub fn condition(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> TypePattern<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
}

impl<'a, C: Cursor<'a>> RecordPattern<'a, C> {
    pub fn modifiers(self) -> Option<Modifiers<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn components(self) -> impl DoubleEndedIterator<Item = Pattern<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
}

impl<'a, C: Cursor<'a>> MatchAllPattern<'a, C> {
    pub fn underscore_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Underscore)
    }
}

impl<'a, C: Cursor<'a>> Literal<'a, C> {
    pub fn value_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::IntLiteral
                    | SyntaxKind::FloatLiteral
                    | SyntaxKind::CharLiteral
                    | SyntaxKind::StringLiteral
                    | SyntaxKind::TextBlock
                    | SyntaxKind::TrueKw
                    | SyntaxKind::FalseKw
                    | SyntaxKind::NullKw
            )
        })
    }
}

impl<'a, C: Cursor<'a>> NameExpr<'a, C> {
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
}

impl<'a, C: Cursor<'a>> FieldExpr<'a, C> {
    pub fn receiver(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
}

impl<'a, C: Cursor<'a>> SuperExpr<'a, C> {
    pub fn qualifier(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn super_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::SuperKw)
    }
}

impl<'a, C: Cursor<'a>> ClassLiteral<'a, C> {
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn class_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ClassKw)
    }
}

impl<'a, C: Cursor<'a>> CallExpr<'a, C> {
    pub fn receiver(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn type_arg_list(self) -> Option<TypeArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Ident)
    }
    pub fn arg_list(self) -> Option<ArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ConstructorCall<'a, C> {
    pub fn qualifier(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn type_arg_list(self) -> Option<TypeArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn keyword_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| matches!(it.kind(), SyntaxKind::ThisKw | SyntaxKind::SuperKw))
    }
    pub fn arg_list(self) -> Option<ArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> NewExpr<'a, C> {
    pub fn outer(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dot_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Dot)
    }
    pub fn new_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::NewKw)
    }
    pub fn type_arg_list(self) -> Option<TypeArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn arg_list(self) -> Option<ArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<ClassBody<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> NewArrayExpr<'a, C> {
    pub fn new_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::NewKw)
    }
    pub fn element(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn dimensions(self) -> impl DoubleEndedIterator<Item = Dimension<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn initializer(self) -> Option<ArrayInit<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> ArrayInit<'a, C> {
    pub fn l_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LBrace)
    }
    pub fn elements(self) -> impl DoubleEndedIterator<Item = Expr<'a, C>> + Clone {
        self.0.children().filter_map(Element::cast)
    }
    pub fn r_brace_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RBrace)
    }
}

impl<'a, C: Cursor<'a>> IndexExpr<'a, C> {
    pub fn array(self) -> Option<Expr<'a, C>> {
        self.0.first()?.cast()
    }
    pub fn l_bracket_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LBracket)
    }
    pub fn index(self) -> Option<Expr<'a, C>> {
        self.0.after(SyntaxKind::LBracket)?.cast()
    }
    pub fn r_bracket_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RBracket)
    }
}

impl<'a, C: Cursor<'a>> PrefixExpr<'a, C> {
    pub fn operator_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Plus
                    | SyntaxKind::Minus
                    | SyntaxKind::Bang
                    | SyntaxKind::Tilde
                    | SyntaxKind::PlusPlus
                    | SyntaxKind::MinusMinus
            )
        })
    }
    pub fn operand(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> PostfixExpr<'a, C> {
    pub fn operand(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn operator_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| matches!(it.kind(), SyntaxKind::PlusPlus | SyntaxKind::MinusMinus))
    }
}

impl<'a, C: Cursor<'a>> BinaryExpr<'a, C> {
    pub fn left(self) -> Option<Expr<'a, C>> {
        self.0.first()?.cast()
    }
    pub fn operator_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Star
                    | SyntaxKind::Slash
                    | SyntaxKind::Percent
                    | SyntaxKind::Plus
                    | SyntaxKind::Minus
                    | SyntaxKind::Shl
                    | SyntaxKind::Shr
                    | SyntaxKind::Ushr
                    | SyntaxKind::Lt
                    | SyntaxKind::Gt
                    | SyntaxKind::LtEq
                    | SyntaxKind::GtEq
                    | SyntaxKind::EqEq
                    | SyntaxKind::BangEq
                    | SyntaxKind::Amp
                    | SyntaxKind::Caret
                    | SyntaxKind::Pipe
                    | SyntaxKind::AmpAmp
                    | SyntaxKind::PipePipe
            )
        })
    }
    pub fn right(self) -> Option<Expr<'a, C>> {
        self.0
            .children()
            .skip_while(|it| {
                !matches!(
                    it.kind(),
                    SyntaxKind::Star
                        | SyntaxKind::Slash
                        | SyntaxKind::Percent
                        | SyntaxKind::Plus
                        | SyntaxKind::Minus
                        | SyntaxKind::Shl
                        | SyntaxKind::Shr
                        | SyntaxKind::Ushr
                        | SyntaxKind::Lt
                        | SyntaxKind::Gt
                        | SyntaxKind::LtEq
                        | SyntaxKind::GtEq
                        | SyntaxKind::EqEq
                        | SyntaxKind::BangEq
                        | SyntaxKind::Amp
                        | SyntaxKind::Caret
                        | SyntaxKind::Pipe
                        | SyntaxKind::AmpAmp
                        | SyntaxKind::PipePipe
                )
            })
            .nth(1)?
            .cast()
    }
}

impl<'a, C: Cursor<'a>> AssignExpr<'a, C> {
    pub fn target(self) -> Option<Expr<'a, C>> {
        self.0.first()?.cast()
    }
    pub fn operator_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| {
            matches!(
                it.kind(),
                SyntaxKind::Eq
                    | SyntaxKind::StarEq
                    | SyntaxKind::SlashEq
                    | SyntaxKind::PercentEq
                    | SyntaxKind::PlusEq
                    | SyntaxKind::MinusEq
                    | SyntaxKind::ShlEq
                    | SyntaxKind::ShrEq
                    | SyntaxKind::UshrEq
                    | SyntaxKind::AmpEq
                    | SyntaxKind::CaretEq
                    | SyntaxKind::PipeEq
            )
        })
    }
    pub fn value(self) -> Option<Expr<'a, C>> {
        self.0
            .children()
            .skip_while(|it| {
                !matches!(
                    it.kind(),
                    SyntaxKind::Eq
                        | SyntaxKind::StarEq
                        | SyntaxKind::SlashEq
                        | SyntaxKind::PercentEq
                        | SyntaxKind::PlusEq
                        | SyntaxKind::MinusEq
                        | SyntaxKind::ShlEq
                        | SyntaxKind::ShrEq
                        | SyntaxKind::UshrEq
                        | SyntaxKind::AmpEq
                        | SyntaxKind::CaretEq
                        | SyntaxKind::PipeEq
                )
            })
            .nth(1)?
            .cast()
    }
}

impl<'a, C: Cursor<'a>> ConditionalExpr<'a, C> {
    pub fn condition(self) -> Option<Expr<'a, C>> {
        self.0.first()?.cast()
    }
    pub fn question_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Question)
    }
    pub fn if_true(self) -> Option<Expr<'a, C>> {
        self.0.after(SyntaxKind::Question)?.cast()
    }
    pub fn colon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Colon)
    }
    pub fn if_false(self) -> Option<Expr<'a, C>> {
        self.0.after(SyntaxKind::Colon)?.cast()
    }
}

impl<'a, C: Cursor<'a>> CastExpr<'a, C> {
    pub fn l_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::LParen)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn r_paren_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::RParen)
    }
    pub fn operand(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> InstanceofExpr<'a, C> {
    pub fn operand(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn instanceof_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::InstanceofKw)
    }
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn pattern(self) -> Option<Pattern<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> LambdaExpr<'a, C> {
    pub fn param_list(self) -> Option<ParamList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn arrow_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::Arrow)
    }
    pub fn expr(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn block(self) -> Option<Block<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> MethodRefExpr<'a, C> {
    pub fn qualifier(self) -> Option<Expr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn colon_colon_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::ColonColon)
    }
    pub fn type_arg_list(self) -> Option<TypeArgList<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn name_token(self) -> Option<Element<'a, C>> {
        self.0.children().find(|it| matches!(it.kind(), SyntaxKind::Ident | SyntaxKind::NewKw))
    }
}

impl<'a, C: Cursor<'a>> SwitchExpr<'a, C> {
    pub fn switch_token(self) -> Option<Element<'a, C>> {
        self.0.child(SyntaxKind::SwitchKw)
    }
    pub fn selector(self) -> Option<ParenExpr<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
    pub fn body(self) -> Option<SwitchBody<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}

impl<'a, C: Cursor<'a>> TypeExpr<'a, C> {
    pub fn ty(self) -> Option<Type<'a, C>> {
        self.0.children().find_map(Element::cast)
    }
}
