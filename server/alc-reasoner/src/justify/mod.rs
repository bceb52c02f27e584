//! Justifications: minimal sets of axioms, or of their parts, that entail a subsumption.

mod all;
mod entailment;
mod hitting_sets;

use alc_logic::{AxiomId, Concept, Part, Relation};

pub use self::all::{Extent, Reasons};
use self::entailment::Entailment;
use crate::reasoner::Reasoner;
use crate::{Budget, Exhausted};

impl Reasoner {
    /// Axioms that, with `assuming`, entail `sub ⊑ sup`, and of which none can be spared; `None` if
    /// it does not follow. They are in reading order, from `sub` outwards. For why a concept is
    /// empty, `sup` is [`Concept::BOTTOM`].
    pub fn justify(
        &self,
        assuming: &[Relation],
        sub: Concept,
        sup: Concept,
        budget: &Budget,
    ) -> Result<Option<Vec<AxiomId>>, Exhausted> {
        let (mut entailment, module) = Entailment::new(self, assuming, sub, sup, budget);
        let whole = |axiom| Part { axiom, says: self.ontology().axiom(axiom).clone() };
        entailment.parts = module.into_iter().map(whole).collect();
        let found = entailment.justification(&Vec::from_iter(0..entailment.parts.len()))?;
        Ok(found.map(|found| found.into_iter().map(|at| entailment.parts[at].axiom).collect()))
    }
}
