//! A classified ontology.

use std::sync::{Arc, OnceLock};

use alc_logic::{
    AxiomId, Change, Concept, IrregularChain, ModuleIndex, Name, Ontology, RoleBox, Symbol, Terms,
    Told,
};

use crate::budget::Budget;
use crate::classify::{Findings, classify};
use crate::footprint::Changes;
use crate::graph::{Graph, Index, NodeId, State};
use crate::influence::Surroundings;
use crate::prover::Prover;
use crate::rules::{Atoms, Compiler, Lit, Rules};
use crate::session::Session;
use crate::taxonomy::Taxonomy;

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
    index: OnceLock<Index>,
    modules: OnceLock<ModuleIndex>,
    told: OnceLock<Told>,
    pub(crate) surroundings: OnceLock<Surroundings>,
}

impl Reasoner {
    /// Classifies. What the budget does not suffice for is in [`Taxonomy::undecided`]; easy concepts
    /// come first, but a hard one then takes all the time that is left.
    pub fn new(ontology: Arc<Ontology>, budget: &Budget) -> Result<Self, IrregularChain> {
        let rules = compile(&ontology, Atoms::default(), budget)?;
        let (mut reasoner, findings) = Self::solved(ontology, rules, Graph::default(), budget);
        reasoner.taxonomy = reasoner.read_taxonomy(&findings);
        Ok(reasoner)
    }

    /// As [`Self::new`], but keeps every saturated node that the edit cannot reach.
    pub fn revise(&self, ontology: Arc<Ontology>, budget: &Budget) -> Result<Self, IrregularChain> {
        if !ontology.terms.extends(&self.ontology.terms) {
            return Self::new(ontology, budget);
        }
        let rules = compile(&ontology, self.rules.atoms.clone(), budget)?;
        let graph = self.rules.changed_literals(&rules).map_or_else(Graph::default, |changed| {
            let index = self.index();
            let holders = changed.iter().flat_map(|&lit| index.first_holders(lit)).copied();
            // What a search has proved may rest on rules for facts that it has since dropped.
            self.graph.without(&index.dependants(holders.chain(self.unsaturated_nodes())))
        });
        let (mut revised, findings) = Self::solved(ontology, rules, graph, budget);
        let read = || revised.read_taxonomy(&findings);
        // What was needed before the edit will be needed again, and need not wait for the taxonomy.
        revised.taxonomy =
            if self.has_hazards() { rayon::join(read, || _ = revised.hazards()).0 } else { read() };
        revised.changes = Changes::between(self, &revised);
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
            index: OnceLock::new(),
            modules: OnceLock::new(),
            told: OnceLock::new(),
            surroundings: OnceLock::new(),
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
        self.told.get_or_init(|| Told::new(&self.ontology))
    }

    pub fn roles(&self) -> &RoleBox {
        &self.rules.roles
    }

    pub fn taxonomy(&self) -> &Taxonomy {
        &self.taxonomy
    }

    pub fn session<'a>(&'a self, budget: &Budget) -> Session<'a> {
        Session::new(self, budget.clone())
    }

    /// The axioms that can bear on what the `seeds` are subsumed by.
    pub fn module(&self, seeds: impl IntoIterator<Item = Symbol>) -> Vec<AxiomId> {
        self.modules.get_or_init(|| ModuleIndex::new(&self.ontology)).module(&self.ontology, seeds)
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
        Prover::new(terms, axioms.chain(&change.add), about, budget)
    }

    pub(crate) fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.graph, self.rules.atoms.lit_count()))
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
    budget: &Budget,
) -> Result<Rules, IrregularChain> {
    atoms.expect_all(&ontology.terms);
    let mut compiler = Compiler::new(&ontology.terms, ontology.axioms.iter(), atoms)?;
    (0..ontology.terms.name_count()).for_each(|index| compiler.declare(Name::from_index(index)));
    Ok(compiler.finish(budget))
}
