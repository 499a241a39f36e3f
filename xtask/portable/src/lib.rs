//! The library without `std`, as a WebAssembly module. There a pointer and a limb of num-bigint and of
//! crypto-bigint have 32 bits. Each check must give what a 64-bit machine gives.
#![no_std]

extern crate alloc;

use alloc::string::ToString;
use alloc::vec::Vec;

use qform::cubic::{self, Fields, Ring};
use qform::equations::Solver;
use qform::higher::{HigherForm, TriplicateCubic};
use qform::protocols::{Allow, Format, Scheme, Vdf};
use qform::structure::{ClassNumbers, Structure};
use qform::{
    ClassGroup, ConstantTime1024, CryptoInt1024, Form, Group, I128, Integer, Limits,
    NumBigInt as Z, Result, SecretExponent, Sense,
};
use qform::{function_field, pictures, quartic};

#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    #[cfg(target_arch = "wasm32")]
    core::arch::wasm32::unreachable();
    #[cfg(not(target_arch = "wasm32"))]
    loop {}
}

/// What chiavdf makes of the seed `portable` at 1,024 bits, in 100,000 iterations.
const CHIA_PROOF: &str = "\
    01005f5a2074f88be91e593868fa01113c977da0c2c9f07a12d4885d89331a3325a395a8656f1b21\
    f89a15b2a2d8282945dbfb15b11741f07e04c257ef47c1cde310c88070a40439da70d42187a19db0\
    c820a3516a63923979d6898c301c78fad93801000200d66a841346bfdc521a3a44c0f6393e6c80eb\
    d33d9fca2a478dbbe0c299908b9be8bc8f5ac92a1497458b31e21a2c4960627ddd068a54a1fdd236\
    ab6fd6a80205afbbe891784065bc7961c630071aadc5a0da40b3d9674a7f4695ed5fc81b431f0100";

fn bytes(digits: &str) -> Vec<u8> {
    let byte = |index: usize| u8::from_str_radix(&digits[index..index + 2], 16).ok();
    (0..digits.len()).step_by(2).filter_map(byte).collect()
}

fn verifies<I: Integer>() -> Result<bool> {
    let vdf = Vdf::<I>::from_chia_seed(b"portable", 1024)?;
    let (input, proof) =
        (vdf.default_input()?, vdf.decode_proof(Format::Chia, &bytes(CHIA_PROOF))?);
    vdf.verify(&input, 100_000, &proof)?;
    Ok(vdf.verify(&input, 100_001, &proof).is_err())
}

macro_rules! checks {
    ($($name:ident $body:block)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> bool {
            let check = || -> Result<bool> { Ok($body) };
            check() == Ok(true)
        }
    )*};
}

checks! {
    check_chia_proof {
        verifies::<Z>()? && verifies::<CryptoInt1024>()?
    }
    check_native_proof {
        let vdf = Vdf::<Z>::from_chia_seed(&bytes("c0ffee"), 64)?.allowing(Allow::TOY | Allow::TRUSTED);
        let proof = vdf.prove(Scheme::Wesolowski, &vdf.default_input()?, 1001)?;
        vdf.encode_proof(&proof)? == bytes("1fecf8a33f3441262c5bc726ee9071665701")
    }
    check_groups {
        // The class of (2, 1, 2^k) has order k + 1.
        let small = ClassGroup::new(I128::new(1 - (1 << 120)))?;
        let g: Form<CryptoInt1024> = "2, 1, 2^1000".parse()?;
        let group = ConstantTime1024::new(&g.discriminant()?)?;
        let exponent = SecretExponent::from_be_bytes(&1002_u16.to_be_bytes());
        let power = group.pow_secret(&group.element_vartime(&g)?, &exponent)?;
        small.pow(&small.prime_class(2)?, 118)?.is_identity() && group.to_form_vartime(&power)? == g
    }
    check_higher_laws {
        let f: TriplicateCubic<Z> = "1, 3, 6, 3".parse()?;
        let square = f.compose(&f)?;
        square.verify(&f, &f)? && f.pow(3_u128.pow(50) + 2)? == *square.form()
    }
    check_cubic_fields {
        let ring = Ring::<Z>::new("x^3 - 182y^3".parse()?)?;
        cubic::ClassGroup::new(&ring, Limits::default())?.class_number() == 27
            && Fields::new(-100_000..=100_000)?.count() == 21_845
    }
    check_function_fields {
        let group = function_field::ClassGroup::parse(Z::from(10_007), "t^5 + 3t + 1")?;
        let long = function_field::ClassGroup::parse((Z::from(1) << 127_u64) - 1, "t^3 + 4t")?;
        // The point (2, 4) has order 4.
        let x = long.element(&long.parse_form("t - 2, 4")?)?;
        group.class_number()? == Z::from(101_434_284) && long.square_repeatedly(&x, 2)?.is_identity()
    }
    check_quartic_rings {
        let ring = quartic::Ring::<Z>::from_quartic_form(&"x^4 + 1".parse()?)?;
        ring.discriminant()? == Z::from(256) && ring.is_maximal(Limits::default())?
    }
    check_equations {
        // Ten solutions have both coordinates below 49 in size, as 0, 1 and 36 are the first square triangular numbers.
        let solutions = Solver::<Z>::default().solve(&"x(x + 1)/2 = y^2".parse()?)?;
        solutions.verify(solutions.equation())? && solutions.least(11)?[10] == [49, -35].map(Z::from)
    }
    check_pictures {
        pictures::classes(&Z::from(-479))?.svg() == include_str!("../../../docs/pictures/classes-479.svg")
    }
    check_structure {
        let definite = Structure::<Z>::new("-1149425876551869600739877656171".parse()?)?;
        let indefinite = Structure::<Z>::new("23207716665257849312".parse()?)?;
        *definite.class_number() == Z::from(268_373_496_606_516)
            && indefinite.regulator(3)?.to_string() == "108383096.539"
            && ClassNumbers::new(-684_830..=-684_770, Sense::Narrow)?.next() == Some((-684_828, 168))
    }
}
