//! The stage on one axis: the target, its envelope and the darts, over the histogram of those accepted.

use super::axes::Axes;
use super::breach;
use super::handles::{self, Grip, Part};
use super::model::Line;
use super::shading;
use crate::chart::curves::anchors;
use crate::chart::darts::{self, Curves};
use crate::chart::figure::{Figure, GrabCurve, View};
use crate::chart::framing;
use crate::chart::histogram::{self, Bars, Outline};
use crate::chart::ink::Ink;
use crate::chart::marks::{Cloud, Label, Mark};
use crate::chart::plot::{Plot, Point};
use crate::density::shape::Shape;
use crate::labs::envelope::{Latest, verdict_words};
use crate::numeric;
use crate::numeric::decimal::{self, grouped, percent};
use crate::numeric::interval::Interval;
use crate::rejection::judge::Dart;
use crate::rejection::rule::Mistake;
use crate::rejection::verdict::Status;
use crate::text::words;

/// Fewer darts than this beyond the frame are not missed.
const NOTABLE_SPILL: f64 = 0.05;
/// Half the width of a bar on a whole number.
const HALF_BAR: f64 = 0.42;

fn curves_of(line: &Line, axes: &Axes) -> Curves {
    let profile = &line.profile;
    let shares = |lns: &[f64], ln_factor: f64| lns.iter().map(|ln| axes.share(ln + ln_factor)).collect::<Vec<f64>>();
    let (target, envelope) = (shares(&profile.ln_f, 0.0), shares(&profile.ln_g, line.envelope.verdict.ln_m));
    if !line.has_bars() {
        return Curves { xs: profile.xs.clone(), target, envelope };
    }
    let boxes = |heights: Vec<f64>| heights.into_iter().flat_map(|height| [0.0, height, height, 0.0]).collect();
    let xs = profile.xs.iter().flat_map(|x| [x - HALF_BAR, x - HALF_BAR, x + HALF_BAR, x + HALF_BAR]).collect();
    Curves { xs, target: boxes(target), envelope: boxes(envelope) }
}

/// A dart's place across its bar. It comes from the low digits of u, so it holds still.
fn scattered(x: f64, u: f64, is_barred: bool) -> f64 {
    x + if is_barred { (2.0 * (u * 1e6).fract() - 1.0) * (HALF_BAR - 0.05) } else { 0.0 }
}

/// Of the envelope, and of the target.
fn curve_names(line: &Line, plot: &Plot) -> [Label; 2] {
    if line.is_bayes() {
        return [Label::strong("M × prior", Ink::Envelope), Label::strong("likelihood × prior", Ink::Target)];
    }
    let (x, size) =
        (words::plain_letter(&line.envelope.variables[0]), if plot.across.width() < 400.0 { 15.0 } else { 18.0 });
    [Label::maths(format!("M g({x})"), Ink::Envelope, size), Label::maths(format!("f({x})"), Ink::Target, size)]
}

fn draw_darts(figure: &mut Figure, view: &View, line: &Line, plot: &Plot) {
    let Latest { thrown, is_accepted } = line.envelope.latest(view.run, darts::dart_count(plot));
    let us = if line.envelope.mistake() == Some(Mistake::SameU) { &thrown.levels[0] } else { &thrown.heights };
    let (ln_g, ln_m, is_barred) = (thrown.ln_g(&line.problem.proposal), line.envelope.verdict.ln_m, line.has_bars());
    let mut cloud = Cloud::sized_for(us.len(), plot.area());
    for (dart, &u) in us.iter().enumerate() {
        let (x, y) = (scattered(thrown.places[0][dart], u, is_barred), line.axes.share_of_part(u, ln_m + ln_g[dart]));
        if plot.holds(x, y) && (y > 0.0 || line.axes.ln_depth.is_none()) {
            cloud.add(plot.at(x, y), is_accepted[dart]);
        }
    }
    figure.marks.push(Mark::Cloud(cloud));
}

fn draw_notes(figure: &mut Figure, view: &View, line: &Line, plot: &Plot, curves: &Curves) {
    let proposal = &line.problem.proposal;
    let outside = 1.0 - proposal.cdf(plot.x.hi) + proposal.cdf(plot.x.lo);
    let lowest = curves.envelope.iter().copied().filter(|height| *height > 0.0).fold(f64::INFINITY, f64::min);
    let notes = [
        line.axes.ln_depth.map(|_| "log scale: equal areas do not get equal darts".into()),
        (outside > NOTABLE_SPILL).then(|| format!("{} of darts land beyond the frame", percent(outside))),
        (lowest > 1.0 && lowest.is_finite())
            .then(|| format!("the envelope is at least {} times as high as the frame", words::amount(lowest.ln()))),
        line.target
            .law
            .poles()
            .into_iter()
            .any(|pole| plot.x.contains(pole))
            .then(|| "f rises for ever; it is cut at the frame".into()),
        (view.run.tally.trials > darts::dart_count(plot) && plot.across.width() > 420.0)
            .then(|| format!("the last {} darts", grouped(darts::dart_count(plot)))),
    ];
    let corners: Vec<Point> = [12.0, 30.0, 48.0]
        .into_iter()
        .flat_map(|drop| [plot.right(), plot.left(), plot.across.middle()].map(|x| [x, plot.top() + drop]))
        .collect();
    for note in notes.into_iter().flatten() {
        figure.label_beside(plot, &corners, Label { size: 11.5, ..Label::new(note, Ink::Muted) });
    }
}

/// One of two envelopes, with its rate and its proposal; and for a small plot, with its rate alone.
fn compared(role: &str, line: &Line) -> [String; 2] {
    const LONGEST_NAME: usize = 24;
    let name = line.problem.proposal.member.as_ref().map_or_else(|| line.proposal_text(), verdict_words::member);
    let name = if name.chars().count() > LONGEST_NAME {
        name.chars().take(LONGEST_NAME).chain(['…']).collect()
    } else {
        name
    };
    let rate = percent(line.envelope.verdict.acceptance());
    match line.envelope.verdict.status {
        _ if line.envelope.hidden.theory => [format!("{role} {name}"), role.into()],
        Status::Ok => [format!("{role}: {rate}, {name}"), format!("{role}: {rate}")],
        _ => [format!("{role}: {rate}, {name}, not valid"), format!("{role}: not valid")],
    }
}

fn draw_upper(figure: &mut Figure, view: &View, line: &Line, plot: &Plot) {
    let curves = curves_of(line, &line.axes);
    match line.axes.ln_depth {
        Some(depth) => plot.log_axis(figure, Interval::new(line.axes.ln_top - depth, line.axes.ln_top)),
        None => plot.share_axis(figure, line.axes.ln_top),
    }
    curves.wash(figure, plot, line.envelope.shows_fault());
    shading::draw(figure, plot, &curves, line.set, view.options.shaded);
    plot.baseline(figure);
    draw_darts(figure, view, line, plot);
    let width =
        if line.has_bars() { numeric::within(0.06 * plot.across.width() / plot.x.width(), 0.8, 1.8) } else { 2.3 };
    let ghost = line.pinned.as_ref().map(|pinned| {
        let ghost = curves_of(pinned, &line.axes);
        let inside = |i: &usize| plot.x.contains(ghost.xs[*i]);
        let (lifted, kept) = (ghost.lifted(&ghost.envelope), (0..ghost.xs.len()).filter(inside));
        let (xs, heights): (Vec<f64>, Vec<f64>) = kept.map(|i| (ghost.xs[i], lifted[i])).unzip();
        (plot.dashed(figure, &xs, &heights, Ink::Muted, 1.6), pinned)
    });
    let envelope = plot.curve(figure, &curves.xs, &curves.lifted(&curves.envelope), Ink::Envelope, width);
    let target = plot.curve(figure, &curves.xs, &curves.lifted(&curves.target), Ink::Target, width);
    for Grip { part, at, name } in handles::grips(line).into_iter().filter(|grip| grip.part.is_offered(view.options)) {
        figure.handle(part.id(), plot.at(at[0], at[1].min(1.0)), name, part.ink());
    }
    let [envelope_name, target_name] = curve_names(line, plot);
    breach::label(figure, line, plot, &curves);
    figure.label_curve(plot, &anchors(&envelope), &target, envelope_name);
    figure.label_curve(plot, &anchors(&target), &envelope, target_name);
    if let Some((points, pinned)) = ghost {
        let corners: Vec<_> = [14.0, 32.0, 50.0]
            .into_iter()
            .flat_map(|drop| [plot.right(), plot.left()].map(|x| [x, plot.top() + drop]))
            .collect();
        let on_ghost = [anchors(&points), vec![[plot.left(), plot.top() + 14.0]]].concat();
        let on_live = [&corners[..], &anchors(&envelope)].concat();
        let is_named = compared("pinned", pinned)
            .into_iter()
            .any(|words| figure.label_curve(plot, &on_ghost, &envelope, Label::strong(words, Ink::Muted)));
        if !is_named {
            figure.label_beside(plot, &corners, Label::strong("dashed: pinned", Ink::Muted));
        }
        compared("live", line)
            .into_iter()
            .find(|words| figure.label_beside(plot, &on_live, Label::strong(words.clone(), Ink::Envelope)));
    }
    draw_notes(figure, view, line, plot, &curves);
    let crest = figure.handles.iter().find(|handle| handle.id == Part::Crest.id());
    figure.grab_curve = crest.map(|crest| GrabCurve { handle: crest.id, path: envelope });
    figure.drag_plot = Some(*plot);
}

/// Of the law that is really sampled, where that is to be shown beside the target.
fn sampled_densities(line: &Line) -> Option<Vec<f64>> {
    let (profile, verdict) = (&line.profile, &line.envelope.verdict);
    if !line.envelope.shows_fault()
        || line.envelope.is_exact()
        || line.envelope.rounded_up().is_some()
        || !verdict.ln_acceptance.is_finite()
    {
        return None;
    }
    Some(match &line.envelope.wrong_rule {
        Some(rule) => rule.law.densities(&profile.xs, framing::drawing_step(line.axes.x, line.is_whole())),
        None => profile
            .ln_f
            .iter()
            .zip(&profile.ln_g)
            .map(|(f, g)| (f.min(g + verdict.ln_m) - verdict.ln_covered).exp())
            .collect(),
    })
}

fn draw_lower(figure: &mut Figure, view: &View, line: &Line, plot: Plot) -> Bars {
    let (law, shape) = (&line.target.law, &line.profile);
    let outline =
        Outline::with(&**law, plot.x, shape.xs.clone(), shape.ln_f.iter().map(|ln| ln - law.table.ln_area).collect());
    let sampled = sampled_densities(line);
    let outline = outline.with_room_for(sampled.as_deref().unwrap_or_default());
    let bars = Bars::new(view, plot, &view.run.tally.histograms[0], &outline);
    // A small figure has room for one label, and the fault's matters more.
    let title = if sampled.is_some() && plot.area() < 32_000.0 {
        ""
    } else if line.is_bayes() {
        "Posterior samples"
    } else {
        "Accepted samples"
    };
    bars.draw(figure, view, &outline, title);
    if let Some(sampled) = sampled {
        let points = bars.draw_law(figure, &shape.xs, &sampled, Ink::Fault);
        let places = [
            vec![[plot.right(), plot.top() + 16.0], [plot.right(), plot.top() + 36.0]],
            anchors(&points),
            vec![[plot.left(), plot.top() + 36.0]],
        ]
        .concat();
        let label = Label { size: 12.5, ..Label::new("what you are really sampling", Ink::Fault) };
        if !figure.label_beside(&plot, &places, label.clone()) {
            figure.text([plot.across.middle(), plot.top() - 6.0], label.haloed());
        }
    }
    bars
}

pub fn draw(figure: &mut Figure, view: &View, line: &Line) {
    let (upper, lower) = histogram::stacked(view, line.axes.x, 0.64);
    let tally = &view.run.tally;
    let place = |x: f64| decimal::pretty(&decimal::position(x, line.axes.x.width()));
    let cover = line.envelope.cover();
    figure.description = format!(
        "The target from {} to {}, and an envelope that {cover}. Of {} darts, {} fell under the target.",
        place(line.axes.x.lo),
        place(line.axes.x.hi),
        grouped(tally.trials),
        grouped(tally.accepted)
    );
    if let Some(plot) = &upper {
        figure.description.extend(view.options.shaded.map(|area| shading::in_words(area, line.set.is_some())));
        draw_upper(figure, view, line, plot);
        if lower.is_none() {
            plot.x_axis(figure, line.is_whole());
        }
    }
    let bars = lower.map(|plot| draw_lower(figure, view, line, plot));
    let row = |x: f64| {
        vec![
            place(x),
            decimal::pretty(&decimal::from_ln(line.target.law.curve.at(x), 3)),
            decimal::pretty(&decimal::from_ln(line.ln_envelope(x), 3)),
        ]
    };
    match &bars {
        Some(bars) if view.wants_table => {
            let centre = |span: Interval| if line.is_whole() { span.middle().round() } else { span.middle() };
            let extras = [vec![String::new(), "f".into(), "M g".into()]]
                .into_iter()
                .chain(bars.bars.iter().map(|bar| row(centre(bar.span))));
            figure.table.iter_mut().zip(extras).for_each(|(row, extra)| row.extend(extra.into_iter().skip(1)));
        }
        _ => figure.tabulate(
            view,
            &["x", "f", "M g"],
            &mut line.profile.xs.iter().step_by(line.profile.xs.len().div_ceil(30)).map(|x| row(*x)),
        ),
    }
    if let Some((plot, dart)) = upper.zip(line.envelope.featured(view.run, view.beat)).filter(|_| view.features_trial) {
        let (x, ceiling) =
            (scattered(dart.at[0], dart.u, line.has_bars()), line.axes.share(line.ln_envelope(dart.at[0])));
        // On a log scale, the dart is another share of the way up.
        let dart = Dart { u: (line.axes.share(dart.u.ln() + line.ln_envelope(dart.at[0])) / ceiling).min(1.0), ..dart };
        if let Some(bars) = bars.filter(|_| dart.is_accepted && !view.beat.is_ahead()) {
            bars.draw_drop(figure, view, x, plot.clamped(x, dart.u * ceiling)[1]);
        }
        darts::feature(figure, view, &plot, (x, ceiling), &dart, &line.envelope.variables[0]);
    }
}
