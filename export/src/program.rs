//! A chain as a flat list of draws, with sizes that hold for any frame and screen.

use retrocut::shader::{self, Extent, Needs, ShaderPass};
use retrocut::{Chain, Error, Result, Stage};

use crate::parameters::float;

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

    fn over(self, other: Self) -> f32 {
        match (self, other) {
            (Self::Frame(a), Self::Frame(b)) | (Self::Screen(a), Self::Screen(b)) => a / b,
            _ => unreachable!("only a filter's last pass has the output's size"),
        }
    }
}

/// What a preset is fit for. The two give the same picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// Other presets can be prepended and appended to it.
    Stackable,
    /// It is cheaper, and right only when it is loaded alone.
    Standalone,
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
    /// The size of the stage's input, as a multiple of the previous pass's.
    stage_over_source: [f32; 2],
    /// The names of its parameters that an earlier draw has too.
    pub repeated: Vec<&'static str>,
}

impl Draw {
    /// A preset's pass is not told the size of its stage's input, and works it out with this.
    pub fn stage_size_define(&self) -> String {
        let [x, y] = self.stage_over_source.map(float);
        format!("#define STAGE_OVER_SOURCE vec2({x}, {y})\n")
    }
}

pub(crate) struct Program {
    pub chain: Chain,
    pub form: Form,
    /// At least one. The last fills the screen.
    pub draws: Vec<Draw>,
}

impl Program {
    /// Fails with the stage that has no shader form. `place` is for that message.
    pub fn new(chain: &Chain, form: Form, place: &'static str) -> Result<Self> {
        let mut program = Self { chain: chain.clone(), form, draws: Vec::new() };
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
    pub fn of_stage(chain: &Chain, form: Form) -> Self {
        let mut program = Self { chain: chain.clone(), form, draws: Vec::new() };
        program.push(&chain.stages()[0], true);
        program
    }

    fn size(&self) -> [Side; 2] {
        self.draws.last().map_or([Side::Frame(1.0); 2], |draw| draw.size)
    }

    fn push(&mut self, stage: &Stage, live: bool) {
        let (stage_start, shader) = (self.draws.len(), &stage.filter().shader);
        // Every host lets a pass read the core's frame, but that is the input of no later stage.
        let reads_frame = self.form == Form::Standalone && stage_start == 0;
        let passes = if reads_frame { shader.cheapest_passes() } else { shader.passes };
        let input = self.size();
        for (index, pass) in passes.iter().enumerate() {
            let source = self.size();
            let earlier = self.draws.iter().flat_map(|draw| draw.stage.filter().parameters);
            let names = stage.filter().parameters.iter().map(|parameter| parameter.name);
            let repeated = names.filter(|name| earlier.clone().any(|p| p.name == *name)).collect();
            self.draws.push(Draw {
                stage: stage.clone(),
                pass,
                stage_start,
                index,
                live,
                size: [0, 1].map(|axis| source[axis].then(pass.size[axis])),
                stage_over_source: [0, 1].map(|axis| input[axis].over(source[axis])),
                repeated,
            });
        }
    }
}
