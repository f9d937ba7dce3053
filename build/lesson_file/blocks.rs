//! A lesson's numbered lines, the fenced blocks among them, and the `name: value` lines of a block.

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
}

pub struct Slip {
    pub line: usize,
    pub message: String,
}

pub type Outcome<T> = Result<T, Slip>;

impl<'a> Line<'a> {
    pub fn slip(self, message: impl Into<String>) -> Slip {
        Slip { line: self.number, message: message.into() }
    }

    pub fn holding(self, text: &'a str) -> Self {
        Self { text, ..self }
    }

    /// The two sides of ` | `. `wanted` says what the second is.
    pub fn halves(self, wanted: &str) -> Outcome<[Self; 2]> {
        let (first, second) = self.text.split_once(" | ").ok_or(self.slip(format!("add ` | ` and {wanted}")))?;
        Ok([self.holding(first), self.holding(second)])
    }
}

pub fn is_blank(lines: &[Line]) -> bool {
    lines.iter().all(|line| line.text.is_empty())
}

pub struct Block<'a> {
    /// The opening line, without its fence.
    pub kind: Line<'a>,
    pub lines: Vec<Line<'a>>,
    /// The prose from its end to the next block.
    pub after: Vec<Line<'a>>,
}

/// `lines` must start with a block, if anything.
pub fn blocks<'a>(lines: &[Line<'a>]) -> Outcome<Vec<Block<'a>>> {
    let (mut found, mut is_open) = (Vec::<Block>::new(), false);
    for &line in lines {
        match (line.text.strip_prefix("```"), found.last_mut()) {
            (Some(""), _) if is_open => is_open = false,
            (Some(_), _) if is_open => break,
            (Some(kind), _) => {
                is_open = true;
                found.push(Block { kind: line.holding(kind), lines: Vec::new(), after: Vec::new() });
            }
            (None, Some(block)) if is_open => block.lines.push(line),
            (None, Some(block)) => block.after.push(line),
            (None, None) if line.text.is_empty() => {}
            (None, None) => return Err(line.slip("a step starts with a ```scene block, right under its title")),
        }
    }
    match found.last() {
        Some(block) if is_open => Err(block.kind.slip("this block is never closed with ```")),
        _ => Ok(found),
    }
}

pub struct Field<'a> {
    pub name: &'a str,
    pub value: Line<'a>,
}

pub struct Fields<'a> {
    start: Line<'a>,
    pub listed: Vec<Field<'a>>,
}

impl<'a> Fields<'a> {
    /// A name that is not in `names` is an error.
    pub fn new(block: &Block<'a>, names: &[&str]) -> Outcome<Self> {
        let field = |line: &Line<'a>| {
            let found = line.text.split_once(": ").filter(|(name, _)| names.contains(name));
            found
                .map(|(name, value)| Field { name, value: line.holding(value.trim()) })
                .ok_or(line.slip(format!("expected `name: value`, with a name from {}", names.join(", "))))
        };
        let listed = block.lines.iter().filter(|line| !line.text.is_empty()).map(field).collect::<Outcome<_>>()?;
        Ok(Self { start: block.kind, listed })
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = Line<'a>> {
        self.listed.iter().filter(move |field| field.name == name).map(|field| field.value)
    }

    pub fn optional(&self, name: &str) -> Outcome<Option<Line<'a>>> {
        match self.all(name).nth(1) {
            Some(extra) => Err(extra.slip(format!("this block may have only one `{name}:` line"))),
            None => Ok(self.all(name).next()),
        }
    }

    pub fn one(&self, name: &str) -> Outcome<Line<'a>> {
        self.optional(name)?.ok_or(self.start.slip(format!("this block needs a `{name}:` line")))
    }
}
