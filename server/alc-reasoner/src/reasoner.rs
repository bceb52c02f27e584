//! A classified ontology.

use std::sync::{Arc, OnceLock};

use alc_logic::{
    Axiom, AxiomId, IrregularChain, ModuleIndex, Name, Ontology, RoleBox, Symbol, Terms, Told,
};
use fixedbitset::FixedBitSet;

use crate::classify::{Findings, classify};
use crate::coherence::CoherenceFilter;
use crate::fallback::Fallback;
use crate::footprint::Changes;
use crate::graph::{Graph, Index, Node, NodeId, State};
use crate::models::ByRole;

use crate::rules::{Atoms, Compiler, Lit, Rules};
use crate::session::Session;
use crate::settle::{Settled, Settling};
use crate::taxonomy::Taxonomy;
use crate::thresholds::Thresholds;
use crate::unread::read_axioms;
use crate::{Budget, Exhausted};

#[derive(Debug)]
pub struct Reasoner {
    ontology: Arc<Ontology>,
    pub(crate) rules: Rules,
    pub(crate) graph: Graph,
    /// The roots whose nodes were given up: names, hidden ones too, and left sides.
    pub(crate) undecided: Vec<Lit>,
    pub(crate) fallback: Fallback,
    pub(crate) settled: Settled,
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
        let (mut reasoner, findings) =
            Self::solved(ontology, Atoms::default(), thresholds, |_| Graph::default(), budget)?;
        reasoner.taxonomy = reasoner.read_taxonomy(&findings);
        Ok(reasoner)
    }

    /// As [`Self::new`], but keeps every saturated node that the edit cannot reach.
    pub fn revise(&self, ontology: Arc<Ontology>, budget: &Budget) -> Result<Self, IrregularChain> {
        if !ontology.terms.extends(&self.ontology.terms) {
            return Self::with_thresholds(ontology, *self.thresholds(), budget);
        }
        let kept = |rules: &Rules| {
            self.rules.changed_literals(rules).map_or_else(Graph::default, |changed| {
                let index = self.index();
                let holders = changed.iter().flat_map(|&lit| index.first_holders(lit)).copied();
                // What a search has proved may rest on rules for facts that it has since dropped.
                self.graph.without(&index.dependants(holders.chain(self.unsaturated_nodes())))
            })
        };
        let (mut revised, findings) =
            Self::solved(ontology, self.rules.atoms.clone(), *self.thresholds(), kept, budget)?;
        let read = || revised.read_taxonomy(&findings);
        // What was needed before the edit will be needed again, and need not wait for the taxonomy.
        revised.taxonomy = match self.lazy.coherence_filter.get() {
            Some(_) => rayon::join(read, || _ = revised.coherence_filter(budget)).0,
            None => read(),
        };
        revised.changes = Changes::between(self, &revised, budget);
        Ok(revised)
    }

    /// All but the taxonomy. `kept` gives the nodes that are finished already under the new rules.
    fn solved(
        ontology: Arc<Ontology>,
        atoms: Atoms,
        thresholds: Thresholds,
        kept: impl FnOnce(&Rules) -> Graph + Send,
        budget: &Budget,
    ) -> Result<(Self, Findings), IrregularChain> {
        let fallback = Fallback::new(Arc::clone(&ontology));
        let by_rules = || {
            let rules = compile(&ontology, &fallback.unread, atoms, thresholds, budget)?;
            let mut graph = kept(&rules);
            let roots = unsolved_roots(&ontology, &rules, &graph);
            // A hard concept takes all the time that it is given, and the tableau may need some.
            let share = if rules.is_one_way() && !fallback.has_individuals { 1.0 } else { 0.6 };
            let findings = classify(&rules, &mut graph, &roots, &budget.share(share));
            Ok((rules, graph, findings))
        };
        // The tableau keeps its model of the individuals, or goes on where it stopped.
        let ahead =
            || fallback.ask(None, budget, |it| it.model(&[], &[], &budget.share(0.1)).map(drop));
        let is_shared =
            fallback.has_individuals && ontology.axioms.len() > thresholds.unshared_axioms;
        let (rules, graph, mut findings) =
            if is_shared { rayon::join(by_rules, ahead).0 } else { by_rules() }?;
        let settling =
            Settling { ontology: &ontology, rules: &rules, graph: &graph, fallback: &fallback };
        let settled = settling.run(&mut findings, budget);
        let reasoner = Self {
            taxonomy: Taxonomy::default(),
            undecided: findings.undecided.clone(),
            ontology,
            fallback,
            settled,
            rules,
            graph,
            changes: Changes::everything(),
            lazy: Lazy::default(),
        };
        Ok((reasoner, findings))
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

    /// Whether the ontology has a model. Without one, every concept is unsatisfiable.
    pub fn is_consistent(&self) -> Result<bool, Exhausted> {
        self.settled
            .is_consistent
            .or_else(|it| if self.taxonomy.placed().is_empty() { Err(it) } else { Ok(true) })
    }

    /// The axioms outside OWL 2 DL, in order. Every answer is for the others alone.
    pub fn unread(&self) -> &[AxiomId] {
        &self.fallback.unread
    }

    pub fn is_read(&self, id: AxiomId) -> bool {
        self.unread().binary_search(&id).is_err()
    }

    pub fn thresholds(&self) -> &Thresholds {
        &self.rules.thresholds
    }

    pub fn session<'a>(&'a self, budget: &Budget) -> Session<'a> {
        Session::new(self, budget.clone())
    }

    /// The axioms that can bear on what the `seeds` are subsumed by, but for the unread ones.
    pub fn module(&self, seeds: impl IntoIterator<Item = Symbol>) -> Vec<AxiomId> {
        self.module_beside(&self.ontology.terms, &[], seeds.into_iter().collect())
    }

    /// The same where axioms are `added`, whose symbols must be among the seeds.
    pub(crate) fn module_beside(
        &self,
        terms: &Terms,
        added: &[Axiom],
        mut seeds: Vec<Symbol>,
    ) -> Vec<AxiomId> {
        if self.may_upset_individuals(terms, added) {
            seeds.extend(self.modules().individuals());
        }
        let mut module = self.modules().module(&self.ontology, seeds);
        module.retain(|&id| self.is_read(id));
        module
    }

    /// Its modules have the unread axioms too.
    pub fn modules(&self) -> &ModuleIndex {
        self.lazy.modules.get_or_init(|| ModuleIndex::new(&self.ontology))
    }

    /// Whether the individuals may have no model with the `added` axioms.
    pub(crate) fn may_upset_individuals(&self, terms: &Terms, added: &[Axiom]) -> bool {
        let is_absent = |concept| {
            terms.as_name(concept).is_some_and(|name| {
                !terms.is_individual(name) && !self.settled.near_individuals.contains(name)
            })
        };
        let is_idle = |axiom: &Axiom| matches!(*axiom, Axiom::SubClass(sub, _) if is_absent(sub));
        self.fallback.has_individuals
            && (self.is_consistent() != Ok(true) || !added.iter().all(is_idle))
    }

    pub(crate) fn index(&self) -> &Index {
        self.lazy.index.get_or_init(|| Index::new(&self.graph, &self.rules))
    }

    pub(crate) fn unsaturated_nodes(&self) -> impl Iterator<Item = NodeId> {
        let is_exact = |node: &Node| node.state == State::Saturated && !node.is_doubtful();
        self.graph.ids().filter(move |&id| !is_exact(self.graph.node(id)))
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

fn unsolved_roots(ontology: &Ontology, rules: &Rules, graph: &Graph) -> Vec<Lit> {
    let is_root = |&name: &Name| {
        ontology.concepts.contains(name) || !rules.implies(rules.name(name)).is_empty()
    };
    let names = (0..ontology.terms.name_count()).map(Name::from_index).filter(is_root);
    let roots = names.map(|name| rules.name(name)).chain(rules.triggers.iter().copied());
    [Lit::TOP].into_iter().chain(roots).filter(|&root| graph.find(&[root]).is_none()).collect()
}

fn compile(
    ontology: &Ontology,
    unread: &[AxiomId],
    mut atoms: Atoms,
    thresholds: Thresholds,
    budget: &Budget,
) -> Result<Rules, IrregularChain> {
    atoms.expect_all(&ontology.terms);
    let axioms = read_axioms(ontology.axioms.iter(), unread);
    let mut compiler =
        Compiler::new(&ontology.terms, axioms, atoms, thresholds).map_err(|mut it| {
            let mut read = ontology.axiom_ids().filter(|id| unread.binary_search(id).is_err());
            it.axiom = read.nth(it.axiom.index()).unwrap_or(it.axiom);
            it
        })?;
    (0..ontology.terms.name_count()).for_each(|index| compiler.declare(Name::from_index(index)));
    Ok(compiler.finish(budget))
}
