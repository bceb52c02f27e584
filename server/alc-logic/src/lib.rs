//! Interned concepts, axioms and modules. Internal to `alc`: no stable interface.
//!
//! Nothing here knows about text. Ids depend on the order of edits, so order output by name.

#[cfg(feature = "fixtures")]
pub mod fixtures;
mod grouped;
mod module;
mod ontology;
mod role_box;
mod strings;
mod terms;

pub use grouped::Grouped;
pub use module::ModuleIndex;
pub use ontology::{Axiom, AxiomId, Change, NameSet, Ontology, Relation};
pub use role_box::{Chain, IrregularChain, Recursion, RoleBox};
pub use terms::{Concept, Name, Parts, Role, Shape, Symbol, Terms};
