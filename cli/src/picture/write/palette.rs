//! Choosing a palette for a frame of a GIF.
//!
//! A frame with few enough colours keeps them exactly. Any other goes through median cut: the
//! colours are split into groups, always at the mean of the channel with the greatest squared
//! error. Unlike a quantiser that samples the pixels, that finds the rare colours of a small sprite
//! and takes little memory. There is no dither, which would cover flat areas with noise.

use std::collections::BTreeSet;

type Rgb = [u8; 3];

/// The most colours in a palette.
pub const MAX_COLOURS: usize = 256;
/// Colours are counted in cells of the RGB cube, which this many bits of each channel select.
const CELL_BITS: u32 = 6;

/// The colours of some pixels.
pub struct Histogram {
    /// Each colour. It stops growing once it has more than a palette holds.
    exact: BTreeSet<Rgb>,
    /// For each cell of the cube, 1 more than its index in `cells`, or 0 if it is empty.
    slots: Vec<u32>,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    sums: [f64; 3],
    pixels: f64,
    /// The colour that won a running majority vote, and its lead. It is the colour of a flat area
    /// if the cell has one.
    commonest: Rgb,
    lead: i32,
}

fn slot(colour: Rgb) -> usize {
    colour.iter().fold(0, |slot, level| slot << CELL_BITS | usize::from(level >> (8 - CELL_BITS)))
}

impl Histogram {
    pub fn new() -> Self {
        Self { exact: BTreeSet::new(), slots: vec![0; 1 << (3 * CELL_BITS)], cells: Vec::new() }
    }

    pub fn add(&mut self, colour: Rgb, pixels: u32) {
        if self.exact.len() <= MAX_COLOURS {
            self.exact.insert(colour);
        }
        let slot = &mut self.slots[slot(colour)];
        if *slot == 0 {
            self.cells.push(Cell::default());
            *slot = self.cells.len() as u32;
        }
        let cell = &mut self.cells[*slot as usize - 1];
        cell.pixels += f64::from(pixels);
        for (sum, level) in cell.sums.iter_mut().zip(colour) {
            *sum += f64::from(level) * f64::from(pixels);
        }
        cell.lead += if cell.commonest == colour { pixels as i32 } else { -(pixels as i32) };
        if cell.lead < 0 {
            (cell.commonest, cell.lead) = (colour, -cell.lead);
        }
    }

    /// How many colours there are, or any number above [`MAX_COLOURS`] if there are more.
    pub fn colours(&self) -> usize {
        self.exact.len()
    }

    /// A palette of at most `limit` colours.
    pub fn into_palette(mut self, limit: usize) -> Palette {
        if self.colours() <= limit {
            let colours = self.exact.into_iter().collect();
            return Palette { colours, nearest: None };
        }
        let mut groups = vec![Group::new(&mut self.cells)];
        while groups.len() < limit {
            let worst =
                (0..groups.len()).max_by(|&a, &b| groups[a].error.total_cmp(&groups[b].error));
            let Some(worst) = worst.filter(|&at| groups[at].error > 0.0) else { break };
            let halves = groups.swap_remove(worst).split();
            groups.extend(halves);
        }
        let colours: Vec<_> = groups.iter().map(Group::colour).collect();
        let mut nearest = vec![0; self.slots.len()];
        for cell in &self.cells {
            let level = |c: usize| cell.level(c).round() as i32;
            let (red, green, blue) = (level(0), level(1), level(2));
            let distance = |&[r, g, b]: &Rgb| {
                let (r, g, b) = (i32::from(r) - red, i32::from(g) - green, i32::from(b) - blue);
                r * r + g * g + b * b
            };
            let best = colours.iter().enumerate().min_by_key(|(_, colour)| distance(colour));
            nearest[slot(cell.commonest)] = best.map_or(0, |(index, _)| index as u8);
        }
        Palette { colours, nearest: Some(nearest) }
    }
}

impl Cell {
    /// The mean of one channel.
    fn level(&self, channel: usize) -> f64 {
        self.sums[channel] / self.pixels
    }
}

/// Cells that will share a colour of the palette.
struct Group<'a> {
    cells: &'a mut [Cell],
    mean: [f64; 3],
    /// The channel with the greatest squared error, and that error.
    channel: usize,
    error: f64,
}

impl<'a> Group<'a> {
    fn new(cells: &'a mut [Cell]) -> Self {
        let sum = |term: &dyn Fn(&Cell) -> f64| cells.iter().map(term).sum::<f64>();
        let pixels = sum(&|cell| cell.pixels);
        let mean = [0, 1, 2].map(|c| sum(&|cell| cell.sums[c]) / pixels);
        let errors =
            [0, 1, 2].map(|c| sum(&|cell| cell.pixels * (cell.level(c) - mean[c]).powi(2)));
        let channel = (0..3).max_by(|&a, &b| errors[a].total_cmp(&errors[b])).unwrap_or(0);
        let error = if cells.len() > 1 { errors[channel] } else { 0.0 };
        Self { cells, mean, channel, error }
    }

    fn split(self) -> [Self; 2] {
        let Self { cells, mean, channel, .. } = self;
        cells.sort_unstable_by(|a, b| a.level(channel).total_cmp(&b.level(channel)));
        let below = cells.partition_point(|cell| cell.level(channel) <= mean[channel]);
        let (low, high) = cells.split_at_mut(below.clamp(1, cells.len() - 1));
        [Self::new(low), Self::new(high)]
    }

    /// The mean, unless one colour dominates. A flat area then keeps its colour in every frame.
    fn colour(&self) -> Rgb {
        let pixels: f64 = self.cells.iter().map(|cell| cell.pixels).sum();
        let dominant = self.cells.iter().find(|cell| 2.0 * f64::from(cell.lead) > pixels);
        dominant.map_or(self.mean.map(|level| level.round() as u8), |cell| cell.commonest)
    }
}

pub struct Palette {
    pub colours: Vec<Rgb>,
    /// The nearest colour to each cell of the cube, or `None` if the colours are exact and sorted.
    nearest: Option<Vec<u8>>,
}

impl Palette {
    pub fn is_exact(&self) -> bool {
        self.nearest.is_none()
    }

    /// `colour` must be one that the histogram was given.
    pub fn index(&self, colour: Rgb) -> u8 {
        match &self.nearest {
            Some(nearest) => nearest[slot(colour)],
            None => self.colours.partition_point(|other| *other < colour) as u8,
        }
    }
}
