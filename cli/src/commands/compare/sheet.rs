//! Drawing the contact sheet. Each view of a picture gets a cell, with the whole view at the top
//! and enlarged crops below it.

use std::ops::Range;

use anyhow::Result;
use retrocut::{Frame, FrameBuf, PixelFormat, Size};
use retrocut_harness::{draw_text, text_size};

use super::comparison::{Comparison, View};
use super::crops;
use crate::args::usage;

const CELL_WIDTH: u32 = 384;
const THUMBNAIL_HEIGHT: u32 = 288;
const CROP_HEIGHT: u32 = 240;
const LINE_HEIGHT: u32 = 22;
const GAP: u32 = 8;
/// The width of the line around a crop.
const BORDER: u32 = 2;
const MAX_COLUMNS: usize = 5;
const AUTOMATIC_CROPS: usize = 2;
const DEFAULT_ZOOM: u32 = 3;

const BACKGROUND: [u8; 3] = [24, 24, 32];
const BRIGHT: [u8; 3] = [255; 3];
const DIM: [u8; 3] = [168, 172, 190];
const CROP_COLOURS: [[u8; 3]; 4] = [[255, 216, 0], [255, 64, 200], [0, 230, 255], [120, 255, 80]];

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Contact sheet")]
pub struct SheetArgs {
    /// The centre of a crop, in input pixels; repeat it for more [default: two unlike ones with many diagonal edges]
    #[arg(long = "crop", value_name = "X,Y", value_parser = point)]
    crops: Vec<(u32, u32)>,
    /// How many times the crops are enlarged [default: 3]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=16))]
    zoom: Option<u32>,
}

fn point(text: &str) -> Result<(u32, u32), &'static str> {
    let parse = |(x, y): (&str, &str)| Some((x.trim().parse().ok()?, y.trim().parse().ok()?));
    text.split_once(',').and_then(parse).ok_or("it must be X,Y, such as 120,80")
}

impl SheetArgs {
    pub fn refuse_for_html(&self) -> Result<()> {
        if self.crops.is_empty() && self.zoom.is_none() {
            return Ok(());
        }
        Err(usage("--crop and --zoom are for a contact sheet; the page has a zoom of its own"))
    }
}

/// A rectangle, as its ranges of columns and rows.
type Area = [Range<u32>; 2];

pub struct Sheet {
    canvas: FrameBuf,
    args: SheetArgs,
    columns: u32,
    cell_height: u32,
    /// The height of all the cells of one picture, and the row at which the next picture starts.
    block_height: u32,
    top: u32,
}

impl Sheet {
    pub fn new(args: &SheetArgs, pictures: usize, views: usize) -> Result<Self> {
        let rows = views.div_ceil(MAX_COLUMNS);
        let columns = views.div_ceil(rows) as u32;
        let crops = if args.crops.is_empty() { AUTOMATIC_CROPS } else { args.crops.len() } as u32;
        let cell_height =
            2 * LINE_HEIGHT + THUMBNAIL_HEIGHT + GAP + crops * (CROP_HEIGHT + GAP) + GAP;
        let block_height =
            (rows as u32).saturating_mul(cell_height).saturating_add(LINE_HEIGHT + GAP);
        let height = (pictures as u32).saturating_mul(block_height).saturating_add(GAP);
        let size = Size::new(GAP + columns * (CELL_WIDTH + GAP), height).map_err(|error| {
            usage(format!(
                "the sheet is too large ({error}); compare fewer pictures, or write .html"
            ))
        })?;
        let canvas = FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |_, _| BACKGROUND);
        Ok(Self { canvas, args: args.clone(), columns, cell_height, block_height, top: GAP })
    }

    pub fn frame(&self) -> Frame<'_> {
        self.canvas.as_frame()
    }

    pub fn add(&mut self, comparison: &Comparison) -> Result<()> {
        let crops = self.crops(comparison)?;
        self.label(
            (GAP, self.top),
            self.canvas.size().width() - 2 * GAP,
            CROP_COLOURS[0],
            &comparison.name,
        );
        // The first view is the input, which gets no cell if it would look like another.
        let is_shown_anyway = comparison.results.iter().any(|result| result.shows_the_input);
        for (index, view) in (0..).zip(comparison.views().into_iter().skip(is_shown_anyway.into()))
        {
            let left = GAP + index % self.columns * (CELL_WIDTH + GAP);
            let top = self.top + LINE_HEIGHT + GAP + index / self.columns * self.cell_height;
            self.cell((left, top), &view, comparison.shown_size(), &crops);
        }
        self.top += self.block_height;
        Ok(())
    }

    fn zoom(&self) -> u32 {
        self.args.zoom.unwrap_or(DEFAULT_ZOOM)
    }

    /// The areas to enlarge, in pixels of [`Comparison::shown_size`].
    fn crops(&self, comparison: &Comparison) -> Result<Vec<Area>> {
        let (input, shown) = (sides(comparison.input.size()), sides(comparison.shown_size()));
        let lengths = [0, 1].map(|i| ([CELL_WIDTH, CROP_HEIGHT][i] / self.zoom()).min(shown[i]));
        let mut centres = self.args.crops.clone();
        if let Some((x, y)) = centres.iter().find(|(x, y)| *x >= input[0] || *y >= input[1]) {
            let (name, size) = (&comparison.name, comparison.input.size());
            return Err(usage(format!("the crop at {x},{y} is outside {name}, which is {size}")));
        }
        if centres.is_empty() {
            let window = [0, 1].map(|i| lengths[i] * input[i] / shown[i]);
            centres =
                crops::best_centres(comparison.input.as_frame(), window.into(), AUTOMATIC_CROPS);
        }
        let span = |i: usize, centre: u32| {
            let start = (centre * shown[i] / input[i])
                .saturating_sub(lengths[i] / 2)
                .min(shown[i] - lengths[i]);
            start..start + lengths[i]
        };
        Ok(centres.into_iter().map(|(x, y)| [span(0, x), span(1, y)]).collect())
    }

    fn cell(&mut self, (left, top): (u32, u32), view: &View<'_>, shown: Size, crops: &[Area]) {
        self.label((left, top), CELL_WIDTH, BRIGHT, view.name);
        self.label((left, top + LINE_HEIGHT), CELL_WIDTH, DIM, &view.note);
        let (top, picture, shown) = (top + 2 * LINE_HEIGHT, view.picture.as_frame(), sides(shown));
        let (own, zoom) = (sides(picture.size()), self.zoom());

        let thumbnail = [
            (shown[0] * THUMBNAIL_HEIGHT / shown[1]).clamp(1, CELL_WIDTH),
            (shown[1] * CELL_WIDTH / shown[0]).clamp(1, THUMBNAIL_HEIGHT),
        ];
        let source_span = |i: usize, at: u32| {
            let start = at * own[i] / thumbnail[i];
            start..((at + 1) * own[i] / thumbnail[i]).max(start + 1)
        };
        self.paint((left, top), thumbnail, &|x, y| {
            Some(mean(picture, [source_span(0, x), source_span(1, y)]))
        });

        for (index, crop) in crops.iter().enumerate() {
            let colour = CROP_COLOURS[index % CROP_COLOURS.len()];
            let [xs, ys] = [0, 1].map(|i| {
                crop[i].start * thumbnail[i] / shown[i]
                    ..(crop[i].end * thumbnail[i]).div_ceil(shown[i])
            });
            self.outline(
                (left + xs.start, top + ys.start),
                [xs.end - xs.start, ys.end - ys.start],
                colour,
            );

            let at = (left, top + THUMBNAIL_HEIGHT + GAP + index as u32 * (CROP_HEIGHT + GAP));
            let size = crop.each_ref().map(|span| (span.end - span.start) * zoom);
            let source =
                |i: usize, at: u32| (2 * (crop[i].start + at / zoom) + 1) * own[i] / (2 * shown[i]);
            self.paint(at, size, &|x, y| Some(picture.rgb(source(0, x), source(1, y))));
            self.outline(at, size, colour);
        }
    }

    /// Draws a line just outside a rectangle.
    fn outline(&mut self, at: (u32, u32), [width, height]: [u32; 2], colour: [u8; 3]) {
        let is_inside =
            |x, y| (BORDER..BORDER + width).contains(&x) && (BORDER..BORDER + height).contains(&y);
        let size = [width + 2 * BORDER, height + 2 * BORDER];
        self.paint((at.0 - BORDER, at.1 - BORDER), size, &|x, y| {
            (!is_inside(x, y)).then_some(colour)
        });
    }

    fn paint(
        &mut self,
        at: (u32, u32),
        size: [u32; 2],
        colour: &dyn Fn(u32, u32) -> Option<[u8; 3]>,
    ) {
        let mut canvas = self.canvas.as_frame_mut();
        for (x, y) in (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| (x, y))) {
            if let Some(colour) = colour(x, y) {
                canvas.set_rgb(at.0 + x, at.1 + y, colour);
            }
        }
    }

    /// Draws text. If it is too wide it is drawn smaller, and if that is not enough its start is
    /// cut.
    fn label(&mut self, at: (u32, u32), width: u32, colour: [u8; 3], text: &str) {
        let scale = if text_size(text, 2).0 <= width { 2 } else { 1 };
        let suffixes = text
            .char_indices()
            .map(|(at, _)| if at == 0 { text.into() } else { format!("...{}", &text[at..]) });
        let text: String = { suffixes }
            .find(|text: &String| text_size(text, scale).0 <= width)
            .unwrap_or_default();
        draw_text(&mut self.canvas.as_frame_mut(), at, scale, colour, &text);
    }
}

fn sides(size: Size) -> [u32; 2] {
    [size.width(), size.height()]
}

fn mean(picture: Frame<'_>, [xs, ys]: Area) -> [u8; 3] {
    let (mut sum, count) = ([0; 3], (xs.len() * ys.len()) as u64);
    for (x, y) in ys.flat_map(|y| xs.clone().map(move |x| (x, y))) {
        sum.iter_mut().zip(picture.rgb(x, y)).for_each(|(sum, level)| *sum += u64::from(level));
    }
    sum.map(|sum| ((sum + count / 2) / count) as u8)
}
