//! A link: its keys, its encoding, and what each value means apart from the problem itself.

pub mod assignment;
pub mod examples;
pub mod hidden;
pub mod keywords;
pub mod labels;
pub mod lesson;
pub mod list;
pub mod options;
pub mod packed;
pub mod scene;
pub mod task;
pub mod uniforms;
pub mod value;
pub mod variant;
pub mod with_key;
