//! What a user can tune.

use super::Options;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    pub options: Options,
    /// What the user calls the timeout, for the messages that ask for more.
    pub timeout_name: &'static str,
    /// Whether the definition that the best action changes gets a `repair-site` hint.
    pub repair_site_hints: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            options: Options::default(),
            timeout_name: "alc.timeout",
            repair_site_hints: true,
        }
    }
}
