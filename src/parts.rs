//! The parts of the app that the page fetches only when it needs them, and the ways into them.
//!
//! Code goes into the part that alone can reach it. So the rest of the app reaches a part only through an [`Entry`].
//! Without the feature `split`, every part is there from the start.

use std::cell::RefCell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

const IS_SPLIT: bool = cfg!(all(feature = "split", target_arch = "wasm32"));

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    /// What rejection on one axis needs only now and then: Best fit, tasks, traces, lists, and the words for bad input.
    Extras,
    /// Every lab but rejection on one axis.
    Labs,
    /// The reader of pasted programs.
    Programs,
    /// Lessons and challenges.
    Course,
    /// Sharing, exports, assignments, marking, tables, and the check of a student's samples.
    Tools,
}

static LOADED: [AtomicBool; Part::ALL.len()] = [const { AtomicBool::new(!IS_SPLIT) }; Part::ALL.len()];

thread_local! {
    /// `None` outside an attempt.
    static MISSED: RefCell<Option<Vec<Part>>> = const { RefCell::new(None) };
}

/// Work that needs a missing part goes on with a placeholder. So its result is thrown away, and the error lists those parts.
pub fn attempt<T>(work: impl FnOnce() -> T) -> Result<T, Vec<Part>> {
    let outer = MISSED.replace(Some(Vec::new()));
    let result = work();
    let missed = MISSED.replace(outer).unwrap_or_default();
    if missed.is_empty() { Ok(result) } else { Err(missed) }
}

impl Part {
    pub const ALL: [Self; 5] = [Self::Extras, Self::Labs, Self::Course, Self::Programs, Self::Tools];

    pub fn is_loaded(self) -> bool {
        LOADED[self as usize].load(Ordering::Relaxed)
    }

    /// Gives whether it is there. If not, the attempt that is under way fails.
    pub fn need(self) -> bool {
        if !self.is_loaded() {
            MISSED.with_borrow_mut(|missed| missed.iter_mut().for_each(|missed| missed.push(self)));
        }
        self.is_loaded()
    }

    pub fn note_loaded(self) {
        LOADED[self as usize].store(true, Ordering::Relaxed);
    }

    /// What must be fetched for all of `parts` to work. Each needs the extras, and the tools may meet any scene.
    pub fn missing(parts: &[Self]) -> Vec<Self> {
        let is_needed = |part: &Self| {
            parts.contains(part) || *part == Self::Extras && !parts.is_empty() || parts.contains(&Self::Tools)
        };
        Self::ALL.into_iter().filter(|part| is_needed(part) && !part.is_loaded()).collect()
    }
}

/// A function in a part.
pub struct Entry<F> {
    pub part: Part,
    built_in: Option<F>,
    installed: OnceLock<F>,
}

impl<F: Copy> Entry<F> {
    /// A split build forgets `function` here, since to hold it would pull it into the first load.
    pub const fn new(part: Part, function: F) -> Self {
        Self { part, built_in: if IS_SPLIT { None } else { Some(function) }, installed: OnceLock::new() }
    }

    /// `None` until its part has loaded.
    pub fn get(&self) -> Option<F> {
        self.built_in.or_else(|| self.installed.get().copied().filter(|_| self.part.is_loaded()))
    }

    /// As `get`, for work that is wrong without it.
    pub fn need(&self) -> Option<F> {
        self.part.need().then(|| self.get().expect("a part installs all its entries"))
    }

    /// The optimiser must not see that the entry only ever holds this function, or it would call that directly.
    #[cfg(feature = "split")]
    pub fn install(&self, function: F) {
        self.installed.get_or_init(|| std::hint::black_box(function));
    }
}

/// Declares a module's entries, and the `install` that its part runs once it has arrived.
macro_rules! entries {
    ($part:ident: $($visibility:vis $name:ident: $kind:ty = $function:expr;)+) => {
        $($visibility static $name: $crate::parts::Entry<$kind> = $crate::parts::Entry::new($crate::parts::Part::$part, $function);)+

        #[cfg(feature = "split")]
        pub fn install() {
            $($name.install($function);)+
        }
    };
}
pub(crate) use entries;
