//! The link to this very picture, and its QR code.

use crate::export::embed;
use crate::link::scene::Scene;
use crate::ui::address;
use crate::ui::copyable::copyable;
use crate::ui::prose::{self, block};
use leptos::prelude::*;

pub fn pane(scene: &Scene) -> AnyView {
    let address = address::of(scene);
    let code = match embed::qr_code(&address) {
        Some(svg) => prose::trusted("qr", svg),
        None => block("qr", vec![prose::paragraph("remark", &"This link is too long for a QR code.".into())]),
    };
    let note = if embed::is_local(&address) {
        "This address works only on this computer. Host the app to share it with a room."
    } else {
        "It opens this very picture: the same problem, seed and trials."
    };
    block("link-pane", vec![code, prose::note(note), copyable("Link", 3, Box::new(move || address.clone()))])
}
