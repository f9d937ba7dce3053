use crate::link::scene::Key;
use crate::numeric::stream::Stream;
use crate::session::state::Session;
use crate::stats::run::RECENT;

/// A drag is judged from a record of its trials, and a link by the loop itself.
#[test]
fn after_many_moves_of_m_the_trials_are_those_of_the_link() {
    for link in [
        "f=exp(-x^2/2)&g=cauchy(0,1)&trials=140000",
        "f=x^-0.5&on=0,1&g=normal(0,1)&trials=3000",
        "f=dpois(x,3)&on=0..inf&g=geometric(0.25)&n=2000",
        "f=1&on=0,1&g=uniform(0,1)&trials=5000",
    ] {
        let mut session = Session::finished(link);
        for (m, seed) in [("5", "1"), ("4", "1"), ("0.7", "1"), ("1", "1"), ("auto", "1"), ("2", "9"), ("3", "9")] {
            session.change(session.scene.with(&[(Key::M, Some(m)), (Key::Seed, Some(seed))]));
            session.finish();
            let fresh = Session::finished(&session.current().link());
            assert_eq!(session.report(), fresh.report());
            assert!(
                session.run.tally.samples == fresh.run.tally.samples
                    && session.run.tally.waits == fresh.run.tally.waits
            );
        }
    }
}

/// The run passes from no squeeze to a rough one, and then to a fine one.
#[test]
fn a_run_accepts_the_trials_that_f_itself_accepts() {
    const TRIALS: usize = 230_000;
    for link in [
        "f=exp(-x^2/2)(2+sin(40x))&g=cauchy(0,1)&M=14",
        "f=x^-0.5&on=0,1&g=normal(0,1)&M=6",
        "f=dpois(x,3)&on=0..inf&g=geometric(0.25)&M=3",
    ] {
        let session = Session::finished(&format!("{link}&seed=4&trials={TRIALS}"));
        let algorithm = session.model.envelope().unwrap().algorithm();
        let darts = algorithm.judge.darts(&mut Stream::new(4), TRIALS, algorithm.ln_m);
        let samples: Vec<f64> = darts.iter().filter(|dart| dart.is_accepted).map(|dart| dart.at[0]).collect();
        assert!(samples == session.run.tally.samples, "{link}");
        let latest: Vec<bool> = darts[TRIALS - RECENT as usize..].iter().map(|dart| dart.is_accepted).collect();
        assert!(latest == session.run.latest_outcomes(RECENT as usize), "{link}");
    }
}
