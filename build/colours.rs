//! `style/colours.css` as Rust constants, so that the figures and the page cannot drift apart.

/// The name and the six digits of each colour that a theme's block declares.
fn declared(block: &str) -> Result<Vec<(&str, &str)>, String> {
    let declarations =
        block.lines().filter_map(|line| line.trim().strip_prefix("--")?.strip_suffix(';')?.split_once(": "));
    declarations
        .map(|(name, value)| {
            let digits =
                value.strip_prefix('#').filter(|digits| digits.len() == 6 && u32::from_str_radix(digits, 16).is_ok());
            Ok((name, digits.ok_or(format!("write --{name} as #rrggbb"))?))
        })
        .collect()
}

/// One constant for each colour: `--accepted-wash` is `ACCEPTED_WASH`.
pub fn compile(css: &str) -> Result<String, String> {
    let (light, dark) = css.split_once("[data-theme=\"dark\"]").ok_or("there is no dark theme")?;
    let (light, dark) = (declared(light)?, declared(dark)?);
    if !light.iter().map(|(name, _)| name).eq(dark.iter().map(|(name, _)| name)) {
        return Err("give both themes the same colours, in the same order".into());
    }
    let constant = |((name, light), (_, dark)): (&(&str, &str), &(&str, &str))| {
        let name = name.to_uppercase().replace('-', "_");
        format!("#[allow(dead_code)]\nconst {name}: Colour = Colour {{ light: 0x{light}, dark: 0x{dark} }};\n")
    };
    Ok(light.iter().zip(&dark).map(constant).collect())
}
