//! What `libretrocut` exports to C. Raw pointers stop here.

pub mod softfilter;
