//! What to say of input that cannot be read, or that was read by a convention.

use super::failure::{Failure, Fix};
use crate::density::family::{Family, MemberError};
use crate::density::knots::{KnotsError, MOST_KNOTS};
use crate::density::support::SupportError;
use crate::formula::error::{Construct, Fault, FormulaError, MOST_CHARACTERS, MOST_NESTING, MOST_PARTS};
use crate::formula::function::{Function, Parameter, Range};
use crate::formula::names;
use crate::formula::tree::Convention;
use crate::link::scene::{Key, Oddity, Scene};
use crate::numeric::decimal::{grouped, print};
use crate::parts::entries;
use crate::text::markup::{Text, quoted, verbatim};
use crate::text::words::{letter, listed};

entries! {
    Extras:
    CAUSE: fn(&FormulaError) -> String = cause_in_words;
}

fn headline(key: Key) -> &'static str {
    match key {
        Key::F => "Check the formula.",
        Key::On => "Check the support.",
        Key::G => "Check the proposal.",
        Key::Prior => "Check the prior.",
        Key::M => "Check $M$.",
        Key::Mix => "Check the mixture.",
        Key::Recipe => "Check the recipe.",
        _ => "Check the link.",
    }
}

pub fn refused(key: Key, detail: impl Into<Text>) -> Failure {
    Failure::new(key, headline(key), detail)
}

pub fn range(range: Range) -> String {
    let whole =
        |end: f64| if (0.0..1e15).contains(&end) && end.fract() == 0.0 { grouped(end as u64) } else { print(end, 3) };
    match range {
        Range::Any | Range::Finite => "a finite number".into(),
        Range::Positive => "above 0".into(),
        Range::AtLeastZero => "0 or more".into(),
        Range::Probability => "from 0 to 1".into(),
        Range::Above(lo, hi) => format!("above {} and at most {}", whole(lo), whole(hi)),
        Range::Inside(lo, hi) => format!("strictly between {} and {}", print(lo, 3), print(hi, 3)),
        Range::Whole(lo, hi) => format!("a whole number from {} to {}", whole(lo), whole(hi)),
    }
}

/// The catalogue keeps x for distributions, but a student knows every argument by it.
fn shown(parameter: &Parameter) -> &'static str {
    if parameter.name == "z" { "x" } else { parameter.name }
}

fn usage(function: &Function) -> String {
    let names: Vec<&str> = function.parameters.iter().map(shown).collect();
    format!("{}({})", function.name, names.join(", "))
}

fn unreadable_construct(construct: &Construct) -> String {
    match construct {
        Construct::EndlessSum => "An endless sum or product cannot be read. Stop it at a finite limit.".into(),
        Construct::VaryingLength => "The number of terms here depends on the variable, so it cannot be written out. Use a fixed count, with a condition on each term.".into(),
        Construct::Inverse(name) => format!("The inverse of {name} is not available. For one over it, write 1/{name}(…)."),
        Construct::WhileLoop => "A while loop cannot be read. Write it as a for loop of fixed length.".into(),
Construct::Matrix => "A matrix cannot be read. Write the formula in numbers and plain vectors.".into(),
Construct::Text => "Text in quotes has no value as a number. Remove it.".into(),
Construct::Ellipsis => "The dots stand for something that is left out. Write it in full.".into(),
Construct::OuterAssignment => "A change to a name outside the function, or to a vector with two names, cannot be read. Work on a copy.".into(),
Construct::Keyword(word) => format!("A {} statement cannot be read. Paste a plain function, with if and else.", quoted(word)),
Construct::EndlessRecursion => "These calls go on too deep, or never end. Write the formula without recursion on the variable.".into(),
Construct::Cells => "The cells’ values are not part of the paste. Write the numbers in.".into(),
Construct::RandomNumbers => "Random numbers cannot be part of a target. Paste the values themselves.".into(),
Construct::Numerical => "A numerical integral, root or optimum cannot be read. Put its value in, or leave it out if it only scales $f$.".into(),
Construct::File => "A file cannot be read from here. Paste its numbers as a vector.".into(),
Construct::Macro => "A macro with arguments cannot be read. Make it a function.".into(),
Construct::Pipe => "A pipe cannot be read. Write the calls one inside another.".into(),
Construct::Tilde => "R’s ~ cannot be read. Write the cases with ifelse.".into(),
Construct::Integral => "An integral cannot be read. If it only makes the area 1, leave it out: $f$ need not integrate to 1.".into(),
    }
}

/// Names the cause, and the way out.
pub fn cause(error: &FormulaError) -> String {
    CAUSE.need().map_or_else(String::new, |cause| cause(error))
}

fn cause_in_words(error: &FormulaError) -> String {
    match &error.fault {
        Fault::Empty => "The field is empty. Type a number or a formula.".into(),
        Fault::TooLong(length) => format!(
            "It has {} characters, and the limit is {}.",
            grouped(*length as u64),
            grouped(MOST_CHARACTERS as u64)
        ),
        Fault::TooDeep => format!("It is nested too deeply: the limit is {MOST_NESTING} levels. Remove some brackets."),
        Fault::TooLarge => format!(
            "Written out, it would have more than {} parts. Use fewer data, terms or calls within calls.",
            grouped(MOST_PARTS as u64)
        ),
        Fault::CannotRead(construct) => unreadable_construct(construct),
        Fault::NotIndented => "This line’s indentation fits no block. Indent each block by the same amount.".into(),
        Fault::MissingEnd => "A block is never closed. Add its end.".into(),
        Fault::ManyValues(count) => {
            format!("This gives {} values where one is needed. Combine them with sum or prod.", grouped(*count as u64))
        }
        Fault::NoVariable => {
            "The paste defines no function, and ends on a constant. Add the target as a function of $x$.".into()
        }
        Fault::NoField(name) => format!("There is no entry {} here. Check its name.", quoted(name)),
        Fault::NoValue => "This gives no value. Return one.".into(),
        Fault::NotCalled(name) => {
            format!("{} is a function, or a constant that is not known. Call it, or write its value.", quoted(name))
        }
        Fault::UnequalLengths(one, other) => format!("{one} values meet {other} here. Make the lengths equal."),
        Fault::BadIndex { index, length } => {
            format!("There is no item {} in a vector of {length}. Check the index.", print(*index, 6))
        }
        Fault::NotYetGiven(name) => format!("{} has no value at this point. Give it one first.", quoted(name)),
        Fault::MissingData(names) => format!(
            "{} is used as data, but its values are not in the paste. Add them above, as a vector.",
            listed(
                &names
                    .iter()
                    .map(|name| quoted(name))
                    .collect::<Vec<_>>()
                    .iter()
                    .map(String::as_str)
                    .collect::<Vec<_>>(),
                "or"
            )
        ),
        Fault::Stops => "The function stops with an error here, whatever the variable is. Check its constants.".into(),
        Fault::Unused => {
            "This is part of no definition, so it would be lost. Join it to the line above, or remove it.".into()
        }
        Fault::UndefinedFunction(name) => format!(
            "{} is not a known function, and the paste does not define it. Add its definition, or write its formula out.",
            quoted(name)
        ),
        Fault::OtherArguments(name) => {
            format!("{} cannot be read with these arguments. Use its plainest form.", quoted(name))
        }
        Fault::TooComplex => "It has too many parts to analyse within the limit on work. Try a simpler form.".into(),
        Fault::StrayCharacter(c) => format!("{} has no meaning in a formula. Remove it.", quoted(&c.to_string())),
        Fault::UnknownCommand(name) => format!(
            "The LaTeX command {} is not supported. Write that part in plain maths.",
            quoted(&format!("\\{name}"))
        ),
        Fault::BadNumber(text) => format!("{} is not a number that can be used.", quoted(text)),
        Fault::UnknownName(name, Some(nearest)) => {
            format!("{} is not a known name. Did you mean {nearest}?", quoted(name))
        }
        Fault::UnknownName(name, None) => {
            format!("{} is not a known function or letter. For a product, put * between its letters.", quoted(name))
        }
        Fault::UnknownFunction(name) => format!(
            "{} is not a known function. Write its formula out, or put * before the bracket for a product.",
            quoted(name)
        ),
        Fault::LostSuperscript(typed, power) => format!(
            "{} may have lost a superscript. Write {} for a power, or put in an operator or spaces.",
            quoted(typed),
            verbatim(power)
        ),
        Fault::NumberAfterOperand => {
            "A number follows with no operator. Put ^ before it for a power, or * for a product.".into()
        }
        Fault::DecimalComma => {
            "This looks like a decimal comma. In a formula, write decimals with a point: 0.5.".into()
        }
        Fault::AmbiguousComma(text) => {
            format!("The comma in {} could mark decimals or thousands. Use a point, or leave it out.", quoted(text))
        }
        Fault::UnclosedEnvironment => "This \\begin has no \\end.".into(),
        Fault::UnclosedBar => "This bar is never closed. Add the second |, or write abs(…).".into(),
        Fault::Unclosed(bracket) => format!("The bracket {bracket} is never closed. Add its partner."),
        Fault::Unopened(bracket) => format!("The bracket {bracket} closes nothing. Remove it, or add its partner."),
        Fault::MissingOperand => "Something is missing after this. Finish the expression.".into(),
        Fault::CommaWithoutCondition => "A comma here must be followed by a condition, as in 2x, 0<x<1.".into(),
        Fault::Unexpected(text) => {
            format!("{} does not belong here. Remove it, or add what is missing before it.", quoted(text))
        }
        Fault::MissingArgument(function, 0) if function.is_distribution() || function.parameters.len() == 1 => {
            format!("{} needs an argument: {}.", function.name, usage(function))
        }
        Fault::MissingArgument(function, place) => {
            format!("{} needs its {}: {}.", function.name, shown(&function.parameters[*place]), usage(function))
        }
        Fault::TooManyArguments(function) => format!("There are too many arguments for {}.", usage(function)),
        Fault::UnknownArgument(function, name) => {
            format!("There is no argument {} in {}.", quoted(name), usage(function))
        }
        Fault::RepeatedArgument(name) => format!("The argument {name} is given twice. Remove one."),
        Fault::Malformed(example) => format!("Write this in the form {example}."),
        Fault::ConditionExpected => "A condition belongs here, such as 0<x<1.".into(),
        Fault::NotANumber(text) => format!("{} is not a number. Write one such as 0.5, 1/3 or 2pi.", quoted(text)),
        Fault::Undefined => "It has no value, as with 0/0 or the root of a negative number.".into(),
        Fault::VaryingParameter(owner) => {
            format!("In {owner}, the order or shape cannot depend on the variable here. Make it a constant.")
        }
        Fault::OutOfRange { owner, parameter, range: allowed, value } => {
            format!(
                "In {owner}, {} must be {}, but it is {}.",
                letter(&names::canonical(parameter)),
                range(*allowed),
                print(*value, 6)
            )
        }
    }
}

pub fn unreadable(scene: &Scene, key: Key, error: &FormulaError) -> Failure {
    let text = scene.text(key);
    let mended = error.mended(text).zip(error.mend.as_ref()).map(|(whole, mend)| {
        Fix::new(
            if error.fault == Fault::DecimalComma { "Use a point".into() } else { format!("Write {}", verbatim(mend)) },
            &[(key, Some(&whole))],
        )
    });
    let closed = (matches!(error.fault, Fault::Unclosed("(")) && !text.trim().contains('\n'))
        .then(|| Fix::new("Close it at the end", &[(key, Some(&format!("{text})")))]));
    let line = error
        .span
        .filter(|_| text.trim().contains('\n'))
        .map(|span| 1 + text.chars().take(span.start).filter(|c| *c == '\n').count());
    let detail = line.map_or(String::new(), |line| format!("Line {line}: ")) + &cause(error);
    Failure { span: error.span, ..refused(key, detail) }.fixed_by(mended.or(closed))
}

pub fn bad_support(error: &SupportError) -> Failure {
    let detail = match error {
        SupportError::Number(error) => cause(error),
        SupportError::Shape => {
            "Write it as 0,1 for a stretch, 0..10 for whole numbers, or -1,1;0,inf for the plane.".into()
        }
        SupportError::Reversed(lo, hi) => format!(
            "Its lower end must be less than its upper end, but it runs from {} to {}.",
            print(*lo, 6),
            print(*hi, 6)
        ),
        SupportError::NotWhole(end) => format!("A range of whole numbers cannot end at {}. Round it.", print(*end, 6)),
        SupportError::TooLarge(limit) => {
            format!("A finite end can be at most {} in size. Use inf for no end.", print(*limit, 1))
        }
        SupportError::TooNarrow => {
            "Its ends are too close together for a computer to tell points apart. Shift or rescale the variable.".into()
        }
    };
    refused(Key::On, detail)
}

pub fn family_usage(family: &Family) -> String {
    format!(
        "{}({})",
        family.name,
        family.parameters.iter().map(|parameter| parameter.name).collect::<Vec<_>>().join(", ")
    )
}

pub fn bad_member(scene: &Scene, key: Key, error: &MemberError, offset: usize) -> Failure {
    let refit = Some(Fix::new("Use the best fit", &[(key, None)])).filter(|_| key == Key::G);
    match error {
        MemberError::Value(error) => unreadable(scene, key, &error.clone().moved(offset)),
        MemberError::Count(family) => {
            refused(key, format!("Give it as {}, with a point for decimals.", family_usage(family)))
        }
        MemberError::UnknownParameter(family, name) => {
            refused(key, format!("{} is repeated, or is no parameter of {}.", quoted(name), family_usage(family)))
        }
        MemberError::Order(family) => {
            refused(key, format!("The parameters of {} must rise from left to right.", family_usage(family)))
        }
        MemberError::WrongKind(family) if family.is_whole => {
            refused(key, format!("A {} draws whole numbers, but the support is continuous.", family.name))
                .fixed_by(refit)
        }
        MemberError::WrongKind(family) => {
            refused(key, format!("A {} is continuous, but the support is whole numbers.", family.name)).fixed_by(refit)
        }
    }
}

pub fn bad_knots(scene: &Scene, error: &KnotsError) -> Failure {
    let detail = match error {
        KnotsError::Value(error) => return unreadable(scene, Key::G, error),
        KnotsError::Shape => {
            "Give each knot as place:height, as in lines(0:1, 0.5:2, 1:0) or steps(0:1, 0.5:2, 1).".into()
        }
        KnotsError::Count => format!("An envelope needs from 2 to {MOST_KNOTS} knots."),
        KnotsError::Order(x) => {
            format!("The knots must be finite and go from left to right, but the one at {} does not.", print(*x, 6))
        }
        KnotsError::Height(height) => {
            format!("A knot’s height must be from 0 to 10¹⁰⁰, but one is {}.", print(*height, 6))
        }
    };
    refused(Key::G, detail)
}

pub fn bad_option(scene: &Scene, key: Key, wanted: &str) -> Failure {
    let detail = format!("{} must be {wanted}, but it is {}.", key.name(), quoted(scene.text(key)));
    let default = if key == Key::Seed { Some("1") } else { None };
    refused(key, detail)
        .fixed_by(Some(Fix::new(if default.is_some() { "Use seed 1" } else { "Leave it out" }, &[(key, default)])))
}

pub fn oddity(oddity: &Oddity) -> Text {
    match oddity {
        Oddity::UnknownKey(name) => format!("The link’s key {} is unknown, and was ignored.", quoted(name)).into(),
        Oddity::RepeatedKey(key) => {
            format!("The link gives {} more than once. The last value was used.", key.name()).into()
        }
    }
}

pub fn convention(convention: &Convention) -> Text {
    let note = match convention {
        Convention::ProductAfterDivision => {
            "Read from left to right: 1/2$x$ is (1/2)·$x$. Use brackets for 1/(2$x$).".into()
        }
        Convention::WholeExponent => "The whole product after e^ was taken as the exponent.".into(),
        Convention::ShortExponent => {
            "Only the first item after ^ was taken as the exponent. Use brackets for more.".into()
        }
        Convention::BareArgument(name) => {
            format!("Without brackets, {name} takes what follows up to the next space or operator.")
        }
        Convention::InverseFunction(name) => format!("{name}⁻¹ was read as arc{name}, not as 1/{name}."),
        Convention::Logarithm => "This was read as ln $f$, so $f$ is $e$ to that power.".into(),
        Convention::LastForm => "There are several equals signs. Only the last form was read.".into(),
        Convention::ReachOfProduct => {
            "Π took in every factor after it. Put a factor that comes only once before the Π.".into()
        }
        Convention::PowerTower => "a^b^c was read as a^(b^c). MATLAB and Excel would take (a^b)^c.".into(),
        Convention::LooseNot => "! took in all that follows it, as in R. Use brackets for less.".into(),
        Convention::Modulo => "The remainder was given the divisor’s sign, as in Python: −1 % 3 is 2.".into(),
        Convention::TiesUp => "round takes halves upwards here. Write roundeven for the rule of R and Python.".into(),
        Convention::PlainSinc => "sinc($x$) was read as sin($x$)/$x$. Write sincpi for sin(π$x$)/(π$x$).".into(),
        Convention::Arccot => "arccot was taken to run from π down to 0. Write atan(1/$x$) for the odd one.".into(),
        Convention::EulersE => "E was read as the number $e$. Use another letter for a quantity.".into(),
        Convention::Bessel(name) => format!(
            "{} with a subscript was read as a Bessel function. Put * before the bracket for a product.",
            letter(name)
        ),
        Convention::ProductBeforeBracket(name) => {
            format!("{} was read as a letter that multiplies the bracket after it.", letter(name))
        }
        Convention::CaretAsPower => "^ was read as a power, though this language means something else by it.".into(),
        Convention::ChainedComparison => {
            "$a$ < $x$ < $b$ was read as in mathematics, though this language means something else by it.".into()
        }
        Convention::ExcelMinus => "As in Excel, −A1^2 was read as (−A1)².".into(),
        Convention::IntegerDivision => {
            "As in C, whole numbers divide to a whole number: 1/2 is 0. Write 1.0/2 for a half.".into()
        }
        Convention::SkippedLines(runs) => {
            let spelt: Vec<String> = runs
                .iter()
                .map(|[first, last]| if first == last { first.to_string() } else { format!("{first}–{last}") })
                .collect();
            let lines = if matches!(runs[..], [[first, last]] if first == last) { "line" } else { "lines" };
            format!(
                "Skipped what the target does not use, on {lines} {}.",
                listed(&spelt.iter().map(String::as_str).collect::<Vec<_>>(), "and")
            )
        }
        Convention::WholeNumbers => "It holds a mass function of the variable, so the support is whole numbers.".into(),
        Convention::NegativeLogarithm => "This was read as −ln $f$.".into(),
        Convention::LeadIn => "The words before the formula were skipped.".into(),
        Convention::ChosenFunction(name) => {
            format!("{} was taken as the target. The paste has other functions too.", quoted(name))
        }
        Convention::NaturalLog => "log is the natural logarithm. Write log10 for base 10.".into(),
        Convention::Variable(name) => format!("{} was taken as the variable.", letter(name)),
        Convention::SplitWord(word, parts) => format!(
            "{} was read as {}.",
            quoted(word),
            parts.iter().map(|part| letter(part)).collect::<Vec<_>>().join("·")
        ),
    };
    note.into()
}

pub fn unset_letters(names: &[String]) -> Text {
    const MOST_NAMED: usize = 6;
    let mut spelt: Vec<String> = names.iter().take(MOST_NAMED).map(|name| letter(name)).collect();
    spelt.extend((names.len() > MOST_NAMED).then(|| format!("{} more", names.len() - MOST_NAMED)));
    let (names, each) = (
        listed(&spelt.iter().map(String::as_str).collect::<Vec<_>>(), "and"),
        if names.len() == 1 { "it" } else { "each" },
    );
    format!("No value was given for {names}, so {each} is 1 for now.").into()
}

pub fn overridden_letters(names: &[String]) -> Text {
    let names: Vec<String> = names.iter().map(|name| letter(name)).collect();
    format!(
        "For {}, the slider counts, and not the number in the text.",
        listed(&names.iter().map(String::as_str).collect::<Vec<_>>(), "and")
    )
    .into()
}

pub fn unused_letters(names: &[String]) -> Text {
    let names: Vec<String> = names.iter().map(|name| letter(name)).collect();
    format!(
        "A value is given for {}, which no formula uses.",
        listed(&names.iter().map(String::as_str).collect::<Vec<_>>(), "and")
    )
    .into()
}
