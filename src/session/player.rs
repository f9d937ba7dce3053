//! Play, pause and step. The caller supplies the time, in milliseconds.

use super::state::Session;
use crate::chart::beat::Beat;
use crate::link::options::FLAT_OUT;

/// How long each beat of a step lasts: long enough to read.
const STEP_BEAT: f64 = 800.0;
/// Up to this many trials a second, each is told in beats.
const NARRATED_SPEED: f64 = 1.5;
/// Up to this many, the latest is still picked out.
const FEATURED_SPEED: f64 = 8.0;

/// A hidden tab gets no frames. It must not owe trials for the time away.
const LONGEST_TICK: f64 = 100.0;

#[derive(Default)]
pub struct Player {
    pub is_playing: bool,
    pub beat: Beat,
    /// How far through its beat the animation is, from 0 to 1.
    pub phase: f64,
    /// Each beat waits for a press, where otherwise it runs on into the next.
    is_waiting: bool,
    /// A clicker has let this scene play, so its next press moves on.
    pub has_played: bool,
    last_tick: Option<f64>,
    /// The fraction of a trial that is owed.
    carry: f64,
}

impl Player {
    pub fn is_moving(&self) -> bool {
        self.is_playing || self.beat != Beat::Rest && !(self.is_waiting && self.phase >= 1.0)
    }

    pub fn is_flat_out(&self, session: &Session) -> bool {
        self.is_playing && session.failure.is_none() && session.options.speed >= FLAT_OUT
    }

    pub fn features_trial(&self, session: &Session) -> bool {
        !session.is_busy() && (!self.is_playing || session.options.speed <= FEATURED_SPEED)
    }

    /// Completes a trial that is half told.
    pub fn settle(&mut self, session: &mut Session) {
        if std::mem::take(&mut self.beat).is_ahead() {
            session.set_trials(session.trials() + 1);
        }
    }

    pub fn play(&mut self, session: &mut Session, is_playing: bool) {
        if self.is_playing && self.beat == Beat::Rest && session.options.speed >= FLAT_OUT {
            session.stop();
        }
        self.settle(session);
        *self = Self { is_playing, has_played: self.has_played, ..Self::default() };
    }

    pub fn step(&mut self, session: &mut Session) {
        self.play(session, false);
        if session.trials() < session.run.last_trial {
            self.beat = Beat::First;
        }
    }

    fn wait_at(&mut self, beat: Beat, phase: f64) {
        *self = Self { beat, phase, is_waiting: true, has_played: self.has_played, ..Self::default() };
    }

    /// Whether it waits at the end of a trial.
    pub fn has_told(&self) -> bool {
        self.is_waiting && self.beat == Beat::Last
    }

    pub fn next_beat(&mut self, session: &mut Session) {
        if self.is_playing {
            self.play(session, false);
        }
        match self.beat {
            Beat::First => self.wait_at(Beat::Second, 0.0),
            Beat::Second => {
                session.set_trials(session.trials() + 1);
                self.wait_at(Beat::Last, 0.0);
            }
            Beat::Last | Beat::Rest if session.trials() < session.run.last_trial => self.wait_at(Beat::First, 0.0),
            Beat::Last | Beat::Rest => {}
        }
    }

    pub fn previous_beat(&mut self, session: &mut Session) {
        if self.is_playing {
            self.play(session, false);
        }
        match self.beat {
            Beat::Second => self.wait_at(Beat::First, 1.0),
            Beat::Last | Beat::Rest if session.trials() > 0 => {
                session.set_trials(session.trials() - 1);
                self.wait_at(Beat::Second, 1.0);
            }
            _ => self.wait_at(Beat::Rest, 1.0),
        }
    }

    pub fn step_back(&mut self, session: &mut Session) {
        let is_untold = std::mem::take(&mut self.beat).is_ahead();
        self.play(session, false);
        session.set_trials(session.trials().saturating_sub(u64::from(!is_untold)));
    }

    pub fn tick(&mut self, session: &mut Session, now: f64) {
        let elapsed = (now - self.last_tick.replace(now).unwrap_or(now)).clamp(0.0, LONGEST_TICK);
        let speed = session.options.speed;
        if session.failure.is_some() || session.is_busy() {
            return;
        }
        if session.is_spent() && self.beat != Beat::Last {
            *self = Self { has_played: self.has_played, ..Self::default() };
        } else if self.is_waiting {
            self.phase = (self.phase + elapsed / STEP_BEAT).min(1.0);
        } else if self.is_playing && speed > NARRATED_SPEED {
            self.settle(session);
            self.carry += elapsed * speed / 1000.0;
            session.set_trials(session.trials() + self.carry as u64);
            self.carry = self.carry.fract();
        } else if self.is_moving() {
            self.phase += elapsed / if self.is_playing { 1000.0 / 3.0 / speed } else { STEP_BEAT };
            if self.phase >= 1.0 {
                (self.phase, self.beat) = (0.0, self.beat.next());
                session.set_trials(session.trials() + u64::from(self.beat == Beat::Last));
            }
            if self.is_playing && self.beat == Beat::Rest {
                self.beat = Beat::First;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_has_three_beats_and_counts_once() {
        let (mut session, mut player) = (Session::open("", 1), Player::default());
        player.step(&mut session);
        let mut seen = Vec::new();
        for frame in 0..200 {
            player.tick(&mut session, f64::from(frame) * 16.0);
            session.work(10);
            seen.push((player.beat, session.run.tally.trials));
        }
        seen.dedup();
        assert_eq!(seen, [(Beat::First, 0), (Beat::Second, 0), (Beat::Last, 1), (Beat::Rest, 1)]);
    }
}
