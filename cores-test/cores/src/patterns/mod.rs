//! The `patterns` core: test cards, with options that imitate the awkward ways in which real cores
//! deliver frames, such as padded rows, changes of size and repeated frames.

mod cards;
mod options;

use libretro_rs::RetroPixelFormat;

use self::cards::{CARDS, CardPixel};
use crate::Buttons;
use crate::image::{Colour, pseudo_random};
use crate::libretro::{Core, Declaration, Declared, Geometry, Picture, Settings, StateReader};

const BASE: (u32, u32) = (256, 224);
const MAX: (u32, u32) = (512, 448);
const OVERSIZE: (u32, u32) = (640, 480);
const PADDING: u32 = 24;
/// Magenta, which stands out if a frontend or a filter shows a row's padding by mistake.
const PADDING_COLOUR: Colour = 0xFF00FF;
/// The frame count wraps here, at a multiple of every period in the core.
const CLOCK_PERIOD: i32 = 21 << 24;

pub(crate) struct Patterns {
    format: RetroPixelFormat,
    behaviour: Behaviour,
    /// How many frames have run.
    tick: i32,
    /// How many cards Left and Right have moved on from the one that the option names.
    card_offset: i32,
    pad: Buttons,
    /// The last frame that was drawn, and its size.
    bytes: Vec<u8>,
    size: (u32, u32),
    /// The size to announce. It differs from `size` only for an oversize frame.
    nominal: (u32, u32),
    /// Whether the current frame is sent as NULL, which repeats the one before.
    repeated: bool,
}

struct Behaviour {
    card: usize,
    padded: bool,
    size: &'static str,
    announce: &'static str,
    doubled: bool,
    repeat: bool,
    oversize: bool,
}

impl Behaviour {
    fn new(settings: &Settings) -> Self {
        Self {
            card: settings.index(&options::CARD),
            padded: settings.get(&options::PITCH) == "padded",
            size: settings.get(&options::SIZE),
            announce: settings.get(&options::ANNOUNCE),
            doubled: settings.is_on(&options::DOUBLED),
            repeat: settings.is_on(&options::REPEAT),
            oversize: settings.is_on(&options::OVERSIZE),
        }
    }

    fn size_at(&self, tick: i32) -> (u32, u32) {
        let drawn = if self.repeat { tick / 2 } else { tick };
        let side = |seed, max: u32| 1 + pseudo_random(seed, max as i32) as u32;
        match self.size {
            "512x224" => (MAX.0, BASE.1),
            "512x448" => MAX,
            "alternate" if drawn % 2 == 1 => (MAX.0, BASE.1),
            "varying" => (side(2 * drawn, MAX.0), side(2 * drawn + 1, MAX.1)),
            _ => BASE,
        }
    }
}

impl Declared for Patterns {
    const DECLARATION: &'static Declaration = &Declaration {
        name: c"patterns",
        options: options::ALL,
        controls: &[(Buttons::LEFT, c"Previous card"), (Buttons::RIGHT, c"Next card")],
        state_version: 1,
        start: |settings| Box::new(Self::new(settings)),
    };
}

impl Patterns {
    fn new(settings: &Settings) -> Self {
        let format = match settings.get(&options::FORMAT) {
            "rgb565" => RetroPixelFormat::RGB565,
            "0rgb1555" => RetroPixelFormat::RGB1555,
            _ => RetroPixelFormat::XRGB8888,
        };
        let behaviour = Behaviour::new(settings);
        let size = behaviour.size_at(0);
        Self {
            format,
            behaviour,
            tick: 0,
            card_offset: 0,
            pad: Buttons::NONE,
            bytes: Vec::new(),
            size,
            nominal: size,
            repeated: false,
        }
    }

    fn draw(&mut self) {
        let Self { behaviour, tick, .. } = self;
        self.nominal = behaviour.size_at(*tick);
        self.size = if behaviour.oversize && *tick % 3 == 2 { OVERSIZE } else { self.nominal };
        let (width, height) = (self.size.0 as i32, self.size.1 as i32);
        let repeats = |side, max| if behaviour.doubled && side == max { 2 } else { 1 };
        let (across, down) = (repeats(self.size.0, MAX.0), repeats(self.size.1, MAX.1));
        let card = CARDS[(behaviour.card + self.card_offset as usize) % CARDS.len()];
        let pixel =
            CardPixel { x: 0, y: 0, width: width / across, height: height / down, tick: *tick };
        let padding = if behaviour.padded { PADDING as i32 } else { 0 };

        self.bytes.clear();
        for y in 0..height {
            for x in 0..width + padding {
                let pixel = CardPixel { x: x / across, y: y / down, ..pixel };
                push_pixel(
                    &mut self.bytes,
                    if x < width { card(pixel) } else { PADDING_COLOUR },
                    self.format,
                );
            }
        }
    }
}

/// Appends a pixel. The unused byte of XRGB8888 is set to 0xFF, as it is in some real cores.
fn push_pixel(bytes: &mut Vec<u8>, colour: Colour, format: RetroPixelFormat) {
    let [_, red, green, blue] = colour.to_be_bytes().map(u16::from);
    let narrow = |green_bits: u16| {
        (red >> 3 << (5 + green_bits) | green >> (8 - green_bits) << 5 | blue >> 3).to_ne_bytes()
    };
    match format {
        RetroPixelFormat::XRGB8888 => bytes.extend((0xFF00_0000 | colour).to_ne_bytes()),
        RetroPixelFormat::RGB565 => bytes.extend(narrow(6)),
        RetroPixelFormat::RGB1555 => bytes.extend(narrow(5)),
    }
}

impl Core for Patterns {
    fn configure(&mut self, settings: &Settings) {
        self.behaviour = Behaviour::new(settings);
    }

    fn format(&self) -> RetroPixelFormat {
        self.format
    }

    fn geometry(&self) -> Geometry {
        match self.behaviour.announce {
            "geometry" => Geometry { base: self.nominal, max: MAX },
            "av_info" => Geometry { base: self.nominal, max: self.nominal },
            _ => Geometry { base: BASE, max: MAX },
        }
    }

    fn run(&mut self, pad: Buttons) {
        let step = pad.pressed_since(self.pad).axis(Buttons::LEFT, Buttons::RIGHT);
        self.card_offset = (self.card_offset + step).rem_euclid(CARDS.len() as i32);
        self.pad = pad;
        self.repeated = self.behaviour.repeat && self.tick % 2 == 1;
        if !self.repeated {
            self.draw();
        }
        self.tick = (self.tick + 1) % CLOCK_PERIOD;
    }

    fn picture(&self) -> Picture<'_> {
        Picture {
            bytes: (!self.repeated).then_some(&self.bytes),
            size: self.size,
            pitch: self.bytes.len() / self.size.1 as usize,
        }
    }

    fn save(&self) -> Vec<i32> {
        vec![self.tick, self.card_offset, self.pad.0.into()]
    }

    fn restore(&mut self, mut words: StateReader<'_>) -> Option<()> {
        (self.tick, self.card_offset, self.pad) = (
            words.take(0..=CLOCK_PERIOD - 1)?,
            words.take(0..=CARDS.len() as i32 - 1)?,
            Buttons(words.take(0..=0xFFFF)? as u16),
        );
        Some(())
    }
}
