//! What a console or a document puts around code. It is blanked, not cut, so every place stays where it was.

/// Each prompt, and the one that continues its statement. Longer ones come first.
const PROMPTS: [(&str, &str); 4] = [("julia>", "julia>"), (">>>", "..."), (">>", ">>"), (">", "+")];

/// How many characters at the start of the line are IPython's `In [3]:` or `...:`.
fn notebook_prompt(line: &str) -> Option<usize> {
    let start = line.trim_start();
    (start.starts_with("In [") || start.starts_with("...:")).then(|| line.find(':').map(|colon| colon + 1))?
}

fn is_output(line: &str) -> bool {
    let line = line.trim();
    let is_numbers = line.chars().all(|c| c.is_ascii_digit() || " .-+e".contains(c));
    is_numbers
        || ["[1]", "Out[", "ans =", "array(", "np.float64("].iter().any(|start| line.starts_with(start))
        || line.contains("(generic function")
}

pub fn blanked(text: &str) -> String {
    let first =
        text.lines().map(str::trim_start).find(|line| !line.is_empty() && !line.starts_with("```")).unwrap_or_default();
    let prompt = PROMPTS.into_iter().find(|(prompt, _)| first.starts_with(prompt));
    let is_console = prompt.is_some() || notebook_prompt(first).is_some();
    let blank_line = |line: &str| {
        let (start, body) = (line.len() - line.trim_start().len(), line.trim_end_matches(['\r', '\n']));
        let typed =
            prompt.and_then(|(prompt, more)| [prompt, more].into_iter().find(|mark| line[start..].starts_with(mark)));
        let length = match typed.map(|mark| start + mark.len()).or(notebook_prompt(line).filter(|_| is_console)) {
            Some(length) => length,
            None if line[start..].starts_with("```") || is_console && start == 0 && is_output(line) => body.len(),
            None => 0,
        };
        " ".repeat(line[..length].chars().count()) + &line[length..]
    };
    text.split_inclusive('\n').map(blank_line).collect()
}
