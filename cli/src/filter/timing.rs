//! Timing several filters fairly against each other, for `bench` and `compare`.

use std::time::{Duration, Instant};

use anyhow::Result;
use retrocut::{PixelFormat, Size};
use retrocut_measurements::Figure;

use super::FrameFilter;

/// The cases take turns over this many rounds, so that a change in the machine's speed affects them
/// all alike.
const ROUNDS: u32 = 25;

/// A filter with a frame loaded.
pub struct Case {
    pub name: String,
    pub filter: Box<dyn FrameFilter>,
    pub output: (Size, PixelFormat),
}

/// Seconds per frame.
#[derive(Clone, Copy)]
pub struct Timing {
    pub median: Figure,
    pub best: f64,
    pub frames: usize,
}

/// Times each case for about `time`, and for at least one frame a round.
pub fn measure(groups: &mut [Vec<Case>], time: Duration) -> Result<Vec<Timing>> {
    let mut samples = vec![Vec::new(); groups.iter().flatten().count()];
    for _ in 0..ROUNDS {
        for (case, samples) in groups.iter_mut().flatten().zip(&mut samples) {
            // The first frame of a turn only brings the case's memory back into the caches.
            case.filter.run_without_readback()?;
            let turn = Instant::now();
            loop {
                let start = Instant::now();
                case.filter.run_without_readback()?;
                samples.push(start.elapsed().as_secs_f64());
                if turn.elapsed() >= time / ROUNDS {
                    break;
                }
            }
        }
    }
    let summary = |samples: Vec<f64>| Timing {
        best: samples.iter().copied().fold(f64::INFINITY, f64::min),
        frames: samples.len(),
        median: Figure::median(samples),
    };
    Ok(samples.into_iter().map(summary).collect())
}

/// Parses the number of seconds to measure for.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=3600.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("it must be between 0 and 3600")
}
