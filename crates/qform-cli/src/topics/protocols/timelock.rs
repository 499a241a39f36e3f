//! `qform timelock`.

use std::fs::File;
use std::io::Seek;
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use getrandom::SysRng;
use qform::Class;

use qform::protocols::{
    ClParameters, Format, MAX_DISCRIMINANT_BITS, MAX_ITERATIONS, Proof, Prover, Vdf,
};
use qform::timelocks::{self, Puzzles, Sealed, TimeLock};
use qform_files::{Existing, OutputFile, Readers};

use super::checkpoint;
use super::cl::options::{read_ciphertext, read_sum};
use super::label::Labelled;
use crate::base::limits::SquaringLimit;
use crate::base::paths::Role;
use crate::base::{Answer, Bytes, Context, Failure, Item, Operand, Outcome, Run, Z, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Public parameters, for which this does the squarings once
    #[command(
        after_help = "Example:\n  qform timelock setup --label \"my new vault\" --iterations 10000 > lock\n  \
        qform timelock setup --label poll --bits 1827 --iterations 10000 --modulus 2^128+51 > puzzles"
    )]
    Setup {
        #[command(flatten)]
        group: Labelled,
        /// The number of squarings that opening takes
        #[arg(long, visible_alias = "times", value_name = "T", value_parser = count)]
        iterations: u64,
        /// Make parameters for puzzles, which hold numbers modulo this prime, and not for files
        #[arg(long, value_name = "Q")]
        modulus: Option<Operand>,
        #[command(flatten)]
        squarings: Squarings,
    },
    /// Earlier parameters in the format that shows their label, so that they need no trust
    ///
    /// From 3,598 bits on this does their squarings again, for a proof with longer challenges.
    #[command(after_help = "Example:\n  qform timelock upgrade @lock --label \"my new vault\"")]
    Upgrade {
        /// Parameters for files or for puzzles
        parameters: Bytes,
        /// The label that they were made from
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        label: String,
        #[command(flatten)]
        limit: SquaringLimit,
    },
    /// Seal a file of any size, at once
    #[command(after_help = "Example:\n  printf 'not before noon' > letter\n  \
        qform timelock seal --parameters @lock letter --output letter.sealed")]
    Seal {
        #[command(flatten)]
        parameters: Parameters,
        /// The file to seal
        #[arg(value_parser = Role::Read.parser())]
        file: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Check a sealed file for damage, and say what opening it takes
    #[command(after_help = "Example:\n  qform timelock info letter.sealed")]
    Info {
        #[command(flatten)]
        file: SealedFile,
    },
    /// Open a sealed file, into one that only you can read
    #[command(
        after_help = "Example:\n  qform timelock open letter.sealed --parameters @lock --output letter.opened --prove"
    )]
    Open {
        #[command(flatten)]
        file: SealedFile,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        solving: Solving,
    },
    /// A puzzle that holds a number
    #[command(after_help = "Example:\n  qform timelock puzzle 21 --parameters @puzzles > puzzle")]
    Puzzle {
        /// An integer from 0 to one below the modulus
        message: Operand,
        #[command(flatten)]
        parameters: Parameters,
    },
    /// A puzzle of the sum of the numbers
    #[command(
        after_help = "Example:\n  qform timelock add @puzzle @puzzle --parameters @puzzles > sum"
    )]
    Add {
        /// Puzzles; a file may hold several
        #[arg(required = true, value_name = "PUZZLE")]
        puzzles: Vec<Bytes>,
        #[command(flatten)]
        parameters: Parameters,
    },
    /// The number in a puzzle
    #[command(after_help = "Example:\n  qform timelock solve @sum --parameters @puzzles --prove")]
    Solve {
        /// A puzzle
        puzzle: Bytes,
        #[command(flatten)]
        parameters: Parameters,
        #[command(flatten)]
        solving: Solving,
    },
}

#[derive(Args)]
pub(crate) struct Parameters {
    /// What `timelock setup` printed
    #[arg(long, value_name = "HEX")]
    parameters: Bytes,
}

fn read_lock(parameters: &Bytes, context: &Context) -> Result<TimeLock<Z>, Failure> {
    Ok(TimeLock::from_bytes(&parameters.decode("the parameters")?)?.allowing(context.allowed))
}

fn read_puzzles(parameters: &Bytes, context: &Context) -> Result<Puzzles<Z>, Failure> {
    Ok(Puzzles::from_bytes(&parameters.decode("the parameters")?)?.allowing(context.allowed))
}

#[derive(Args)]
pub(crate) struct SealedFile {
    /// A sealed file
    #[arg(value_name = "FILE", value_parser = Role::Read.parser())]
    path: PathBuf,
    /// Refuse the file unless it was sealed with these parameters
    #[arg(long, value_name = "HEX")]
    parameters: Option<Bytes>,
}

impl SealedFile {
    fn read(&self, input: &mut File, context: &Context) -> Result<Sealed<Z>, Failure> {
        let sealed = Sealed::read(input)?.allowing(context.allowed);
        let Some(expected) = &self.parameters else { return Ok(sealed) };
        Ok(sealed.expecting(&read_lock(expected, context)?)?)
    }
}

#[derive(Args)]
pub(crate) struct Output {
    /// The file to write, which must be new
    #[arg(long, value_name = "FILE", value_parser = Role::Written.parser())]
    output: PathBuf,
    /// Overwrite that file if it exists
    #[arg(long)]
    force: bool,
}

impl Output {
    fn file(&self, readers: Readers) -> qform::Result<OutputFile<'_>> {
        let existing = if self.force { Existing::Replace } else { Existing::KeepUnlessForced };
        OutputFile::new(&self.output, existing, readers)
    }
}

#[derive(Args)]
pub(crate) struct Squarings {
    /// Keep the run in this file, which only you can read, and resume it from there
    #[arg(long, value_name = "FILE", value_parser = Role::Written.parser())]
    checkpoint: Option<PathBuf>,
    #[command(flatten)]
    limit: SquaringLimit,
}

impl Squarings {
    fn run(
        &self,
        prover: Prover<'_, Z>,
        iterations: u64,
        context: &Context,
    ) -> qform::Result<Proof<Class<Z>>> {
        checkpoint::run(prover, iterations, self.checkpoint.as_deref(), context)
    }
}

#[derive(Args)]
pub(crate) struct Solving {
    /// Also print the proof, with which anyone opens at once
    #[arg(long)]
    prove: bool,
    /// Such a proof, in place of the squarings
    #[arg(long, value_name = "HEX", conflicts_with = "checkpoint")]
    proof: Option<Bytes>,
    #[command(flatten)]
    squarings: Squarings,
}

impl Solving {
    fn solution(
        &self,
        vdf: &Vdf<Z>,
        solver: Prover<'_, Z>,
        iterations: u64,
        context: &Context,
    ) -> Result<Proof<Class<Z>>, Failure> {
        if let Some(proof) = &self.proof {
            return Ok(vdf.decode_proof(Format::Native, &proof.decode("the proof")?)?);
        }
        self.squarings.limit.check_up_to(MAX_ITERATIONS, vdf.discriminant(), iterations)?;
        Ok(self.squarings.run(solver, iterations, context)?)
    }

    /// The answer, with the proof if that is wanted. After a failure the proof is shown, so that its work is not lost.
    fn finish(&self, outcome: Outcome, proof: &[u8], context: &Context) -> Outcome {
        let proof = hex::encode(proof);
        if outcome.is_err() && self.proof.is_none() {
            context.note(&format!("to try again without the squarings, give --proof {proof}"));
        }
        outcome
            .map(|answer| if self.prove { answer.and("proof", Item::Text(proof)) } else { answer })
    }
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        match self {
            Self::Setup { group, iterations, modulus, squarings } => {
                let bytes = setup(group, *iterations, modulus.as_ref(), squarings, context)?;
                Ok(Answer::bytes("parameters", &bytes))
            }
            Self::Upgrade { parameters, label, limit } => Ok(Answer::bytes(
                "parameters",
                &upgrade(parameters, label.as_bytes(), limit, context)?,
            )),
            Self::Seal { parameters, file, output } => {
                let lock = read_lock(&parameters.parameters, context)?;
                let mut content = open_input(file)?;
                let output = output.file(Readers::Anyone)?;
                let len = output.write(|sealed| lock.seal(&mut content, sealed, &mut SysRng))?;
                Ok(Answer::fields(vec![("bytes", Item::text(&len))]))
            }
            Self::Info { file } => {
                let sealed = file.read(&mut open_input(&file.path)?, context)?;
                let lock = sealed.parameters();
                let label = |label| Item::text(&String::from_utf8_lossy(label));
                Ok(Answer::fields(vec![
                    ("bytes", Item::text(&sealed.content_len())),
                    ("iterations", Item::text(&lock.iterations())),
                    ("discriminant", Item::text(lock.vdf().discriminant())),
                    ("label", lock.vdf().label().map_or(Item::Nothing, label)),
                ]))
            }
            Self::Open { file, output, solving } => open(file, output, solving, context),
            Self::Puzzle { message, parameters } => {
                let puzzles = read_puzzles(&parameters.parameters, context)?;
                let puzzle = puzzles.lock(&context.read.integer(message)?, &mut SysRng)?;
                Ok(Answer::bytes("puzzle", &puzzles.cl().encode_ciphertext(&puzzle)?))
            }
            Self::Add { puzzles: terms, parameters } => {
                let puzzles = read_puzzles(&parameters.parameters, context)?;
                let sum = read_sum(puzzles.cl(), terms)?;
                Ok(Answer::bytes("puzzle", &puzzles.cl().encode_ciphertext(&sum)?))
            }
            Self::Solve { puzzle, parameters, solving } => {
                let puzzles = read_puzzles(&parameters.parameters, context)?;
                let (vdf, puzzle) = (puzzles.vdf(), read_ciphertext(puzzles.cl(), puzzle)?);
                let solver = puzzles.solver(&puzzle)?;
                let solution = solving.solution(vdf, solver, puzzles.iterations(), context)?;
                let message = puzzles.open(&puzzle, &solution).map_err(Failure::from);
                let answer = message.map(|message| Answer::lone("message", Item::text(&message)));
                solving.finish(answer, &vdf.encode_proof(&solution)?, context)
            }
        }
    }

    fn has_effects(&self) -> bool {
        !matches!(self, Self::Puzzle { .. } | Self::Add { .. })
    }
}

fn setup(
    group: &Labelled,
    iterations: u64,
    modulus: Option<&Operand>,
    squarings: &Squarings,
    context: &Context,
) -> Result<Vec<u8>, Failure> {
    let check =
        |discriminant: &Z| squarings.limit.check_up_to(MAX_ITERATIONS, discriminant, iterations);
    let run = |prover: Prover<'_, Z>| squarings.run(prover, iterations, context);
    let size = context.size(group.bits);
    timelocks::check_size(size)?;
    let Some(modulus) = modulus else {
        let vdf = Vdf::from_label(group.label.as_bytes(), size)?;
        check(vdf.discriminant())?;
        return Ok(TimeLock::setup_with(vdf, iterations, run)?.to_bytes()?);
    };
    let q = context.read.with_ceiling(MAX_DISCRIMINANT_BITS).integer(modulus)?;
    let parameters = ClParameters::from_seed(q, group.label.as_bytes(), size)?;
    check(&parameters.fundamental_discriminant()?)?;
    Ok(Puzzles::setup_with(parameters, iterations, run)?.to_bytes()?)
}

fn upgrade(
    parameters: &Bytes,
    label: &[u8],
    limit: &SquaringLimit,
    context: &Context,
) -> Result<Vec<u8>, Failure> {
    let check =
        |vdf: &Vdf<Z>, squarings| limit.check_up_to(MAX_ITERATIONS, vdf.discriminant(), squarings);
    if Puzzles::<Z>::is_labelled(&parameters.decode("the parameters")?) {
        let puzzles = read_puzzles(parameters, context)?;
        check(puzzles.vdf(), puzzles.upgrade_squarings())?;
        return Ok(puzzles.upgrade(label)?.to_bytes()?);
    }
    let lock = read_lock(parameters, context)?;
    check(lock.vdf(), lock.upgrade_squarings())?;
    Ok(lock.upgrade(label)?.to_bytes()?)
}

fn open(file: &SealedFile, output: &Output, solving: &Solving, context: &Context) -> Outcome {
    let path = &file.path;
    let mut input = open_input(path)?;
    let once_only = |_| {
        Failure::new(format_args!(
            "{} must be a file that can be read twice, not a pipe",
            path.display()
        ))
    };
    input.rewind().map_err(once_only)?;
    let (output, sealed) = (output.file(Readers::Owner)?, file.read(&mut input, context)?);
    input.rewind().map_err(once_only)?;

    let lock = sealed.parameters();
    let solution = solving.solution(lock.vdf(), sealed.solver()?, lock.iterations(), context)?;
    let written =
        output.write(|content| sealed.open(&solution, &mut input, content)).map_err(Failure::from);
    let answer = written.map(|len| Answer::fields(vec![("bytes", Item::text(&len))]));
    solving.finish(answer, &lock.vdf().encode_proof(&solution)?, context)
}

fn open_input(path: &Path) -> Result<File, Failure> {
    if path.is_dir() {
        return Err(Failure::unreadable(path, "it is a folder"));
    }
    File::open(path).map_err(|cause| Failure::unreadable(path, cause))
}
