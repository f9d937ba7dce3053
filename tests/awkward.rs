//! Kinds of formula on which rounding can mislead the analysis.

use rejection_lab::Lab;
use serde_json::Value;

fn report(link: &str) -> Value {
    serde_json::from_str(&Lab::open(link).report()).unwrap()
}

#[test]
fn a_whole_number_on_a_step_or_a_division_by_zero_keeps_its_weight() {
    type Weight = fn(u32) -> f64;
    let targets: [(&str, Weight); 13] = [
        ("if(mod(x,3)==0,5,1)", |x| if x % 3 == 0 { 5.0 } else { 1.0 }),
        ("if(mod(x,49)==0,5,1)", |x| if x % 49 == 0 { 5.0 } else { 1.0 }),
        ("1+mod(x,103)", |x| f64::from(1 + x % 103)),
        ("ceil(x/49)", |x| f64::from(x.div_ceil(49))),
        ("1+3*(x/49==3)", |x| if x == 147 { 4.0 } else { 1.0 }),
        ("1+(x/49>=2)", |x| if x >= 98 { 2.0 } else { 1.0 }),
        ("1+(x/10>0.3)", |x| if x > 3 { 2.0 } else { 1.0 }),
        ("1+(x/49==floor(x/49))", |x| if x % 49 == 0 { 2.0 } else { 1.0 }),
        ("floor(log10(x))+1", |x| f64::from(x.ilog10() + 1)),
        ("floor(log2(x))+1", |x| f64::from(x.ilog2() + 1)),
        ("1-exp(-1/(x-1))", |x| 1.0 - (-1.0 / f64::from(x - 1)).exp()),
        ("atan(1/(x-1))", |x| (1.0 / f64::from(x - 1)).atan()),
        ("min(3,x-1+(x-1)^-0.6)/x", |x| 3_f64.min(f64::from(x - 1) + f64::from(x - 1).powf(-0.6)) / f64::from(x)),
    ];
    for (formula, weight) in targets {
        let found = report(&format!("f={formula}&on=1..1000&g=uniform(1,1000)&n=20000"));
        let (highest, sum) = (1..=1000).map(weight).fold((0.0, 0.0), |(highest, sum), w| (w.max(highest), sum + w));
        assert!((found["log_M_star"].as_f64().unwrap() - (1000.0 * highest).ln()).abs() < 1e-7, "{found}");
        assert!((found["log_area"].as_f64().unwrap() - f64::ln(sum)).abs() < 1e-7, "{found}");
        assert!(found["fit_p"].as_f64().unwrap() > 1e-3, "{found}");
    }
}

#[test]
fn a_tail_in_the_plane_that_is_too_steep_to_integrate_is_not_infinite() {
    for link in [
        "f=exp(-1.5(y-x^2)^2)(1+cos(0.5(x+1.5y)))exp(-x^2/2)&on=-inf,inf;0,1&g=cauchy(0,1);uniform(0,1)",
        "f=sqrt(abs(x*y))exp(-3(x^2+y^2-0.3)^2)exp(-x^2/2)&on=-inf,inf;-2,2&g=cauchy(0,1);uniform(-2,2)",
    ] {
        let found = report(link);
        assert_eq!(found["status"], "ok", "{found}");
    }
}

#[test]
fn a_wave_that_only_touches_zero_is_found_on_an_endless_support() {
    for (link, status, place) in [
        ("f=1/(1+x^2)&g=(1+sin(x-0.1))/(1+x^2)", "no-finite-M", "−1.471"),
        ("f=exp(-x^2/8)&g=(1+sin(x^2))/(1+x^2)", "no-finite-M", "2.171"),
        ("f=dnorm(x)&g=sin(x-0.3)^2/(1+x^2)", "no-finite-M", "0.3"),
        ("f=exp(-x^2)/(1+cos(x))&g=normal(0,1)", "not-a-density", "3.142"),
        ("f=sech(x^2 cos(x))/(1+x^2)&g=normal(0,2)", "no-finite-M", "∞"),
        ("f=(1+sin(x))/(1+x^2)&g=(1+sin(x))/(2+x^2)", "ok", ""),
    ] {
        let found = report(link);
        assert!(found["status"] == status && found["message"].as_str().unwrap().contains(place), "{found}");
    }
}

#[test]
fn one_over_a_factorial_is_0_at_every_negative_whole_number() {
    let bessel_i0_of_2 = 2.279_585_302_336_067;
    for (formula, on, sum) in [
        ("3^k/k!", "-inf..inf", 3_f64.exp()),
        ("3^k/gamma(k+1)", "-inf..2", 8.5),
        // No endless family of whole numbers reaches below 0, so these two need a typed proposal.
        ("2^(-k)/(-k)!", "-inf..inf&g=2^(-abs(k))", 2_f64.exp()),
        ("1/(k+5)!", "-inf..inf&g=2^(-abs(k))", 1_f64.exp()),
        ("1/(2k)!", "-inf..inf", 1_f64.cosh()),
        ("1/(k!)^2", "-inf..inf", bessel_i0_of_2),
        ("1/(k!(6-k)!)", "-inf..inf", 64.0 / 720.0),
    ] {
        let found = report(&format!("f={formula}&on={on}"));
        assert_eq!(found["status"], "ok", "{formula}: {found}");
        assert!((found["log_area"].as_f64().unwrap() - f64::ln(sum)).abs() < 1e-9, "{formula}: {found}");
    }
}
