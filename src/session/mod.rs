//! The scene on the screen, its run and its player. It knows no browser and no clock.

pub mod brief;
pub mod challenge;
mod check;
pub mod clicker;
pub mod edit;
mod given;
pub mod numbers;
pub mod player;
pub mod question;
mod report;
mod shown;
pub mod state;
pub mod task;
pub mod worksheet;
