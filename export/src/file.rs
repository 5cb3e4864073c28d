//! What an export produces.

/// A text file to be written.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// A relative path, with `/` between its parts.
    pub path: String,
    /// The contents.
    pub text: String,
}
