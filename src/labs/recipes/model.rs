//! The one model behind the inversion, transformation and composition labs.

use super::controls;
use super::source::{Origin, Source};
use crate::chart::beat::Beat;
use crate::chart::framing;
use crate::density::shape::Shape;
use crate::link::keywords::LabName;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::methods::draw::{self, Draws, Trace};
use crate::methods::mixture::Mixture;
use crate::methods::recipe::{Picture, Recipe, Step};
use crate::model::controls::Section;
use crate::model::failure::Failure;
use crate::model::findings::{Findings, RecipeFindings};
use crate::model::lab::{Banner, Before, Card, Checks, Counter, Drag, FigureName, Model, Narration, Tone};
use crate::model::run_words;
use crate::numeric;
use crate::numeric::decimal::{self, grouped, print};
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{self, Binning, Layout, Tally};
use crate::text::markup::Text;
use crate::text::words::{self, NOT_YET};
use std::rc::Rc;

pub struct Recipes {
    scene: Scene,
    pub lab: LabName,
    pub(super) source: Source,
    /// The range shown for each coordinate.
    pub bulks: Vec<Interval>,
    /// The law of each step that has one, with the range to show it on.
    pub step_shapes: Vec<Option<(Rc<dyn Shape>, Interval)>>,
}

pub struct Featured {
    /// `None` for a draw by hand, which is not counted.
    pub number: Option<u64>,
    pub trace: Trace,
}

/// One link in the chain from uniforms to a result.
pub struct ChainLink {
    pub name: String,
    pub values: String,
    /// The beat in which it appears.
    pub beat: Beat,
}

impl Recipes {
    pub fn new(scene: &Scene, lab: LabName, before: Before) -> Result<Self, Failure> {
        let source = Source::new(scene, lab)?;
        let held = before.of::<Self>().filter(|old| before.is_held && std::ptr::eq(old.source.recipe, source.recipe));
        let view = |shape: &Rc<dyn Shape>| {
            Some(framing::bulk(&**shape)).map(|bulk| {
                if shape.is_whole() || bulk != shape.occupied() { bulk } else { bulk.padded(0.04 * bulk.width()) }
            })
        };
        let bulks = held.map_or_else(|| source.shapes.iter().filter_map(view).collect(), |old| old.bulks.clone());
        let is_drawn = matches!(source.recipe.picture, Picture::Steps | Picture::Scale);
        let step_shapes = source
            .recipe
            .steps
            .iter()
            .map(|step| {
                is_drawn
                    .then(|| source.recipe.shape(step.law, &source.values))?
                    .map(|shape| (shape.clone(), framing::bulk(&*shape)))
            })
            .collect();
        Ok(Self { scene: scene.clone(), lab, source, bulks, step_shapes })
    }

    pub fn recipe(&self) -> &'static Recipe {
        self.source.recipe
    }

    pub fn values(&self) -> &[f64] {
        &self.source.values
    }

    pub fn mixture(&self) -> Option<&Mixture> {
        if let Origin::Mixture(mixture) = &self.source.origin { Some(mixture) } else { None }
    }

    /// The draw that these uniforms would give.
    pub fn placed(&self, uniforms: &[f64]) -> Trace {
        draw::traced(&self.source.method, &mut Stream::new(0), uniforms)
    }

    /// The draw that a beat tells of. At rest, one whose uniforms were `placed` by hand comes first.
    pub fn featured(&self, run: &Run, beat: Beat, placed: &[f64]) -> Option<Featured> {
        if beat == Beat::Rest && !placed.is_empty() {
            return Some(Featured { number: None, trace: self.placed(placed) });
        }
        let mut stream = if beat.is_ahead() { run.upcoming() } else { run.tally.last_start.clone()? };
        Some(Featured {
            number: Some(beat.trial_number(run.tally.trials)),
            trace: draw::traced(&self.source.method, &mut stream, &[]),
        })
    }

    /// A draw's real numbers, from its uniforms to its result.
    pub fn chain(&self, trace: &Trace) -> Vec<ChainLink> {
        let listed = |values: &[f64]| {
            let shown = values.iter().take(if values.len() > 3 { 2 } else { 3 }).map(|value| {
                print(
                    *value,
                    if (0.995..1.0).contains(value) {
                        5
                    } else if values.len() > 2 {
                        2
                    } else {
                        3
                    },
                )
            });
            shown
                .chain((values.len() > 3).then(|| format!("… ({})", grouped(values.len() as u64))))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let uniforms = ChainLink { name: "$U$".into(), values: listed(&trace.uniforms), beat: Beat::First };
        let steps = self.recipe().steps.iter().zip(&trace.steps).map(|(step, values)| ChainLink {
            name: words::letter(step.name),
            values: listed(values),
            beat: Beat::Second,
        });
        let result: Vec<String> = trace
            .result
            .iter()
            .zip(&self.bulks)
            .map(|(x, bulk)| decimal::pretty(&decimal::position(*x, bulk.width())))
            .collect();
        [uniforms]
            .into_iter()
            .chain(steps)
            .chain((!result.is_empty()).then(|| ChainLink {
                name: "$X$".into(),
                values: result.join(", "),
                beat: Beat::Last,
            }))
            .collect()
    }

    fn uniforms_per_sample(tally: &Tally) -> Option<f64> {
        (tally.accepted > 0).then(|| tally.counts.uniforms as f64 / tally.accepted as f64)
    }
}

impl Model for Recipes {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn sampler(&self) -> Box<dyn Sampler> {
        Box::new(Draws(self.source.method.clone()))
    }

    fn layout(&self) -> Layout {
        let histograms = self
            .bulks
            .iter()
            .zip(&self.source.shapes)
            .map(|(bulk, shape)| Binning::fine(*bulk, shape.is_whole()))
            .collect();
        Layout { dimension: self.bulks.len(), histograms, wait_width: 1 }
    }

    fn acceptance(&self) -> Option<f64> {
        self.recipe().acceptance
    }

    fn banner(&self) -> Banner {
        Banner::new(Tone::Good, format!("{}.", self.recipe().title), self.recipe().idea)
    }

    fn notes(&self) -> Vec<Text> {
        self.source.notes.clone()
    }

    fn controls(&self, scene: &Scene) -> Vec<Section> {
        controls::sections(self, scene)
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        vec![
            Counter::new(grouped(tally.counts.uniforms), "uniforms", false),
            Counter::new(grouped(tally.accepted), "samples", true),
            Counter::new(
                Self::uniforms_per_sample(tally).map_or(NOT_YET.into(), |count| print(count, 3)),
                "per sample",
                false,
            ),
        ]
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card> {
        let results = self.recipe().results;
        let coordinate = |(result, panel): (&Step, FigureName)| {
            Card::new(panel, words::letter(result.name), "against its exact law")
        };
        let mut cards: Vec<Card> =
            results[1..].iter().zip([FigureName::Second, FigureName::Third]).map(coordinate).collect();
        cards.extend(self.acceptance().map(|p| run_words::waits_card(tally, Some(p.ln()), options.counts_rejections)));
        cards.extend(
            (self.recipe().picture == Picture::Scale)
                .then(|| Card::new(FigureName::Tails, "The tails", "P(|$X$| > $x$), on a log scale")),
        );
        cards.extend((cards.len() < 2 && !self.source.shapes[0].is_whole()).then(run_words::quantiles_card));
        cards
    }

    fn summary(&self, tally: &Tally) -> Vec<[Text; 3]> {
        let moments = self.source.shapes[0]
            .moments()
            .filter(|_| self.bulks.len() == 1)
            .map(|truth| run_words::moment_rows(tally, truth, 5.0 * self.bulks[0].width()));
        let observed = || tally::correlation(&tally.samples, tally.layout.dimension).map(|r| print(r, 3));
        let correlation = self
            .recipe()
            .correlation
            .map(|truth| vec![run_words::row("Correlation of $X$₁, $X$₂", observed(), print(truth(self.values()), 3))]);
        moments.or(correlation).unwrap_or_default()
    }

    fn checks(&self, _: &Tally) -> Checks {
        let joint = (self.bulks.len() > 1)
            .then(|| "The fit is the worst of the coordinates’, with $p$ adjusted for there being several.".into());
        let is_crowded = self.bulks.len() == 3 || self.source.shapes[0].is_whole();
        Checks {
            cards: is_crowded.then(run_words::quantiles_card).into_iter().collect(),
            remarks: joint.into_iter().collect(),
            ..Checks::default()
        }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        self.source.shapes.iter().map(|shape| &**shape).collect()
    }

    fn narration(&self, run: &Run, beat: Beat, options: &Options) -> Narration {
        let Some(Featured { number, trace }) = self.featured(run, beat, &options.placed) else {
            return Narration { text: self.hint(), outcome: None };
        };
        let chain = self.chain(&trace);
        let told: Vec<String> = chain
            .iter()
            .filter(|link| link.beat <= beat)
            .map(|link| format!("`{} = {}`", link.name, link.values))
            .collect();
        let ending = match beat {
            Beat::Last | Beat::Rest if trace.result.is_empty() => ", so `reject`.",
            Beat::Last | Beat::Rest => ".",
            Beat::Second if self.recipe().picture == Picture::Cdf => ": go across to the cdf …",
            _ => " …",
        };
        let start = number.map_or("By hand".into(), |number| format!("Draw {}", grouped(number)));
        Narration {
            text: format!("{start}: {}{ending}", told.join(" → ")).into(),
            outcome: (!beat.is_ahead()).then_some(!trace.result.is_empty()),
        }
    }

    fn findings(&self, tally: &Tally, options: &Options) -> Findings {
        let names = self.recipe().parameters.iter().map(|parameter| parameter.name);
        let by_hand = (!options.placed.is_empty()).then(|| self.placed(&options.placed));
        let recipe = RecipeFindings {
            id: matches!(self.source.origin, Origin::Recipe).then_some(self.recipe().id),
            parameters: names.zip(self.values().iter().copied()).collect(),
            uniforms_per_sample: Self::uniforms_per_sample(tally),
            by_hand: by_hand.and_then(|trace| trace.result.first().copied()),
        };
        Findings {
            acceptance: self.acceptance(),
            dimension: Some(self.bulks.len()),
            recipe: Some(recipe),
            ..Findings::default()
        }
    }

    fn columns(&self) -> Vec<String> {
        self.recipe().results.iter().map(|result| result.name.replace('_', "").to_lowercase()).collect()
    }

    /// The handle of a cdf is u, on the vertical axis. That of a square is a pair of uniforms.
    fn dragged(&self, drag: Drag) -> Option<Scene> {
        let uniforms = if self.recipe().picture == Picture::Cdf { &drag.to[1..] } else { &drag.to[..] };
        let texts: Vec<String> = uniforms
            .iter()
            .map(|u| decimal::exact(decimal::round_at(numeric::within(*u, 0.001, 0.999), 0.001)))
            .collect();
        Some(self.scene.with(&[(Key::At, Some(&texts.join(",")))]))
    }
}
