//! `replace` for fillers, on either side of the match, and which names may have been meant.

use std::rc::Rc;

use alc_logic::{Concept, Name, NameSet, Role};

use super::alteration::{Alteration, Restriction};
use super::evidence::{Evidence, Support};
use super::mend::Mend;
use super::proposer::{Gap, Place, Proposer};
use crate::matching::{Need, Scene};

const REPLACE: f32 = 1.5;
/// How many names are tried for one place.
const MOST_FILLERS: usize = 3;
/// Of the names that meet a need, about this many of the most general are looked at.
const MOST_MEETING: usize = 400;

impl Proposer<'_> {
    pub(super) fn may_mention(&self, name: Name) -> bool {
        let Scene { taxonomy, terms, .. } = self.scene;
        (taxonomy.placed().contains(name) || terms.is_individual(name))
            && !self.hints.is_obsolete(name)
    }

    /// On A's side: the subject is a filler, or part of one, and another name would meet the need.
    pub(super) fn replace_told_filler(&mut self, gap: Gap) {
        let terms = self.scene.terms;
        let Some(place) = gap.told.filter(|it| self.may_change(it.statement.owner)) else { return };
        let Some(role) = self.role_of(place.restriction) else { return };
        let wants_name = matches!(gap.need, Need::Other(it) if terms.as_name(it).is_some());
        if terms.as_name(gap.subject).is_none() && !wants_name {
            return;
        }
        for old in terms.conjuncts(gap.subject).filter_map(|it| terms.as_name(it)).take(4) {
            for new in self.fillers_for(place.statement.owner, role, gap.need, Some(old)) {
                self.replace_filler(gap, place, role, old, new, 0.0);
            }
        }
    }

    /// On B's side: the definition names `old`, and something that the subject is was meant.
    pub(super) fn replace_asked_filler(&mut self, gap: Gap, old: Name) {
        let (Some(statement), Some(restriction)) = (gap.asker, gap.asked) else { return };
        let Some(role) = self.role_of(restriction) else { return };
        if !self.may_change(statement.owner) {
            return;
        }
        let lineage = self.matcher.facts(gap.subject).lineage.clone();
        for new in self.likeliest(statement.owner, role, lineage, Some(old)) {
            // A name above the old one loosens the definition more than it corrects it.
            let doubt = if self.scene.taxonomy.is_a(old, new) { 0.7 } else { -0.1 };
            self.replace_filler(gap, Place { statement, restriction }, role, old, new, doubt);
        }
    }

    pub(super) fn role_of(&self, restriction: Concept) -> Option<Role> {
        Restriction::of(restriction, self.scene.terms).map(|it| it.role)
    }

    fn replace_filler(
        &mut self,
        gap: Gap,
        place: Place,
        role: Role,
        old: Name,
        new: Name,
        doubt: f32,
    ) {
        let Place { statement, restriction } = place;
        let terms = self.scene.terms;
        // To replace a filler by one that stands beside it already is to drop it.
        let is_there = |it| Need::of(it, terms) == Need::Some(role, terms.named(new));
        if matches!(Need::of(restriction, terms), Need::Some(..))
            && terms.conjuncts(statement.body).any(is_there)
        {
            return;
        }
        let [before, after] = [old, new].map(|name| {
            self.weigher.suitability(statement.owner, role, self.scene.terms.named(name))
        });
        let mut support = self.confusability(old, new).plus(REPLACE - doubt);
        support.score += after.score - before.score;
        if after.score > before.score {
            support.evidence.extend(after.evidence);
        }
        let alteration = Alteration::Filler { old, new };
        self.propose(gap, Mend::Alter { statement, restriction, alteration }, support);
    }

    /// How easily `old` gets to stand where `new` should.
    fn confusability(&mut self, old: Name, new: Name) -> Support {
        let mut support = Support::default();
        if self.hints.replacement(old) == Some(new) {
            support.add(10.0, Some(Evidence::Replacement { old, new }));
        } else if self.hints.is_obsolete(old) {
            support.add(3.0, Some(Evidence::Retired(old)));
        }
        // What they have from a parent of both, the whole family has.
        let taxonomy = self.scene.taxonomy;
        let [mut one, mut other] = [old, new].map(|it| self.weigher.words(it));
        for &parent in taxonomy.parents(old).iter().filter(|&&it| taxonomy.is_a(new, it)) {
            let inherited = self.weigher.words(parent);
            (one, other) = (one.without(&inherited), other.without(&inherited));
        }
        // By its name the old one is a kind of the new one, so that is what is lacking.
        if other.found_in(&one) == 1.0 && one.found_in(&other) < 1.0 {
            return support;
        }
        let likeness = one.likeness(&other);
        support.add(2.0 * likeness, (likeness >= 0.5).then_some(Evidence::LookAlike { old, new }));
        support.plus(if self.weigher.are_siblings(old, new) { 1.0 } else { 0.0 })
    }

    /// The names that meet `need` and best suit `owner` as its filler for `role`, in place of `old`.
    pub(super) fn fillers_for(
        &mut self,
        owner: Name,
        role: Role,
        need: Need,
        old: Option<Name>,
    ) -> Vec<Name> {
        let Scene { terms, taxonomy, .. } = self.scene;
        let phrases = self.hints.tokeniser.phrases(terms.name(owner));
        let mut near: Vec<_> = phrases.into_iter().filter_map(|it| terms.find_name(it)).collect();
        near.extend(self.weigher.mentions(owner).iter());
        near.extend(self.weigher.listed(owner, role));
        near.extend(self.weigher.refinements(owner, role));
        for sibling in self.weigher.siblings(owner) {
            near.extend(self.weigher.stated(sibling).filter_map(|(_, it)| terms.as_name(it)));
        }
        if let Some(old) = old {
            near.extend(self.hints.replacement(old));
            near.extend(self.weigher.siblings(old));
        }
        let meeting = self.meeting(need);
        let top = match need {
            Need::Other(concept) => terms.as_name(concept),
            Need::Some(..) => None,
        };
        // Where all names that meet the need are known, these add nothing.
        let is_whole = top.is_some() && meeting.len() < MOST_MEETING;
        self.matcher.spend(near.len());
        near.retain(|&name| {
            !is_whole
                && self.may_mention(name)
                && match top {
                    Some(top) => taxonomy.is_a(name, top),
                    None => self.matcher.meets(terms.named(name), need),
                }
        });
        near.extend(meeting.iter());
        self.likeliest(owner, role, near, old)
    }

    fn likeliest(
        &mut self,
        owner: Name,
        role: Role,
        mut names: Vec<Name>,
        old: Option<Name>,
    ) -> Vec<Name> {
        let Scene { terms, taxonomy, .. } = self.scene;
        names.sort_unstable();
        names.dedup();
        names.retain(|&name| self.may_mention(name) && name != owner && Some(name) != old);
        self.matcher.spend(names.len());
        let mut scored: Vec<_> = (names.into_iter())
            .map(|name| {
                let confused = old.map_or(0.0, |old| self.confusability(old, name).score);
                (self.weigher.first_impression(owner, role, name) + confused, name)
            })
            .collect();
        let order = |one: &(f32, Name), other: &(f32, Name)| {
            let key = |name| (taxonomy.ancestor_count(name), terms.name(name));
            other.0.total_cmp(&one.0).then_with(|| key(one.1).cmp(&key(other.1)))
        };
        if scored.len() > MOST_FILLERS {
            scored.select_nth_unstable_by(MOST_FILLERS, order);
            scored.truncate(MOST_FILLERS);
        }
        scored.sort_unstable_by(order);
        scored.into_iter().map(|(_, name)| name).collect()
    }

    /// Names that meet `need`, in no order, found by going down the hierarchy and back along edges.
    fn meeting(&mut self, need: Need) -> Rc<[Name]> {
        if let Some(known) = self.meeting.get(&need) {
            return Rc::clone(known);
        }
        let Scene { terms, told, roles, .. } = self.scene;
        let users = |role: Role, name: Name| {
            told.edges_to(name).filter(move |it| roles.includes(it.role, role)).map(|it| it.owner)
        };
        let found: Rc<[Name]> = match need {
            Need::Other(concept) => {
                let cases = terms.conjuncts(!concept).filter_map(|case| terms.as_name(!case));
                self.spread(cases.collect(), |_| []).into()
            }
            Need::Some(role, filler) => {
                let fillers = self.spread(Vec::from_iter(terms.as_name(filler)), |_| []);
                let first = fillers.into_iter().flat_map(|name| users(role, name)).collect();
                let goes_on = roles.is_transitive(role);
                self.spread(first, |name| users(role, name).filter(move |_| goes_on)).into()
            }
        };
        self.matcher.spend(2 * found.len());
        self.meeting.insert(need, Rc::clone(&found));
        found
    }

    /// `level` and what lies below it or `further` from it, level by level, up to a limit.
    pub(super) fn spread<I: IntoIterator<Item = Name>>(
        &self,
        mut level: Vec<Name>,
        further: impl Fn(Name) -> I,
    ) -> Vec<Name> {
        let Scene { terms, taxonomy, .. } = self.scene;
        let (mut found, mut seen) = (Vec::new(), NameSet::default());
        while !level.is_empty() && found.len() < MOST_MEETING {
            level.retain(|&name| seen.insert(name));
            let room = MOST_MEETING - found.len();
            if level.len() > room {
                level.select_nth_unstable_by_key(room, |&name| terms.name(name));
                level.truncate(room);
            }
            found.extend(&level);
            let next = |&name: &Name| taxonomy.children(name).iter().copied().chain(further(name));
            level = level.iter().flat_map(next).collect();
        }
        found
    }
}
