//! The table of results in the manual names items and tests that exist.

use std::fs;
use std::path::Path;

fn text_under(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| text_under(&entry.unwrap().path())).collect(),
        Err(_) => String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned(),
    }
}

#[test]
fn every_item_and_test_in_the_table_exists() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let crates = fs::read_dir(here.join("..")).unwrap().map(|entry| entry.unwrap().path());
    let folders = crates.map(|folder| folder.join("tests")).filter(|folder| folder.exists());
    let tests: String =
        folders.chain([here.join("src/laws")]).map(|path| text_under(&path)).collect();
    let interface = text_under(&here.join("../../xtask/api"));
    let words = |line: &'_ str| -> Vec<String> {
        line.split(|c: char| !c.is_alphanumeric() && c != '_').map(String::from).collect()
    };
    let interface: Vec<_> = interface.lines().map(words).collect();

    let mut rows = 0;
    for line in include_str!("../../../../docs/sources.md").lines() {
        let [_, _, items, names, _] = line.split('|').collect::<Vec<_>>()[..] else { continue };
        for item in items.split('`').skip(1).step_by(2) {
            let parts: Vec<_> = item.trim_start_matches("wedge::").split("::").collect();
            let names_it =
                |line: &Vec<String>| parts.iter().all(|&part| line.iter().any(|w| w == part));
            assert!(interface.iter().any(names_it), "{item}");
        }
        for name in names.split('`').skip(1).step_by(2) {
            assert!(tests.contains(&format!("fn {name}")), "{name}");
            rows += 1;
        }
    }
    assert!(rows > 60);
}
