//! The figures' colours, which the build takes from `style/colours.css`.

#[derive(Clone, Copy)]
struct Colour {
    light: u32,
    dark: u32,
}

include!(concat!(env!("OUT_DIR"), "/colours.rs"));

const SHADES: [Colour; 4] = [SHADE_1, SHADE_2, SHADE_3, SHADE_4];
const SERIES: [Colour; 6] = [SERIES_1, SERIES_2, SERIES_3, SERIES_4, SERIES_5, SERIES_6];

/// What a colour means. Each has one meaning in the controls, the formulas and the plots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Paper,
    Target,
    Muted,
    Grid,
    Rule,
    Envelope,
    EnvelopeWash,
    EnvelopeShade,
    Accepted,
    AcceptedWash,
    Bar,
    Rejected,
    Fault,
    /// Where the target is above the envelope.
    Breach,
    /// A density in the plane, from 0 for the lowest band.
    Shade(usize),
    /// One of a mixture's components.
    Series(usize),
}

impl Ink {
    pub fn rgb(self, is_dark: bool) -> [u8; 3] {
        let Colour { light, dark } = match self {
            Self::Paper => PAPER,
            Self::Target => INK,
            Self::Muted => MUTED,
            Self::Grid => GRID,
            Self::Rule => RULE,
            Self::Envelope => ENVELOPE,
            Self::EnvelopeWash => ENVELOPE_WASH,
            Self::EnvelopeShade => ENVELOPE_SHADE,
            Self::Accepted => ACCEPTED,
            Self::AcceptedWash => ACCEPTED_WASH,
            Self::Bar => BAR,
            Self::Rejected => REJECTED,
            Self::Fault => FAULT,
            Self::Breach => BREACH,
            Self::Shade(depth) => SHADES[depth.min(SHADES.len() - 1)],
            Self::Series(index) => SERIES[index % SERIES.len()],
        };
        let [_, red, green, blue] = if is_dark { dark } else { light }.to_be_bytes();
        [red, green, blue]
    }
}
