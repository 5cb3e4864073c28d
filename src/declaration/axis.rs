//! Where an output pixel lies in the input.

use super::{Parameter, ParameterKind, Pass, Values};

/// The parameter that every scaler has.
pub(crate) const ALIGN: Parameter = Parameter {
    name: "align",
    label: "Align: 0 centre 1 corner",
    summary: "Line up the pictures' edges, or put input pixels exactly on output pixels",
    kind: ParameterKind::Choice(&["centre", "corner"]),
    default: 0.0,
};

/// The mapping of columns, or of rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    pub input: u32,
    pub output: u32,
    pub corner: bool,
}

impl Axis {
    /// The columns and the rows of a pass.
    pub fn both(pass: &Pass, values: &Values) -> [Self; 2] {
        let corner = values.is_on(&ALIGN);
        [
            Self { input: pass.input.width(), output: pass.output.width(), corner },
            Self { input: pass.input.height(), output: pass.output.height(), corner },
        ]
    }

    /// The input position of an output pixel: its exact floor, at least -1, and its fraction.
    pub fn position(self, index: u32) -> (i32, f64) {
        let (input, output) = (i64::from(self.input), i64::from(self.output));
        let shift = if self.corner { 0 } else { input - output };
        let (numerator, denominator) = (2 * i64::from(index) * input + shift, 2 * output);
        let fraction = numerator.rem_euclid(denominator) as f64 / denominator as f64;
        (numerator.div_euclid(denominator) as i32, fraction)
    }

    /// The same, clamped to lie between the first and the last input pixel.
    pub fn inner_position(self, index: u32) -> (i32, f64) {
        let (floor, fraction) = self.position(index);
        let is_inside = (0..self.input as i32 - 1).contains(&floor);
        (self.clamp(floor) as i32, if is_inside { fraction } else { 0.0 })
    }

    /// The cell that an output pixel lies in. Cell 0 hangs over the left or the top border.
    pub fn cell(self, index: u32) -> u32 {
        (self.position(index).0 + 1) as u32
    }

    /// The input pixel that an output pixel lies in.
    pub fn nearest(self, index: u32) -> u32 {
        let (floor, fraction) = self.position(index);
        (floor + i32::from(!self.corner && fraction >= 0.5)) as u32
    }

    /// The input pixel that stands for a position, which may be past the border.
    pub fn clamp(self, position: i32) -> u32 {
        position.clamp(0, self.input as i32 - 1) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::Axis;

    #[test]
    fn a_sample_on_a_cell_border_belongs_to_the_next_cell() {
        let axis = Axis { input: 7, output: 21, corner: false };
        assert_eq!(axis.position(0).0, -1);
        assert!((0..7).all(|x| axis.position(3 * x + 1) == (x as i32, 0.0)));
    }

    #[test]
    fn corner_alignment_puts_input_pixels_on_output_pixels() {
        let axis = Axis { input: 5, output: 20, corner: true };
        assert!((0..5).all(|x| axis.position(4 * x) == (x as i32, 0.0)));
        assert!((0..20).all(|x| axis.nearest(x) == x / 4));
    }
}
