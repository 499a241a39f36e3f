//! `qform vdf`.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Subcommand, ValueEnum};
use qform::protocols::{DEFAULT_MAX_DEPTH, MAX_ITERATIONS, Scheme, is_valid};
use qform::{ErrorKind, Group, Work};

use super::checkpoint;
use super::delay::{Delay, Origin};
use super::format::FormatName;
use crate::base::limits::SquaringLimit;
use crate::base::paths::Role;
use crate::base::progress::{self, Task};
use crate::base::{Answer, Bound, Bytes, Context, Failure, Item, Outcome, Run, at_most, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The discriminant of a label, or of one of Chia's seeds
    #[command(
        group = ArgGroup::new("origin").required(true),
        after_help = "Example:\n  qform vdf discriminant --label \"a beacon\""
    )]
    Discriminant(Origin),
    /// The output, without a proof
    #[command(
        after_help = "Example:\n  qform vdf evaluate --label \"a beacon\" --iterations 10000"
    )]
    Evaluate {
        #[command(flatten)]
        delay: Delay,
        #[command(flatten)]
        limit: SquaringLimit,
    },
    /// The output and its proof
    #[command(
        after_help = "Example:\n  qform vdf prove --label \"a beacon\" --iterations 10000 > proof"
    )]
    Prove(Prove),
    /// Check a proof; the exit status is 1 if it is not valid
    #[command(
        after_help = "Example:\n  qform vdf verify --label \"a beacon\" --iterations 10000 --proof @proof"
    )]
    Verify(Verify),
}

#[derive(Args)]
pub(crate) struct Prove {
    #[command(flatten)]
    delay: Delay,
    /// The kind of proof [default: wesolowski]
    #[arg(long)]
    scheme: Option<SchemeName>,
    /// Cut a Chia proof into this many more segments
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = at_most(DEFAULT_MAX_DEPTH as u64))]
    depth: u64,
    /// Keep the run in this file, which only you can read, and resume it from there
    #[arg(long, value_name = "FILE", conflicts_with = "depth", value_parser = Role::Written.parser())]
    checkpoint: Option<PathBuf>,
    #[command(flatten)]
    limit: SquaringLimit,
}

#[derive(Args)]
pub(crate) struct Verify {
    #[command(flatten)]
    delay: Delay,
    /// What `vdf prove` printed
    #[arg(long, value_name = "HEX")]
    proof: Bytes,
    /// Accept only this kind of proof
    #[arg(long)]
    scheme: Option<SchemeName>,
    /// Accept only a Chia proof with this many more segments
    #[arg(long, value_name = "N", value_parser = count)]
    depth: Option<u64>,
    /// The most further segments of a Chia proof
    #[arg(long, value_name = "N", value_parser = count, default_value_t = DEFAULT_MAX_DEPTH as u64)]
    max_depth: u64,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum SchemeName {
    /// One element
    Wesolowski,
    /// Longer, and cheaper to make
    Pietrzak,
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        match self {
            Self::Discriminant(origin) => {
                Ok(Answer::lone("discriminant", Item::integer(&origin.discriminant(context)?)))
            }
            Self::Evaluate { delay, limit } => {
                let (vdf, input) = delay.open(scheme(delay, None, 0)?, context)?;
                limit.check(vdf.discriminant(), delay.iterations)?;
                let output = progress::squaring(vdf.group(), delay.iterations, |group| {
                    group.square_repeatedly(&input, delay.iterations)
                })?;
                Ok(Answer::bytes("output", &delay.decoding.format()?.encode(vdf.group(), &output)?))
            }
            Self::Prove(prove) => prove.run(context),
            Self::Verify(verify) => verify.run(context),
        }
    }

    fn has_effects(&self) -> bool {
        matches!(self, Self::Prove(Prove { checkpoint: Some(_), .. }))
    }
}

fn scheme(delay: &Delay, name: Option<SchemeName>, depth: u64) -> Result<Scheme, Failure> {
    match (delay.decoding.format, name) {
        (FormatName::Chia, Some(SchemeName::Pietrzak)) => {
            Err(Failure::new("Chia's format has only Wesolowski's proofs"))
        }
        (FormatName::Chia, _) => Ok(Scheme::Chia),
        _ if depth > 0 => Err(Failure::new("--depth is for --format chia")),
        (_, Some(SchemeName::Pietrzak)) => Ok(Scheme::Pietrzak),
        _ => Ok(Scheme::Wesolowski),
    }
}

impl Run for Prove {
    fn run(&self, context: &Context) -> Outcome {
        let scheme = scheme(&self.delay, self.scheme, self.depth)?;
        let (vdf, input) = self.delay.open(scheme, context)?;
        let iterations = self.delay.iterations;
        self.limit.check_up_to(MAX_ITERATIONS, vdf.discriminant(), iterations)?;

        let proof = if self.depth > 0 {
            let bar = progress::bar(Task::Proof);
            let work = Work::default().watched_by(&bar);
            vdf.prove_in_segments(&input, iterations, self.depth as usize, work)?
        } else {
            let prover = vdf.prover(scheme, &input, iterations)?;
            checkpoint::run(prover, iterations, self.checkpoint.as_deref(), context)?
        };
        Ok(Answer::bytes("proof", &vdf.encode_proof(&proof)?))
    }
}

impl Run for Verify {
    fn run(&self, context: &Context) -> Outcome {
        let Self { delay, depth, .. } = self;
        let wanted = scheme(delay, self.scheme, depth.unwrap_or(0))?;
        let bytes = self.proof.decode("the proof")?;
        let (vdf, input) = delay.open(wanted, context)?;
        let refusal = |reason: String| Ok(Answer::verdict(false).and("reason", Item::Text(reason)));
        let (other_format, advice) = delay.decoding.other();
        let proof = match vdf.decode_proof(delay.decoding.format()?, &bytes) {
            Err(error) if error.kind() == ErrorKind::Invalid => return refusal(error.to_string()),
            Err(error) if vdf.decode_proof(other_format, &bytes).is_ok() => {
                return Err(Failure::from(error).with_advice(advice));
            }
            proof => proof?,
        };
        let found = proof.depth();
        if self.scheme.is_some() && proof.scheme() != wanted {
            return refusal("the proof is of the other scheme".into());
        }
        if depth.is_some_and(|depth| depth != found as u64) {
            return refusal(format!("the proof has depth {found}"));
        }
        let bound = Bound::new("--max-depth", self.max_depth.max(depth.unwrap_or(0)));
        bound.check(found as u128, format_args!("the proof has depth {found}"))?;
        let verdict = vdf.with_max_depth(found).verify(&input, delay.iterations, &proof);
        Ok(Answer::verdict(is_valid(verdict)?))
    }
}
