//! Interned concepts, axioms and modules.
