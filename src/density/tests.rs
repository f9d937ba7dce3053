use super::definition::Definition;
use super::families::FAMILIES;
use super::family::Member;
use super::family_text::{self, FamilyText};
use super::law::{Defect, Flaw, Law};
use super::proposal::Proposal;
use super::support::Domain;
use super::table::Accuracy;
use crate::formula::read::{self, Setting};
use crate::numeric::special::normal_cdf;
use crate::numeric::stream::Stream;
use crate::stats::fit::kolmogorov_smirnov;
use statrs::distribution::{self as reference, ContinuousCDF, DiscreteCDF};
use std::f64::consts::{E, PI};

fn definition(text: &str) -> Definition {
    Definition::formula(read::formula(text, Setting { axes: 1, declared: &[] }).unwrap().expr, Vec::new())
}

fn law(text: &str, on: &str) -> Result<Law, Flaw> {
    Law::new(definition(text), Domain::read(on, &[]).unwrap()[0], Accuracy::Area)
}

fn member(text: &str, is_whole: bool) -> Member {
    match family_text::read(text, is_whole, &[]) {
        Some(Ok(FamilyText::Member(member))) => member,
        _ => panic!("{text}"),
    }
}

type Cdf = Box<dyn Fn(f64) -> f64>;

fn on_line(law: impl ContinuousCDF<f64, f64> + 'static) -> Cdf {
    Box::new(move |x| law.cdf(x))
}

fn on_whole(law: impl DiscreteCDF<u64, f64> + 'static, offset: f64) -> Cdf {
    Box::new(move |x| if x + offset < 0.0 { 0.0 } else { law.cdf((x + offset) as u64) })
}

fn members_with_independent_cdfs() -> Vec<(Member, Cdf)> {
    let line: Vec<(&str, Cdf)> = vec![
        ("uniform(-1,3)", Box::new(|x| (x + 1.0) / 4.0)),
        ("normal(1,2)", on_line(reference::Normal::new(1.0, 2.0).unwrap())),
        ("exponential(3,2)", Box::new(|x| 1.0 - (-3.0 * (x - 2.0)).exp())),
        ("laplace(1,0.5)", on_line(reference::Laplace::new(1.0, 0.5).unwrap())),
        ("cauchy(-2,3)", on_line(reference::Cauchy::new(-2.0, 3.0).unwrap())),
        ("logistic(1,2)", Box::new(|x| 1.0 / (1.0 + (-(x - 1.0) / 2.0).exp()))),
        ("gamma(2.5,4)", on_line(reference::Gamma::new(2.5, 4.0).unwrap())),
        ("gamma(0.2,1)", on_line(reference::Gamma::new(0.2, 1.0).unwrap())),
        ("gamma(5000,2)", on_line(reference::Gamma::new(5000.0, 2.0).unwrap())),
        ("beta(5,10)", on_line(reference::Beta::new(5.0, 10.0).unwrap())),
        ("beta(0.5,0.5)", Box::new(|x| 2.0 / PI * x.sqrt().asin())),
        ("t(3,1,2)", on_line(reference::StudentsT::new(1.0, 2.0, 3.0).unwrap())),
        ("t(0.5)", on_line(reference::StudentsT::new(0.0, 1.0, 0.5).unwrap())),
        ("lognormal(0.5,1.5)", on_line(reference::LogNormal::new(0.5, 1.5).unwrap())),
        ("weibull(0.7,2)", on_line(reference::Weibull::new(0.7, 2.0).unwrap())),
        ("pareto(2,1.5)", on_line(reference::Pareto::new(2.0, 1.5).unwrap())),
        ("triangular(0,1,4)", on_line(reference::Triangular::new(0.0, 4.0, 1.0).unwrap())),
        ("triangular(0,1,1)", Box::new(|x| x * x)),
    ];
    let whole: Vec<(&str, Cdf)> = vec![
        ("uniform(-2,7)", Box::new(|x| (x + 3.0) / 10.0)),
        ("geometric(0.2)", on_whole(reference::Geometric::new(0.2).unwrap(), 1.0)),
        ("poisson(4.5)", on_whole(reference::Poisson::new(4.5).unwrap(), 0.0)),
        ("poisson(30000)", on_whole(reference::Poisson::new(30000.0).unwrap(), 0.0)),
        ("binomial(20,0.3)", on_whole(reference::Binomial::new(0.3, 20).unwrap(), 0.0)),
    ];
    let named = |(text, cdf): (&str, Cdf), is_whole| (member(text, is_whole), cdf);
    line.into_iter().map(|entry| named(entry, false)).chain(whole.into_iter().map(|entry| named(entry, true))).collect()
}

#[test]
fn every_family_passes_the_shared_check() {
    let members = members_with_independent_cdfs();
    assert!(FAMILIES.iter().all(|family| members.iter().any(|entry| entry.0.family == family)));
    for (member, cdf) in members {
        let (name, family) = (member.text(), member.family);
        let proposal = Proposal::from_member(member.clone()).unwrap();
        let integrated = Law::new(member.definition(), proposal.domain, Accuracy::Area).unwrap();
        assert!(integrated.table.ln_area.abs() < 1e-8, "{name} has area e^{}", integrated.table.ln_area);
        for u in [1e-6, 0.003, 0.101, 0.37, 0.501, 0.81, 0.999] {
            let x = proposal.quantile(u);
            assert!(
                (integrated.table.cdf(x) - cdf(x)).abs() < 1e-8,
                "{name}: the density does not integrate to the cdf at {x}"
            );
            let is_inverse = if family.is_whole {
                cdf(x - 1.0) < u && u <= cdf(x)
            } else {
                (cdf(x) - u).abs() < 1e-7 * u.min(1.0 - u)
            };
            assert!(is_inverse, "{name}: quantile({u}) = {x}, where the cdf is {}", cdf(x));
            let direct = (family.ln_constant)(&member.values) + (family.ln_kernel)(&member.values, x);
            assert!((direct - proposal.ln_at(x)).abs() < 1e-9, "{name}: the two log-densities differ at {x}");
        }
        let mut stream = Stream::new(7);
        let mut level = || {
            let x = proposal.quantile(stream.uniform());
            if family.is_whole { cdf(x) - stream.uniform() * (cdf(x) - cdf(x - 1.0)) } else { cdf(x) }
        };
        let levels: Vec<f64> = (0..3000).map(|_| level()).collect();
        assert!(kolmogorov_smirnov(&levels).p > 0.01, "{name}");
    }
}

#[test]
fn areas_match_closed_forms() {
    let cases = [
        ("exp(-x^2/2)", "-inf,inf", (2.0 * PI).sqrt()),
        ("x^(-0.999)", "0,1", 1000.0),
        ("(1-x)^(-0.9)", "0,1", 10.0),
        ("x^(-1.01)", "1,inf", 100.0),
        ("1/(x*ln(x)^2)", "e,inf", 1.0),
        ("-ln(x)", "0,1", 1.0),
        ("x^3/(exp(x)-1)", "0,inf", PI.powi(4) / 15.0),
        ("exp(-x-exp(-x))", "-inf,inf", 1.0),
        ("exp(-abs(x-1e9))", "-inf,inf", 2.0),
        ("exp(-(x/1e-30)^4)", "0,inf", 0.906_402_477_055_477e-30),
        ("1+1e5/cosh((x-0.317)*1e6)^2", "0,1", 1.2),
        ("exp(-1e8*(sin(x)-0.5)^2)", "0,1", (PI / 0.75).sqrt() * 1e-4),
        ("(1-cos(x))/x^2", "0,1", 0.486_385_376_235_322_7),
        ("sqrt(tan(x))", "0,pi/2", PI / 2.0_f64.sqrt()),
        ("2^(-floor(x))", "0,inf", 2.0),
        ("1/x^2", "1..inf", PI * PI / 6.0),
        ("1/x!", "0..inf", E),
        ("2^(-abs(x))", "-inf..inf", 3.0),
        ("dpois(x,1e7)", "0..inf", 1.0),
        ("dnbinom(x,5,0.1)", "0..inf", 1.0),
    ];
    for (text, on, area) in cases {
        let found = law(text, on).unwrap_or_else(|flaw| panic!("{text}: {flaw:?}")).table.ln_area.exp();
        assert!((found / area - 1.0).abs() < 1e-6, "{text}: {found}, not {area}");
    }
    let wavy = law("(sin(x)/x)^2", "-inf,inf").unwrap();
    assert!((wavy.table.ln_area.exp() / PI - 1.0).abs() < 5e-5, "{}", wavy.table.ln_area.exp());
}

#[test]
fn moments_exist_only_when_they_should() {
    let moments = |text, on| law(text, on).unwrap().moments();
    let gamma = moments("dgamma(x,3,2)", "0,inf");
    assert!((gamma.mean.unwrap() - 1.5).abs() < 1e-8 && (gamma.sd.unwrap() - 0.75_f64.sqrt()).abs() < 1e-8);
    assert!((moments("dt(x,2.1)", "-inf,inf").sd.unwrap() - 21.0_f64.sqrt()).abs() < 1e-5);
    assert!(moments("dt(x,2)", "-inf,inf").sd.is_none() && moments("dcauchy(x)", "-inf,inf").mean.is_none());
    assert!((moments("dpois(x,4)", "0..inf").sd.unwrap() - 2.0).abs() < 1e-9);
}

#[test]
fn flaws_are_placed() {
    let Err(Flaw::Defect { defect: Defect::Negative, stretch, sound }) = law("3x-1/2", "0,1") else { panic!() };
    assert!((stretch.hi - 1.0 / 6.0).abs() < 1e-15 && sound.unwrap().hi == 1.0);
    let Err(Flaw::Defect { defect: Defect::Undefined, sound: Some(sound), .. }) = law("sqrt(1-x^2)", "-2,2") else {
        panic!()
    };
    assert_eq!((sound.lo, sound.hi), (-1.0, 1.0));
    for (text, on, point) in [("1/x", "0,1", 0.0), ("1/(x*ln(x))", "2,inf", f64::INFINITY), ("1/abs(x-2)", "0,3", 2.0)]
    {
        assert!(matches!(law(text, on), Err(Flaw::InfiniteArea { point: found, .. }) if found == point), "{text}");
    }
    assert!(matches!(law("x>5", "0,1"), Err(Flaw::ZeroArea)));
    assert!(matches!(law("1-2*exp(-((x-0.4)*1e6)^2)", "0,1"), Err(Flaw::Defect { defect: Defect::Negative, .. })));
    assert!(matches!(law("1/x^2", "0..inf"), Err(Flaw::Defect { defect: Defect::Undefined, .. })));
}

#[test]
fn a_typed_proposal_has_accurate_tails() {
    let normal = Proposal::typed(definition("exp(-x^2/2)"), Domain::LINE).unwrap();
    let cauchy = Proposal::typed(definition("1/(1+x^2)"), Domain::LINE).unwrap();
    for tail in [2_f64.powi(-53), 2_f64.powi(-40), 2_f64.powi(-20), 2_f64.powi(-9)] {
        assert!((normal_cdf(normal.quantile(tail)) / tail - 1.0).abs() < 1e-3, "{tail}");
        assert!((normal_cdf(-normal.quantile(1.0 - tail)) / tail - 1.0).abs() < 1e-3, "{tail}");
        assert!((cauchy.quantile(1.0 - tail) * (PI * tail).tan() - 1.0).abs() < 1e-3, "{tail}");
    }
}

#[test]
fn the_library_s_sampler_is_given_each_family_s_own_parameters() {
    for (member, cdf) in
        members_with_independent_cdfs().into_iter().filter(|(member, _)| super::library::sampler(member).is_some())
    {
        let levels: Vec<f64> =
            super::library::draws(&member, &mut Stream::new(7), 3000).unwrap().into_iter().map(cdf).collect();
        assert!(kolmogorov_smirnov(&levels).p > 0.001, "{}", member.text());
    }
}

#[test]
fn a_column_of_points_gets_the_values_of_each() {
    let xs = [-3.0, -1.0, -0.5, 0.0, 1e-300, 0.25, 1.0, 1.0, 2.0, 9.0, 0.5, -2.0, 3.0];
    for (text, on) in [("sin(x)^2/x^2", "-2,3"), ("if(x<0,1,abs(x-1))", "-1,2"), ("x^-0.5", "0,1")] {
        let curve = law(text, on).unwrap().curve;
        assert_eq!(curve.over(&xs), xs.map(|x| curve.at(x)), "{text}");
    }
}
