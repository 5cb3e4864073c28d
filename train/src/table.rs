//! Writes a layer as the library's `Layer`.

use crate::list;

/// The parameters of one output channel, in the filter's integers.
pub struct Sum {
    pub bias: i32,
    /// For each input channel, a weight for each parity.
    pub weights: Vec<[i32; 4]>,
}

pub fn layer(sums: &[Sum]) -> String {
    let row = |sum: &Sum| {
        list(sum.weights.chunks(4), ",\n              ", |four| {
            list(four, ", ", |w| format!("{w:?}"))
        })
    };
    format!(
        "    Layer {{\n        biases: &[{}],\n        weights: &[\n{}        ],\n    }},\n",
        list(sums, ", ", |sum| sum.bias.to_string()),
        list(sums, "", |sum| format!("            &[{}],\n", row(sum))),
    )
}
