//! `retrocut bench`: its rows and its arithmetic, not its speed.

use retrocut_measurements::Results;
use retrocut_testkit::{add, paths, suite::Suite};

use crate::TestDir;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        bench_groups_filters_with_a_fill_of_their_output,
        bench_prints_a_table_or_markdown,
        bench_records_each_time_with_its_range
    );
}

fn bench_groups_filters_with_a_fill_of_their_output() {
    let line = "bench in.png --time 0 --format json --scale 2 --size 50x50 --set bias=off --filter cut-2d --filter divot --filter";
    let stdout =
        TestDir::new().exits(0, line, &[&paths::checkout("presets/cut-3d-2x.filt")]).stdout;
    let report: serde_json::Value = serde_json::from_str(&stdout).unwrap();
    let rows = report["results"].as_array().unwrap();
    let names: Vec<_> = rows
        .iter()
        .map(|row| format!("{} {}", row["filter"], row["output"]).replace('"', ""))
        .collect();
    let expected = "fill 60x40, cut-2d 60x40, cut-3d-2x.filt 60x40, fill 50x50, cut-2d 50x50, fill 30x20, divot 30x20";
    assert_eq!(names.join(", "), expected);
    let number = |row: usize, key: &str| rows[row][key].as_f64().unwrap();
    assert!(
        (number(2, "ratio_to_fill") * number(0, "median_us") / number(2, "median_us") - 1.0).abs()
            < 1e-6
    );
    assert!(
        (number(2, "ratio_to_first") * number(1, "median_us") / number(2, "median_us") - 1.0).abs()
            < 1e-6
    );
}

fn bench_prints_a_table_or_markdown() {
    let dir = TestDir::new();
    let table =
        dir.run("bench in.png --time 0 --threads 1,2 --pixel-format rgb565 --simd scalar").stdout;
    assert_eq!(
        table.lines().filter(|line| line.contains("RGB565") && line.contains("scalar")).count(),
        2,
        "{table}"
    );
    let markdown = dir.run("bench in.png --time 0 --format markdown").stdout;
    assert!(markdown.contains("| --- |") && markdown.contains("| cut-2d | 120x80 |"), "{markdown}");
}

fn bench_records_each_time_with_its_range() {
    let dir = TestDir::new();
    let line = "bench in.png --time 0 --format json --simd scalar";
    let printed = dir.run(&format!("{line} --record times.json")).stdout;
    let printed: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let results = Results::load(&dir.path("times.json")).unwrap();
    assert_eq!(results.command, format!("retrocut {line}"));
    let [fill, cut] = &results.measurements[..] else { panic!("{results:?}") };
    assert_eq!(fill.case, ["fill", "120x80", "XRGB8888", "threads=1"]);
    assert_eq!(cut.case, ["cut-2d", "120x80", "XRGB8888", "scalar", "threads=1"]);
    let (median, [low, high]) = (cut.figure.value, cut.figure.range.unwrap());
    assert!((median - printed["results"][1]["median_us"].as_f64().unwrap()).abs() < 1e-3);
    assert!(low <= median && median <= high, "{cut:?}");

    dir.refuses(2, "bench in.png --record in.png", &[], "is an input too");
}
