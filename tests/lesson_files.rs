//! The build refuses a broken lesson, with its name and line.

#[path = "../build/lesson_file.rs"]
mod lesson_file;

use std::path::Path;

const STEP: &str = "## A step\n```scene\nlink: f=x&on=0,1\nstatus: ok\n```\nGuess $M$.\n```number\nanswer: M\nhint: Look.\n```\nIt is {{1 = M}}.\n";

fn compile(text: &str) -> Result<lesson_file::Compiled, String> {
    lesson_file::compile(Path::new("assets/lessons/sample.md"), text.as_bytes())
}

#[test]
fn each_slip_is_placed() {
    let sound = format!("# 20. A sample\nIts summary.\n{}", STEP.repeat(4));
    assert_eq!(compile(&sound).unwrap().order, 20);
    assert_eq!(compile(&format!("\u{feff}{}", sound.replace('\n', "\r\n"))), compile(&sound));
    for (from, to, line, words) in [
        ("# 20. ", "# ", 1, "numbered title"),
        ("status: ok", "status: fine", 6, "must be one of"),
        ("link: ", "lnk: ", 5, "link, status"),
        ("$M$", "$\\nonsense$", 8, "nonsense"),
        ("$M$", "$M", 8, "no partner"),
        ("Guess", "<b>Guess", 8, "HTML"),
        ("```number", "```numbre", 9, "no kind of question"),
        ("hint: Look.\n", "", 9, "`hint:`"),
        ("{{1 = M}}", "{{M}}", 13, "figure"),
        (STEP, "", 35, "4 to 8 steps"),
    ] {
        let message = compile(&sound.replacen(from, to, 1)).unwrap_err();
        assert!(
            message.starts_with(&format!("assets/lessons/sample.md:{line}: ")) && message.contains(words),
            "{message}"
        );
    }
}
