//! `wrap --keep-name`, for minarch, which names the folders of states and settings after the core's
//! file. The core is never loaded, as it is usually on a card and built for a handheld.

use std::fs;
use std::path::{self, Path};

use anyhow::{Context, Result, ensure};
use retrocut_libretro::stamp;

use super::files::WrapperFiles;
use crate::args::usage;
use crate::files::{bundled::Library, output};

pub fn wrap(core: &Path, dir: &Path, template: Library, force: bool) -> Result<()> {
    let shown = core.display();
    ensure!(core.is_file(), "there is no file {shown}");
    let core_bytes = fs::read(core).with_context(|| format!("cannot read {shown}"))?;
    ensure!(!stamp::is_wrapper(&core_bytes), "{shown} is a wrapper already; wrap the core itself");
    let processor = elf_machine(&core_bytes)
        .with_context(|| format!("{shown} is not a library for Linux, as minarch's cores are"))?;
    ensure!(
        elf_machine(&template.bytes) == Some(processor),
        "{shown} and {} are built for different systems or processors; take the wrapper from the \
         release for your device, and name it with --wrapper",
        template.name()
    );
    if same_file::is_same_file(dir, output::folder_of(core)).unwrap_or(false) {
        return Err(usage("the wrapper would replace the core; choose another folder with --dir"));
    }
    let wrapper = path::absolute(dir.join(core.file_name().expect("a file")))?;
    let files = WrapperFiles { core: path::absolute(core)?, template, info: String::new(), force };
    files.write(Some(&wrapper), None)
}

/// The field of an ELF header that names the processor.
fn elf_machine(library: &[u8]) -> Option<&[u8]> {
    library.get(18..20).filter(|_| library.starts_with(b"\x7FELF"))
}
