//! `retrocut compare --edges` measures what PSNR misses in a scaler: how crisp, straight and steady
//! its edges are. It draws its own test cards. docs/compare.md says what each figure means.

use anyhow::{Context, Result, ensure};
use retrocut::{FrameBuf, PixelFormat::Xrgb8888, Size};
use retrocut_measurements::{Figure, Results};
use serde_json::{Value, json};

use super::candidates::Candidate;
use crate::text::table::{self, Format};

const NAMES: [&str; 6] = ["width", "wobble", "shallow", "ripple", "border", "shimmer"];
/// The width of a card, and the columns at each side that are not measured, in input pixels.
const WIDTH: u32 = 96;
const SIDE_MARGIN: u32 = 10;
/// The rows of a card besides those that its edge crosses, and those at each end that are not measured.
const BAND: u32 = 16;
const END_MARGIN: u32 = 4;
/// Only red is measured, so a card may vary the other channels of its light side.
const DARK: [u8; 3] = [20, 24, 60];
const LIGHT: [u8; 3] = [230, 200, 120];
/// The columns in which an edge falls by one row. None is whole, so every kind of step occurs.
const STEEP_RUNS: [f64; 4] = [1.35, 2.29, 3.43, 4.68];
const SHALLOW_RUNS: [f64; 4] = [6.76, 8.32, 10.4, 13.52];

/// The figures of each filter, in the order of [`NAMES`].
pub struct EdgeReport(Vec<(String, [f64; 6])>);

impl EdgeReport {
    pub fn measure(candidates: &[Candidate], scale: u32) -> Result<Self> {
        let row = |candidate: &Candidate| {
            let figures = Scaler { candidate, scale }.figures();
            Ok((
                candidate.name.clone(),
                figures
                    .with_context(|| format!("cannot measure the edges of {}", candidate.name))?,
            ))
        };
        candidates.iter().map(row).collect::<Result<_>>().map(Self)
    }

    pub fn results(&self) -> Results {
        let mut results = Results::new("retrocut");
        for (filter, figures) in &self.0 {
            for (name, &value) in NAMES.into_iter().zip(figures) {
                results.add(&[filter], name, Figure::exact(value));
            }
        }
        results
    }

    pub fn render(&self, format: Format) -> String {
        let mut cells =
            vec![["filter"].into_iter().chain(NAMES).map(String::from).collect::<Vec<_>>()];
        let mut objects = Vec::new();
        for (filter, figures) in &self.0 {
            cells.push(
                [filter.clone()]
                    .into_iter()
                    .chain(figures.map(|value| format!("{value:.3}")))
                    .collect(),
            );
            let mut object: Value = NAMES.into_iter().zip(*figures).collect();
            object["filter"] = json!(filter);
            objects.push(object);
        }
        match format {
            Format::Table => table::plain(&cells, 1),
            Format::Markdown => table::markdown(&cells, 1),
            Format::Json => format!("{:#}\n", json!({ "edges": objects })),
        }
    }
}

struct Scaler<'a> {
    candidate: &'a Candidate,
    scale: u32,
}

impl Scaler<'_> {
    fn figures(&self) -> Result<[f64; 6]> {
        let runs = [STEEP_RUNS, SHALLOW_RUNS].concat();
        let edges = runs.iter().map(|&run| slanted(run, f64::INFINITY));
        let lines = STEEP_RUNS.map(|run| slanted(run, 1.0));
        let cards =
            self.darkness(&edges.chain(lines).chain([cluttered_border()]).collect::<Vec<_>>())?;
        let (edges, lines, border) = (&cards[..8], &cards[8..12], &cards[12]);

        let scale = f64::from(self.scale);
        let sums = |card: &Card| {
            card.iter().map(|column| column.iter().sum::<f64>() / scale).collect::<Vec<_>>()
        };
        // Along a linear ramp that is w pixels wide, t(1 - t) adds up to w / 6.
        let width = |(card, run): (&Card, &f64)| {
            let across =
                |column: &Vec<f64>| column.iter().map(|t| 6.0 * t * (1.0 - t)).sum::<f64>();
            mean(card.iter().map(across)) / run.recip().hypot(1.0)
        };
        let wobble =
            |cards: &[Card]| mean(cards.iter().map(|card| deviation_from_line(&sums(card))));
        let ripple = |card| {
            let (thicknesses, middle) = (sums(card), mean(sums(card)));
            mean(thicknesses.iter().map(|thickness| (thickness - middle).powi(2))).sqrt() / middle
        };
        let upper_half = |column: &Vec<f64>| column[..column.len() / 2].iter().sum::<f64>() / scale;
        Ok([
            mean(edges.iter().zip(&runs).map(width)),
            wobble(&edges[..4]),
            wobble(&edges[4..]),
            mean(lines.iter().map(ripple)),
            range(&border.iter().map(upper_half).collect::<Vec<_>>()),
            self.shimmer()?,
        ])
    }

    fn apply(&self, frame: &FrameBuf, size: Size) -> Result<FrameBuf> {
        let output = FrameBuf::from(self.candidate.open(Some(size))?.process(frame.as_frame())?);
        ensure!(
            output.size() == size,
            "it keeps a size of its own, and the cards need a scaler that makes any size"
        );
        Ok(output)
    }

    /// Scales the cards as one picture, and cuts the measured part of each out again.
    fn darkness(&self, cards: &[Vec<Row>]) -> Result<Vec<Card>> {
        let (rows, scale) = (cards.concat(), self.scale);
        let size = Size::new(WIDTH, rows.len() as u32)?;
        let frame = FrameBuf::from_fn(size, Xrgb8888, |x, y| rows[y as usize][x as usize]);
        let output = self.apply(&frame, Size::new(WIDTH * scale, size.height() * scale)?)?;
        let darkness = |x, y| {
            let red = f64::from(output.as_frame().rgb(x, y)[0]);
            ((f64::from(LIGHT[0]) - red) / f64::from(LIGHT[0] - DARK[0])).clamp(0.0, 1.0)
        };
        let mut end = 0;
        let cut = |card: &Vec<Row>| {
            let top = end + END_MARGIN;
            end += card.len() as u32;
            let column =
                |x| (top * scale..(end - END_MARGIN) * scale).map(|y| darkness(x, y)).collect();
            (SIDE_MARGIN * scale..(WIDTH - SIDE_MARGIN) * scale).map(column).collect()
        };
        Ok(cards.iter().map(cut).collect())
    }

    /// A white line stands one column further right in each band of eight rows. The frame is scaled
    /// to 2.14 and 2.67 times its width, and keeps its height.
    fn shimmer(&self) -> Result<f64> {
        let (size, places) = (Size::new(256, 512)?, 64);
        let frame = FrameBuf::from_fn(size, Xrgb8888, |x, y| [255 * u8::from(x == 60 + y / 8); 3]);
        let mut worst = [0.0_f64; 2];
        for width in [549, 683] {
            let output = self.apply(&frame, Size::new(width, size.height())?)?;
            for (worst, gamma) in worst.iter_mut().zip([1.0, 2.2]) {
                let light = |x, y| (f64::from(output.as_frame().rgb(x, y)[1]) / 255.0).powf(gamma);
                let ink = |place: u32| (0..width).map(|x| light(x, 8 * place + 4)).sum();
                let inks: Vec<f64> = (0..places).map(ink).collect();
                *worst = worst.max(range(&inks) / mean(inks));
            }
        }
        Ok(worst[0].min(worst[1]))
    }
}

type Row = [[u8; 3]; WIDTH as usize];
/// The columns of a scaled card, from 0 for [`LIGHT`] to 1 for [`DARK`].
type Card = Vec<Vec<f64>>;

/// A dark band that falls by one row in `run` columns, and is `thickness` rows thick.
fn slanted(run: f64, thickness: f64) -> Vec<Row> {
    let row = |y: u32| {
        std::array::from_fn(|x| {
            let depth = f64::from(y) - f64::from(BAND / 2) - 0.37 - x as f64 / run;
            if depth > 0.0 && depth <= thickness { DARK } else { LIGHT }
        })
    };
    (0..(f64::from(WIDTH) / run) as u32 + BAND).map(row).collect()
}

/// A level dark line, two pixels thick, through pixels of four light colours in no order.
fn cluttered_border() -> Vec<Row> {
    let colours = [[150, 160], [207, 246], [66, 88], [221, 121]].map(|[g, b]| [LIGHT[0], g, b]);
    let mut state = 1_u32;
    let mut any = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        colours[(state >> 30) as usize]
    };
    let row =
        |y| std::array::from_fn(|_| if y + 1 == BAND / 2 || y == BAND / 2 { DARK } else { any() });
    (0..BAND).map(row).collect()
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

fn range(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MIN, f64::max)
        - values.iter().copied().fold(f64::MAX, f64::min)
}

/// The root mean square distance of evenly spaced values from the line that fits them best.
fn deviation_from_line(values: &[f64]) -> f64 {
    let (middle, level) = ((values.len() - 1) as f64 / 2.0, mean(values.iter().copied()));
    let points = || values.iter().enumerate().map(|(x, y)| (x as f64 - middle, y - level));
    let slope = mean(points().map(|(x, y)| x * y)) / mean(points().map(|(x, _)| x * x));
    mean(points().map(|(x, y)| (y - slope * x).powi(2))).sqrt()
}
