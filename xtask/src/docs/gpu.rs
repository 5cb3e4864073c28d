//! The tables and figures of the shader presets: their cost and their scores.

use anyhow::Result;

use super::chart::Point;
use super::data::Data;
use super::pages::Snippet;
use super::table::Table;

const TIME: &str = "µs";
const BILINEAR: &str = "bilinear.slangp";
const CUT: &str = "presets/standalone/cut-2d.slangp";
const CUT_HQ: &str = "presets/standalone/cut-hq-2d.slangp";
const CUT_MAX: &str = "presets/standalone/cut-max-2d.slangp";
const SCALEFX: &str = "scalefx-9x.slangp";
const CUNNY: &str = "CuNNy-fast-nvl-2x-luma.slangp";
const MULTIPASS_XBRZ: &str = "xbrz-freescale-multipass.slangp";

/// The series of pictures that are scored.
const SERIES: [&str; 3] = ["flat", "poly", "soft"];

struct Preset {
    name: &'static str,
    /// Its label in the data files.
    file: &'static str,
    /// If it is retrocut's, the chain that is scored in its place on each series.
    chains: Option<[&'static str; 3]>,
}

const PRESETS: [Preset; 10] = [
    Preset::peer("bilinear", BILINEAR),
    Preset { name: "cut", file: CUT, chains: Some(["cut-2d", "cut-3d", "cut-3d"]) },
    Preset::peer("libretro's cut", "cut.slangp"),
    Preset { name: "cut-hq", file: CUT_HQ, chains: Some(["cut-hq-2d", "cut-hq-3d", "cut-hq-3d"]) },
    Preset {
        name: "cut-max",
        file: CUT_MAX,
        chains: Some(["cut-max-2d", "cut-max-3d", "cut-max-3d"]),
    },
    Preset::peer("scalefx-9x", SCALEFX),
    Preset::peer("CuNNy-fast", CUNNY),
    Preset::peer("xbrz-freescale-multipass", MULTIPASS_XBRZ),
    Preset::peer("hq4x", "hq4x.slangp"),
    Preset::peer("xbrz-freescale", "xbrz-freescale.slangp"),
];

impl Preset {
    const fn peer(name: &'static str, file: &'static str) -> Self {
        Self { name, file, chains: None }
    }

    /// retrocut's own are bold.
    fn heading(&self) -> String {
        if self.chains.is_some() { format!("**{}**", self.name) } else { self.name.into() }
    }

    /// The PSNR and the SSIM on each series.
    fn scores(&self, data: &Data) -> Result<Vec<[f64; 2]>> {
        let filters = self.chains.unwrap_or([self.file; 3]);
        scores(data, [0, 1, 2].map(|i| [filters[i], SERIES[i]]))
    }
}

/// The PSNR and the SSIM of each case, which is a filter and a series.
fn scores(data: &Data, cases: [[&str; 2]; 3]) -> Result<Vec<[f64; 2]>> {
    cases
        .iter()
        .map(|case| Ok([data.get(case, "PSNR")?.value, data.get(case, "SSIM")?.value]))
        .collect()
}

fn both_scores([psnr, ssim]: [f64; 2]) -> String {
    format!("{psnr:.2} / {ssim:.4}")
}

pub fn snippets() -> Result<Vec<Snippet>> {
    let (times, debian_13) = (Data::load("shaders")?, Data::load("shaders-debian-13")?);
    let ratio = |file, baseline| times.ratio(&[file], &[baseline], TIME);
    Ok(vec![
        ("shaders table", times_table(&times, &debian_13)?),
        ("shaders driver", times.graphics().into()),
        ("cut over bilinear", ratio(CUT, BILINEAR)?.format(2)),
        ("cut-hq over bilinear", ratio(CUT_HQ, BILINEAR)?.format(2)),
        ("cut-hq over xBRZ", ratio(CUT_HQ, MULTIPASS_XBRZ)?.format(2)),
        ("cut-max over bilinear", ratio(CUT_MAX, BILINEAR)?.format(2)),
        ("cut-max over ScaleFX", ratio(CUT_MAX, SCALEFX)?.format(2)),
        ("cut-max over CuNNy", ratio(CUT_MAX, CUNNY)?.format(2)),
        ("drawings table", drawings_table(&Data::load("drawings")?)?),
        ("edges table", edges_table(&Data::load("edges")?)?),
        ("instructions table", instructions_table(&Data::load("instructions")?)?),
        ("scores table", scores_table(&Data::load("scores")?)?),
        ("undouble table", undouble_table([&times, &debian_13])?),
        ("retroarch table", retroarch_table(&Data::load("retroarch")?)?),
    ])
}

pub fn chart_points() -> Result<Vec<Point>> {
    let (times, scores) = (Data::load("shaders")?, Data::load("scores")?);
    let point = |preset: &Preset| {
        let total: f64 = preset.scores(&scores)?.iter().map(|[psnr, _]| psnr).sum();
        Ok(Point {
            name: preset.name,
            is_ours: preset.chains.is_some(),
            cost: times.ratio(&[preset.file], &[BILINEAR], TIME)?,
            psnr: total / SERIES.len() as f64,
        })
    };
    PRESETS.iter().map(point).collect()
}

fn times_table(first: &Data, second: &Data) -> Result<String> {
    let [first_heading, second_heading] =
        [first, second].map(|data| format!("× bilinear on {}", data.graphics()));
    let time_heading = format!("ms on {}", first.graphics());
    let mut table = Table::new(&["Preset"], &[&time_heading, &first_heading, &second_heading]);
    for preset in &PRESETS {
        let figures = [
            first.get(&[preset.file], TIME)?.map(|time| time / 1e3).format(1),
            first.ratio(&[preset.file], &[BILINEAR], TIME)?.format(2),
            second.ratio(&[preset.file], &[BILINEAR], TIME)?.format(2),
        ];
        table.row(&[&preset.heading()], figures);
    }
    Ok(table.with_caption(&[first, second]))
}

fn instructions_table(data: &Data) -> Result<String> {
    let mut table = Table::new(&["Preset"], &["Texture reads", "Instructions"]);
    for preset in &PRESETS {
        let reads = data.get(&[preset.file], "reads per output pixel")?;
        let instructions = data.get(&[preset.file], "instructions per output pixel")?;
        table.row(&[&preset.heading()], [reads.format(1), instructions.format(0)]);
    }
    Ok(table.with_command(data))
}

fn scores_table(data: &Data) -> Result<String> {
    let mut table = Table::new(&["Filter"], &["Flat", "Poly", "Soft"]);
    for preset in [Preset::peer("`bilinear`, on the CPU", "bilinear")].iter().chain(&PRESETS) {
        let scores = preset.scores(data)?.into_iter();
        table.row(&[&preset.heading()], scores.map(both_scores));
    }
    Ok(table.with_caption(&[data]))
}

fn drawings_table(data: &Data) -> Result<String> {
    let mut table = Table::new(&["Filter"], &["Ink", "Paint", "Smooth"]);
    let files = [CUT_HQ, CUT_MAX, SCALEFX, CUNNY, MULTIPASS_XBRZ];
    for preset in PRESETS.iter().filter(|preset| files.contains(&preset.file)) {
        let [flat, shaded, _] = preset.chains.unwrap_or([preset.file; 3]);
        let scores = scores(data, [[flat, "ink"], [flat, "paint"], [shaded, "smooth"]])?;
        table.row(&[&preset.heading()], scores.into_iter().map(both_scores));
    }
    Ok(table.with_caption(&[data]))
}

fn edges_table(data: &Data) -> Result<String> {
    let names = ["width", "wobble", "shallow", "ripple", "border", "shimmer"];
    let mut table = Table::new(&["Filter"], &names);
    let files = [CUT, CUT_HQ, CUT_MAX, SCALEFX, MULTIPASS_XBRZ];
    for preset in PRESETS.iter().filter(|preset| files.contains(&preset.file)) {
        let label = preset.chains.map_or(preset.file, |chains| chains[0]);
        let figures = names.iter().map(|name| Ok(data.get(&[label], name)?.format(3)));
        table.row(&[&preset.heading()], figures.collect::<Result<Vec<_>>>()?);
    }
    Ok(table.with_caption(&[data]))
}

/// The names of the timed presets that have both forms, each with its standalone and its stackable
/// file.
fn both_forms() -> [(String, [String; 2]); 2] {
    ["cut-2d", "cut-hq-2d"].map(|name| {
        let files =
            ["presets/standalone", "presets"].map(|folder| format!("{folder}/{name}.slangp"));
        (format!("`{name}`"), files)
    })
}

fn undouble_table(native: [&Data; 2]) -> Result<String> {
    let doubled = [Data::load("doubled")?, Data::load("doubled-debian-13")?];
    let mut table = Table::new(&["Driver"], &["GBA frame", "Doubled frame"]);
    for (native, doubled) in native.into_iter().zip(&doubled) {
        let ratio =
            |data: &Data| data.ratio(&["presets/cut-hq-2d.slangp"], &["cut-hq-2d.slangp"], TIME);
        table.row(&[native.graphics()], [ratio(native)?.format(2), ratio(doubled)?.format(2)]);
    }
    Ok(table.with_caption(&[native[0], native[1], &doubled[0], &doubled[1]]))
}

fn retroarch_table(data: &Data) -> Result<String> {
    let headings = ["Standalone, ms", "Stackable, ms", "Stackable over standalone"];
    let mut table = Table::new(&["Preset"], &headings);
    let time = |file: &str| anyhow::Ok(data.get(&[file], "ms")?.format(1));
    table.row(&["libretro's bilinear"], [time(BILINEAR)?, String::new(), String::new()]);
    for (name, [standalone, stackable]) in both_forms() {
        let ratio = data.ratio(&[&stackable], &[&standalone], "ms")?;
        table.row(&[&name], [time(&standalone)?, time(&stackable)?, ratio.format(2)]);
    }
    table.row(&["xbrz-freescale-multipass"], [String::new(), time(MULTIPASS_XBRZ)?, String::new()]);
    Ok(table.with_caption(&[data]))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The README says this in words, which no task rewrites.
    #[test]
    fn cut_hq_scores_higher_and_costs_less_than_xbrz_and_hq4x() {
        let points = chart_points().unwrap();
        let named = |name| points.iter().find(|point| point.name == name).unwrap();
        let ours = named("cut-hq");
        for peer in ["xbrz-freescale-multipass", "xbrz-freescale", "hq4x"].map(named) {
            assert!(ours.psnr > peer.psnr && ours.cost.value < peer.cost.value, "{}", peer.name);
        }
    }

    #[test]
    fn cut_max_scores_highest() {
        let points = chart_points().unwrap();
        let best = points.iter().max_by(|a, b| a.psnr.total_cmp(&b.psnr)).unwrap();
        assert_eq!(best.name, "cut-max");
    }
}
