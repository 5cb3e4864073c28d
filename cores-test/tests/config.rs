//! Settings files as people save them.

use std::fs;

use retrocut_harness::{ConfigFile, Result};

/// Writes the files, and reads the first.
fn read_all(files: &[(String, Vec<u8>)]) -> Result<ConfigFile> {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    ConfigFile::read(&folder.path().join(&files[0].0))
}

fn read(bytes: impl Into<Vec<u8>>) -> Result<ConfigFile> {
    read_all(&[("a.filt".into(), bytes.into())])
}

#[test]
fn what_retroarch_reads_gives_no_warning() {
    let text = "# includes a = 0\r\n\r\n  a = 1 # note\r\nb =\"x # y\" # note\r\nc\t= \"\"";
    let config = read(text).unwrap();
    assert_eq!(config.iter().collect::<Vec<_>>(), [("a", "1"), ("b", "x # y"), ("c", "")]);
    assert_eq!(config.warnings(), [""; 0]);
}

#[test]
fn what_retroarch_misreads_is_read_as_meant_with_a_warning() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let cases: [(Vec<u8>, &str); 12] = [
        ("\u{FEFF}key = \"a b\"".into(), "a.filt:1: RetroArch loses this line"),
        (utf16("\u{FEFF}key = \"a b\"\r\n", u16::to_le_bytes), "UTF-16"),
        (utf16("\u{FEFF}key = \"a b\"\r\n", u16::to_be_bytes), "UTF-16"),
        (utf16("key = \"a b\"", u16::to_le_bytes), "UTF-16"),
        ("# note\rkey = \"a b\"\r".into(), "lone CR"),
        ("\n\nkey=\"a b\"".into(), "a.filt:3: RetroArch ignores key unless a space"),
        ("Key = \"a b\"".into(), "write key"),
        ("key = a b # note".into(), "put it in quotes"),
        ("key = 'a b'".into(), "part of the value"),
        ("key = “a b”".into(), "part of the value"),
        ("key = \"a b\"\nkey = c".into(), "the first value wins"),
        ("key = \"a b\"\nscale 3".into(), "`scale 3` is not"),
    ];
    for (bytes, warning) in cases {
        let config = read(bytes).unwrap();
        assert_eq!(config.get("key"), Some("a b"), "{warning}");
        assert!(matches!(config.warnings(), [only] if only.contains(warning)), "{config:?}");
    }
}

#[test]
fn includes_are_relative_to_their_file_and_read_in_place() {
    let files = [
        ("a.filt", "x = a\n#include \"sub/b.filt\"\ny = a"),
        ("sub/b.filt", "x = b\n#include \"c.filt\""),
        ("sub/c.filt", "y = c"),
    ];
    let config = read_all(&files.map(|(name, text)| (name.into(), text.into()))).unwrap();
    assert_eq!(config.iter().collect::<Vec<_>>(), [("x", "a"), ("y", "c")]);
}

#[test]
fn includes_nest_sixteen_deep() {
    let nest = |depth: usize, copies: usize| {
        let link =
            |n: usize| (n.to_string(), format!("#include \"{}\"\n", n + 1).repeat(copies).into());
        read_all(
            &(0..depth).map(link).chain([(depth.to_string(), "a = 1".into())]).collect::<Vec<_>>(),
        )
    };
    assert_eq!(nest(16, 1).unwrap().get("a"), Some("1"));
    assert!(nest(17, 1).unwrap_err().to_string().contains("more than 16 deep"));
    assert!(nest(16, 200).unwrap_err().to_string().contains("1 MB"));
}

#[test]
fn impossible_files_are_refused() {
    let refusal = |bytes: &[u8]| read(bytes).unwrap_err().to_string();
    assert_eq!(read("x\n".repeat(1 << 19)).unwrap().warnings().len(), 20);
    assert!(refusal(&vec![b'#'; (1 << 20) + 1]).contains("1 MB"));
    assert!(refusal(b"\x7FELF\x02\x01\x01\0\0").contains("not a text file"));
    assert!(refusal(b"#include \"a.filt\"").contains("include itself"));
    assert!(refusal(b"#include \"gone.filt\"").contains("gone.filt does not exist"));
}
