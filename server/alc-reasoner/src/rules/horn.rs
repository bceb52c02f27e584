//! The Horn rules, which close one label without a choice.
//!
//! ```text
//! C, and C ⊑ D is a rule                      ⟹  D
//! C₁, …, Cₙ, and C₁ ⊓ … ⊓ Cₙ is detected      ⟹  C₁ ⊓ … ⊓ Cₙ
//! ```

use super::{Duties, Lit, Rules, Watch};

/// A label that the rules add to. What comes from other nodes or from hypotheses is its own affair.
pub(crate) trait Saturation {
    type Stop;

    fn facts(&self) -> &[Lit];

    fn contains(&self, lit: Lit) -> bool;

    /// A fact to which the rules have not been applied yet.
    fn next_fact(&mut self) -> Result<Option<Lit>, Self::Stop>;

    /// Whether that fact came together with all that it implies.
    fn came_closed(&self) -> bool {
        false
    }

    fn derive(&mut self, conclusions: &[Lit], premises: &[Lit]) -> Result<(), Self::Stop>;

    fn spend(&mut self, _steps: usize) -> Result<(), Self::Stop> {
        Ok(())
    }
}

impl Rules {
    pub(crate) fn saturate<S: Saturation>(&self, label: &mut S) -> Result<(), S::Stop> {
        loop {
            let mut popular_arrived = false;
            while let Some(lit) = label.next_fact()? {
                if !label.came_closed() {
                    label.derive(self.implies(lit), &[lit])?;
                }
                self.compose(label, lit)?;
                popular_arrived |= self.duties(lit).has(Duties::POPULAR);
            }
            if !popular_arrived {
                return Ok(());
            }
            label.spend(label.facts().len())?;
            for place in 0..label.facts().len() {
                self.compose(label, label.facts()[place])?;
            }
        }
    }

    #[inline]
    fn compose<S: Saturation>(&self, label: &mut S, part: Lit) -> Result<(), S::Stop> {
        for &Watch { whole, other } in self.conjunctions.get(part.index()) {
            if label.contains(other) && !label.contains(whole) {
                let parts = self.atoms.parts(whole);
                if parts.iter().all(|&part| label.contains(part)) {
                    label.derive(&[whole], parts)?;
                }
            }
        }
        Ok(())
    }
}
