//! Runs the programs with real R and NumPy, and holds their samples against the cdf and their rates against theory.

use super::{Style, program};
use crate::formula::source::Dialect;
use crate::methods::{composition, inversion, transformation};
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use crate::rejection::verdict::Status;
use crate::session::state::Session;
use crate::stats::fit::kolmogorov_smirnov;
use std::io::Write;
use std::process::{Command, Stdio};

const ON_THE_LINE: [&str; 7] = [
    "uniform(-4,4)",
    "normal(-0.5,2)",
    "laplace(0,1)",
    "cauchy(0,1)",
    "t(3,0,1.5)",
    "logistic(0,1)",
    "triangular(-4,-1,4)",
];
const ON_THE_HALF_LINE: [&str; 4] = ["exponential(0.5,-1)", "gamma(2,1)", "lognormal(0,1)", "weibull(1.2,2)"];
const OTHERS: &[&str] = &[
    "f=1/x^3&on=1,inf&g=pareto(1,1.5)",
    "f=x^(a-1)(1-x)^(b-1)&on=0,1&with=a:0.5,b:3&g=beta(0.5,1)",
    "f=6x(1-x)&on=0,1&g=uniform(0,1)&M=1",
    "f=0.38&on=0,1&g=uniform(0,1)&M=1",
    "f=x^251527*(1-x)^241945&on=0,1&g=normal(0.51,0.001)",
    "f=exp(-x^2/2)&on=100,101&g=exponential(50,100)",
    "f=0.3dnorm(x,-50,1)%2B0.7dnorm(x,50,1)&g=normal(0,50)",
    "f=x^(-0.5)*exp(-x)&on=0,inf&g=if(x<1,x^(-0.5),exp(-x))",
    "f=exp(-x^2/2)&g=1/(1+x^2)",
    "f=λe^{-λt} (1+erf(t)) sech(t), 0<t<3&with=lambda:0.5&g=normal(1,1)",
    "f=gampdf(x,3,2)*if(k>1,2-(x>2),1)&with=k:2&g=exponential(0.1)",
    "f=6x(1-x)&on=0,1&g=lines(0:0.5,0.5:2,1:0.5)&M=1",
    "f=(2+θ)^690 (1-θ)^200 θ^110&on=0,1&prior=beta(2,2)",
    "f=[1,4,9,5]&on=2..5&g=[1,2,3,2]",
    "f=200^x/x!&on=0..inf&g=geometric(0.005)",
    "f=choose(10,x)&on=0..10&g=binomial(12,0.4)",
    "f=dbinom(x,10,0.3)&on=0..10&g=poisson(3)",
    "f=1/x^3&on=1..50&g=uniform(1,50)",
    "f=x^2+y^2<=1&on=-1,1;-1,1&g=uniform(-1,1);normal(0,1)",
    "f=y <- c(4,1,6); f <- function(m) prod(dpois(y, m))&prior=gamma(2,0.5)",
    "f=3*log(x)-2*x&log=1&on=0,inf&g=exponential(0.5)",
    "f=sinc(x)^2*i0(x/9)*plaplace(x)&on=-9,9&g=cauchy(0,1)",
    "f=function(x) 1+round(x/2)+trunc(-x/3)^2&on=0..9&g=uniform(0,9)",
    "f=choose(-0.5,x)*(-0.5)^x&on=0..inf&g=geometric(0.5)",
    "f=halfnorm.pdf(1.5,scale=x)&prior=gamma(2,1)",
    "f=exp(-x^2/2)&g=exp(-abs(x))",
    "f=exp(-x^2/2)&on=0,inf&g=1/(1+x^2)",
    "f=exp(-x^2)&on=0,2&g=exp(-x)",
    "f=x^2&on=1,3&g=1+x",
    "f=1/x^2&on=1,9&g=1/x",
    "f=exp(-x^2)&g=1/(1+x^4)",
    "f=exp(x)/(1+exp(x))^2&g=cauchy(0,2)",
    "f=6x(1-x)&on=0,1&g=steps(0:1.3,0.25:1.6,0.75:1.3,1)&M=1",
    "f=dpois(x,2)&on=0..inf&g=0.7^x",
    "ball=4",
    "lab=inversion&f=exp(-2(x+1)^2)+0.6exp(-(x-1.5)^2)",
    "lab=inversion&f=2x&on=0,1",
    "lab=inversion&f=[0.2,0.1,0.4,0,0.3]",
    "lab=inversion&g=gamma(3,2)",
    "lab=composition&mix=0.3*normal(-2,1)+0.5*gamma(3,1)+0.2*uniform(7,8)",
    "lab=composition&mix=0.6*poisson(2)+0.4*poisson(10)",
];

fn links() -> Vec<String> {
    let labs = [
        ("inversion", inversion::RECIPES),
        ("transformation", transformation::RECIPES),
        ("composition", composition::RECIPES),
    ];
    let recipes = labs
        .into_iter()
        .flat_map(|(lab, recipes)| recipes.iter().map(move |recipe| format!("lab={lab}&recipe={}", recipe.id)));
    let families = ON_THE_LINE
        .map(|g| format!("f=exp(-x^2/2)&on=-3,3&g={g}"))
        .into_iter()
        .chain(ON_THE_HALF_LINE.map(|g| format!("f=dgamma(x,3,2)&g={g}")));
    families.chain(OTHERS.iter().map(|link| link.to_string())).chain(recipes).collect()
}

fn code(link: &str, dialect: Dialect, style: Style) -> String {
    let session = Session::open(link, 5);
    program(&session.code_plan().unwrap_or_else(|| panic!("{}", session.report())), dialect, style, 5)
}

/// Each program's own output, and then a line of its first samples for each coordinate.
fn outputs(programs: &[String], dialect: Dialect) -> Vec<String> {
    let wrapped = |program: &String| match dialect {
        Dialect::R => format!(
            "local({{\n{program}\nfor (column in asplit(head(as.matrix(samples), 20000), 2)) cat('samples', sprintf('%.17g', column), '\\n')\n}})\ncat('====')\n"
        ),
        _ => format!(
            "exec(\"\"\"{program}\nfor column in samples[:20000].reshape(len(samples[:20000]), -1).T:\n    print('samples', *column.tolist())\n\"\"\", {{}})\nprint('====')\n"
        ),
    };
    let command =
        if dialect == Dialect::R { "Rscript".into() } else { std::env::var("PYTHON").unwrap_or("python3".into()) };
    let mut child = Command::new(command)
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, text) = (child.stdin.take().unwrap(), programs.iter().map(wrapped).collect::<String>());
    std::thread::spawn(move || input.write_all(text.as_bytes()));
    let output = child.wait_with_output().unwrap();
    let parts: Vec<String> = String::from_utf8(output.stdout).unwrap().split("====").map(String::from).collect();
    assert!(output.status.success(), "{}\n{}", programs[parts.len() - 1], String::from_utf8_lossy(&output.stderr));
    parts
}

fn columns(output: &str) -> Vec<Vec<f64>> {
    output
        .lines()
        .filter_map(|line| line.strip_prefix("samples "))
        .map(|line| line.split_whitespace().map(|value| value.parse().unwrap()).collect())
        .collect()
}

fn check_all(dialect: Dialect, style: Style) {
    let links = links();
    let programs: Vec<String> = links.iter().map(|link| code(link, dialect, style)).collect();
    for ((link, program), output) in links.iter().zip(&programs).zip(outputs(&programs, dialect)) {
        let (session, columns, mut stream) = (Session::open(link, 1), columns(&output), Stream::new(1));
        assert_eq!(columns.len(), session.model.columns().len(), "{link}");
        for (law, column) in session.model.shapes().into_iter().zip(&columns).filter(|_| session.status() == Status::Ok)
        {
            let jump = |x: &f64| if law.is_whole() { law.between(Interval::point(*x).padded(0.5)) } else { 0.0 };
            let levels: Vec<f64> = column.iter().map(|x| law.cdf(*x) - stream.uniform() * jump(x)).collect();
            // Some 350 tests are made, so one at this level fails by chance for one seed in 30.
            assert!(kolmogorov_smirnov(&levels).p > 1e-4, "{link}\n{program}");
        }
        if let Some((_, rate)) = output.split_once("acceptance rate: ") {
            let (rate, theory) =
                (rate.split_whitespace().next().unwrap().parse::<f64>().unwrap(), session.model.acceptance().unwrap());
            let trials = if style == Style::Loop { columns[0].len() as f64 / theory } else { 1e5 };
            assert!(
                (rate - theory).abs() <= 4.0 * (theory * (1.0 - theory) / trials).sqrt(),
                "{link}: {rate}, not {theory}\n{program}"
            );
        } else {
            assert!(session.model.envelope().is_none(), "{link}");
        }
    }
}

#[test]
fn vectorised_r_samples_its_law() {
    check_all(Dialect::R, Style::Vectorised);
}

#[test]
fn r_s_loops_sample_their_laws() {
    check_all(Dialect::R, Style::Loop);
}

#[test]
fn vectorised_numpy_samples_its_law() {
    check_all(Dialect::Python, Style::Vectorised);
}

#[test]
fn python_s_loops_sample_their_laws() {
    check_all(Dialect::Python, Style::Loop);
}

#[test]
fn a_generator_s_program_gives_the_lab_s_own_uniforms() {
    let links = ["a:5,c:3,m:16", "a:1103515245,c:12345,m:2^32", "a:65539,c:0,m:2^31"]
        .map(|with| format!("lab=generators&with={with}&seed=1&trials=5000"));
    for dialect in [Dialect::R, Dialect::Python] {
        for (link, output) in
            links.iter().zip(outputs(&links.clone().map(|link| code(&link, dialect, Style::Loop)), dialect))
        {
            let mut session = Session::open(link, 1);
            session.finish();
            assert_eq!(columns(&output), [session.run.tally.samples]);
        }
    }
}

#[test]
fn a_program_with_a_failing_envelope_says_so() {
    for (link, warns) in [
        ("f=6x(1-x)&on=0,1&g=uniform(0,1)&M=1", true),
        ("f=1/(1+x^2)&g=normal(0,1)", true),
        ("f=6x(1-x)&on=0,1&g=uniform(0,1)&M=1.5", false),
    ] {
        assert_eq!(code(link, Dialect::R, Style::Loop).contains("Warning"), warns, "{link}");
    }
}

#[test]
fn a_typed_proposal_of_a_known_form_is_drawn_without_a_grid() {
    for link in [
        "g=exp(-abs(x))",
        "on=0,inf&g=1/(1+x^2)",
        "on=0,2&g=exp(-x)",
        "on=0,inf&g=if(x<1,x^(-0.5),exp(-x))",
        "on=0,1&g=lines(0:1,0.5:2,1:1)",
    ] {
        let program = code(&format!("f=exp(-x^2/2)&{link}"), Dialect::R, Style::Loop);
        assert!(!program.contains("grid"), "{program}");
    }
}
