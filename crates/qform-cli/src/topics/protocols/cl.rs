//! `qform cl`.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use qform::protocols::{Ciphertext, Cl, MAX_DISCRIMINANT_BITS, PublicKey, SecretKey};
use qform::{ClassGroup, ConstantTime4096, FormGroup};

use super::key_file::{self, KeyFile};
use crate::base::integer::{self, Kind};
use crate::base::{Answer, Bytes, Context, Failure, Item, Operand, Outcome, Reader, Run, Z, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Public parameters from a public seed
    #[command(after_help = "Example:\n  qform cl setup --modulus 65537 --seed c0ffee > parameters")]
    Setup {
        /// The prime q; security is proved from 128 bits on
        #[arg(long, value_name = "Q")]
        modulus: Operand,
        /// The bits of the fundamental discriminant
        #[arg(long, value_name = "N", value_parser = count, default_value_t = 1827)]
        bits: u64,
        /// Any bytes, which are hashed
        #[arg(long, value_name = "HEX")]
        seed: Bytes,
    },
    /// The modulus and the discriminant of parameters or of a public key
    #[command(after_help = "Example:\n  qform cl info @parameters")]
    Info {
        /// Parameters or a public key
        parameters: Bytes,
    },
    /// Write a secret key to a new file, and print the public key
    #[command(
        after_help = "Example:\n  qform cl keygen --parameters @parameters --secret-key secret > public"
    )]
    Keygen {
        /// What `cl setup` printed
        #[arg(long, value_name = "HEX")]
        parameters: Bytes,
        /// The file of the secret key
        #[arg(long, value_name = "FILE", value_parser = key_file::new())]
        secret_key: PathBuf,
    },
    /// The public key of a secret one
    #[command(after_help = "Example:\n  qform cl public-key --secret-key secret")]
    PublicKey {
        #[command(flatten)]
        key: Secret,
    },
    /// A fresh ciphertext of a message
    #[command(after_help = "Example:\n  qform cl encrypt 21 --public-key @public > ciphertext")]
    Encrypt {
        /// An integer from 0 to q - 1
        message: Operand,
        #[command(flatten)]
        key: Public,
    },
    /// The message of a ciphertext
    #[command(after_help = "Example:\n  qform cl decrypt @ciphertext --secret-key secret")]
    Decrypt {
        /// A ciphertext
        ciphertext: Bytes,
        #[command(flatten)]
        key: Secret,
    },
    /// A ciphertext of the sum of the messages
    #[command(after_help = "Example:\n  qform cl add @ciphertext @ciphertext --public-key @public")]
    Add {
        /// Ciphertexts for one key
        #[arg(required = true, value_name = "CIPHERTEXT")]
        ciphertexts: Vec<Bytes>,
        #[command(flatten)]
        key: Public,
    },
    /// A ciphertext of a multiple of the message
    #[command(after_help = "Example:\n  qform cl scale @ciphertext -2 --public-key @public")]
    Scale {
        /// A ciphertext
        ciphertext: Bytes,
        /// Any integer
        factor: Operand,
        #[command(flatten)]
        key: Public,
    },
    /// A fresh ciphertext of the same message
    ///
    /// It hides how the ciphertext was made only if that came from `encrypt`, `add` and `scale`. From a
    /// made-up one that you have scaled, the holder of the key can still recover your factor.
    #[command(
        alias = "rerandomize",
        after_help = "Example:\n  qform cl rerandomise @ciphertext --public-key @public"
    )]
    Rerandomise {
        /// A ciphertext
        ciphertext: Bytes,
        #[command(flatten)]
        key: Public,
    },
}

#[derive(Args)]
pub(crate) struct Secret {
    /// The file of the secret key
    #[arg(long, value_name = "FILE", value_parser = key_file::existing())]
    secret_key: KeyFile,
}

#[derive(Args)]
pub(crate) struct Public {
    /// What `cl keygen` printed
    #[arg(long, value_name = "HEX")]
    public_key: Bytes,
}

/// Parameters, and a key that goes with them.
struct Keyed<G: FormGroup<Z>, Key>(Cl<Z, G>, Key);

impl<G: FormGroup<Z>> Keyed<G, SecretKey> {
    fn secret(key: &Secret) -> Result<Self, Failure> {
        let bytes = key.secret_key.0.decode("the secret key")?;
        let cl = Cl::from_bytes(&bytes)?;
        Ok(cl.decode_secret_key(&bytes).map(|key| Self(cl, key))?)
    }
}

impl<G: FormGroup<Z>> Keyed<G, PublicKey<G::Element>> {
    fn public(key: &Public) -> Result<Self, Failure> {
        let bytes = key.public_key.decode("the public key")?;
        let cl = Cl::from_bytes(&bytes)?;
        Ok(cl.decode_public_key(&bytes).map(|key| Self(cl, key))?)
    }
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        if context.constant_time {
            // The group holds the secrets. The integers beside it are public, and may be longer.
            integer::select(Kind::UNBOUNDED);
            return run::<ConstantTime4096>(self, &context.read);
        }
        run::<ClassGroup<Z>>(self, &context.read)
    }

    fn has_effects(&self) -> bool {
        matches!(self, Self::Keygen { .. })
    }
}

fn run<G: FormGroup<Z>>(command: &Command, read: &Reader) -> Outcome {
    let generator = &mut getrandom::SysRng;
    let parameters = |text: &Bytes| -> Result<Cl<Z, G>, Failure> {
        Ok(Cl::from_bytes(&text.decode("the parameters")?)?)
    };
    let decode = |cl: &Cl<Z, G>, text: &Bytes| -> Result<_, Failure> {
        Ok(cl.decode_ciphertext(&text.decode("the ciphertext")?)?)
    };
    let answer = |cl: &Cl<Z, G>, ciphertext: Ciphertext<G::Element>| {
        Ok(Answer::bytes("ciphertext", &cl.encode_ciphertext(&ciphertext)?))
    };
    match command {
        Command::Setup { modulus, bits, seed } => {
            let (modulus, seed) = (
                read.with_ceiling(MAX_DISCRIMINANT_BITS / 2).integer(modulus)?,
                seed.decode("the seed")?,
            );
            Ok(Answer::bytes("parameters", &Cl::<Z, G>::setup(modulus, &seed, *bits)?.to_bytes()))
        }
        Command::Info { parameters: text } => parameters(text).map(|cl| {
            let modulus = ("modulus", Item::text(cl.modulus()));
            Answer::fields(vec![modulus, ("discriminant", Item::text(cl.discriminant()))])
        }),
        Command::Keygen { parameters: text, secret_key } => {
            let cl = parameters(text)?;
            let (secret, public) = cl.generate_keys(generator)?;
            let public = cl.encode_public_key(&public)?;
            key_file::create(secret_key, &cl.encode_secret_key(&secret)?)?;
            Ok(Answer::bytes("public_key", &public))
        }
        Command::PublicKey { key } => {
            let Keyed(cl, key) = Keyed::<G, _>::secret(key)?;
            Ok(Answer::bytes("public_key", &cl.encode_public_key(&cl.public_key(&key)?)?))
        }
        Command::Encrypt { message, key } => {
            let Keyed(cl, key) = Keyed::public(key)?;
            answer(&cl, cl.encrypt(&key, &read.integer(message)?, generator)?)
        }
        Command::Decrypt { ciphertext, key } => {
            let Keyed(cl, key) = Keyed::secret(key)?;
            Ok(Answer::lone("message", Item::text(&cl.decrypt(&key, &decode(&cl, ciphertext)?)?)))
        }
        Command::Add { ciphertexts, key } => {
            let Keyed(cl, _) = Keyed::public(key)?;
            let terms = ciphertexts.iter().map(|text| decode(&cl, text));
            let sum = terms.reduce(|sum, term| Ok(cl.add(&sum?, &term?)?));
            answer(&cl, sum.unwrap_or_else(|| Err(Failure::new("there is nothing to add")))?)
        }
        Command::Scale { ciphertext, factor, key } => {
            let Keyed(cl, _) = Keyed::public(key)?;
            answer(&cl, cl.scale(&decode(&cl, ciphertext)?, &read.integer(factor)?)?)
        }
        Command::Rerandomise { ciphertext, key } => {
            let Keyed(cl, key) = Keyed::public(key)?;
            answer(&cl, cl.rerandomise(&key, &decode(&cl, ciphertext)?, generator)?)
        }
    }
}
