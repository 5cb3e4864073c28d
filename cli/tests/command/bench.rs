//! `retrocut bench`: its rows and its arithmetic, not its speed.

use retrocut_testkit::{add, paths, suite::Suite};

use crate::TestDir;

pub fn add_to(suite: &mut Suite) {
    add!(suite, bench_groups_filters_with_a_fill_of_their_output, bench_prints_a_table_or_markdown);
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
