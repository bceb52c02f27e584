//! Whether the answers of a session still hold after an edit.
//!
//! A module would decide entailment, but a repair also depends on what lies below and beside it:
//! on the concepts that could become parents, and those that could become empty.

use alc_logic::{Axiom, Concept, Name, NameSet, Relation, Shape, Symbol, Terms};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::Budget;
use crate::difference::Turn;
use crate::graph::{NodeId, State};
use crate::reasoner::Reasoner;
use crate::taxonomy::Taxonomy;

/// What some answers depend on.
#[derive(Clone, Debug, Default)]
pub struct Footprint {
    /// The names whose models were consulted, or that arose under a hypothesis.
    pub read: NameSet,
    /// The names for which it mattered which models they occur in.
    pub watched: NameSet,
    /// Relations, and the only concepts that had to be checked for being emptied by them.
    pub(crate) coherence_checks: Vec<(Vec<Relation>, NameSet)>,
    pub(crate) assumes_no_clash: bool,
    /// Reasoning by cases leaves no such trace, so any edit may matter.
    pub is_unbounded: bool,
}

impl Footprint {
    /// A footprint that survives no edit.
    pub fn unbounded() -> Self {
        Self { is_unbounded: true, ..Self::default() }
    }

    /// Whether the same questions would get the same answers from the `revised` reasoner, provided
    /// that it [`Self::has_checked_enough`].
    pub fn survives(&self, revised: &Reasoner) -> bool {
        let Some(Local { touched, reached, .. }) = &revised.changes.0 else { return false };
        !(self.is_unbounded || self.assumes_no_clash && revised.rules.can_clash)
            && self.read.is_disjoint(touched)
            && self.watched.is_disjoint(reached)
    }

    /// Whether the coherence filter still asks for no other checks than were made. This takes long,
    /// but after several edits only the last reasoner has to be asked.
    pub fn has_checked_enough(&self, reasoner: &Reasoner, budget: &Budget) -> bool {
        self.coherence_checks.iter().all(|(relations, checked)| {
            let due = reasoner.coherence_checks(relations, budget).ok().flatten();
            due.is_some_and(|due| due.iter().all(|it| checked.contains(it)))
        })
    }

    /// Takes in all that `other` depends on.
    pub fn include(&mut self, other: Self) {
        self.read.extend(other.read.iter());
        self.watched.extend(other.watched.iter());
        self.coherence_checks.extend(other.coherence_checks);
        self.assumes_no_clash |= other.assumes_no_clash;
        self.is_unbounded |= other.is_unbounded;
    }
}

/// How a reasoner differs from the one that it was revised from.
#[derive(Clone, Debug)]
pub(crate) struct Changes(Option<Local>);

#[derive(Clone, Debug)]
struct Local {
    edits: Vec<(Axiom, i32)>,
    /// The names whose models or statements may differ, or that set a changed axiom off.
    touched: NameSet,
    /// The names in the old and new models of those whose models may differ.
    reached: NameSet,
}

impl Reasoner {
    /// Since the reasoner that this one was revised from: how often each axiom has come, or gone, and
    /// the names whose models may differ. `None` where the edit may have changed anything.
    pub fn edits(&self) -> Option<(&[(Axiom, i32)], &NameSet)> {
        self.changes.0.as_ref().map(|it| (&it.edits[..], &it.touched))
    }
}

impl Changes {
    pub(crate) fn everything() -> Self {
        Self(None)
    }

    pub(crate) fn between(old: &Reasoner, new: &Reasoner, budget: &Budget) -> Self {
        Self(Local::between(old, new, budget))
    }
}

impl Local {
    fn between(old: &Reasoner, new: &Reasoner, budget: &Budget) -> Option<Self> {
        let is_plain = |it: &Reasoner| {
            it.undecided.is_empty() && it.rules.is_one_way() && !it.fallback.has_individuals
        };
        if !(is_plain(old) && is_plain(new) && searches_agree(old, new)) {
            return None;
        }
        let (before, after) = (old.ontology(), new.ontology());
        let terms = &after.terms;
        let edits = differing(&before.axioms, &after.axioms);
        let edited = edits.iter().map(|(axiom, _)| axiom);
        let mut changed = old.names_in_reach(terms, edited.clone(), Turn::Goes, budget)?;
        changed.extend(before.concepts.iter().filter(|&name| !after.concepts.contains(name)));
        changed.extend(after.concepts.iter().filter(|&name| !before.concepts.contains(name)));
        let mut conditions = NameSet::default();
        for axiom in edited {
            budget.check().ok()?;
            let (name, definition) = match axiom {
                Axiom::SubClass(sub, _) => (*sub, Concept::BOTTOM),
                Axiom::Equivalent(left, right) => (*left, *right),
                _ => return None,
            };
            changed.insert(terms.as_name(name)?);
            conditions.extend(rarest_condition(old, terms, definition)?);
        }
        let mut reached = NameSet::default();
        for reasoner in [old, new] {
            collect_models(reasoner, &changed, &mut reached)?;
        }
        // A definition can come to hold under a hypothesis, though it holds in no stored model.
        for condition in conditions.iter().filter_map(|name| old.rules.atoms.find_name(name)) {
            budget.check().ok()?;
            changed.extend(old.names_of(old.index().reaching(condition).ones()));
        }
        changed.extend(conditions.iter());
        Some(Self { edits, touched: changed, reached })
    }
}

/// What is proved by cases, or by a clash, can change with axioms that no stored model shows.
fn searches_agree(old: &Reasoner, new: &Reasoner) -> bool {
    let (before, after) = (old.taxonomy(), new.taxonomy());
    let neighbours = |taxonomy: &Taxonomy, name| -> NameSet {
        taxonomy.equivalents(name).chain(taxonomy.parents(name).iter().copied()).collect()
    };
    let mut searched = old.searched_concepts().chain(new.searched_concepts());
    before.unsatisfiable() == after.unsatisfiable()
        && searched.all(|name| neighbours(before, name) == neighbours(after, name))
}

/// How much more often each axiom is in the `new` list, where that is not 0.
fn differing(old: &[Axiom], new: &[Axiom]) -> Vec<(Axiom, i32)> {
    let same = old.iter().zip(new).take_while(|(one, other)| one == other).count();
    let (old, new) = (&old[same..], &new[same..]);
    let same =
        old.iter().rev().zip(new.iter().rev()).take_while(|(one, other)| one == other).count();
    let mut balance = FxHashMap::<&Axiom, i32>::default();
    for (axioms, sign) in [(old, -1), (new, 1)] {
        axioms[..axioms.len() - same]
            .iter()
            .for_each(|axiom| *balance.entry(axiom).or_default() += sign);
    }
    balance
        .into_iter()
        .filter(|&(_, balance)| balance != 0)
        .map(|(axiom, balance)| (axiom.clone(), balance))
        .collect()
}

/// A name without which `definition` holds nowhere: `Some(None)` for `⊥`, `None` if there is none.
fn rarest_condition(old: &Reasoner, terms: &Terms, definition: Concept) -> Option<Option<Name>> {
    if definition == Concept::BOTTOM {
        return Some(None);
    }
    let mut names = Vec::new();
    terms.for_each_symbol(definition, &mut |symbol| {
        if let Symbol::Name(name) = symbol {
            names.push(name);
        }
    });
    let reach = |&name: &Name| {
        old.rules.atoms.find_name(name).map(|lit| old.index().reaching(lit).count_ones(..))
    };
    names.into_iter().min_by_key(reach).filter(|_| is_existential(terms, definition)).map(Some)
}

fn is_existential(terms: &Terms, concept: Concept) -> bool {
    match terms.shape(concept) {
        Shape::Top | Shape::Name(_) => true,
        Shape::Some(_, filler) => is_existential(terms, filler),
        Shape::And(mut parts) => parts.all(|part| is_existential(terms, part)),
        _ => false,
    }
}

/// Adds the names in the models of `roots`. `None` unless saturation alone built them, with no `∀`.
fn collect_models(reasoner: &Reasoner, roots: &NameSet, into: &mut NameSet) -> Option<()> {
    let Reasoner { rules, graph, .. } = reasoner;
    let mut seen = FixedBitSet::with_capacity(graph.end());
    let lits = roots.iter().filter_map(|name| rules.atoms.find_name(name));
    let mut todo: Vec<NodeId> = lits.filter_map(|lit| graph.find(&[lit])).collect();
    while let Some(id) = todo.pop() {
        if seen.put(id.index()) {
            continue;
        }
        let (node, contents) = (graph.node(id), graph.contents(id));
        if node.state != State::Saturated
            || contents.facts.all.iter().any(|&lit| rules.is_beyond_el(lit))
        {
            return None;
        }
        into.extend(contents.facts.all.iter().filter_map(|&lit| rules.atoms.as_name(lit)));
        todo.extend(contents.edges.iter().map(|edge| edge.target).chain(node.base()));
    }
    Some(())
}
