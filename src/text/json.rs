//! Just enough JSON to write the report. A serialising crate would cost more bytes than the report is worth.

use crate::numeric::decimal;

/// A value, already written out.
#[derive(Clone, Debug)]
pub struct Json(pub String);

impl Json {
    pub fn null() -> Self {
        Self("null".into())
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self(format!("[{}]", items.into_iter().map(|item| item.into().0).collect::<Vec<_>>().join(", ")))
    }
}

impl From<f64> for Json {
    fn from(value: f64) -> Self {
        if value.is_finite() { Self(decimal::exact(value)) } else { Self::null() }
    }
}

impl From<u64> for Json {
    fn from(value: u64) -> Self {
        Self(value.to_string())
    }
}

impl From<bool> for Json {
    fn from(value: bool) -> Self {
        Self(value.to_string())
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        let escape = |c: char| match c {
            '"' | '\\' => format!("\\{c}"),
            _ if c < ' ' => format!("\\u{:04x}", c as u32),
            _ => c.to_string(),
        };
        Self(format!("\"{}\"", text.chars().map(escape).collect::<String>()))
    }
}

impl From<String> for Json {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

#[derive(Default)]
pub struct Object(Vec<String>);

impl Object {
    pub fn put(&mut self, name: &str, value: impl Into<Json>) {
        self.0.push(format!("{}: {}", Json::from(name).0, value.into().0));
    }

    /// A field that does not apply is left out.
    pub fn put_some(&mut self, name: &str, value: Option<impl Into<Json>>) {
        if let Some(value) = value {
            self.put(name, value);
        }
    }

    /// One field to a line.
    pub fn document(&self) -> String {
        format!("{{\n  {}\n}}\n", self.0.join(",\n  "))
    }
}

impl From<Object> for Json {
    fn from(object: Object) -> Self {
        Self(format!("{{{}}}", object.0.join(", ")))
    }
}
