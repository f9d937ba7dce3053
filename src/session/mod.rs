//! The scene on the screen, its run and its player. It knows no browser and no clock.

mod challenge;
mod check;
pub mod clicker;
pub mod edit;
mod given;
pub mod player;
mod report;
mod shown;
pub mod state;
pub mod worksheet;
