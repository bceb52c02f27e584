//! A network of one hidden layer that turns measures into a score. `fit.py` in `alc-fit` writes it.

use std::sync::LazyLock;

use crate::change::Bearing;
use crate::features::{Features, Fit};

const MOST_UNITS: usize = 32;

#[derive(Debug)]
pub struct Model {
    /// For each measure, its weight in each hidden unit.
    inputs: Vec<[f32; MOST_UNITS]>,
    bias: [f32; MOST_UNITS],
    output: [f32; MOST_UNITS],
    offset: f32,
}

impl Model {
    /// Scores the changes that mend one complaint against each other.
    pub(crate) fn for_changes() -> &'static Self {
        static MODEL: LazyLock<Model> = LazyLock::new(|| {
            built_in(include_str!("../weights/change.txt"), &Model::names_for_changes())
        });
        &MODEL
    }

    /// Scores the is-a relations that repair one missing relation against each other.
    pub fn for_repairs() -> &'static Self {
        static MODEL: LazyLock<Model> = LazyLock::new(|| {
            built_in(include_str!("../weights/repair.txt"), &Model::names_for_pairs())
        });
        &MODEL
    }

    /// Gives the log-odds that a relation is missing.
    pub fn for_detection() -> &'static Self {
        static MODEL: LazyLock<Model> =
            LazyLock::new(|| built_in(include_str!("../weights/detect.txt"), Features::NAMES));
        &MODEL
    }

    pub fn names_for_changes() -> Vec<&'static str> {
        [Features::NAMES, Bearing::NAMES].concat()
    }

    pub fn names_for_pairs() -> Vec<&'static str> {
        [Features::NAMES, Fit::NAMES].concat()
    }

    /// Reads lines of a name and its weights. One of `names` that has no line counts for nothing.
    pub fn parse(text: &str, names: &[&str]) -> Result<Self, String> {
        let zero = [0.0; MOST_UNITS];
        let mut model =
            Self { inputs: vec![zero; names.len()], bias: zero, output: zero, offset: 0.0 };
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let mut fields = line.split_ascii_whitespace();
            let Some(name) = fields.next() else { continue };
            let row = match (name, names.iter().position(|&known| known == name)) {
                (_, Some(at)) => &mut model.inputs[at][..],
                ("bias", _) => &mut model.bias,
                ("output", _) => &mut model.output,
                ("offset", _) => std::slice::from_mut(&mut model.offset),
                _ => return Err(format!("there is no measure `{name}`")),
            };
            let weights: Result<Vec<f32>, _> = fields.map(str::parse).collect();
            match weights {
                Ok(it) if it.len() <= row.len() => row[..it.len()].copy_from_slice(&it),
                _ => return Err(format!("`{name}` needs at most {} numbers", row.len())),
            }
        }
        Ok(model)
    }

    /// `values` are in the order of the names that it was read with.
    pub(crate) fn score(&self, values: impl IntoIterator<Item = f32>) -> f32 {
        let mut hidden = self.bias;
        for (value, row) in values.into_iter().zip(&self.inputs).filter(|it| it.0 != 0.0) {
            hidden.iter_mut().zip(row).for_each(|(sum, weight)| *sum += value * weight);
        }
        hidden
            .iter()
            .zip(&self.output)
            .fold(self.offset, |score, (sum, weight)| score + sum.max(0.0) * weight)
    }
}

fn built_in(text: &str, names: &[&str]) -> Model {
    Model::parse(text, names).expect("the weights were fitted for these measures")
}
