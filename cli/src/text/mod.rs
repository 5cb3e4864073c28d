//! Formatting results as text: tables, and escaping for XML and HTML.

pub mod markup;
pub mod table;
