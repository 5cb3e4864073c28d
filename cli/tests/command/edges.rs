//! `retrocut compare --edges`.

use retrocut_measurements::Results;
use retrocut_testkit::{add, suite::Suite};
use serde_json::Value;

use crate::TestDir;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        edge_figures_match_their_formulas,
        cut_max_keeps_its_edge_figures,
        edges_refuses_what_it_cannot_measure
    );
}

/// The width, wobble, shallow, ripple, border and shimmer of one filter.
fn figures(flags: &str) -> [f64; 6] {
    let report = TestDir::new().run(&format!("compare --format json --edges {flags}")).stdout;
    let report: Value = serde_json::from_str(&report).unwrap();
    ["width", "wobble", "shallow", "ripple", "border", "shimmer"]
        .map(|name| report["edges"][0][name].as_f64().unwrap())
}

fn edge_figures_match_their_formulas() {
    // A staircase is a sawtooth, which strays by 1 / √12. A line covers 2 or 3 columns of 2.14.
    let [width, wobble, shallow, ripple, border, shimmer] = figures("--filter nearest");
    assert!(
        [width, ripple, border].iter().all(|figure| figure.abs() < 1e-9),
        "{width} {ripple} {border}"
    );
    assert!(
        (0.28..0.33).contains(&wobble) && (shallow - 0.289).abs() < 0.005,
        "{wobble} {shallow}"
    );
    assert!((shimmer - 1.0 / 2.14).abs() < 0.01, "{shimmer}");
    // Bilinear spreads a level edge over one input pixel, and a slanted one a little further.
    for scale in [4.0, 12.0] {
        let width = figures(&format!("{scale} --filter bilinear"))[0];
        assert!((1.0..1.3).contains(&(width / scale)), "{width} at {scale}x");
    }

    let dir = TestDir::new();
    let table =
        dir.run("compare --edges 2 --filter nearest --filter cut --record edges.json").stdout;
    assert!(table.starts_with("filter ") && table.lines().count() == 3, "{table}");
    assert_eq!(Results::load(&dir.path("edges.json")).unwrap().measurements.len(), 12);
}

fn cut_max_keeps_its_edge_figures() {
    let measured = figures("--filter cut-max-2d");
    let limits = [1.6, 0.085, 0.105, 0.03, 0.03, 0.1];
    assert!(measured.iter().zip(limits).all(|(figure, limit)| *figure <= limit), "{measured:?}");
    for scale in [4, 9, 16] {
        let width = figures(&format!("{scale} --filter cut-max-2d"))[0];
        assert!((0.9..=1.6).contains(&width), "{width} at {scale}x");
    }
}

fn edges_refuses_what_it_cannot_measure() {
    let dir = TestDir::new();
    for (code, flags, message) in [
        (2, "--edges 1", "2..=24"),
        (2, "in.png --edges", "cannot be used with"),
        (2, "--edges --scale 4", "cannot be used with"),
        (2, "--edges --truth in.png", "cannot be used with"),
        (1, "--edges --filter none", "keeps a size of its own"),
    ] {
        dir.refuses(code, &format!("compare {flags}"), &[], message);
    }
}
