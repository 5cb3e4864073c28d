//! Timing several filters fairly against each other, for `bench` and `compare`.

use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::Result;
use retrocut::{FrameBuf, PixelFormat, Size};
use retrocut_measurements::Figure;

use super::FrameFilter;
use super::loads::{Load, Sequence};

/// The cases take turns over this many rounds, so that a change in the machine's speed affects them
/// all alike.
const ROUNDS: usize = 25;
/// A turn starts with this many frames that are not timed. They bring the case's memory back into
/// the caches, and give it the history that the first timed frame would have in play.
const WARM_UP: usize = 2;

/// A filter, and the pictures that its loads are made from.
pub struct Case {
    pub name: String,
    pub filter: Box<dyn FrameFilter>,
    pub pictures: Rc<[FrameBuf]>,
    pub output: (Size, PixelFormat),
}

/// Seconds per frame.
#[derive(Clone, Copy)]
pub struct Timing {
    pub median: Figure,
    /// The 99th percentile: at most one frame in a hundred took longer.
    pub p99: f64,
    pub mean: f64,
    pub best: f64,
    pub frames: usize,
}

impl Timing {
    fn new(mut samples: Vec<f64>) -> Self {
        samples.sort_by(f64::total_cmp);
        let frames = samples.len();
        Self {
            p99: samples[(99 * frames).div_ceil(100) - 1],
            mean: samples.iter().sum::<f64>() / frames as f64,
            best: samples[0],
            frames,
            median: Figure::median(samples),
        }
    }
}

/// Times each case on each load for about `time`, and for at least one frame a round. A game is
/// always played to its end. The result has a timing for each load of each case.
pub fn measure(
    groups: &mut [Vec<Case>],
    loads: &[Load],
    time: Duration,
) -> Result<Vec<Vec<Timing>>> {
    let mut cases: Vec<_> = groups.iter_mut().flatten().collect();
    let mut samples = vec![vec![Vec::new(); loads.len()]; cases.len()];
    for round in 1..=ROUNDS {
        for (index, &load) in loads.iter().enumerate() {
            for (case, samples) in cases.iter_mut().zip(&mut samples) {
                let (samples, mut sequence) =
                    (&mut samples[index], Sequence::new(load, case.pictures.clone()));
                let period = sequence.period();
                let mut time_frame = |number| {
                    case.filter.load(sequence.frame(number))?;
                    let start = Instant::now();
                    case.filter.run_without_readback().map(|()| start.elapsed().as_secs_f64())
                };
                (0..WARM_UP).try_for_each(|early| time_frame(samples.len() + early).map(drop))?;
                let turn = Instant::now();
                loop {
                    samples.push(time_frame(WARM_UP + samples.len())?);
                    let is_fair = if round == ROUNDS {
                        samples.len().is_multiple_of(period)
                    } else {
                        samples.len() * ROUNDS >= round * period
                    };
                    if is_fair && turn.elapsed() >= time / ROUNDS as u32 {
                        break;
                    }
                }
            }
        }
    }
    Ok(samples.into_iter().map(|loads| loads.into_iter().map(Timing::new).collect()).collect())
}

/// Parses the number of seconds to measure for.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=3600.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("it must be between 0 and 3600")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_99th_percentile_leaves_out_one_frame_in_a_hundred() {
        let of = |frames: u32| Timing::new((1..=frames).rev().map(f64::from).collect());
        assert_eq!([1, 99, 100, 1000].map(|frames| of(frames).p99), [1.0, 99.0, 99.0, 990.0]);
        assert_eq!((of(9).median.value, of(9).mean, of(9).best), (5.0, 5.0, 1.0));
    }
}
