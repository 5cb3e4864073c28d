//! Printing the times and the scores.

use serde_json::{Value, json};

use super::score::Score;
use super::trial::Trial;
use crate::filter::timing::processor;
use crate::text::table::{self, Format};

/// The columns from here on are numbers.
const FIRST_NUMBER: usize = 2;

#[derive(Default)]
pub struct Report {
    results: Vec<Value>,
    /// In order of appearance.
    kinds: Vec<Kind>,
}

/// The pictures of a numbered series, or a lone one.
struct Kind {
    name: String,
    first_picture: String,
    pictures: u32,
    /// For each filter.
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

impl Kind {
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
    pub fn add(&mut self, trial: &Trial) {
        let at = self.kinds.iter().position(|kind| kind.name == trial.kind).unwrap_or_else(|| {
            let (name, first_picture) = (trial.kind.clone(), trial.name.clone());
            self.kinds.push(Kind { name, first_picture, pictures: 0, totals: Vec::new() });
            self.kinds.len() - 1
        });
        let kind = &mut self.kinds[at];
        kind.pictures += 1;
        for (index, entry) in trial.entries.iter().enumerate() {
            let figures =
                Figures { filter: entry.name.clone(), seconds: entry.seconds, score: entry.score };
            let mut result = figures.json();
            result["picture"] = trial.name.clone().into();
            result["input"] = trial.input.size().to_string().into();
            result["output"] = entry.output.size().to_string().into();
            self.results.push(result);

            let Some(total) = kind.totals.get_mut(index) else {
                kind.totals.push(figures);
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

    /// The headings, then the rows.
    fn cells(&self) -> Vec<Vec<String>> {
        let mut rows =
            vec![["picture", "filter", "ms", "PSNR dB", "SSIM"].map(String::from).to_vec()];
        for kind in &self.kinds {
            let name = match kind.pictures {
                1 => kind.first_picture.clone(),
                count => format!("{} (mean of {count})", kind.name),
            };
            for Figures { filter, seconds, score } in kind.means() {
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
        for kind in &self.kinds {
            for mut mean in kind.means().map(|figures| figures.json()) {
                (mean["kind"], mean["pictures"]) = (kind.name.clone().into(), kind.pictures.into());
                means.push(mean);
            }
        }
        json!({ "processor": processor(), "results": self.results, "means": means })
    }
}
