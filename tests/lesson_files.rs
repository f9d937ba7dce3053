//! The build refuses a broken lesson, with its name and line.

#[path = "../build/lesson_file/mod.rs"]
mod lesson_file;

use std::path::Path;

const STEP: &str = "## A step\n```scene\nlink: f=x&on=0,1\nstatus: ok\n```\nA line.\n\nGuess $M$.\n```number\nkind: bound\nanswer: M\nhint: Look.\n```\nIt is {{1 = M}}.\n";

fn compile(text: &str) -> Result<lesson_file::Compiled, String> {
    lesson_file::compile(Path::new("assets/lessons/sample.md"), text.as_bytes())
}

#[test]
fn each_slip_is_placed() {
    let sound = format!("# 20. A sample\nWhat is it?\n{}## Remember\n- This.\n", STEP.repeat(4));
    assert_eq!(compile(&sound).unwrap().order, 20);
    assert_eq!(compile(&format!("\u{feff}{}", sound.replace('\n', "\r\n"))), compile(&sound));
    for (from, to, line, words) in [
        ("# 20. ", "# ", 1, "numbered title"),
        ("status: ok", "status: fine", 6, "must be one of"),
        ("link: ", "lnk: ", 5, "link, status"),
        ("What is it?", "A summary.", 1, "the question"),
        ("status: ok\n", "status: ok\nneeds: h\n", 7, "no group"),
        ("status: ok\n", "status: ok\nprints: n=9 | fits\n", 7, "```python"),
        ("A line.\n\n", "", 9, "an explanation"),
        ("$M$", "$\\nonsense$", 10, "nonsense"),
        ("$M$", "$M", 10, "no partner"),
        ("Guess", "<b>Guess", 10, "HTML"),
        ("```number", "```numbre", 11, "no kind of question"),
        ("hint: Look.\n", "", 11, "`hint:`"),
        ("hint: Look.\n```\n", "hint: Look.\n", 11, "never closed"),
        ("kind: bound", "kind: value", 12, "value within"),
        ("{{1 = M}}", "{{M}}", 16, "figure"),
        (STEP, "", 45, "4 to 9 steps"),
        ("## Remember\n- This.\n", "", 59, "what to remember"),
    ] {
        let message = compile(&sound.replacen(from, to, 1)).unwrap_err();
        assert!(
            message.starts_with(&format!("assets/lessons/sample.md:{line}: ")) && message.contains(words),
            "{message}"
        );
    }
}
