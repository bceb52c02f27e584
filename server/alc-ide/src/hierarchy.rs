//! The inferred hierarchy by name.

use alc_logic::Name;
use rayon::prelude::*;

use crate::data::{Group, Hierarchy, Refusal};
use crate::view::View;

const SMALL_ONTOLOGY: usize = 10_000;

pub fn hierarchy(view: &View) -> Result<Hierarchy<'_>, Refusal> {
    let (taxonomy, terms) = (view.analysis()?.logic.reasoner.taxonomy(), view.project.terms());
    let concepts = view.project.ontology().concepts.iter();
    let mut names: Vec<_> = concepts
        .filter(|&name| !taxonomy.is_unsatisfiable(name))
        .map(|name| (terms.name(name), name))
        .collect();
    // Threads cost a small ontology more than they save.
    if names.len() > SMALL_ONTOLOGY {
        names.par_sort_unstable()
    } else {
        names.sort_unstable()
    }
    let (mut groups, mut concepts) = (Vec::new(), Vec::with_capacity(names.len()));
    let (mut numbers, mut representatives) = (vec![None; terms.name_count()], Vec::new());
    for (text, name) in names {
        let representative = taxonomy.representative(name);
        let number = *numbers[representative.index()].get_or_insert_with(|| {
            representatives.push(representative);
            groups.push(Group::default());
            groups.len() - 1
        });
        groups[number].names.push(text);
        concepts.push((text, number));
    }
    for (group, name) in groups.iter_mut().zip(representatives) {
        let parents = taxonomy.parent_groups(name);
        group.parents.extend(parents.filter_map(|parent| numbers[parent.index()]));
    }
    Ok(Hierarchy {
        unsatisfiable: sorted(view, taxonomy.unsatisfiable().iter()),
        undecided: sorted(view, taxonomy.undecided().iter()),
        groups,
        concepts,
    })
}

fn sorted(view: &View, names: impl Iterator<Item = Name>) -> Vec<&str> {
    let mut names: Vec<_> = names.map(|name| view.project.terms().name(name)).collect();
    names.sort_unstable();
    names
}
