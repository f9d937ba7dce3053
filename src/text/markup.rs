//! Sentences with a little styling: `$…$` is mathematics, and `` `…` `` is emphasis.
//!
//! Anything that a user typed goes in through `verbatim`, so it can never be taken for styling.

/// The private characters that stand for the two marks in a user's text.
const TYPED_DOLLAR: char = '\u{e000}';
const TYPED_BACKTICK: char = '\u{e001}';

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text(String);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stretch {
    pub text: String,
    pub is_maths: bool,
    pub is_strong: bool,
}

impl<S: Into<String>> From<S> for Text {
    fn from(markup: S) -> Self {
        Self(markup.into())
    }
}

impl std::fmt::Display for Text {
    /// With its marks, so that one text can be built into another.
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.0)
    }
}

impl Text {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn stretches(&self) -> Vec<Stretch> {
        let (mut done, mut open) = (Vec::new(), Stretch::default());
        for c in self.0.chars() {
            if matches!(c, '$' | '`') {
                let next = Stretch {
                    text: String::new(),
                    is_maths: open.is_maths ^ (c == '$'),
                    is_strong: open.is_strong ^ (c == '`'),
                };
                done.push(std::mem::replace(&mut open, next));
            } else {
                open.text.push(match c {
                    TYPED_DOLLAR => '$',
                    TYPED_BACKTICK => '`',
                    c => c,
                });
            }
        }
        done.push(open);
        done.retain(|stretch| !stretch.text.is_empty());
        done
    }

    pub fn plain(&self) -> String {
        self.stretches().into_iter().map(|stretch| stretch.text).collect()
    }
}

pub fn verbatim(typed: &str) -> String {
    typed
        .chars()
        .map(|c| match c {
            '$' => TYPED_DOLLAR,
            '`' => TYPED_BACKTICK,
            c => c,
        })
        .collect()
}

/// In quotation marks, and cut short if it is long.
pub fn quoted(typed: &str) -> String {
    let start: String = typed.chars().take(40).collect();
    format!("“{}{}”", verbatim(&start), if start.len() < typed.len() { "…" } else { "" })
}

/// Text made safe for HTML and XML, in an element or in a quoted attribute.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_marks_stay_text() {
        let text = Text::from(format!("`$M$` in {}", quoted("$x$ `y`")));
        assert_eq!(text.plain(), "M in “$x$ `y`”");
        assert_eq!(text.stretches().len(), 2);
    }
}
