//! The axioms and imports that an import could not read, and which of them can bear on an answer.

use alc_document::Note;
use alc_logic::{Relation, Symbol};
use alc_syntax::Tag;
use rustc_hash::FxHashSet;

use super::Logic;
use crate::{Analysis, Cited, words::shortened};

impl Analysis {
    /// Whether `missing` may follow from an unread axiom that says what it takes to be its right side.
    pub(crate) fn hangs_on_unread(&self, logic: &Logic, missing: Relation) -> bool {
        let defined = logic.unread_definitions.get_or_init(|| {
            let notes = self.document.notes(Tag::UnreadDefinition);
            let names = notes.filter_map(|note| match note.symbols.first()? {
                Some(Symbol::Name(name)) => Some(*name),
                _ => None,
            });
            names.collect()
        });
        let taxonomy = logic.reasoner.taxonomy();
        defined.contains(missing.sup)
            || taxonomy.equivalents(missing.sup).any(|name| defined.contains(name))
    }

    /// Those that share a concept with the module of `missing`, the nearest first; and all imports.
    pub(crate) fn unread(&self, logic: &Logic, missing: Relation) -> Vec<Cited> {
        let all = || {
            [Tag::UnreadDefinition, Tag::UnreadImport, Tag::Unread]
                .into_iter()
                .flat_map(|tag| self.document.notes(tag))
        };
        let mut notes: Vec<&Note> =
            self.unread_notes.get_or_init(|| all().collect()).iter().collect();
        if notes.is_empty() {
            return Vec::new();
        }
        let ontology = self.document.ontology();
        let seeds = [missing.sub, missing.sup].map(Symbol::Name);
        let mut reached = FxHashSet::from_iter(seeds);
        for axiom in logic.reasoner.module(seeds) {
            ontology
                .axiom(axiom)
                .for_each_symbol(&ontology.terms, &mut |symbol| _ = reached.insert(symbol));
        }
        notes.retain(|note| {
            let symbols = || note.symbols.iter().flatten();
            let is_concept = |symbol: &Symbol| matches!(symbol, Symbol::Name(_));
            // A role alone is too common to tie an axiom about other concepts to this question.
            let about_concepts = symbols().any(is_concept);
            let mut telling = symbols().filter(|symbol| is_concept(symbol) || !about_concepts);
            note.tag == Tag::UnreadImport || telling.any(|symbol| reached.contains(symbol))
        });
        notes.sort_by_key(|note| {
            let defines_sup =
                note.tag == Tag::UnreadDefinition && note.symbols.first() == Some(&Some(seeds[1]));
            (
                !defines_sup,
                note.tag != Tag::UnreadImport,
                !seeds.iter().any(|&seed| note.symbols.contains(&Some(seed))),
            )
        });
        // A definition has a second note, which lists all the names in it.
        let mut seen = FxHashSet::default();
        notes.retain(|&note| seen.insert(&note.texts));
        let cite = |note: &Note| {
            let start = if note.tag == Tag::UnreadImport { "import " } else { "" };
            Cited {
                line: self.line(note.span.start),
                text: shortened(format!("{start}{}", note.texts.concat())),
            }
        };
        notes.into_iter().map(cite).collect()
    }
}
