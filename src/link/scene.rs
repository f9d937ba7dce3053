//! The scene as text, and its link. Stored links must open for ever: add keys, never change one.

macro_rules! keys {
    ($($key:ident $name:literal),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Key { $($key),* }

        /// In the order in which a link lists them.
        pub const KEYS: &[Key] = &[$(Key::$key),*];

        impl Key {
            pub fn name(self) -> &'static str {
                match self { $(Self::$key => $name),* }
            }

            pub fn named(name: &str) -> Option<Self> {
                KEYS.iter().copied().find(|key| key.name().eq_ignore_ascii_case(name.trim()))
            }
        }
    };
}

keys! {
    // It leads, so that a hand-in which is cut short still has its name.
    Student "student",
    Lab "lab", F "f", Function "function", Variable "variable", Log "log", Labels "labels", On "on",
    Carried "carried",
    Typed "typed", Prior "prior", Ball "ball", Recipe "recipe", Mix "mix", With "with", Vary "vary", G "g", M "M",
    Mistake "mistake",
    Seed "seed",
    U "u", Trials "trials", N "n", Play "play", Speed "speed", Bins "bins",
    Scale "scale", Waits "waits", Pin "pin", At "at", Turn "turn", Set "set", Shade "shade", Hide "hide",
    Trace "trace", Simulate "simulate",
    Lesson "lesson", Step "step", Goal "goal", Allow "allow", Ask "ask", Answer "answer", Shown "shown",
    Embed "embed", Show "show", Controls "controls", Theme "theme", Title "title",
    Present "present",
    Scene "scene",
    List "list",
    Page "page", Question "question", Assignment "assignment", Answers "answers",
}

/// Each value exactly as it was given, so that a bad one can be shown, shared and mended.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    values: [Option<String>; KEYS.len()],
}

impl Default for Scene {
    fn default() -> Self {
        Self { values: [const { None }; KEYS.len()] }
    }
}

/// Something about a link that did not stop it from opening.
#[derive(Clone, Debug, PartialEq)]
pub enum Oddity {
    UnknownKey(String),
    RepeatedKey(Key),
}

impl Scene {
    /// Reads a fragment or a query string. A later value replaces an earlier one.
    pub fn read(link: &str) -> (Self, Vec<Oddity>) {
        let (mut scene, mut oddities) = (Self::default(), Vec::new());
        let link = link.trim_start_matches(['#', '?']).replace("&amp;", "&");
        let mut entries: Vec<(Option<Key>, String)> = Vec::new();
        for part in link.split('&') {
            let (name, value) = part.split_once('=').unwrap_or((part, ""));
            let name = decode(name);
            let key = Key::named(&name);
            let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-.".contains(c));
            match entries.last_mut() {
                // The & of a hand-typed `x>0 & x<1` belongs to the formula.
                Some((Some(Key::F | Key::G | Key::Title), text))
                    if key.is_none() && (!is_name || value.starts_with('=')) =>
                {
                    *text = format!("{text}&{part}")
                }
                _ if part.is_empty() => {}
                _ if key.is_some() => entries.push((key, value.into())),
                _ => {
                    oddities.push(Oddity::UnknownKey(name));
                    entries.push((None, String::new()));
                }
            }
        }
        for (key, value) in entries {
            if let Some(key) = key
                && scene.values[key as usize].replace(decode(value.trim_end_matches('&'))).is_some()
            {
                oddities.push(Oddity::RepeatedKey(key));
            }
        }
        (scene, oddities)
    }

    pub fn of(link: &str) -> Self {
        Self::read(link).0
    }

    /// Of a whole address, or of its fragment alone.
    pub fn of_address(address: &str) -> Self {
        Self::of(address.split_once('#').map_or(address, |(_, link)| link).trim())
    }

    /// It never ends in punctuation, which a program that finds links in text would leave out.
    pub fn link(&self) -> String {
        let mut link = KEYS
            .iter()
            .filter_map(|&key| Some(format!("{}={}", key.name(), encode(self.get(key)?))))
            .collect::<Vec<_>>()
            .join("&");
        match link.pop() {
            Some('=') | None => link,
            Some(last) if last.is_ascii_alphanumeric() => format!("{link}{last}"),
            Some(last) => format!("{link}%{:02X}", u32::from(last)),
        }
    }

    pub fn get(&self, key: Key) -> Option<&str> {
        self.values[key as usize].as_deref()
    }

    /// The value, or nothing at all.
    pub fn text(&self, key: Key) -> &str {
        self.get(key).unwrap_or_default()
    }

    pub fn set(&mut self, key: Key, value: Option<&str>) {
        self.values[key as usize] = value.map(String::from);
    }

    #[must_use]
    pub fn with(&self, changes: &[(Key, Option<&str>)]) -> Self {
        let mut scene = self.clone();
        changes.iter().for_each(|&(key, value)| scene.set(key, value));
        scene
    }

    /// This scene, with `other`'s values for `keys`.
    #[must_use]
    pub fn taking(&self, keys: &[Key], other: &Self) -> Self {
        self.with(&keys.iter().map(|&key| (key, other.get(key))).collect::<Vec<_>>())
    }

    /// This scene, with every value that `other` has.
    #[must_use]
    pub fn overlaid(&self, other: &Self) -> Self {
        Self { values: std::array::from_fn(|index| other.values[index].clone().or_else(|| self.values[index].clone())) }
    }

    #[must_use]
    pub fn without(&self, keys: &[Key]) -> Self {
        self.taking(keys, &Self::default())
    }

    #[must_use]
    pub fn only(&self, keys: &[Key]) -> Self {
        Self::default().taking(keys, self)
    }

    pub fn has_any(&self, keys: &[Key]) -> bool {
        keys.iter().any(|key| self.get(*key).is_some())
    }

    pub fn agrees_on(&self, keys: &[Key], other: &Self) -> bool {
        keys.iter().all(|&key| self.get(key) == other.get(key))
    }
}

/// The keys that the target depends on.
pub const TARGET: [Key; 8] =
    [Key::F, Key::Function, Key::Variable, Key::Log, Key::On, Key::With, Key::Vary, Key::Student];

/// The keys that say what is sampled, and how.
pub const PROBLEM: [Key; 18] = [
    Key::Lab,
    Key::F,
    Key::Function,
    Key::Variable,
    Key::Log,
    Key::Labels,
    Key::On,
    Key::Carried,
    Key::Typed,
    Key::Prior,
    Key::Ball,
    Key::Recipe,
    Key::Mix,
    Key::With,
    Key::Vary,
    Key::G,
    Key::M,
    Key::Mistake,
];

/// A plus stays a plus, and a percent sign that starts no escape stays itself.
pub fn decode(text: &str) -> String {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let [first, tail @ ..] = rest {
        let digit = |index: usize| tail.get(index).and_then(|byte| char::from(*byte).to_digit(16));
        let (byte, length) = match (first, digit(0), digit(1)) {
            (b'%', Some(high), Some(low)) => ((high * 16 + low) as u8, 3),
            _ => (*first, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Leaves formulas legible, and escapes what RFC 3986 forbids or what could end a link, an attribute or a string.
fn encode(text: &str) -> String {
    let escape = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"+-*/().,:;_!~".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    text.bytes().map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_survives_its_link() {
        let scene = Scene::default().with(&[(Key::F, Some("a+b & \"c\" <i> 100% #1 λ=2")), (Key::Title, Some(""))]);
        assert_eq!(Scene::read(&scene.link()), (scene, Vec::new()));
    }

    #[test]
    fn a_link_is_a_legal_fragment_and_ends_in_a_letter_or_a_digit() {
        for text in (' '..='~').map(|c| format!("x^2{c}")).chain([String::new(), "θ".into()]) {
            let scene = Scene::default().with(&[(Key::F, Some(&text))]);
            let link = scene.link();
            assert!(link.chars().all(|c| c.is_ascii_alphanumeric() || "-._~!$&'()*+,;=:@/?%".contains(c)), "{link}");
            assert!(link.ends_with(|c: char| c.is_ascii_alphanumeric()) && Scene::of(&link) == scene, "{link}");
        }
    }

    #[test]
    fn hand_typed_links_are_understood() {
        let (scene, oddities) = Scene::read("#f=ifelse(x>=0 && x<1,1+x,0)&amp;m=2&colour=red&seed=1&seed=2&");
        assert_eq!(
            (scene.text(Key::F), scene.text(Key::M), scene.text(Key::Seed)),
            ("ifelse(x>=0 && x<1,1+x,0)", "2", "2")
        );
        assert_eq!(oddities, [Oddity::UnknownKey("colour".into()), Oddity::RepeatedKey(Key::Seed)]);
    }
}
