//! `qform cl`.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use qform::protocols::{Ciphertext, Cl, PublicKey, SecretKey};
use qform::{FormGroup, Integer};

use super::{bytes, key_file};
use crate::answer::{Answer, Item, Outcome};
use crate::arguments::count;
use crate::failure::Failure;
use crate::input::Reader;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Public parameters from a public seed
    #[command(after_help = "Example:\n  qform cl setup --modulus 65537 --seed c0ffee > parameters")]
    Setup {
        /// The prime q; security is proved from 128 bits on
        #[arg(long, value_name = "Q")]
        modulus: String,
        /// The bits of the fundamental discriminant
        #[arg(long, value_name = "N", value_parser = count, default_value_t = 1827)]
        bits: u64,
        /// Any bytes
        #[arg(long, value_name = "HEX")]
        seed: String,
    },
    /// The modulus and the discriminant of parameters or of a public key
    #[command(after_help = "Example:\n  qform cl info @parameters")]
    Info {
        /// Parameters or a public key
        parameters: String,
    },
    /// Write a secret key to a new file, and print the public key
    #[command(
        after_help = "Example:\n  qform cl keygen --parameters @parameters --secret-key secret > public"
    )]
    Keygen {
        /// What `cl setup` printed
        #[arg(long, value_name = "HEX")]
        parameters: String,
        #[command(flatten)]
        key: Secret,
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
        message: String,
        #[command(flatten)]
        key: Public,
    },
    /// The message of a ciphertext
    #[command(after_help = "Example:\n  qform cl decrypt @ciphertext --secret-key secret")]
    Decrypt {
        /// A ciphertext
        ciphertext: String,
        #[command(flatten)]
        key: Secret,
    },
    /// A ciphertext of the sum of the messages
    #[command(after_help = "Example:\n  qform cl add @ciphertext @ciphertext --public-key @public")]
    Add {
        /// Ciphertexts for one key
        #[arg(required = true, value_name = "CIPHERTEXT")]
        ciphertexts: Vec<String>,
        #[command(flatten)]
        key: Public,
    },
    /// A ciphertext of a multiple of the message
    #[command(after_help = "Example:\n  qform cl scale @ciphertext -2 --public-key @public")]
    Scale {
        /// A ciphertext
        ciphertext: String,
        /// Any integer
        factor: String,
        #[command(flatten)]
        key: Public,
    },
    /// A fresh ciphertext of the same message
    #[command(
        alias = "rerandomize",
        after_help = "Example:\n  qform cl rerandomise @ciphertext --public-key @public"
    )]
    Rerandomise {
        /// A ciphertext
        ciphertext: String,
        #[command(flatten)]
        key: Public,
    },
}

#[derive(Args)]
pub(crate) struct Secret {
    /// The file of the secret key
    #[arg(long, value_name = "FILE")]
    secret_key: PathBuf,
}

#[derive(Args)]
pub(crate) struct Public {
    /// What `cl keygen` printed
    #[arg(long, value_name = "HEX")]
    public_key: String,
}

/// Parameters, and a key that goes with them.
struct Keyed<I: Integer, G: FormGroup<I>, Key>(Cl<I, G>, Key);

impl<I: Integer, G: FormGroup<I>> Keyed<I, G, SecretKey> {
    fn secret(key: &Secret) -> Result<Self, Failure> {
        let bytes = key_file::read(&key.secret_key)?;
        let cl = Cl::from_bytes(&bytes)?;
        Ok(cl.decode_secret_key(&bytes).map(|key| Self(cl, key))?)
    }
}

impl<I: Integer, G: FormGroup<I>> Keyed<I, G, PublicKey<G::Element>> {
    fn public(key: &Public) -> Result<Self, Failure> {
        let bytes = bytes::read("the public key", &key.public_key)?;
        let cl = Cl::from_bytes(&bytes)?;
        Ok(cl.decode_public_key(&bytes).map(|key| Self(cl, key))?)
    }
}

pub(super) fn run<I: Integer, G: FormGroup<I>>(command: &Command, read: &Reader) -> Outcome {
    let generator = &mut getrandom::SysRng;
    let parameters = |text: &str| -> Result<Cl<I, G>, Failure> {
        Ok(Cl::from_bytes(&bytes::read("the parameters", text)?)?)
    };
    let decode = |cl: &Cl<I, G>, text: &str| -> Result<_, Failure> {
        Ok(cl.decode_ciphertext(&bytes::read("the ciphertext", text)?)?)
    };
    let answer = |cl: &Cl<I, G>, ciphertext: Ciphertext<G::Element>| {
        Ok(Answer::bytes("ciphertext", &cl.encode_ciphertext(&ciphertext)?))
    };
    match command {
        Command::Setup { modulus, bits, seed } => {
            let (modulus, seed) = (read.integer(modulus)?, bytes::read("the seed", seed)?);
            Ok(Answer::bytes("parameters", &Cl::<I, G>::setup(modulus, &seed, *bits)?.to_bytes()))
        }
        Command::Info { parameters: text } => parameters(text).map(|cl| {
            let modulus = ("modulus", Item::text(cl.modulus()));
            Answer::Fields(vec![modulus, ("discriminant", Item::text(cl.discriminant()))])
        }),
        Command::Keygen { parameters: text, key } => {
            let cl = parameters(text)?;
            let (secret, public) = cl.generate_keys(generator)?;
            // The file comes last, as an overflow before it makes `auto` start again.
            let public = cl.encode_public_key(&public)?;
            key_file::create(&key.secret_key, &cl.encode_secret_key(&secret)?)?;
            Ok(Answer::bytes("public_key", &public))
        }
        Command::PublicKey { key } => {
            let Keyed(cl, key) = Keyed::<I, G, _>::secret(key)?;
            Ok(Answer::bytes("public_key", &cl.encode_public_key(&cl.public_key(&key)?)?))
        }
        Command::Encrypt { message, key } => {
            let Keyed(cl, key) = Keyed::public(key)?;
            answer(&cl, cl.encrypt(&key, &read.integer(message)?, generator)?)
        }
        Command::Decrypt { ciphertext, key } => {
            let Keyed(cl, key) = Keyed::secret(key)?;
            Ok(Answer::Lone("message", Item::text(&cl.decrypt(&key, &decode(&cl, ciphertext)?)?)))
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
