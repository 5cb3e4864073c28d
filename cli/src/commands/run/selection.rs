//! The value of `--keep`, which selects the frames to write.

use std::str::FromStr;

/// Ranges of frame numbers, sorted and without overlap. A single frame is a range of one.
#[derive(Clone)]
pub struct Selection(Vec<Range>);

#[derive(Clone, Copy)]
struct Range {
    first: u64,
    /// `None` means the end of the run.
    last: Option<u64>,
    step: u64,
}

impl Selection {
    pub fn all() -> Self {
        Self(vec![Range { first: 1, last: None, step: 1 }])
    }

    pub fn only(frame: u64) -> Self {
        Self(vec![Range { first: frame, last: Some(frame), step: 1 }])
    }

    pub fn contains(&self, frame: u64) -> bool {
        let started = &self.0[..self.0.partition_point(|range| range.first <= frame)];
        started.last().is_some_and(|Range { first, last, step }| {
            last.is_none_or(|last| frame <= last) && (frame - first).is_multiple_of(*step)
        })
    }

    /// The last frame, or `None` if the selection is open-ended.
    pub fn last(&self) -> Option<u64> {
        self.0.last()?.last
    }

    /// The highest frame that it names.
    pub fn highest(&self) -> u64 {
        self.0.last().map_or(0, |range| range.last.unwrap_or(range.first))
    }

    /// How many frames it selects from a run of this length, which must reach
    /// [`highest`](Self::highest).
    pub fn count(&self, frames: u64) -> u64 {
        self.0
            .iter()
            .map(|range| (range.last.unwrap_or(frames) - range.first) / range.step + 1)
            .sum()
    }

    /// How many of the core's frames each frame of a video stands for.
    pub fn step(&self) -> u64 {
        self.0.iter().map(|range| range.step).min().unwrap_or(1)
    }
}

impl FromStr for Selection {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let ranges: Option<Vec<_>> = text.split(',').map(range).collect();
        let mut ranges =
            ranges.ok_or("it must be frames from 1 or rising ranges, such as 60,120 or 1-600/2")?;
        ranges.sort_by_key(|range| range.first);
        if ranges.windows(2).any(|pair| pair[0].last.is_none_or(|last| last >= pair[1].first)) {
            return Err("its frames and ranges must not overlap");
        }
        Ok(Self(ranges))
    }
}

fn range(text: &str) -> Option<Range> {
    let number = |text: &str| text.trim().parse().ok().filter(|number| *number > 0);
    let (frames, step) = text.split_once('/').unwrap_or((text, "1"));
    let (first, last) = frames.split_once('-').unwrap_or((frames, frames));
    let first = number(first)?;
    let last = match last.trim() {
        "" => None,
        last => Some(number(last).filter(|last| *last >= first)?),
    };
    Some(Range { first, last, step: number(step)? })
}
