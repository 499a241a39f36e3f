//! The parameters, sealed files and solutions of time locks and puzzles.

use std::sync::LazyLock;

use qform::protocols::{Ciphertext, ClParameters, Format, Size, Vdf};
use qform::timelocks::{Puzzles, Sealed, TimeLock};
use qform::{Class, CryptoInt256, Result};
use qform_testing::formats::{CHECKSUM_LEN, append_checksum};

use super::damaged;
use crate::{Source, Z};

const CONTENT: &[u8] = b"content";

struct Samples {
    lock: Vec<u8>,
    file: Vec<u8>,
    puzzles: Puzzles<Z>,
    /// Of 42.
    puzzle: Ciphertext<Class<Z>>,
    solution: Vec<u8>,
}

static SAMPLES: LazyLock<Samples> = LazyLock::new(|| samples().expect("the samples are valid"));

fn samples() -> Result<Samples> {
    let (source, mut file) = (&mut Source::seeded(0), Vec::new());
    let lock = TimeLock::setup(Vdf::<Z>::from_label(b"hostile", Size::toy(100))?, 300)?;
    lock.seal(&mut &*CONTENT, &mut file, source)?;
    let puzzles = Puzzles::<Z>::setup(
        ClParameters::from_seed(Z::from(251), b"hostile", Size::toy(100))?,
        300,
    )?;
    let puzzle = puzzles.lock(&Z::from(42), source)?;
    let solution = puzzles.vdf().encode_proof(&puzzles.solve(&puzzle)?)?;
    Ok(Samples { lock: lock.to_bytes()?, file, puzzles, puzzle, solution })
}

fn open(file: &[u8]) -> Result<Vec<u8>> {
    let (sealed, mut content) = (Sealed::<Z>::read(&mut &*file)?, Vec::new());
    sealed.open(&sealed.solve()?, &mut &*file, &mut content).map(|_| content)
}

/// No bytes but the honest ones are accepted, even if their checksums are made to fit.
pub fn time_locks(source: &mut Source<'_>) -> Result<()> {
    let Samples { lock, file, puzzles, puzzle, solution } = &*SAMPLES;
    match source.below(5) {
        0 => {
            let bytes = damaged(lock, source);
            assert_eq!(TimeLock::<Z>::from_bytes(&bytes).is_ok(), bytes == *lock);
        }
        1 => {
            let bytes = damaged(file, source);
            assert_eq!(open(&bytes).ok(), (bytes == *file).then(|| CONTENT.to_vec()));
        }
        2 => {
            // The one chunk has a tag as long as a checksum.
            let (header, chunk) = file.split_at(file.len() - CONTENT.len() - 2 * CHECKSUM_LEN);
            let [header, chunk] =
                [header, chunk].map(|part| damaged(&part[..part.len() - CHECKSUM_LEN], source));
            let header = append_checksum("sealed header", &[&header]);
            let (fields, checksum) = header.split_at(header.len() - CHECKSUM_LEN);
            let bytes = [fields, &append_checksum("sealed chunk", &[checksum, &chunk])].concat();
            assert_eq!(open(&bytes).is_ok(), bytes == *file);
        }
        3 => {
            // A narrow backend keeps a damaged power of q from taking long.
            let honest = puzzles.to_bytes()?;
            let bytes = damaged(&honest, source);
            assert_eq!(Puzzles::<CryptoInt256>::from_bytes(&bytes).is_ok(), bytes == honest);
        }
        _ => {
            let bytes = damaged(solution, source);
            let message = puzzles
                .vdf()
                .decode_proof(Format::Native, &bytes)
                .and_then(|read| puzzles.open(puzzle, &read));
            assert_eq!(message.ok(), (bytes == *solution).then(|| Z::from(42)));
        }
    }
    Ok(())
}
