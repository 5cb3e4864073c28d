//! Fuzzes the file parsers of the harness and its cores with mutated files.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use flate2::{Compression, write::ZlibEncoder};
use retrocut_harness::{ConfigFile, InputScript, Result, Session, read_state};
use retrocut_testkit::changed;
use retrocut_testkit::fuzz::{mutated, rounds};

use crate::launching::*;

const OBJ: &str = "mtllib a.mtl\nv 0 0 0 1 0 0\nv 1 0 0.5\nv 1 1 0\nv .4 .3 0\nv 0 1 1e-1\nvt 0 0\n\
                   vt 1 2.5\nvn 0 0 1\nusemtl red\nf 1/1/1 2/2/1 3/1/1 4/2/1 5/1/1\nf -1 -2 \\\n-3\n";
const MTL: &str = "newmtl red\nKd 1 0 0.5\nmap_Kd -s 1 1 1 my skin.png\n";

/// The sample must be accepted. Each mutation of it must be accepted, or refused with a one-line
/// error.
fn fuzz(name: &str, sample: &[u8], count: u64, mut read: impl FnMut(&Path) -> Result<()>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, sample).unwrap();
    read(&path).unwrap();
    rounds(count, |rng| {
        fs::write(&path, mutated(rng, sample)).unwrap();
        if let Err(error) = read(&path) {
            let message = error.to_string();
            assert!(!message.contains(['\n', '\r']) && message.len() < 4000, "{message}");
        }
    });
}

fn draw_model(path: &Path) -> Result<()> {
    let launch = changed!(launch("builtin:scene3d", &[]), content: Some(path.into()));
    let mut session = Session::start(&launch).inspect_err(|error| {
        assert!(!error.to_string().contains("no reason"), "a panic in the core");
    })?;
    session.run_frame()?;
    assert!(session.frame().is_some(), "a panic in the core");
    Ok(())
}

#[test]
fn any_settings_file() {
    let text = "filter = \"a\" # b\r\n#include \"more\"\nKey=‘1,5’\n #include\nc = 'd e'";
    let wide: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for sample in [text.as_bytes(), &wide] {
        fuzz("x.filt", sample, 2000, |path| {
            fs::write(path.with_file_name("more"), "d = 1").unwrap();
            ConfigFile::read(path).map(drop)
        });
    }
}

#[test]
fn any_input_script() {
    let sample = "1-3 p2 right+a # b\n2: start\r\n3– l2, r\n4 reset\n2 option sprites_hud=\"off\"";
    let mut session = Session::start(&launch("builtin:sprites", &[])).unwrap();
    fuzz("input", sample.as_bytes(), 4000, |path| {
        let script = InputScript::read(path)?;
        [1, 2, 3, 4, u64::MAX].into_iter().try_for_each(|frame| script.apply(frame, &mut session))
    });
}

#[test]
fn any_state_file() {
    let mut session = Session::start(&launch("builtin:sprites", &[])).unwrap();
    let state = session.save_state().unwrap();
    let counted = |bytes: &[u8]| [&(bytes.len() as u32).to_le_bytes(), bytes].concat();
    let wrapped =
        [&b"RASTATE\x01ACHV"[..], &counted(b"odd"), &[0; 5], b"MEM ", &counted(&state)].concat();
    let mut packed = [&b"#RZIPv\x01#d\0\0\0"[..], &(wrapped.len() as u64).to_le_bytes()].concat();
    for chunk in wrapped.chunks(100) {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(chunk).unwrap();
        packed.extend(counted(&encoder.finish().unwrap()));
    }
    for sample in [wrapped, packed] {
        fuzz("state", &sample, 2000, |path| {
            session.load_state(&read_state(path)?)?;
            assert_eq!(session.save_state()?, state, "a damaged state was taken");
            Ok(())
        });
    }
}

#[test]
fn any_model() {
    fuzz("a.obj", OBJ.as_bytes(), 150, draw_model);
    fuzz("a.mtl", MTL.as_bytes(), 50, |path| {
        fs::write(path.with_extension("obj"), OBJ).unwrap();
        draw_model(&path.with_extension("obj"))
    });
}

#[test]
fn any_zip() {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [("models/a.obj", OBJ), ("models/a.mtl", MTL)] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    fuzz("a.zip", zip.finish().unwrap().get_ref(), 300, draw_model);
}
