//! The programs that a chain can be written for.

use retrocut::{Chain, Result};

use crate::preset::Language;
use crate::program::Form;
use crate::{File, filt, libretrodroid, nextui};

/// A kind of host.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// RetroArch's vulkan, glcore, d3d and metal drivers, and librashader.
    Slang,
    /// RetroArch's gl driver, on desktop GL and GLES2.
    Glsl,
    /// LibretroDroid, the frontend inside Lemuroid.
    LibretroDroid,
    /// NextUI's frontend, on TrimUI's handhelds.
    NextUi,
    /// RetroArch's video filters, with `libretrocut`.
    Filt,
}

impl Target {
    /// Every target.
    pub const ALL: [Self; 5] =
        [Self::Slang, Self::Glsl, Self::LibretroDroid, Self::NextUi, Self::Filt];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Slang => "slang",
            Self::Glsl => "glsl",
            Self::LibretroDroid => "libretrodroid",
            Self::NextUi => "nextui",
            Self::Filt => "filt",
        }
    }

    /// Files that need no others. All their names start with `name`, and the first is the one to
    /// load. Only NextUI's are in folders.
    pub fn export(self, chain: &Chain, name: &str) -> Result<Vec<File>> {
        self.export_as(Form::Stackable, chain, name)
    }

    /// As [`export`](Self::export). The form matters only to slang and GLSL presets.
    pub fn export_as(self, form: Form, chain: &Chain, name: &str) -> Result<Vec<File>> {
        let language = match self {
            Self::Slang => Language::Slang,
            Self::Glsl => Language::Glsl,
            Self::LibretroDroid => return libretrodroid::export(chain, name),
            Self::NextUi => return nextui::export(chain, name),
            Self::Filt => {
                return Ok(vec![File { path: format!("{name}.filt"), text: filt::text(chain) }]);
            }
        };
        let program = language.program(chain, form)?;
        let mut files: Vec<_> = (program.draws.iter().enumerate())
            .map(|(index, draw)| File {
                path: format!("{name}.{index}.{}", language.extension()),
                text: language.shader(draw),
            })
            .collect();
        let paths: Vec<_> = files.iter().map(|file| file.path.clone()).collect();
        files.insert(0, language.preset(name, &program, &paths));
        Ok(files)
    }
}
