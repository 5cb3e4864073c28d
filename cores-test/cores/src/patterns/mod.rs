//! The `patterns` core: test cards, delivered in every awkward way that real cores have.

mod cards;
mod options;

use libretro_rs::RetroPixelFormat;

use self::cards::{CARDS, Place};
use crate::Buttons;
use crate::image::{Colour, scatter};
use crate::libretro::{Core, Declaration, Declared, Geometry, Picture, Settings, Words};

const BASE: (u32, u32) = (256, 224);
const MAX: (u32, u32) = (512, 448);
const OVERSIZE: (u32, u32) = (640, 480);
const PADDING: u32 = 24;
const POISON: Colour = 0xFF00FF;
/// The frame count wraps here, at a multiple of every period in the core.
const LAP: i32 = 21 << 24;

pub(crate) struct Patterns {
    format: RetroPixelFormat,
    behaviour: Behaviour,
    /// How many frames have run.
    tick: i32,
    /// How far the pad has stepped from the card of the option.
    steps: i32,
    pad: Buttons,
    /// The last frame that was drawn, with its size as it would be without oversize frames.
    bytes: Vec<u8>,
    size: (u32, u32),
    nominal: (u32, u32),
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
        let side = |seed, max: u32| 1 + scatter(seed, max as i32) as u32;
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
            steps: 0,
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
        let card = CARDS[(behaviour.card + self.steps as usize) % CARDS.len()];
        let place = Place { x: 0, y: 0, width: width / across, height: height / down, tick: *tick };
        let padding = if behaviour.padded { PADDING as i32 } else { 0 };

        self.bytes.clear();
        for y in 0..height {
            for x in 0..width + padding {
                let place = Place { x: x / across, y: y / down, ..place };
                push(&mut self.bytes, if x < width { card(place) } else { POISON }, self.format);
            }
        }
    }
}

/// Appends a pixel. The unused byte of XRGB8888 is set, as some real cores leave it.
fn push(bytes: &mut Vec<u8>, colour: Colour, format: RetroPixelFormat) {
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
        let step = pad.since(self.pad).axis(Buttons::LEFT, Buttons::RIGHT);
        self.steps = (self.steps + step).rem_euclid(CARDS.len() as i32);
        self.pad = pad;
        self.repeated = self.behaviour.repeat && self.tick % 2 == 1;
        if !self.repeated {
            self.draw();
        }
        self.tick = (self.tick + 1) % LAP;
    }

    fn picture(&self) -> Picture<'_> {
        Picture {
            bytes: (!self.repeated).then_some(&self.bytes),
            size: self.size,
            pitch: self.bytes.len() / self.size.1 as usize,
        }
    }

    fn save(&self) -> Vec<i32> {
        vec![self.tick, self.steps, self.pad.0.into()]
    }

    fn restore(&mut self, mut words: Words<'_>) -> Option<()> {
        (self.tick, self.steps, self.pad) = (
            words.take(0..=LAP - 1)?,
            words.take(0..=CARDS.len() as i32 - 1)?,
            Buttons(words.take(0..=0xFFFF)? as u16),
        );
        Some(())
    }
}
