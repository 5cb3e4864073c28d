//! What an archive's programs and libraries ask of the system, as binutils and the loader see it.

use std::path::Path;
use std::process::Command;

use xtask::dist::Linux;
use xtask::emulation::Emulator;

use crate::machine::{Machine, succeeds};

const PARTS_OF_GLIBC: [&str; 7] =
    ["libc.so", "libm.so", "libdl.so", "libpthread.so", "librt.so", "libutil.so", "ld-linux"];

pub fn needs_only_an_old_glibc(target: Linux) {
    let emulator = Emulator::of(target);
    let machine = Machine::emulated(emulator);
    let folders = ["bin", "lib", "cores"].map(|name| machine.path(name));
    let entries = folders.iter().flat_map(|folder| folder.read_dir()).flatten().flatten();
    let files: Vec<_> = entries.map(|entry| entry.path()).filter(|path| path.is_file()).collect();
    assert!(files.contains(&machine.library("retrocut")));
    assert!(files.contains(&machine.library("retrocut_wrapper")));

    for file in files {
        let name = file.file_name().unwrap().display();
        let dynamic = readelf("--dynamic", &file);
        let needed: Vec<_> = words_after(&dynamic, "Shared library: [").collect();
        assert!(needed.contains(&"libc.so.6"), "{name} needs {needed:?}");
        for library in needed {
            let is_glibc = PARTS_OF_GLIBC.iter().any(|part| library.starts_with(part));
            assert!(is_glibc, "{name} needs {library}");
        }

        let versions = readelf("--version-info", &file);
        let numbers = words_after(&versions, "Name: ").map(|version| {
            let number = version.strip_prefix("GLIBC_").unwrap_or_else(|| panic!("{version}"));
            number.split('.').map(|part| part.parse().unwrap()).collect::<Vec<u32>>()
        });
        let newest = numbers.max().unwrap();
        assert!(newest <= vec![2, 17], "{name} needs glibc {newest:?}");

        // The linker has slow ones of its own.
        let symbols = readelf("--dyn-syms", &file);
        for function in ["memcpy", "memmove", "memset"] {
            assert!(symbols.contains(&format!("UND {function}@")), "{name} has its own {function}");
        }

        // The other tests prove nothing if the loader falls back on this machine's libraries.
        let listed = succeeds(emulator.loader().unwrap().arg("--list").arg(&file));
        for library in words_after(str::from_utf8(&listed).unwrap(), "=> /") {
            let library = Path::new("/").join(library);
            assert!(library.starts_with(emulator.glibc()), "{name} loads {}", library.display());
        }
    }

    let command = machine.path("bin/retrocut");
    if command.exists() {
        assert!(succeeds(machine.command(&command).arg("--version")).starts_with(b"retrocut "));
    }
}

fn readelf(flag: &str, file: &Path) -> String {
    let mut readelf = Command::new("readelf");
    String::from_utf8(succeeds(readelf.env("LC_ALL", "C").args(["--wide", flag]).arg(file)))
        .unwrap()
}

fn words_after<'a>(text: &'a str, label: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(label).skip(1).filter_map(|rest| rest.split([' ', ']', '\n']).next())
}
