//! Rejection Lab's engine. The page is one user of it; [`Lab`] is the same scene without a browser.

// The host build leaves out `ui`, which is the only user of much that lies below it.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

mod chart;
mod checking;
mod course;
mod density;
mod export;
mod formula;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod labs;
mod link;
mod methods;
mod model;
mod numeric;
mod parts;
mod rejection;
mod session;
mod stats;
#[cfg(test)]
mod tests;
mod text;
#[cfg(target_arch = "wasm32")]
mod ui;

use session::state::Session;

/// Smaller and quicker than the standard library's.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Starts the page. Only the `rejection-lab` binary should call this. A split build has no binary, and starts here.
#[cfg(target_arch = "wasm32")]
#[cfg_attr(feature = "split", wasm_bindgen::prelude::wasm_bindgen(start))]
#[doc(hidden)]
pub fn start() {
    ui::start();
}

/// A link, opened and run to its `trials` or `n`. It mirrors the page's script interface.
pub struct Lab(Session);

impl Lab {
    /// Opens a fragment, without its `#`. Bad input opens too, and the report says what is wrong.
    /// A link without a seed gets seed 1.
    pub fn open(link: &str) -> Self {
        Self(Session::finished(link))
    }

    /// The report, as JSON.
    pub fn report(&self) -> String {
        self.0.report()
    }

    /// The first 100,000 accepted samples, in order; vectors interleaved.
    pub fn samples(&self) -> &[f64] {
        self.0.tally().map_or(&[], |tally| &tally.samples)
    }

    /// The number of trials that each of those samples took, from 1.
    pub fn waits(&self) -> &[f64] {
        self.0.tally().map_or(&[], |tally| &tally.waits)
    }

    /// Tests samples, as a program prints them, against the scene. The findings are JSON.
    pub fn check(&self, text: &str) -> String {
        self.0.check_report(text)
    }

    /// A fragment that reproduces the present picture.
    pub fn link(&self) -> String {
        self.0.current().link()
    }
}
