//! Scenes packed into the value of one key: a format's number, then their links, one to a line, deflated and in base64url.
//!
//! Stored lists, assignments and hand-ins depend on that. zlib's checksum tells a damaged value from a whole one.

use super::scene::Scene;
use crate::parts::entries;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

entries! {
    Extras:
    INFLATE: fn(&str) -> Option<String> = inflate;
}

const FORMAT: &str = "1";
/// Unpacked. A few bytes can stand for far more.
pub const MOST_BYTES: usize = 1 << 20;
const BEST_COMPRESSION: u8 = 10;

pub fn pack(lines: &str) -> String {
    let deflated = miniz_oxide::deflate::compress_to_vec_zlib(lines.as_bytes(), BEST_COMPRESSION);
    format!("{FORMAT}{}", URL_SAFE_NO_PAD.encode(deflated))
}

pub fn lines<'a>(scenes: impl Iterator<Item = &'a Scene>) -> String {
    scenes.map(|scene| scene.link() + "\n").collect()
}

fn inflate(packed: &str) -> Option<String> {
    let deflated = URL_SAFE_NO_PAD.decode(packed.trim().strip_prefix(FORMAT)?).ok()?;
    String::from_utf8(miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&deflated, MOST_BYTES).ok()?).ok()
}

/// `None` also if there are more than `most` lines.
pub fn unpack(packed: &str, most: usize) -> Option<Vec<Scene>> {
    let text = INFLATE.need()?(packed)?;
    (1..=most).contains(&text.lines().count()).then(|| text.lines().map(Scene::of).collect())
}

/// Whether a later release wrote it.
pub fn is_newer(packed: &str) -> bool {
    packed.trim().starts_with(|c: char| ('2'..='9').contains(&c))
}
