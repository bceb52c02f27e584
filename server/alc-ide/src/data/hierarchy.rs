//! The inferred hierarchy, and how two of them differ.

use serde::Serialize;

use super::IsA;

/// Everything is sorted by name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Hierarchy<'a> {
    pub unsatisfiable: Vec<&'a str>,
    /// The time ran out on these: they may have more parents than are listed, or be unsatisfiable.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub undecided: Vec<&'a str>,
    /// The satisfiable concepts.
    #[serde(serialize_with = "as_map")]
    pub concepts: Vec<(&'a str, Placement<'a>)>,
}

fn as_map<S: serde::Serializer>(
    pairs: &[(&str, Placement)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, placement)| (name, placement)))
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Placement<'a> {
    /// The direct ones, without `⊤`.
    pub parents: Vec<&'a str>,
    pub equivalents: Vec<&'a str>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Difference {
    /// The direct is-a relations of the new hierarchy that the old one does not entail. All else
    /// that is gained follows from them.
    pub gained: Vec<IsA>,
    pub lost: Vec<IsA>,
    pub new_equivalences: Vec<(String, String)>,
    pub lost_equivalences: Vec<(String, String)>,
    pub new_unsatisfiable: Vec<String>,
    pub no_longer_unsatisfiable: Vec<String>,
    pub added_concepts: Vec<String>,
    pub removed_concepts: Vec<String>,
    /// Old and new names of concepts that kept their IRI.
    pub renamed: Vec<(String, String)>,
    /// The concepts on which the time ran out, and of which nothing is said.
    pub undecided: Vec<String>,
}
