//! The plugin's heap use. These tests use the statically linked plugin, as the test's counting
//! allocator cannot see into a loaded library.

use retrocut::{Chain, Stage};
use retrocut_harness::{Instance, Plugin};
use retrocut_testkit::heap;
use retrocut_testkit::pictures::{random, size};

use crate::host::{FORMATS, config};

/// The top row of each frame in its picture: three still frames, and then a scroll.
const SCROLL: [u32; 6] = [0, 0, 0, 2, 4, 6];

pub fn follows_the_frame(chain: &str) {
    let plugin = Plugin::builtin();
    for (format, settings) in FORMATS.into_iter().zip(["scale=4", "size=1440x1080"]) {
        let pictures = [256, 320].map(|width| random(0, size(width, 224 + SCROLL[5]), format));
        let (mut output, config) = (vec![0; 1440 * 1080 * 4], config(chain, settings));

        let at_start = heap::allocated_bytes();
        let mut instance = Instance::new(&plugin, &config, format, size(8192, 8192), 1).unwrap();
        let mut both_sizes = |scroll: &[u32]| {
            for (picture, &top) in
                pictures.iter().flat_map(|picture| std::iter::repeat(picture).zip(scroll))
            {
                let (sides, pitch) = ((picture.size().width(), 224), picture.as_frame().stride());
                // SAFETY: the output holds 1440x1080 pixels, which is the most that either makes.
                unsafe {
                    instance.jobs(
                        output.as_mut_ptr(),
                        1440 * 4,
                        picture.bytes()[top as usize * pitch..].as_ptr(),
                        sides,
                        pitch,
                    )[0]
                    .run()
                };
            }
            heap::allocated_bytes()
        };
        let warm = both_sizes(&[0]);
        assert_eq!(both_sizes(&SCROLL), warm, "a frame allocated");
        // A row of this output is 5 KB, and the frame 6 MB. Tables and outgrown buffers count too.
        let stages = chain.parse::<Chain>().unwrap().stages().to_vec();
        let depths = stages.iter().map(|stage| stage.needs().history as usize);
        let copies: usize = depths.filter(|depth| *depth > 0).map(|depth| depth + 1).sum();
        // Each copy is made for the smaller frame, and may then double its capacity.
        let allowed = ((300 + 100 * stages.len()) << 10) + copies * 3 * 258 * 225 * 4;
        // The scalers that reuse their work keep a frame's analysis and its output, as the manual states.
        // They too make room for the smaller frame first.
        let kept = |stage: &Stage| match stage.filter().name {
            "cut-hq" => 3 * 243 * 7 * 640 + 2 * 1440 * 1100 * format.bytes() + (1 << 20),
            "cut-max" => 3 * 243 * 18 * 640 + 2 * 1440 * 1100 * format.bytes() + (1 << 20),
            _ => 0,
        };
        let allowed = allowed + stages.iter().map(kept).sum::<usize>();
        assert!(warm - at_start < allowed, "{} bytes with {settings}", warm - at_start);
    }
}
