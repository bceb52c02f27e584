//! Any table of decisions or file of mappings is refused or read, and never panics.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let known = |cell: &str| cell.starts_with(char::is_alphabetic).then(|| cell.to_owned());
    let mappings = alc_owl::mappings::read("m.tsv".as_ref(), bytes, &Vec::<(&str, &str)>::new());
    let errors = [alc_owl::table::read(bytes, &known).err(), mappings.err()];
    assert!(errors.iter().flatten().all(|error| !error.to_string().is_empty()));
});
