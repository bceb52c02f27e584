//! Questions about the ontology with further is-a relations assumed.
//!
//! Where the models concerned are EL, an [`Extension`] adds to them. Otherwise the relations
//! are an overlay: the nodes that can see one of their left sides are solved again, in a layer that
//! is dropped when other relations are assumed. The tableau decides what their models leave in doubt.

mod doubts;

use alc_logic::{Name, NameSet, Relation, Symbol};

use alc_tableau::Screen;

use crate::difference::{Difference, Turn};
use crate::extension::{Extension, Individual, NeedsSolver};
use crate::fallback::place;
use crate::footprint::Footprint;
use crate::graph::View;
use crate::models::CounterModel;
use crate::reasoner::Reasoner;
use crate::rules::Lit;
use crate::solver::{Solver, Workspace};
use crate::{Budget, Exhausted};

pub struct Session<'a> {
    reasoner: &'a Reasoner,
    budget: Budget,
    /// A caller that reads the models adds what it has relied on.
    pub footprint: Footprint,
    work: Workspace,
    assumed: Vec<Relation>,
    /// The last relations that were tried on the individuals, and whether those kept a model.
    consistency: Option<(Vec<Relation>, bool)>,
    tableau_steps: u64,
    /// Made on first use, with the relations that it assumes.
    extension: Option<(Extension<'a>, Vec<Relation>)>,
}

impl<'a> Session<'a> {
    pub(crate) fn new(reasoner: &'a Reasoner, budget: Budget) -> Self {
        let work = Workspace::new(&reasoner.rules, &reasoner.graph);
        let footprint = Footprint::default();
        Self {
            reasoner,
            budget,
            footprint,
            work,
            assumed: Vec::new(),
            consistency: None,
            tableau_steps: 0,
            extension: None,
        }
    }

    pub fn reasoner(&self) -> &'a Reasoner {
        self.reasoner
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// A measure of the work done so far that does not depend on the machine.
    pub fn steps(&self) -> u64 {
        self.work.steps
            + self.tableau_steps
            + self.extension.as_ref().map_or(0, |(extension, _)| extension.steps)
    }

    pub fn set_budget(&mut self, budget: Budget) {
        self.budget = budget;
    }

    /// Whether `goal` follows, if only because its left side is empty. Relations that contradict
    /// the individuals may get a "no" here: [`Self::is_coherent`] finds them out.
    pub fn entails(&mut self, assuming: &[Relation], goal: Relation) -> Result<bool, Exhausted> {
        self.footprint.read.extend([goal.sub, goal.sup]);
        let reasoner = self.reasoner;
        let [sub, sup] = [goal.sub, goal.sup].map(|name| reasoner.rules.name(name));
        let extended =
            self.extended(assuming, sub).map(|it| it.is_none_or(|it| it.facts.contains(&sup)));
        let is_visible = reasoner.ontology().concepts.contains(goal.sup);
        let follows = match extended {
            Ok(follows) => follows,
            Err(NeedsSolver) if is_visible && self.is_unmoved(assuming, goal.sub) => {
                reasoner.taxonomy().is_a(goal.sub, goal.sup)
            }
            Err(NeedsSolver) if self.stays_doubtful(assuming, goal) => {
                !self.has_tableau_model(assuming, goal.sub, Some(goal.sup))?
            }
            Err(NeedsSolver) => {
                let mut solver = self.solver(assuming)?;
                match solver.refute(sub, sup)? {
                    Some(model) if solver.is_doubtful(model) => {
                        !self.has_tableau_model(assuming, goal.sub, Some(goal.sup))?
                    }
                    model => model.is_none(),
                }
            }
        };
        Ok(follows || !self.keeps_individuals(&[])?)
    }

    /// An individual is, just if the ontology stays consistent.
    pub fn is_satisfiable(&mut self, assuming: &[Relation], name: Name) -> Result<bool, Exhausted> {
        self.footprint.read.insert(name);
        let lit = self.reasoner.rules.name(name);
        let has_model = match self.extended(assuming, lit).map(|label| label.is_some()) {
            Ok(has_model) => has_model,
            Err(NeedsSolver) if self.is_unmoved(assuming, name) => true,
            Err(NeedsSolver) => {
                let mut solver = self.solver(assuming)?;
                match solver.solve(&[lit])? {
                    Some(model) if solver.is_doubtful(model) => {
                        self.has_tableau_model(assuming, name, None)?
                    }
                    model => model.is_some(),
                }
            }
        };
        Ok(has_model && self.keeps_individuals(assuming)?)
    }

    /// Whether every satisfiable concept stays so.
    pub fn is_coherent(&mut self, assuming: &[Relation]) -> Result<bool, Exhausted> {
        Ok(self.find_emptied(assuming, 1)?.is_empty())
    }

    /// A concept that the relations make unsatisfiable: one of their left sides, or else the most
    /// general one.
    pub fn emptied(&mut self, assuming: &[Relation]) -> Result<Option<Name>, Exhausted> {
        let (taxonomy, terms) = (self.reasoner.taxonomy(), &self.reasoner.ontology().terms);
        let emptied = self.find_emptied(assuming, usize::MAX)?;
        Ok(emptied
            .into_iter()
            .min_by_key(|&name| (taxonomy.ancestor_count(name), terms.name(name))))
    }

    /// What the relations newly entail.
    pub fn difference(&mut self, assuming: &[Relation]) -> Result<Difference, Exhausted> {
        let (reasoner, mut affected) = (self.reasoner, self.affected(assuming)?);
        if !self.keeps_individuals(assuming)? {
            return Ok(Difference::emptying_all(reasoner));
        }
        let terms = &reasoner.ontology().terms;
        let axioms = Vec::from_iter(assuming.iter().map(|it| it.axiom(terms)));
        affected.union_with(&reasoner.concepts_in_reach(
            terms,
            axioms.iter(),
            Turn::Comes,
            &self.budget,
        ));
        let (Reasoner { rules, .. }, placed) = (reasoner, reasoner.taxonomy().placed());
        let (mut difference, mut beyond) = (Difference::default(), NameSet::default());
        for sub in affected.iter() {
            match self.extended(assuming, rules.name(sub)) {
                Ok(Some(label)) => {
                    let new = label.added().iter().filter_map(|&lit| rules.atoms.as_name(lit));
                    let sups = new.filter(|&sup| placed.contains(sup));
                    difference.gained.extend(sups.map(|sup| Relation { sub, sup }));
                }
                Ok(None) => difference.emptied.push(sub),
                Err(NeedsSolver) => _ = beyond.insert(sub),
            }
        }
        if !beyond.is_empty() {
            let doubtful = difference.measure(reasoner, &mut self.solver(assuming)?, &beyond)?;
            let (ontology, budget) = (reasoner.ontology(), &self.budget);
            self.footprint.is_unbounded |= !doubtful.is_empty();
            for sub in doubtful {
                let known = reasoner.taxonomy().ancestors(sub);
                let placement = reasoner.fallback.ask(Some(sub), budget, |tableau| {
                    place(tableau, &ontology.terms, assuming, &known, &ontology.concepts, budget)
                })?;
                let subsumers = placement.map(|it| [it.further, known].concat());
                difference.record(reasoner, sub, subsumers);
            }
        }
        Ok(difference)
    }

    /// An empty one if `goal` follows.
    pub fn counter_model(&mut self, goal: Relation) -> Result<CounterModel, Exhausted> {
        let (reasoner, rules) = (self.reasoner, &self.reasoner.rules);
        let mut solver = self.solver(&[])?;
        let root = solver.refute(rules.name(goal.sub), rules.name(goal.sup))?;
        let Some(root) = root else { return Ok(CounterModel::default()) };
        if solver.is_doubtful(root) {
            let terms = &reasoner.ontology().terms;
            let concepts = [terms.named(goal.sub), !terms.named(goal.sup)];
            let names = reasoner.fallback.ask(Some(goal.sub), solver.budget, |it| {
                Ok(it.model_if_consistent(&[], &concepts, solver.budget)?.map(|it| it.names()))
            })?;
            return Ok(CounterModel { names: names.unwrap_or_default(), individuals: None });
        }
        let (view, is_el) = (solver.view(), reasoner.is_el(root));
        let edges =
            |id| if is_el { view.essential_edges(id, rules) } else { view.edges(id).collect() };
        let individuals = View::individuals(root, solver.budget, edges)?;
        let names = view.labels(&individuals).filter_map(|lit| rules.atoms.as_name(lit)).collect();
        Ok(CounterModel { names, individuals: is_el.then_some(individuals) })
    }

    /// Rules out relations that do not repair `goal`, for far less than trying them costs beyond EL.
    pub fn screen(&mut self, goal: Relation) -> Result<Option<Screen<'a>>, Exhausted> {
        self.footprint.is_unbounded = true;
        self.reasoner.fallback.rules(Some(goal.sub), &self.budget)?.screen(goal, &self.budget)
    }

    /// Records that the caller's result depends on the statements about `name`.
    pub fn depend_on(&mut self, name: Name) {
        self.footprint.read.insert(name);
    }

    /// All that the answers of this session depend on.
    pub fn into_footprint(mut self) -> Footprint {
        self.roll_back();
        if let Some((extension, _)) = &self.extension {
            self.footprint.read.extend(extension.names_read().iter());
        }
        self.footprint
    }

    /// All that `root` entails, or `None` if it is unsatisfiable.
    fn extended(
        &mut self,
        assuming: &[Relation],
        root: Lit,
    ) -> Result<Option<&Individual>, NeedsSolver> {
        let reasoner = self.reasoner;
        // Without assumptions the solver only has to look the answer up.
        let root =
            reasoner.graph.find(&[root]).filter(|_| !assuming.is_empty()).ok_or(NeedsSolver)?;
        if !reasoner.is_el(root) {
            return Err(NeedsSolver);
        }
        let (extension, assumed) =
            self.extension.get_or_insert_with(|| (Extension::new(reasoner), Vec::new()));
        if assumed != assuming {
            self.budget.check().map_err(|_| NeedsSolver)?;
            assuming.clone_into(assumed);
            self.footprint.read.extend(assuming.iter().flat_map(|it| [it.sub, it.sup]));
            let lit = |name| reasoner.rules.name(name);
            extension.assume(assuming.iter().map(|it| (lit(it.sub), lit(it.sup))));
        }
        extension.label(root, &self.budget)
    }

    fn find_emptied(
        &mut self,
        assuming: &[Relation],
        enough: usize,
    ) -> Result<Vec<Name>, Exhausted> {
        // Without a model everything is empty, the left sides too.
        if self.reasoner.is_consistent() != Ok(false) && !self.keeps_individuals(assuming)? {
            return Ok(assuming.iter().map(|relation| relation.sub).take(enough).collect());
        }
        self.footprint.assumes_no_clash |= !self.reasoner.rules.can_clash;
        if !self.reasoner.rules.can_clash {
            return Ok(Vec::new());
        }
        let taxonomy = self.reasoner.taxonomy();
        let subs: NameSet = assuming.iter().map(|relation| relation.sub).collect();
        let mut emptied = Vec::new();
        for name in subs.iter().filter(|&name| taxonomy.placed().contains(name)) {
            emptied.extend((!self.is_satisfiable(assuming, name)?).then_some(name));
        }
        if !emptied.is_empty() {
            return Ok(emptied);
        }
        let affected = self.affected(assuming)?;
        if affected.len() * assuming.len() > self.reasoner.thresholds().unfiltered_checks
            && let Some(mut checks) = self.reasoner.coherence_checks(assuming, &self.budget)?
        {
            checks.extend(
                affected.iter().filter(|it| self.reasoner.settled.witnessed.contains_key(it)),
            );
            let emptied = self.emptied_among(assuming, &checks, 1)?;
            self.footprint.coherence_checks.push((assuming.to_vec(), checks));
            if emptied.is_empty() || enough == 1 {
                return Ok(emptied);
            }
        }
        self.emptied_among(assuming, &affected, enough)
    }

    fn emptied_among(
        &mut self,
        assuming: &[Relation],
        names: &NameSet,
        enough: usize,
    ) -> Result<Vec<Name>, Exhausted> {
        let mut emptied = Vec::new();
        for name in names.iter() {
            self.budget.check()?;
            emptied.extend((!self.is_satisfiable(assuming, name)?).then_some(name));
            if emptied.len() >= enough {
                break;
            }
        }
        Ok(emptied)
    }

    /// The placed concepts whose models the relations can change. Undecided if one of the
    /// undecided concepts may be among them.
    fn affected(&mut self, assuming: &[Relation]) -> Result<NameSet, Exhausted> {
        let reasoner = self.reasoner;
        let subs: NameSet = assuming.iter().map(|relation| relation.sub).collect();
        self.footprint.watched.extend(subs.iter());
        if !reasoner.taxonomy().undecided().is_empty()
            && !subs.is_disjoint(&near_undecided(reasoner))
        {
            return Err(Exhausted);
        }
        let nodes = reasoner.nodes_affected(assuming, &self.budget)?;
        let names = reasoner.names_of(nodes.ones());
        let moved =
            reasoner.settled.witnessed.iter().filter(|(_, names)| !names.is_disjoint(&subs));
        let names = names.chain(moved.map(|(&name, _)| name));
        Ok(names.filter(|&name| reasoner.taxonomy().placed().contains(name)).collect())
    }

    fn solver(&mut self, assuming: &[Relation]) -> Result<Solver<'_>, Exhausted> {
        let Reasoner { rules, graph, .. } = self.reasoner;
        if self.assumed != assuming {
            self.budget.check()?;
            self.roll_back();
            let overlay = &mut self.work.overlay;
            if !assuming.is_empty() {
                overlay.stale = self.reasoner.nodes_affected(assuming, &self.budget)?;
            }
            for &Relation { sub, sup } in assuming {
                self.footprint.read.extend([sub, sup]);
                overlay.implies.entry(rules.name(sub)).or_default().push(rules.name(sup));
            }
            self.assumed.extend(assuming);
        }
        Ok(Solver::new(rules, graph, &mut self.work, &self.budget))
    }

    fn roll_back(&mut self) {
        let facts = self.work.layer.all_facts().iter();
        self.footprint.read.extend(facts.filter_map(|&lit| self.reasoner.rules.atoms.as_name(lit)));
        self.footprint.is_unbounded |= !self.work.layer.is_saturated();
        self.work.clear();
        self.assumed.clear();
    }
}

/// The names that can hold somewhere in the model of an undecided concept.
fn near_undecided(reasoner: &Reasoner) -> NameSet {
    let ontology = reasoner.ontology();
    let mut names = reasoner.taxonomy().undecided().clone();
    for id in reasoner.module(names.iter().map(Symbol::Name)) {
        ontology.axiom(id).for_each_symbol(&ontology.terms, &mut |symbol| {
            if let Symbol::Name(name) = symbol {
                names.insert(name);
            }
        });
    }
    names
}
