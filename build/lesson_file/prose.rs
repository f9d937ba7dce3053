//! Markdown with `$…$` and `$$…$$` for mathematics, and `{{0.667 = acceptance}}` for a figure that the tests check.

use super::blocks::{Line, Outcome};
use pulldown_cmark::{Event, Options, Parser};
use pulldown_latex::config::DisplayMode;

#[derive(Default)]
pub struct Prose {
    /// The source of a `Figure` for each that has been met.
    pub figures: Vec<String>,
}

impl Prose {
    pub fn inline(&mut self, line: Line) -> Outcome<String> {
        Ok(self.render(&[line])?.trim_start_matches("<p>").trim_end_matches("</p>").into())
    }

    fn without_figures(&mut self, line: Line) -> Outcome<String> {
        let (mut text, mut rest) = (String::new(), line.text);
        while let Some((before, after)) = rest.split_once("{{") {
            let figure = after.split_once("}}").and_then(|(inside, after)| Some((inside.split_once(" = ")?, after)));
            let ((shown, formula), after) = figure.ok_or(line.slip("write a figure as {{0.667 = acceptance}}"))?;
            self.figures.push(format!("Figure {{ shown: {shown:?}, formula: {formula:?} }}"));
            (text, rest) = (text + before + shown, after);
        }
        Ok(text + rest)
    }

    pub fn render(&mut self, lines: &[Line]) -> Outcome<String> {
        let source = lines.iter().map(|line| self.without_figures(*line)).collect::<Outcome<Vec<_>>>()?.join("\n");
        let (mut events, mut is_tied) = (Vec::new(), false);
        let options = Options::ENABLE_MATH | Options::ENABLE_SMART_PUNCTUATION;
        for (event, range) in Parser::new_ext(&source, options).into_offset_iter() {
            let line = lines[source[..range.start].matches('\n').count()];
            let typeset = |latex: &str, mode| mathml(latex, mode).map_err(|message| line.slip(message));
            let event = match event {
                // A browser would break the line between a formula and the stop that follows it.
                Event::InlineMath(latex) => {
                    is_tied = source[range.end..].starts_with(['.', ',', ':', ';', '?', ')']);
                    let opening = if is_tied { "<span class=\"tied\">" } else { "" };
                    Event::InlineHtml(format!("{opening}{}", typeset(&latex, DisplayMode::Inline)?).into())
                }
                Event::DisplayMath(latex) => Event::InlineHtml(typeset(&aligned(&latex), DisplayMode::Block)?.into()),
                Event::Html(_) | Event::InlineHtml(_) => {
                    return Err(line.slip("HTML is not allowed in a lesson; use Markdown"));
                }
                Event::Text(text) if text.contains('$') => {
                    return Err(line.slip("this $ has no partner, or has a space on its inner side"));
                }
                Event::Text(text) if std::mem::take(&mut is_tied) => {
                    events.push(Event::InlineHtml(format!("{}</span>", &text[..1]).into()));
                    Event::Text(text[1..].to_string().into())
                }
                event => event,
            };
            events.push(event);
        }
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events.into_iter());
        Ok(html.trim().into())
    }
}

/// Each line of a display is a line of a derivation, and they are lined up at their `&`.
fn aligned(latex: &str) -> String {
    match latex.trim().lines().collect::<Vec<_>>()[..] {
        [only] => only.into(),
        ref lines => format!("\\begin{{aligned}}{}\\end{{aligned}}", lines.join(" \\\\ ")),
    }
}

fn mathml(latex: &str, display_mode: DisplayMode) -> Result<String, String> {
    let storage = pulldown_latex::Storage::new();
    let events: Result<Vec<_>, _> = pulldown_latex::Parser::new(latex, &storage).collect();
    let events =
        events.map_err(|error| format!("in ${latex}$: {}", error.to_string().lines().next().unwrap_or_default()))?;
    let mut markup = String::new();
    pulldown_latex::push_mathml(
        &mut markup,
        events.into_iter().map(Ok::<_, pulldown_latex::ParserError>),
        pulldown_latex::RenderConfig { display_mode, ..Default::default() },
    )
    .map_err(|error| error.to_string())?;
    Ok(markup
        .replace(" display=\"inline\"", "")
        .replace(" symmetric=\"false\"", "")
        .replace("<mo><</mo>", "<mo>&lt;</mo>")
        // The micro sign has no italic form.
        .replace('\u{b5}', "μ")
        .replace("<mo>></mo>", "<mo>&gt;</mo>"))
}
