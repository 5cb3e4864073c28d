//! Random settings, maxima, threads and frames through the entry points.

use fastrand::Rng;
use retrocut::{Chain, FILTERS, FrameBuf, ParameterKind, Renderer, Size};
use retrocut_harness::Instance;
use retrocut_testkit::fuzz::{mutated_text, rounds};
use retrocut_testkit::pictures::{random, size};

use crate::host::{FORMATS, Host, LIBRARY};

/// The plugin catches a panic and writes nothing, so only comparing each frame with the library's
/// output reveals one.
pub fn entry_points() {
    let mut created = 0;
    rounds(300, |rng| {
        let Some((chain, mut keys)) = settings(rng) else { return };
        let (format, max, cap) = (FORMATS[rng.usize(..2)], any_size(rng), rng.u32(1..300));
        keys.extend([("max_size", cap.to_string()), ("threads", rng.u32(1..9).to_string())]);
        let config = keys.iter().map(|(key, value)| (format!("retrocut_{key}"), value)).collect();
        let instance = Instance::new(&LIBRARY, &config, format, max, rng.u32(1..9));
        let largest = instance.unwrap_or_else(|error| panic!("{keys:?}: {error}"));
        let largest = largest.output_size(max.width(), max.height());
        assert!(largest.0.max(largest.1) <= cap, "{keys:?}");

        let mut host = Host::with(&LIBRARY, &config, format, max, rng.u32(1..9));
        let mut library = Renderer::new(&chain).unwrap();
        for _ in 0..3 {
            (host.padding, host.poison) = (rng.usize(..9), rng.u8(1..));
            let frame = random(rng.u64(..), any_size(rng), format);
            let output = host.filter(&frame);
            let about = format!("{keys:?}, {frame:?} of at most {max}");
            assert!(output.size().width() <= largest.0, "{about}");
            assert!(output.size().height() <= largest.1, "{about}");
            let mut expected = FrameBuf::new(output.size(), format);
            library.render(frame.as_frame(), expected.as_frame_mut()).expect(&about);
            assert!(output == expected, "{about}");
        }
        created += 1;
    });
    assert!(created > 100, "only {created} rounds had a valid chain");
}

fn any_size(rng: &mut Rng) -> Size {
    match rng.u8(..12) {
        0 => size(rng.u32(1..=8192), rng.u32(1..4)),
        1 => size(rng.u32(1..4), rng.u32(1..=8192)),
        2..5 => size(rng.u32(1..5), rng.u32(1..5)),
        _ => size(rng.u32(1..140), rng.u32(1..70)),
    }
}

/// A random chain, and the `.filt` keys for it. Mutated text must be accepted, or refused with a
/// one-line error.
fn settings(rng: &mut Rng) -> Option<(Chain, Vec<(&'static str, String)>)> {
    let maybe_mutated = |rng: &mut Rng, text: String| match rng.u8(..8) {
        0 => mutated_text(rng, &text).replace('\0', ""),
        _ => text,
    };
    let refused = |error: &retrocut::Error| assert!(!error.to_string().contains(['\n', '\r']));
    let filters: Vec<_> = (0..rng.u8(1..5)).map(|_| &FILTERS[rng.usize(..FILTERS.len())]).collect();
    let names =
        maybe_mutated(rng, filters.iter().map(|filter| filter.name).collect::<Vec<_>>().join(","));
    let mut chain = names.parse::<Chain>().inspect_err(refused).ok()?;

    let mut wanted = vec![match rng.u8(..4) {
        0 => ("size", any_size(rng).to_string()),
        1 => ("scale", format!("{}", 1.0 + 5.0 * rng.f32())),
        2 => ("scale", format!("1e{}", rng.u32(..40))),
        _ => ("scale", rng.u8(1..6).to_string()),
    }];
    for parameter in filters.iter().flat_map(|filter| filter.parameters) {
        let value = match parameter.kind {
            ParameterKind::Number { min, max, .. } => {
                [min, max, min + (max - min) * rng.f32()][rng.usize(..3)]
            }
            _ => f32::from(rng.u8(..5)),
        };
        wanted.push((parameter.name, parameter.format(value)));
    }
    let mut keys = vec![("chain", names)];
    for (key, value) in wanted {
        let value = maybe_mutated(rng, value);
        if chain.set(key, &value).inspect_err(refused).is_ok() {
            keys.push((key, value));
        }
    }
    Some((chain, keys))
}
