//! Lowers only the statements in which a closure differs from an earlier one with the same names.

use std::sync::Arc;

use alc_logic::{Axiom, Ontology};

use super::{Lowered, Lowering};
use crate::ImportsClosure;
use crate::owl::Term;
use crate::read::Stated;

/// Each new axiom is put in its place by itself.
const MOST_STATEMENTS: usize = 200;

impl Lowered {
    /// What [`Self::new`] would give in the terms of `earlier`. `None` unless a few axioms about
    /// classes are all that differs: others may be irregular, or be the first to name an individual.
    pub(crate) fn patched(closure: &ImportsClosure, earlier: &ImportsClosure) -> Option<Self> {
        let (old, before, after) = (earlier.lowered(), &earlier.axioms, &closure.axioms);
        let start = before.iter().zip(after).take_while(is_same).count();
        let ends = before[start..].iter().rev().zip(after[start..].iter().rev());
        let tail = ends.take_while(is_same).count();
        let (gone, came) = (start..before.len() - tail, start..after.len() - tail);
        if gone.is_empty() && came.is_empty() {
            return Some(old.clone());
        }
        if came.len() > MOST_STATEMENTS {
            return None;
        }
        let mut lowering = Lowering::resume(closure, old.ontology.terms.clone(), old.iris.clone());
        let mut axioms = Vec::with_capacity(old.sources.len() + came.len());
        for (axiom, &source) in old.ontology.axioms.iter().zip(&old.sources) {
            match source as usize {
                index if index < gone.start => axioms.push((axiom.clone(), source)),
                index if index < gone.end => lowering.is_plain(axiom).then_some(())?,
                index => axioms.push((axiom.clone(), (index - gone.end + came.end) as u32)),
            }
        }
        for (source, Stated { term, .. }) in (start as u32..).zip(&after[came]) {
            if closure.signature.leaves_out(term, &closure.vocabulary) {
                continue;
            }
            for axiom in lowering.axioms(term) {
                lowering.is_plain(&axiom).then_some(())?;
                let precedes = |(other, its_source): &(Axiom, u32)| {
                    lowering.order().axioms(other, &axiom).then(its_source.cmp(&source)).is_le()
                };
                axioms.insert(axioms.partition_point(precedes), (axiom, source));
            }
        }
        let (Lowering { terms, iris, .. }, (axioms, sources)) =
            (lowering, axioms.into_iter().unzip());
        let ontology = Ontology { terms, axioms, concepts: old.ontology.concepts.clone() };
        Some(Self::of(closure, ontology, sources, iris))
    }
}

impl Lowering<'_> {
    /// Whether it is about classes, and no entity has its rank from where it stands.
    fn is_plain(&self, axiom: &Axiom) -> bool {
        let mut is_plain =
            matches!(axiom, Axiom::SubClass(..) | Axiom::Equivalent(..) | Axiom::Disjoint(_));
        axiom.for_each_symbol(&self.terms, &mut |it| {
            is_plain &= self.iris.rank(it) <= self.iris.declared
        });
        is_plain
    }
}

fn is_same((one, other): &(&Stated, &Stated)) -> bool {
    one.origin.file == other.origin.file
        && (matches!((&one.term, &other.term), (Term::Apply(_, a), Term::Apply(_, b)) if Arc::ptr_eq(a, b))
            || one.term == other.term)
}
