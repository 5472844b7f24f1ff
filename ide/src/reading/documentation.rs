//! What only a declaration's source has: its doc comment, and for a library the names of its parameters.

use bromo_analysis::Context;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{
    ClassDecl, ConstructorDecl, EnumConstant, FieldDecl, Ident, MethodDecl, Param, ParamList,
};
use bromo_syntax::doc::DocText;
use bromo_syntax::{LanguageLevel, Parse};

use super::javadoc::Javadoc;
use crate::code::{innermost, path_at};
use crate::navigation::Locate;
use crate::signature::parameter_names;
use crate::{File, Location, Snapshot};

/// Names a class or a member in a way that an editor can keep, to ask for its documentation later.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Handle(pub String);

impl Handle {
    pub(crate) fn of(symbol: Symbol) -> Option<Self> {
        let class = symbol.class().binary_name()?;
        Some(Self(match symbol {
            Symbol::Class(_) | Symbol::TypeVariable(_) => class.to_string(),
            Symbol::Field(id) => format!("{class}.field {}", id.index),
            Symbol::Method(id) => format!("{class}.method {}", id.index),
        }))
    }

    fn symbol(&self, cx: &Context<'_>) -> Option<Symbol> {
        let Some((class, member)) = self.0.split_once('.') else { return Some(Symbol::Class(ClassId::named(&self.0))) };
        let members = cx.members(ClassId::named(class));
        match member.split_once(' ')? {
            ("field", index) => Some(Symbol::Field(members.fields.get(index.parse::<usize>().ok()?)?.id)),
            (_, index) => Some(Symbol::Method(members.methods.get(index.parse::<usize>().ok()?)?.id)),
        }
    }
}

impl File<'_> {
    /// In Markdown.
    pub fn documentation(self, handle: &Handle) -> Option<String> {
        let cx = Context::new(&self.snapshot.program);
        Declarations::new(self.snapshot).documentation(&cx, handle.symbol(&cx)?)
    }
}

/// Reads declarations for one request, and parses no file twice.
pub(crate) struct Declarations<'a> {
    snapshot: &'a Snapshot,
    parsed: Vec<(std::path::PathBuf, Parse)>,
}

impl<'a> Declarations<'a> {
    pub(crate) fn new(snapshot: &'a Snapshot) -> Self {
        Self { snapshot, parsed: Vec::new() }
    }

    /// A method's has what it inherits from those that it overrides.
    pub(super) fn documentation(&mut self, cx: &Context<'_>, symbol: Symbol) -> Option<String> {
        let mut doc = self.comment(cx, symbol).unwrap_or_default();
        if let Symbol::Method(id) = symbol {
            for overridden in cx.overridden_in(id.class, cx.method(id)) {
                if doc.lacks_something(cx.method(id).ty.params.len())
                    && let Some(above) = self.comment(cx, Symbol::Method(overridden.id))
                {
                    doc.inherit(above);
                }
            }
        }
        Some(doc.into_markdown()).filter(|text| !text.is_empty())
    }

    pub(crate) fn parameter_names(&mut self, cx: &Context<'_>, method: &Method) -> Vec<String> {
        if method.ty.params.is_empty() || cx.class(method.id.class).decl().is_some() {
            return parameter_names(cx, method);
        }
        let Some((parse, offset)) = self.source_of(cx, Symbol::Method(method.id)) else {
            return parameter_names(cx, method);
        };
        let list = innermost(&path_at(parse.flat(), offset), &[MethodDecl, ConstructorDecl])
            .and_then(|it| it.child(ParamList));
        list.iter()
            .flat_map(|list| list.children_of(Param))
            .filter_map(|param| Some(param.child(Ident)?.text().to_owned()))
            .collect()
    }

    fn comment(&mut self, cx: &Context<'_>, symbol: Symbol) -> Option<Javadoc> {
        let (parse, offset) = self.source_of(cx, symbol)?;
        let path = path_at(parse.flat(), offset);
        let decl = innermost(&path, &[ClassDecl, MethodDecl, ConstructorDecl, FieldDecl, EnumConstant])?;
        let doc = Javadoc::of(&DocText::new(decl.doc_comment()?));
        match (symbol, path.last()) {
            (Symbol::Class(_), _) => Some(doc),
            // A record documents a component, and a generic declaration a type parameter, under `@param`.
            (Symbol::TypeVariable(it), _) => doc.of_parameter(&format!("<{}>", it.name)),
            (_, Some(name)) if decl.kind() == ClassDecl => doc.of_parameter(name.text()),
            _ => Some(doc),
        }
    }

    fn source_of(&mut self, cx: &Context<'_>, symbol: Symbol) -> Option<(Parse, u32)> {
        let Location { file, text, range } = self.snapshot.locate(cx, symbol).ok()??;
        let known = self.parsed.iter().find(|(path, _)| *path == file).map(|(_, parse)| parse.clone());
        let own = || self.snapshot.source(&file).map(|source| source.file.parse());
        let parse = known.or_else(own).unwrap_or_else(|| bromo_syntax::parse(&text, LanguageLevel::LATEST));
        self.parsed.push((file, parse.clone()));
        Some((parse, range.start().into()))
    }
}
