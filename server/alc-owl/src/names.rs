//! Gives each class and role a name of its own: its label where it has one.

use std::borrow::Cow;
use std::ops::Range;

use alc_syntax::{REMAINDER, spell};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::owl::{Iri, Vocabulary, Wording, iri};
use crate::signature::Signature;

/// What concepts and roles are called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Names {
    #[default]
    Label,
    Id,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub names: Names,
    /// The language tag of the labels to use.
    pub language: String,
}

impl Default for Options {
    fn default() -> Self {
        Self { names: Names::Label, language: "en".into() }
    }
}

pub(crate) struct Namer {
    pub(crate) options: Options,
    /// The names, one after another.
    text: String,
    /// By IRI, where its name is. Empty for what is no class or role.
    places: Vec<Range<u32>>,
    /// The classes and roles by name.
    pub(crate) order: Vec<Iri>,
}

type Named<'v> = (Cow<'v, str>, Iri);

impl Namer {
    pub(crate) fn new(signature: &Signature, vocabulary: &Vocabulary, options: &Options) -> Self {
        let mut namer = Self {
            options: options.clone(),
            text: String::new(),
            places: vec![0..0; vocabulary.len()],
            order: Vec::new(),
        };
        let present = vocabulary
            .entities()
            .map(|(iri, _)| iri)
            .filter(|&iri| signature.get(iri).is_present());
        let mut named: Vec<_> =
            present.map(|iri| (namer.preferred(iri, vocabulary), iri)).collect();
        for round in 0.. {
            sort(&mut named, vocabulary);
            let groups =
                named.chunk_by_mut(|(a, _), (b, _)| a == b).filter(|group| group.len() > 1);
            if groups
                .map(|namesakes| tell_apart(namesakes, round, signature, vocabulary))
                .sum::<usize>()
                == 0
            {
                break;
            }
        }
        namer.text.reserve_exact(named.iter().map(|(name, _)| name.len()).sum());
        named.iter().for_each(|(name, iri)| namer.add(name, *iri));
        namer
    }

    fn add(&mut self, name: &str, iri: Iri) {
        let start = self.text.len() as u32;
        self.text.push_str(name);
        self.places[iri.index()] = start..self.text.len() as u32;
        self.order.push(iri);
    }

    /// The name of a class or role; for anything else, what to call it.
    pub(crate) fn plain<'a>(&'a self, iri: Iri, vocabulary: &'a Vocabulary) -> Cow<'a, str> {
        match self.places.get(iri.index()).filter(|place| !place.is_empty()) {
            Some(place) => self.text[place.start as usize..place.end as usize].into(),
            None => self.preferred(iri, vocabulary),
        }
    }

    /// As it is written in `.alc`.
    pub(crate) fn spelled<'a>(&'a self, iri: Iri, vocabulary: &'a Vocabulary) -> Cow<'a, str> {
        match self.plain(iri, vocabulary) {
            Cow::Borrowed(name) => spell(name),
            Cow::Owned(name) => spell(&name).into_owned().into(),
        }
    }

    fn preferred<'v>(&self, iri: Iri, vocabulary: &'v Vocabulary) -> Cow<'v, str> {
        let text = vocabulary.text(iri);
        let label =
            (self.options.names == Names::Label).then(|| self.label(iri, vocabulary)).flatten();
        let name = label.unwrap_or_else(|| tidy(&vocabulary.id(iri)).into_owned().into());
        match name.strip_suffix(REMAINDER) {
            // Only a remainder that we exported comes back as one.
            Some(stem) if !text.ends_with(REMAINDER) => format!("{stem}¯").into(),
            _ if name.is_empty() => tidy(&format!("<{text}>")).into_owned().into(),
            _ => name,
        }
    }

    pub(crate) fn label<'v>(&self, iri: Iri, vocabulary: &'v Vocabulary) -> Option<Cow<'v, str>> {
        let labels = vocabulary
            .wordings(iri)
            .filter(|wording| matches!(wording.property, iri::LABEL | iri::PREFERRED_LABEL));
        let ranked = labels.filter_map(|label| {
            Some((self.fit(label)?, label.property != iri::LABEL, tidy(label.text)))
        });
        ranked.filter(|(.., text)| !text.is_empty()).min().map(|(.., text)| text)
    }

    pub(crate) fn definition<'v>(
        &self,
        iri: Iri,
        vocabulary: &'v Vocabulary,
    ) -> Option<Cow<'v, str>> {
        let definitions = vocabulary.wordings(iri).filter(|it| it.property.is_prose());
        let ranked = definitions.filter_map(|it| Some((self.fit(it)?, tidy(it.text))));
        ranked.filter(|(_, text)| !text.is_empty()).min().map(|(_, text)| text)
    }

    /// Lower is better; `None` for another language.
    fn fit(&self, wording: Wording<'_>) -> Option<u8> {
        let wanted = self.options.language.as_str();
        let main = |tag| str::split(tag, ['-', '_']).next().unwrap_or(tag);
        match wording.language {
            "" => Some(2),
            language if language.eq_ignore_ascii_case(wanted) => Some(0),
            language if main(language).eq_ignore_ascii_case(main(wanted)) => Some(1),
            _ => None,
        }
    }

    /// The other names in the preferred language, sorted; but first the label, if it is not the
    /// name.
    pub(crate) fn synonyms<'v>(&self, iri: Iri, vocabulary: &'v Vocabulary) -> Vec<Cow<'v, str>> {
        let nodes = vocabulary.synonym_nodes(iri).flat_map(|node| vocabulary.wordings(node));
        let wordings = vocabulary.wordings(iri).chain(nodes);
        let wordings = wordings.filter(|&it| !it.property.is_prose() && self.fit(it).is_some());
        let label = self.label(iri, vocabulary);
        let mut synonyms: Vec<_> = wordings.map(|wording| tidy(wording.text)).collect();
        synonyms.retain(|text| !text.is_empty() && Some(text) != label.as_ref());
        synonyms.sort_unstable();
        synonyms.dedup();
        let name = self.plain(iri, vocabulary);
        synonyms.splice(..0, label.filter(|label| *label != name));
        synonyms
    }
}

fn sort(named: &mut [Named<'_>], vocabulary: &Vocabulary) {
    named.sort_by(|(a, i), (b, j)| {
        a.cmp(b).then_with(|| vocabulary.text(*i).cmp(vocabulary.text(*j)))
    });
}

/// Namesakes gain their ids, in a later round their IRIs, and at last numbers. Counts those
/// renamed.
fn tell_apart(
    namesakes: &mut [Named<'_>],
    round: usize,
    signature: &Signature,
    vocabulary: &Vocabulary,
) -> usize {
    let members = || namesakes.iter().map(|(_, iri)| signature.get(*iri));
    let (classes, roles) =
        (members().filter(|it| it.class).count(), members().filter(|it| it.role).count());
    let mut renamed = 0;
    for (name, iri) in namesakes {
        let (member, text) = (signature.get(*iri), vocabulary.text(*iri));
        if member.class && classes > 1 || member.role && roles > 1 {
            renamed += 1;
            let mark = match (round, vocabulary.id(*iri)) {
                (0, id) if id != *name => id,
                (0 | 1, _) => text.to_owned(),
                _ => renamed.to_string(),
            };
            *name = tidy(&format!("{name} ({mark})")).into_owned().into();
        }
    }
    renamed
}

/// Text on one line, in NFC.
pub(crate) fn tidy(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    let breaks = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    let is_plain = text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if is_plain || !text.contains(breaks) && is_nfc(text) {
        return text.into();
    }
    let lines: Vec<_> = text.split(breaks).map(str::trim).filter(|line| !line.is_empty()).collect();
    lines.join(" ").nfc().collect()
}
