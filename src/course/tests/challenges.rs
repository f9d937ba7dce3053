use crate::course::challenges::CHALLENGES;
use crate::link::scene::Scene;
use crate::session::state::Session;

#[test]
fn every_challenge_starts_unsolved_and_can_be_solved() {
    let solutions = [
        "M=1.778",
        "g=exponential(0.7)&M=2.04",
        "g=normal(-0.14,1.6)&M=4.8",
        "g=steps(0:0.55,0.1:0.97,0.2:1.27,0.3:1.5,0.7:1.27,0.8:0.97,0.9:0.55,1)&M=1",
        "g=[1,4,9,5,2,6]&M=1",
        "g=beta(0.5,0.5)&M=9.43",
        "g=exponential(4.2,4)&M=0.0000815",
        "g=cauchy(0,1)&M=1.53",
    ];
    assert_eq!(CHALLENGES.len(), solutions.len());
    for (challenge, solution) in CHALLENGES.iter().zip(solutions) {
        let is_solved = |link: &str| Session::finished(link).report().contains("\"solved\": true");
        let handed_in = Session::finished(&challenge.scene.overlaid(&Scene::of(solution)).link());
        assert!(!is_solved(&challenge.scene.link()), "{}", challenge.title);
        assert!(is_solved(&handed_in.current().link()), "{}: {}", challenge.title, handed_in.report());
    }
}

#[test]
fn a_challenge_does_not_start_at_the_answer() {
    for link in
        ["f=6x(1-x)&on=0,1&goal=0.6", "f=6x(1-x)&on=0,1&g=beta&M=auto&goal=0.6", "f=x^2+y^2<1&on=-1,1;-1,1&goal=0.7"]
    {
        assert!(Session::finished(link).report().contains("\"solved\": false"), "{link}");
    }
}
