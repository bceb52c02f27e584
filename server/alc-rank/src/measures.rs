//! What the models weigh is a struct of named numbers. Counts are taken as logarithms.

/// A struct of numbers that also knows their names, for the files of weights. Each needs a comment.
macro_rules! measures {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])+ $field:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default)]
        pub struct $name {
            $($(#[$field_doc])* pub(crate) $field: f32,)*
        }

        impl $name {
            pub const NAMES: &[&str] = &[$(stringify!($field)),*];

            pub fn values(&self) -> [f32; Self::NAMES.len()] {
                [$(self.$field),*]
            }
        }
    };
}

pub(crate) use measures;

pub(crate) fn log(count: usize) -> f32 {
    ((count + 1) as f32).ln()
}

pub(crate) fn share(part: f32, whole: f32) -> f32 {
    if whole > 0.0 { part / whole } else { 0.0 }
}
