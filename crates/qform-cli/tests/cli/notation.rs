//! Numbers, forms and matrices in every place where the command reads one.

use std::fs;

use crate::support::{assert_refused, output, run};

#[test]
fn each_notation_gives_what_the_plain_one_does() {
    let lines = [
        ("class-group -10^6-3", "class-group -1000003"),
        ("class-group -(10**6 + 3)", "class-group -1000003"),
        ("pow 2,1,3 2^100+1", "pow 2,1,3 1267650600228229401496703205377"),
        ("square 2,1,3 --times 1e2+1 --max-times 2^7 --max-bits 2^5", "square 2,1,3 --times 101"),
        ("forms -23 --max-discriminant-bits 2*3", "forms -23"),
        ("prime-form -23 2^4-3 --max-prime-bits 2^2", "prime-form -23 13"),
        ("regulator 5 --digits 2^3", "regulator 5 --digits 8"),
        (
            "distance 1,0,-7 --steps -1-1 --pow 2^2 --precision 2^6",
            "distance 1,0,-7 --steps -2 --pow 4 --precision 64",
        ),
        ("conductor -2^4*35 --factors 2+3,7^1", "conductor -560"),
        ("class-numbers -1e2 -3", "class-numbers -100 -3"),
        ("cubic fields -10^2 10^2", "cubic fields -100 100"),
        ("unwedge 1+2 4/2 -2,2,2^3", "unwedge 3 2 -2,2,8"),
        ("info -u^2+39uv", "info -1,39,0"),
        ("info -uv", "info 0,-1,0"),
        ("info 'Qfb(x^2+39*x+3)'", "info 1,39,3"),
        ("represent 'x^2 + 5y^2 = 3^4*5'", "represent 1,0,5 405"),
        ("represent '405 == a^2 + 5b^2'", "represent 1,0,5 405"),
        ("represent 'xy = 6'", "represent 0,1,0 6"),
        ("cubic info 'x^3 + 11x + 21'", "cubic info 1,0,11,21"),
        ("decompose '1 0 0 2; 0 2 5 3'", "decompose 1,0,0,2;0,2,5,3"),
        ("module -140 '[3 0; 1 2^0]'", "module -140 3,0;1,1"),
        ("ideal info -20 '(2 0) (1 1)'", "ideal info -20 2,0;1,1"),
        ("element -4 '2^-1, 0.25'", "element -4 1/2,1/4"),
        ("cubic element 1,1,2,1 '[1 2/4 3^2]'", "cubic element 1,1,2,1 1,1/2,9"),
        ("--backend i128 pell 2^130/2^129", "pell 2"),
    ];
    let batch = |side: fn(&(&'static str, &'static str)) -> &'static str| {
        let (status, out, _) =
            run("--json batch", lines.iter().map(side).collect::<Vec<_>>().join("\n").as_bytes());
        assert_eq!((status, out.lines().count()), (0, lines.len()), "{out}");
        out
    };
    assert_eq!(batch(|pair| pair.0), batch(|pair| pair.1));
}

#[test]
fn a_number_comes_from_a_file_as_editors_save_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let text = "\u{feff}−10^6\r\n − 3\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for content in [text.as_bytes(), &utf16] {
        fs::write(&file, content).unwrap();
        assert_eq!(
            output(&format!("class-group '@{}'", file.path().display())),
            output("class-group -1000003")
        );
    }
}

#[test]
fn what_is_no_integer_is_refused() {
    for (line, cause) in [
        ("class-group 10^10^10", "at most 1048576 bits"),
        ("pow 2,1,3 2^-1", "must be an integer"),
        ("pell 1.5e0", "must be an integer"),
        ("square 2,1,3 --times 7/2", "must be an integer"),
        ("pell @missing", "cannot read missing"),
        ("represent 1,0,5", "N is missing"),
        ("decompose '(1,0,0,2;0,2,5,3]'", "expected ')'"),
        ("ideal info -20 ']2,0;1,1['", "expected an integer"),
    ] {
        assert_refused(line, cause);
    }
}
