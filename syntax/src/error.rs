//! The catalogue of syntax errors: javac's code and our wording for each.

use std::fmt;

use crate::{Feature, LanguageLevel, MAX_HEIGHT, MAX_NESTING, SyntaxKind, TextRange, TextSize};

/// Displays as its message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    /// Where javac points.
    pub caret: TextSize,
    /// What to underline. For a missing token, this is the token before it.
    pub range: TextRange,
    /// An opening brace that, going by indentation, was never closed, and is the likely cause.
    pub unclosed_brace: Option<TextRange>,
}

impl SyntaxError {
    pub(crate) fn new(kind: ErrorKind, caret: u32, start: u32, end: u32) -> Self {
        let range = TextRange::new(start.into(), end.max(start).into());
        Self { kind, caret: caret.into(), range, unclosed_brace: None }
    }

    pub fn code(&self) -> &'static str {
        self.kind.code()
    }

    pub fn message(&self) -> String {
        self.to_string()
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)?;
        if self.unclosed_brace.is_some() {
            f.write_str("; an earlier `{` is never closed")?;
        }
        Ok(())
    }
}

macro_rules! catalogue {
    ($($kind:ident $(($($field:ident: $ty:ty),*))? = $code:expr, $($message:expr),+;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum ErrorKind {
            $($kind $(($($ty),*))?,)*
        }

        impl ErrorKind {
            #[allow(unused_variables, reason = "few codes depend on the details")]
            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$kind $(($($field),*))? => $code,)*
                }
            }
        }

        impl fmt::Display for ErrorKind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match *self {
                    $(Self::$kind $(($($field),*))? => write!(f, $($message),+),)*
                }
            }
        }
    };
}

macro_rules! javac {
    ($code:literal) => {
        concat!("compiler.err.", $code)
    };
}

catalogue! {
    // Characters, comments and literals
    ByteOrderMark = javac!("illegal.char"),
        "illegal character: a byte-order mark (U+FEFF), which Java does not allow; save the file as UTF-8 without one";
    IllegalChar(character: char) = javac!("illegal.char"),
        "illegal character `{}` (U+{:04X})", character.escape_debug(), u32::from(character);
    IllegalUnicodeEscape = javac!("illegal.unicode.esc"),
        "illegal Unicode escape: `\\u` needs four hexadecimal digits, even in a comment; write `\\\\u` for the text itself";
    TwoDots = javac!("illegal.dot"), "`..` is not Java; write `.` or `...`";
    UnclosedComment = javac!("unclosed.comment"), "unclosed comment: `*/` is missing";
    UnclosedString = javac!("unclosed.str.lit"), "unclosed string literal: the line ends before the closing `\"`";
    UnclosedTextBlock = javac!("unclosed.text.block"), "unclosed text block: the closing `\"\"\"` is missing";
    TextBlockOpening = javac!("illegal.text.block.open"), "a text block's content starts on the line after `\"\"\"`";
    UnclosedChar = javac!("unclosed.char.lit"),
        "unclosed character literal: it holds one character; use double quotes for a string";
    EmptyChar = javac!("empty.char.lit"), "empty character literal; a single quote is written `'\\''`";
    LineEndInChar = javac!("illegal.line.end.in.char.lit"), "the line ends inside a character literal";
    SupplementaryChar = javac!("illegal.char.literal.multiple.surrogates"),
        "this character takes two UTF-16 units and does not fit in a `char`; use a string";
    IllegalEscape = javac!("illegal.esc.char"), "illegal escape character; a backslash is written `\\\\`";
    IllegalUnderscore = javac!("illegal.underscore"), "an underscore in a number must stand between digits";
    NonAsciiDigit = javac!("illegal.nonascii.digit"), "a number can have only ASCII digits";
    NoHexDigits = javac!("invalid.hex.number"), "a hexadecimal number needs a digit after `0x`";
    NoBinaryDigits = javac!("invalid.binary.number"), "a binary number needs a digit after `0b`";
    BinaryDigit = javac!("illegal.digit.in.binary.literal"), "a binary number has only the digits 0 and 1";
    OctalDigit = javac!("illegal.digit.in.octal.literal"),
        "a leading zero makes a number octal, with only the digits 0 to 7; remove the zero";
    MalformedFloat = javac!("malformed.fp.lit"), "malformed floating-point literal: the exponent is missing";
    IntTooLarge = javac!("int.number.too.large"), "integer number too large for an `int`; end it in `L` for a `long`";
    LongTooLarge = javac!("int.number.too.large"), "integer number too large for a `long`";
    FloatTooLarge = javac!("fp.number.too.large"), "floating-point number too large for its type";
    FloatTooSmall = javac!("fp.number.too.small"), "floating-point number too small for its type: it would be zero";

    // Missing and unexpected tokens
    Expected(tokens: &'static [SyntaxKind]) = expected_code(tokens), "{} expected", OneOf(tokens);
    ExpectedWith = javac!("expected.str"), "`with` and the providers of the service expected";
    ExpectedModule = javac!("expected.module"), "`module` expected after `open`";
    ExpectedDirective = javac!("invalid.module.directive"),
        "`requires`, `exports`, `opens`, `uses` or `provides` expected";
    ExpectedDeclaration = javac!("class.method.or.field.expected"), "class, method or field declaration expected";
    ExpectedExpression = javac!("illegal.start.of.expr"), "illegal start of expression";
    ExpectedType = javac!("illegal.start.of.type"), "illegal start of type";
    ExpectedStatement = javac!("illegal.start.of.stmt"), "illegal start of statement: a body is expected here";
    AnnotationAfterExpression = javac!("illegal.start.of.expr"),
        "illegal start of expression: an annotation cannot follow a value; is a `;` missing before it?";
    AnnotationAfterType = javac!("illegal.start.of.type"),
        "illegal start of type: this annotation stands before nothing that can have one; is a `;` missing before it?";
    UnclosedElementValues = javac!("annotation.missing.element.value"), "`,` or `}}` expected in the annotation's values";
    ExpectedDotClass = javac!("dot.class.expected"), "`.class` expected: a type cannot be used as a value";
    UnmatchedCloser = javac!("illegal.start.of.type"), "this `}}` closes nothing; remove it, or add the missing `{{`";
    PrematureEof = javac!("premature.eof"), "reached end of file while parsing";
    Unsupported(feature: Feature, level: LanguageLevel) = feature.error_code(level), "{}", feature.error_message(level);
    TooDeep = "syntax.nesting.too.deep",
        "this code nests more than {MAX_NESTING} deep, chains more than {MAX_HEIGHT} operations, or has a list of millions of parts; split it up";

    // Names
    AssertAsName = javac!("assert.as.identifier"), "`assert` is a keyword and cannot be a name";
    EnumAsName = javac!("enum.as.identifier"), "`enum` is a keyword and cannot be a name";
    ThisAsName = javac!("this.as.identifier"), "`this` can name only a method's first parameter, its receiver";
    UnderscoreAsName = javac!("underscore.as.identifier"), "`_` is a keyword since Java 9 and cannot be a name";
    UnderscoreNotAllowed = javac!("use.of.underscore.not.allowed.non.variable"),
        "`_` can only declare an unused local variable, lambda parameter or pattern";
    UnderscoreWithBrackets = javac!("use.of.underscore.not.allowed.with.brackets"),
        "`_` cannot be followed by brackets; put them after the type";
    RestrictedTypeName(word: SyntaxKind) = javac!("restricted.type.not.allowed"),
        "{} is reserved and cannot be the name of a type", OneOf(&[word]);
    RestrictedTypeHere(word: SyntaxKind) = javac!("restricted.type.not.allowed.here"),
        "{} is not allowed here; write the name of a type", OneOf(&[word]);
    RestrictedTypeArray(word: SyntaxKind) = javac!("restricted.type.not.allowed.array"),
        "{} cannot be the element type of an array", OneOf(&[word]);
    CompoundVar = javac!("restricted.type.not.allowed.compound"), "`var` declares one variable at a time";
    UnqualifiedYield = javac!("invalid.yield"), "a method named `yield` must be called with a receiver or a class name";

    // Declarations
    ExtraSemicolon = javac!("extraneous.semicolon"), "stray `;` before an import; remove it";
    PackageInCompactFile = javac!("implicit.class.should.not.have.package.declaration"),
        "a file with methods or fields outside a class cannot have a package declaration";
    StatementOutsideMethod = javac!("statement.not.expected"), "a statement must be inside a method or initializer";
    RepeatedModifier = javac!("repeated.modifier"), "repeated modifier";
    ModifierNotAllowed(modifier: SyntaxKind) = javac!("mod.not.allowed.here"),
        "modifier {} not allowed here", OneOf(&[modifier]);
    PermitsWithoutSealed = javac!("invalid.permits.clause"), "only a `sealed` class can have a `permits` clause";
    NamedRecordPattern = javac!("dot.class.expected"), "a record pattern cannot have a name";
    SealedLocalClass = javac!("sealed.or.non.sealed.local.classes.not.allowed"),
        "a local class cannot be `sealed` or `non-sealed`";
    LocalEnum = javac!("local.enum"), "an enum cannot be local before Java 16";
    GenericEnum = javac!("enum.cant.be.generic"), "an enum cannot have type parameters";
    ExpectedEnumConstant = javac!("enum.constant.expected"), "enum constant expected; end the constants with `;`";
    LateEnumConstant = javac!("enum.constant.not.expected"), "enum constants must come before the first `;`";
    MissingResultType = javac!("invalid.meth.decl.ret.type.req"),
        "invalid method declaration: it needs a return type, or the name of its class to be a constructor";
    InitializerInInterface = javac!("initializer.not.allowed"), "an interface cannot have an initializer block";
    InitializerInRecord = javac!("instance.initializer.not.allowed.in.records"),
        "a record cannot have an instance initializer; use a compact constructor";
    FieldInRecord = javac!("record.cannot.declare.instance.fields"),
        "a record cannot have an instance field; make it a component, or `static`";
    ComponentModifiers = javac!("record.cant.declare.field.modifiers"), "a record component cannot have modifiers";
    ComponentBrackets = javac!("record.component.and.old.array.syntax"),
        "a record component's brackets go after its type, not its name";
    CompactConstructorThrows = javac!("invalid.canonical.constructor.in.record"),
        "a compact constructor cannot have a `throws` clause";
    VarargsNotLast = javac!("varargs.must.be.last"), "only the last parameter can have `...`";
    VarargsBrackets = javac!("varargs.and.old.array.syntax"), "a parameter with `...` cannot have brackets after its name";
    VarargsReceiver = javac!("varargs.and.receiver"), "a receiver parameter cannot have `...`";
    WrongReceiver = javac!("wrong.receiver"), "a parameter's name can be qualified only if it ends in `this`";

    // Statements and patterns
    NotAStatement = javac!("not.stmt"), "not a statement: only an assignment, `++`, `--`, a call or `new` can stand alone";
    VariableNotAllowed = javac!("variable.not.allowed"), "variable declaration not allowed here; put it in a block";
    ClassNotAllowed = javac!("class.not.allowed"), "class declaration not allowed here; put it in a block";
    ElseWithoutIf = javac!("else.without.if"), "`else` without `if`";
    CatchWithoutTry = javac!("catch.without.try"), "`catch` without `try`";
    FinallyWithoutTry = javac!("finally.without.try"), "`finally` without `try`";
    LoneTry = javac!("try.without.catch.finally.or.resource.decls"), "`try` needs a `catch`, a `finally` or resources";
    ResourceNotVariable = javac!("try.with.resources.expr.needs.var"), "a resource must declare or name a variable";
    ForEachWithoutType = javac!("bad.initializer"), "an enhanced `for` must declare its variable, with a type or `var`";
    Orphaned(keyword: SyntaxKind) = javac!("orphaned"), "orphaned {}: it is outside any `switch`", OneOf(&[keyword]);
    RuleBody = javac!("switch.case.unexpected.statement"), "`->` must be followed by an expression, a block or `throw`";
    DefaultLabel = javac!("default.label.not.allowed"), "`default` can follow `case` only in `case null, default`";
    GuardWithoutPattern = javac!("guard.not.allowed"), "`when` can only follow a pattern";
    AnnotatedRecordPattern = javac!("record.patterns.annotations.not.allowed"), "a record pattern cannot be annotated";

    // Expressions
    MixedLambdaParams = javac!("invalid.lambda.parameter.declaration"),
        "a lambda's parameters must all have a type, all have `var`, or all have neither";
    AnnotatedClassLiteral = javac!("no.annotations.on.dot.class"), "the type in a class literal cannot be annotated";
    ArrayWithDiamond = javac!("cannot.create.array.with.diamond"), "an array cannot be created with `<>`";
    ArrayWithTypeArgs = javac!("cannot.create.array.with.type.arguments"),
        "an array has no constructor to take type arguments";
    ArrayWithoutLength = javac!("array.dimension.missing"), "array dimension missing: give a length or an initializer";
    ArrayWithLengthAndInit = javac!("illegal.array.creation.both.dimension.and.initialization"),
        "an array is created with a length or an initializer, not both";
}

fn expected_code(tokens: &[SyntaxKind]) -> &'static str {
    match tokens.len() {
        1 => javac!("expected"),
        2 => javac!("expected2"),
        3 => javac!("expected3"),
        _ => javac!("expected4"),
    }
}

/// Displays as "`a`, `b` or `c`".
struct OneOf<'a>(&'a [SyntaxKind]);

impl fmt::Display for OneOf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, kind) in self.0.iter().enumerate() {
            if index > 0 {
                f.write_str(if index + 1 == self.0.len() { " or " } else { ", " })?;
            }
            match kind.text() {
                Some(text) => write!(f, "`{text}`")?,
                None if *kind == SyntaxKind::Eof => f.write_str("end of input")?,
                None => f.write_str("identifier")?,
            }
        }
        Ok(())
    }
}
