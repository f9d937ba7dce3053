//! A step's question block, as the source of a `Question`.

use super::blocks::{Block, Field, Fields, Line, Outcome};
use super::prose::Prose;

const FEEDBACK: &str = "the feedback for this answer";

pub struct Compiled {
    pub source: String,
    pub hint: String,
    /// It asks for a prediction, where other steps set a task in the lab.
    pub asks: bool,
}

pub fn compile(block: &Block, prose: &mut Prose) -> Outcome<Compiled> {
    type Compiler = fn(&Fields, &mut Prose) -> Outcome<String>;
    let (names, compiler, asks): (&[&str], Compiler, bool) = match block.kind.text {
        "number" => (&["kind", "answer", "letter", "mistake", "hint"], number, true),
        "choice" => (&["right", "wrong", "hint"], choice, true),
        "reach" => (&["goal", "solution", "hint"], reach, false),
        "samples" => (&["hint"], |_, _| Ok("Question::Samples".into()), false),
        other => {
            let message = format!("`{other}` is no kind of question; use number, choice, reach or samples");
            return Err(block.kind.slip(message));
        }
    };
    let fields = Fields::new(block, names)?;
    Ok(Compiled { hint: prose.inline(fields.one("hint")?)?, source: compiler(&fields, prose)?, asks })
}

fn wanted(kind: Line) -> Outcome<String> {
    let margin = |text: &str| text.parse::<f64>().ok().filter(|margin| *margin > 0.0 && margin.is_finite());
    let source = match kind.text.split_whitespace().collect::<Vec<_>>()[..] {
        ["bound"] => Some("Bound".into()),
        ["whole"] => Some("Whole".into()),
        ["value", "within", text] => margin(text).map(|within| format!("Value {{ within: {within:?} }}")),
        ["share", "within", text] => margin(text).map(|within| format!("Share {{ within: {within:?} }}")),
        _ => None,
    };
    source.ok_or(kind.slip("the kind must be `bound`, `whole`, or such as `value within 0.01` or `share within 0.01`"))
}

fn number(fields: &Fields, prose: &mut Prose) -> Outcome<String> {
    let letter = |line: Line| {
        let (name, formula) = line.text.split_once(" = ").ok_or(line.slip("write a letter as `p = acceptance`"))?;
        Ok(format!("Letter {{ name: {name:?}, formula: {formula:?} }}"))
    };
    let mistake = |line: Line| {
        let [formula, feedback] = line.halves(FEEDBACK)?;
        Ok(format!("Mistake {{ formula: {:?}, feedback: {:?} }}", formula.text, prose.inline(feedback)?))
    };
    Ok(format!(
        "Question::Number(NumberQuestion {{ wanted: Wanted::{}, answer: {:?}, letters: &[{}], mistakes: &[{}] }})",
        wanted(fields.one("kind")?)?,
        fields.one("answer")?.text,
        fields.all("letter").map(letter).collect::<Outcome<Vec<_>>>()?.join(", "),
        fields.all("mistake").map(mistake).collect::<Outcome<Vec<_>>>()?.join(", ")
    ))
}

fn choice(fields: &Fields, prose: &mut Prose) -> Outcome<String> {
    let right = fields.one("right")?;
    fields.all("wrong").next().ok_or(right.slip("a choice needs at least one `wrong:` line"))?;
    let option = |&Field { name, value }: &Field| {
        let (text, feedback) = if name == "right" {
            (value, None)
        } else {
            let [text, feedback] = value.halves(FEEDBACK)?;
            (text, Some(prose.inline(feedback)?))
        };
        Ok(format!("Answer {{ text: {:?}, feedback: {feedback:?} }}", prose.inline(text)?))
    };
    let options = fields.listed.iter().filter(|field| field.name != "hint").map(option).collect::<Outcome<Vec<_>>>()?;
    Ok(format!("Question::Choice(&[{}])", options.join(", ")))
}

fn reach(fields: &Fields, _: &mut Prose) -> Outcome<String> {
    let (goal, solution) = (fields.one("goal")?.text, fields.one("solution")?.text);
    Ok(format!("Question::Reach {{ goal: {goal:?}, solution: {solution:?} }}"))
}
