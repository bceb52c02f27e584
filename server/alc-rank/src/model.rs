//! Networks of one hidden layer that turn measures into scores. `fit.py` in `alc-fit` writes them.

use std::sync::OnceLock;

use crate::change::Bearing;
use crate::features::Features;
use crate::fit::Fit;

const MOST_UNITS: usize = 32;

static MODELS: OnceLock<Models> = OnceLock::new();

pub struct Models {
    /// Scores the is-a relations that repair one missing relation against each other, and against
    /// 0, which stands for a fix that is none of them.
    pub(crate) repair: Model,
    /// Scores the changes that mend one complaint against each other.
    pub(crate) change: Model,
    /// Gives the log-odds that a relation is missing.
    pub(crate) detect: Model,
}

impl Models {
    pub(crate) fn get() -> &'static Self {
        MODELS.get_or_init(|| {
            let texts = [
                include_str!("../weights/repair.txt"),
                include_str!("../weights/change.txt"),
                include_str!("../weights/detect.txt"),
            ];
            Self::parse(texts).expect("the weights were fitted for these measures")
        })
    }

    /// The name of each model, with those of its measures.
    pub fn measures() -> [(&'static str, Vec<&'static str>); 3] {
        [
            ("repair", [Features::NAMES, Fit::NAMES].concat()),
            ("change", Bearing::NAMES.to_vec()),
            ("detect", Features::NAMES.to_vec()),
        ]
    }

    /// Puts other weights in the place of the built-in ones, before anything is ranked. The `texts`
    /// are in the order of [`Self::measures`].
    pub fn install(texts: [&str; 3]) -> Result<(), String> {
        MODELS.set(Self::parse(texts)?).map_err(|_| "other weights are in use already".into())
    }

    fn parse(texts: [&str; 3]) -> Result<Self, String> {
        let measures = Self::measures();
        let model = |at: usize| Model::parse(texts[at], &measures[at].1);
        Ok(Self { repair: model(0)?, change: model(1)?, detect: model(2)? })
    }
}

#[derive(Debug)]
pub(crate) struct Model {
    /// For each measure, its weight in each hidden unit.
    inputs: Vec<[f32; MOST_UNITS]>,
    bias: [f32; MOST_UNITS],
    output: [f32; MOST_UNITS],
    offset: f32,
}

impl Model {
    /// Reads lines of a name and its weights. One of `names` that has no line counts for nothing.
    pub(crate) fn parse(text: &str, names: &[&str]) -> Result<Self, String> {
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
