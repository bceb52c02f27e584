//! Any text and any edits: parsing and lowering incrementally equals starting from scratch.
//! The input is pieces parted by NUL: the text, then edits of two bytes of place, one of length,
//! and what they insert.
#![no_main]

use alc_document::Document;
use alc_syntax::SourceFile;

fn facts(document: &Document) -> Vec<String> {
    let items = document.file().items().map(|item| {
        let names: Vec<_> = item.names().map(|name| (name.span(), name.sort())).collect();
        let errors: Vec<_> = item.errors().collect();
        format!("{:?}", (item.span(), item.line(), item.is_joined(), names, errors))
    });
    let axioms = document.ontology().axioms.iter().map(|axiom| document.printer().axiom(axiom));
    items.chain(axioms).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut pieces = bytes.split(|&byte| byte == 0);
    let mut text = String::from_utf8_lossy(pieces.next().unwrap_or_default()).into_owned();
    let mut document = Document::new(SourceFile::parse(&text));
    for piece in pieces.take(8) {
        let [high, low, length, inserted @ ..] = piece else { continue };
        let place = usize::from(u16::from_be_bytes([*high, *low])) % (text.len() + 1);
        let start = text.floor_char_boundary(place);
        let span = start..text.floor_char_boundary(start + usize::from(length - 1));
        let inserted = String::from_utf8_lossy(inserted);
        document = document.update(document.file().edit(span.clone(), &inserted));
        text.replace_range(span, &inserted);
        assert_eq!(document.file().text(), text);
        assert_eq!(facts(&document), facts(&Document::parse(&text)));
    }
});
