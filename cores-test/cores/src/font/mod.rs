//! A 5×7 font of printable ASCII.

mod label;

pub use label::{draw_text, text_size};

/// The columns from one character to the next: five and a gap.
pub const ADVANCE: u32 = 6;
/// The rows of a character.
pub const HEIGHT: u32 = 7;

/// The glyphs as ASCII art, in ASCII order from the space, with 16 side by side. The last is a box,
/// which is drawn for any character that has no glyph.
const SHEET: &str = include_str!("glyphs.txt");

/// One byte for each row of each glyph. Bit 0 is the leftmost dot.
static GLYPHS: [[u8; HEIGHT as usize]; 96] = {
    let mut glyphs = [[0; HEIGHT as usize]; 96];
    let (sheet, mut at, mut cell) = (SHEET.as_bytes(), 0, 0);
    while at < sheet.len() {
        if matches!(sheet[at], b'#' | b'.') {
            let (column, line) = (cell % 80, cell / 80);
            let dot = (sheet[at] == b'#') as u8;
            glyphs[line / 7 * 16 + column / 5][line % 7] |= dot << (column % 5);
            cell += 1;
        }
        at += 1;
    }
    glyphs
};

/// Whether a character has a dot at this place, counted from its top left corner.
pub(crate) fn has_dot(character: char, x: u32, y: u32) -> bool {
    let glyph = &GLYPHS[(character as usize).wrapping_sub(32).min(GLYPHS.len() - 1)];
    x < ADVANCE && y < HEIGHT && glyph[y as usize] >> x & 1 == 1
}

/// The dots of a line of text as `(x, y)`, counted from its top left corner.
pub fn dots(text: &str) -> impl Iterator<Item = (u32, u32)> {
    text.chars().zip(0..).flat_map(|(character, index)| {
        (0..HEIGHT)
            .flat_map(|y| (0..ADVANCE).map(move |x| (x, y)))
            .filter(move |&(x, y)| has_dot(character, x, y))
            .map(move |(x, y)| (index * ADVANCE + x, y))
    })
}

/// The width of a line of text, in dots.
pub fn width(text: &str) -> u32 {
    (text.chars().count() as u32 * ADVANCE).saturating_sub(1)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_printable_character_has_a_glyph_of_its_own() {
        let shape = |character: char| dots(&character.to_string()).collect::<Vec<_>>();
        let shapes: HashSet<_> = (' '..='~').chain(['é']).map(shape).collect();
        assert_eq!(shapes.len(), 96);
        assert_eq!(shape('\n'), shape('é'));
        assert_eq!(shape('_'), [(0, 6), (1, 6), (2, 6), (3, 6), (4, 6)]);
    }
}
