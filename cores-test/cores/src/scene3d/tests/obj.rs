//! OBJ files in the forms that modellers write, and broken ones.

use std::path::Path;

use super::*;
use crate::scene3d::math::{cross, dot, subtract};
use crate::scene3d::scene::obj::Model;

const CORNERS: &str = "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\n";

fn parse(bytes: impl Into<Vec<u8>>) -> Result<Model, String> {
    Model::parse(bytes.into(), Path::new(""), &|warning| panic!("{warning}"))
}

fn triangles(bytes: impl Into<Vec<u8>>) -> Vec<[Vertex; 3]> {
    let meshes = parse(bytes).unwrap().meshes;
    let of = |mesh: Mesh| {
        mesh.triangles.into_iter().map(move |three| three.map(|i| mesh.vertices[i as usize]))
    };
    meshes.into_iter().flat_map(of).collect()
}

#[test]
fn every_way_to_write_a_rectangle_gives_the_same_mesh() {
    let plain = format!("{CORNERS}f 1 2 3 4\n");
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{plain}").encode_utf16().flat_map(unit).collect()
    };
    let texts = [
        format!("{CORNERS}f 1 2 3\nf 1 3 4"),
        format!("{CORNERS}f -4 -3 -2 -1\nv 9 9 9\n"),
        format!("f 1 2 3 4\ng later\n{CORNERS}"),
        format!("{CORNERS}vn 0 0 7\nf 1//1 2//1 3//1\nf 1 3 4\nl 1 2\ns off\n"),
        format!("{CORNERS}f 1/1/1 2/2/2 \\\n 3/3/3 4/4/4 # no such lists\n"),
        format!("\u{FEFF}{plain}").replace('\n', "\r\n"),
        plain.replace('\n', "\r").replace(' ', "\t "),
        "v 0 0 0 1\nv 0,5 0 0 1\nv 0,5 0,25 0 1\nv 0 0,25 0 1\nf 1 2 3 4".into(),
        "v 0 0 0\nv 2e-200 0 0\nv 2e-200 1e-200 0\nv 0 1e-200 0\nf 1 2 3 4".into(),
        "v -1.6e308 0 0\nv 1.6e308 0 0\nv 1.6e308 1.6e308 0\nv -1.6e308 1.6e308 0\nf 1 2 3 4"
            .into(),
        "v 1e9 0 5e9\nv 1000000002 0 5e9\nv 1000000002 1 5e9\nv 1e9 1 5e9\nf 1 2 3 4".into(),
    ];
    let latin_1 = [b"# caf\xE9\n", plain.as_bytes()].concat();
    let encodings = [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), latin_1];
    let expected = triangles(plain.clone());
    assert_eq!((expected.len(), expected[0][0].normal), (2, [0.0, 0.0, 1.0]));
    for bytes in texts.map(String::into_bytes).into_iter().chain(encodings) {
        let text = String::from_utf8_lossy(&bytes).into_owned();
        assert_eq!(format!("{:?}", triangles(bytes)), format!("{expected:?}"), "{text}");
    }
}

#[test]
fn a_concave_polygon_keeps_its_shape() {
    let letter_l = "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 6 1 2 3 4 5";
    let area = |[a, b, c]: [Vertex; 3]| {
        cross(subtract(b.position, a.position), subtract(c.position, a.position))[2].abs() / 2.0
    };
    // Three quarters of a square whose diagonal is the model's diameter.
    let total: f32 = triangles(letter_l).into_iter().map(area).sum();
    assert!((total - 0.75 * 2.0 * 2.95 * 2.95).abs() < 1e-3, "{total}");
}

#[test]
fn missing_normals_are_smooth_over_gentle_folds_only() {
    let roof =
        |height| format!("v -1 0 0\nv 0 {height} 1\nv 0 {height} -1\nv 1 0 0\nf 1 2 3\nf 2 4 3");
    let on_ridge = |height| triangles(roof(height))[0][1].normal;
    assert!(dot(on_ridge(0.2), [0.0, 1.0, 0.0]) > 0.9999);
    assert!(dot(on_ridge(1.0), [-1.0, 1.0, 0.0]) > 1.414);
}

#[test]
fn corners_keep_their_own_uvs_and_colours_when_others_have_none() {
    let text = "v 0 0 0\nv 1 0 0 1 0 0.5\nv 0 1 0\nvt 0.25\nvt 0.5 0.75 0\nf 1 2 3\nf 1/1 2/2 3";
    let [a, b, c] = triangles(text)[1];
    assert_eq!([a.uv, b.uv, c.uv], [[0.25, 1.0], [0.5, 0.25], [0.0, 1.0]]);
    assert_eq!([a.colour, b.colour], [[1.0; 3], [1.0, 0.0, 0.5]]);
}

#[test]
fn a_broken_file_is_refused_with_the_cause() {
    let after_corners = [
        ("f 1 2 5", "line 5: a face uses vertex 5, but the file has 4"),
        ("f 0 1 2", "line 5: a face uses vertex 0, but they count from 1"),
        ("f -5 1 2", "line 5: a face uses vertex -5, but 4 precede it"),
        ("vn 0 0 1\nf 1//2 2//1 3//1", "line 6: a face uses normal 2, but the file has 1"),
        ("f 1 2", "line 5: a face needs 3 corners, not 2"),
        ("f 1 2 x", "line 5: 'x' is not the number of a vertex"),
        ("f 1 2 3\n\nv 1 2", "line 7: a vertex needs 3 numbers, not 2"),
        ("v 1 nan 2\nf 1 2 3", "line 5: 'nan' is not a number"),
        ("f 1 1 1", "no size"),
        ("l 1 2", "no faces"),
    ];
    let texts = after_corners.map(|(text, cause)| (format!("{CORNERS}{text}"), cause));
    let others = [
        ("<html></html>".into(), "not a Wavefront OBJ"),
        ("glTF\x02\0\0\0x".into(), "binary data"),
        (format!("{CORNERS}f{}", " 1".repeat(5_000_003)), "the limit of 5 million"),
    ];
    for (text, cause) in texts.into_iter().chain(others) {
        let message = parse(text).err().unwrap();
        assert!(message.contains(cause), "{message}");
    }
}
