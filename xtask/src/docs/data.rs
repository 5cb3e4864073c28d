//! Looking figures up in a benchmark's data file.

use anyhow::{Context, Result, bail};
use retrocut_measurements::{Figure, Machine, Results};

use crate::bench::catalogue::data_file;
use crate::checkout;

/// The results of one benchmark.
pub struct Data {
    pub name: &'static str,
    results: Results,
}

impl Data {
    pub fn load(name: &'static str) -> Result<Self> {
        let file = data_file(name);
        let results = Results::load(&checkout::path(&file));
        let advice = || format!("cannot read {file}; cargo xtask bench {name} writes it");
        Ok(Self { name, results: results.with_context(advice)? })
    }

    /// The labels of every case that has this quantity, in the order of the file.
    pub fn cases(&self, quantity: &str) -> Vec<Vec<&str>> {
        let found = self.results.measurements.iter().filter(|one| one.quantity == quantity);
        found.map(|one| one.case.iter().map(String::as_str).collect()).collect()
    }

    /// A quantity of the one case that has all these labels.
    pub fn get(&self, labels: &[&str], quantity: &str) -> Result<Figure> {
        let found = self.results.measurements.iter().filter(|one| {
            one.quantity == quantity
                && labels.iter().all(|label| one.case.iter().any(|l| l == label))
        });
        match found.collect::<Vec<_>>()[..] {
            [one] => Ok(one.figure),
            ref all => bail!(
                "{} has {} figures for {quantity} with the labels {labels:?}, and must have one",
                data_file(self.name),
                all.len()
            ),
        }
    }

    /// One case's quantity over another's. A case over itself is exactly 1.
    pub fn ratio(&self, labels: &[&str], baseline: &[&str], quantity: &str) -> Result<Figure> {
        let (figure, baseline) = (self.get(labels, quantity)?, self.get(baseline, quantity)?);
        Ok(if figure == baseline { Figure::exact(1.0) } else { figure / baseline })
    }

    pub fn machine(&self) -> &Machine {
        &self.results.machine
    }

    /// The processor and its instruction set, as in `AMD EPYC (Zen 4) with AVX-512`.
    pub fn processor(&self) -> String {
        let Machine { processor, instruction_set, .. } = self.machine();
        format!("{processor} with {}", instruction_set_name(instruction_set))
    }

    /// The graphics driver, as in `llvmpipe, Mesa 22.3.6`.
    pub fn graphics(&self) -> &str {
        self.machine().graphics.as_deref().unwrap_or("an unknown driver")
    }
}

/// Spells an instruction set as its makers do.
pub fn instruction_set_name(label: &str) -> String {
    match label {
        "scalar" => "no SIMD".into(),
        "avx512" => "AVX-512".into(),
        other => other.to_uppercase(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_must_pick_exactly_one_case() {
        let mut results = Results::new("test");
        results.add(&["cut", "sse4"], "µs", Figure::median([5.0, 6.0, 7.0]));
        results.add(&["cut", "avx2"], "µs", Figure::exact(2.0));
        let data = Data { name: "test", results };
        assert_eq!(data.ratio(&["sse4"], &["avx2"], "µs").unwrap().format(1), "3.0 (2.5 to 3.5)");
        assert_eq!(data.ratio(&["sse4"], &["cut", "sse4"], "µs").unwrap().format(1), "1.0");
        let error = |labels| data.get(labels, "µs").unwrap_err().to_string();
        assert!(error(&["cut"]).contains("has 2 figures"));
        assert!(error(&["neon"]).contains("has 0 figures"));
    }
}
