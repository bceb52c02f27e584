//! XML literals, whose value does not depend on how their tags are written.

use std::fmt::Write;

/// With each element closed by a tag of its own, and its attributes in order. `None` for a broken
/// tag, and for comments and other markup that this does not know.
pub(super) fn canonical(mut rest: &str) -> Option<String> {
    let mut canonical = String::new();
    while let Some((text, tag)) = rest.split_once('<') {
        let end = tag.find(|c: char| c.is_whitespace() || c == '>')?;
        let name = tag[..end].trim_end_matches('/');
        if name.is_empty() || name.starts_with(['!', '?']) {
            return None;
        }
        let mut attributes = Vec::new();
        rest = tag[name.len()..].trim_start();
        while !rest.starts_with(['/', '>']) {
            let (key, quoted) = rest.split_once('=')?;
            let quoted = quoted.trim_start();
            let quote = quoted.chars().next().filter(|c| ['"', '\''].contains(c))?;
            let (value, after) = quoted[1..].split_once(quote)?;
            attributes.push(format!(" {}={value:?}", key.trim_end()));
            rest = after.trim_start();
        }
        attributes.sort_unstable();
        write!(canonical, "{text}<{name}{}>", attributes.concat()).ok()?;
        if let Some(after) = rest.strip_prefix('/') {
            write!(canonical, "</{name}>").ok()?;
            rest = after;
        }
        rest = rest.strip_prefix('>')?;
    }
    Some(canonical + rest)
}

#[cfg(test)]
mod tests {
    use super::canonical;

    #[test]
    fn only_the_spelling_of_tags_makes_no_difference() {
        let plain = canonical(r#"a <b x="1" y="2"></b>"#).unwrap();
        assert_eq!(canonical("a <b\ny = '2' x=\"1\"/>").unwrap(), plain);
        assert_ne!(canonical(r#"a<b x="1" y="2"></b>"#).unwrap(), plain);
        assert_eq!(canonical("<b x>"), None);
    }
}
