//! How the hierarchies of two versions differ.
//!
//! Among n equivalent names there are n² relations, so the work is done on groups, and pairs are
//! spelled out only as they are read.

use std::cmp::Reverse;

use alc_logic::{Name, Symbol};
use alc_reasoner::Taxonomy;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::Logic;
use crate::problem::Problem;

/// For more questions than this about one concept, listing its ancestors beats searching them.
const FEW_QUESTIONS: usize = 16;

/// Every list is sorted by name.
pub struct Difference<'a> {
    pub gains: Surplus<'a>,
    pub losses: Surplus<'a>,
    pub new_unsatisfiable: Vec<&'a str>,
    pub no_longer_unsatisfiable: Vec<&'a str>,
    pub added_concepts: Vec<&'a str>,
    pub removed_concepts: Vec<&'a str>,
    /// Old and new names of concepts that kept their IRI.
    pub renamed: Vec<(&'a str, &'a str)>,
    /// The concepts on which the time ran out, and of which nothing is said.
    pub undecided: Vec<&'a str>,
}

impl<'a> Difference<'a> {
    /// Two concepts are the same where their IRIs are, and otherwise where their names are.
    pub fn between(old: &'a Logic, new: &'a Logic) -> Self {
        let (gains, losses) = (Surplus::of(new, old), Surplus::of(old, new));
        let mut undecided = gains.sorted(gains.ours.undecided().iter());
        undecided.extend(losses.sorted(losses.ours.undecided().iter()));
        undecided.sort_unstable();
        undecided.dedup();
        let mut renamed: Vec<_> = (losses.twins.iter())
            .map(|(&name, &twin)| (losses.text(name), gains.text(twin)))
            .filter(|(old, new)| old != new)
            .collect();
        renamed.sort_unstable();
        let emptied = gains.ours.unsatisfiable().iter().filter(|&name| {
            matches!(gains.standing(name), Standing::Placed(_) | Standing::Absent(_))
        });
        let revived = (losses.ours.unsatisfiable().iter())
            .filter(|&name| matches!(losses.standing(name), Standing::Placed(_)));
        Difference {
            new_unsatisfiable: gains.sorted(emptied),
            no_longer_unsatisfiable: losses.sorted(revived),
            added_concepts: gains.own_concepts(),
            removed_concepts: losses.own_concepts(),
            renamed,
            undecided,
            gains,
            losses,
        }
    }

    pub fn changes_hierarchy(&self) -> bool {
        let has_more = |it: &Surplus| it.relations().chain(it.equivalences()).next().is_some();
        !self.new_unsatisfiable.is_empty()
            || !self.no_longer_unsatisfiable.is_empty()
            || has_more(&self.gains)
            || has_more(&self.losses)
    }
}

/// What one version entails and the other does not.
pub struct Surplus<'a> {
    this: &'a Logic,
    ours: &'a Taxonomy,
    theirs: &'a Taxonomy,
    twins: FxHashMap<Name, Name>,
    /// Our satisfiable concepts, by name.
    names: Vec<Name>,
    /// Each of our groups, by its representative, as the other version divides it.
    parts: FxHashMap<Name, Vec<Part>>,
    /// For each group that cannot be compared, the nearest ones above it that can.
    behind: FxHashMap<Name, Vec<Name>>,
}

/// Names that are equivalent in both versions, sorted.
struct Part {
    standing: Standing,
    names: Vec<Name>,
}

/// What the other version makes of one of our concepts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Standing {
    /// The representative of its group there.
    Placed(Name),
    /// Our name for it.
    Absent(Name),
    Unsatisfiable,
    Undecided,
}

impl Standing {
    /// Whether the other version may lack one of its parents.
    fn is_comparable(self) -> bool {
        matches!(self, Standing::Placed(_) | Standing::Absent(_))
    }
}

impl<'a> Surplus<'a> {
    /// The direct is-a relations that the other version does not entail, sorted. Since that
    /// version says anything of a concept that it has empty, the relations past one count as
    /// direct too.
    pub fn relations(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.names.iter().filter(|&&name| self.standing(name).is_comparable()).flat_map(|&name| {
            let groups = self.above(name).into_iter().chain([self.ours.representative(name)]);
            let parts: Vec<_> = groups.flat_map(|group| self.parts(group)).collect();
            let lacks = self.lacks(self.standing(name), parts.len());
            let sups = parts.iter().filter(|part| lacks(part.standing));
            self.paired(name, sups.flat_map(|part| part.names.iter().copied()))
        })
    }

    /// Whether the other version has both concepts, with members, and entails `sub ⊑ sup`.
    pub fn is_in_other(&self, sub: Name, sup: Name) -> bool {
        let ends = (self.standing(sub), self.standing(sup));
        matches!(ends, (Standing::Placed(sub), Standing::Placed(sup)) if self.theirs.is_a(sub, sup))
    }

    /// The pairs that are equivalent only in this version, sorted.
    pub fn equivalences(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.names.iter().filter(|&&name| self.standing(name) != Standing::Undecided).flat_map(
            |&name| {
                let own = self.standing(name);
                let others = self.parts(name).iter().filter(move |part| part.standing != own);
                let names = others.flat_map(|part| part.names.iter().copied());
                self.paired(name, names.filter(|&other| self.text(name) < self.text(other)))
            },
        )
    }

    /// [`Self::equivalences`] as groups, with one name for those that are equivalent in both.
    pub fn merged(&self) -> Vec<Vec<&'a str>> {
        let firsts = |parts: &Vec<Part>| parts.iter().map(|it| self.text(it.names[0])).collect();
        let mut merged: Vec<Vec<_>> =
            self.parts.values().filter(|parts| parts.len() > 1).map(firsts).collect();
        merged.sort_unstable();
        merged
    }

    /// Enough of [`Self::relations`] for the rest to follow: one between any two groups, and
    /// within a group those that close its cycles.
    pub fn principal_relations(&self) -> Vec<(&'a str, &'a str)> {
        let ends: FxHashMap<_, _> =
            self.parts.iter().map(|(&group, parts)| (group, self.ends(parts))).collect();
        let mut found = Vec::new();
        for (&group, (tops, bottoms)) in &ends {
            let Some(&hub) = tops.first() else { continue };
            let is_lacked = |(sub, sup): &(&Part, &Part)| self.lacks(sub.standing, 1)(sup.standing);
            let (up, down) =
                (tops.iter().map(|&it| (it, hub)), bottoms.iter().map(|&it| (hub, it)));
            found.extend(up.chain(down).filter(is_lacked));
            for (_, bottoms) in self.above(group).iter().filter_map(|above| ends.get(above)) {
                let mut pairs =
                    tops.iter().flat_map(|&sub| bottoms.iter().map(move |&it| (sub, it)));
                found.extend(pairs.find(is_lacked));
            }
        }
        let first = |part: &Part| self.text(part.names[0]);
        let mut found: Vec<_> =
            found.into_iter().map(|(sub, sup)| (first(sub), first(sup))).collect();
        found.sort_unstable();
        found
    }

    fn of(this: &'a Logic, other: &'a Logic) -> Self {
        let (ours, theirs) = (this.reasoner.taxonomy(), other.reasoner.taxonomy());
        let mut names: Vec<_> = ours.placed().iter().collect();
        names.sort_unstable_by_key(|&name| this.problem.ontology.terms.name(name));
        let (twins, parts, behind) = (twins(this, other), Default::default(), Default::default());
        let mut surplus = Surplus { this, ours, theirs, twins, names, parts, behind };
        surplus.parts = surplus.divide_groups();
        surplus.look_behind();
        surplus
    }

    fn divide_groups(&self) -> FxHashMap<Name, Vec<Part>> {
        let (mut groups, mut places) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::default());
        for &name in &self.names {
            let (group, standing) = (self.ours.representative(name), self.standing(name));
            let parts = groups.entry(group).or_insert_with(|| Vec::with_capacity(1));
            if standing != Standing::Undecided {
                let place = *places.entry((group, standing)).or_insert_with(|| {
                    parts.push(Part { standing, names: Vec::new() });
                    parts.len() - 1
                });
                parts[place].names.push(name);
            }
        }
        groups
    }

    fn look_behind(&mut self) {
        let mut groups: Vec<_> = (self.parts.iter())
            .filter(|(_, parts)| !parts.iter().any(|part| part.standing.is_comparable()))
            .map(|(&group, _)| group)
            .collect();
        groups.sort_unstable_by_key(|&group| self.ours.ancestor_count(group));
        for group in groups {
            let mut nearest = self.above(group);
            nearest.retain(|above| !self.behind.contains_key(above));
            self.behind.insert(group, nearest);
        }
    }

    /// The groups directly above `name`, and those that would be if only comparable ones counted.
    fn above(&self, name: Name) -> Vec<Name> {
        let mut groups: Vec<_> = self.ours.parent_groups(name).collect();
        let mut further: Vec<_> =
            groups.iter().filter_map(|group| self.behind.get(group)).flatten().copied().collect();
        if further.is_empty() {
            return groups;
        }
        let depth = |group| self.ours.ancestor_count(group);
        further.sort_unstable_by_key(|&group| (Reverse(depth(group)), group));
        further.dedup();
        let direct: Vec<_> =
            groups.iter().copied().filter(|group| !self.behind.contains_key(group)).collect();
        for &group in &further {
            let deeper = further.iter().take_while(|&&other| depth(other) > depth(group));
            if !direct.iter().chain(deeper).any(|&nearer| self.ours.is_a(nearer, group)) {
                groups.push(group);
            }
        }
        groups
    }

    /// The parts that the other version puts directly below no other, and directly above none.
    fn ends<'p>(&self, parts: &'p [Part]) -> (Vec<&'p Part>, Vec<&'p Part>) {
        let (mut lower, mut upper) = (FxHashSet::default(), FxHashSet::default());
        if parts.len() > 1 {
            let within: FxHashSet<_> = parts.iter().map(|part| part.standing).collect();
            for &standing in &within {
                let Standing::Placed(twin) = standing else { continue };
                let parents = self.theirs.parent_groups(twin).map(Standing::Placed);
                for parent in parents.filter(|parent| within.contains(parent)) {
                    lower.insert(standing);
                    upper.insert(parent);
                }
            }
        }
        let is_top =
            |part: &&Part| part.standing.is_comparable() && !lower.contains(&part.standing);
        let mut bottoms: Vec<_> = parts.iter().filter(|it| !upper.contains(&it.standing)).collect();
        // That something is not below an empty concept says least.
        bottoms.sort_by_key(|part| !part.standing.is_comparable());
        (parts.iter().filter(is_top).collect(), bottoms)
    }

    /// Tells of a superconcept whether the other version lacks it for the comparable `sub`.
    fn lacks(&self, sub: Standing, questions: usize) -> impl Fn(Standing) -> bool {
        let ancestors: Option<FxHashSet<_>> = match sub {
            Standing::Placed(sub) if questions > FEW_QUESTIONS => {
                Some(self.theirs.ancestors(sub).into_iter().collect())
            }
            _ => None,
        };
        move |sup| match (sub, sup, &ancestors) {
            (_, Standing::Placed(sup), Some(ancestors)) => !ancestors.contains(&sup),
            (Standing::Placed(sub), Standing::Placed(sup), None) => !self.theirs.is_a(sub, sup),
            _ => sub != sup,
        }
    }

    fn standing(&self, name: Name) -> Standing {
        match self.twins.get(&name) {
            None => Standing::Absent(name),
            Some(&twin) if self.theirs.is_unsatisfiable(twin) => Standing::Unsatisfiable,
            Some(&twin) if self.theirs.undecided().contains(twin) => Standing::Undecided,
            Some(&twin) => Standing::Placed(self.theirs.representative(twin)),
        }
    }

    fn parts(&self, name: Name) -> &[Part] {
        self.parts.get(&self.ours.representative(name)).map_or(&[], Vec::as_slice)
    }

    fn own_concepts(&self) -> Vec<&'a str> {
        let concepts = self.this.problem.ontology.concepts.iter();
        self.sorted(concepts.filter(|name| !self.twins.contains_key(name)))
    }

    fn paired(&self, name: Name, others: impl Iterator<Item = Name>) -> Vec<(&'a str, &'a str)> {
        self.sorted(others).into_iter().map(|other| (self.text(name), other)).collect()
    }

    fn sorted(&self, names: impl Iterator<Item = Name>) -> Vec<&'a str> {
        let mut names: Vec<_> = names.map(|name| self.text(name)).collect();
        names.sort_unstable();
        names
    }

    fn text(&self, name: Name) -> &'a str {
        self.this.problem.ontology.terms.name(name)
    }
}

/// For each concept of `this`, the same one in `other`.
fn twins<'a>(this: &'a Logic, other: &'a Logic) -> FxHashMap<Name, Name> {
    let (ours, theirs) = (&this.problem, &other.problem);
    let iri = |problem: &'a Problem, name| problem.glossary().iri(Symbol::Name(name));
    let with_iri = |name| Some((iri(theirs, name)?, name));
    let by_iri: FxHashMap<&str, Name> =
        theirs.ontology.concepts.iter().filter_map(with_iri).collect();
    let twin = |name| {
        let own = iri(ours, name);
        let namesake = || {
            let twin = theirs.ontology.terms.find_name(ours.ontology.terms.name(name))?;
            let is_named_only = own.is_none() || iri(theirs, twin).is_none();
            (theirs.ontology.concepts.contains(twin) && is_named_only).then_some(twin)
        };
        Some((name, own.and_then(|iri| by_iri.get(iri).copied()).or_else(namesake)?))
    };
    ours.ontology.concepts.iter().filter_map(twin).collect()
}
