//! A decision procedure for all of OWL 2 DL. Internal to `alc`: no stable interface.

mod data;

pub use data::{Value, ValueSet};
