//! The is-a relations that a mapped ontology has, and ours lacks.

use alc_abduction::{Expert, Judge, Objection};
use alc_logic::{Name, Relation};
use alc_reasoner::{Budget, Taxonomy};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::detect::{Detection, Detections, chance};
use crate::features::Features;
use crate::index::Index;
use crate::profile::{Child, Parent};
use crate::rounds::in_rounds;

/// Of the time that is left: for following the mappings, and then for checking what they give.
const SEARCH_SHARE: f64 = 0.5;
const CHECK_SHARE: f64 = 0.8;

/// A mapping between one of our concepts and one of theirs. An equivalence goes both ways.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub ours: Name,
    pub theirs: Name,
    /// Ours is-a theirs.
    pub upward: bool,
    /// Theirs is-a ours.
    pub downward: bool,
    /// The chance that the mapping is right.
    pub confidence: f32,
}

#[derive(Clone, Debug)]
pub struct Borrowed {
    pub detection: Detection,
    /// The relation between the counterparts, by the other ontology's ids.
    pub theirs: Relation,
    /// The chance that both of its mappings are right. The score includes it.
    pub confidence: f32,
    /// Why it cannot be added, which points at a faulty mapping.
    pub objection: Option<Objection>,
}

impl Index {
    /// Leaves out what follows from the hierarchy and the rest. The acceptable ones come first, and
    /// among them those that our own ontology and the mappings speak for most.
    pub fn borrow(
        &self,
        expert: &Expert,
        other: &Taxonomy,
        links: &[Link],
        budget: &Budget,
    ) -> Detections<Borrowed> {
        let (lacking, is_searched) = self.lacking(other, links, &budget.share(SEARCH_SHARE));
        let check = |judge: &mut Judge<'_>, relation| judge.objection(&[relation], None);
        let (found, is_checked) = in_rounds(expert, &budget.share(CHECK_SHARE), check, |verdict| {
            let judged = |&(relation, theirs, confidence)| {
                Some((relation, theirs, confidence, verdict(relation)?))
            };
            lacking.iter().filter_map(judged).collect::<Vec<_>>()
        });
        let mut edges = FxHashMap::<Name, Vec<Name>>::default();
        for (relation, ..) in found.iter().filter(|(.., objection)| objection.is_none()) {
            edges.entry(relation.sub).or_default().push(relation.sup);
        }
        let mut complete = is_searched && is_checked;
        let mut borrowed = Vec::new();
        for (relation, theirs, confidence, objection) in found {
            if budget.check().is_err() {
                complete = false;
                break;
            }
            if objection.is_none() && self.drop_if_implied(&mut edges, relation) {
                continue;
            }
            let (child, parent) = (Child::new(self, relation.sub), Parent::new(self, relation.sup));
            let features = Features::new(self, &child, &parent);
            let score = confidence * chance(features.likelihood());
            let evidence = self.evidence(&child, &parent, &features);
            borrowed.push(Borrowed {
                detection: Detection { relation, score, evidence },
                theirs,
                confidence,
                objection,
            });
        }
        borrowed.sort_by(|one, other| {
            let by_objection = one.objection.is_some().cmp(&other.objection.is_some());
            by_objection.then(other.detection.score.total_cmp(&one.detection.score))
        });
        Detections { found: borrowed, complete }
    }

    /// By name, each with the relation that it mirrors and the confidence of its best mappings;
    /// and whether the budget lasted.
    fn lacking(
        &self,
        other: &Taxonomy,
        links: &[Link],
        budget: &Budget,
    ) -> (Vec<(Relation, Relation, f32)>, bool) {
        let links = links
            .iter()
            .filter(|it| self.is_adoptive(it.ours) && other.placed().contains(it.theirs));
        let mut by_theirs = FxHashMap::<Name, Vec<&Link>>::default();
        links
            .clone()
            .filter(|it| it.downward)
            .for_each(|it| by_theirs.entry(it.theirs).or_default().push(it));
        let (mut lacking, mut starts) = (Vec::new(), links.filter(|it| it.upward).peekable());
        while let Some(start) = starts.next_if(|_| budget.check().is_ok()) {
            let mut todo: Vec<_> = other.equivalents(start.theirs).chain([start.theirs]).collect();
            let mut seen = FxHashSet::default();
            while let Some(name) = todo.pop() {
                let ends = by_theirs.get(&name).map_or(&[][..], Vec::as_slice);
                // Two of ours that match the same one of theirs mirror no relation of theirs.
                let is_twin = |end: &Link| name == start.theirs && start.downward && end.upward;
                for end in ends
                    .iter()
                    .filter(|end| !is_twin(end) && !self.taxonomy().is_a(start.ours, end.ours))
                {
                    lacking.push((
                        Relation::new(start.ours, end.ours),
                        Relation::new(start.theirs, name),
                        start.confidence * end.confidence,
                    ));
                }
                // Above an equivalent of ours, the search that starts there goes on.
                if name == start.theirs || !ends.iter().any(|end| end.upward) {
                    todo.extend(other.parents(name).iter().filter(|&&parent| seen.insert(parent)));
                }
            }
        }
        lacking.sort_by(|(_, one, first), (_, other, second)| {
            second.total_cmp(first).then(one.cmp(other))
        });
        lacking.sort_by_key(|(relation, ..)| relation.spelled(self.terms()));
        lacking.dedup_by_key(|(relation, ..)| *relation);
        (lacking, starts.peek().is_none())
    }

    /// Takes `relation` out of `edges` if the others and the hierarchy imply it.
    fn drop_if_implied(
        &self,
        edges: &mut FxHashMap<Name, Vec<Name>>,
        Relation { sub, sup }: Relation,
    ) -> bool {
        edges.entry(sub).or_default().retain(|&other| other != sup);
        let (mut todo, mut seen) = (vec![sub], FxHashSet::default());
        while let Some(name) = todo.pop() {
            if self.taxonomy().equivalents(name).chain([name]).any(|it| it == sup) {
                return true;
            }
            let above =
                self.taxonomy().parents(name).iter().chain(edges.get(&name).into_iter().flatten());
            todo.extend(above.filter(|&&parent| seen.insert(parent)));
        }
        edges.entry(sub).or_default().push(sup);
        false
    }
}
