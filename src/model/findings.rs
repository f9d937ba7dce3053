//! A lab's own part of the report. What does not apply to it is `None`.

use crate::density::family::Member;
use crate::rejection::bound::Peak;

#[derive(Default)]
pub struct Findings {
    /// The theoretical rate.
    pub acceptance: Option<f64>,
    pub dimension: Option<usize>,
    /// Of the target's letters. Where a name comes twice, the first counts.
    pub letters: Vec<(String, f64)>,
    pub envelope: Option<EnvelopeFindings>,
    pub set: Option<SetFindings>,
    pub posterior: Option<PosteriorFindings>,
    pub adaptive: Option<AdaptiveFindings>,
    pub recipe: Option<RecipeFindings>,
    pub generator: Option<GeneratorFindings>,
}

pub struct EnvelopeFindings {
    /// One for each axis; `None` where the proposal is no family's.
    pub members: Vec<Option<Member>>,
    pub ln_m: f64,
    pub peak: Option<Peak>,
    pub ln_area: f64,
    pub uncovered: f64,
}

pub struct SetFindings {
    pub share: f64,
    pub width: f64,
}

pub struct PosteriorFindings {
    pub ln_evidence: f64,
    pub mean: Option<f64>,
    pub credible_interval: [f64; 2],
    pub sample_interval: Option<[f64; 2]>,
}

pub struct AdaptiveFindings {
    pub knots: u64,
    pub evaluations: u64,
}

pub struct RecipeFindings {
    /// `None` for a density or a mixture of the user's own.
    pub id: Option<&'static str>,
    pub parameters: Vec<(&'static str, f64)>,
    pub uniforms_per_sample: Option<f64>,
    /// The first coordinate of the draw whose uniforms were placed by hand.
    pub by_hand: Option<f64>,
}

pub struct GeneratorFindings {
    /// The name and the p-value of each test that had enough uniforms.
    pub tests: Vec<(&'static str, f64)>,
    pub hull_dobell: Option<[bool; 3]>,
    pub period: Option<u128>,
}
