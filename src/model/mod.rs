//! What a lab implements, and the parts that it describes itself with.

pub mod algorithm;
pub mod banner;
pub mod card;
pub mod controls;
pub mod evidence;
pub mod example_menu;
pub mod failure;
pub mod field;
pub mod findings;
pub mod input_words;
pub mod lab;
pub mod letter_values;
pub mod mistake_words;
pub mod procedure;
pub mod run_words;
pub mod tone;
pub mod track;
