//! The tableau, for the questions on which the rules' models are doubtful.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread::ThreadId;

use alc_logic::{Axiom, AxiomId, Name, NameSet, Ontology, Relation, Terms};
use alc_tableau::{Rules, Tableau};

use crate::unread::{read_axioms, unread_axioms};
use crate::{Budget, Exhausted};

/// Compiles nothing until it is first asked.
pub(crate) struct Fallback {
    ontology: Arc<Ontology>,
    /// In order.
    pub(crate) unread: Vec<AxiomId>,
    pub(crate) has_individuals: bool,
    /// Whether facts about individuals can bear on a class, even where they are consistent.
    has_nominals: bool,
    whole: Pool,
    without_facts: Pool,
}

#[derive(Default)]
struct Pool {
    rules: OnceLock<Arc<Rules>>,
    /// Each with the thread that last had it, whose assumptions it has learnt about.
    idle: Mutex<Vec<(ThreadId, Tableau)>>,
}

impl fmt::Debug for Fallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fallback").field("unread", &self.unread).finish_non_exhaustive()
    }
}

impl Fallback {
    pub(crate) fn new(ontology: Arc<Ontology>) -> Self {
        let terms = &ontology.terms;
        let unread = unread_axioms(terms, ontology.axioms.iter());
        let axioms = || read_axioms(ontology.axioms.iter(), &unread);
        let has_individuals = mention_individuals(terms, axioms());
        let ties = |it: &Axiom| {
            it.uses_top_role(terms) || !it.is_fact(terms) && it.mentions_individual(terms)
        };
        let has_nominals = has_individuals && axioms().any(ties);
        let (whole, without_facts) = Default::default();
        Self { ontology, unread, has_individuals, has_nominals, whole, without_facts }
    }

    /// Lends a tableau with enough axioms to decide what `subject` is, if they are consistent with
    /// the rest. Without a subject, it has all.
    pub(crate) fn ask<T>(
        &self,
        subject: Option<Name>,
        budget: &Budget,
        question: impl FnOnce(&mut Tableau) -> Result<T, Exhausted>,
    ) -> Result<T, Exhausted> {
        let (rules, pool) = (self.rules(subject, budget)?, self.pool(subject));
        let idle = || pool.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let thread = std::thread::current().id();
        let known = {
            let mut idle = idle();
            let own = idle.iter().position(|it| it.0 == thread).or(idle.len().checked_sub(1));
            own.map(|at| idle.swap_remove(at).1)
        };
        let mut tableau = known.unwrap_or_else(|| Tableau::new(Arc::clone(rules)));
        let answer = question(&mut tableau);
        idle().push((thread, tableau));
        answer
    }

    fn pool(&self, subject: Option<Name>) -> &Pool {
        let is_class = subject.is_some_and(|name| !self.ontology.terms.is_individual(name));
        let needs_facts = !is_class || self.has_nominals || !self.has_individuals;
        if needs_facts { &self.whole } else { &self.without_facts }
    }

    /// Those of the tableau that [`Self::ask`] lends.
    pub(crate) fn rules(
        &self,
        subject: Option<Name>,
        budget: &Budget,
    ) -> Result<&Arc<Rules>, Exhausted> {
        let (terms, pool) = (&self.ontology.terms, self.pool(subject));
        let _one_compiles = pool.idle.lock().unwrap_or_else(PoisonError::into_inner);
        if pool.rules.get().is_none() {
            let needs_facts = std::ptr::eq(pool, &self.whole);
            let axioms = read_axioms(self.ontology.axioms.iter(), &self.unread);
            let axioms = axioms.filter(|axiom| needs_facts || !axiom.is_fact(terms));
            _ = pool.rules.set(Arc::new(Rules::new(terms, axioms, &[], budget)?));
        }
        pool.rules.get().ok_or(Exhausted)
    }
}

pub(crate) fn mention_individuals<'a>(
    terms: &Terms,
    mut axioms: impl Iterator<Item = &'a Axiom>,
) -> bool {
    terms.has_individuals() && axioms.any(|axiom| axiom.mentions_individual(terms))
}

/// A satisfiable concept, as the tableau finds it.
pub(crate) struct Placement {
    /// Its subsumers beyond the known ones.
    pub(crate) further: Vec<Name>,
    /// The names in the models that show it to have no others. Relations about other names leave
    /// those models alone, unless they contradict the individuals.
    pub(crate) witnessed: NameSet,
    /// The names in the proofs of the `further` ones.
    pub(crate) proved_with: NameSet,
}

/// `None` if the concept is unsatisfiable. It is `known` to be some names, itself among them, which spares
/// proving them again. Only `visible` names are tried as subsumers. The individuals must have a model
/// with `assuming`.
pub(crate) fn place(
    tableau: &mut Tableau,
    terms: &Terms,
    assuming: &[Relation],
    known: &[Name],
    visible: &NameSet,
    budget: &Budget,
) -> Result<Option<Placement>, Exhausted> {
    let sub = Vec::from_iter(known.iter().map(|&name| terms.named(name)));
    let (mut further, mut possible) = (Vec::new(), Vec::new());
    let Some(model) = tableau.model_if_consistent(assuming, &sub, budget)? else {
        return Ok(None);
    };
    let is_open = |name| visible.contains(name) && !known.contains(&name);
    for (name, is_certain) in model.root_names().filter(|&(name, _)| is_open(name)) {
        if is_certain { further.push(name) } else { possible.push(name) }
    }
    let mut witnessed = model.names();
    let mut proved_with =
        if further.is_empty() { NameSet::default() } else { tableau.names_tried() };
    while let Some(sup) = possible.pop() {
        let outside = [&sub[..], &[!terms.named(sup)]].concat();
        let Some(other) = tableau.model_if_consistent(assuming, &outside, budget)? else {
            further.push(sup);
            proved_with.union_with(&tableau.names_tried());
            continue;
        };
        let held: NameSet = other.root_names().map(|(name, _)| name).collect();
        possible.retain(|&name| held.contains(name));
        witnessed.union_with(&other.names());
    }
    Ok(Some(Placement { further, witnessed, proved_with }))
}
