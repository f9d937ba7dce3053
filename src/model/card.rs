//! The small figures beside the stage, and those of them that every lab may have.

use crate::chart::figure::{Figure, View};
use crate::chart::{quantiles, rate, waits};
use crate::density::shape::Shape;
use crate::link::keywords::Panel;
use crate::link::options::Options;
use crate::stats::tally::Tally;
use crate::text::markup::Text;
use crate::text::words::{self, NOT_YET};

/// A figure's name in the page and in a downloaded file. It is unique within a scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FigureName(pub &'static str);

/// The large figure in the middle, with the histogram beneath it.
pub const STAGE: FigureName = FigureName("stage");
pub const QUANTILES: FigureName = FigureName("quantiles");

#[derive(Clone, Debug, PartialEq)]
pub struct CardHeading {
    pub name: FigureName,
    /// What `show` must hold for the card to appear.
    pub panel: Panel,
    pub title: Text,
    pub aside: Text,
}

type Drawer<'a> = Box<dyn Fn(&mut Figure, &View) + 'a>;

/// A card cannot be listed without the means to draw it.
pub struct Card<'a> {
    pub heading: CardHeading,
    pub draw: Drawer<'a>,
}

impl<'a> Card<'a> {
    pub fn new(
        name: &'static str,
        title: impl Into<Text>,
        aside: impl Into<Text>,
        draw: impl Fn(&mut Figure, &View) + 'a,
    ) -> Self {
        let heading =
            CardHeading { name: FigureName(name), panel: Panel::Ratio, title: title.into(), aside: aside.into() };
        Self { heading, draw: Box::new(draw) }
    }

    /// `ln_acceptance` is `None` unless every trial has the same chance.
    pub fn waits(tally: &Tally, ln_acceptance: Option<f64>, options: &Options) -> Self {
        let less = f64::from(options.counts_rejections);
        let observed = tally.mean_wait().map_or(NOT_YET.into(), |mean| words::amount((mean - less).ln()));
        let theory = ln_acceptance
            .map_or(String::new(), |ln| format!(", theory {}", words::amount((-less * ln.exp()).ln_1p() - ln)));
        let title = if options.counts_rejections { "Rejections per sample" } else { "Trials per sample" };
        let mut card = Self::new("waits", title, format!("mean {observed}{theory}"), move |figure, view| {
            waits::draw(figure, view, ln_acceptance.map(f64::exp))
        });
        card.heading.panel = Panel::Waits;
        card
    }

    pub fn rate(acceptance: Option<f64>) -> Self {
        Self::new("rate", "Acceptance rate", "with its 95% band", move |figure, view| {
            rate::draw(figure, view, acceptance)
        })
    }

    pub fn quantiles(law: &'a dyn Shape) -> Self {
        Self::new(QUANTILES.0, "Q–Q plot", "samples against the exact law", |figure, view| {
            quantiles::draw(figure, view, law)
        })
    }

    pub fn titled(self, title: impl Into<Text>, aside: impl Into<Text>) -> Self {
        Self { heading: CardHeading { title: title.into(), aside: aside.into(), ..self.heading }, ..self }
    }
}
