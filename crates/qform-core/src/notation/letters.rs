//! The variables of a polynomial: which words are made of them, and which comes first.

use alloc::vec::Vec;

use super::lexer::{Placed, Token};
use super::literal::Literal;
use crate::{Error, Result};

/// Whether a word is a product of variables: `x`, `uv`, `xxy`, or an `xy2` whose exponent was raised
/// before it was copied out of a PDF. A word of three different letters is a name.
pub(super) fn is_monomial(word: &str) -> bool {
    let mut letters = Vec::new();
    let mut after_letter = false;
    for character in word.chars() {
        if character.is_alphabetic() {
            if !letters.contains(&character) {
                letters.push(character);
            }
        } else if !after_letter || !matches!(character, '2' | '3') {
            return false;
        }
        if letters.len() > 2 {
            return false;
        }
        after_letter = character.is_alphabetic();
    }
    true
}

/// Replaces each word that is a product of variables by those variables.
pub(super) fn spell_out(tokens: &[Placed]) -> Result<Vec<Placed>> {
    let mut spelt = Vec::new();
    for placed in tokens {
        match &placed.token {
            Token::Word(word) if is_monomial(word) => {
                for (position, character) in (placed.position..).zip(word.chars()) {
                    let token = match character.to_digit(10) {
                        Some(exponent) => {
                            spelt.push(Placed::attached(Token::Symbol('^'), position));
                            Token::Number(Literal::whole(&[exponent], 10)?)
                        }
                        None => Token::Variable(character),
                    };
                    spelt.push(Placed::attached(token, position));
                }
            }
            Token::Number(literal) if literal.has_signed_exponent => {
                let cause = "among variables, this e may be one too; write 10^n, or put spaces";
                return Err(Error::parse(placed.position, cause));
            }
            token => spelt.push(Placed { token: token.clone(), ..*placed }),
        }
    }
    Ok(spelt)
}

/// The one or two variables of a text, in the order of the alphabet.
#[derive(Default)]
pub(super) struct Letters(Vec<char>);

impl Letters {
    /// Those that a label has `declared`, and those among the tokens.
    pub(super) fn find(declared: &[char], tokens: &[Placed]) -> Result<Self> {
        let mut letters = declared.to_vec();
        for placed in tokens {
            let Token::Variable(letter) = placed.token else { continue };
            if letters.contains(&letter) {
                continue;
            }
            if letters.iter().any(|&known| lower(known) == lower(letter)) {
                return Err(Error::parse(placed.position, "this variable is spelt in two ways"));
            }
            if let [first, second] = letters[..] {
                let cause =
                    format_args!("{letter} is a third variable, after {first} and {second}");
                return Err(Error::parse(placed.position, cause));
            }
            letters.push(letter);
        }
        if !letters.is_sorted_by_key(|&letter| lower(letter)) {
            letters.reverse();
        }
        Ok(Self(letters))
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// Whether a letter is the second variable. So is y when it stands alone.
    pub(super) fn is_second(&self, letter: char) -> bool {
        match self.0[..] {
            [_, second] => letter == second,
            _ => lower(letter) == 'y',
        }
    }
}

pub(super) fn lower(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}
