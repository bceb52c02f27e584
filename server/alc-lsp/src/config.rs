//! The user's settings, read one by one so that a bad value costs only itself.

use std::time::Duration;

use alc_ide::Settings;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Config {
    pub(crate) analysis: Settings,
    pub(crate) status: StatusPlace,
    pub(crate) style: FormatStyle,
    pub(crate) hides_labels: bool,
}

/// Where an annotation's status is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum StatusPlace {
    #[default]
    Lens,
    Inlay,
    Both,
    Off,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FormatStyle {
    #[default]
    Keep,
    Symbols,
    Ascii,
}

#[derive(Deserialize)]
#[serde(try_from = "f64")]
struct Seconds(Duration);

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Seconds, Self::Error> {
        const DAY: f64 = 86_400.0;
        if seconds > 0.0 && seconds <= DAY {
            Ok(Seconds(Duration::from_secs_f64(seconds)))
        } else {
            Err("expected more than 0 and at most 86400 seconds")
        }
    }
}

impl Config {
    /// Takes over the values that `json` sets, and tells what is wrong with those that it cannot.
    pub(crate) fn update(&mut self, json: &Value) -> Vec<String> {
        let mut reader = Reader { json: json.get("alc").unwrap_or(json), faults: Vec::new() };
        let Settings { options, repair_site_hints, .. } = &mut self.analysis;
        reader.read("timeout", |Seconds(it)| options.timeout = it);
        reader.read("limit", |it: usize| options.limit = (it > 0).then_some(it));
        reader.read("suggestions", |it| options.suggestions = it);
        reader.read("keep", |it| options.keep = it);
        reader.read("hints.repairSites", |it| *repair_site_hints = it);
        reader.read("hints.detect", |it| options.detects = it);
        reader.read("hints.redundant", |it| options.seeks_redundancies = it);
        reader.read("hints.status", |it| self.status = it);
        reader.read("hints.labels", |it: bool| self.hides_labels = !it);
        reader.read("format.style", |it| self.style = it);
        reader.faults
    }
}

struct Reader<'a> {
    json: &'a Value,
    faults: Vec<String>,
}

impl Reader<'_> {
    fn read<T: DeserializeOwned>(&mut self, key: &str, set: impl FnOnce(T)) {
        let nested = key.split('.').try_fold(self.json, |json, part| json.get(part));
        match nested.or(self.json.get(key)).filter(|value| !value.is_null()).map(T::deserialize) {
            Some(Ok(value)) => set(value),
            Some(Err(fault)) => {
                self.faults.push(format!("The setting alc.{key} is ignored: {fault}."))
            }
            None => {}
        }
    }
}
