//! The chain on show, among those that the keys step through.

use retrocut::{Chain, Parameter, ParameterKind};

/// How many presses span a sharpness's range.
const STEPS: f32 = 10.0;

/// The user's chain, then every entry of the library's menu that scales. Each keeps its sharpness.
pub struct Selection {
    chains: Vec<Chain>,
    index: usize,
}

impl Selection {
    pub fn new(first: Chain) -> Self {
        let mut chains = vec![first];
        for (name, _) in Chain::menu() {
            // As with `--filter`, `cut-2d` is the scaler alone here.
            let chain: Chain = name.parse().expect("a declared name");
            if chain.has_scaler() && chain.to_string() != chains[0].to_string() {
                chains.push(chain);
            }
        }
        Self { chains, index: 0 }
    }

    pub fn chain(&self) -> &Chain {
        &self.chains[self.index]
    }

    pub fn step(&mut self, by: isize) {
        self.index = (self.index as isize + by).rem_euclid(self.chains.len() as isize) as usize;
    }

    /// Moves every sharpness by some steps, as far as its range allows.
    pub fn sharpen(&mut self, steps: f32) {
        for (parameter, value) in self.sharpnesses() {
            let ParameterKind::Number { min, max, .. } = parameter.kind else { continue };
            let moved = ((value + steps * (max - min) / STEPS) * 1000.0).round() / 1000.0;
            let text = parameter.format(moved.clamp(min, max));
            self.chains[self.index].set(parameter.name, &text).expect("a value in its range");
        }
    }

    /// Such as `cut-2d, sharpness 0.1/0.3/0.2`.
    pub fn describe(&self) -> String {
        let values: Vec<_> = self.sharpnesses().iter().map(|(p, value)| p.format(*value)).collect();
        match values.join("/") {
            values if values.is_empty() => self.chain().to_string(),
            values => format!("{}, sharpness {values}", self.chain()),
        }
    }

    fn sharpnesses(&self) -> Vec<(&'static Parameter, f32)> {
        let values = self.chain().stages().iter().flat_map(|stage| stage.values());
        values.filter(|(parameter, _)| parameter.name.contains("sharpness")).collect()
    }
}
