//! What speaks against a relation, however alike its two names are.

use alc_logic::{Name, Relation};

use crate::index::Index;
use crate::lexicon::{Bag, are_opposites, ends_alike, is_negation, split};
use crate::peers::first;

/// A concept with this many descendants, and this many times those of another, is far wider.
const WIDE: usize = 30;
const FAR_WIDER: usize = 5;
/// Two words are alternatives if they tell this many other pairs of siblings apart.
const ALTERNATIVES: usize = 2;

/// How the names of `sub` and `sup` say that neither is a kind of the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Opposition {
    /// One denies what the other says.
    Negation,
    /// These words, one of each name, exclude each other.
    Words(String, String),
    /// They have the same words, in an order that gives them other heads.
    Order,
}

/// `CD8-negative CD4-positive` has the words of `CD8-positive`, and says the opposite of one thing.
fn qualified_otherwise(own: &[String], other: &[String]) -> Option<Opposition> {
    let lacking = other.windows(2).filter(|it| own.windows(2).all(|pair| pair != *it));
    let mut pairs = lacking.flat_map(|other| own.windows(2).map(move |own| (own, other)));
    let (own, other) =
        pairs.find(|(own, other)| own[0] == other[0] && are_opposites(&own[1], &other[1]))?;
    Some(Opposition::Words(own[1].clone(), other[1].clone()))
}

impl Index {
    /// Whether `name` has no label, or is a term of another ontology than the file and `subject`.
    pub(crate) fn is_foreign(&self, name: Name, subject: Option<Name>) -> bool {
        let namespace = |name| self.register.namespace(name);
        self.upstream(name).is_some() && subject.is_none_or(|it| namespace(it) != namespace(name))
            || self.register.lacks_label(name, self.terms().name(name))
    }

    /// Whether `sub` is far wider than `sup`, and the names give no reason to put it there.
    pub(crate) fn is_over_general(&self, relation @ Relation { sub, sup }: Relation) -> bool {
        let [own, other] = [sub, sup].map(|name| self.vocabulary.words(name));
        let below = self.below(sub).len();
        below >= WIDE
            && below > FAR_WIDER * self.below(sup).len()
            && !other.iter().all(|word| own.contains(word))
            && self.pattern(relation).is_none()
    }

    /// Whether the statements relate the two otherwise: one is a part of the other, say, or they lie
    /// in different hierarchies, so that a word which they share has two meanings.
    pub(crate) fn are_strangers(&self, Relation { sub, sup }: Relation) -> bool {
        let [own, other] = [sub, sup].map(|name| self.above(name));
        first(self.told().uses_in(sub)).iter().any(|it| it.filler == sup)
            || own.len() > 1 && other.len() > 1 && own.iter().all(|it| !other.contains(it))
    }

    pub(crate) fn opposition(&self, relation: Relation) -> Option<Opposition> {
        let [own, other] = [relation.sub, relation.sup].map(|name| -> Vec<_> {
            split(self.terms().name(name)).map(str::to_lowercase).collect()
        });
        if is_negation(&own, &other) || is_negation(&other, &own) {
            return Some(Opposition::Negation);
        }
        if let Some(words) = qualified_otherwise(&own, &other) {
            return Some(words);
        }
        let only_in = |one: &[String], other: &[String]| -> Vec<_> {
            let bags: Vec<_> = other.iter().map(|it| Bag::of_word(it)).collect();
            one.iter().filter(|it| !bags.contains(&Bag::of_word(it))).cloned().collect()
        };
        let (own_words, other_words) = (only_in(&own, &other), only_in(&other, &own));
        let has_same_head = self.label(relation.sub).head == self.label(relation.sup).head;
        let mut pairs =
            own_words.iter().flat_map(|one| other_words.iter().map(move |it| (one, it)));
        let excluding = pairs.find(|(one, other)| {
            are_opposites(one, other)
                || has_same_head
                    && (own_words.len(), other_words.len()) == (1, 1)
                    && self.pattern(relation).is_none()
                    && (ends_alike(one, other) || self.are_alternatives(relation, one))
        });
        let is_reordered = own_words.is_empty() && other_words.is_empty() && !has_same_head;
        let words = excluding.map(|(one, other)| Opposition::Words(one.clone(), other.clone()));
        words.or(is_reordered.then_some(Opposition::Order))
    }

    /// Whether trading `word` of `sub` for that of `sup` leads from other concepts to their siblings.
    /// Terms that are built from the two do not count: they are apart for lack of this very relation.
    fn are_alternatives(&self, Relation { sub, sup }: Relation, word: &str) -> bool {
        let (taxonomy, trade) = (self.taxonomy(), self.label(sup).bag - self.label(sub).bag);
        let is_it = |it: &&_| self.vocabulary.spelling(**it).bag == Bag::of_word(word);
        let Some(word) = self.vocabulary.words(sub).iter().find(is_it) else { return false };
        let has_twin = |&&name: &&Name| {
            let twin = self.called(self.label(name).bag + trade);
            let is_beside =
                |twin| taxonomy.parents(name).iter().any(|it| taxonomy.parents(twin).contains(it));
            name != sub
                && twin.is_some_and(is_beside)
                && first(self.told().uses_in(name)).iter().all(|it| it.filler != sub)
        };
        self.with_word.get(word.index()).iter().filter(has_twin).nth(ALTERNATIVES - 1).is_some()
    }
}
