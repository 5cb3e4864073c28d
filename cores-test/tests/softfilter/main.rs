//! The softfilter host, tested with a filter that records what the host does.

mod probe;

use std::time::Duration;
use std::{env, fs, thread};

use probe::{SEEN, Seen};
use retrocut::FrameBuf;
use retrocut::PixelFormat::{self, Rgb565};
use retrocut_harness::{ConfigFile, FilterSetup, Instance, Plugin, Result, SoftFilter};
use retrocut_testkit::changed;
use retrocut_testkit::heap::{self, Counting};
use retrocut_testkit::pictures::{random, size};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn plugin() -> Plugin {
    // SAFETY: the probe follows the interface.
    unsafe { Plugin::linked(probe::entry) }.unwrap()
}

fn setup() -> FilterSetup {
    changed!(FilterSetup::new(Rgb565, size(40, 30)), fallback: Some(plugin()))
}

/// Opens a `.filt` file that lies beside a broken library.
fn open(text: &str, setup: &FilterSetup) -> Result<SoftFilter> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("test.filt");
    fs::write(&path, text).unwrap();
    fs::write(folder.path().join(format!("broken{}", env::consts::DLL_SUFFIX)), "text").unwrap();
    SoftFilter::open(&path, setup)
}

#[test]
fn settings_are_parsed_as_retroarch_parses_them() {
    let text = "filter = probe\nprobe_float = 1.25x\nprobe_int = 010\nprobe_hex = 0xA0b\n\
        probe_floats = \"1.5  x -2\"\nprobe_ints = \"0x10 9\"\nprobe_text = a\nfilter_text = b";
    open(text, &setup()).unwrap();
    let (floats, ints, text) = (vec![1.5, 0.0, -2.0], vec![16, 9], "b".into());
    assert_eq!(SEEN.take(), Seen { float: 1.25, int: 8, hex: 0xA0B, floats, ints, text, found: 6 });

    open("filter = Probe\nint = 1", &setup()).unwrap();
    let (floats, ints, text) = (vec![8.0], vec![], "none".into());
    assert_eq!(SEEN.take(), Seen { float: 0.5, int: 6, hex: 7, floats, ints, text, found: 0 });
}

#[test]
fn overrides_win_and_a_misspelt_one_is_refused() {
    let with = |key: &str| {
        let setup = changed!(setup(), overrides: vec![(key.into(), "new".into())]);
        open("filter = probe\nfilter_text = old", &setup)
    };
    for key in ["text", "probe_text", "filter_text"] {
        with(key).unwrap();
        assert_eq!(SEEN.take().text, "new");
    }
    assert!(with("txet").unwrap_err().to_string().contains("did you mean text?"));
}

#[test]
fn a_filter_that_cannot_start_says_why() {
    for (text, cause) in [
        ("", "names no filter"),
        ("filter = prob", "did you mean probe?"),
        ("filter = broken", "not a shared library"),
        ("filter = probe\nprobe_text = refuse", "refused its settings"),
        ("filter = probe\nprobe_text = greedy", "wants 2 threads"),
    ] {
        let message = open(text, &setup()).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn every_band_is_done_when_a_frame_returns() {
    for threads in [1, 2, 5, 16] {
        let mut filter = open("filter = probe", &changed!(setup(), threads: threads)).unwrap();
        assert_eq!(filter.threads(), threads);
        for seed in 0..200 {
            if seed % 50 == 0 {
                // Long enough for the workers to fall asleep.
                thread::sleep(Duration::from_millis(5));
            }
            let frame = random(seed.into(), size(1 + seed % 40, 1 + seed % 29), Rgb565);
            assert_eq!(FrameBuf::from(filter.process(frame.as_frame()).unwrap()), frame);
        }
    }
}

#[test]
fn a_frame_allocates_nothing() {
    let mut filter = open("filter = probe", &changed!(setup(), threads: 3)).unwrap();
    let frames = [size(7, 5), size(40, 30)].map(|size| random(0, size, Rgb565));
    let before = heap::allocated_bytes();
    for frame in &frames {
        filter.process(frame.as_frame()).unwrap();
    }
    assert_eq!(heap::allocated_bytes(), before);
}

#[test]
fn other_formats_are_converted_and_oversize_frames_passed_on() {
    for format in PixelFormat::ALL {
        let mut filter = open("filter = probe", &changed!(setup(), format: format)).unwrap();
        assert!(filter.run().is_err(), "nothing is loaded yet");
        let frame = random(0, size(900, 700), format);
        let expected = FrameBuf::from_fn(size(40, 30), Rgb565, |x, y| frame.as_frame().rgb(x, y));
        assert_eq!(FrameBuf::from(filter.process(frame.as_frame()).unwrap()), expected);
    }
}

#[test]
fn an_instance_runs_on_the_callers_buffers_and_threads() {
    let (plugin, size) = (plugin(), size(9, 7));
    let config = ConfigFile::from_iter([("probe_int", "3")]);
    assert!(Instance::new(&plugin, &config, PixelFormat::Xrgb8888, size, 3).is_err());
    let mut instance = Instance::new(&plugin, &config, Rgb565, size, 3).unwrap();
    assert_eq!((SEEN.take().int, instance.output_size(20, 5)), (3, (9, 5)));

    let (input, mut output) = (random(0, size, Rgb565), [0; 9 * 7 * 2]);
    // SAFETY: both buffers hold the frame, and the probe has no margin.
    let jobs =
        unsafe { instance.jobs(output.as_mut_ptr(), 18, input.bytes().as_ptr(), (9, 7), 18) };
    thread::scope(|scope| {
        for job in jobs {
            // SAFETY: once each, while the buffers live.
            scope.spawn(|| unsafe { job.run() });
        }
    });
    assert_eq!(output, input.bytes());
}
