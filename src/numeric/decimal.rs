//! Numbers as decimal text, including those known only by their logarithm.
//!
//! The plain forms (`-1.5e-7`) can be typed back. `pretty` turns one into print (−1.5×10⁻⁷).

use crate::parts::entries;
use std::f64::consts::LN_10;
use std::sync::OnceLock;

entries! {
    Extras:
    PARSE: Parser = |text| text.parse().ok();
}

type Parser = fn(&str) -> Option<f64>;

/// Rust's own has a table of 10 KB. Until that arrives the page lends this one, which must round as correctly.
pub static LENT_PARSER: OnceLock<Parser> = OnceLock::new();

/// Digits, with any sign, point and exponent; or inf.
pub fn parse(text: &str) -> Option<f64> {
    match text {
        "inf" => Some(f64::INFINITY),
        "-inf" => Some(f64::NEG_INFINITY),
        _ if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit() || b".eE+-".contains(&byte)) => None,
        _ => PARSE.get().or(LENT_PARSER.get().copied())?(text),
    }
}

/// The shortest text that reads back as exactly this value.
pub fn exact(value: f64) -> String {
    if value == 0.0 {
        "0".into()
    } else if value.is_finite() && !(1e-5..1e15).contains(&value.abs()) {
        format!("{value:e}")
    } else {
        value.to_string()
    }
}

pub fn round_to(value: f64, digits: usize) -> f64 {
    parse(&format!("{value:.*e}", digits.max(1) - 1)).unwrap_or(value)
}

/// The nearest multiple of the power of ten at or below `step`.
pub fn round_at(value: f64, step: f64) -> f64 {
    let unit = 10_f64.powf(step.log10().floor());
    let rounded = round_to((value / unit).round() * unit, 15);
    if rounded.is_finite() { rounded + 0.0 } else { value }
}

/// At most `digits` significant digits, though whole digits are kept up to ten million.
pub fn short(value: f64, digits: usize) -> String {
    let whole_digits = (value.abs().log10().floor() + 1.0).max(0.0) as usize;
    if value.is_finite() && whole_digits > 7 && digits <= 7 {
        format!("{:e}", round_to(value, digits))
    } else {
        exact(round_to(value, digits.max(whole_digits.min(15))))
    }
}

/// A position, with enough digits to place it within a picture `span` wide.
pub fn position(value: f64, span: f64) -> String {
    if value.abs() < span {
        short(round_at(value, span * 1e-6), 3)
    } else {
        exact(round_at(value, (span / 100.0).max(value.abs() * 1e-14)))
    }
}

fn from_ln_by(ln: f64, digits: usize, round: fn(f64) -> f64) -> String {
    if !ln.is_finite() {
        return exact(ln.exp());
    }
    let exponent = (ln / LN_10).floor();
    let unit = 10_f64.powi(digits as i32 - 1);
    let mantissa = round((ln - exponent * LN_10).exp().min(10.0) * unit) / unit;
    if exponent.abs() < 300.0 {
        short(round_to(mantissa * 10_f64.powf(exponent), digits), digits)
    } else if mantissa >= 10.0 {
        format!("1e{}", exponent + 1.0)
    } else {
        format!("{}e{exponent}", exact(round_to(mantissa, digits)))
    }
}

pub fn from_ln(ln: f64, digits: usize) -> String {
    from_ln_by(ln, digits, f64::round)
}

/// Rounds up, though not for an excess that is itself rounding error: 1.5 stays 1.5.
pub fn from_ln_up(ln: f64, digits: usize) -> String {
    from_ln_by(ln - 1e-10, digits, f64::ceil)
}

pub fn pretty(plain: &str) -> String {
    let plain = plain.replace("inf", "∞").replace("NaN", "–");
    let Some((mantissa, exponent)) = plain.split_once('e') else { return plain.replace('-', "−") };
    let raised: String = exponent.chars().map(superscript).collect();
    if mantissa == "1" { format!("10{raised}") } else { format!("{}×10{raised}", mantissa.replace('-', "−")) }
}

fn superscript(c: char) -> char {
    c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻')
}

pub fn print(value: f64, digits: usize) -> String {
    pretty(&short(value, digits))
}

/// 1234567 as 1,234,567.
pub fn grouped(count: u64) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A share in [0, 1] as a percentage that reads 0 or 100 only if it is.
pub fn percent(share: f64) -> String {
    match 100.0 * share {
        p if p >= 100.0 - 1e-7 => "100%".into(),
        p if p > 99.99 => ">99.99%".into(),
        p if p > 99.9 => format!("{p:.2}%"),
        p if p >= 10.0 => format!("{p:.1}%"),
        p => format!("{}%", print(p, if p < 0.1 { 2 } else { 3 })),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_round_up_unless_they_are_already_round() {
        assert_eq!(from_ln_up(2.203_901_f64.ln(), 4), "2.204");
        assert_eq!(from_ln_up(2.200_01_f64.ln(), 4), "2.201");
        assert_eq!(from_ln_up(1.5_f64.ln() + 1e-15, 4), "1.5");
        assert_eq!(from_ln_up(0.0, 4), "1");
        assert_eq!(from_ln_up(-5_004.605_170_186, 4), "3.37e-2174");
    }

    #[test]
    fn print_forms() {
        assert_eq!(print(-1.5e-7, 3), "−1.5×10⁻⁷");
        assert_eq!(position(1_000_000.123_4, 8.0), "1000000.12");
        assert_eq!(grouped(4_294_967_297), "4,294,967,297");
        assert_eq!(percent(0.999_999), ">99.99%");
    }
}
