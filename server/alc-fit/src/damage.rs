//! An ontology, and what is left of it without some of its told is-a relations.

use std::sync::Arc;

use alc_abduction::{Expert, Marks};
use alc_document::Document;
use alc_logic::{Axiom, Ontology, Relation};
use alc_rank::{Index, Lexicon};
use alc_reasoner::{Budget, Reasoner};
use anyhow::{Context, Result, anyhow, ensure};
use rustc_hash::FxHashSet;

/// A relation by its two names.
pub(crate) type Named = (String, String);

pub(crate) struct Original {
    pub(crate) reasoner: Reasoner,
    lexicon: Lexicon,
}

pub(crate) struct Damaged {
    pub(crate) expert: Expert,
    pub(crate) index: Index,
}

impl Original {
    pub(crate) fn new(text: &str) -> Result<Self> {
        let document = Document::parse(text);
        ensure!(document.file().errors().next().is_none(), "the ontology has syntax errors");
        let reasoner = Reasoner::new(Arc::clone(document.ontology()), &Budget::unlimited());
        Ok(Self {
            reasoner: reasoner.map_err(|_| anyhow!("the role chains are irregular"))?,
            lexicon: Lexicon::default().updated(document.ontology(), document.glossary()),
        })
    }

    fn ontology(&self) -> &Ontology {
        self.reasoner.ontology()
    }

    pub(crate) fn named(&self, relation: Relation) -> Named {
        let (sub, sup) = relation.spelled(&self.ontology().terms);
        (sub.into(), sup.into())
    }

    pub(crate) fn relation(&self, (sub, sup): &Named) -> Result<Relation> {
        let [sub, sup] = [sub, sup].map(|name| {
            self.ontology()
                .terms
                .find_name(name)
                .with_context(|| format!("the ontology has no concept {name}"))
        });
        Ok(Relation::new(sub?, sup?))
    }

    pub(crate) fn relations<'a>(
        &self,
        named: impl IntoIterator<Item = &'a Named>,
    ) -> Result<Vec<Relation>> {
        named.into_iter().map(|it| self.relation(it)).collect()
    }

    fn as_relation(&self, axiom: &Axiom) -> Option<Relation> {
        let (&Axiom::SubClass(sub, sup), terms) = (axiom, &self.ontology().terms) else {
            return None;
        };
        Some(Relation::new(terms.as_name(sub)?, terms.as_name(sup)?))
    }

    /// The told relations that may be removed, and those that definitions entail anyway. A release
    /// often states the latter, which would hide every loss that goes through a definition.
    pub(crate) fn told(&self) -> (Vec<Relation>, Vec<Relation>) {
        let (ontology, taxonomy) = (self.ontology(), self.reasoner.taxonomy());
        let (is_defined, mut seen) =
            (|name| self.reasoner.told().is_defined(name), FxHashSet::default());
        let is_strict = |it: &Relation| {
            [it.sub, it.sup].iter().all(|&name| taxonomy.placed().contains(name))
                && !taxonomy.is_a(it.sup, it.sub)
        };
        let told = ontology.axioms.iter().filter_map(|axiom| self.as_relation(axiom));
        let told: Vec<_> = told.filter(|it| is_strict(it) && seen.insert(*it)).collect();
        let into_defined: Vec<_> = told.iter().copied().filter(|it| is_defined(it.sup)).collect();
        let bare = self.without(&self.reasoner, &into_defined);
        told.into_iter()
            .partition(|it| !(is_defined(it.sup) && bare.taxonomy().is_a(it.sub, it.sup)))
    }

    /// `start` is the reasoner of this ontology, or of one with fewer told relations.
    pub(crate) fn without(&self, start: &Reasoner, removed: &[Relation]) -> Reasoner {
        let (removed, mut ontology): (FxHashSet<_>, _) =
            (removed.iter().collect(), Ontology::clone(start.ontology()));
        ontology
            .axioms
            .retain(|axiom| self.as_relation(axiom).is_none_or(|it| !removed.contains(&it)));
        start
            .revise(Arc::new(ontology), &Budget::unlimited())
            .expect("the role axioms are the same")
    }

    pub(crate) fn damaged(&self, start: &Reasoner, removed: &[Relation]) -> Damaged {
        let reasoner = Arc::new(self.without(start, removed));
        Damaged {
            index: Index::new(Arc::clone(&reasoner), &self.lexicon),
            expert: Expert::new(reasoner, Marks::default(), &Budget::unlimited()),
        }
    }
}
