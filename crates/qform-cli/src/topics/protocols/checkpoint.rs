//! Long runs of squarings, with a progress bar and perhaps a checkpoint file.

use std::path::Path;

use qform::Class;
use qform::protocols::{Proof, Prover, Resumption};

use crate::base::progress::{self, Task};
use crate::base::{Context, Z};

/// Takes a run of so many squarings to its end, and says what became of its file.
pub(super) fn run(
    mut prover: Prover<'_, Z>,
    iterations: u64,
    file: Option<&Path>,
    context: &Context,
) -> qform::Result<Proof<Class<Z>>> {
    if let Some(path) = file {
        prover = prover.with_file(path)?;
        if let Some(found) = prover.resumption() {
            let file = path.display();
            if let Some(loss) = loss(found) {
                context.warn(&format!("the checkpoint {file} is damaged or cut off: {loss}"));
            }
            context.note(&format!(
                "resuming from {file} after {} of {iterations} squarings",
                found.squarings()
            ));
        }
    }
    let proof = prover.run(progress::bar(Task::Proof))?;
    if let Some(error) = prover.save_error() {
        context.warn(&format!("the proof is whole, but the end of the run was not saved: {error}"));
    }
    Ok(proof)
}

/// What a checkpoint has lost, if anything.
fn loss(found: &Resumption) -> Option<String> {
    let copy = found.damaged_copy()?.display();
    let work = match found.lost_squarings() {
        Some(0) => ", with a part of the proof,".into(),
        Some(squarings) => format!(", with {squarings} squarings,"),
        None => String::new(),
    };
    Some(format!("its last {} bytes{work} are lost; it is kept as {copy}", found.lost_bytes()))
}
