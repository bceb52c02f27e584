//! Commands for the user to paste.

/// `None` if a word cannot be quoted.
pub(crate) fn command(words: impl IntoIterator<Item = String>) -> Option<String> {
    let quoted = |word: String| match cfg!(windows) {
        true => for_windows(&word),
        false => shlex::try_quote(&word).ok().map(String::from),
    };
    Some(words.into_iter().map(quoted).collect::<Option<Vec<_>>>()?.join(" "))
}

/// `cmd`, PowerShell and Git Bash agree on double quotes, but on no escape within them.
fn for_windows(word: &str) -> Option<String> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./:".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return Some(word.to_owned());
    }
    let is_special = |c| "\"“”„$`%!".contains(c);
    (!word.contains(is_special) && !word.ends_with('\\')).then(|| format!("\"{word}\""))
}

#[cfg(test)]
mod tests {
    use super::for_windows;

    #[test]
    fn on_windows_a_name_is_in_double_quotes_or_not_offered() {
        assert_eq!(for_windows("src/a.obo").as_deref(), Some("src/a.obo"));
        assert_eq!(for_windows("'a & b' ⊑ c").as_deref(), Some("\"'a & b' ⊑ c\""));
        for word in ["$(calc)", "%PATH%", "a\" & calc", "a” ; calc", r"C:\"] {
            assert_eq!(for_windows(word), None);
        }
    }
}
