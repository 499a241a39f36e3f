//! The items of a set: one on each line of a file, or one in an argument.

use std::collections::HashMap;
use std::fs::File;
use std::path::Path;

use qform::accumulators::Item;

use crate::base::Failure;
use crate::base::failure::brief;
use crate::base::lines::Lines;
use crate::base::text::is_blank;

/// The most items of a file. So many take ten hours at 2,048 bits.
const MAX_ITEMS: usize = 10_000_000;

/// The most bytes of its items.
const MAX_BYTES: usize = 1 << 30;

/// How items are written.
#[derive(clap::Args, Clone, Copy)]
pub(crate) struct Spelling {
    /// Items are bytes, as hexadecimal digits, and not text
    #[arg(long)]
    hex: bool,
}

impl Spelling {
    /// The bytes of an argument or of a line.
    pub(super) fn read(self, text: &str) -> Result<Vec<u8>, Failure> {
        let text = text.trim_matches(is_blank);
        if text.is_empty() {
            Err(Failure::new("an item cannot be blank"))
        } else if self.hex {
            let unreadable = |cause| format!("an item is not in hexadecimal digits: {cause}");
            hex::decode(text).map_err(|cause| Failure::new(unreadable(cause)))
        } else {
            let advice = "with --hex an item can be any bytes";
            Ok(text.item_bytes().map_err(|error| Failure::from(error).with_advice(advice))?.into())
        }
    }

    pub(super) fn write(self, item: &[u8]) -> String {
        if self.hex { hex::encode(item) } else { String::from_utf8_lossy(item).into() }
    }

    /// An item as a message shows it.
    pub(super) fn quote(self, item: &[u8]) -> String {
        format!("\"{}\"", brief(&self.write(item)))
    }
}

/// The items, in no particular order. Blank lines are passed over.
pub(super) fn read(path: &Path, spelling: Spelling) -> Result<Vec<Vec<u8>>, Failure> {
    let unreadable = |cause: &dyn std::fmt::Display| Failure::unreadable(path, cause);
    let mut lines = Lines::new(File::open(path).map_err(|cause| unreadable(&cause))?);
    let mut items = HashMap::new();
    let mut bytes = 0;
    for number in 1_u64.. {
        let Some(line) = lines.next().map_err(|cause| unreadable(&cause))? else { break };
        let on_line = |cause| unreadable(&format_args!("line {number}: {cause}"));
        let line = line.map_err(on_line)?;
        // Different bytes that are no text would all become one item.
        if line.contains(char::REPLACEMENT_CHARACTER) {
            return Err(unreadable(&format_args!(
                "line {number} is not text in UTF-8 or UTF-16; save it as UTF-8"
            )));
        } else if line.chars().all(is_blank) {
            continue;
        }
        let item = spelling.read(&line).map_err(on_line)?;
        if let Some(first) = items.get(&item) {
            let (name, item) = (path.display(), spelling.quote(&item));
            return Err(Failure::new(format_args!(
                "{name} has the item {item} twice, on lines {first} and {number}"
            )));
        }
        bytes += item.len();
        items.insert(item, number);
        if items.len() > MAX_ITEMS || bytes > MAX_BYTES {
            return Err(unreadable(&format_args!(
                "a set has at most {MAX_ITEMS} items, of {MAX_BYTES} bytes in all"
            )));
        }
    }
    Ok(items.into_keys().collect())
}
