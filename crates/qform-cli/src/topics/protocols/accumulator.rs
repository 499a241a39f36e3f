//! `qform accumulator`.

use std::collections::HashSet;
use std::path::PathBuf;

use clap::{Args, Subcommand};
use qform::ErrorKind;
use qform::accumulators::Accumulator;
use qform::protocols::is_valid;

use super::label::Labelled;
use super::set_file::{self, Spelling};
use crate::base::paths::Role;
use crate::base::{Answer, Bytes, Context, Failure, Item, Outcome, Run, Z};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The value of a set
    #[command(after_help = "Example:\n  printf 'ash\\nbirch\\n' > trees\n  \
        qform accumulator value --label \"my first register\" --set trees > value")]
    Value(Keeper),
    /// A proof that the items are all in the set, or that none of them is
    #[command(
        after_help = "Example:\n  qform accumulator prove --label \"my first register\" --set trees ash > proof"
    )]
    Prove {
        #[command(flatten)]
        keeper: Keeper,
        #[command(flatten)]
        items: Items,
    },
    /// Each item after its witness, which is a proof for that one item
    #[command(
        after_help = "Example:\n  qform accumulator witnesses --label \"my first register\" --set trees"
    )]
    Witnesses(Keeper),
    /// Check a proof; the exit status is 1 if it is not valid
    #[command(
        after_help = "Example:\n  qform accumulator verify --label \"my first register\" --value @value --proof @proof ash"
    )]
    Verify {
        #[command(flatten)]
        group: Labelled,
        /// What `accumulator value` printed
        #[arg(long, value_name = "HEX")]
        value: Bytes,
        /// What `accumulator prove` printed, or a witness
        #[arg(long, value_name = "HEX")]
        proof: Bytes,
        /// Check that none of the items is in the set, and not that all are
        #[arg(long)]
        absent: bool,
        #[command(flatten)]
        spelling: Spelling,
        #[command(flatten)]
        items: Items,
    },
}

#[derive(Args)]
pub(crate) struct Keeper {
    #[command(flatten)]
    group: Labelled,
    /// A text file with an item on each line, in any order
    #[arg(long, value_name = "FILE", value_parser = Role::Read.parser())]
    set: PathBuf,
    #[command(flatten)]
    spelling: Spelling,
}

#[derive(Args)]
pub(crate) struct Items {
    /// The items, in any order; put -- before one that starts with a dash
    #[arg(required = true, value_name = "ITEM", allow_negative_numbers = true)]
    items: Vec<String>,
}

impl Keeper {
    /// An empty file is a set too, but more often a failed export.
    fn read(&self, context: &Context) -> Result<Vec<Vec<u8>>, Failure> {
        let items = set_file::read(&self.set, self.spelling)?;
        if items.is_empty() {
            context.warn(&format!("{} has no items", self.set.display()));
        }
        Ok(items)
    }
}

impl Items {
    fn read(&self, spelling: Spelling) -> Result<Vec<Vec<u8>>, Failure> {
        self.items.iter().map(|item| spelling.read(item)).collect()
    }
}

fn accumulator(group: &Labelled, context: &Context) -> Result<Accumulator<Z>, Failure> {
    Ok(Accumulator::from_label(group.label.as_bytes(), context.size(group.bits))?)
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        match self {
            Self::Value(keeper) => {
                let items = keeper.read(context)?;
                let accumulator = accumulator(&keeper.group, context)?;
                let set = accumulator.accumulate(&items)?;
                Ok(Answer::bytes("value", &accumulator.encode_value(set.value())?))
            }
            Self::Prove { keeper, items } => prove(keeper, &items.read(keeper.spelling)?, context),
            Self::Witnesses(keeper) => {
                let (set, accumulator) =
                    (keeper.read(context)?, accumulator(&keeper.group, context)?);
                let set = accumulator.accumulate(&set)?;
                let rows: Vec<_> = set
                    .all_witnesses()?
                    .into_iter()
                    .map(|(item, witness)| row(keeper.spelling.write(item), &witness))
                    .collect();
                Ok(Answer::list("witnesses", rows.into_iter()))
            }
            Self::Verify { group, value, proof, absent, spelling, items } => {
                let items = items.read(*spelling)?;
                let (value, proof) = (value.decode("the value")?, proof.decode("the proof")?);
                let accumulator = accumulator(group, context)?;
                let value = match accumulator.decode_value(&value) {
                    Err(error) if error.kind() == ErrorKind::Mismatch => {
                        return Ok(Answer::verdict(false).and("reason", Item::text(&error)));
                    }
                    value => value?,
                };
                Ok(Answer::verdict(is_valid(if *absent {
                    accumulator.verify_absence(&value, &items, &proof)
                } else {
                    accumulator.verify_membership(&value, &items, &proof)
                })?))
            }
        }
    }

    fn has_effects(&self) -> bool {
        !matches!(self, Self::Verify { .. })
    }
}

fn prove(keeper: &Keeper, items: &[Vec<u8>], context: &Context) -> Outcome {
    let set = keeper.read(context)?;
    let are_members = are_members(items, &set, keeper.spelling)?;
    let accumulator = accumulator(&keeper.group, context)?;
    let set = accumulator.accumulate(&set)?;
    let (kind, proof) = if are_members {
        ("membership", set.prove_membership(items)?)
    } else {
        ("absence", set.prove_absence(items)?)
    };
    context.note(&format!("this is a proof of {kind}"));
    Ok(Answer::bytes("proof", &proof).aside("kind", Item::text(&kind)))
}

/// Whether the items are all in the set. A mixture is refused before any long work.
fn are_members(items: &[Vec<u8>], set: &[Vec<u8>], spelling: Spelling) -> Result<bool, Failure> {
    let set: HashSet<_> = set.iter().collect();
    let [inside, outside] =
        [true, false].map(|wanted| items.iter().find(|item| set.contains(item) == wanted));
    let (Some(inside), Some(outside)) = (inside, outside) else { return Ok(inside.is_some()) };
    let [inside, outside] = [inside, outside].map(|item| spelling.quote(item));
    Err(Failure::new(format_args!("{inside} is in the set and {outside} is not; prove them apart")))
}

fn row(item: String, witness: &[u8]) -> Item {
    let witness = hex::encode(witness);
    let line = format!("{witness} {item}");
    Item::list([Item::Text(witness), Item::Text(item)]).shown_as(|| line)
}
