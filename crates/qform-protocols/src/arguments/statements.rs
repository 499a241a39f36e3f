//! The relations that protocols use most.

use group::prime::PrimeGroup;
use qform_core::{FormGroup, Integer, Result};

use crate::arguments::{Arguments, Relation};
use crate::{Ciphertext, PublicKey};

impl<'a, I: Integer, G: FormGroup<I>> Arguments<'a, I, G> {
    /// That `power` is `base`ˣ for some x, which is the witness. The proof [hides](Relation::integer) an x of up to
    /// `bits` bits, but does not show that x is so short.
    ///
    /// # Errors
    /// As [`Relation::integer`] and [`Relation::equation`].
    pub fn logarithm(
        &self,
        base: &G::Element,
        power: &G::Element,
        bits: u64,
    ) -> Result<Relation<'a, I, G>> {
        self.equal_logarithms(&[(base, power)], bits)
    }

    /// That one x takes the base of each pair to its power. The witness and `bits` are as in
    /// [`logarithm`](Self::logarithm).
    ///
    /// # Errors
    /// As [`logarithm`](Self::logarithm).
    pub fn equal_logarithms(
        &self,
        pairs: &[(&G::Element, &G::Element)],
        bits: u64,
    ) -> Result<Relation<'a, I, G>> {
        let mut relation = self.relation("logarithm");
        let x = relation.integer(bits)?;
        for &(base, power) in pairs {
            relation.equation(power, &[(base, x)])?;
        }
        Ok(relation)
    }

    /// That a public key is a power of h. The witness is the secret key's
    /// [exponent](crate::SecretKey::exponent).
    ///
    /// # Errors
    /// The key is for other parameters.
    pub fn key(&self, key: &'a PublicKey<G::Element>) -> Result<Relation<'a, I, G>> {
        let mut relation = self.relation("logarithm");
        let x = relation.secret_key()?;
        relation.equation(key.element(), &[(self.cl()?.h(), x)])?;
        relation.use_tables_of(key);
        Ok(relation)
    }

    /// That a ciphertext is well formed, and that the prover knows its message. The witness is the message and the
    /// randomness, as given to [`encrypt_with`](crate::Cl::encrypt_with).
    ///
    /// # Errors
    /// The key or the ciphertext is for other parameters.
    pub fn plaintext(
        &self,
        key: &'a PublicKey<G::Element>,
        ciphertext: &Ciphertext<G::Element>,
    ) -> Result<Relation<'a, I, G>> {
        let cl = self.cl()?;
        let mut relation = self.relation("plaintext");
        let m = relation.residue()?;
        let r = relation.integer(cl.exponent_bits())?;
        relation.equation(ciphertext.c1(), &[(cl.h(), r)])?;
        relation.equation(ciphertext.c2(), &[(key.lifted(), r), (cl.f(), m)])?;
        relation.use_tables_of(key);
        Ok(relation)
    }

    /// As [`plaintext`](Self::plaintext), and that `point` is the message times its curve's generator.
    ///
    /// # Errors
    /// As that; q is not the curve's order.
    pub fn plaintext_of_point<P: PrimeGroup>(
        &self,
        key: &'a PublicKey<G::Element>,
        ciphertext: &Ciphertext<G::Element>,
        point: &P,
    ) -> Result<Relation<'a, I, G>> {
        let mut relation = self.plaintext(key, ciphertext)?;
        relation.curve_equation(point, &[(&P::generator(), relation.unknowns()[0])])?;
        Ok(relation)
    }

    /// That a ciphertext decrypts to `message` under a key. The witness is the secret key's
    /// [exponent](crate::SecretKey::exponent).
    ///
    /// # Errors
    /// The key or the ciphertext is for other parameters; the message is not between 0 and M − 1.
    pub fn decryption(
        &self,
        key: &'a PublicKey<G::Element>,
        ciphertext: &Ciphertext<G::Element>,
        message: &I,
    ) -> Result<Relation<'a, I, G>> {
        let cl = self.cl()?;
        cl.secret_message(message)?;
        let mask = cl.group().compose(ciphertext.c2(), &cl.f_pow_vartime(&-message)?)?;
        let mut relation = self.relation("decryption");
        // The mask alone would also stand for this ciphertext plus n, with the message plus n.
        relation.statement.append_integer("message", message)?;
        let x = relation.secret_key()?;
        relation.equation(key.element(), &[(cl.h(), x)])?;
        relation.equation(&mask, &[(&cl.lift_vartime(ciphertext.c1())?, x)])?;
        relation.use_tables_of(key);
        Ok(relation)
    }
}
