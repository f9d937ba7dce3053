//! The form that turns the scene on the screen into a challenge or a question, and says whether it can be solved.

use super::draft;
use crate::course::homework::setting::{self, Outlook, Rehearsal};
use crate::density::families;
use crate::density::kind::{MOST_PIECES, ProposalKind};
use crate::formula::constant;
use crate::link::scene::{Key, Scene};
use crate::link::task::{Allowed, Asked};
use crate::link::variant;
use crate::numeric::decimal;
use crate::session::state::Session;
use crate::text::markup::Text;
use crate::ui::prose::{self, block};
use crate::ui::reactive::{self, live, when};
use crate::ui::widgets::{self, MenuItem, text_field};
use crate::ui::{app, browser};
use leptos::prelude::*;
use std::cell::Cell;

/// In milliseconds.
const TYPING_PAUSE: i32 = 150;
const CHALLENGE: &str = "challenge";

#[derive(Clone, Copy)]
struct Fields {
    /// `None` for a challenge.
    asked: RwSignal<Option<Asked>>,
    title: RwSignal<String>,
    goal: RwSignal<String>,
    allowed: RwSignal<Vec<ProposalKind>>,
    pieces: RwSignal<String>,
    start_g: RwSignal<String>,
    start_m: RwSignal<String>,
    vary: RwSignal<String>,
}

/// What the form needs to know of the scene.
struct Problem {
    scene: Scene,
    proposal: Option<String>,
    kinds: Vec<ProposalKind>,
    askable: Vec<Asked>,
    has_envelope: bool,
}

fn with_pieces(kind: ProposalKind, pieces: usize) -> ProposalKind {
    if let ProposalKind::Knots { is_stepped, .. } = kind { ProposalKind::Knots { is_stepped, pieces } } else { kind }
}

impl Problem {
    fn of(session: &Session) -> Self {
        let (model, scene) = (&*session.model, setting::bare(session));
        let (shapes, is_whole) = (model.shapes(), model.shapes().iter().any(|shape| shape.is_whole()));
        let is_bounded = matches!(shapes[..], [only] if only.occupied().width().is_finite());
        let knots = [true, false].map(|is_stepped| ProposalKind::Knots { is_stepped, pieces: MOST_PIECES });
        let by_hand =
            if is_whole { &[ProposalKind::Weights][..] } else { &knots }.iter().copied().filter(|_| is_bounded);
        let kinds = families::of_kind(is_whole)
            .map(|family| ProposalKind::Family(family.name))
            .chain(by_hand)
            .chain([ProposalKind::Typed]);
        Self {
            kinds: kinds.filter(|_| scene.get(Key::Prior).is_none()).collect(),
            proposal: setting::written_proposal(model),
            askable: setting::askable(model),
            has_envelope: model.envelope().is_some(),
            scene,
        }
    }
}

impl Fields {
    fn new(session: &Session, problem: &Problem) -> Self {
        let (start, scene) = (setting::first_start(&*session.model), &session.scene);
        let text = |text: &str| RwSignal::new(text.to_string());
        let allowed = session.options.allowed.clone().unwrap_or_else(|| setting::first_allowed(&*session.model)).0;
        let pieces = allowed
            .iter()
            .find_map(|kind| if let ProposalKind::Knots { pieces, .. } = kind { Some(*pieces) } else { None });
        Self {
            asked: RwSignal::new(problem.askable.first().cloned().filter(|_| !problem.has_envelope)),
            title: text(&draft::first_title(scene)),
            goal: text("best"),
            allowed: RwSignal::new(allowed.into_iter().map(|kind| with_pieces(kind, MOST_PIECES)).collect()),
            pieces: text(&pieces.unwrap_or(6).to_string()),
            start_g: text(start.text(Key::G)),
            start_m: text(start.text(Key::M)),
            vary: text(scene.text(Key::Vary)),
        }
    }

    fn has_knots(self) -> bool {
        self.allowed.with(|kinds| kinds.iter().any(|kind| matches!(kind, ProposalKind::Knots { .. })))
    }

    fn goal(self) -> Result<String, Text> {
        let typed = self.goal.get();
        let percent =
            constant::number(typed.trim().trim_end_matches('%')).ok().filter(|percent| (1.0..=100.0).contains(percent));
        match percent {
            _ if typed.trim().eq_ignore_ascii_case("best") => Ok("best".into()),
            Some(percent) => Ok(decimal::exact(decimal::round_to(percent / 100.0, 12))),
            None => Err("Give the goal in per cent, from 1 to 100, or as the word best.".into()),
        }
    }

    fn allowed(self) -> Result<Allowed, Text> {
        let pieces = self.pieces.get().trim().parse().ok().filter(|pieces| (1..=MOST_PIECES).contains(pieces));
        let pieces = pieces
            .or((!self.has_knots()).then_some(MOST_PIECES))
            .ok_or(format!("Give a number of pieces from 1 to {MOST_PIECES}."))?;
        let kinds: Vec<ProposalKind> = self.allowed.get().into_iter().map(|kind| with_pieces(kind, pieces)).collect();
        if kinds.is_empty() { Err("Allow at least one kind of proposal.".into()) } else { Ok(Allowed(kinds)) }
    }

    fn posed(self, problem: &Problem) -> Result<Scene, Text> {
        let given = |field: RwSignal<String>| Some(field.get().trim().to_string()).filter(|text| !text.is_empty());
        let (title, vary) = (given(self.title), given(self.vary).map(|text| text.replace(' ', "")));
        if vary.as_deref().is_some_and(|text| variant::read(text).is_none()) {
            return Err(
                "Give each letter a rising range, as in a:2..6, b:1..3. For whole numbers, write n:5..20:1.".into()
            );
        }
        let scene = problem.scene.with(&[(Key::Title, title.as_deref()), (Key::Vary, vary.as_deref())]);
        Ok(match self.asked.get() {
            Some(asked) => {
                let family = problem
                    .proposal
                    .as_deref()
                    .and_then(|text| text.split('(').next())
                    .filter(|_| matches!(asked, Asked::Best(_)));
                let m = scene.get(Key::M).filter(|_| matches!(asked, Asked::Rate | Asked::MeanWait));
                scene.with(&[
                    (Key::Ask, Some(&asked.text())),
                    (Key::G, family.or(problem.proposal.as_deref())),
                    (Key::M, m),
                ])
            }
            None => scene.with(&[
                (Key::Goal, Some(&self.goal()?)),
                (Key::Allow, Some(&self.allowed()?.text())),
                (Key::G, given(self.start_g).as_deref()),
                (Key::M, given(self.start_m).as_deref()),
                (Key::Trials, Some("3000")),
            ]),
        })
    }
}

fn kind_menu(fields: Fields, problem: &Problem) -> AnyView {
    let kinds: Vec<Option<Asked>> =
        problem.has_envelope.then_some(None).into_iter().chain(problem.askable.iter().cloned().map(Some)).collect();
    let item = move |kind: &Option<Asked>| MenuItem {
        group: "",
        id: kind.as_ref().map_or(CHALLENGE.into(), Asked::text),
        label: kind.as_ref().map_or("A good envelope (a challenge)".into(), Asked::in_words),
        is_chosen: *kind == fields.asked.get(),
    };
    let items = Box::new(move || kinds.iter().map(item).collect());
    // A name for one kind of question would mislead on another.
    let first_title = fields.title.get_untracked();
    let choose = move |id: String| {
        fields.title.set(Asked::read(&id).map_or_else(|| first_title.clone(), |asked| asked.in_words()));
        fields.asked.set(Asked::read(&id));
    };
    let menu = widgets::menu("", "Ask for".into(), items, Box::new(choose));
    block("field", vec![prose::span("", prose::plain("Ask for")), menu])
}

fn challenge_fields(fields: Fields, kinds: &[ProposalKind]) -> AnyView {
    let tick = |kind: &ProposalKind| {
        let kind = *kind;
        let is_on = move || fields.allowed.with(|kinds| kinds.contains(&kind));
        let toggle = move || {
            fields
                .allowed
                .update(|kinds| if kinds.contains(&kind) { kinds.retain(|own| *own != kind) } else { kinds.push(kind) })
        };
        let name = if let ProposalKind::Family(_) | ProposalKind::Typed = kind { kind.in_words() } else { kind.text() };
        widgets::tick(prose::plain(name), Box::new(is_on), Box::new(toggle))
    };
    let ticks = prose::all(kinds.iter().map(tick).collect());
    let proposals = vec![
        view! { <div class="field" role="group" aria-label="Allow"><span>"Allow"</span><div class="ticks">{ticks}</div></div> }.into_any(),
        when(move || fields.has_knots(), move || text_field("Most pieces", "6", fields.pieces)),
        text_field("Start from g", "An allowed family", fields.start_g),
    ];
    prose::all(vec![
        text_field("Goal, in %", "Such as 75, or best: within 2% of the best", fields.goal),
        prose::all(proposals.into_iter().filter(|_| !kinds.is_empty()).collect()),
        text_field("Start from M", "About twice the smallest valid M", fields.start_m),
    ])
}

/// The outlook, with how far the trying has got while there is none.
#[derive(Clone, PartialEq)]
enum Finding {
    Trying(u8),
    Known(Outlook),
}

fn rehearse(fields: Fields, problem: Problem, finding: RwSignal<Finding>, task: RwSignal<Option<Scene>>) {
    let round = std::rc::Rc::new(Cell::new(0));
    reactive::effect(move || {
        round.set(round.get() + 1);
        task.set(None);
        let scene = match fields.posed(&problem) {
            Ok(scene) => scene,
            Err(cause) => return finding.set(Finding::Known(Outlook::Unfit(cause))),
        };
        finding.set(Finding::Trying(0));
        let (own, round) = (round.get(), round.clone());
        browser::after(TYPING_PAUSE, move || {
            let (mut rehearsal, scene, round) = (Rehearsal::new(&scene), scene.clone(), round.clone());
            browser::in_slices(Box::new(move || {
                if round.get() != own || finding.is_disposed() {
                    return false;
                }
                let outlook = rehearsal.work();
                if matches!(outlook, Some(Outlook::Sound(_) | Outlook::Doubtful(_))) {
                    task.set(Some(scene.clone()));
                }
                finding
                    .set(outlook.clone().map_or(Finding::Trying((100.0 * rehearsal.progress()) as u8), Finding::Known));
                outlook.is_none()
            }));
        });
    });
}

/// `task` is the scene to give out, for as long as the form is fit to be. The error says why there is no form.
pub fn form(task: RwSignal<Option<Scene>>) -> Result<AnyView, &'static str> {
    let (fields, problem) = app::with(|app| {
        let (session, problem) = (&app.session, Problem::of(&app.session));
        match session.options.page {
            Some(_) => Err("To add a problem of your own, set it up in the Rejection lab, and come back here."),
            _ if session.options.hidden.theory => Err("Setting a task shows its answer, which is hidden for now."),
            _ if session.failure.is_some() || problem.askable.is_empty() => {
                Err("A task needs a rejection problem that runs, with a fixed envelope.")
            }
            _ => Ok((Fields::new(session, &problem), problem)),
        }
    })?;
    let (finding, kinds, menu) =
        (RwSignal::new(Finding::Trying(0)), problem.kinds.clone(), kind_menu(fields, &problem));
    rehearse(fields, problem, finding, task);
    let is_typed = move || {
        fields.asked.with(Option::is_none)
            && fields
                .allowed
                .with(|kinds| kinds.iter().any(|kind| matches!(kind, ProposalKind::Typed | ProposalKind::Weights)))
    };
    let outlook = move || match finding.get() {
        Finding::Trying(percent) => prose::paragraph("remark", &format!("Trying it… {percent}%").into()),
        Finding::Known(Outlook::Sound(text)) if is_typed() => {
            prose::paragraph("", &format!("{text} A formula or a table lets a student all but copy $f$.").into())
        }
        Finding::Known(Outlook::Sound(text)) => prose::paragraph("", &text),
        Finding::Known(Outlook::Doubtful(text) | Outlook::Unfit(text)) => prose::paragraph("warning", &text),
    };
    let parts = vec![
        menu,
        text_field("Name", "Students see it", fields.title),
        when(move || fields.asked.with(Option::is_none), move || challenge_fields(fields, &kinds)),
        text_field("Vary", "a:2..6 gives each student their own a", fields.vary),
        view! { <div class="outlook" role="status">{live(outlook)}</div> }.into_any(),
    ];
    Ok(block("task-form", parts))
}
