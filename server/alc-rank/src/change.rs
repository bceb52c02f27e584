//! The measures of any change, as a fix for one complaint.

use alc_logic::{Axiom, Concept, Name, Relation, Shape, Symbol, Terms};

use crate::index::Index;
use crate::lexicon::Word;
use crate::measures::{log, measures, share};
use crate::parts::Parts;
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
        /// It is a `move`.
        moves,
        /// It is a `reverse`.
        reverses,
        /// It is a `define`.
        defines,
        /// It is a `pattern`.
        follows_pattern,
        /// It is a `restrict`.
        restricts,
        /// It is a `close`.
        closes,
        /// It is a `replace`.
        replaces,
        /// It is a `relax`.
        relaxes,
        /// It adds or removes a role axiom, a domain or a range.
        changes_roles,
        /// It is a `disjoint`, `different`, `cover` or `functional`.
        closes_world,
        /// It is a `remove`.
        only_removes,
        /// It is a `weaken` or a `narrow`.
        is_gentle,
        /// How many conjuncts it states anew, beyond the first.
        further_added,
        /// How many conjuncts it takes away, beyond the first.
        further_removed,
        /// P is no longer defined afterwards.
        undefines,
        /// It changes a definition, which stays one.
        redefines,
        /// It takes a restriction away.
        drops_restriction,
        /// How promising the search for other fixes found it, by names and relatives.
        promise,
        /// A fact speaks for it, where it adds is-a relations.
        is_a_has_grounds,
        /// The same for one of the other fixes.
        other_has_grounds,
        /// For one of those: the probability of the likeliest is-a, which the model of pairs gives.
        best_is_a,
        /// For one of those: B has a definition.
        b_is_defined,
        /// It states of P a restriction that is stated of B.
        copies_b,
        /// What it states names a term without a label.
        names_unlabelled,
        /// It states a restriction that any filler meets.
        any_filler,
        /// P has a definition.
        owner_is_defined,
        /// How early the search for removals came to it.
        suspicion,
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
        /// The concepts above P.
        owner_ancestors,
        /// The words that P and A share.
        owner_like_a,
        /// The words that P and B share.
        owner_like_b,
        /// It adds `A ⊑ B` and nothing else.
        is_itself,
        /// The log-probability of `P ⊑ N` by the model of pairs; without a new parent, that of no pair.
        odds,
        /// The same as a probability.
        chance,
        /// P loses a parent.
        has_old,
        /// M is B.
        old_is_b,
        /// N is below M, so that M still follows.
        old_above_new,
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
        /// The other direct relations between names that differ as those of P and M do.
        old_pattern,
        /// The share of the names most like P's that are children of M.
        old_nearest,
        /// The sum, over all groups of peers of P, of the share that are children of M.
        old_votes,
        /// How much of the name of M is in the prose about P.
        old_in_prose,
        /// That prose opens with the name of M.
        old_is_genus,
        /// It opens with another name.
        other_is_genus,
        /// The words that M and A share.
        old_like_a,
        /// The words that M and B share.
        old_like_b,
        /// The children of M.
        old_children,
        /// M has a definition.
        old_is_defined,
        /// The IRIs of P and M have different prefixes.
        old_other_namespace,
        /// P has a parent besides M.
        keeps_a_parent,
        /// How much of the name of P is in the definition that a removal changes.
        named_after_definition,
    }
}

/// Measures the changes for one complaint.
pub(crate) struct Scales<'a> {
    pub(crate) index: &'a Index,
    pub(crate) complaint: Complaint,
    pub(crate) odds: &'a Odds,
    pub(crate) terms: &'a Terms,
}

impl Scales<'_> {
    pub(crate) fn measure(
        &self,
        profiles: &mut Profiles<'_>,
        proposal: &Proposal,
        parts: &Parts,
    ) -> Bearing {
        let mut bearing = self.of_kind(proposal, parts);
        self.weigh_restrictions(&mut bearing, parts);
        let new = parts.new_parents.first();
        if let Some(owner) = new.map(|it| it.sub).or(parts.owners.first().copied()) {
            self.place_owner(&mut bearing, owner);
            if let Complaint::Unwanted { .. } = self.complaint {
                bearing.named_after_definition = self.named_after_definition(owner, proposal);
            }
        }
        self.weigh_new(&mut bearing, proposal, &parts.new_parents);
        if let Some(old) = parts.old_parents.first() {
            self.weigh_old(&mut bearing, &profiles.child(old.sub), old.sup, new.map(|it| it.sup));
        }
        bearing
    }

    fn of_kind(&self, proposal: &Proposal, parts: &Parts) -> Bearing {
        let Proposal { kind, ref change, promise, gained, lost, .. } = *proposal;
        let (is, ontology) = (|kinds: &[&str]| kinds.contains(&kind), self.index.ontology());
        let removed = || change.remove.iter().map(|&id| ontology.axiom(id));
        let is_definition = |axiom: &Axiom| matches!(axiom, Axiom::Equivalent(..));
        let is_about_roles =
            |axiom: &Axiom| matches!(axiom, Axiom::SubRole { .. } | Axiom::Signature { .. });
        let is_unwanted = matches!(self.complaint, Complaint::Unwanted { .. });
        let is_removal = is_unwanted || is(&["remove"]);
        let is_other = !is_removal && !is(&[IS_A, "move", "reverse"]);
        let (was_defined, is_defined) =
            (removed().any(is_definition), change.add.iter().any(is_definition));
        Bearing {
            is_unwanted: is_unwanted.into(),
            adds_is_a: is(&[IS_A]).into(),
            moves: is(&["move"]).into(),
            reverses: is(&["reverse"]).into(),
            defines: is(&["define"]).into(),
            follows_pattern: is(&["pattern"]).into(),
            restricts: is(&["restrict"]).into(),
            closes: is(&["close"]).into(),
            replaces: is(&["replace"]).into(),
            relaxes: is(&["relax"]).into(),
            changes_roles: removed().chain(&change.add).any(is_about_roles).into(),
            closes_world: is(&["disjoint", "different", "cover", "functional"]).into(),
            only_removes: is(&["remove"]).into(),
            is_gentle: is(&["weaken", "narrow"]).into(),
            further_added: log(parts.added.len().saturating_sub(1)),
            further_removed: log(parts.removed.len().saturating_sub(1)),
            undefines: (was_defined && !is_defined).into(),
            redefines: (was_defined && is_defined).into(),
            drops_restriction: (parts.old_parents.len() < parts.removed.len()).into(),
            promise: if is_other { promise.clamp(-6.0, 12.0) } else { 0.0 },
            is_a_has_grounds: (is(&[IS_A]) && proposal.has_grounds).into(),
            other_has_grounds: (is_other && proposal.has_grounds).into(),
            best_is_a: if is_other { self.odds.best() } else { 0.0 },
            b_is_defined: (is_other
                && self.complaint.sides().1.is_some_and(|b| self.index.told().is_defined(b)))
            .into(),
            suspicion: if is_removal { promise } else { 0.0 },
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

    fn weigh_restrictions(&self, bearing: &mut Bearing, parts: &Parts) {
        let (Self { index, terms, .. }, (_, b)) = (self, self.complaint.sides());
        let mut restrictions =
            parts.added.iter().map(|it| it.1).filter(|&it| terms.as_name(it).is_none());
        let of_b = b.map_or(&[][..], |b| index.told().conditions(b));
        bearing.copies_b = restrictions.clone().any(|it| of_b.contains(&it)).into();
        bearing.any_filler =
            restrictions.any(|it| matches!(terms.shape(it), Shape::Some(_, Concept::TOP))).into();
        for &(_, part) in &parts.added {
            terms.for_each_symbol(part, &mut |symbol| {
                let Symbol::Name(name) = symbol else { return };
                if Some(name) != b && index.register.lacks_label(name, terms.name(name)) {
                    bearing.names_unlabelled = 1.0;
                }
            });
        }
    }

    fn place_owner(&self, bearing: &mut Bearing, owner: Name) {
        let (index, taxonomy, (a, b)) = (self.index, self.index.taxonomy(), self.complaint.sides());
        bearing.owner_is_a = (a == Some(owner)).into();
        bearing.owner_is_b = (b == Some(owner)).into();
        bearing.owner_is_defined = index.told().is_defined(owner).into();
        bearing.owner_descendants = log(index.below(owner).len());
        bearing.owner_ancestors = log(index.above(owner).len());
        bearing.owner_like_b = b.map_or(0.0, |b| index.similarity(owner, b));
        if let Some(a) = a {
            bearing.owner_is_parent_of_a = taxonomy.parents(a).contains(&owner).into();
            bearing.owner_above_a = taxonomy.is_a(a, owner).into();
            bearing.steps_from_a = log(index.steps(a, owner));
            bearing.owner_like_a = index.similarity(owner, a);
        }
    }

    fn named_after_definition(&self, owner: Name, proposal: &Proposal) -> f32 {
        let (index, mut said) = (self.index, Vec::<Word>::new());
        let changed = index.told().sufficient(owner).iter();
        for definition in changed.filter(|it| proposal.change.remove.contains(&it.axiom)) {
            self.terms.for_each_symbol(definition.body, &mut |symbol| {
                if let Symbol::Name(name) = symbol {
                    said.extend(index.vocabulary.words(name));
                }
            });
        }
        let words = index.vocabulary.words(owner).iter();
        share(index.total(words.clone().filter(|it| said.contains(it))), index.total(words))
    }

    fn weigh_new(&self, bearing: &mut Bearing, proposal: &Proposal, new: &[Relation]) {
        let Complaint::Missing(_) = self.complaint else { return };
        let odds = if [IS_A, "move"].contains(&proposal.kind) {
            new.iter().map(|&it| self.odds.of(it)).sum()
        } else {
            self.odds.none
        };
        (bearing.odds, bearing.chance) = (odds.max(Odds::LOWEST), odds.exp());
    }

    fn weigh_old(&self, bearing: &mut Bearing, owner: &Child, old: Name, new: Option<Name>) {
        let (index, taxonomy, name) = (self.index, self.index.taxonomy(), owner.name);
        let (a, b) = self.complaint.sides();
        bearing.has_old = 1.0;
        bearing.old_like_a = a.map_or(0.0, |a| index.similarity(old, a));
        if let Some(b) = b {
            bearing.old_is_b = (old == b).into();
            bearing.old_steps_to_b = log(index.steps(old, b));
            bearing.old_like_b = index.similarity(old, b);
        }
        if let Some(new) = new {
            bearing.old_above_new = taxonomy.is_a(new, old).into();
            bearing.old_beside_new = index.are_siblings(old, new).into();
        }
        let [own, other] = [name, old].map(|it| index.vocabulary.words(it));
        let shared = index.total(other.iter().filter(|it| own.contains(it)));
        let (votes, pattern) = (owner.ballot.get(&old), index.pattern(Relation::new(name, old)));
        bearing.old_similarity = index.similarity(name, old);
        bearing.old_covered = share(shared, index.total(other.iter()));
        bearing.old_same_head = (index.label(name).head == index.label(old).head).into();
        bearing.old_pattern = log(pattern.map_or(0, |it| it.count as usize - 1));
        bearing.old_nearest = votes.map_or(0.0, |it| it.nearest.sqrt());
        bearing.old_votes = votes.map_or(0.0, |it| it.total.sqrt());
        bearing.old_in_prose = owner.prose.has(index, old);
        bearing.old_is_genus = (owner.genus == Some(old)).into();
        bearing.other_is_genus = owner.genus.is_some_and(|it| it != old).into();
        bearing.old_children = log(taxonomy.children(old).len());
        bearing.old_is_defined = index.told().is_defined(old).into();
        bearing.old_other_namespace =
            (index.register.namespace(name) != index.register.namespace(old)).into();
        bearing.keeps_a_parent = taxonomy.parents(name).iter().any(|&it| it != old).into();
    }
}

impl Index {
    /// How many concepts lie above `low`, up to and with `high`.
    fn steps(&self, low: Name, high: Name) -> usize {
        self.above(low)[1..].iter().filter(|&&it| self.taxonomy().is_a(it, high)).count()
    }
}
