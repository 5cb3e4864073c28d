//! Round trips through `downsample`, live and offline.

use retrocut::{Downsampled, Downsampler, FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{self, psnr, random, size};
use retrocut_testkit::{paths, suite::Suite};

use crate::apply;
use retrocut_testkit::add;

/// Settings, and the round trip in dB on image 5 of the Kodak suite. The first four also run live.
const KODIM05: [(&str, f64); 6] = [
    ("kernel=box", 24.84),
    ("kernel=taps6", 26.29),
    ("kernel=taps8", 26.39),
    ("align=corner", 25.93),
    ("kernel=fit", 26.40),
    ("kernel=fit align=corner", 25.97),
];

pub fn add_to(suite: &mut Suite) {
    let path = || paths::shared("reference/kodim05.png");
    suite.add("kodim05_makes_the_known_round_trips", &[path()], move || {
        let picture = pictures::load(&path());
        for (index, (settings, known)) in KODIM05.into_iter().enumerate() {
            let live = (index < 4).then(|| {
                psnr(
                    apply(&format!("downsample,bilinear scale=1 {settings}"), &picture).as_frame(),
                    picture.as_frame(),
                )
            });
            for measured in [offline(settings, &picture).psnr()].into_iter().chain(live) {
                assert!((measured - known).abs() <= 0.03, "{settings}: {measured} dB");
            }
        }
        assert!(offline("kernel=solve", &picture).psnr() > 26.40);
    });
    add!(
        suite,
        each_method_does_at_least_as_well_as_the_simpler,
        the_reported_error_is_that_of_bilinear,
        best_finds_the_alignment_that_a_picture_was_enlarged_with,
        klt_beats_ycocg_on_red_and_blue,
        flat_and_tiny_pictures_come_back_exactly,
    );
}

fn offline(settings: &str, picture: &FrameBuf) -> Downsampled {
    let mut downsampler = Downsampler::default();
    let pairs = settings.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    pairs.for_each(|(key, value)| downsampler.set(key, value).unwrap());
    let mut shares = vec![0.0];
    let result = downsampler.run(picture.as_frame(), |share| shares.push(share)).unwrap();
    assert!(shares.is_sorted() && shares.ends_with(&[1.0]), "{shares:?}");
    result
}

/// Detail at every scale, away from black and white.
fn photograph() -> FrameBuf {
    let smooth = apply("lanczos3 size=96x64", &random(0, size(56, 37), Xrgb8888));
    FrameBuf::from_fn(smooth.size(), Xrgb8888, |x, y| {
        smooth.as_frame().rgb(x, y).map(|level| 64 + level / 2)
    })
}

fn each_method_does_at_least_as_well_as_the_simpler() {
    let methods = [
        "kernel=box",
        "kernel=fit terms=1",
        "kernel=fit terms=2",
        "kernel=fit terms=3",
        "kernel=solve",
    ];
    let results = methods.map(|settings| offline(settings, &photograph()));
    assert!(
        results.iter().map(Downsampled::psnr).is_sorted(),
        "{:?}",
        results.each_ref().map(Downsampled::psnr)
    );
    assert_eq!(results.each_ref().map(|result| result.coefficients.len()), [1, 2, 3, 4, 0]);
    assert!(
        results[..4]
            .iter()
            .all(|result| (result.coefficients.iter().sum::<f64>() - 1.0).abs() < 1e-9)
    );
    assert!(results[3].error <= offline("kernel=taps8", &photograph()).error);
}

fn the_reported_error_is_that_of_bilinear() {
    for settings in ["kernel=solve", "kernel=fit align=corner"] {
        let result = offline(settings, &photograph());
        let restored = apply(&format!("bilinear scale=2 align={}", result.align), &result.picture);
        assert!((psnr(restored.as_frame(), photograph().as_frame()) - result.psnr()).abs() < 0.01);
    }
}

fn best_finds_the_alignment_that_a_picture_was_enlarged_with() {
    for align in ["centre", "corner"] {
        let result = offline(
            "kernel=solve align=best",
            &apply(&format!("bilinear scale=2 align={align}"), &photograph()),
        );
        assert_eq!(result.align, align);
        assert!(result.psnr() > 50.0);
    }
}

fn klt_beats_ycocg_on_red_and_blue() {
    let detail = photograph();
    let picture = FrameBuf::from_fn(detail.size(), Xrgb8888, |x, y| {
        let [red, green, _] = detail.as_frame().rgb(x, y);
        [red, green / 16, 255 - red]
    });
    let [ycocg, klt] = ["chroma=ycocg", "chroma=klt"].map(|settings| offline(settings, &picture));
    assert_eq!(klt.picture.size(), picture.size());
    assert!(klt.psnr() > ycocg.psnr() + 10.0, "{} against {}", klt.psnr(), ycocg.psnr());
    let [red, _, blue] = klt.axes.unwrap()[0];
    assert!((red * blue + 0.5).abs() < 0.01);
}

fn flat_and_tiny_pictures_come_back_exactly() {
    for (width, height) in [(1, 1), (2, 1), (1, 7), (9, 5), (64, 64)] {
        let picture = FrameBuf::from_fn(size(width, height), Xrgb8888, |_, _| [200, 120, 40]);
        for settings in [
            "kernel=fit align=best",
            "kernel=solve align=corner",
            "chroma=ycocg",
            "chroma=klt kernel=fit",
        ] {
            let result = offline(settings, &picture);
            assert_eq!(result.error, 0.0, "{settings} at {width}x{height}");
            assert!(result.coefficients.iter().all(|c| c.abs() < 2.0), "{:?}", result.coefficients);
        }
    }
}
