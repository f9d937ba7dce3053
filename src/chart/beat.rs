//! A single trial is told in three beats.

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Beat {
    First,
    Second,
    /// The outcome is told, and the trial is counted.
    Last,
    /// Nothing is being told, and the latest trial is shown whole.
    #[default]
    Rest,
}

impl Beat {
    /// Whether it tells of the trial that is to come, rather than of the latest one.
    pub fn is_ahead(self) -> bool {
        self < Self::Last
    }

    pub fn next(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::Last,
            Self::Last | Self::Rest => Self::Rest,
        }
    }

    /// The number of the trial that it tells of, after so many `trials`.
    pub fn trial_number(self, trials: u64) -> u64 {
        trials + u64::from(self.is_ahead())
    }
}
