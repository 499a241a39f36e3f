//! The parsers never panic, agree between backends, and read back what is printed.
#![no_main]

use qform::{CubicForm, ErrorKind, Exponent, Form, I128};
use qform_laws::Z;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let wide = text.parse::<Form<Z>>();
    match &wide {
        Ok(form) => assert_eq!(form.to_string().parse().as_ref(), Ok(form)),
        Err(error) => assert!(error.position().unwrap_or(0) <= text.chars().count()),
    }
    match text.parse::<Form<I128>>() {
        Err(error) if error.kind() == ErrorKind::Overflow => {}
        narrow => assert_eq!(narrow.and_then(|form| form.convert()), wide),
    }
    match text.parse::<CubicForm<Z>>() {
        Ok(form) => assert_eq!(form.to_string().parse(), Ok(form)),
        Err(error) => assert!(error.position().unwrap_or(0) <= text.chars().count()),
    }
    assert_eq!(text.parse::<Z>().and_then(|n| Exponent::from_integer(&n)), text.parse());
});
