//! What is drawn: the built-in island or an OBJ model, and the HUD.

pub mod hud;
pub mod island;
pub mod obj;
