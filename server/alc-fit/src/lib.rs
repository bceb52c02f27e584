//! Damage that looks like curators' mistakes, for fitting and for the benchmark. Internal to `alc`.

pub mod mistakes;
