//! The tables and figures of the filters on the CPU.
//!
//! `retrocut bench` labels a case with its filter, output size, pixel format, instruction set and
//! thread count. Other people's plugins and the fill have no instruction set.

use anyhow::{Result, bail};
use retrocut::Size;

use super::data::{Data, instruction_set_name};
use super::pages::Snippet;
use super::table::Table;

const TIME: &str = "µs";
const SCALE2X: &[&str] = &["Scale2x.filt"];
const XBR: &[&str] = &["2xBR.filt"];

pub fn snippets() -> Result<Vec<Snippet>> {
    let (plugins, downsample) = (Data::load("plugins")?, Data::load("downsample")?);
    let best = plugins.machine().instruction_set.as_str();
    let cut_hq = ["cut-hq-2d", best];
    Ok(vec![
        ("plugins table", plugins_table(&plugins)?),
        ("plugins processor", plugins.processor()),
        ("cut over Scale2x", plugins.ratio(&["cut-2d", best], SCALE2X, TIME)?.format(2)),
        ("cut-hq without SIMD", plugins.ratio(&["cut-hq-2d", "scalar"], &cut_hq, TIME)?.format(1)),
        ("scalers table", scalers_table(&Data::load("scalers")?)?),
        ("outputs table", outputs_table(&Data::load("outputs")?)?),
        ("stages table", stages_table(&Data::load("stages")?)?),
        ("resizers table", resizers_table(&Data::load("resizers")?)?),
        ("downsample seconds", downsample.get(&[], "s")?.format(2)),
        ("downsample processor", downsample.processor()),
    ])
}

fn plugins_table(data: &Data) -> Result<String> {
    let mut table = Table::new(&["Filter", "Instruction set"], &["µs", "× Scale2x", "× 2xBR"]);
    for case in data.cases(TIME) {
        let (filter, set) = match case[..] {
            [filter, _, _, set, _] => (format!("`{filter}`"), instruction_set_name(set)),
            ["fill", ..] => continue,
            _ => (case[0].trim_end_matches(".filt").into(), String::new()),
        };
        let figures = [
            data.get(&case, TIME)?.format(0),
            data.ratio(&case, SCALE2X, TIME)?.format(2),
            data.ratio(&case, XBR, TIME)?.format(2),
        ];
        table.row(&[&filter, &set], figures);
    }
    Ok(table.with_caption(&[data]))
}

fn scalers_table(data: &Data) -> Result<String> {
    let mut table = Table::new(&["Output", "Filter"], &["µs", "× fill"]);
    for case in data.cases(TIME) {
        let (filter, size) = (case[0], case[1]);
        let fills = data.ratio(&case, &["fill", size], TIME)?;
        let filter = if filter == "fill" { "Fill".into() } else { format!("`{filter}`") };
        table
            .row(&[&size_name(size), &filter], [data.get(&case, TIME)?.format(0), fills.format(1)]);
    }
    Ok(table.with_caption(&[data]))
}

fn outputs_table(data: &Data) -> Result<String> {
    let headings =
        ["ns a pixel", "× fill", "RGB565's time over XRGB8888's", "Speed-up on two threads"];
    let mut table = Table::new(&["Output"], &headings);
    for fill in data.cases(TIME) {
        let ["fill", size, "XRGB8888", ..] = fill[..] else { continue };
        let cut = |format, threads| ["cut-2d", size, format, threads];
        let (plain, pixels) = (cut("XRGB8888", "threads=1"), size.parse::<Size>()?.pixels());
        let figures = [
            data.get(&plain, TIME)?.map(|time| time * 1e3 / pixels as f64).format(2),
            data.ratio(&plain, &fill, TIME)?.format(1),
            data.ratio(&cut("RGB565", "threads=1"), &plain, TIME)?.format(2),
            data.ratio(&plain, &cut("XRGB8888", "threads=2"), TIME)?.format(2),
        ];
        table.row(&[&size_name(size)], figures);
    }
    Ok(table.with_caption(&[data]))
}

fn stages_table(data: &Data) -> Result<String> {
    let mut table = Table::new(&["Filter"], &["µs", "× `cut-2d` at 2×"]);
    for case in data.cases(TIME).iter().filter(|case| !matches!(case[0], "fill" | "cut-2d")) {
        let (time, ratio) = (data.get(case, TIME)?, data.ratio(case, &["cut-2d"], TIME)?);
        table.row(&[&format!("`{}`", case[0])], [time.format(0), ratio.format(2)]);
    }
    Ok(table.with_caption(&[data]))
}

fn resizers_table(data: &Data) -> Result<String> {
    let headings = ["retrocut, µs", "fast_image_resize, × retrocut", "pic-scale, × retrocut"];
    let mut table = Table::new(&["Filter", "Output"], &headings);
    for case in data.cases(TIME).iter().filter(|case| case.contains(&"retrocut")) {
        let [filter, size, _] = case[..] else { bail!("{case:?} is no case of a resizer") };
        let peer =
            |library| anyhow::Ok(data.ratio(&[filter, size, library], case, TIME)?.format(1));
        let figures =
            [data.get(case, TIME)?.format(0), peer("fast_image_resize")?, peer("pic-scale")?];
        table.row(&[&format!("`{filter}`"), &size_name(size)], figures);
    }
    Ok(table.with_caption(&[data]))
}

fn size_name(label: &str) -> String {
    label.replace('x', "×")
}
