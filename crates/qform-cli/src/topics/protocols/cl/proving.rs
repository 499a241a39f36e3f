//! The proofs that `cl encrypt` and `cl decrypt` can add to their results.

use std::path::PathBuf;

use clap::Args;
use qform::protocols::Transcript;
use qform_files::{Existing, OutputFile, Readers};

use super::options::ProofContext;
use crate::base::paths::Role;
use crate::base::{Answer, Failure, Item, Outcome};

#[derive(Args)]
pub(crate) struct Proving {
    /// Also print a proof of each result, for `cl verify-plaintext` or `cl verify-decryption`
    #[arg(long)]
    prove: bool,
    /// Write those proofs to a new file instead, one on each line
    #[arg(long, value_name = "FILE", value_parser = Role::Written.parser())]
    proof_file: Option<PathBuf>,
    #[command(flatten)]
    context: ProofContext,
}

impl Proving {
    pub(super) fn has_file(&self) -> bool {
        self.proof_file.is_some()
    }

    /// The proof of a ciphertext cannot be made again, so one is never overwritten.
    fn file(&self) -> qform::Result<Option<OutputFile<'_>>> {
        let file = |path| OutputFile::new(path, Existing::Keep, Readers::Anyone);
        self.proof_file.as_deref().map(file).transpose()
    }

    /// The context of the proofs, if any are wanted.
    pub(super) fn transcript(&self) -> Result<Option<Transcript>, Failure> {
        let is_wanted = self.file()?.is_some() || self.prove;
        if self.context.is_given() && !is_wanted {
            return Err(Failure::new("--context and --party belong to a proof; add --prove"));
        }
        is_wanted.then(|| self.context.transcript()).transpose()
    }

    /// The results under the name that fits their number, and their proofs unless those go to a file.
    pub(super) fn answer(
        &self,
        [one, several]: [&'static str; 2],
        mut results: Vec<Item>,
        proofs: &[Vec<u8>],
    ) -> Outcome {
        let mut proofs: Vec<_> = proofs.iter().map(hex::encode).collect();
        if let Some(file) = self.file()? {
            file.write_all((proofs.join("\n") + "\n").as_bytes())?;
            proofs.clear();
        }
        Ok(match (results.len(), proofs.len()) {
            (1, 0) => Answer::lone(one, results.swap_remove(0)),
            (1, _) => Answer::lone(one, results.swap_remove(0))
                .and("proof", Item::Text(proofs.swap_remove(0))),
            (_, 0) => Answer::list(several, results.into_iter()),
            _ => Answer::lone(several, Item::list(results))
                .and("proofs", Item::list(proofs.into_iter().map(Item::Text))),
        })
    }
}
