//! The genetic linkage example can simulate new counts for itself.

use crate::formula::constant;
use crate::link::scene::{Key, Scene};
use crate::link::{value, with_key};
use crate::model::controls::{Control, Entry, Section};
use crate::model::failure::Fix;
use crate::model::field::{Field, Slot};
use crate::numeric::stream::Stream;
use crate::text::markup::Text;

const COUNTS: [&str; 4] = ["y1", "y2", "y3", "y4"];
const MOST_ANIMALS: u64 = 100_000;

/// The four classes of the linkage model have probabilities (2+θ)/4, (1−θ)/4, (1−θ)/4 and θ/4.
fn simulated_counts(theta: f64, animals: u64, stream: &mut Stream) -> [u64; 4] {
    let edges = [(2.0 + theta) / 4.0, 0.75, 1.0 - theta / 4.0];
    let mut counts = [0; 4];
    for _ in 0..animals {
        let u = stream.uniform();
        counts[edges.partition_point(|edge| *edge < u)] += 1;
    }
    counts
}

/// Under a likelihood with sliders for y₁ to y₄: new counts from a chosen θ and n.
pub fn add_simulator(section: &mut Section, scene: &Scene) {
    let is_shown = |name: &str| {
        section.controls.iter().any(|listed| matches!(&listed.control, Control::Slider(slider) if slider.entry.field == Field::Letter(name.into())))
    };
    if !COUNTS.iter().all(|name| is_shown(name)) {
        return;
    }
    let parts: Vec<String> =
        scene.get(Key::Simulate).unwrap_or("0.5,100").splitn(2, ',').chain([""]).take(2).map(String::from).collect();
    let entry = |index: usize, label: &str| {
        Entry::new(Field::Item(Slot::whole(Key::Simulate).item(&parts, index, ",")), label, &parts[index])
    };
    section.add(
        "truth",
        Control::Entries { entries: vec![entry(0, "true $θ$"), entry(1, "$n$")], remark: Text::default() },
    );
    let theta = constant::number(&parts[0]).ok().filter(|theta| (0.0..=1.0).contains(theta));
    let Some((theta, animals)) =
        theta.zip(value::whole_number(parts[1].trim()).filter(|n| (1..=MOST_ANIMALS).contains(n)))
    else {
        return section.add(
            "simulate-help",
            Control::Remark("To simulate, give $θ$ from 0 to 1 and a whole $n$ from 1 to 100,000.".into()),
        );
    };
    // Seeded by the present counts, so that each click gives new ones.
    let seed = scene.link().bytes().fold(0_u64, |hash, byte| hash.wrapping_mul(1_099_511_628_211) ^ u64::from(byte));
    let counts = simulated_counts(theta, animals, &mut Stream::new(seed));
    let next = COUNTS
        .iter()
        .zip(counts)
        .fold(scene.clone(), |scene, (name, count)| with_key::set(&scene, name, &count.to_string()));
    section.add(
        "simulate",
        Control::Buttons(vec![Fix::new("Simulate new counts", &[(Key::With, next.get(Key::With)), (Key::M, None)])]),
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::fit;

    #[test]
    fn simulated_counts_follow_the_linkage_model() {
        let counts = simulated_counts(0.6, 40_000, &mut Stream::new(1));
        let cells: Vec<(u64, f64)> = counts.into_iter().zip([0.65, 0.1, 0.1, 0.15]).collect();
        assert!(fit::chi_square(&cells).unwrap().p > 0.01);
    }
}
