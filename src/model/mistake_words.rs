//! What each wrong rule does, and what its samples follow.

use crate::rejection::rule::Mistake;

/// A clause.
pub fn fault(mistake: Mistake) -> &'static str {
    match mistake {
        Mistake::NoG => "$g$ is left out of the test",
        Mistake::NoU => "a fixed number stands in for $u$",
        Mistake::Reversed => "the test is the wrong way round",
        Mistake::KeepsAll => "every proposal is kept",
        Mistake::SameU => "one uniform makes both $x$ and $u$",
    }
}

pub fn law(mistake: Mistake) -> &'static str {
    match mistake {
        Mistake::NoG => "$g$ · min(1, $f$/$M$)",
        Mistake::NoU => "$g$, cut to where $f$/$Mg$ is above that number",
        Mistake::Reversed => "$Mg$ − $f$",
        Mistake::KeepsAll => "$g$",
        Mistake::SameU => "$g$, cut to where that uniform is below $f$/$Mg$",
    }
}
