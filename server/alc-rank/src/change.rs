//! The measures of any change, as a fix for one complaint. Counts are taken as logarithms.

use alc_logic::{Axiom, Change, Concept, Name, Relation, Terms};

use crate::features::{Features, log, measures, share};
use crate::index::Index;
use crate::lexicon::{Bag, split};
use crate::peers::first;
use crate::profile::{Child, Profiles};
use crate::question::{Complaint, IS_A, Odds, Proposal};

measures! {
    /// Of a change for `A ⊑ B`. It is to the statements of P, which may gain the parent N and lose
    /// the parent M. What a change does not have counts as 0.
    Bearing {
        /// The complaint is that `A ⊑ B` follows.
        is_unwanted,
        /// It only adds is-a relations.
        adds_is_a,
        /// It is a `move` or a `reverse`.
        moves,
        /// It is of any other kind.
        is_other,
        /// It is a `define` or a `pattern`.
        defines,
        /// It is a `restrict`.
        restricts,
        /// It is a `replace`.
        replaces,
        /// It is a `relax`.
        relaxes,
        /// It adds or removes a role axiom.
        changes_roles,
        /// It takes something away, and adds nothing.
        only_removes,
        /// How many conjuncts it states anew, beyond the first.
        further_added,
        /// How many conjuncts it takes away, beyond the first.
        further_removed,
        /// P is no longer defined afterwards.
        undefines,
        /// It takes a restriction away.
        drops_restriction,
        /// How promising the search for other fixes found it, by names and relatives.
        promise,
        /// That search has a fact to show for it.
        has_evidence,
        /// The is-a relations that newly follow, unless it only adds some.
        gained,
        /// The is-a relations that no longer follow.
        lost,
        /// P is A.
        owner_is_a,
        /// P is a parent of A.
        owner_is_parent_of_a,
        /// P is A or above it.
        owner_above_a,
        /// P is B.
        owner_is_b,
        /// The concepts from A up to P.
        steps_from_a,
        /// The concepts below P.
        owner_descendants,
        /// The words that P and A share.
        owner_like_a,
        /// The words that P and B share.
        owner_like_b,
        /// P gains a parent.
        has_new,
        /// It adds `A ⊑ B` and nothing else.
        is_itself,
        /// The log-probability of `P ⊑ N` among the is-a repairs, by the model of pairs.
        odds,
        /// The same as a probability.
        chance,
        /// The log-odds that `P ⊑ N` is missing whatever the question, by the model for detection.
        likelihood,
        /// N is B.
        new_is_b,
        /// N is a child of B.
        new_is_child_of_b,
        /// The concepts from N up to B.
        steps_to_b,
        /// The concepts below N.
        new_descendants,
        /// N is a sibling of P.
        new_is_sibling,
        /// N is a sibling of a parent of P.
        new_is_uncle,
        /// How much more P is named like N than like its parents.
        new_likeness_gain,
        /// How much of the name of N is in the prose definition of P.
        new_in_prose,
        /// How many of the children of P have the words that set N apart from the ancestors of P.
        children_fit_new,
        /// The words that N and A share.
        new_like_a,
        /// P loses a parent.
        has_old,
        /// M is B.
        old_is_b,
        /// N is below M, so that M still follows.
        old_above_new,
        /// M is below N.
        old_below_new,
        /// M and N have a parent in common.
        old_beside_new,
        /// The concepts from M up to B.
        old_steps_to_b,
        /// The words that P and M share.
        old_similarity,
        /// How much of the name of M is in that of P.
        old_covered,
        /// P and M have the same head word.
        old_same_head,
        /// The share of the names most like P's that are children of M.
        old_nearest,
        /// How much of the name of M is in the prose definition of P.
        old_in_prose,
        /// The words that M and B share.
        old_like_b,
        /// The children of M.
        old_children,
        /// The ancestors of M.
        old_ancestors,
        /// P has a parent besides M.
        keeps_a_parent,
        /// It asserts `A ⊑ B` by hand, though B has a definition that should bring it.
        bypasses_definition,
        /// P and N both have definitions, which should relate them.
        links_definitions,
    }
}

/// What a change says anew and no longer says of named concepts, conjunct by conjunct.
pub(crate) struct Parts {
    added: Vec<(Name, Concept)>,
    removed: Vec<(Name, Concept)>,
    /// The concepts whose statements change.
    pub(crate) owners: Vec<Name>,
    /// The added is-a relations that do not follow yet.
    pub(crate) new_parents: Vec<Relation>,
}

impl Parts {
    pub(crate) fn new(index: &Index, terms: &Terms, change: &Change) -> Self {
        let ontology = index.ontology();
        let said = |axiom: &Axiom| {
            let (Axiom::SubClass(left, right) | Axiom::Equivalent(left, right)) = *axiom else {
                return Vec::new();
            };
            let about = |side, body| Some((terms.as_name(side)?, body));
            let is_two_way = matches!(axiom, Axiom::Equivalent(..));
            let statement = about(left, right).or(about(right, left).filter(|_| is_two_way));
            let parts = |(owner, body)| terms.conjuncts(body).map(move |part| (owner, part));
            statement.into_iter().flat_map(parts).filter(|it| it.1 != Concept::TOP).collect()
        };
        let after: Vec<_> = change.add.iter().flat_map(said).collect();
        let before: Vec<_> =
            change.remove.iter().flat_map(|&id| said(ontology.axiom(id))).collect();
        let only_in = |these: &[(Name, Concept)], those: &[(Name, Concept)]| -> Vec<_> {
            these.iter().copied().filter(|it| !those.contains(it)).collect()
        };
        let (added, removed) = (only_in(&after, &before), only_in(&before, &after));
        let mut owners: Vec<_> = before.iter().chain(&after).map(|it| it.0).collect();
        owners.dedup();
        let new_parents =
            relations(terms, &added).filter(|it| !index.taxonomy().is_a(it.sub, it.sup)).collect();
        Self { added, removed, owners, new_parents }
    }
}

fn relations(terms: &Terms, parts: &[(Name, Concept)]) -> impl Iterator<Item = Relation> {
    parts.iter().filter_map(|&(sub, part)| Some(Relation::new(sub, terms.as_name(part)?)))
}

/// Measures the changes for one complaint.
pub(crate) struct Scales<'a> {
    pub(crate) index: &'a Index,
    pub(crate) complaint: Complaint,
    pub(crate) odds: &'a Odds,
    pub(crate) terms: &'a Terms,
}

impl Scales<'_> {
    /// With those of the new parent. Where there are several, `new` says which is meant.
    pub(crate) fn measure(
        &self,
        profiles: &mut Profiles<'_>,
        proposal: &Proposal,
        parts: &Parts,
        new: Option<Relation>,
    ) -> (Features, Bearing) {
        let (mut features, mut bearing) = (Features::default(), self.of_kind(proposal, parts));
        let old = relations(self.terms, &parts.removed).next();
        if let Some(owner) = new.map(|it| it.sub).or(parts.owners.first().copied()) {
            self.place_owner(&mut bearing, &profiles.child(owner));
        }
        if let Some(new) = new {
            let (child, parent) = (profiles.child(new.sub), profiles.parent(new.sup));
            features = Features::new(self.index, &child, &parent);
            self.weigh_new(&mut bearing, &child, new.sup, &features);
            let odds: f32 = parts.new_parents.iter().map(|&it| self.odds.of(it)).sum();
            (bearing.odds, bearing.chance) = (odds.max(Odds::LOWEST), odds.exp());
        }
        if let Some(old) = old {
            self.weigh_old(&mut bearing, &profiles.child(old.sub), old.sup, new.map(|it| it.sup));
        }
        (features, bearing)
    }

    fn of_kind(&self, proposal: &Proposal, parts: &Parts) -> Bearing {
        let Proposal { kind, ref change, promise, has_grounds, gained, lost, .. } = *proposal;
        let (is, ontology) = (|kinds: &[&str]| kinds.contains(&kind), self.index.ontology());
        let removed = || change.remove.iter().map(|&id| ontology.axiom(id));
        let is_definition = |axiom: &Axiom| matches!(axiom, Axiom::Equivalent(..));
        let is_about_concepts = |axiom: &Axiom| {
            matches!(axiom, Axiom::SubClass(..) | Axiom::Equivalent(..) | Axiom::Disjoint(_))
        };
        let is_other = !is(&[IS_A, "move", "reverse"]);
        Bearing {
            is_unwanted: matches!(self.complaint, Complaint::Unwanted { .. }).into(),
            adds_is_a: is(&[IS_A]).into(),
            moves: is(&["move", "reverse"]).into(),
            is_other: is_other.into(),
            defines: is(&["define", "pattern"]).into(),
            restricts: is(&["restrict"]).into(),
            replaces: is(&["replace"]).into(),
            relaxes: is(&["relax"]).into(),
            changes_roles: (!removed().chain(&change.add).all(is_about_concepts)).into(),
            only_removes: is(&["remove"]).into(),
            further_added: log(parts.added.len().saturating_sub(1)),
            further_removed: log(parts.removed.len().saturating_sub(1)),
            undefines: (removed().any(is_definition) && !change.add.iter().any(is_definition))
                .into(),
            drops_restriction: (relations(self.terms, &parts.removed).count()
                < parts.removed.len())
            .into(),
            promise: if is_other { promise.clamp(-6.0, 12.0) } else { 0.0 },
            has_evidence: (is_other && has_grounds).into(),
            gained: if is(&[IS_A]) { 0.0 } else { log(gained) },
            lost: log(lost),
            is_itself: self.is_itself(proposal).into(),
            ..Bearing::default()
        }
    }

    /// Whether it adds just the missing relation, which may have a complex right side.
    pub(crate) fn is_itself(&self, proposal: &Proposal) -> bool {
        let Complaint::Missing(Relation { sub, sup }) = self.complaint else { return false };
        let is_goal = !self.index.ontology().concepts.contains(sup);
        let goal = self.index.told().sufficient(sup).first().filter(|_| is_goal);
        let sup = goal.map_or(self.terms.named(sup), |it| it.body);
        proposal.change.remove.is_empty()
            && proposal.change.add == [Axiom::SubClass(self.terms.named(sub), sup)]
    }

    fn place_owner(&self, bearing: &mut Bearing, owner: &Child) {
        let (index, (a, b), name) = (self.index, self.complaint.sides(), owner.name);
        bearing.owner_is_a = (a == Some(name)).into();
        bearing.owner_is_b = (b == Some(name)).into();
        bearing.owner_descendants = log(owner.descendant_count);
        bearing.owner_like_b = b.map_or(0.0, |b| index.similarity(name, b));
        if let Some(a) = a {
            bearing.owner_is_parent_of_a = index.taxonomy().parents(a).contains(&name).into();
            bearing.owner_above_a = index.taxonomy().is_a(a, name).into();
            bearing.steps_from_a = log(index.steps(a, name));
            bearing.owner_like_a = index.similarity(name, a);
        }
    }

    fn weigh_new(&self, bearing: &mut Bearing, owner: &Child, new: Name, features: &Features) {
        let (index, taxonomy, (a, b)) = (self.index, self.index.taxonomy(), self.complaint.sides());
        bearing.has_new = 1.0;
        bearing.bypasses_definition =
            f32::from((a, b) == (Some(owner.name), Some(new))) * features.sup_is_defined;
        bearing.links_definitions = features.sub_is_defined * features.sup_is_defined;
        bearing.likelihood = index.likelihood(features).clamp(-12.0, 4.0);
        if let Some(b) = b {
            bearing.new_is_b = (new == b).into();
            bearing.new_is_child_of_b = taxonomy.parents(new).contains(&b).into();
            bearing.steps_to_b = log(index.steps(new, b));
        }
        bearing.new_like_a = a.map_or(0.0, |a| index.similarity(new, a));
        bearing.new_descendants = log(index.below(new).len());
        bearing.new_is_sibling = index.are_siblings(owner.name, new).into();
        let mut parents = taxonomy.parents(owner.name).iter();
        bearing.new_is_uncle = parents.any(|&it| index.are_siblings(it, new)).into();
        bearing.new_likeness_gain = features.similarity - owner.likeness_to_parents;
        bearing.new_in_prose = index.in_prose(owner.name, new);
        let telling = || index.vocabulary.words(new).iter().filter(|&&it| !owner.inherits(it));
        let fits = |&&child: &&Name| telling().any(|it| index.vocabulary.words(child).contains(it));
        let fitting = owner.children.iter().filter(fits).count();
        bearing.children_fit_new = fitting as f32 / (owner.children.len() as f32 + 0.5);
    }

    fn weigh_old(&self, bearing: &mut Bearing, owner: &Child, old: Name, new: Option<Name>) {
        let (index, taxonomy, name) = (self.index, self.index.taxonomy(), owner.name);
        bearing.has_old = 1.0;
        if let Some(b) = self.complaint.sides().1 {
            bearing.old_is_b = (old == b).into();
            bearing.old_steps_to_b = log(index.steps(old, b));
            bearing.old_like_b = index.similarity(old, b);
        }
        if let Some(new) = new {
            bearing.old_above_new = taxonomy.is_a(new, old).into();
            bearing.old_below_new = taxonomy.is_a(old, new).into();
            bearing.old_beside_new = index.are_siblings(old, new).into();
        }
        let [own, other] = [name, old].map(|it| index.vocabulary.words(it));
        let shared = index.total(other.iter().filter(|it| own.contains(it)));
        bearing.old_similarity = index.similarity(name, old);
        bearing.old_covered = share(shared, index.total(other.iter()));
        bearing.old_same_head = (index.label(name).head == index.label(old).head).into();
        bearing.old_nearest = owner.ballot.get(&old).map_or(0.0, |it| it.nearest.sqrt());
        bearing.old_in_prose = index.in_prose(name, old);
        bearing.old_children = log(taxonomy.children(old).len());
        bearing.old_ancestors = log(index.above(old).len());
        bearing.keeps_a_parent = taxonomy.parents(name).iter().any(|&it| it != old).into();
    }
}

impl Index {
    /// How many concepts lie above `low`, up to and with `high`.
    fn steps(&self, low: Name, high: Name) -> usize {
        self.above(low)[1..].iter().filter(|&&it| self.taxonomy().is_a(it, high)).count()
    }

    fn are_siblings(&self, one: Name, other: Name) -> bool {
        let parents = self.taxonomy().parents(other);
        first(self.taxonomy().parents(one)).iter().any(|it| parents.contains(it))
    }

    /// How much of the name of `other` is in the first words of the prose definition of `name`.
    fn in_prose(&self, name: Name, other: Name) -> f32 {
        let Some(prose) = self.register.definition(name) else { return 0.0 };
        let said: Vec<_> = split(prose).map(Bag::of_word).collect();
        let words = self.vocabulary.words(other).iter();
        let found = words.clone().filter(|&&it| said.contains(&self.vocabulary.spelling(it).bag));
        share(self.total(found), self.total(words))
    }
}
