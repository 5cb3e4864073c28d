//! Formatting the times and scores as a table, Markdown or JSON, and listing the scores for a data
//! file.

use retrocut_measurements::{Figure, Results, processor_name};
use serde_json::{Value, json};

use super::comparison::Comparison;
use super::score::Score;
use crate::text::table::{self, Format};

/// The columns from here on are numbers.
const FIRST_NUMBER: usize = 2;

#[derive(Default)]
pub struct Report {
    results: Vec<Value>,
    /// In order of appearance.
    series: Vec<Series>,
}

/// The totals for a numbered series of pictures. Any other picture is a series of one.
struct Series {
    name: String,
    first_picture: String,
    pictures: u32,
    /// The sum of each filter's figures over the pictures.
    totals: Vec<Figures>,
}

struct Figures {
    filter: String,
    seconds: f64,
    score: Option<Score>,
}

impl Figures {
    /// JSON has no infinity, so the PSNR of a perfect picture is null.
    fn json(&self) -> Value {
        let mut json = json!({ "filter": self.filter, "median_us": self.seconds * 1e6 });
        if let Some(Score { psnr, ssim }) = self.score {
            (json["psnr"], json["ssim"]) = (psnr.into(), ssim.into());
        }
        json
    }
}

impl Series {
    fn means(&self) -> impl Iterator<Item = Figures> {
        let count = f64::from(self.pictures);
        self.totals.iter().map(move |total| Figures {
            filter: total.filter.clone(),
            seconds: total.seconds / count,
            score: total.score.map(|sum| Score { psnr: sum.psnr / count, ssim: sum.ssim / count }),
        })
    }
}

impl Report {
    pub fn add(&mut self, comparison: &Comparison) {
        let at = self
            .series
            .iter()
            .position(|series| series.name == comparison.series)
            .unwrap_or_else(|| {
                let (name, first_picture) = (comparison.series.clone(), comparison.name.clone());
                self.series.push(Series { name, first_picture, pictures: 0, totals: Vec::new() });
                self.series.len() - 1
            });
        let series = &mut self.series[at];
        series.pictures += 1;
        for (index, result) in comparison.results.iter().enumerate() {
            let figures = Figures {
                filter: result.name.clone(),
                seconds: result.seconds,
                score: result.score,
            };
            let mut row = figures.json();
            row["picture"] = comparison.name.clone().into();
            row["input"] = comparison.input.size().to_string().into();
            row["output"] = result.output.size().to_string().into();
            self.results.push(row);

            let Some(total) = series.totals.get_mut(index) else {
                series.totals.push(figures);
                continue;
            };
            total.seconds += figures.seconds;
            let add =
                |(a, b): (Score, Score)| Score { psnr: a.psnr + b.psnr, ssim: a.ssim + b.ssim };
            total.score = total.score.zip(figures.score).map(add);
        }
    }

    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Table => table::plain(&self.cells(), FIRST_NUMBER),
            Format::Markdown => table::markdown(&self.cells(), FIRST_NUMBER),
            Format::Json => format!("{:#}\n", self.json()),
        }
    }

    /// Each filter's mean scores on each series, for `--record`.
    pub fn scores(&self) -> Results {
        let mut results = Results::new("retrocut");
        for series in &self.series {
            for Figures { filter, score, .. } in series.means() {
                let Some(Score { psnr, ssim }) = score else { continue };
                results.add(&[&filter, &series.name], "PSNR", Figure::exact(psnr));
                results.add(&[&filter, &series.name], "SSIM", Figure::exact(ssim));
            }
        }
        results
    }

    /// The headings, then the rows.
    fn cells(&self) -> Vec<Vec<String>> {
        let mut rows =
            vec![["picture", "filter", "ms", "PSNR dB", "SSIM"].map(String::from).to_vec()];
        for series in &self.series {
            let name = match series.pictures {
                1 => series.first_picture.clone(),
                count => format!("{} (mean of {count})", series.name),
            };
            for Figures { filter, seconds, score } in series.means() {
                let mut row = vec![name.clone(), filter, format!("{:.3}", seconds * 1e3)];
                if let Some(Score { psnr, ssim }) = score {
                    row.extend([format!("{psnr:.2}"), format!("{ssim:.4}")]);
                }
                rows[0].truncate(row.len());
                rows.push(row);
            }
        }
        rows
    }

    fn json(&self) -> Value {
        let mut means = Vec::new();
        for series in &self.series {
            for mut mean in series.means().map(|figures| figures.json()) {
                (mean["kind"], mean["pictures"]) =
                    (series.name.clone().into(), series.pictures.into());
                means.push(mean);
            }
        }
        json!({ "processor": processor_name(), "results": self.results, "means": means })
    }
}
