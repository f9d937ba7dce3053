import assert from "node:assert/strict";
import { HILLS, labTest } from "./lab.mjs";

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
  await activate(lab, "<0.38");
  await activate(lab, "Next");
  for (const key of "ssss") await lab.page.keyboard.press(key);
  await lab.page.locator(".solution").waitFor();
  await activate(lab, "Next");
  await tabTo(lab, "Your answer");
  await answer(lab, "1.125");
  assert.match(await lab.text(".response"), /Not quite.*itself/s);
  await answer(lab, "3/4");
  await activate(lab, "Next");
  assert.doesNotMatch(await lab.text("main"), /theory \d|66\.7|Expect/);
  await tabTo(lab, "Your answer");
  await answer(lab, "2/3");
  assert.match(await lab.text(".counters"), /theory 66\.7%/);
  await lab.visit();
  assert.equal(await lab.page.locator(".invitation").count(), 0);
  await lab.button("Lessons").click();
  assert.match(await lab.text(".catalogue button"), /done/);
});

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
  await lab.page.getByRole("textbox", { name: /Goal/ }).fill("90");
  await lab.page.getByText(/out of reach/).waitFor();
  await lab.page.getByRole("textbox", { name: /Goal/ }).fill("45");
  await lab.page.getByText(/can be done/).waitFor();
  await lab.visit("", await lab.field("Link").inputValue());
  assert.doesNotMatch(await lab.text("main"), /M\*|Best fit|smallest|4\.98/);
  assert.equal((await lab.report()).solved, false);
  await lab.type("M", "5.1");
  await lab.button("Hand it in").click();
  const handedIn = await lab.field("Link").inputValue();
  assert.equal((await (await lab.visit("", handedIn)).report()).solved, true);
  assert.equal((await (await lab.visit("", handedIn.replace("M=5.1", "M=4.9"))).report()).solved, false);
});
