//! A network of one hidden layer that turns measures into a score. `fit.py` in `alc-fit` writes it.

use std::sync::LazyLock;

use crate::features::{Features, Fit};

const UNITS: usize = 32;

#[derive(Debug)]
pub struct Model {
    /// For each measure, its weight in each hidden unit.
    inputs: Vec<[f32; UNITS]>,
    bias: [f32; UNITS],
    output: [f32; UNITS],
    offset: f32,
}

impl Model {
    /// Scores the repairs of one missing relation against each other.
    pub fn for_repairs() -> &'static Self {
        static MODEL: LazyLock<Model> =
            LazyLock::new(|| built_in(include_str!("../weights/repair.txt")));
        &MODEL
    }

    /// Gives the log-odds that a relation is missing.
    pub fn for_detection() -> &'static Self {
        static MODEL: LazyLock<Model> =
            LazyLock::new(|| built_in(include_str!("../weights/detect.txt")));
        &MODEL
    }

    /// Reads lines of a name and its weights. A measure that has no line counts for nothing.
    pub fn parse(text: &str) -> Result<Self, String> {
        let names = [Features::NAMES, Fit::NAMES].concat();
        let zero = [0.0; UNITS];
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
                Ok(weights) if weights.len() == row.len() => row.copy_from_slice(&weights),
                _ => return Err(format!("`{name}` needs {} numbers", row.len())),
            }
        }
        Ok(model)
    }

    pub(crate) fn score(&self, features: &Features, fit: &Fit) -> f32 {
        let mut hidden = self.bias;
        let (own, of_fit) = self.inputs.split_at(Features::NAMES.len());
        for (values, rows) in [(&features.values()[..], own), (&fit.values()[..], of_fit)] {
            for (value, row) in values.iter().zip(rows) {
                hidden.iter_mut().zip(row).for_each(|(sum, weight)| *sum += value * weight);
            }
        }
        hidden
            .iter()
            .zip(&self.output)
            .fold(self.offset, |score, (sum, weight)| score + sum.max(0.0) * weight)
    }
}

fn built_in(text: &str) -> Model {
    Model::parse(text).expect("the weights were fitted for these measures")
}
