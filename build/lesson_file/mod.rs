//! One lesson file, as Rust source. `docs/lessons.md` describes the format.

mod blocks;
mod prose;
mod question;

use blocks::{Block, Fields, Line, Outcome, Slip, is_blank};
use prose::Prose;
use std::ops::RangeInclusive;
use std::path::Path;

const STATUSES: [&str; 7] =
    ["ok", "M-too-small", "no-finite-M", "support-not-covered", "wrong-rule", "not-a-density", "bad-input"];
const STEP_COUNTS: RangeInclusive<usize> = 4..=9;
const RECAP: &str = "## Remember";
const LANGUAGES: [&str; 2] = ["r", "python"];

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
            Err(Slip { line: 1, message: "name the file in lower case letters, digits and hyphens".into() })
        }
        Ok(text) => {
            let lines = text.trim_start_matches('\u{feff}').split('\n').map(str::trim_end);
            lesson(&id, &(1..).zip(lines).map(|(number, text)| Line { number, text }).collect::<Vec<_>>())
        }
        Err(error) => Err(Slip {
            line: bytes[..error.valid_up_to()].split(|byte| *byte == b'\n').count(),
            message: "save the file as UTF-8".into(),
        }),
    };
    compiled.map_err(|Slip { line, message }| format!("{}:{line}: {message}", path.display()))
}

/// `lines` is never empty.
fn lesson(id: &str, lines: &[Line]) -> Outcome<Compiled> {
    let sections: Vec<&[Line]> = lines.chunk_by(|_, next| !next.text.starts_with("## ")).collect();
    let heading = lines[0].text.strip_prefix("# ").and_then(|heading| heading.split_once(". "));
    let (order, title) = heading
        .and_then(|(order, title)| Some((order.parse().ok()?, title)))
        .ok_or(lines[0].slip("start with a numbered title, such as `# 3. Choosing M`"))?;
    let opening = sections[0][1..].iter().find(|line| !line.text.is_empty()).filter(|line| line.text.ends_with('?'));
    let opening =
        opening.ok_or(lines[0].slip("put the question that the lesson answers on one line under the title"))?;
    let (steps, recap) = match &sections[1..] {
        [steps @ .., recap] if recap[0].text == RECAP && !is_blank(&recap[1..]) => (steps, recap),
        _ => return Err(lines[lines.len() - 1].slip(format!("end with `{RECAP}`, and a list of what to remember"))),
    };
    let steps: Vec<CompiledStep> = steps.iter().map(|lines| step(lines)).collect::<Outcome<_>>()?;
    if !STEP_COUNTS.contains(&steps.len()) {
        let (fewest, most, count) = (STEP_COUNTS.start(), STEP_COUNTS.end(), steps.len());
        return Err(recap[0].slip(format!("a lesson has {fewest} to {most} steps, but this has {count}")));
    }
    let mut prose = Prose::default();
    let (question, remembered) = (prose.inline(*opening)?, prose.render(&recap[1..])?);
    if !prose.figures.is_empty() {
        return Err(recap[0].slip("a figure needs a scene to be checked in, so put it in a step"));
    }
    let (scenes, texts): (Vec<String>, Vec<String>) = steps.into_iter().map(|step| (step.scene, step.text)).unzip();
    Ok(Compiled {
        order,
        scenes: format!("LessonScenes {{ id: {id:?}, steps: &[{}] }}", scenes.join(", ")),
        prose: format!(
            "Lesson {{ title: {title:?}, question: {question:?}, steps: &[{}], recap: {remembered:?} }}",
            texts.join(", ")
        ),
    })
}

/// The source of a list of `StepControl`, from such as `g:rate, M, run`.
fn controls(line: Option<Line>) -> Outcome<String> {
    let Some(line) = line else { return Ok("&[]".into()) };
    let control = |text: &str| {
        let (group, name) = text.trim().split_once(':').unwrap_or((text.trim(), text.trim()));
        let group = match group {
            "f" => "Target",
            "g" => "Proposal",
            "M" => "Height",
            "run" => "Run",
            other => return Err(line.slip(format!("`{other}` is no group of controls; use f, g, M or run"))),
        };
        Ok(format!("StepControl {{ group: ControlGroup::{group}, name: {name:?} }}"))
    };
    Ok(format!("&[{}]", line.text.split(',').map(control).collect::<Outcome<Vec<_>>>()?.join(", ")))
}

/// The source of a `Tells`. A question tells nothing unless it says so, and a task tells all.
fn tells(line: Option<Line>, asks: bool) -> Outcome<String> {
    const PARTS: [&str; 3] = ["verdict", "theory", "table"];
    let named: Vec<&str> = line.iter().flat_map(|line| line.text.split(',')).map(str::trim).collect();
    if let Some(line) = line.filter(|_| named != ["nothing"] && !named.iter().all(|name| PARTS.contains(name))) {
        return Err(line.slip("a step tells `nothing`, or some of verdict, theory and table"));
    }
    let fields = PARTS.map(|part| format!("{part}: {}", named.contains(&part) || line.is_none() && !asks));
    Ok(format!("Tells {{ {} }}", fields.join(", ")))
}

/// The source of an `Option<Program>`.
fn program(code: &[&Block], prints: Option<Line>) -> Outcome<String> {
    let text = |block: &Block| block.lines.iter().map(|line| line.text).collect::<Vec<_>>().join("\n");
    match (code, prints) {
        ([], None) => Ok("None".into()),
        ([r, python], Some(prints)) if [r.kind.text, python.kind.text] == LANGUAGES => {
            let [keys, diagnosis] = prints.halves("the diagnosis that its samples get")?;
            Ok(format!(
                "Some(Program {{ r: {:?}, python: {:?}, keys: {:?}, #[cfg(test)] diagnosis: {:?} }})",
                text(r),
                text(python),
                keys.text,
                diagnosis.text
            ))
        }
        ([], Some(line)) | (&[&Block { kind: line, .. }, ..], _) => {
            Err(line.slip("a program needs an ```r block, then a ```python block, and a `prints:` line in the scene"))
        }
    }
}

fn step(lines: &[Line]) -> Outcome<CompiledStep> {
    let (title, blocks) = (lines[0].holding(&lines[0].text[3..]), blocks::blocks(&lines[1..])?);
    let (code, others): (Vec<&Block>, Vec<&Block>) =
        blocks.iter().partition(|block| LANGUAGES.contains(&block.kind.text));
    let (scene, asked) = match others[..] {
        [scene, asked] if scene.kind.text == "scene" => (scene, asked),
        [_, _, extra, ..] => return Err(extra.kind.slip("a step has one question; start another with `## Title`")),
        _ => return Err(title.slip("a step needs a ```scene block, and then a question")),
    };
    let fields = Fields::new(scene, &["link", "status", "needs", "afterwards", "tells", "replaces", "prints"])?;
    let status = fields.one("status")?;
    if !STATUSES.contains(&status.text) {
        return Err(status.slip(format!("the status must be one of {}", STATUSES.join(", "))));
    }
    let (prompt, after): (Vec<Line>, Vec<Line>) =
        blocks.iter().flat_map(|block| &block.after).partition(|line| line.number < asked.kind.number);
    let end = prompt.iter().rposition(|line| !line.text.is_empty()).map_or(0, |last| last + 1);
    let (text, task) = prompt[..end].split_at(prompt[..end].iter().rposition(|line| line.text.is_empty()).unwrap_or(0));
    if is_blank(text) {
        return Err(asked.kind.slip("put an explanation, and then the task as a paragraph of its own, before this"));
    } else if is_blank(&after) {
        return Err(asked.kind.slip("put the worked solution after this question"));
    }
    let mut prose = Prose::default();
    let (title, text, task) = (prose.inline(title)?, prose.render(text)?, prose.render(task)?);
    let question::Compiled { source, hint, asks } = question::compile(asked, &mut prose)?;
    let (solution, program) = (prose.render(&after)?, program(&code, fields.optional("prints")?)?);
    Ok(CompiledStep {
        scene: format!(
            "StepScene {{ link: {:?}, asks: {asks}, needs: {}, afterwards: {}, tells: {}, replaces: {:?} }}",
            fields.one("link")?.text,
            controls(fields.optional("needs")?)?,
            controls(fields.optional("afterwards")?)?,
            tells(fields.optional("tells")?, asks)?,
            fields.optional("replaces")?.map(|line| line.text)
        ),
        // The status and the figures are only for the tests, so the page does not carry them.
        text: format!(
            "StepText {{ title: {title:?}, text: {text:?}, program: {program}, task: {task:?}, question: {source}, \
             hint: {hint:?}, solution: {solution:?}, #[cfg(test)] status: {:?}, #[cfg(test)] figures: &[{}] }}",
            status.text,
            prose.figures.join(", ")
        ),
    })
}
