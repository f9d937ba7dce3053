// The screen depends on its link alone, and not on the scenes that came before.
import assert from "node:assert/strict";
import { Lab, labTest } from "./lab.mjs";

/** Runs in the page: every field, menu, button and word, in order. */
function screen() {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const state = (control) => {
    if (control.matches("select")) return [control.selectedOptions[0]?.text, ...[...control.options].map((option) => option.text)];
    if (control.matches("button")) return [control.textContent, control.ariaPressed, control.getAttribute("style")];
    return [control.type === "checkbox" ? control.checked : control.value, control.max, control.ariaValueText, control.ariaInvalid];
  };
  return {
    controls: all("header button, main :is(input, textarea, select, button)").map((control) => `${control.ariaLabel}: ${state(control).join(" | ")}`),
    // What a screen reader is told comes after a pause.
    text: all("main > :not([role=status])").flatMap((part) => part.innerText.split("\n")),
    figures: all("main canvas").map((canvas) => canvas.ariaLabel),
    classes: all("html, main, .verdict, .lesson").map((element) => element.className),
    title: document.title,
  };
}

/** A second tab, which has the same stored progress. */
async function secondTab(lab) {
  const fresh = new Lab(await lab.page.context().newPage());
  await lab.page.bringToFront();
  return fresh;
}

async function assertAsFresh(lab, fresh, moves) {
  await lab.frames();
  const [link, walked] = [await lab.link(), await lab.page.evaluate(screen)];
  // A tab in the background gets few frames.
  await fresh.page.bringToFront();
  await fresh.visit(link);
  assert.deepEqual(walked, await fresh.page.evaluate(screen), `after ${moves.slice(-4).join(", then ")}, at ${link}`);
  await lab.page.bringToFront();
}

labTest("a menu names the family of the example that was chosen last", async (lab) => {
  await lab.visit("seed=1");
  const prior = () => lab.page.getByRole("combobox", { name: "Prior" }).inputValue();
  await lab.choose("Examples", "A rate from counts");
  await lab.frames();
  assert.equal(await prior(), "gamma");
  await lab.choose("Examples", "A coin: k heads in n");
  await lab.frames();
  assert.equal(await prior(), "beta");
});

labTest("every lesson's steps, reached by Next, are as their links give them", async (lab) => {
  await lab.visit("lesson=algorithm");
  const fresh = await secondTab(lab);
  let steps = 0;
  for (const onward = lab.page.locator(".onward"); (await onward.innerText()) !== "Challenges"; steps++) {
    await onward.click();
    await assertAsFresh(lab, fresh, ["Next"]);
  }
  assert.ok(steps > 100);
});

/** Runs in the page: makes the move of that kind that `share` picks, and names it. */
function move([kind, share]) {
  const pick = (selector) => {
    const found = [...document.querySelectorAll(selector)];
    return found[Math.floor(share * found.length)];
  };
  const choose = (option) => {
    if (!option) return "";
    const menu = option.closest("select");
    menu.value = option.value;
    menu.dispatchEvent(new Event("change", { bubbles: true }));
    return `${menu.ariaLabel}: ${option.text}`;
  };
  const click = (button) => (button?.click(), button?.textContent ?? "");
  return {
    example: () => choose(pick("select.examples option:not([hidden])") ?? pick(".menu option:not([hidden])")),
    menu: () => choose(pick(".menu option:not([hidden])")),
    button: () => click(pick(".section :is(.switch, .buttons, .menu) button, .section .tick input, .verdict .fix, .pin")),
    lab: () => click(pick(".tab")),
    rejection: () => click(document.querySelector(".tab")),
    course: () => click(pick(".catalogue button")),
    step: () => click(pick(".lesson .buttons button, .lesson .options button, .lesson .close")),
  }[kind]();
}

const KINDS = ["example", "example", "example", "menu", "menu", "button", "button", "lab", "rejection", "course", "step", "step", "back", "back", "forward"];

for (const seed of [1, 2]) {
  labTest(`walk ${seed} between examples, menus, lessons, labs and Back never shows an earlier scene`, async (lab) => {
    let state = seed;
    const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
    // The invitation to a newcomer depends on the visit, and not on the link.
    await lab.visit("seed=1");
    await lab.visit("f=x*exp(-x)&on=0,inf&g=exponential(0.5)&seed=1&trials=300&colour=red");
    const [fresh, moves] = [await secondTab(lab), []];
    while (moves.length < 70) {
      const kind = KINDS[Math.floor(random() * KINDS.length)];
      const before = await lab.link();
      if (kind === "back" || kind === "forward") {
        if (!(await lab.page.evaluate((way) => (way === "back" ? navigation.currentEntry.index > 0 : navigation.canGoForward), kind))) continue;
        await (kind === "back" ? lab.page.goBack() : lab.page.goForward());
        moves.push(kind);
      } else {
        const made = await lab.page.evaluate(move, [kind, random()]);
        await lab.page.evaluate(() => document.querySelectorAll("dialog").forEach((dialog) => dialog.close()));
        // A hint or a wrong answer changes no link, and is this student's own.
        if ((await lab.link()) === before) continue;
        moves.push(made);
      }
      const isOwn = await lab.page.evaluate(() => /Hint\.|Not quite|The solution/.test(document.querySelector(".response")?.textContent));
      // A scene that cannot run keeps the last good picture, dimmed, until it is opened anew.
      const isDimmed = kind !== "back" && kind !== "forward" && (await lab.page.locator("main.stale").count()) > 0;
      if (!isOwn && !isDimmed) await assertAsFresh(lab, fresh, moves);
    }
  });
}

labTest("Back and Forward to a half-typed formula give its field, from any lab", async (lab) => {
  await lab.visit("seed=1");
  await lab.visit("f=x&on=0,1&seed=1&trials=100");
  await lab.field("Target formula").fill("exp(-x");
  await lab.choose("Examples", "A ball in a cube");
  await lab.page.goBack();
  await assertAsFresh(lab, await secondTab(lab), ["Back"]);
  assert.equal(await lab.field("Target formula").inputValue(), "exp(-x");
});
