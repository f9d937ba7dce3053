import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, Lab, labTest, servedFolder } from "./lab.mjs";

const platform = await servedFolder();
const { folder, options: WITH_PLATFORM } = platform;

// For x^a e^(−x) under an exponential proposal. The best rate is 1 / (a + 1).
const leastM = (a, rate) => (a / (1 - rate) / Math.E) ** a / rate;
const rightAnswers = (a) => ({ rate: (1 / (a + 1)).toPrecision(5), m: (1.002 * leastM(a, 1 / (a + 1))).toPrecision(5), number: (1.002 * leastM(a, 0.5)).toPrecision(5) });

/** Leaves the builder open, on a challenge and a number question. */
async function build(lab) {
  await lab.visit("f=x^a*exp(-x)&on=0,inf&with=a:2&g=exponential(0.5)");
  await lab.button("Share").click();
  await lab.button("Assignment").click();
  await lab.field("Title").fill("Week <3>");
  await lab.field("Name").fill("Find the envelope");
  await lab.field("Vary").fill("a:2..6");
  await lab.field("Goal, in %").fill("45");
  await lab.page.getByText(/cannot be solved/).waitFor();
  await lab.field("Goal, in %").fill("best");
  await lab.page.getByText(/It can be done/).waitFor();
  await lab.button("Add to assignment").click();
  await lab.choose("Ask for", "The smallest valid M");
  await lab.field("Name").fill("Find the bound");
  await lab.page.getByText(/The answer is from/).waitFor();
  await lab.button("Add to assignment").click();
}

async function openQuestion(lab, number) {
  await lab.frame.locator(".page-sheet .catalogue button").nth(number - 1).click();
  return lab.until(`(report) => report.question === ${number}`);
}

async function answerFirst(lab, answers) {
  const { values } = await openQuestion(lab, 1);
  const given = answers ?? rightAnswers(values.a);
  await lab.type("rate", given.rate);
  await lab.type("M", given.m);
  await lab.button("← All questions").click();
  return given;
}

async function answerSecond(lab, { number }) {
  await openQuestion(lab, 2);
  await lab.field("Your answer").fill(number);
  await lab.button("Check").click();
  await lab.button("← All questions").click();
}

async function signIn(lab, address, name) {
  await lab.visit("", address);
  await lab.field("Your name or number").fill(name);
  await lab.button("Start").click();
}

async function handIn(lab) {
  await lab.button("Hand it in").click();
  return lab.field("Hand-in link").inputValue();
}

labTest("an instructor builds an assignment, and marks a right student, a copier and an editor", async (lab) => {
  await build(lab);
  await lab.choose("Add a lesson or a ready challenge", "Lower the lid");
  const address = await lab.field("Assignment link").inputValue();

  await signIn(lab, address, "=right <b>");
  assert.equal(await lab.text(".page-sheet h2"), "Week <3>");
  const answers = await answerFirst(lab);
  await signIn(lab, address, "=right <b>");
  assert.match(await lab.text(".page-sheet"), /1 of 3 done/);
  await answerSecond(lab, answers);
  const right = await handIn(lab);

  await lab.visit("", right.replace(/student=[^&]*/, "student=copier"));
  assert.match(await lab.text(".page-sheet"), /0 of 3 done[^]*made under another name/);
  await answerSecond(lab, await answerFirst(lab, answers));
  const copier = await handIn(lab);

  await signIn(lab, address, "editor");
  await openQuestion(lab, 1);
  await lab.open((await lab.link()).replace(/(^|&)f=[^&]*/, "$1f=exp(-x)").replace(/&g=[^&]*/, "&g=exponential(1)").replace(/&M=[^&]*|$/, "&M=1"));
  await lab.page.getByText("This is no longer the problem that was set.").waitFor();
  await lab.button("← All questions").click();
  const editor = await handIn(lab);

  await lab.visit("page=marking");
  await lab.field("Your link").fill(address);
  await lab.field("Hand-ins").fill(`Mine is ${right}.\n${right.replace(/student=[^&]*/, "student=cut").slice(0, -30)}`);
  const exported = `id,answer\r\n2,"${copier}"\r\n3,"<a href=""${editor.replaceAll("&", "&amp;")}"">here</a>"\r\n`;
  await lab.page.locator(".marking input[type=file]").setInputFiles({ name: "export.csv", mimeType: "text/csv", buffer: Buffer.from(exported) });
  await lab.page.getByText(/4 students/).waitFor();
  const [, ...rows] = (await lab.download("Download as CSV")).toString().trim().split("\r\n");
  assert.match(rows[0], /^"copier",0,3,"In questions 1 and 2, it has the same answer as “=right <b>”/);
  assert.match(rows[1], /^"editor",0,3,"The problem was edited in question 1/);
  assert.equal(rows[2], `"'=right <b>",2,3,"",1,1,0`);
  assert.match(rows[3], /^"cut",0,3,"The link (is damaged|has no answers)/);
  assert.match(await lab.text(".by-question"), /Lower the lid\s+0% right/);

  await lab.button("=right <b>, question 1: right").click();
  assert.equal((await lab.report()).solved, true);
  await lab.button("← Back to the marks").click();
  await lab.page.waitForTimeout(600);
  assert.equal(await lab.field("Your link").inputValue(), address);
  await lab.button("copier, question 1: wrong").click();
  assert.equal((await lab.report()).solved, false);
  const marks = await lab.page.evaluate(([given, text]) => window.rejectionLab.mark(given, text), [address, `${right} ${copier}`]);
  assert.deepEqual(marks.map(({ student, scores }) => [student, scores]), [["=right <b>", [1, 1, 0]], ["copier", [0, 0, 0]]]);
});

function unpack(zip, name) {
  writeFileSync(join(folder, "package.zip"), zip);
  execFileSync("unzip", ["-q", "-o", "package.zip", "-d", name], { cwd: folder });
  return /href="([^"]+)"/.exec(execFileSync("unzip", ["-p", "package.zip", "imsmanifest.xml"], { cwd: folder }).toString())[1];
}

/** A platform's page, with scorm-again as its runtime and `cmi` as what it remembers. It notes every API error. */
async function launch(lab, path, cmi) {
  copyFileSync(new URL("../../node_modules/scorm-again/dist/scorm12.js", import.meta.url), join(folder, "scorm12.js"));
  const script = `window.runtime = new Scorm12API({ logLevel: 5 }); runtime.loadFromJSON(${JSON.stringify(cmi)}); window.errors = []; window.calls = []; window.API = {};
    for (const name of ["Initialize", "Finish", "GetValue", "SetValue", "Commit"]) API["LMS" + name] = (...parts) => {
      if (name === "Commit" && window.isDown) return "false";
      const result = runtime["LMS" + name](...parts);
      calls.push(name);
      if (runtime.LMSGetLastError() !== "0") errors.push([name, ...parts, runtime.LMSGetLastError()]);
      return result;
    };`;
  writeFileSync(join(folder, "platform.html"), `<!doctype html><link rel=icon href="data:,"><script src=scorm12.js></script><script>${script}</script><iframe src="${path}" width=1100 height=680></iframe>`);
  await lab.page.goto(`${platform.address}platform.html`);
  return new Lab(lab.page, await (await lab.page.locator("iframe").elementHandle()).contentFrame()).ready();
}

async function leave(lab) {
  await lab.page.evaluate(() => (document.querySelector("iframe").src = "about:blank"));
  await lab.page.waitForFunction(() => window.calls.at(-1) === "Finish");
  assert.deepEqual(await lab.page.evaluate(() => window.errors), []);
  await lab.page.evaluate(() => localStorage.clear());
  return lab.page.evaluate(() => JSON.parse(JSON.stringify(window.runtime.cmi)));
}

labTest("a package reports to scorm-again, resumes, and says when a save fails or there is no platform", async (lab) => {
  await build(lab);
  const path = `week/${unpack(await lab.download("Download for SCORM"), "week")}`;
  const core = { student_id: "u123", student_name: "Student, First" };

  let student = await launch(lab, path, { core });
  assert.match(await student.text(".page-sheet"), /Student, First · 0 of 2 done/);
  const answers = await answerFirst(student);
  const left = await leave(lab);
  assert.deepEqual([left.core.score.raw, left.core.lesson_status, left.core.exit], ["50", "incomplete", "suspend"]);
  assert.ok(left.suspend_data.length <= 4096);

  student = await launch(lab, path, { core: { ...core, entry: "resume" }, suspend_data: left.suspend_data });
  assert.match(await student.text(".page-sheet"), /1 of 2 done/);
  await lab.page.evaluate(() => (window.isDown = true));
  await answerSecond(student, answers);
  await student.frame.getByText(/did not save your work/).waitFor();
  await student.button("Get the link").click();
  assert.match(await student.field("Hand-in link").inputValue(), /student=u123.*answers=1/);
  await lab.page.keyboard.press("Escape");
  // No save may still be on its way when the platform comes back.
  await lab.page.waitForTimeout(1000);
  await lab.page.evaluate(() => (window.isDown = false));
  await student.button("Save again").click();
  await student.frame.getByText(/saved in your course platform/).waitFor();
  const done = await leave(lab);
  assert.deepEqual([done.core.score.raw, done.core.lesson_status], ["100", "completed"]);

  await signIn(lab, platform.address + path, "alone");
  await lab.page.getByText(/No course platform was found/).waitFor();
  assert.match(await handIn(lab), /student=alone/);
}, WITH_PLATFORM);

labTest("the whole course is a package too, with every lesson and challenge", async (lab) => {
  const path = `course/${unpack(readFileSync(join(DIST, "rejection-lab-scorm.zip")), "course")}`;
  const student = await launch(lab, path, { core: { student_id: "u1" } });
  assert.equal(await student.frame.locator(".page-sheet .catalogue button").count(), 28);
  await openQuestion(student, 21);
  await student.type("M", "1.778");
  assert.equal((await leave(lab)).core.score.raw, "4");
}, WITH_PLATFORM);
