//! Tags that begin a line, such as `@param`.

use super::DocErrorKind::*;
use super::inline_tags::{INLINE_ONLY, TAG_NAME_CHARACTERS};
use super::parser::{Outcome, Parser, Until, is_space};
use super::reference::Member;
use super::{BlockTag, BlockTagKind, Piece};
use crate::literal::is_identifier_start;

impl<'a> Parser<'a> {
    pub(super) fn block_tag(&mut self) -> BlockTag<'a> {
        let start = self.position;
        self.bump();
        let word = self.name(&TAG_NAME_CHARACTERS);
        let name = self.since(start);
        let outcome = match word {
            None => Err(NoTagName.at(self.position)),
            Some(word) if INLINE_ONLY.contains(&word.text) => Err(InlineTagAsBlock.at(self.position - 1)),
            Some(word) => self.block_tag_arguments(word.text),
        };
        let description = self.content(Until::BlockTag);
        match outcome {
            Ok(kind) => BlockTag { name, kind, description },
            Err(failure) => {
                BlockTag { name, kind: BlockTagKind::Error(self.error(failure, start)), description: Vec::new() }
            }
        }
    }

    fn block_tag_arguments(&mut self, name: &str) -> Outcome<BlockTagKind<'a>> {
        self.skip_spaces();
        Ok(match name {
            "author" => BlockTagKind::Author,
            "deprecated" => BlockTagKind::Deprecated,
            "hidden" => BlockTagKind::Hidden,
            "param" => self.param()?,
            "provides" => BlockTagKind::Provides(self.reference(Member::Forbidden)?),
            "return" => BlockTagKind::Return,
            "see" => self.see()?,
            "serial" => BlockTagKind::Serial,
            "serialData" => BlockTagKind::SerialData,
            "serialField" => {
                let name = self.identifier()?;
                self.skip_spaces();
                BlockTagKind::SerialField { name, ty: self.reference(Member::Forbidden)? }
            }
            "since" => BlockTagKind::Since,
            "spec" => self.spec()?,
            "throws" | "exception" => BlockTagKind::Throws(self.reference(Member::Forbidden)?),
            "uses" => BlockTagKind::Uses(self.reference(Member::Forbidden)?),
            "version" => BlockTagKind::Version,
            _ => BlockTagKind::Unknown,
        })
    }

    fn param(&mut self) -> Outcome<BlockTagKind<'a>> {
        let is_type_param = self.eat('<');
        let name = self.identifier()?;
        if is_type_param && !self.eat('>') {
            return Err(UnclosedTypeParam.at(self.position));
        }
        Ok(BlockTagKind::Param { name, is_type_param })
    }

    fn see(&mut self) -> Outcome<BlockTagKind<'a>> {
        let start = self.position;
        match self.peek() {
            _ if self.at_end_of_block() => Err(NoContent.into()),
            Some('"') if self.quoted().is_some() && self.at_end_of_block() => {
                self.position = start;
                Ok(BlockTagKind::See(None))
            }
            Some('<') => Ok(BlockTagKind::See(None)),
            Some(first) if first == '#' || is_identifier_start(first) => {
                Ok(BlockTagKind::See(Some(self.reference(Member::Optional)?)))
            }
            _ => Err(UnexpectedContent.into()),
        }
    }

    /// Both the URL and a title are required.
    fn spec(&mut self) -> Outcome<BlockTagKind<'a>> {
        if self.at_end_of_block() {
            return Err(NoContent.into());
        }
        let url = self.take_while(|it| !is_space(it));
        if self.at_end_of_block() { Err(NoContent.into()) } else { Ok(BlockTagKind::Spec { url }) }
    }

    fn identifier(&mut self) -> Outcome<Piece<'a>> {
        self.skip_spaces();
        Ok(self.name(&[]).ok_or(NameExpected)?)
    }

    fn at_end_of_block(&mut self) -> bool {
        self.skip_spaces();
        self.peek().is_none() || self.at_block_tag()
    }
}
