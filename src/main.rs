fn main() {
    #[cfg(target_arch = "wasm32")]
    rejection_lab::start();
    #[cfg(not(target_arch = "wasm32"))]
    eprintln!("Rejection Lab runs in a browser. Start it with scripts/serve.");
}
