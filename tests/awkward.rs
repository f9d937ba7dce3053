//! Kinds of formula on which rounding can mislead the analysis.

use rejection_lab::Lab;
use serde_json::Value;

fn report(link: &str) -> Value {
    serde_json::from_str(&Lab::open(link).report()).unwrap()
}

#[test]
fn a_whole_number_on_a_step_or_a_division_by_zero_keeps_its_weight() {
    type Weight = fn(u32) -> f64;
    let targets: [(&str, Weight); 15] = [
        ("2+sign(x/49-1)", |x| 2.0 + f64::from(x.cmp(&49) as i8)),
        ("1+3*(x/103-1==0)", |x| if x == 103 { 4.0 } else { 1.0 }),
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

#[test]
fn a_verdict_names_exactly_the_whole_numbers_at_fault() {
    for (link, words) in [
        ("f=exp(-k^2)&on=-inf..inf&g=geometric(0.5)", "for k below 0,"),
        ("f=2^-k&on=0..inf&g=binomial(5,0.5)", "for k above 5,"),
        ("f=2^-k&on=0..6&g=binomial(5,0.5)", "for k = 6,"),
        ("f=2^-k&on=-1..7&g=binomial(5,0.5)", "for k = −1 and k from 6 to 7,"),
        ("f=k&on=1..2000000&g=uniform(1,1234566)", "for k from 1234567 to 2000000,"),
        ("f=(3-k)*2^-k&on=0..inf", "negative for k = 4,"),
        ("f=(k+70)*2^k&on=-inf..0", "negative for k = −71,"),
        ("f=sqrt(123456-k)&on=0..1000000", "undefined for k = 123457."),
        ("f=exp(-x^2)&g=exponential(1)", "for x below 0,"),
        ("f=1&on=0,7&g=(mod(x,2)<1)", "for x between 1 and 2, x between 3 and 4 and elsewhere, where 42.9%"),
    ] {
        let found = report(link);
        assert!(found["message"].as_str().unwrap().contains(words), "{found}");
    }
}

#[test]
fn a_root_or_a_logarithm_of_exactly_0_is_no_fault_on_the_whole_numbers() {
    type Weight = fn(f64) -> f64;
    let semicircle: Weight = |k| (144.0 - k * k).max(0.0).sqrt();
    let targets: [(&str, Weight); 18] = [
        ("if(0<=k<=5,1+sqrt(k/5-(k/5)^2),0)", |k| {
            if k * (5.0 - k) >= 0.0 { 1.0 + (k * (5.0 - k)).sqrt() / 5.0 } else { 0.0 }
        }),
        ("if(0<=k<=5,1+sqrt(k/5-(k/5)^3),0)", |k| {
            if k * (5.0 - k) >= 0.0 { 1.0 + (k * (25.0 - k * k) / 125.0).sqrt() } else { 0.0 }
        }),
        ("if(0<=k<=5,1+(1-(k/5)^3)^(k/3),0)", |k| {
            if k * (5.0 - k) >= 0.0 { 1.0 + (1.0 - k.powi(3) / 125.0).powf(k / 3.0) } else { 0.0 }
        }),
        ("if(abs(k)<=5,acos(k/5),0)", |k| if k.abs() <= 5.0 { (k / 5.0).acos() } else { 0.0 }),
        (
            "if(abs(k)<=10,1+sqrt(1-(k/10)^2),0)",
            |k| if k.abs() <= 10.0 { 1.0 + (1.0 - k * k / 100.0).sqrt() } else { 0.0 },
        ),
        ("if(k<=5,1+sqrt(1-(k/5)^3),0)", |k| if k <= 5.0 { 1.0 + (1.0 - k.powi(3) / 125.0).sqrt() } else { 0.0 }),
        ("sqrt(144-k^2)", semicircle),
        ("12sqrt(1-(k/12)^2)", semicircle),
        ("10sqrt(1.44-(0.1k)^2)", semicircle),
        ("sqrt((12-k)(12+k))", semicircle),
        ("exp(ln(144-k^2)/2)", semicircle),
        ("ln(144-k^2)/2&log=1", semicircle),
        ("if(k<=5,sqrt(5-k),1)", |k| if k <= 5.0 { (5.0 - k).sqrt() } else { 1.0 }),
        ("sqrt((k-3)(k-4))", |k| ((k - 3.0) * (k - 4.0)).sqrt()),
        ("(144-k^2)^(2+k/12)", |k| (144.0 - k * k).powf(2.0 + k / 12.0)),
        ("exp(k/10)+(144-k^2)^1.5", |k| (k / 10.0).exp() + (144.0 - k * k).powf(1.5)),
        ("if(k>=3,sqrt(0.1k-0.3),0)", |k| ((k - 3.0).max(0.0) / 10.0).sqrt()),
        ("if(k<=7,sqrt(2.1-0.3k),0)", |k| (0.3 * (7.0 - k).max(0.0)).sqrt()),
    ];
    let mut wrong = Vec::new();
    for (formula, weight) in targets {
        let found = report(&format!("f={formula}&on=-12..12&g=uniform(-12,12)&n=20000"));
        let sum: f64 = (-12..=12).map(|k| weight(f64::from(k))).sum();
        let is_right = found["status"] == "ok"
            && (found["log_area"].as_f64().unwrap() - sum.ln()).abs() < 1e-7
            && found["fit_p"].as_f64().unwrap() > 1e-3;
        wrong.extend((!is_right).then(|| found.to_string()));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    for link in ["f=sqrt(144-k^2)&on=-12..13", "f=sqrt(1e-14(k-3))&on=0..9", "f=sqrt(dpois(k,3)-1e-13)&on=0..70"] {
        assert_eq!(report(link)["status"], "not-a-density", "{link}");
    }
}

#[test]
fn the_ratio_grows_in_the_direction_that_is_named() {
    // Where f is not 0, f/g is 2e^(x/2), 2e^(y/2) and 2e^(−x/2).
    type Grows = fn(f64, f64) -> bool;
    let problems: [(&str, Grows); 3] = [
        ("f=e^(-y)(x<y)&on=0,inf;0,inf&g=exponential(0.5);exponential(1)", |x, y| 0.0 < x && x <= y),
        ("f=e^(-x)(y<x)&on=0,inf;0,inf&g=exponential(1);exponential(0.5)", |x, y| 0.0 < y && y <= x),
        ("f=e^(-y)(-x<y)&on=-inf,0;0,inf&g=exp(x/2);exponential(1)", |x, y| 0.0 < -x && -x <= y),
    ];
    for (link, grows) in problems {
        let message = report(link)["message"].as_str().unwrap().replace('−', "-");
        let (x, y) = message.split(['(', ')']).nth(1).unwrap().split_once(", ").unwrap();
        assert!(grows(x.parse().unwrap(), y.parse().unwrap()), "{link}: {message}");
    }
}
