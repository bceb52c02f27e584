//! An is-a relation as users know it.

use std::fmt;

use alc_syntax::spell;
use serde::{Deserialize, Serialize};

/// By the plain names of its concepts, which stay valid when the text changes.
///
/// Where a `@missing` has a complex concept on its right, `sup` is that concept's text.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct IsA {
    pub sub: String,
    pub sup: String,
    /// In OWL and OBO, the CURIE or else the IRI.
    #[serde(skip_serializing_if = "Option::is_none", skip_deserializing)]
    pub sub_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none", skip_deserializing)]
    pub sup_id: Option<String>,
}

impl IsA {
    pub fn new(sub: impl Into<String>, sup: impl Into<String>) -> IsA {
        IsA { sub: sub.into(), sup: sup.into(), ..IsA::default() }
    }
}

/// For a relation between two names.
impl fmt::Display for IsA {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ⊑ {}", spell(&self.sub), spell(&self.sup))
    }
}
