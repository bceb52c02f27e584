//! A classified ontology.

use std::sync::{Arc, OnceLock};

use alc_logic::{
    AxiomId, Change, Concept, IrregularChain, ModuleIndex, Name, Ontology, RoleBox, Symbol, Terms,
    Told,
};
use fixedbitset::FixedBitSet;

use crate::budget::Budget;
use crate::classify::{Findings, classify};
use crate::coherence::CoherenceFilter;
use crate::footprint::Changes;
use crate::graph::{Graph, Index, NodeId, State};
use crate::models::ByRole;
use crate::prover::Prover;
use crate::rules::{Atoms, Compiler, Lit, Rules};
use crate::session::Session;
use crate::taxonomy::Taxonomy;
use crate::thresholds::Thresholds;

#[derive(Debug)]
pub struct Reasoner {
    ontology: Arc<Ontology>,
    pub(crate) rules: Rules,
    pub(crate) graph: Graph,
    /// The roots whose nodes were given up: names, hidden ones too, and left sides.
    pub(crate) undecided: Vec<Lit>,
    taxonomy: Taxonomy,
    /// What differs from the reasoner that this one was revised from.
    pub(crate) changes: Changes,
    pub(crate) lazy: Lazy,
}

/// What is worked out when it is first needed.
#[derive(Debug, Default)]
pub(crate) struct Lazy {
    index: OnceLock<Index>,
    modules: OnceLock<ModuleIndex>,
    told: OnceLock<Told>,
    /// The nodes whose models hold a choice or a `∀`.
    pub(crate) non_el: OnceLock<FixedBitSet>,
    pub(crate) by_role: OnceLock<ByRole>,
    pub(crate) coherence_filter: OnceLock<Option<CoherenceFilter>>,
}

impl Reasoner {
    /// Classifies. What the budget does not suffice for is in [`Taxonomy::undecided`]; easy concepts
    /// come first, but a hard one then takes all the time that is left.
    pub fn new(ontology: Arc<Ontology>, budget: &Budget) -> Result<Self, IrregularChain> {
        Self::with_thresholds(ontology, Thresholds::USUAL, budget)
    }

    pub fn with_thresholds(
        ontology: Arc<Ontology>,
        thresholds: Thresholds,
        budget: &Budget,
    ) -> Result<Self, IrregularChain> {
        let rules = compile(&ontology, Atoms::default(), thresholds, budget)?;
        let (mut reasoner, findings) = Self::solved(ontology, rules, Graph::default(), budget);
        reasoner.taxonomy = reasoner.read_taxonomy(&findings);
        Ok(reasoner)
    }

    /// As [`Self::new`], but keeps every saturated node that the edit cannot reach.
    pub fn revise(&self, ontology: Arc<Ontology>, budget: &Budget) -> Result<Self, IrregularChain> {
        if !ontology.terms.extends(&self.ontology.terms) {
            return Self::with_thresholds(ontology, *self.thresholds(), budget);
        }
        let rules = compile(&ontology, self.rules.atoms.clone(), *self.thresholds(), budget)?;
        let graph = self.rules.changed_literals(&rules).map_or_else(Graph::default, |changed| {
            let index = self.index();
            let holders = changed.iter().flat_map(|&lit| index.first_holders(lit)).copied();
            // What a search has proved may rest on rules for facts that it has since dropped.
            self.graph.without(&index.dependants(holders.chain(self.unsaturated_nodes())))
        });
        let (mut revised, findings) = Self::solved(ontology, rules, graph, budget);
        let read = || revised.read_taxonomy(&findings);
        // What was needed before the edit will be needed again, and need not wait for the taxonomy.
        revised.taxonomy = match self.lazy.coherence_filter.get() {
            Some(_) => rayon::join(read, || _ = revised.coherence_filter(budget)).0,
            None => read(),
        };
        revised.changes = Changes::between(self, &revised, budget);
        Ok(revised)
    }

    /// All but the taxonomy.
    fn solved(
        ontology: Arc<Ontology>,
        rules: Rules,
        mut graph: Graph,
        budget: &Budget,
    ) -> (Self, Findings) {
        let is_root = |&name: &Name| {
            ontology.concepts.contains(name) || !rules.implies(rules.name(name)).is_empty()
        };
        let names = (0..ontology.terms.name_count()).map(Name::from_index).filter(is_root);
        let roots = names.map(|name| rules.name(name)).chain(rules.triggers.iter().copied());
        let roots: Vec<_> = roots.filter(|&root| graph.find(&[root]).is_none()).collect();
        let findings = classify(&rules, &mut graph, &roots, budget);
        let reasoner = Self {
            taxonomy: Taxonomy::default(),
            undecided: findings.undecided.clone(),
            ontology,
            rules,
            graph,
            changes: Changes::everything(),
            lazy: Lazy::default(),
        };
        (reasoner, findings)
    }

    fn read_taxonomy(&self, findings: &Findings) -> Taxonomy {
        Taxonomy::new(&self.ontology, &self.rules, &self.graph, findings)
    }

    pub fn ontology(&self) -> &Arc<Ontology> {
        &self.ontology
    }

    /// Made when first asked for.
    pub fn told(&self) -> &Told {
        self.lazy.told.get_or_init(|| Told::new(&self.ontology))
    }

    pub fn roles(&self) -> &RoleBox {
        &self.rules.roles
    }

    pub fn taxonomy(&self) -> &Taxonomy {
        &self.taxonomy
    }

    pub fn thresholds(&self) -> &Thresholds {
        &self.rules.thresholds
    }

    pub fn session<'a>(&'a self, budget: &Budget) -> Session<'a> {
        Session::new(self, budget.clone())
    }

    /// The axioms that can bear on what the `seeds` are subsumed by.
    pub fn module(&self, seeds: impl IntoIterator<Item = Symbol>) -> Vec<AxiomId> {
        self.lazy
            .modules
            .get_or_init(|| ModuleIndex::new(&self.ontology))
            .module(&self.ontology, seeds)
    }

    /// A prover for subsumptions between the concepts `about`, in the ontology after `change`.
    /// `terms` is the ontology's, or a clone of it with further concepts.
    pub fn prover(
        &self,
        terms: &Terms,
        change: &Change,
        about: &[Concept],
        budget: &Budget,
    ) -> Result<Prover, IrregularChain> {
        let mut seeds = Vec::new();
        about
            .iter()
            .for_each(|&concept| terms.for_each_symbol(concept, &mut |seed| seeds.push(seed)));
        change
            .add
            .iter()
            .for_each(|axiom| axiom.for_each_symbol(terms, &mut |seed| seeds.push(seed)));
        let mut module = self.module(seeds);
        module.retain(|id| !change.remove.contains(id));
        let axioms = module.iter().map(|&id| self.ontology.axiom(id));
        Prover::with_thresholds(terms, axioms.chain(&change.add), about, *self.thresholds(), budget)
    }

    pub(crate) fn index(&self) -> &Index {
        self.lazy.index.get_or_init(|| Index::new(&self.graph, &self.rules))
    }

    pub(crate) fn unsaturated_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.graph.ids().filter(|&id| self.graph.node(id).state != State::Saturated)
    }

    /// The placed concepts that have other models than the stored one. A change that leaves the
    /// stored one alone may still rule those out.
    pub(crate) fn searched_concepts(&self) -> impl Iterator<Item = Name> {
        let names = self.names_of(self.unsaturated_nodes().map(NodeId::index));
        names.filter(|&name| self.taxonomy.placed().contains(name))
    }

    /// The name or left side whose consequences the node holds. Any other is only a successor.
    pub(crate) fn stands_for(&self, id: NodeId) -> Option<Lit> {
        let is_root =
            |&root: &Lit| self.rules.atoms.as_name(root).is_some() || self.rules.is_trigger(root);
        Some(self.graph.node(id).root).filter(is_root)
    }

    /// The names that these nodes are the models of.
    pub(crate) fn names_of(
        &self,
        nodes: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = Name> {
        nodes
            .filter_map(|id| self.rules.atoms.as_name(self.graph.node(NodeId::from_index(id)).root))
    }
}

fn compile(
    ontology: &Ontology,
    mut atoms: Atoms,
    thresholds: Thresholds,
    budget: &Budget,
) -> Result<Rules, IrregularChain> {
    atoms.expect_all(&ontology.terms);
    let mut compiler = Compiler::new(&ontology.terms, ontology.axioms.iter(), atoms, thresholds)?;
    (0..ontology.terms.name_count()).for_each(|index| compiler.declare(Name::from_index(index)));
    Ok(compiler.finish(budget))
}
