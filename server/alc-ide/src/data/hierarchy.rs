//! The inferred hierarchy.

use serde::{Serialize, Serializer};

/// Everything is sorted by name.
///
/// As JSON each concept lists all its parents and equivalents. That is quadratic in the size of a
/// group, so it is spelled out only while it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hierarchy<'a> {
    pub unsatisfiable: Vec<&'a str>,
    /// The time ran out on these: they may have more parents than are listed, or be unsatisfiable.
    pub undecided: Vec<&'a str>,
    pub groups: Vec<Group<'a>>,
    /// The satisfiable concepts, each with the index of its group.
    pub(crate) concepts: Vec<(&'a str, usize)>,
}

/// A concept and all that are equivalent to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group<'a> {
    pub names: Vec<&'a str>,
    /// The indices of the groups directly above, in no order; `⊤` is none.
    pub parents: Vec<usize>,
}

impl Serialize for Hierarchy<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<'a> {
            unsatisfiable: &'a [&'a str],
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            undecided: &'a [&'a str],
            #[serde(serialize_with = "placements")]
            concepts: &'a Hierarchy<'a>,
        }
        Json { unsatisfiable: &self.unsatisfiable, undecided: &self.undecided, concepts: self }
            .serialize(serializer)
    }
}

fn placements<S: Serializer>(hierarchy: &Hierarchy, serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Placement<'a> {
        parents: Vec<&'a str>,
        equivalents: Vec<&'a str>,
    }
    let Hierarchy { groups, concepts, .. } = hierarchy;
    serializer.collect_map(concepts.iter().map(|&(name, group)| {
        let Group { names, parents } = &groups[group];
        let mut parents: Vec<_> =
            parents.iter().flat_map(|&parent| &groups[parent].names).copied().collect();
        parents.sort_unstable();
        let equivalents = names.iter().copied().filter(|&other| other != name).collect();
        (name, Placement { parents, equivalents })
    }))
}
