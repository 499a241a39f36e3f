//! `qform sieve`.

use std::path::PathBuf;

use clap::Args;
use qform::Work;
use qform::structure::RelationFiles;

use super::means::Search;
use crate::base::paths::Role;
use crate::base::progress::{self, Task};
use crate::base::{Answer, Context, Item, Operand, Outcome, Run, count};

#[derive(Args)]
pub(crate) struct Arguments {
    /// An integer that is 0 or 1 mod 4, and not a square
    discriminant: Operand,
    /// Which of how many shards to sieve, from 1/N to N/N
    #[arg(long, value_name = "K/N", value_parser = shard, default_value = "1/1")]
    shard: [u64; 2],
    /// The file for the shard's relations; a run that was cut short goes on from it
    #[arg(long, value_name = "FILE", value_parser = Role::Extended.parser())]
    relations: PathBuf,
    #[command(flatten)]
    search: Search,
}

fn shard(argument: &str) -> Result<[u64; 2], String> {
    let (number, total) = argument.split_once('/').ok_or("write it as K/N, such as 3/8")?;
    Ok([count(number)?, count(total)?])
}

impl Run for Arguments {
    fn run(&self, context: &Context) -> Outcome {
        let (effort, read) = (&self.search.effort, &context.read);
        let discriminant = effort.read(&self.discriminant, read)?;
        let divisors = self.search.divisors_of(&discriminant, read)?;
        let bar = progress::bar(Task::Shard);
        let plan =
            effort.plan(discriminant, Work::default().with_divisors(&divisors).watched_by(&bar))?;
        let [shard, shards] = self.shard;
        let files = RelationFiles::new().writing(&self.relations);
        let relations = files.sieve_shard(&plan, shard, shards)?;
        if plan.processor_time().is_none() {
            context.note("the group of this discriminant is found without a sieve");
        }
        Ok(Answer::fields(vec![("relations", Item::text(&relations))]))
    }

    fn has_effects(&self) -> bool {
        true
    }
}
