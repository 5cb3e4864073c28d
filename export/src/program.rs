//! A chain as a flat list of draws, with sizes that hold for any frame and screen.

use retrocut::shader::{self, Extent, Needs, ShaderPass};
use retrocut::{Chain, Error, Result, Stage};

/// One side of a picture, as a multiple of the frame's or the screen's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Frame(f32),
    Screen(f32),
}

impl Side {
    fn then(self, extent: Extent) -> Self {
        let factor = match extent {
            Extent::Input => 1.0,
            Extent::Half => 0.5,
            Extent::Double => 2.0,
            Extent::Output => return Self::Screen(1.0),
        };
        match self {
            Self::Frame(scale) => Self::Frame(scale * factor),
            Self::Screen(scale) => Self::Screen(scale * factor),
        }
    }
}

/// One pass of a stage, in its place in a chain.
pub(crate) struct Draw {
    pub stage: Stage,
    pub pass: &'static ShaderPass,
    /// How many draws come before the stage.
    pub stage_start: usize,
    /// How many draws of the stage come before this one.
    pub index: usize,
    /// False for the draw that only stretches the result, which the chain's settings must not move.
    pub live: bool,
    pub size: [Side; 2],
    /// The names of its parameters that an earlier draw has too.
    pub repeated: Vec<&'static str>,
}

pub(crate) struct Program {
    pub chain: Chain,
    /// At least one. The last fills the screen.
    pub draws: Vec<Draw>,
}

impl Program {
    /// Fails with the stage that has no shader form. `place` is for that message.
    pub fn new(chain: &Chain, place: &'static str) -> Result<Self> {
        let mut program = Self { chain: chain.clone(), draws: Vec::new() };
        for stage in chain.stages() {
            if let Needs::Cpu(reason) = shader::needs(stage) {
                return Err(Error::Unsupported { stage: stage.name(), place, reason });
            }
            program.push(stage, true);
        }
        if program.size() != [Side::Screen(1.0); 2] {
            program.push(&"nearest".parse::<Chain>()?.stages()[0], false);
        }
        Ok(program)
    }

    /// The draws of one stage, whether its settings have a shader form or not.
    pub fn of_stage(chain: &Chain) -> Self {
        let mut program = Self { chain: chain.clone(), draws: Vec::new() };
        program.push(&chain.stages()[0], true);
        program
    }

    fn size(&self) -> [Side; 2] {
        self.draws.last().map_or([Side::Frame(1.0); 2], |draw| draw.size)
    }

    fn push(&mut self, stage: &Stage, live: bool) {
        let stage_start = self.draws.len();
        for (index, pass) in stage.filter().shader.passes.iter().enumerate() {
            let size = [0, 1].map(|axis| self.size()[axis].then(pass.size[axis]));
            let earlier = self.draws.iter().flat_map(|draw| draw.stage.filter().parameters);
            let names = stage.filter().parameters.iter().map(|parameter| parameter.name);
            let repeated = names.filter(|name| earlier.clone().any(|p| p.name == *name)).collect();
            let stage = stage.clone();
            self.draws.push(Draw { stage, pass, stage_start, index, live, size, repeated });
        }
    }
}
