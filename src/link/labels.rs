//! The `labels` key: names for whole numbers, as in `1:red|blue|green`.

/// Longer names are cut, since an axis has no room for them.
const LONGEST: usize = 24;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ValueLabels {
    pub first: f64,
    pub names: Vec<String>,
}

impl ValueLabels {
    pub fn read(text: &str) -> Option<Self> {
        let (first, names) = text.split_once(':')?;
        let first = first.trim().parse::<i64>().ok()? as f64;
        Some(Self {
            first,
            names: names
                .split('|')
                .map(|name| name.chars().filter(|c| !c.is_control()).take(LONGEST).collect())
                .collect(),
        })
    }

    pub fn text(&self) -> String {
        let names: Vec<String> =
            self.names.iter().map(|name| name.replace('|', "/").chars().take(LONGEST).collect()).collect();
        format!("{}:{}", self.first, names.join("|"))
    }

    /// Each value, with its name.
    pub fn pairs(&self) -> impl Iterator<Item = (f64, &str)> {
        self.names.iter().enumerate().map(|(step, name)| (self.first + step as f64, name.as_str()))
    }
}
