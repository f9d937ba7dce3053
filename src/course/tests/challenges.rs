use crate::course::challenges::CHALLENGES;
use crate::link::examples::Example;
use crate::link::scene::{Key, Scene};
use crate::session::state::Session;
use crate::session::task::Standard;

fn is_solved(scene: &Scene) -> bool {
    Session::finished(&scene.link()).is_solved().unwrap()
}

#[test]
fn every_challenge_starts_unsolved_and_can_be_solved() {
    let solutions = [
        "M=1.778",
        "g=exponential(0.7)&M=2.04",
        "g=normal(-0.06,1.46)&M=4.65",
        "g=steps(0:0.245,0.47:1.201,0.7:2.865,0.87:5,1)&M=1",
        "g=geometric(0.2)&M=2.385",
        "g=beta(0.5,0.5)&M=9.43",
        "g=exponential(4.2,4)&M=0.0000815",
        "g=cauchy(0,1)&M=1.53",
    ];
    assert_eq!(CHALLENGES.len(), solutions.len());
    for (challenge, solution) in CHALLENGES.iter().zip(solutions) {
        let handed_in = Session::finished(&challenge.scene.overlaid(&Scene::of(solution)).link());
        assert!(!is_solved(&challenge.scene), "{}", challenge.title);
        assert!(is_solved(&handed_in.current()), "{}: {}", challenge.title, handed_in.report());
    }
}

#[test]
fn no_challenge_falls_to_a_copy_of_f_and_only_the_first_to_m_alone() {
    for (place, Example { title, scene, .. }) in CHALLENGES.iter().enumerate() {
        let copied = scene.with(&[(Key::G, scene.get(Key::F)), (Key::M, Some("1"))]);
        assert!(!is_solved(&copied) && !is_solved(&copied.without(&[Key::Allow])), "{title}");
        let least = Session::finished(&scene.link()).model.envelope().unwrap().peak();
        let lowered = least.map(|peak| scene.with(&[(Key::M, Some(&format!("exp({})", peak.ln)))]));
        assert_eq!(lowered.is_some_and(|scene| is_solved(&scene)), place == 0, "{title}");
    }
}

#[test]
fn only_an_allowed_proposal_counts() {
    for (keys, is_right) in [
        ("allow=beta&g=beta(2,2)&M=1", true),
        ("allow=uniform,Normal&g=beta(2,2)&M=1", false),
        ("g=beta(2,2)&M=1", true),
        ("g=x-x^2&M=6", false),
        ("allow=typed&g=x-x^2&M=6", false),
        ("g=sin(pi x)&M=1.91", true),
        ("allow=beta&g=sin(pi x)&M=1.91", false),
        ("allow=typed&g=sin(pi x)&M=1.91", true),
        ("allow=lines&g=lines(0:0,0.25:1.5,0.75:1.5,1:0)&M=1", true),
        ("allow=lines:3&g=lines(0:0,0.25:1.5,0.75:1.5,1:0)&M=1", true),
        ("allow=lines:2&g=lines(0:0,0.25:1.5,0.75:1.5,1:0)&M=1", false),
        ("allow=steps&g=lines(0:0,0.25:1.5,0.75:1.5,1:0)&M=1", false),
        ("f=[1,4,2]&on=1..3&g=[2,8,4]&M=0.5", false),
        ("f=[1,4,2]&on=1..3&g=[1,2,1]&M=2", true),
        ("f=[1,4,2]&on=1..3&allow=weights&g=[1,4,2]&M=1", true),
        ("f=x*y&on=0,1;0,1&g=x;x&M=1", false),
        ("f=x^2+y^2<1&on=-1,1;-1,1&g=1;1&M=1", true),
        ("f=x*y&on=0,1;0,1&allow=beta&g=beta(2,1);x&M=0.5", false),
    ] {
        assert_eq!(is_solved(&Scene::of(&format!("f=6x(1-x)&on=0,1&goal=0.7&{keys}"))), is_right, "{keys}");
    }
}

#[test]
fn the_best_goal_is_within_two_per_cent_of_the_closed_form() {
    let e = std::f64::consts::E;
    for (keys, best) in [
        ("f=x^2*exp(-x)&on=0,inf&allow=exponential", 2.0 * e * e / 27.0),
        ("f=exp(-x^2/2)&allow=cauchy", (e / std::f64::consts::TAU).sqrt()),
        ("f=exp(-x^2/2)&allow=cauchy,laplace", (std::f64::consts::PI / (2.0 * e)).sqrt()),
        // n equal steps over a ramp accept n/(n + 1), and a concave curve is best covered by its middle tangent.
        ("f=x&on=0,1&allow=steps:3", 0.75),
        ("f=x&on=0,1&allow=steps", 39.0 / 40.0),
        ("f=x(1-x)&on=0,1&allow=lines:1", 2.0 / 3.0),
        ("f=x(1-x)&on=0,1&allow=lines:2", 8.0 / 9.0),
        ("f=x^2+y^2<1&on=-1,1;-1,1&allow=uniform", std::f64::consts::FRAC_PI_4),
        ("f=x^3(1-x)&on=0,1&prior=uniform(0,1)", 0.05 * 256.0 / 27.0),
    ] {
        let Some(Standard::Rate(goal)) = Session::finished(&format!("{keys}&goal=best")).standard() else {
            panic!("{keys}")
        };
        assert!((goal / (0.98 * best) - 1.0).abs() < 1e-3, "{keys}: {goal}");
    }
    let hopeless = Session::finished("f=1/(1+x^2)&goal=best&allow=normal,steps");
    assert_eq!((hopeless.standard(), hopeless.is_solved()), (Some(Standard::Impossible), Some(false)));
}

#[test]
fn a_challenge_does_not_start_at_the_answer() {
    for link in
        ["f=6x(1-x)&on=0,1&goal=0.6", "f=6x(1-x)&on=0,1&g=beta&M=auto&goal=0.6", "f=x^2+y^2<1&on=-1,1;-1,1&goal=0.7"]
    {
        assert!(Session::finished(link).report().contains("\"solved\": false"), "{link}");
    }
}
