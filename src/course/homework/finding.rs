//! Finds hand-in links in any text: mail, CSV, HTML or JSON, as a course platform exports it.

use super::work::Work;
use crate::density::kind::ProposalKind;
use crate::link::assignment::Assignment;
use crate::link::scene::{self, Key, Scene};

/// How `&` and `=` come out of HTML, JSON and quoted-printable mail, and the breaks that are put into long words.
const DISGUISES: [(&str, &str); 17] = [
    ("=\n", ""),
    ("=3D", "="),
    ("\\u0026", "&"),
    ("\\u003d", "="),
    ("\\/", "/"),
    ("\\n", "\n"),
    ("&amp;", "&"),
    ("&amp;", "&"),
    ("&#38;", "&"),
    ("&#x26;", "&"),
    ("&#61;", "="),
    ("&quot;", "\""),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&nbsp;", " "),
    ("<wbr>", ""),
    ("\u{ad}", ""),
];
/// In characters.
const LONGEST_CLUE: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// As it stood in the text.
    pub link: String,
    pub scene: Scene,
    /// How its line starts, which may tell whose it is.
    pub clue: String,
}

/// From the first key of a link. Where there is no `#`, a name and a comma may stand before it.
fn from_first_key(text: &str) -> Option<&str> {
    let is_boundary = |c: char| !c.is_ascii_alphanumeric() && !"%_-".contains(c);
    let starts = [0].into_iter().chain(text.match_indices(is_boundary).map(|(place, sign)| place + sign.len()));
    let has_key = |rest: &&str| {
        rest.bytes().take(12).position(|byte| byte == b'=').is_some_and(|end| Key::named(&rest[..end]).is_some())
    };
    starts.map(|start| &text[start..]).find(has_key)
}

/// Whether what follows a comma is more of that key's value, and not the next cell of a table.
fn goes_on(key: Option<Key>, item: &str) -> bool {
    let word = item.split([',', ';', '|']).next().unwrap_or_default().trim_end_matches(['.', ')']);
    let is_letter = |name: &str| name.starts_with(char::is_alphabetic) && !name.starts_with("http");
    match key {
        Some(Key::Allow) => ProposalKind::read(word).is_some(),
        Some(Key::With | Key::Vary) => word.split_once(':').is_some_and(|(name, _)| is_letter(name)),
        Some(Key::G) => word.contains('('),
        _ => item.starts_with("%20"),
    }
}

/// Without the next cell of a table, or the punctuation of a sentence.
fn trimmed(link: &str) -> &str {
    let last = link.rfind('&').map_or(0, |place| place + 1);
    let key = link[last..].split('=').next().and_then(Key::named);
    let is_packed = matches!(key, Some(Key::Answers | Key::Assignment | Key::List));
    let mut depth = 0;
    let is_end = |(place, c): &(usize, char)| {
        depth += i32::from("([".contains(*c)) - i32::from(")]".contains(*c));
        let is_separator = depth == 0 && ",;|".contains(*c) && !goes_on(key, &link[last + place + 1..]);
        depth < 0 || is_separator || is_packed && !c.is_ascii_alphanumeric() && !"=-_%".contains(*c)
    };
    let end = link[last..].char_indices().find(is_end).map_or(link.len(), |(place, _)| last + place);
    link[..end].trim_end_matches(['.', '!', '?', ':', '\'', '…', '*', '\\'])
}

fn is_hand_in(scene: &Scene, is_fragment: bool) -> bool {
    let has_problem = scene.has_any(&[Key::F, Key::G, Key::Ball]);
    let is_named =
        scene.get(Key::Student).is_some() && (is_fragment || has_problem || scene.get(Key::Assignment).is_some());
    is_named || scene.get(Key::Answers).is_some() || has_problem && scene.has_any(&[Key::Goal, Key::Ask])
}

/// A mail filter or a platform's redirect holds the whole address as the value of one of its own keys.
fn unwrapped(word: &str) -> String {
    match word.find("%23").filter(|_| !word.contains('#') && (word.contains("%3A%2F%2F") || word.contains("%3a%2f%2f")))
    {
        Some(start) => scene::decode(word[start..].split('&').next().unwrap_or_default()),
        None => word.into(),
    }
}

fn in_word(word: &str) -> Vec<(String, Scene)> {
    let word = unwrapped(word);
    let link = |(place, piece): (usize, &str)| {
        let link = trimmed(from_first_key(piece)?);
        Some((link.to_string(), Scene::of(link))).filter(|(_, scene)| is_hand_in(scene, place > 0))
    };
    word.split('#').enumerate().filter_map(link).collect()
}

fn has_whole_answers(line: &str) -> bool {
    let is_whole = |(_, scene): (String, Scene)| {
        Work::read(scene.text(Key::Answers)).is_some()
            && (scene.get(Key::Assignment).is_none() || Assignment::of(&scene).is_some())
    };
    line.split_whitespace().last().is_some_and(|word| in_word(word).into_iter().any(is_whole))
}

/// A mail program may break a link over lines. They are joined only where the checksums show that they belong together.
fn unfolded(text: &str) -> Vec<String> {
    const MOST_PIECES: usize = 200;
    let (lines, mut joined, mut place): (Vec<&str>, _, _) = (text.lines().collect(), Vec::new(), 0);
    while let Some(line) = lines.get(place) {
        let pieces = lines[place + 1..].iter().map(|next| next.trim_start_matches(['>', ' ']).trim_end());
        let pieces = pieces.take_while(|piece| !piece.is_empty() && !piece.contains([' ', '#'])).take(MOST_PIECES);
        let mut grown = pieces.scan(line.trim_end().to_string(), |so_far, piece| {
            so_far.push_str(piece);
            Some(so_far.clone())
        });
        let is_open = line.contains('#') && !has_whole_answers(line);
        let whole = is_open.then(|| (1..).zip(&mut grown).find(|(_, longer)| has_whole_answers(longer))).flatten();
        let (taken, line) = whole.unwrap_or((0, line.to_string()));
        joined.push(line);
        place += 1 + taken;
    }
    joined
}

/// In the order of the text. A link that comes twice, as in an anchor and its text, counts once.
pub fn hand_ins(text: &str) -> Vec<Found> {
    let is_mail = text.contains("student=3D") && text.contains("=3D1") || text.contains("goal=3D");
    let disguises = DISGUISES.iter().skip(if is_mail { 0 } else { 2 });
    let text = disguises.fold(text.replace("\r\n", "\n"), |text, (disguise, plain)| text.replace(disguise, plain));
    let mut found: Vec<Found> = Vec::new();
    for line in unfolded(&text) {
        let words =
            line.split(|c: char| c.is_whitespace() || "\"<>“”`".contains(c)).filter(|word| word.contains(['=', '%']));
        for (link, scene) in words.flat_map(in_word) {
            let before = line.split("http").next().and_then(|start| start.split(&link).next()).unwrap_or_default();
            let clue: String = before.chars().filter(|c| *c != '"').take(LONGEST_CLUE).collect();
            if found.iter().all(|earlier| earlier.link != link) {
                found.push(Found { link, scene, clue: clue.trim_matches([' ', ',', ';', '#', '\t']).into() });
            }
        }
    }
    // A page may show the start of a long link as the text of its anchor.
    let is_stump = |short: &Found| {
        let is_whole = short.scene.get(Key::Answers).is_none() && short.scene.has_any(&[Key::Goal, Key::Ask]);
        !is_whole && found.iter().any(|long| long.link.len() > short.link.len() && long.link.starts_with(&short.link))
    };
    found.iter().filter(|link| !is_stump(link)).cloned().collect()
}
