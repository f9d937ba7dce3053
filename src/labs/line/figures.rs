//! Which figures the lab has.

use super::model::Line;
use super::{library, ratio, stage};
use crate::chart::figure::{Figure, View};
use crate::labs::envelope::verdict_words;
use crate::link::options::Options;
use crate::model::card::Card;
use crate::model::lab::Figures;
use crate::parts::entries;
use crate::stats::tally::Tally;

entries! {
    Extras:
    CHECK_CARDS: fn(&Line) -> Vec<Card<'_>> = Line::all_check_cards;
}

impl Figures for Line {
    fn draw_stage(&self, figure: &mut Figure, view: &View) {
        stage::draw(figure, view, self);
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card<'_>> {
        let (title, aside) = match (self.is_bayes(), self.envelope.bound.peak()) {
            (true, Some(_)) => ("The likelihood", "its maximum is $M*$"),
            (true, None) => ("The likelihood", "it has no maximum"),
            (false, Some(_)) => ("Where $M*$ comes from", "$f$ / $g$"),
            (false, None) => ("Why no $M$ will do", "$f$ / $g$"),
        };
        let mut cards = vec![Card::waits(tally, Some(self.envelope.verdict.ln_acceptance), options)];
        if !self.envelope.hidden.least_m {
            cards.push(Card::new("ratio", title, aside, |figure, view| ratio::draw(figure, view, self)));
        }
        cards
    }

    fn check_cards(&self) -> Vec<Card<'_>> {
        CHECK_CARDS.need().map_or_else(Vec::new, |cards| cards(self))
    }
}

impl Line {
    fn all_check_cards(&self) -> Vec<Card<'_>> {
        let mut cards = vec![Card::quantiles(&*self.target.law), Card::rate(Some(self.envelope.verdict.acceptance()))];
        if let Some(twin) = self.target.twin().filter(|twin| crate::density::library::sampler(&twin.member).is_some()) {
            let name = verdict_words::member(&twin.member);
            let aside = if twin.is_folded { format!("half of {name}") } else { name };
            cards.push(Card::new("direct", "Beside a library’s sampler", aside, |figure, view| {
                library::draw(figure, view, twin, self.target.bulk)
            }));
        }
        cards
    }
}
