//! Writing the HTML page, a single file with embedded pictures and a slider between any two views.
//!
//! Names appear only as escaped text in elements. The page's script reads them from there, so no
//! file name can inject code.

use std::fmt::Write;

use anyhow::Result;
use image::ImageFormat;

use super::comparison::Comparison;
use crate::picture;
use crate::text::markup::escaped;

const TEMPLATE: &str = include_str!("page.html");
const PLACEHOLDER: &str = "<!-- pictures -->";

#[derive(Default)]
pub struct Page {
    sections: String,
}

impl Page {
    pub fn add(&mut self, comparison: &Comparison) -> Result<()> {
        let (html, size) = (&mut self.sections, comparison.shown_size());
        let (width, height) = (size.width(), size.height());
        writeln!(html, r#"<section data-width="{width}" data-height="{height}">"#)?;
        writeln!(html, "<h2>{}</h2>", escaped(&comparison.name))?;
        for view in comparison.views() {
            let png = base64(&picture::encode(view.picture.as_frame(), ImageFormat::Png)?);
            let (name, note) = (escaped(view.name), escaped(&view.note));
            writeln!(html, "<figure><figcaption><b>{name}</b> <span>{note}</span></figcaption>")?;
            writeln!(html, r#"<img alt="" src="data:image/png;base64,{png}"></figure>"#)?;
        }
        Ok(writeln!(html, "</section>")?)
    }

    pub fn finish(self) -> String {
        TEMPLATE.replacen(PLACEHOLDER, &self.sections, 1)
    }
}

fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::with_capacity(4 * bytes.len().div_ceil(3));
    for chunk in bytes.chunks(3) {
        let bits = (0..3).fold(0, |bits, i| bits << 8 | usize::from(*chunk.get(i).unwrap_or(&0)));
        let digit = |i| if i <= chunk.len() { DIGITS[bits >> (18 - 6 * i) & 63] } else { b'=' };
        text.extend((0..4).map(digit).map(char::from));
    }
    text
}
