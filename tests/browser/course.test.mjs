import assert from "node:assert/strict";
import { HILLS, labTest, PHONE } from "./lab.mjs";

async function tabTo(lab, name) {
  for (let stop = 0; stop < 80; stop++) {
    await lab.page.keyboard.press("Tab");
    if (await lab.page.evaluate((wanted) => (document.activeElement.ariaLabel ?? document.activeElement.textContent).replace(/\s/g, "").includes(wanted), name.replace(/\s/g, ""))) return;
  }
  assert.fail(`Tab never reached ${name}`);
}

async function activate(lab, name) {
  await tabTo(lab, name);
  await lab.page.keyboard.press("Enter");
  await lab.page.waitForTimeout(80);
}

async function answer(lab, text) {
  await lab.page.keyboard.press("Control+a");
  await lab.page.keyboard.type(`${text}\n`);
  await lab.frames();
}

labTest("a newcomer completes the first lesson by keyboard, and is not invited twice", async (lab) => {
  await lab.visit();
  await activate(lab, "Take the first lesson");
  await tabTo(lab, "Your answer");
  await answer(lab, "1.5");
  assert.match(await lab.text(".response"), /Not quite.*A share is an area/s);
  await answer(lab, "sqrt(2");
  assert.match(await lab.text(".response"), /bracket|closed/);
  await answer(lab, "31.25");
  assert.doesNotMatch(await lab.text("main"), /1\.78/);
  await activate(lab, "Next");
  await activate(lab, "from −1 to 2");
  await activate(lab, "Next");
  assert.doesNotMatch(await lab.text("main"), /1\.77|56\.[23]|Expect/);
  await tabTo(lab, "Your answer");
  await answer(lab, "1.77");
  assert.match(await lab.text(".response"), /must be rounded up/);
  await answer(lab, "M = 16/9");
  await activate(lab, "Next");
  await activate(lab, "It draws a new");
  for (const given of ["(0.7+0.4)/2", "0.8"]) {
    await activate(lab, "Next");
    await tabTo(lab, "Your answer");
    await answer(lab, given);
  }
  await activate(lab, "Next");
  await lab.type("M", "1.9");
  assert.match(await lab.text(".recap"), /Remember.*envelope/s);
  await lab.visit();
  assert.equal(await lab.page.locator(".invitation").count(), 0);
  await lab.button("Lessons").click();
  assert.match(await lab.text(".catalogue button"), /done/);
});

labTest("a solution that was shown is never called right, and the step can be tried again", async (lab) => {
  await lab.visit("lesson=algorithm&step=7");
  await lab.button("Hint").click();
  await lab.button("Solution").click();
  await lab.visit("lesson=algorithm&step=7");
  assert.match(await lab.text(".solution"), /^The solution/);
  await lab.button("Lessons").click();
  assert.match(await lab.text(".catalogue button"), /0 of 7, 1 shown/);
  await lab.page.keyboard.press("Escape");
  await lab.button("Start again").click();
  await lab.type("M", "1.9");
  await lab.button("Step 7, right").waitFor();
});

labTest("a student's own samples finish their step only if they fit", async (lab) => {
  await lab.visit("f=x^2*exp(-x)&on=0,inf&g=exponential(1/3)&seed=5&n=3000");
  const samples = await lab.samples();
  await lab.open("lesson=your-own-sampler&step=2");
  await lab.page.locator(".lesson").getByRole("button", { name: "Check my samples" }).click();
  await lab.page.locator("#check textarea").fill(samples.map((x) => 0.8 * x).join(" "));
  await lab.page.locator("#check .verdict.fault").waitFor();
  assert.equal(await lab.page.locator(".solution").count(), 0);
  await lab.page.locator("#check textarea").fill(samples.join(" "));
  await lab.page.locator(".solution.right").waitFor({ state: "attached" });
});

/** Runs in the page: what a student on a phone could not see. */
function hiddenParts() {
  const tooWide = [...document.querySelectorAll(".lesson math, .lesson .options button")].filter((part) => part.scrollWidth > part.clientWidth + 1 && part.clientWidth > 0 || part.getBoundingClientRect().right > innerWidth);
  const apart = [...document.querySelectorAll("main .section input, main .transport button")].filter((control) => {
    control.scrollIntoView({ block: "nearest" });
    const [box, picture] = [control, document.querySelector(".picture")].map((part) => part.getBoundingClientRect());
    return box.height > 0 && (picture.top < -1 || box.top < picture.bottom - 1 || box.bottom > innerHeight);
  });
  return [...tooWide, ...apart].map((part) => part.ariaLabel ?? part.textContent);
}

labTest("on a phone, every step's mathematics fits, and its controls share the screen with its picture", async (lab) => {
  await lab.visit("lesson=algorithm");
  const faults = [];
  for (let isLast = false; !isLast; await lab.page.locator(".onward").click()) {
    await lab.button("Hint").click();
    await lab.button("Solution").click();
    await lab.page.locator(".solution").waitFor();
    await lab.frames();
    const { lesson, step } = await lab.report();
    faults.push(...(await lab.page.evaluate(hiddenParts)).map((part) => `${lesson} ${step}: ${part}`));
    isLast = (await lab.text(".onward")) === "Challenges";
  }
  assert.deepEqual(faults, []);
}, PHONE);

labTest("with storage blocked, a hint and then the solution still come, in an embed too", async (lab) => {
  await lab.page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("blocked", "SecurityError"); } }));
  await lab.visit("lesson=choosing-m&step=1&embed=1");
  await lab.button("Hint").click();
  await lab.button("Solution").click();
  assert.match(await lab.text(".solution"), /1\.875/);
  assert.ok(Math.abs((await lab.report()).acceptance - 8 / 15) < 1e-9);
  await lab.button("Next").click();
  const { lesson, step, link } = await lab.report();
  assert.deepEqual([lesson, step, link.includes("embed=1")], ["choosing-m", 2, true]);
});

labTest("the set A can be dragged", async (lab) => {
  await lab.visit("lesson=why-it-works&step=2");
  await lab.drag(lab.button("Start of the set A"), -120, 0);
  await lab.drag(lab.button("End of the set A"), -72, 0);
  await lab.page.locator(".solution").waitFor();
});

labTest("an instructor sets a challenge, a student solves it, and the link is checked again", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6`);
  await lab.button("Share").click();
  await lab.button("Challenge").click();
  await lab.field("Start from M").fill("9");
  await lab.field("Goal, in %").fill("90");
  await lab.page.getByText(/out of reach/).waitFor();
  await lab.field("Goal, in %").fill("45");
  await lab.page.getByText(/can be done/).waitFor();
  await lab.visit("", await lab.field("Link").inputValue());
  assert.doesNotMatch(await lab.text("main"), /M\*|Best fit|smallest|4\.98/);
  assert.equal((await lab.report()).solved, false);
  await lab.type("M", "5.1");
  await lab.button("Hand it in").click();
  await lab.field("Your name").fill("first");
  const handedIn = await lab.field("Hand-in link").inputValue();
  assert.equal((await (await lab.visit("", handedIn)).report()).solved, true);
  assert.equal((await (await lab.visit("", handedIn.replace("M=5.1", "M=4.9"))).report()).solved, false);
});

labTest("the pointer to a question shows only while the question is out of sight", async (lab) => {
  await lab.visit("lesson=algorithm&step=3");
  const cue = lab.page.locator(".cue");
  await cue.click();
  await cue.waitFor({ state: "hidden" });
  await lab.page.evaluate(() => scrollTo(0, 0));
  await cue.waitFor();
}, PHONE);
