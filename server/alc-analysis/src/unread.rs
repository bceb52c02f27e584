//! The axioms that are not read and lie in the module of a question, which then gets no "no".

use alc_logic::{AxiomId, Relation, Symbol};
use rustc_hash::FxHashSet;

use crate::logic::Logic;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Unread {
    pub axioms: Vec<AxiomId>,
    /// Positions in [`Project::gaps`](alc_project::Project::gaps).
    pub notes: Vec<usize>,
}

impl Unread {
    pub fn is_empty(&self) -> bool {
        self.axioms.is_empty() && self.notes.is_empty()
    }
}

impl Logic {
    /// Those that may make one of the relations follow, or make it unacceptable.
    pub fn unread_near(&self, relations: &[Relation]) -> Unread {
        self.unread_in_module(
            relations.iter().flat_map(|it| [it.sub, it.sup]).map(Symbol::Name).collect(),
        )
    }

    /// Those that may leave the ontology without a model.
    pub(crate) fn unread_near_individuals(&self) -> Vec<AxiomId> {
        if self.reasoner.unread().is_empty() {
            return Vec::new();
        }
        self.unread_in_module(self.reasoner.modules().individuals().to_vec()).axioms
    }

    fn unread_in_module(&self, mut seeds: Vec<Symbol>) -> Unread {
        let (reasoner, triggers) = (&self.reasoner, &self.problem.note_triggers);
        if reasoner.unread().is_empty() && triggers.is_empty() {
            return Unread::default();
        }
        let ontology = reasoner.ontology();
        let mut axioms = reasoner.modules().module(ontology, seeds.iter().copied());
        for &id in axioms.iter().filter(|_| !triggers.is_empty()) {
            ontology.axiom(id).for_each_symbol(&ontology.terms, &mut |symbol| seeds.push(symbol));
        }
        axioms.retain(|&id| !reasoner.is_read(id));
        let reached = FxHashSet::from_iter(seeds);
        let is_near = |&at: &usize| triggers[at].iter().any(|symbol| reached.contains(symbol));
        Unread { axioms, notes: (0..triggers.len()).filter(is_near).collect() }
    }
}
