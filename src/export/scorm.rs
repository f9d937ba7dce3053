//! An assignment as a SCORM 1.2 package: a manifest, and the whole lab as one page that knows what to open.
//!
//! `scripts/lib/site/scorm.mjs` packs the whole course in the same way.

use super::zip;
use crate::link::assignment::Assignment;
use crate::link::variant;
use crate::text::markup::escaped;

/// The name of the `meta` element that holds the link.
pub const LAUNCH: &str = "scorm-launch";
/// What stands there for the whole course.
pub const WHOLE_COURSE: &str = "course";
/// In characters, by the standard.
const LONGEST_TITLE: usize = 200;

/// `page` is the lab's single file. `None` if it is some other page, as when a host asks for a login.
pub fn package(assignment: &Assignment, page: &str) -> Option<Vec<u8>> {
    let (head, rest) = page.split_once("<title>Rejection Lab").filter(|(_, rest)| rest.contains("WebAssembly"))?;
    let link = assignment.scene().link();
    let launched = format!("{head}<meta name=\"{LAUNCH}\" content=\"{}\"><title>Rejection Lab{rest}", escaped(&link));
    let title: String = assignment.title.chars().filter(|c| !c.is_control()).take(LONGEST_TITLE).collect();
    let manifest = include_str!("../../assets/imsmanifest.xml")
        .replace("{id}", &format!("{:x}", variant::fingerprint(&link)))
        .replace("{title}", &escaped(if title.trim().is_empty() { "Rejection Lab" } else { &title }));
    Some(zip::archive(&[("imsmanifest.xml", &manifest), ("index.html", &launched)]))
}
