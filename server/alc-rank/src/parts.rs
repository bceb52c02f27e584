//! What a change says anew and no longer says of named concepts, conjunct by conjunct.

use alc_logic::{Axiom, Change, Concept, Name, Relation, Terms};

use crate::index::Index;

pub(crate) struct Parts {
    pub(crate) added: Vec<(Name, Concept)>,
    pub(crate) removed: Vec<(Name, Concept)>,
    /// The concepts whose statements change.
    pub(crate) owners: Vec<Name>,
    /// The added is-a relations that do not follow yet.
    pub(crate) new_parents: Vec<Relation>,
    pub(crate) old_parents: Vec<Relation>,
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
        let old_parents = relations(terms, &removed).collect();
        Self { added, removed, owners, new_parents, old_parents }
    }
}

fn relations(terms: &Terms, parts: &[(Name, Concept)]) -> impl Iterator<Item = Relation> {
    parts.iter().filter_map(|&(sub, part)| Some(Relation::new(sub, terms.as_name(part)?)))
}
