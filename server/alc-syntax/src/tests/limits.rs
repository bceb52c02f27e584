//! Input at and past the limits.

use super::outline;
use crate::{MAX_FILE_BYTES, MAX_NESTING, SourceFile};

#[test]
fn nesting_is_read_up_to_the_limit_and_refused_past_it() {
    for (open, close) in [("(", ")"), ("¬", ""), ("∃r.", ""), ("r only (A ⊔ B ⊓ ", ")")] {
        let errors = |depth: usize| {
            let text = format!("A ⊑ {}B{}", open.repeat(depth), close.repeat(depth));
            SourceFile::parse(&text).errors().map(|error| error.message).collect::<Vec<_>>()
        };
        assert!(errors(MAX_NESTING).is_empty());
        for depth in [MAX_NESTING + 1, 20_000] {
            assert_eq!(errors(depth), ["this is nested deeper than the limit of 500"]);
        }
    }
}

#[test]
fn a_flat_conjunction_of_many_lines_is_read_even_when_it_breaks() {
    let parts = "B ⊓\n".repeat(100_000);
    let file = SourceFile::parse(&format!("A ⊑ {parts}C"));
    assert_eq!(file.items().map(|item| item.names().count()).collect::<Vec<_>>(), [100_002]);
    assert_eq!(
        outline(&format!("A ⊑ {parts}C ⊑ D")),
        "100000:3 expected a concept after `⊓`\nC ⊑ D\n"
    );
    let file = SourceFile::parse(&"A ⊑ B ⊓\n".repeat(50_000));
    assert_eq!(file.errors().count(), 50_000);
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let error = crate::decode(vec![0; MAX_FILE_BYTES + 1]).unwrap_err();
    assert_eq!(error.to_string(), "the file is larger than the limit of 256 MiB");
}
