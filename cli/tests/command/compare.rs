//! `retrocut compare`.

use std::fs;
use std::process::Command;

use retrocut::{FrameBuf, PixelFormat};
use retrocut_measurements::Results;
use retrocut_testkit::pictures::{self, size};
use retrocut_testkit::{add, paths, suite::Suite};
use serde_json::Value;

use crate::{TestDir, assert_contains, filtered, picture};

/// PSNR and SSIM on `flat`, `poly` and `soft`, as measured on the original shaders.
const PUBLISHED: [(&str, [(f64, f64); 3]); 4] = [
    ("nearest", [(22.65, 0.8994), (24.70, 0.8923), (26.67, 0.7934)]),
    ("bilinear", [(24.85, 0.9175), (27.43, 0.9326), (27.08, 0.8033)]),
    ("cut-2d", [(25.26, 0.9368), (27.56, 0.9422), (27.31, 0.8132)]),
    ("cut-3d", [(25.38, 0.9366), (27.77, 0.9443), (27.32, 0.8124)]),
];

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        scores_match_values_calculated_from_their_formulas,
        a_folder_is_scored_by_series,
        the_sheet_shows_each_view_enlarged,
        no_crop_or_column_of_the_sheet_repeats_another,
        scene3ds_ground_truth_is_aligned_with_each_filter,
        sparse_frames_are_scored_against_full_ones,
        names_are_escaped_in_the_page,
        compare_refuses_what_it_cannot_do,
    );
    suite.add("compare_reproduces_the_published_scores", &[paths::shared("quality")], || {
        let filters: String = PUBLISHED.iter().map(|row| format!(" --filter {}", row.0)).collect();
        let line = format!("compare --time 0 --format json {filters} --truth");
        let report = TestDir::new().exits(0, &line, &[&paths::shared("quality")]).stdout;
        let report: Value = serde_json::from_str(&report).unwrap();
        for (row, (filter, scores)) in PUBLISHED.into_iter().enumerate() {
            for (column, (kind, (psnr, ssim))) in
                ["flat", "poly", "soft"].into_iter().zip(scores).enumerate()
            {
                let mean = &report["means"][PUBLISHED.len() * column + row];
                assert!(mean["kind"] == kind && mean["filter"] == filter && mean["pictures"] == 3);
                assert!((number(mean, "psnr") - psnr).abs() <= 0.03, "{mean}");
                assert!((number(mean, "ssim") - ssim).abs() <= 0.001, "{mean}");
            }
        }
    });
    suite.add("the_page_works_in_a_browser", &[paths::program("chromium")], in_a_browser);
}

fn number(row: &Value, key: &str) -> f64 {
    row[key].as_f64().unwrap_or_else(|| panic!("no {key} in {row}"))
}

fn results(dir: &TestDir, flags: &str) -> Vec<Value> {
    let json = dir.run(&format!("compare --time 0 --format json {flags}")).stdout;
    serde_json::from_str::<Value>(&json).unwrap()["results"].as_array().unwrap().clone()
}

fn save_grey(dir: &TestDir, name: &str, side: u32, level: u8) {
    let grey = FrameBuf::from_fn(size(side, side), PixelFormat::Xrgb8888, |_, _| [level; 3]);
    pictures::save(grey.as_frame(), &dir.path(name));
}

fn scores_match_values_calculated_from_their_formulas() {
    let dir = TestDir::new();
    save_grey(&dir, "dark.png", 8, 10);
    save_grey(&dir, "light.png", 24, 20);
    let row = &results(&dir, "dark.png --truth light.png --filter bilinear")[0];
    assert!((number(row, "psnr") - 28.1308).abs() < 1e-4, "{row}");
    assert!((number(row, "ssim") - 406.5025 / 506.5025).abs() < 1e-9, "{row}");
    assert!(row["output"] == "24x24" && number(row, "median_us") > 0.0);

    // A preset keeps its own scale, and a perfect picture has no finite PSNR.
    fs::copy(paths::checkout("presets/cut-3d-2x.filt"), dir.path("mine.filt")).unwrap();
    pictures::save(
        filtered(&picture(), "cut-3d", &[("scale", "2")]).as_frame(),
        &dir.path("cut.png"),
    );
    let rows = results(
        &dir,
        "in.png --truth cut.png --filter mine.filt --filter cut-3d --set sharpness_max=0",
    );
    assert!(rows[0]["psnr"].is_null() && rows[0]["ssim"] == 1.0 && number(&rows[1], "ssim") < 1.0);
}

fn a_folder_is_scored_by_series() {
    let dir = TestDir::new();
    fs::create_dir(dir.path("set")).unwrap();
    for (name, level) in [("wall-1", 99), ("wall-2", 90), ("sky", 0)] {
        save_grey(&dir, &format!("set/{name}.png"), 6, level);
        save_grey(&dir, &format!("set/{name}.truth.png"), 12, 100);
    }
    let table = dir.run("compare --truth set --filter nearest --time 0").stdout;
    let lines: Vec<_> = table.lines().collect();
    assert!(
        lines.len() == 3 && lines[1].starts_with("sky.png") && lines[1].contains(" 8.13 "),
        "{table}"
    );
    assert!(lines[2].starts_with("wall (mean of 2)") && lines[2].contains(" 38.13 "), "{table}");

    dir.run("compare --truth set --filter nearest --time 0 --record scores.json");
    let scores = Results::load(&dir.path("scores.json")).unwrap().measurements;
    let wall = scores.iter().find(|one| one.case == ["nearest", "wall"] && one.quantity == "PSNR");
    assert_eq!(wall.unwrap().figure.format(2), "38.13");

    dir.refuses(2, "compare --truth set --record set/sky.png", &[], "is an input too");
    dir.refuses(2, "compare --truth set --record a.png -o a.png", &[], "name the same file");
    dir.refuses(1, "compare in.png --truth set", &[], "no in.truth.png in set");
    dir.refuses(2, "compare set --truth in.png", &[], "must be a folder");
    dir.refuses(2, "compare --truth set -o set/sky.truth.png", &[], "is an input too");
}

fn the_sheet_shows_each_view_enlarged() {
    let dir = TestDir::new();
    dir.run("compare in.png --filter bilinear --filter cut-2d --crop 15,10 --zoom 8 --time 0 -o sheet.png");
    let sheet = dir.load("sheet.png");
    let sheet = sheet.as_frame();
    for (left, chain) in [(8, "nearest"), (400, "bilinear"), (792, "cut-2d")] {
        let output = filtered(&picture(), chain, &[]);
        for (x, y) in (0..384 * 240).map(|at| (at % 384, at / 384)) {
            assert_eq!(sheet.rgb(left + x, 378 + y), output.as_frame().rgb(36 + x / 8, 25 + y / 8));
        }
        assert!((left..left + 384).any(|x| sheet.rgb(x, 46) == [255; 3]), "no label");
    }

    // Nothing is too small or too thin for a sheet.
    let thin = pictures::random(1, size(1, 700), PixelFormat::Rgb565);
    pictures::save(thin.as_frame(), &dir.path("thin.png"));
    save_grey(&dir, "dot.png", 1, 0);
    dir.run("compare thin.png dot.png --filter none --filter nearest --time 0 -o small.png");
    assert!(dir.load("small.png").size().height() > 2 * sheet.size().height());
}

fn no_crop_or_column_of_the_sheet_repeats_another() {
    let dir = TestDir::new();
    // Busy tiles repeat all over the picture, but for one fainter object.
    let tile = pictures::random(2, size(8, 8), PixelFormat::Xrgb8888);
    let level = FrameBuf::from_fn(size(96, 40), PixelFormat::Xrgb8888, |x, y| {
        match x.abs_diff(80).pow(2) + y.abs_diff(28).pow(2) {
            0..30 => [0, 90, 0],
            30..120 => [0, 30, 0],
            _ => tile.as_frame().rgb(x % 8, y % 8),
        }
    });
    pictures::save(level.as_frame(), &dir.path("level.png"));
    let table = dir.run("compare level.png --time 0 -o sheet.bmp").stdout;
    assert_contains(&table, &["nearest", "bilinear", "cut-2d", "cut-hq-2d", "cut-max-2d"]);
    let sheet = dir.load("sheet.bmp");
    assert_eq!(sheet.size().width(), 8 + 5 * 392);
    let crop = |column: u32, top: u32| {
        pictures::crop(&sheet, 8 + 392 * column..392 * (column + 1), top..top + 240)
    };
    let crops: Vec<_> = (0..5).flat_map(|column| [378, 626].map(|top| crop(column, top))).collect();
    assert!((1..crops.len()).all(|at| !crops[..at].contains(&crops[at])));
    let has_object =
        |crop: &FrameBuf| crop.as_frame().to_rgb8().chunks(3).any(|rgb| rgb == [0, 90, 0]);
    assert!(has_object(&crops[0]) != has_object(&crops[1]));
}

fn scene3ds_ground_truth_is_aligned_with_each_filter() {
    let dir = TestDir::new();
    let scene = "--frames 2 --option scene3d_hud=off --option scene3d_sprites=off";
    let psnr = |flags: &str| {
        number(&results(&dir, &format!("{scene} --filter bilinear --scale 2 {flags}"))[0], "psnr")
    };
    let truths = ["corner", "centre2", "centre4"].map(|align| {
        let options = format!("--option scene3d_upscale=2 --option scene3d_align={align}");
        dir.run(&format!(
            "run --core builtin:scene3d {scene} {options} --filter none -o {align}.png"
        ));
        format!("--core builtin:scene3d --truth {align}.png")
    });
    for (setting, right) in [("--set align=corner", 0), ("", 1)] {
        let scores = truths.each_ref().map(|truth| psnr(&format!("{setting} {truth}")));
        assert_eq!(psnr(&format!("{setting} --truth scene3d")), scores[right]);
        assert!(scores.iter().all(|&score| score <= scores[right]), "{scores:?}");
    }
}

fn sparse_frames_are_scored_against_full_ones() {
    let dir = TestDir::new();
    let psnr = |flags: &str| {
        let flags = format!("--truth scene3d --frames 3 --option scene3d_shading={flags}");
        results(&dir, &flags).iter().map(|row| number(row, "psnr")).collect::<Vec<_>>()
    };
    let half = psnr("checkerboard --filter none --filter checkerboard");
    let temporal = psnr(
        "checkerboard --option scene3d_phase=alternate --filter checkerboard --set mode=temporal",
    );
    let quarter = psnr("quarter --filter bilinear --set align=corner");
    assert!(
        half[0] < quarter[0] && quarter[0] < half[1] && half[1] < temporal[0],
        "{half:?} {temporal:?} {quarter:?}"
    );
}

/// Writes `page.html` about an image and a preset whose names are markup, and gives those names.
fn page_with_awkward_names(dir: &TestDir) -> [&'static str; 2] {
    let names =
        ["<img src=x onerror=document.write(1)> &amp; é.png", "\"><script>'<!-- pictures -->.filt"];
    fs::copy(dir.path("in.png"), dir.path(names[0])).unwrap();
    fs::copy(paths::checkout("presets/cut-3d-2x.filt"), dir.path(names[1])).unwrap();
    dir.exits(
        0,
        "compare --time 0 -o page.html --filter nearest --filter",
        &[&names[1], &names[0]],
    );
    names
}

fn names_are_escaped_in_the_page() {
    let dir = TestDir::new();
    let names = page_with_awkward_names(&dir);
    let page = fs::read_to_string(dir.path("page.html")).unwrap();
    assert!(page.contains("<h2>&lt;img src=x onerror=document.write(1)&gt; &amp;amp; é.png</h2>"));
    assert!(!page.contains(names[1]) && page.matches("<script>").count() == 1);
    assert_eq!(page.matches(" src=\"").count(), 3);
    assert_eq!(page.matches(" src=\"data:image/png;base64,iVBORw0KGgo").count(), 3);
}

fn in_a_browser() {
    const USER: &str = r#"<script>onload = () => {
        const find = selector => document.querySelector(selector);
        find("input").value = 25;
        find("input").dispatchEvent(new Event("input"));
        const [before, after] = document.querySelectorAll("section img");
        const facts = [before.naturalWidth, after.naturalWidth, getComputedStyle(after).clipPath];
        const texts = [find("h2").textContent, find("select.after").value];
        document.body.textContent = [...facts, ...texts.map(text => text.length)].join("|");
    }</script>"#;
    let dir = TestDir::new();
    let [image, preset] = page_with_awkward_names(&dir).map(|name| name.chars().count());
    let page = fs::read_to_string(dir.path("page.html")).unwrap();
    fs::write(dir.path("used.html"), [&page, USER].concat()).unwrap();

    let mut browser = Command::new(paths::program("chromium"));
    browser.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    browser.args(["--disable-background-networking", "--disable-component-update", "--dump-dom"]);
    // Chromium will not start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&fs::metadata(dir.path("used.html")).unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("--user-data-dir={}", dir.path("profile").display()));
    let dom =
        String::from_utf8(browser.arg(dir.path("used.html")).output().unwrap().stdout).unwrap();
    assert!(
        dom.contains(&format!("<body>30|60|inset(0px 0px 0px 25%)|{image}|{preset}</body>")),
        "{dom}"
    );
}

fn compare_refuses_what_it_cannot_do() {
    let dir = TestDir::new();
    save_grey(&dir, "other.png", 50, 0);
    for (code, flags, message) in [
        (2, "in.png", "--output"),
        (2, "in.png -o in.png", "is an input too"),
        (2, "in.png -o out.pdf", ".bmp or .html"),
        (2, "in.png -o out.html --zoom 2", "for a contact sheet"),
        (2, "in.png -o out.png --crop 30,0", "outside in.png, which is 30x20"),
        (2, "in.png -o out.png --frames 2", "--core"),
        (2, "in.png -o out.png --filter cutt", "cut"),
        (2, "in.png -o out.png --filter cut,sharp", "flag: --filter cut --filter sharp"),
        (2, "in.png -o out.png --filter none,a.filt", "flag: --filter none --filter a.filt"),
        (2, "in.png -o out.png --set sharpness_max=2", "between 0 and 0.5"),
        (2, &format!("-o out.png {}", "in.png ".repeat(20)), "the sheet is too large"),
        (1, "in.png gone.png -o out.html", "gone.png"),
        (1, "in.png --truth gone.png", "gone.png does not exist"),
        (1, "in.png --truth other.png --scale 2", "makes in.png 60x40, but its truth is 50x50"),
        (2, "--truth scene3d --frames 1 --scale 3", "1, 2, 4 or 8"),
        (2, "--truth scene3d --core builtin:sprites", "cannot draw its own truth"),
    ] {
        dir.refuses(code, &format!("compare --time 0 {flags}"), &[], message);
    }
}
