//! Every kind of figure, in each verdict, against the pictures in `tests/snapshots/`.
//!
//! Each file opens in a browser, light beside dark. `INSTA_UPDATE=always cargo test snapshots` rewrites them.

use crate::chart::beat::Beat;
use crate::chart::figure::View;
use crate::chart::paint;
use crate::model::card::{FigureName, STAGE};
use crate::session::state::Session;
use std::fmt::Write;

/// Few darts and bars, so that a file is short enough to read.
const RUN: &str = "seed=7&trials=40&bins=10";
const STAGE_SIZE: [f64; 2] = [440.0, 400.0];
const CARD_SIZE: [f64; 2] = [260.0, 150.0];

/// The attributes that differ from mark to mark. Neighbours that share all the others share a group.
const GEOMETRY: [&str; 6] = ["points", "cx", "cy", "r", "x", "y"];

/// One element of an SVG.
struct Element {
    style: String,
    bare: String,
}

fn elements(svg: &str) -> Vec<Element> {
    let marks = svg.split_once("</title>").unwrap().1.replace("\n</text>", "").replace('\n', "");
    let element = |text: &str| {
        let (tag, content) = text.split_once('>').unwrap();
        let (name, attributes) = tag.trim_end_matches('/').split_once(' ').unwrap();
        let (mut style, mut geometry) = (String::new(), String::new());
        for (key, value) in
            attributes.split_terminator('"').collect::<Vec<_>>().chunks(2).map(|pair| (pair[0], pair[1]))
        {
            let key = key.trim_matches([' ', '=']);
            let kept = if GEOMETRY.contains(&key) { &mut geometry } else { &mut style };
            match key {
                "opacity" if value == "1" => {}
                "font-family" => write!(kept, " {key}=\"{}\"", value.rsplit(", ").next().unwrap()).unwrap(),
                _ => write!(kept, " {key}=\"{}\"", value.trim()).unwrap(),
            }
        }
        Element { style, bare: format!("<{name}{geometry}>{content}</{name}>").replace(&format!("></{name}>"), "/>") }
    };
    marks.split('<').filter(|text| !text.is_empty() && !text.starts_with('/')).map(element).collect()
}

/// The marks once, with a custom property for each pair of colours, and then a copy in each theme.
fn in_both_themes(light: &str, dark: &str, [width, height]: [f64; 2]) -> String {
    let colour = |text: &str| text.split_once('#').map(|(_, rest)| format!("#{}", &rest[..6]));
    let (light_marks, dark_marks) = (elements(light), elements(dark));
    assert_eq!(light_marks.len(), dark_marks.len());
    let (mut palette, mut marks) = (Vec::new(), Vec::new());
    for (in_light, in_dark) in light_marks.into_iter().zip(dark_marks) {
        let pair = [&in_light, &in_dark].map(|element| colour(&element.style).unwrap());
        assert_eq!((&in_light.bare, in_light.style.replace(&pair[0], &pair[1])), (&in_dark.bare, in_dark.style));
        if !palette.contains(&pair) {
            palette.push(pair.clone());
        }
        let index = palette.iter().position(|known| *known == pair).unwrap();
        marks.push(Element { style: in_light.style.replace(&pair[0], &format!("var(--c{index})")), ..in_light });
    }
    let title = &light[light.find("<title>").unwrap()..light.find("</title>").unwrap()];
    let [across, down] = [width, height].map(|side| side * paint::SUBPIXELS);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" viewBox=\"0 0 {} {down}\">\n{title}</title>\n",
        2.0 * width,
        2.0 * across
    );
    for theme in [0, 1] {
        let colours: String = palette.iter().enumerate().map(|(i, pair)| format!("--c{i}:{};", pair[theme])).collect();
        writeln!(svg, "<use href=\"#marks\" x=\"{}\" style=\"{colours}\"/>", theme as f64 * across).unwrap();
    }
    svg += "<defs><g id=\"marks\" stroke-linejoin=\"round\">\n";
    for group in marks.chunk_by(|a, b| a.style == b.style) {
        writeln!(svg, "<g{}>{}</g>", group[0].style, group.iter().map(|mark| mark.bare.as_str()).collect::<String>())
            .unwrap();
    }
    svg + "</g></defs></svg>\n"
}

fn pin_at_beat(name: &str, link: &str, figure_name: &'static str, beat: Beat) {
    let mut session = Session::open(&format!("{RUN}&{link}"), 1);
    session.finish();
    let size = if figure_name == STAGE.0 { STAGE_SIZE } else { CARD_SIZE };
    let figure = session.figure(FigureName(figure_name), &View { beat, ..session.view(size) });
    assert!(!figure.marks.is_empty(), "{link} has no {figure_name}");
    let picture = in_both_themes(&paint::svg(&figure, false), &paint::svg(&figure, true), size);
    insta::with_settings!({
        snapshot_path => "../../tests/snapshots",
        prepend_module_to_snapshot => false,
        omit_expression => true,
        description => link,
    }, {
        insta::assert_binary_snapshot!(&format!("{name}-{figure_name}.svg"), picture.into_bytes());
    });
}

fn pin(name: &str, link: &str, figure_names: &[&'static str]) {
    figure_names.iter().for_each(|figure_name| pin_at_beat(name, link, figure_name, Beat::Rest));
}

#[test]
fn the_line_in_each_verdict() {
    let hills = "f=exp(-2(x+1)^2)+0.6exp(-(x-1.5)^2)";
    pin("line-ok", &format!("{hills}&g=normal(0,1.6)&M=5.6"), &["stage", "ratio", "waits", "quantiles", "rate"]);
    pin("line-m-too-small", &format!("{hills}&g=normal(0,1.6)&M=2.8"), &["stage", "ratio"]);
    pin("line-no-finite-m", "f=1/(1+x^2)&g=normal(0,1)", &["stage", "ratio"]);
    pin("line-not-covered", "f=dnorm(x)&g=uniform(-1,2)&M=1.6", &["stage", "ratio"]);
}

#[test]
fn the_line_s_variations() {
    let hill = "f=6x(1-x)&on=0,1";
    pin("line-pin-and-set", &format!("{hill}&g=beta(1.5,1.5)&pin=uniform(0,1)@2&set=0.2,0.5"), &["stage", "direct"]);
    pin("line-knots", &format!("{hill}&g=lines(0:0.5,0.5:2,1:0.5)&M=1"), &["stage"]);
    pin("line-bayes", "f=x^14*(1-x)^6&on=0,1&prior=beta(2,2)", &["stage", "ratio"]);
    pin("line-pole", "f=x^-0.5&on=0,1&g=uniform(0,1)&M=3&show=stage", &["stage"]);
    pin("line-slow", &format!("{hill}&g=uniform(0,1)&M=90&waits=rejections"), &["stage", "waits", "ratio"]);
    for (number, beat) in [Beat::First, Beat::Second, Beat::Last].into_iter().enumerate() {
        pin_at_beat(&format!("line-beat-{number}"), &format!("{hill}&g=uniform(0,1)&trials=3"), "stage", beat);
    }
}

#[test]
fn the_integers_in_each_verdict() {
    pin("integers-ok", "f=[1,4,9,5]&g=[1,2,3,2]", &["stage", "ratio"]);
    pin("integers-m-too-small", "f=[1,4,9,5]&g=uniform(1,4)&M=24", &["stage", "ratio"]);
    pin("integers-no-finite-m", "f=1/x^2&on=1..inf&g=geometric(0.3)", &["stage", "ratio"]);
    pin("integers-not-covered", "f=[1,4,9,5]&g=uniform(1,3)", &["stage", "ratio"]);
}

#[test]
fn the_plane_in_each_verdict() {
    let (square, normals) = ("on=-1,1;-1,1", "on=-inf,inf;-inf,inf&g=normal(0,1);normal(0,1)");
    pin("plane-ok", &format!("f=x^2+y^2<=1&{square}&g=uniform(-1,1);uniform(-1,1)"), &["stage", "quantiles"]);
    pin("plane-m-too-small", &format!("f=exp(-x^2-y^2)&{normals}&M=4"), &["stage"]);
    pin("plane-no-finite-m", &format!("f=(1+x^2+y^2)^-3&{normals}"), &["stage"]);
    pin("plane-not-covered", &format!("f=x+y<=0&{square}&g=uniform(-0.5,1);uniform(-1,1)"), &["stage"]);
}

#[test]
fn the_ball_and_adaptive_envelopes() {
    pin("ball", "ball=4", &["stage", "waits", "rate"]);
    pin("adaptive-ok", "f=exp(-x^2/2)&g=adaptive&trials=12", &["stage", "waits", "rate"]);
    pin("adaptive-not-concave", "f=exp(-(x^2-1)^2)&g=adaptive", &["stage"]);
}

#[test]
fn each_picture_of_a_recipe() {
    pin("inversion-exponential", "lab=inversion&recipe=exponential", &["stage", "quantiles"]);
    pin("inversion-table", "lab=inversion&f=[2,1,4]&at=0.4", &["stage"]);
    for recipe in ["box-muller", "student-t", "gamma-sum", "poisson", "binomial", "multinomial"] {
        pin(recipe, &format!("lab=transformation&recipe={recipe}"), &["stage"]);
    }
    pin("multivariate-normal", "lab=transformation&recipe=multivariate-normal", &["stage", "second"]);
    pin("dirichlet", "lab=transformation&recipe=dirichlet", &["stage", "third"]);
    pin("scale-t", "lab=composition&recipe=scale-t", &["stage", "tails"]);
    pin("mixture", "lab=composition&mix=0.3*normal(-2,1)+0.7*gamma(3,1)", &["stage"]);
    pin("mixture-of-counts", "lab=composition&mix=0.6*poisson(1)+0.4*poisson(5)", &["stage"]);
}

#[test]
fn a_generator() {
    pin("generator", "lab=generators&with=a:5,c:3,m:16", &["stage", "sequence"]);
}
