//! What a set holds: bytes as they are, or text in one spelling.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use qform_arith::error::{brief, invalid};
use qform_core::{Error, Result};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Unicode's property Default_Ignorable_Code_Point, which has the characters that are shown as nothing. The blank of
/// Braille and the marks of interlinear annotation lack it, but are no more visible.
const INVISIBLE: [RangeInclusive<char>; 18] = [
    '\u{ad}'..='\u{ad}',
    '\u{34f}'..='\u{34f}',
    '\u{61c}'..='\u{61c}',
    '\u{115f}'..='\u{1160}',
    '\u{17b4}'..='\u{17b5}',
    '\u{180b}'..='\u{180f}',
    '\u{200b}'..='\u{200f}',
    '\u{202a}'..='\u{202e}',
    '\u{2060}'..='\u{206f}',
    '\u{2800}'..='\u{2800}',
    '\u{3164}'..='\u{3164}',
    '\u{fe00}'..='\u{fe0f}',
    '\u{feff}'..='\u{feff}',
    '\u{ffa0}'..='\u{ffa0}',
    '\u{fff0}'..='\u{fffb}',
    '\u{1bca0}'..='\u{1bca3}',
    '\u{1d173}'..='\u{1d17a}',
    '\u{e0000}'..='\u{e0fff}',
];

/// Something that a set can hold. Bytes stand for themselves. Text stands for the UTF-8 of its normal form NFC, so that
/// the two ways to write an accented letter give one item.
///
/// ```
/// use qform::accumulators::Item;
///
/// fn main() -> qform::Result<()> {
///     assert_eq!("Zoe\u{308}".item_bytes()?, "Zo\u{eb}".item_bytes()?);
///     assert!("Zo\u{200b}e".item_bytes().unwrap_err().to_string().contains("U+200B"));
///     assert_eq!(b"Zo\0e".item_bytes()?.len(), 4);
///     Ok(())
/// }
/// ```
pub trait Item {
    /// The bytes that are hashed.
    ///
    /// # Errors
    /// Text has a character that cannot be seen: a control character, an invisible one, or a space that looks like the
    /// plain one. Give such an item as bytes.
    fn item_bytes(&self) -> Result<Cow<'_, [u8]>>;
}

impl Item for str {
    fn item_bytes(&self) -> Result<Cow<'_, [u8]>> {
        if let Some(hidden) = self.chars().find(|&character| is_hidden(character)) {
            let code = u32::from(hidden);
            let cause = alloc::format!("has the invisible or control character U+{code:04X}");
            return Err(about(self.as_bytes(), &cause));
        }
        Ok(if is_nfc(self) {
            self.as_bytes().into()
        } else {
            String::from_iter(self.nfc()).into_bytes().into()
        })
    }
}

impl Item for String {
    fn item_bytes(&self) -> Result<Cow<'_, [u8]>> {
        self.as_str().item_bytes()
    }
}

impl Item for [u8] {
    fn item_bytes(&self) -> Result<Cow<'_, [u8]>> {
        Ok(self.into())
    }
}

impl<const LEN: usize> Item for [u8; LEN] {
    fn item_bytes(&self) -> Result<Cow<'_, [u8]>> {
        self.as_slice().item_bytes()
    }
}

impl Item for Vec<u8> {
    fn item_bytes(&self) -> Result<Cow<'_, [u8]>> {
        self.as_slice().item_bytes()
    }
}

impl<T: Item + ?Sized> Item for &T {
    fn item_bytes(&self) -> Result<Cow<'_, [u8]>> {
        T::item_bytes(self)
    }
}

impl<T: Item + ?Sized> Item for Box<T> {
    fn item_bytes(&self) -> Result<Cow<'_, [u8]>> {
        T::item_bytes(self)
    }
}

fn is_hidden(character: char) -> bool {
    // The wide space of Chinese and Japanese is told from the plain one at a glance.
    let is_odd_space = character.is_whitespace() && !matches!(character, ' ' | '\u{3000}');
    let is_invisible =
        !character.is_ascii() && INVISIBLE.iter().any(|range| range.contains(&character));
    character.is_control() || is_odd_space || is_invisible
}

/// The bytes of each item, in their order, unless one stands twice.
pub(crate) fn distinct(items: &[impl Item]) -> Result<Vec<Cow<'_, [u8]>>> {
    let mut items = items.iter().map(Item::item_bytes).collect::<Result<Vec<_>>>()?;
    items.sort_unstable();
    match items.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(about(&pair[0], "is given twice")),
        None => Ok(items),
    }
}

/// A proof about no items would be valid for any value.
pub(crate) fn at_least_one(items: &[impl Item]) -> Result<Vec<Cow<'_, [u8]>>> {
    if items.is_empty() { Err(invalid("a proof needs at least one item")) } else { distinct(items) }
}

/// An error that names an item, with its control characters escaped.
pub(crate) fn about(item: &[u8], cause: &str) -> Error {
    let shown = brief(&String::from_utf8_lossy(item).escape_debug());
    invalid(format_args!("the item \"{shown}\" {cause}"))
}
