//! Changing the header of a class, a member or a variable. A change that would change nothing is left out.

use super::{SyntaxEditor, between};
use crate::SyntaxKind::{self, *};
use crate::make::{self, Gap};
use crate::{Element, ast};

/// In the customary order (JLS 8.1.1, 8.3.1, 8.4.3).
const MODIFIERS: [SyntaxKind; 14] = [
    PublicKw,
    ProtectedKw,
    PrivateKw,
    AbstractKw,
    DefaultKw,
    StaticKw,
    SealedKw,
    NonSealedKw,
    FinalKw,
    TransientKw,
    VolatileKw,
    SynchronizedKw,
    NativeKw,
    StrictfpKw,
];

impl<'a> SyntaxEditor<'a> {
    pub fn add_modifier(&mut self, declaration: Element<'a>, modifier: SyntaxKind) {
        if declaration.modifier_keywords().any(|it| it.kind() == modifier) {
            return;
        }
        let order = |kind| MODIFIERS.iter().position(|&it| it == kind);
        let later = declaration.modifier_keywords().find(|it| order(it.kind()) > order(modifier));
        if let Some(next) = later.or_else(|| declaration.children().find(|it| it.kind() != Modifiers)) {
            self.insert_keyword_before(next, modifier);
        }
    }

    pub fn remove_modifier(&mut self, declaration: Element<'a>, modifier: SyntaxKind) {
        if let Some(old) = declaration.modifier_keywords().find(|it| it.kind() == modifier) {
            let next_start = self.text().len() - self.text()[old.end() as usize..].trim_start().len();
            self.delete(between(old.start(), next_start as u32), old.range());
        }
    }

    /// Package access has no keyword.
    pub fn set_access(&mut self, declaration: Element<'a>, keyword: Option<SyntaxKind>) {
        let old = declaration.modifier_keywords().find(|it| matches!(it.kind(), PublicKw | ProtectedKw | PrivateKw));
        match (old, keyword) {
            (Some(old), Some(new)) if old.kind() != new => self.replace(old, new),
            (Some(old), None) => self.remove_modifier(declaration, old.kind()),
            (None, Some(new)) => self.add_modifier(declaration, new),
            _ => {}
        }
    }

    /// For a variable that has none.
    pub fn add_initializer(&mut self, variable: ast::Declarator<'a>, value: make::Expr) {
        self.insert(variable.end(), code![Gap::Space, Eq, Gap::Space, value]);
    }

    /// To the `throws` clause of a method or a constructor that has a body.
    pub fn add_thrown_types(&mut self, member: ast::Member<'a>, types: Vec<make::Type>) {
        self.add_to_clause(*member, ThrowsClause, ThrowsKw, types);
    }

    pub fn add_permitted_types(&mut self, class: ast::ClassDecl<'a>, types: Vec<make::Type>) {
        self.add_to_clause(*class, PermitsClause, PermitsKw, types);
    }

    pub fn add_implemented_type(&mut self, class: ast::ClassDecl<'a>, ty: make::Type) {
        match class.children().take_while(|it| !matches!(it.kind(), PermitsClause | ClassBody)).last() {
            Some(clause) if clause.kind() == ImplementsClause => self.append_item(clause, ty),
            Some(previous) => {
                self.insert(previous.end(), code![Gap::Space, make::clause(ImplementsClause, ImplementsKw, vec![ty])])
            }
            None => {}
        }
    }

    /// Changes the keyword of a class to `record`, and gives it components.
    pub fn make_record(&mut self, class: ast::ClassDecl<'a>, components: Vec<make::Param>) {
        let name = class.children().rfind(|it| matches!(it.kind(), Ident | TypeParamList));
        if let Some((keyword, name)) = class.child(ClassKw).zip(name) {
            self.replace(keyword, RecordKw);
            self.insert(name.end(), node![ParamList: LParen, make::Code::comma_separated(components), RParen]);
        }
    }

    /// For an annotation that has no parentheses.
    pub fn add_annotation_value(&mut self, annotation: ast::Annotation<'a>, value: make::Expr) {
        self.insert(annotation.end(), node![AnnotationArgList: LParen, node![AnnotationArg: value], RParen]);
    }

    /// The clause is one that directly precedes the body.
    fn add_to_clause(
        &mut self,
        declaration: Element<'a>,
        kind: SyntaxKind,
        keyword: SyntaxKind,
        types: Vec<make::Type>,
    ) {
        match declaration.children().take_while(|it| !matches!(it.kind(), Block | ClassBody | Semicolon)).last() {
            Some(clause) if clause.kind() == kind => self.append_item(clause, make::Code::comma_separated(types)),
            Some(previous) => self.insert(previous.end(), code![Gap::Space, make::clause(kind, keyword, types)]),
            None => {}
        }
    }
}
