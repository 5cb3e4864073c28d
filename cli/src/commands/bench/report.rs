//! Printing the results, and listing them for a data file.

use retrocut::{PixelFormat, Size};
use retrocut_measurements::{Figure, Results, processor_name, vulkan_driver};
use serde_json::json;

use super::source::Source;
use crate::filter::Engine;
use crate::filter::loads::Load;
use crate::filter::timing::{Case, Timing};
use crate::text::table::{self, Format};

/// The first columns. Each load adds three more.
const HEADINGS: [&str; 6] = ["filter", "output", "format", "runs on", "threads", "× fill"];
/// The columns from here on are numbers.
const FIRST_NUMBER: usize = 4;

pub struct Report<'a> {
    source: &'a Source,
    loads: &'a [Load],
    processor: String,
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    name: &'a str,
    output: (Size, PixelFormat),
    engine: Engine,
    /// One for each load.
    costs: Vec<Cost>,
}

/// What a filter takes on one load.
struct Cost {
    timing: Timing,
    /// The median over that of the fill, and over that of the first filter with the same output.
    to_fill: f64,
    to_first: f64,
}

impl Cost {
    fn json(&self) -> serde_json::Value {
        json!({
            "frames": self.timing.frames,
            "median_us": self.timing.median.value * 1e6,
            "p99_us": self.timing.p99 * 1e6,
            "mean_us": self.timing.mean * 1e6,
            "best_us": self.timing.best * 1e6,
            "ratio_to_fill": self.to_fill,
            "ratio_to_first": self.to_first,
        })
    }
}

impl<'a> Report<'a> {
    pub fn new(
        source: &'a Source,
        loads: &'a [Load],
        groups: &'a [Vec<Case>],
        timings: &[Vec<Timing>],
    ) -> Self {
        let mut rows = Vec::new();
        for group in groups {
            let timings = &timings[rows.len()..][..group.len()];
            let cost = |(load, &timing): (usize, &Timing)| Cost {
                timing,
                to_fill: timing.median.value / timings[0][load].median.value,
                to_first: timing.median.value / timings[1][load].median.value,
            };
            rows.extend(group.iter().zip(timings).map(|(case, own)| Row {
                name: &case.name,
                output: case.output,
                engine: case.filter.engine(),
                costs: own.iter().enumerate().map(cost).collect(),
            }));
        }
        Self { source, loads, processor: processor_name(), rows }
    }

    pub fn render(&self, format: Format) -> String {
        let title = format!(
            "{} ({}) on {}\nEach load has the median time of a frame in µs, and its 99th percentile.\n\n",
            self.source.name,
            self.source.size(),
            self.processor
        );
        match format {
            Format::Table => title + table::plain(&self.cells(), FIRST_NUMBER).as_str(),
            Format::Markdown => title + table::markdown(&self.cells(), FIRST_NUMBER).as_str(),
            Format::Json => format!("{:#}\n", self.json()),
        }
    }

    /// The times, for `--record`. A row's labels are its first five columns. If there are several
    /// loads, each quantity starts with the name of its load.
    pub fn results(&self) -> Results {
        let mut results = Results::new("retrocut");
        for Row { name, output: (size, format), engine, costs } in &self.rows {
            let labels = [
                Some(name.to_string()),
                Some(size.to_string()),
                Some(format.to_string()),
                engine.name(),
                Some(format!("threads={}", engine.threads)),
            ];
            let labels: Vec<_> = labels.into_iter().flatten().collect();
            for (load, Cost { timing, .. }) in self.loads.iter().zip(costs) {
                let prefix = if self.loads.len() > 1 { format!("{load} ") } else { String::new() };
                let [p99, mean] = [timing.p99, timing.mean].map(Figure::exact);
                for (quantity, figure) in
                    [("µs", timing.median), ("p99 µs", p99), ("mean µs", mean)]
                {
                    results.add(
                        &labels,
                        &format!("{prefix}{quantity}"),
                        figure.map(|seconds| seconds * 1e6),
                    );
                }
            }
        }
        if self.rows.iter().any(|row| row.engine.device.is_some()) {
            results.machine.graphics = vulkan_driver();
        }
        results
    }

    /// The headings, then the rows. The ratio to the fill is that of the first load.
    fn cells(&self) -> Vec<Vec<String>> {
        let of_loads =
            self.loads.iter().flat_map(|load| [load.to_string(), "p99".into(), "× first".into()]);
        let headings = HEADINGS.map(String::from).into_iter().chain(of_loads).collect();
        let rows = self.rows.iter().map(|row| {
            let start = [
                row.name.into(),
                row.output.0.to_string(),
                row.output.1.to_string(),
                row.engine.name().unwrap_or("-".into()),
                row.engine.threads.to_string(),
                format!("{:.2}", row.costs[0].to_fill),
            ];
            let of_loads = row.costs.iter().flat_map(|Cost { timing, to_first, .. }| {
                [
                    format!("{:.1}", timing.median.value * 1e6),
                    format!("{:.1}", timing.p99 * 1e6),
                    format!("{to_first:.2}"),
                ]
            });
            start.into_iter().chain(of_loads).collect()
        });
        [headings].into_iter().chain(rows).collect()
    }

    /// A row has the figures of its first load, and those of every load under `loads`.
    fn json(&self) -> serde_json::Value {
        let rows = self.rows.iter().map(|row| {
            let mut value = row.costs[0].json();
            value["filter"] = json!(row.name);
            value["output"] = json!(row.output.0.to_string());
            value["pixel_format"] = json!(row.output.1.to_string());
            value["runs_on"] = json!(row.engine.name());
            value["threads"] = json!(row.engine.threads);
            for (load, cost) in self.loads.iter().zip(&row.costs) {
                value["loads"][load.to_string()] = cost.json();
            }
            value
        });
        let (input, results) = (self.source.size().to_string(), rows.collect::<Vec<_>>());
        json!({ "source": self.source.name, "input": input, "processor": self.processor, "results": results })
    }
}
