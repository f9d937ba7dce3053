//! Tests that take a link through every layer below the page.

mod figures;
mod hidden;
mod homework;
mod lecture;
mod pasting;
mod replays;
mod snapshots;
mod way_there;
