//! The three labs that follow recipes, and what a scene asks one of them to draw from.

use crate::formula::names;
use crate::link::keywords::{Keyword, LabName};
use crate::link::scene::{Key, Scene};
use crate::methods::recipe::Recipe;
use crate::methods::{composition, inversion, transformation};
use crate::model::failure::{Failure, Fix};
use crate::model::input_words;
use crate::text::markup::quoted;

#[derive(Clone, Copy, PartialEq)]
pub enum RecipeLab {
    Inversion,
    Transformation,
    Composition,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Asked {
    Recipe,
    /// A formula or a table, given as `f`.
    Density,
    /// A proposal family, given as `g`.
    Family,
    Mixture,
}

impl RecipeLab {
    pub const ALL: [Self; 3] = [Self::Inversion, Self::Transformation, Self::Composition];

    pub fn tab(self) -> LabName {
        match self {
            Self::Inversion => LabName::Inversion,
            Self::Transformation => LabName::Transformation,
            Self::Composition => LabName::Composition,
        }
    }

    pub fn recipes(self) -> &'static [Recipe] {
        match self {
            Self::Inversion => inversion::RECIPES,
            Self::Transformation => transformation::RECIPES,
            Self::Composition => composition::RECIPES,
        }
    }

    pub fn asked(self, scene: &Scene) -> Asked {
        match self {
            _ if scene.get(Key::Recipe).is_some() => Asked::Recipe,
            Self::Inversion if scene.get(Key::F).is_some() => Asked::Density,
            Self::Inversion if scene.get(Key::G).is_some() => Asked::Family,
            Self::Inversion | Self::Transformation => Asked::Recipe,
            Self::Composition => Asked::Mixture,
        }
    }

    /// The recipe that the scene names, or else the first.
    pub fn recipe(self, scene: &Scene) -> Result<&'static Recipe, Failure> {
        let (recipes, id) = (self.recipes(), scene.get(Key::Recipe).unwrap_or(self.recipes()[0].id));
        recipes.iter().find(|recipe| recipe.id.eq_ignore_ascii_case(id.trim())).ok_or_else(|| {
            let home = Self::ALL.into_iter().find(|other| other.recipes().iter().any(|recipe| recipe.id == id));
            let nearest = names::nearest(id, &mut recipes.iter().map(|recipe| recipe.id)).unwrap_or(recipes[0].id);
            let fix = match home.map(|home| home.tab().name()) {
                Some(home) => Fix::new(format!("Open it in {home}"), &[(Key::Lab, Some(home))]),
                None => Fix::new(format!("Use {nearest}"), &[(Key::Recipe, Some(nearest))]),
            };
            let detail =
                format!("The {} lab has no recipe {}. Choose one from the menu.", self.tab().name(), quoted(id));
            input_words::refused(Key::Recipe, detail).fixed_by(Some(fix))
        })
    }
}
