//! Printing the results, and listing them for a data file.

use retrocut::{PixelFormat, Size};
use retrocut_measurements::{Results, processor_name, vulkan_driver};
use serde_json::json;

use crate::filter::Engine;
use crate::filter::timing::{Case, Timing};
use crate::text::table::{self, Format};

const HEADINGS: [&str; 9] = [
    "filter",
    "output",
    "format",
    "runs on",
    "threads",
    "median µs",
    "best µs",
    "× fill",
    "× first",
];
/// The columns from here on are numbers.
const FIRST_NUMBER: usize = 4;

pub struct Report<'a> {
    source: &'a str,
    input: Size,
    processor: String,
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    name: &'a str,
    output: (Size, PixelFormat),
    engine: Engine,
    timing: Timing,
    /// The median over that of the fill, and over that of the first filter with the same output.
    to_fill: f64,
    to_first: f64,
}

impl<'a> Report<'a> {
    pub fn new(source: &'a str, input: Size, groups: &'a [Vec<Case>], timings: &[Timing]) -> Self {
        let mut rows = Vec::new();
        for group in groups {
            let timings = &timings[rows.len()..][..group.len()];
            rows.extend(group.iter().zip(timings).map(|(case, &timing)| Row {
                name: &case.name,
                output: case.output,
                engine: case.filter.engine(),
                timing,
                to_fill: timing.median.value / timings[0].median.value,
                to_first: timing.median.value / timings[1].median.value,
            }));
        }
        Self { source, input, processor: processor_name(), rows }
    }

    pub fn render(&self, format: Format) -> String {
        let title = format!("{} ({}) on {}\n\n", self.source, self.input, self.processor);
        match format {
            Format::Table => title + self.table().as_str(),
            Format::Markdown => title + self.markdown().as_str(),
            Format::Json => format!("{:#}\n", self.json()),
        }
    }

    /// The times, for `--record`. A row's labels are its first five columns.
    pub fn results(&self) -> Results {
        let mut results = Results::new("retrocut");
        for Row { name, output: (size, format), engine, timing, .. } in &self.rows {
            let labels = [
                Some(name.to_string()),
                Some(size.to_string()),
                Some(format.to_string()),
                engine.name(),
                Some(format!("threads={}", engine.threads)),
            ];
            let labels: Vec<_> = labels.into_iter().flatten().collect();
            results.add(&labels, "µs", timing.median.map(|seconds| seconds * 1e6));
        }
        if self.rows.iter().any(|row| row.engine.device.is_some()) {
            results.machine.graphics = vulkan_driver();
        }
        results
    }

    /// The headings, then the rows.
    fn cells(&self) -> Vec<[String; 9]> {
        let rows = self.rows.iter().map(|row| {
            [
                row.name.into(),
                row.output.0.to_string(),
                row.output.1.to_string(),
                row.engine.name().unwrap_or("-".into()),
                row.engine.threads.to_string(),
                format!("{:.1}", row.timing.median.value * 1e6),
                format!("{:.1}", row.timing.best * 1e6),
                format!("{:.2}", row.to_fill),
                format!("{:.2}", row.to_first),
            ]
        });
        [HEADINGS.map(String::from)].into_iter().chain(rows).collect()
    }

    fn table(&self) -> String {
        table::plain(&self.cells(), FIRST_NUMBER)
    }

    fn markdown(&self) -> String {
        table::markdown(&self.cells(), FIRST_NUMBER)
    }

    fn json(&self) -> serde_json::Value {
        let rows = self.rows.iter().map(|row| {
            json!({
                "filter": row.name,
                "output": row.output.0.to_string(),
                "pixel_format": row.output.1.to_string(),
                "runs_on": row.engine.name(),
                "threads": row.engine.threads,
                "frames": row.timing.frames,
                "median_us": row.timing.median.value * 1e6,
                "best_us": row.timing.best * 1e6,
                "ratio_to_fill": row.to_fill,
                "ratio_to_first": row.to_first,
            })
        });
        let (input, results) = (self.input.to_string(), rows.collect::<Vec<_>>());
        json!({ "source": self.source, "input": input, "processor": self.processor, "results": results })
    }
}
