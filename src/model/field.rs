//! The part of the scene that a control sets.

use crate::link::scene::Key;

#[derive(Clone, Debug, PartialEq)]
pub enum Field {
    Key(Key),
    /// The key `f`, in which a list of weights brings its own support.
    Target,
    /// One letter of `with`.
    Letter(String),
    /// A number in a list that commas separate.
    Item(Slot),
    /// A formula within a key's text, in which commas are at home.
    Formula(Slot),
    /// One number of `u`, counted from 0.
    Given {
        place: usize,
        is_point: bool,
    },
}

impl Field {
    pub fn key(&self) -> Key {
        match self {
            Self::Key(key) => *key,
            Self::Target => Key::F,
            Self::Letter(_) => Key::With,
            Self::Given { .. } => Key::U,
            Self::Item(slot) | Self::Formula(slot) => slot.key,
        }
    }

    /// Whether `text` is only on its way to a value, as 0. is to 0.3, so that a complaint can wait.
    pub fn is_unfinished(&self, text: &str) -> bool {
        let last = text.rsplit([',', ' ']).next().unwrap_or_default();
        self.key() == Key::U && !last.is_empty() && (last.chars().all(|c| "0.-x:".contains(c)) || last.ends_with('/'))
            || matches!(self, Self::Given { .. }) && text == "0,"
    }
}

/// A gap in a key's text.
#[derive(Clone, Debug, PartialEq)]
pub struct Slot {
    pub key: Key,
    before: String,
    after: String,
    /// What it belongs to, such as "y axis", where several have controls of the same name.
    pub owner: Option<String>,
}

impl Slot {
    pub fn whole(key: Key) -> Self {
        Self { key, before: String::new(), after: String::new(), owner: None }
    }

    /// One axis of the plane. `texts` are those of both.
    pub fn of_axis(key: Key, texts: &[String], axis: usize) -> Self {
        Self::whole(key).item(texts, axis, ";").owned_by(format!("{} axis", ["x", "y"][axis]))
    }

    pub fn owned_by(self, owner: String) -> Self {
        Self { owner: Some(owner), ..self }
    }

    /// The gap that is left when `open` and `close` are put into this one.
    pub fn between(&self, open: &str, close: &str) -> Self {
        Self { before: format!("{}{open}", self.before), after: format!("{close}{}", self.after), ..self.clone() }
    }

    /// The gap at `index` when the other `items` are put into this one.
    pub fn item(&self, items: &[String], index: usize, separator: &str) -> Self {
        let before: String = items[..index].iter().map(|item| format!("{item}{separator}")).collect();
        let after: String = items[index + 1..].iter().map(|item| format!("{separator}{item}")).collect();
        self.between(&before, &after)
    }

    /// The key's whole text.
    pub fn filled(&self, text: &str) -> String {
        format!("{}{text}{}", self.before, self.after)
    }
}
