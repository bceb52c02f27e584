//! OWL 2's entities, concepts and axioms, interned. Internal to `alc`: no stable interface.
//!
//! Nothing here knows about text. Ids depend on the order of edits, so order output by name.

mod axiom;
mod budget;
mod copy;
mod data;
#[cfg(feature = "fixtures")]
pub mod fixtures;
mod glossary;
pub mod grammar;
mod grouped;
mod ids;
mod module;
mod name_set;
mod ontology;
mod origin;
mod part;
mod role_box;
mod shape;
mod strings;
mod terms;
mod told;

pub use axiom::{Axiom, Characteristic, Relation, Translation, Unread};
pub use budget::{Budget, Cancel, Exhausted};
pub use copy::Copier;
pub use data::{DataRange, Facet, Literal};
pub use glossary::{Entity, Glossary};
pub use grouped::Grouped;
pub use ids::{AxiomId, Concept, Name, NameKind, Role, Symbol};
pub use module::ModuleIndex;
pub use name_set::NameSet;
pub use ontology::{Change, Ontology};
pub use origin::{FileId, Origin};
pub use part::Part;
pub use role_box::{Chain, IrregularChain, Recursion, RoleBox, Superroles};
pub use shape::{Bound, Parts, Shape};
pub use strings::Strings;
pub use terms::Terms;
pub use told::{Grant, Statement, Told, Use};
