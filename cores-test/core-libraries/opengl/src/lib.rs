//! The `opengl` test core as a loadable library.

retrocut_cores::export_core!(retrocut_cores::OPENGL);
