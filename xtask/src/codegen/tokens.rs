//! Java's tokens (JLS 3), and their names in Rust.

pub(super) const TRIVIA: &str = "whitespace line_comment block_comment doc_comment markdown_comment unknown";

/// Tokens whose text varies.
pub(super) const CLASSES: &str = "eof ident int_literal float_literal char_literal string_literal text_block";

pub(super) const KEYWORDS: &str = "abstract assert boolean break byte case catch char class const continue default do \
    double else enum extends false final finally float for goto if implements import instanceof int interface long \
    native new null package private protected public return short static strictfp super switch synchronized this throw \
    throws transient true try void volatile while";

pub(super) const CONTEXTUAL_KEYWORDS: &str = "_ exports module non-sealed open opens permits provides record requires sealed to transitive uses var when with yield";

/// Each symbol, then its name.
const PUNCTUATION: &str = "( l_paren ) r_paren { l_brace } r_brace [ l_bracket ] r_bracket ; semicolon , comma . dot \
    ... dot_dot_dot @ at :: colon_colon -> arrow ? question : colon ! bang ~ tilde ++ plus_plus -- minus_minus \
    * star / slash % percent + plus - minus << shl >> shr >>> ushr < lt > gt <= lt_eq >= gt_eq == eq_eq != bang_eq \
    & amp ^ caret | pipe && amp_amp || pipe_pipe = eq *= star_eq /= slash_eq %= percent_eq += plus_eq -= minus_eq \
    <<= shl_eq >>= shr_eq >>>= ushr_eq &= amp_eq ^= caret_eq |= pipe_eq";

pub(super) fn words(list: &'static str) -> impl Iterator<Item = &'static str> {
    list.split_whitespace()
}

pub(super) fn symbols() -> impl Iterator<Item = &'static str> {
    words(PUNCTUATION).step_by(2)
}

/// The token's name in snake case.
pub(super) fn name(token: &str) -> String {
    match words(PUNCTUATION).skip_while(|&symbol| symbol != token).nth(1) {
        Some(name) => name.to_owned(),
        None if token == "_" => "underscore".to_owned(),
        None => token.replace('-', "_"),
    }
}

/// The token's variant of `SyntaxKind`.
pub(super) fn variant(token: &str) -> String {
    let is_keyword = token != "_" && words(KEYWORDS).chain(words(CONTEXTUAL_KEYWORDS)).any(|word| word == token);
    let capitalized = |part: &str| part[..1].to_uppercase() + &part[1..];
    name(token).split('_').map(capitalized).collect::<String>() + if is_keyword { "Kw" } else { "" }
}
