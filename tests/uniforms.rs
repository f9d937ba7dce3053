//! Uniforms that are typed in, against traces worked by hand.

use rejection_lab::Lab;
use serde_json::Value;

fn report(lab: &Lab) -> Value {
    serde_json::from_str(&lab.report()).unwrap()
}

const HILL: &str = "f=6x(1-x)&on=0,1&g=uniform(0,1)";

#[test]
fn every_lab_takes_them_in_order_and_ends_when_they_do() {
    let traces: [(&str, &str, u64, &[f64]); 14] = [
        (HILL, "0.3, 0.8, 0.9, 0.5, ...", 2, &[0.3]),
        (HILL, "0.3 0.8; 1/2, 0.99, 0.4&trials=1000", 2, &[0.3, 0.5]),
        (HILL, "0.9,0.5,0.3,0.8,0.5,0.5&n=1", 2, &[0.3]),
        (HILL, "0.9,0.5&n=5", 1, &[]),
        (HILL, "0.3,0.8,,0.5,0.5,0.5", 1, &[0.3]),
        (HILL, "0.3,0.8,0.9,0.5&mistake=reversed", 2, &[0.9]),
        ("f=exp(-x^2/2)&on=0,inf&g=exponential(1)", "x:2,0.6,x:2,0.61", 2, &[2.0]),
        ("f=[1,4,2]&g=uniform(1,3)", "x:3,0.4,0.1,0.3,0.5,0.9", 3, &[3.0, 2.0]),
        ("f=x+y<=1&on=0,1;0,1&g=uniform(0,1);uniform(0,1)", "0.7,0.6,0.5,0.2,x:0.3,0.5", 2, &[0.2, 0.3]),
        ("ball=2", "0.99,0.99,0.75,0.25", 2, &[0.5, -0.5]),
        ("lab=inversion&recipe=exponential&with=rate:2", "0.75", 1, &[std::f64::consts::LN_2]),
        ("lab=transformation&recipe=box-muller", "exp(-2),0.25,0.5", 2, &[0.0, 2.0]),
        ("lab=composition&mix=0.3*uniform(0,1)+0.7*uniform(10,20)", "0.2,0.5,0.4,0.5", 2, &[0.5, 15.0]),
        ("lab=generators&with=a:5,c:3,m:16", "c(0.1,0.7)", 2, &[0.1, 0.7]),
    ];
    for (problem, uniforms, trials, samples) in traces {
        let lab = Lab::open(&format!("{problem}&u={uniforms}"));
        assert_eq!(
            (report(&lab)["trials"].as_u64(), lab.samples().len()),
            (Some(trials), samples.len()),
            "{}",
            lab.report()
        );
        assert!(
            lab.samples().iter().zip(samples).all(|(found, x)| (found - x).abs() < 1e-9),
            "{uniforms}: {:?}",
            lab.samples()
        );
        assert_eq!(Lab::open(&lab.link()).samples(), lab.samples());
    }
}

#[test]
fn a_draw_that_they_do_not_finish_is_not_made() {
    for (link, trials) in [
        ("lab=transformation&recipe=poisson&u=0.9,0.9", 0),
        ("lab=transformation&recipe=beta-ratio&u=0.5", 0),
        ("f=exp(-x^2)&g=adaptive&u=0.5,0.5,0.5", 1),
        ("u=", 0),
    ] {
        assert_eq!(report(&Lab::open(link))["trials"], trials, "{link}");
    }
    assert!(Lab::open(&format!("{HILL}&u=0.3,0.8&trials=0")).link().contains("trials=0"));
}

#[test]
fn a_bad_number_is_named() {
    for (link, words) in [
        (format!("{HILL}&u=0.3,1.2"), "Number 2, “1.2”, is not strictly"),
        (format!("{HILL}&u=0,3"), "with a point for decimals"),
        (format!("{HILL}&u=0.3,abc"), "Number 2, “abc”, cannot be read"),
        (format!("{HILL}&u=x:1.5,0.5"), "never proposes"),
        (format!("{HILL}&u=0.5,x:0.5"), "where the height belongs"),
        ("f=[1,2]&g=uniform(1,2)&u=x:1.5,0.5".into(), "never proposes"),
        ("lab=inversion&u=x:1".into(), "needs a fixed proposal"),
    ] {
        let report = report(&Lab::open(&link));
        assert!(report["status"] == "bad-input" && report["message"].as_str().unwrap().contains(words), "{report}");
    }
}
