//! Repairing actions, variants, other fixes and previews. Internal to `alc`: no stable interface.

pub mod paper;
