//! `retrocut bench`: its rows and its arithmetic, not its speed.

use retrocut_measurements::Results;
use retrocut_testkit::{add, paths, suite::Suite};

use crate::TestDir;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        bench_groups_filters_with_a_fill_of_their_output,
        bench_prints_a_table_or_markdown,
        bench_records_each_time_with_its_range,
        bench_reports_each_load_apart_with_its_99th_percentile,
        bench_times_every_frame_of_a_game,
        bench_explains_a_source_that_cannot_work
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
    let line = "bench in.png --time 0 --format json --simd scalar --load unrelated";
    let printed = dir.run(&format!("{line} --record times.json")).stdout;
    let printed: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let results = Results::load(&dir.path("times.json")).unwrap();
    assert_eq!(results.command, format!("retrocut {line}"));
    let [fill, _, _, cut, p99, mean] = &results.measurements[..] else { panic!("{results:?}") };
    assert_eq!([cut, p99, mean].map(|one| one.quantity.as_str()), ["µs", "p99 µs", "mean µs"]);
    assert_eq!(fill.case, ["fill", "120x80", "XRGB8888", "threads=1"]);
    assert_eq!(cut.case, ["cut-2d", "120x80", "XRGB8888", "scalar", "threads=1"]);
    let (median, [low, high]) = (cut.figure.value, cut.figure.range.unwrap());
    assert!((median - printed["results"][1]["median_us"].as_f64().unwrap()).abs() < 1e-3);
    assert!(low <= median && median <= high, "{cut:?}");

    dir.refuses(2, "bench in.png --record in.png", &[], "is an input too");
}

/// The loads of the report's first filter.
fn loads(dir: &TestDir, line: &str) -> serde_json::Map<String, serde_json::Value> {
    let report: serde_json::Value = serde_json::from_str(&dir.run(line).stdout).unwrap();
    report["results"][1]["loads"].as_object().unwrap().clone()
}

fn bench_reports_each_load_apart_with_its_99th_percentile() {
    let dir = TestDir::new();
    let all =
        loads(&dir, "bench in.png --time 0 --format json --filter cut-hq --record times.json");
    assert_eq!(all.len(), 3);
    let recorded = Results::load(&dir.path("times.json")).unwrap().measurements;
    for name in ["unrelated", "scrolling", "still"] {
        let [best, median, p99] =
            ["best_us", "median_us", "p99_us"].map(|key| all[name][key].as_f64().unwrap());
        assert!(best <= median && median <= p99, "{all:?}");
        assert!(recorded.iter().any(|one| one.quantity == format!("{name} p99 µs")));
    }
    let table = dir.run("bench in.png --time 0 --load still,scrolling,still").stdout;
    let headings = table.lines().find(|line| line.starts_with("filter")).unwrap();
    let headings = headings.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(headings.ends_with("fill still p99 × first scrolling p99 × first"), "{table}");
}

fn bench_times_every_frame_of_a_game() {
    let dir = TestDir::new();
    std::fs::write(dir.path("play.input"), "1-50 right\n").unwrap();
    let line = "bench --core builtin:sprites --input play.input --skip 5 --frames 37 --scale 1 --time 0 --format json";
    let all = loads(&dir, line);
    assert!(all.len() == 2 && all.contains_key("unrelated"), "{all:?}");
    assert_eq!(all["game"]["frames"], 37);
}

fn bench_explains_a_source_that_cannot_work() {
    let dir = TestDir::new();
    dir.refuses(2, "bench in.png --load game", &[], "needs a core");
    dir.refuses(2, "bench in.png --frames 10", &[], "--core");
    dir.refuses(1, "bench --core builtin:sprites --input none.input", &[], "none.input");
}
