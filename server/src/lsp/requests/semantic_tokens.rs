//! `textDocument/semanticTokens/full`.

use bromo_ide::{Cancellation, Role, Token, TokenKind};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    Position, SemanticToken, SemanticTokenModifier as Modifier, SemanticTokenType as Type, SemanticTokens,
    SemanticTokensLegend, SemanticTokensParams, SemanticTokensResult,
};

use super::{Context, cancelled};

const TYPES: [(TokenKind, Type); 11] = [
    (TokenKind::Class, Type::CLASS),
    (TokenKind::Interface, Type::INTERFACE),
    (TokenKind::Enum, Type::ENUM),
    (TokenKind::Record, Type::STRUCT),
    (TokenKind::Annotation, Type::DECORATOR),
    (TokenKind::TypeParameter, Type::TYPE_PARAMETER),
    (TokenKind::EnumConstant, Type::ENUM_MEMBER),
    (TokenKind::Field, Type::PROPERTY),
    (TokenKind::Method, Type::METHOD),
    (TokenKind::Parameter, Type::PARAMETER),
    (TokenKind::Variable, Type::VARIABLE),
];

type Test = fn(&Token) -> bool;

const MODIFIERS: [(Modifier, Test); 7] = [
    (Modifier::DECLARATION, |it| it.role == Role::Declaration),
    (Modifier::MODIFICATION, |it| it.role == Role::Write),
    (Modifier::DOCUMENTATION, |it| it.role == Role::Mention),
    (Modifier::STATIC, |it| it.is_static),
    (Modifier::READONLY, |it| it.is_final),
    (Modifier::ABSTRACT, |it| it.is_abstract),
    (Modifier::DEPRECATED, |it| it.is_deprecated),
];

pub(in crate::lsp) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(_, name)| name).into(),
        token_modifiers: MODIFIERS.map(|(name, _)| name).into(),
    }
}

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: SemanticTokensParams,
    cancellation: &Cancellation,
) -> Result<Option<SemanticTokensResult>> {
    let Some((file, positions)) = cx.file(&params.text_document.uri) else { return Ok(None) };
    let mut previous = Position::default();
    let data = file.semantic_tokens(cancellation).map_err(cancelled)?.into_iter().map(|token| {
        let range = positions.range(token.range);
        let before = std::mem::replace(&mut previous, range.start);
        SemanticToken {
            delta_line: range.start.line - before.line,
            delta_start: range.start.character - if range.start.line == before.line { before.character } else { 0 },
            length: range.end.character - range.start.character,
            token_type: TYPES.iter().take_while(|(kind, _)| *kind != token.kind).count() as u32,
            token_modifiers_bitset: MODIFIERS
                .iter()
                .enumerate()
                .map(|(bit, (_, holds))| u32::from(holds(&token)) << bit)
                .sum(),
        }
    });
    Ok(Some(SemanticTokens { result_id: None, data: data.collect() }.into()))
}
