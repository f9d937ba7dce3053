//! One lesson file, as Rust source. `docs/lessons.md` describes the format.

use pulldown_cmark::{Event, Options, Parser};
use std::path::Path;

/// A line with its number, from 1.
type Line<'a> = (usize, &'a str);
type Outcome<T> = Result<T, (usize, String)>;

const STATUSES: [&str; 6] = ["ok", "M-too-small", "no-finite-M", "support-not-covered", "not-a-density", "bad-input"];

#[derive(Debug, PartialEq)]
pub struct Compiled {
    /// The lesson's place in the course.
    pub order: u32,
    /// The source of a `LessonScenes`, which is all that a link needs, and of a `Lesson`.
    pub scenes: String,
    pub prose: String,
}

/// The source of a `StepScene` and of a `StepText`.
struct CompiledStep {
    scene: String,
    text: String,
}

/// An error reads `file:line: what is wrong`.
pub fn compile(path: &Path, bytes: &[u8]) -> Result<Compiled, String> {
    let id = path.file_stem().unwrap_or_default().to_string_lossy();
    let compiled = match std::str::from_utf8(bytes) {
        _ if !id.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-') => {
            Err((1, "name the file in lower case letters, digits and hyphens".into()))
        }
        Ok(text) => lesson(
            &id,
            &(1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim_end)).collect::<Vec<Line>>(),
        ),
        Err(error) => Err((
            1 + bytes[..error.valid_up_to()].split(|byte| *byte == b'\n').skip(1).count(),
            "save the file as UTF-8".into(),
        )),
    };
    compiled.map_err(|(line, message)| format!("{}:{line}: {message}", path.display()))
}

fn lesson(id: &str, lines: &[Line]) -> Outcome<Compiled> {
    let mut sections = lines.chunk_by(|_, next| !next.1.starts_with("## "));
    let head = sections.next().unwrap_or_default();
    let heading = head.first().and_then(|line| line.1.strip_prefix("# ")?.split_once(". "));
    let (order, title) = heading
        .and_then(|(order, title)| Some((order.parse().ok()?, title)))
        .ok_or((1, "start with a numbered title, such as `# 3. Choosing M`".to_string()))?;
    let summary = Prose::default().inline(
        head[1..]
            .iter()
            .find(|line| !line.1.is_empty())
            .copied()
            .ok_or((2, "put a one-line summary under the title".to_string()))?,
    )?;
    let steps: Vec<CompiledStep> = sections.map(step).collect::<Outcome<_>>()?;
    if !(4..=8).contains(&steps.len()) {
        return Err((
            lines.len(),
            format!("a lesson has 4 to 8 steps, each under `## Title`, but this has {}", steps.len()),
        ));
    }
    let (scenes, texts): (Vec<String>, Vec<String>) = steps.into_iter().map(|step| (step.scene, step.text)).unzip();
    Ok(Compiled {
        order,
        scenes: format!("LessonScenes {{ id: {id:?}, steps: &[{}] }}", scenes.join(", ")),
        prose: format!("Lesson {{ title: {title:?}, summary: {summary:?}, steps: &[{}] }}", texts.join(", ")),
    })
}

/// The lines before a fenced block, its kind, its own lines, and those after it.
type Fenced<'a, 'b> = (&'b [Line<'a>], Line<'a>, &'b [Line<'a>], &'b [Line<'a>]);

fn fenced<'a, 'b>(lines: &'b [Line<'a>], wanted: &str) -> Outcome<Fenced<'a, 'b>> {
    let last = lines.last().map_or(1, |line| line.0);
    let open = lines
        .iter()
        .position(|line| line.1.starts_with("```"))
        .ok_or((last, format!("this step has no {wanted} block")))?;
    let length = lines[open + 1..]
        .iter()
        .position(|line| line.1.starts_with("```"))
        .filter(|length| lines[open + 1 + length].1 == "```");
    let length = length.ok_or((lines[open].0, "this block is never closed with ```".to_string()))?;
    Ok((
        &lines[..open],
        (lines[open].0, &lines[open].1[3..]),
        &lines[open + 1..][..length],
        &lines[open + length + 2..],
    ))
}

/// The `name: value` lines of a block. Any other name is an error.
struct Fields<'a>(usize, Vec<(&'a str, Line<'a>)>);

impl<'a> Fields<'a> {
    fn new(start: usize, lines: &[Line<'a>], names: &[&str]) -> Outcome<Self> {
        let field = |line: &Line<'a>| {
            let found = line.1.split_once(": ").filter(|field| names.contains(&field.0));
            found
                .map(|(name, value)| (name, (line.0, value.trim())))
                .ok_or((line.0, format!("expected `name: value`, with a name from {}", names.join(", "))))
        };
        Ok(Self(start, lines.iter().filter(|line| !line.1.is_empty()).map(field).collect::<Outcome<_>>()?))
    }

    fn all(&self, name: &str) -> impl Iterator<Item = Line<'a>> {
        self.1.iter().filter(move |field| field.0 == name).map(|field| field.1)
    }

    fn one(&self, name: &str) -> Outcome<Line<'a>> {
        let mut found = self.all(name);
        match (found.next(), found.next()) {
            (Some(line), None) => Ok(line),
            (_, extra) => {
                Err((extra.map_or(self.0, |line| line.0), format!("this block needs exactly one `{name}:` line")))
            }
        }
    }
}

fn step(lines: &[Line]) -> Outcome<CompiledStep> {
    let (lead, kind, scene, rest) = fenced(lines, "```scene")?;
    if kind.1 != "scene" || lead[1..].iter().any(|line| !line.1.is_empty()) {
        return Err((kind.0, "a step starts with a ```scene block, right under its title".into()));
    }
    let scene = Fields::new(kind.0, scene, &["link", "status"])?;
    let (link, status) = (scene.one("link")?.1, scene.one("status")?);
    if !STATUSES.contains(&status.1) {
        return Err((status.0, format!("the status must be one of {}", STATUSES.join(", "))));
    }
    let (prompt, kind, block, after) = fenced(rest, "```number, ```choice or ```reach")?;
    if let Some(extra) = after.iter().find(|line| line.1.starts_with("```")) {
        return Err((extra.0, "a step has one question; start another with `## Title`".into()));
    } else if after.iter().all(|line| line.1.is_empty()) {
        return Err((kind.0, "put the worked solution after this question".into()));
    }
    let mut prose = Prose::default();
    let (question, hint) = question(kind, block, &mut prose)?;
    let (title, prompt, solution) =
        (prose.inline((lines[0].0, &lines[0].1[3..]))?, prose.render(prompt)?, prose.render(after)?);
    // The status and the figures are only for the tests, so the page does not carry them.
    let text = format!(
        "StepText {{ title: {title:?}, prompt: {prompt:?}, question: {question}, hint: {hint:?}, solution: {solution:?}, #[cfg(test)] status: {:?}, #[cfg(test)] figures: &{:?} }}",
        status.1, prose.figures
    );
    Ok(CompiledStep { scene: format!("StepScene {{ link: {link:?}, asks: {} }}", kind.1 != "reach"), text })
}

fn question(kind: Line, lines: &[Line], prose: &mut Prose) -> Outcome<(String, String)> {
    let names: &[&str] = match kind.1 {
        "number" => &["answer", "mistake", "hint"],
        "choice" => &["right", "wrong", "hint"],
        "reach" => &["goal", "solution", "hint"],
        other => return Err((kind.0, format!("`{other}` is no kind of question; use number, choice or reach"))),
    };
    let fields = Fields::new(kind.0, lines, names)?;
    let hint = prose.inline(fields.one("hint")?)?;
    let with_feedback = |line: Line<'_>| {
        line.1
            .split_once(" | ")
            .map(|(a, b)| (a.to_string(), b.to_string()))
            .ok_or((line.0, "add ` | ` and the feedback for this answer".to_string()))
    };
    let question = match kind.1 {
        "number" => {
            let mistake = |line: Line| {
                let (formula, feedback) = with_feedback(line)?;
                Ok(format!("Mistake {{ formula: {formula:?}, feedback: {:?} }}", prose.inline((line.0, &feedback))?))
            };
            format!(
                "Question::Number {{ answer: {:?}, mistakes: &[{}] }}",
                fields.one("answer")?.1,
                fields.all("mistake").map(mistake).collect::<Outcome<Vec<_>>>()?.join(", ")
            )
        }
        "choice" => {
            fields.one("right")?;
            fields.all("wrong").next().ok_or((kind.0, "a choice needs at least one `wrong:` line".to_string()))?;
            let option = |&(name, line): &(&str, Line)| {
                let (text, feedback) =
                    if name == "right" { (line.1.into(), String::new()) } else { with_feedback(line)? };
                let (text, feedback) = (prose.inline((line.0, &text))?, prose.inline((line.0, &feedback))?);
                Ok(format!("Answer {{ text: {text:?}, feedback: {:?} }}", (name != "right").then_some(feedback)))
            };
            format!(
                "Question::Choice(&[{}])",
                fields.1.iter().filter(|field| field.0 != "hint").map(option).collect::<Outcome<Vec<_>>>()?.join(", ")
            )
        }
        _ => format!(
            "Question::Reach {{ goal: {:?}, solution: {:?} }}",
            fields.one("goal")?.1,
            fields.one("solution")?.1
        ),
    };
    Ok((question, hint))
}

/// Markdown with `$…$` for mathematics, and `{{0.667 = acceptance}}` for a figure that the tests check.
#[derive(Default)]
struct Prose {
    figures: Vec<(String, String)>,
}

impl Prose {
    fn inline(&mut self, line: Line) -> Outcome<String> {
        Ok(self.render(&[line])?.trim_start_matches("<p>").trim_end_matches("</p>").into())
    }

    fn without_figures(&mut self, (number, mut rest): Line) -> Outcome<String> {
        let mut text = String::new();
        while let Some((before, after)) = rest.split_once("{{") {
            let figure = after.split_once("}}").and_then(|(inside, after)| Some((inside.split_once(" = ")?, after)));
            let ((shown, formula), after) =
                figure.ok_or((number, "write a figure as {{0.667 = acceptance}}".to_string()))?;
            self.figures.push((shown.into(), formula.into()));
            (text, rest) = (text + before + shown, after);
        }
        Ok(text + rest)
    }

    fn render(&mut self, lines: &[Line]) -> Outcome<String> {
        let source = lines.iter().map(|line| self.without_figures(*line)).collect::<Outcome<Vec<_>>>()?.join("\n");
        let mut events = Vec::new();
        for (event, range) in
            Parser::new_ext(&source, Options::ENABLE_MATH | Options::ENABLE_SMART_PUNCTUATION).into_offset_iter()
        {
            let line = lines[source[..range.start].matches('\n').count()].0;
            events.push(match event {
                Event::InlineMath(latex) | Event::DisplayMath(latex) => {
                    Event::InlineHtml(mathml(&latex).map_err(|message| (line, message))?.into())
                }
                Event::Html(_) | Event::InlineHtml(_) => {
                    return Err((line, "HTML is not allowed in a lesson; use Markdown".into()));
                }
                Event::Text(text) if text.contains('$') => {
                    return Err((line, "this $ has no partner, or has a space on its inner side".into()));
                }
                event => event,
            });
        }
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events.into_iter());
        Ok(html.trim().into())
    }
}

fn mathml(latex: &str) -> Result<String, String> {
    let storage = pulldown_latex::Storage::new();
    let events: Result<Vec<_>, _> = pulldown_latex::Parser::new(latex, &storage).collect();
    let events =
        events.map_err(|error| format!("in ${latex}$: {}", error.to_string().lines().next().unwrap_or_default()))?;
    let mut markup = String::new();
    pulldown_latex::push_mathml(
        &mut markup,
        events.into_iter().map(Ok::<_, pulldown_latex::ParserError>),
        pulldown_latex::RenderConfig::default(),
    )
    .map_err(|error| error.to_string())?;
    Ok(markup
        .replace(" display=\"inline\"", "")
        .replace(" symmetric=\"false\"", "")
        .replace("<mo><</mo>", "<mo>&lt;</mo>"))
}
