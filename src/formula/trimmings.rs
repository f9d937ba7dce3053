//! What stands around pasted mathematics and is no part of it. It is blanked, so that every place stays where it was.

use super::tree::Convention;

const WOLFRAM_COMMANDS: [&str; 5] = ["Plot[", "Integrate[", "NIntegrate[", "Clear[", "ClearAll["];

/// How many bytes of words come before the head, as in `Let X have density f(x) = …`.
fn lead_in(text: &str) -> Option<usize> {
    let (before, _) = text.split_once(['=', '∝'])?;
    let (words, _) = before.trim_end().strip_suffix(')')?.rsplit_once('(')?.0.rsplit_once(char::is_whitespace)?;
    let is_prose = words.chars().all(|c| c.is_alphabetic() || c.is_whitespace() || ",.:$".contains(c));
    (is_prose && words.split_whitespace().count() > 1 && !words.ends_with("log") && !words.ends_with("ln"))
        .then_some(words.len())
}

/// The text that is left, and notes on what was taken off.
pub fn trimmed(text: &str) -> (String, Vec<Convention>) {
    let blank = |part: &str| part.chars().map(|c| if c == '\n' { c } else { ' ' }).collect::<String>();
    let (words, rest) = text.split_at(lead_in(text).unwrap_or(0));
    let (mut kept, mut skipped) = (blank(words), Vec::new());
    for (line, number) in rest.split_inclusive('\n').zip(1 + words.matches('\n').count()..) {
        let is_command = number > 1 && WOLFRAM_COMMANDS.iter().any(|command| line.trim_start().starts_with(command));
        skipped.extend(is_command.then_some([number; 2]));
        kept += &if is_command { blank(line) } else { line.into() };
    }
    let notes = [
        (!words.is_empty()).then_some(Convention::LeadIn),
        (!skipped.is_empty()).then_some(Convention::SkippedLines(skipped)),
    ];
    (kept, notes.into_iter().flatten().collect())
}
