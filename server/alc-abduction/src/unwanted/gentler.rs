//! From a removal to fixes: changes to the same parts that give up less, and the removal itself.

use std::cmp::Reverse;

use alc_logic::{Axiom, Concept, Name, Part, Relation, Role, Shape};
use alc_reasoner::Exhausted;

use super::Unwanted;
use super::confirm::{Proposal, Search};
use super::remedy::{Instead, Purpose};

/// How many superconcepts are tried in the place of one name.
const MOST_WIDER: usize = 6;
const MOST_NARROWINGS: usize = 2;
/// A removal of more parts is offered only as it is.
const MOST_PARTS: usize = 3;

impl Search<'_> {
    pub(super) fn forms(&mut self, unwanted: Unwanted, removal: &[Part]) -> Vec<Proposal> {
        let mut proposals = Vec::new();
        for part in removal.iter().filter(|_| removal.len() <= MOST_PARTS) {
            let wider = self.wider(unwanted, removal, part).unwrap_or_default();
            let with = |instead| {
                self.remedy(Purpose::Prevent, removal, |it| {
                    if it == part { instead } else { Instead::Nothing }
                })
            };
            let meant =
                self.filler_in_range(part).filter(|_| !matches!(unwanted, Unwanted::Wrong(_)));
            proposals.extend(meant.map(|it| vec![with(Instead::Other(it))]));
            proposals.extend(
                self.narrowings(unwanted, part).map(|it| vec![with(Instead::Narrowed(it))]),
            );
            proposals.push(wider.into_iter().map(|it| with(Instead::Wider(it))).collect());
        }
        proposals.push(self.removing(Purpose::Prevent, removal));
        proposals
    }

    /// To drop a conjunct from a definition is plainer than to split the definition in two.
    pub(super) fn removing(&self, purpose: Purpose, removal: &[Part]) -> Proposal {
        let plainest = |part: &Part| match (self.reasoner.ontology().axiom(part.axiom), &part.says)
        {
            (&Axiom::Equivalent(left, right), &Axiom::SubClass(sub, _))
                if self.terms.as_name(sub).is_some()
                    && self.terms.conjuncts(if sub == left { right } else { left }).count() > 1 =>
            {
                Instead::Dropped
            }
            _ => Instead::Nothing,
        };
        let mut forms = vec![
            self.remedy(purpose, removal, plainest),
            self.remedy(purpose, removal, |_| Instead::Nothing),
        ];
        forms.dedup();
        forms
    }

    /// The names that could stand for the one in `part`, the one that the prose gives and then the nearest.
    /// None of them brings back a `@wrong` relation that the removal ends, or says what follows anyway.
    fn wider(
        &mut self,
        unwanted: Unwanted,
        removal: &[Part],
        part: &Part,
    ) -> Result<Vec<Name>, Exhausted> {
        let (ontology, taxonomy) = (self.reasoner.ontology(), self.reasoner.taxonomy());
        let old = match part.says {
            Axiom::SubClass(left, _) if self.terms.as_name(left).is_none() => return Ok(Vec::new()),
            Axiom::SubClass(_, right) => match self.terms.shape(right) {
                Shape::Some(_, filler) | Shape::All(_, filler) => filler,
                _ => right,
            },
            Axiom::Signature { domain, range: Concept::TOP, .. } => domain,
            Axiom::Signature { range, .. } => range,
            _ => return Ok(Vec::new()),
        };
        let Some(old) = self.terms.as_name(old).filter(|&it| taxonomy.placed().contains(it)) else {
            return Ok(Vec::new());
        };
        let link = part.link(&self.terms);
        let is_futile = |new| match (unwanted, link) {
            (Unwanted::Wrong(wrong), Some(link)) => {
                taxonomy.is_a(new, wrong.sup) && taxonomy.is_a(wrong.sub, link.sub)
            }
            _ => false,
        };
        let mut wider = taxonomy.ancestors(old);
        wider
            .retain(|&it| !taxonomy.is_a(it, old) && !is_futile(it) && !self.hints.is_obsolete(it));
        let is_genus =
            |name| link.is_some_and(|it| self.hints.opens_with(it.sub, self.terms.name(name)));
        wider.sort_by_cached_key(|&it| {
            (!is_genus(it), Reverse(taxonomy.ancestor_count(it)), self.terms.name(it))
        });
        wider.truncate(MOST_WIDER);
        if wider.is_empty() {
            return Ok(wider);
        }
        let bare = self.remedy(Purpose::Prevent, removal, |_| Instead::Nothing);
        let bare = bare.change(ontology, &mut self.terms);
        if let Some(Relation { sub, .. }) = link {
            let links: Vec<_> = wider.iter().map(|&sup| Relation { sub, sup }).collect();
            let anyway = self.judge(&bare).entailed(&links)?;
            wider.retain(|&sup| !anyway.contains(&Relation { sub, sup }));
        }
        let mut ended = self.expert.marks().wrong.clone();
        ended.retain(|&it| Unwanted::Wrong(it) != unwanted && taxonomy.is_a(it.sub, it.sup));
        let left = self.judge(&bare).entailed(&ended)?;
        ended.retain(|it| !left.contains(it));
        let mut kept = Vec::new();
        for new in wider {
            let instead =
                |it: &Part| if it == part { Instead::Wider(new) } else { Instead::Nothing };
            let change =
                self.remedy(Purpose::Prevent, removal, instead).change(ontology, &mut self.terms);
            kept.extend(self.judge(&change).entailed(&ended)?.is_empty().then_some(new));
        }
        Ok(kept)
    }

    /// For `C ⊑ A`, what most of A's told children are told to be, and C does not ask for.
    fn narrowings(&self, unwanted: Unwanted, part: &Part) -> impl Iterator<Item = Concept> + use<> {
        let (taxonomy, told, terms) = (self.reasoner.taxonomy(), self.reasoner.told(), &self.terms);
        let mut shared = Vec::new();
        if let Axiom::SubClass(body, name) = part.says
            && let (None, Some(owner)) = (terms.as_name(body), terms.as_name(name))
        {
            let is_witness = |&child: &Name| {
                told.conditions(child).contains(&name)
                    && !matches!(unwanted, Unwanted::Wrong(it) if taxonomy.is_a(it.sub, child))
            };
            let mut children: Vec<_> =
                taxonomy.children(owner).iter().copied().filter(is_witness).collect();
            children.sort_by_key(|&child| terms.name(child));
            let support = |it: Concept| match told.conditions(owner).contains(&it) {
                true => usize::MAX,
                false => {
                    children.iter().filter(|&&child| told.conditions(child).contains(&it)).count()
                }
            };
            // What more than half of them have, one of the first half and one has.
            let sources = [&owner].into_iter().chain(children.iter().take(children.len() / 2 + 1));
            for &it in sources.take(50).flat_map(|&source| told.conditions(source)) {
                let is_new = it != name
                    && !shared.contains(&it)
                    && terms.conjuncts(body).all(|asked| asked != it);
                shared.extend((is_new && support(it) > children.len() / 2).then_some(it));
            }
            shared.sort_by_key(|&it| Reverse(support(it)));
        }
        shared.into_iter().take(MOST_NARROWINGS)
    }

    /// For `A ⊑ ∃r.F` with F outside a range of r, the concept within all of them whose name is most like F's.
    fn filler_in_range(&self, part: &Part) -> Option<Name> {
        let (taxonomy, terms) = (self.reasoner.taxonomy(), &self.terms);
        let Axiom::SubClass(_, right) = part.says else { return None };
        let Shape::Some(role, filler) = terms.shape(right) else { return None };
        let (old, ranges) = (terms.as_name(filler)?, self.named_ranges(role));
        let &missed = ranges.iter().find(|&&range| !taxonomy.is_a(old, range))?;
        let words = |name| self.hints.tokeniser.words(terms.name(name));
        let own = words(old);
        let mut within = taxonomy.descendants(missed);
        within.retain(|&it| {
            ranges.iter().all(|&range| taxonomy.is_a(it, range)) && !self.hints.is_obsolete(it)
        });
        let alike = within.into_iter().map(|it| (own.likeness(&words(it)), it));
        let best = alike.filter(|&(likeness, _)| likeness >= 0.5).max_by(|one, other| {
            one.0.total_cmp(&other.0).then_with(|| terms.name(other.1).cmp(terms.name(one.1)))
        });
        best.map(|(_, name)| name)
    }

    fn named_ranges(&self, role: Role) -> Vec<Name> {
        let roles = self.reasoner.roles().superroles(role).chain([role]);
        let ranges = roles.flat_map(|it| self.reasoner.told().ranges(it));
        ranges.filter_map(|&range| self.terms.as_name(range)).collect()
    }
}
