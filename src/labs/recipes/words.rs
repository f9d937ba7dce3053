//! What the lab says of a recipe.

use super::chain;
use super::model::{Featured, Recipes};
use super::source::Origin;
use crate::chart::beat::Beat;
use crate::link::options::Options;
use crate::methods::recipe::Picture;
use crate::model::banner::Banner;
use crate::model::evidence::{Checks, Comparisons, Counter, Narration, Row};
use crate::model::lab::Words;
use crate::model::run_words;
use crate::model::tone::Tone;
use crate::numeric::decimal::{grouped, print};
use crate::stats::run::Run;
use crate::stats::tally::{self, Tally};
use crate::text::markup::Text;
use crate::text::words::NOT_YET;

impl Words for Recipes {
    fn banner(&self) -> Banner {
        let cut_short = if let Origin::Typed(typed_target) = &self.source.origin {
            typed_target.cut_short(&self.scene)
        } else {
            None
        };
        cut_short.unwrap_or_else(|| Banner::new(Tone::Good, format!("{}.", self.recipe().title), self.recipe().idea))
    }

    fn notes(&self) -> Vec<Text> {
        self.source.notes.clone()
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        vec![
            Counter::new(grouped(tally.counts.uniforms), "uniforms"),
            Counter::new(grouped(tally.accepted), "samples").accented(),
            Counter::new(
                Self::uniforms_per_sample(tally).map_or(NOT_YET.into(), |count| print(count, 3)),
                "per sample",
            ),
        ]
    }

    fn summary(&self, tally: &Tally) -> Comparisons {
        let moments = self
            .law()
            .moments()
            .filter(|_| self.bulks.len() == 1)
            .map(|truth| run_words::moment_rows(tally, truth, 5.0 * self.bulks[0].width()));
        let observed = || tally::correlation(&tally.samples, tally.layout.dimension).map(|r| print(r, 3));
        let correlation = self
            .recipe()
            .correlation
            .map(|truth| vec![Row::new("Correlation of $X$₁, $X$₂", observed(), print(truth(self.values()), 3))]);
        Comparisons::of(moments.or(correlation).unwrap_or_default())
    }

    fn narration(&self, run: &Run, beat: Beat, options: &Options) -> Option<Narration> {
        let Featured { number, trace } = self.featured(run, beat, &options.placed)?;
        let chain = chain::of(self, &trace);
        let told: Vec<String> = chain
            .iter()
            .filter(|link| link.beat <= beat)
            .map(|link| format!("`{} = {}`", link.name, link.values.replace(", ", ",` `")))
            .collect();
        let ending = match beat {
            Beat::Last | Beat::Rest if trace.result.is_empty() => ", so `reject`.",
            Beat::Last | Beat::Rest => ".",
            Beat::Second if self.recipe().picture == Picture::Cdf => ": go across to the cdf …",
            _ => " …",
        };
        let start = number.map_or("By hand".into(), |number| format!("Draw {}", grouped(number)));
        Some(Narration::at(beat, format!("{start}: {}{ending}", told.join(" → ")), !trace.result.is_empty()))
    }

    fn checks(&self, _: &Tally) -> Checks {
        let joint = (self.bulks.len() > 1)
            .then(|| "The fit is the worst of the coordinates’, with $p$ adjusted for there being several.".into());
        Checks { rows: Vec::new(), remarks: joint.into_iter().collect() }
    }

    fn hint(&self) -> Text {
        "Press Step to follow one draw.".into()
    }
}
