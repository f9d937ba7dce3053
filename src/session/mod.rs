//! The scene on the screen, its run and its player. It knows no browser and no clock.

pub mod player;
mod report;
pub mod state;
