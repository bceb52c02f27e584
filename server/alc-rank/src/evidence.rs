//! Why a relation is likely true, as facts that a curator can check. Others put them into words.

use alc_logic::{Concept, Name, Relation};

use crate::features::Features;
use crate::index::Index;
use crate::lexicon::{ending_of, split, start_of};
use crate::peers::{Backing, Likeness, first};
use crate::profile::{Child, Meeting, Parent};
use crate::sense::Opposition;

/// About one relation `sub ⊑ sup`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// The expert has marked it.
    Correct,
    /// `sub` has no parent.
    NoParent,
    /// `count` direct relations hold between names that differ in the same words as these do.
    Pattern {
        example: Relation,
        count: usize,
    },
    /// The name of `sub` has every word of that of `sup`.
    ContainsName,
    /// This name or synonym of `sub` ends in a name or synonym of `sup`.
    Synonym(String),
    SameHead(String),
    /// The prose about `sub` names `sup`, and opens with it if `true`.
    InProse(bool),
    /// `count` of the `size` concepts that are like `sub` in this way are direct kinds of `sup`.
    /// `text` is the word or part of a word that the likeness refers to.
    Peers {
        likeness: Likeness,
        text: String,
        count: usize,
        size: usize,
        example: Name,
    },
    /// This holds, and its sides have the same restriction on `sub` and on `sup`.
    Mirror(Relation),
    /// The statements about `sub` give it this restriction of `sup`.
    Meets(Concept),
    /// They give it all that is said of `sup`, or all but this.
    NearMiss(Option<Concept>),
    SharedWord(String),
    /// The name of `sub` is like that of this child of `sup`.
    LikeChild(Name),
    /// `sub` is a term of the ontology with this IRI prefix, where the fix belongs.
    Upstream(String),
    /// The names speak against it.
    Opposed(Opposition),
}

impl Evidence {
    /// Whether it speaks for this very relation. The rest is worth saying in any case.
    pub fn is_ground(&self) -> bool {
        !matches!(self, Self::NoParent | Self::Upstream(_) | Self::Opposed(_))
    }

    /// Whether it comes from names, prose or definitions, and so can point at a relation by itself.
    pub(crate) fn is_telling(&self) -> bool {
        use Evidence::*;
        let is_named = matches!(self, ContainsName | Synonym(_) | SameHead(_) | InProse(true));
        is_named || matches!(self, Pattern { .. } | Mirror(_) | NearMiss(_))
    }
}

impl Index {
    /// The most telling first.
    pub(crate) fn evidence(
        &self,
        child: &Child,
        parent: &Parent,
        features: &Features,
    ) -> Vec<Evidence> {
        let (sub, sup, votes) = (child.name, parent.name, child.ballot.get(&parent.name));
        let written = |at: usize| split(self.terms().name(sub)).nth(at).unwrap_or_default();
        let words = self.vocabulary.words(sub);
        let shared = (0..words.len()).filter(|&at| self.vocabulary.words(sup).contains(&words[at]));
        let mut found = Vec::new();

        let head = shared
            .clone()
            .find(|&at| [sub, sup].iter().all(|&it| self.label(it).head == Some(words[at])));
        // A `binding protein` has the words of `protein binding`, and is something else.
        let mut rest = words.iter();
        let is_in_order = self.vocabulary.words(sup).iter().all(|word| rest.any(|it| it == word));
        let is_contained = is_in_order
            || head.is_some() && self.vocabulary.words(sup).iter().all(|it| words.contains(it));
        let rarest = shared
            .max_by(|&one, &other| self.weight(words[one]).total_cmp(&self.weight(words[other])));
        if is_contained && rarest.is_some() {
            found.push(Evidence::ContainsName);
        } else if let Some(at) = votes.and_then(|votes| votes.ends_synonym) {
            let synonym = self.register.synonyms(sub).get(at);
            found.push(Evidence::Synonym(synonym.map_or(self.terms().name(sub), |it| it).into()));
        } else if features.compound_head > 0.0 {
            found.push(Evidence::ContainsName);
        } else if let Some(at) = head {
            found.push(Evidence::SameHead(written(at).into()));
        }
        if let Some(pattern) = self.pattern(Relation { sub, sup }) {
            let evidence =
                Evidence::Pattern { example: pattern.example, count: pattern.count as usize };
            found.insert(if is_contained { found.len() } else { 0 }, evidence);
        }
        if features.named_in_prose > 0.0 {
            let is_genus = child.genus == Some(sup);
            let place = if is_genus && !is_contained { 0 } else { found.len() };
            found.insert(place, Evidence::InProse(is_genus));
        }
        found.extend(self.matching(child, sup));
        found.extend(
            votes
                .and_then(|it| it.mirror)
                .map(|(sub, sup)| Evidence::Mirror(Relation { sub, sup })),
        );
        if let Some(Backing { likeness, count, size, example }) =
            votes.and_then(|it| it.best).filter(|it| it.share() >= 0.15)
        {
            let text = match likeness {
                Likeness::Word(at) | Likeness::Head(at) => written(at),
                Likeness::Stem(at) => start_of(written(at)),
                Likeness::Ending(at) => ending_of(written(at)),
                _ => "",
            };
            found.push(Evidence::Peers { likeness, text: text.into(), count, size, example });
        }
        if found.is_empty() {
            found.extend(
                rarest
                    .filter(|_| features.similarity > 0.1)
                    .map(|at| Evidence::SharedWord(written(at).into())),
            );
            let likest = parent
                .children
                .iter()
                .find(|&&it| self.similarity(sub, it) == features.like_a_child);
            found.extend(
                likest.filter(|_| features.like_a_child > 0.25).map(|&it| Evidence::LikeChild(it)),
            );
        }
        if let Some(opposition) = self.opposition(Relation { sub, sup }) {
            // What the names share is then no reason.
            use Evidence::{ContainsName, SameHead, SharedWord};
            found.retain(|it| !matches!(it, ContainsName | SameHead(_) | SharedWord(_)));
            found.push(Evidence::Opposed(opposition));
        }
        found.extend(self.taxonomy().parents(sub).is_empty().then_some(Evidence::NoParent));
        found.extend(self.upstream(sub).map(|prefix| Evidence::Upstream(prefix.into())));
        found
    }

    fn matching(&self, child: &Child, sup: Name) -> Option<Evidence> {
        let conditions = self.told().conditions(sup);
        let meetings = first(conditions).iter().map(|&it| (it, child.meeting(self, it)));
        let (met, _) = meetings.clone().find(|&(condition, meeting)| {
            self.terms().as_name(condition).is_none()
                && matches!(meeting, Meeting::Repeats | Meeting::Narrows)
        })?;
        let unmet: Vec<_> =
            meetings.filter(|it| matches!(it.1, Meeting::Differs | Meeting::Lacks)).collect();
        let is_whole = first(conditions).len() == conditions.len();
        Some(match unmet[..] {
            [] if is_whole => Evidence::NearMiss(None),
            [(lacking, _)] if is_whole && self.told().is_defined(sup) => {
                Evidence::NearMiss(Some(lacking))
            }
            _ => Evidence::Meets(met),
        })
    }
}
