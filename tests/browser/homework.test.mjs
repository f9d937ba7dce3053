// A student's homework: typing it in, tracing it by hand, and checking their own sampler.
import assert from "node:assert/strict";
import axe from "axe-core";
import { DESKTOP, labTest, PHONE } from "./lab.mjs";

const HILL = "f=6x(1-x)&on=0,1&g=uniform(0,1)&seed=1";
const HALF_NORMAL = "f=sqrt(2/pi)*exp(-x^2/2)&on=0,inf&g=exponential(1)&seed=1";
const CLIPBOARD = { ...DESKTOP, permissions: ["clipboard-read", "clipboard-write"] };

const tone = (lab) => lab.page.locator("main .verdict").evaluate((verdict) => verdict.classList[1]);

async function paste(lab, name, text) {
  await lab.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await lab.field(name).press("ControlOrMeta+V");
}

/** The lab's own samples under a wrong rule, as a program would print them. */
async function printed(lab, mistake) {
  await lab.open(`${HALF_NORMAL}&n=5000${mistake}`);
  const text = (await lab.samples()).map((x) => x.toFixed(6)).join("\n");
  await lab.open(HALF_NORMAL);
  return text;
}

for (const [device, options] of Object.entries({ laptop: DESKTOP, phone: PHONE })) {
  labTest(`five problems are entered one after another on a ${device}, with no false alarm and nothing stale`, async (lab) => {
    const expect = async (leastM) => {
      const report = await lab.report();
      assert.equal(await tone(lab), "good", report.message);
      assert.ok(Math.abs(Math.exp(report.log_M_star) / leastM - 1) < 1e-5, report.link);
    };
    await lab.visit();
    await lab.type("Target formula", "30x^2(1-x)^2");
    assert.equal(await tone(lab), "caution");
    await lab.type("from", "0");
    await lab.type("to", "1");
    await expect(30 / 16);

    await lab.type("Target formula", "sqrt(2/pi) exp(-x^2/2)");
    assert.match(await lab.text(".verdict"), /goes on past its support/);
    await lab.page.locator(".verdict .fix").click();
    await expect(Math.sqrt((2 * Math.E) / Math.PI));

    await lab.button("New problem").click();
    await lab.choose("Proposal", "Cauchy");
    await lab.type("Target formula", "exp(-x^2/2)");
    await lab.type("scale", "1");
    await expect((2 * Math.PI) / Math.sqrt(Math.E));

    await lab.button("New problem").click();
    await lab.type("Target formula", "θ^7 (1-θ)^3, 0<θ<1");
    await lab.choose("Proposal", "A prior, with the target as likelihood");
    await expect(0.7 ** 7 * 0.3 ** 3);
    await lab.button("Leave Bayes’ rule").click();

    await lab.type("Target formula", "[0.11,0.12,0.09,0.08,0.12,0.1,0.09,0.09,0.1,0.1]");
    await expect(1.2);
    assert.doesNotMatch(await lab.link(), /prior|carried|M=/);
  }, options);
}

labTest("on a phone the verdict and the stage stay in view with every control, and over the keyboard", async (lab) => {
  await lab.visit("f=x^a*exp(-x)&on=0,inf&g=exponential(0.4)&trials=500&trace=1");
  const isInView = (control) => control.evaluate((element) => {
    const isSeen = (part) => {
      const box = part.getBoundingClientRect();
      return box.top >= 0 && box.bottom <= innerHeight + 1 && part.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
    };
    const stage = document.querySelector("[data-figure=stage]");
    return [document.querySelector(".verdict"), stage, element].every(isSeen) && stage.clientHeight >= 110;
  });
  for (const control of await lab.page.locator("main :is(input, textarea, select)").all()) {
    await control.focus();
    await lab.frames();
    assert.ok(await isInView(control), await control.ariaSnapshot());
  }
  for (const name of ["Target formula", "rate", "M", "trial 1, u"]) {
    await lab.field(name).focus();
    await lab.page.setViewportSize({ width: 360, height: 340 });
    await lab.page.locator("html.cramped").waitFor();
    await lab.frames();
    assert.ok(await isInView(lab.field(name)), name);
    await lab.page.setViewportSize(PHONE.viewport);
    await lab.frames();
  }
  await lab.button("Help and keys").click();
  await lab.page.getByRole("dialog", { name: "Help and keys" }).waitFor();
}, PHONE);

labTest("uniforms and proposals are typed into the table, and each beat lights its line", async (lab) => {
  await lab.visit(`${HILL}&trials=500`);
  await lab.button("Trace by hand").click();
  for (const [name, text] of [["trial 1, v", "0.3"], ["trial 1, u", "0.8"], ["trial 2, x", "0.9"], ["trial 2, u", "0.5"]]) await lab.type(name, text);
  assert.deepEqual([await lab.samples(), (await lab.report()).trials, await lab.field("trial 2, v").inputValue()], [[0.3], 2, "0.9000"]);
  assert.match(await lab.text(".trials"), /0\.8400\s+accept.*0\.3600\s+reject/s);
  assert.match(await lab.link(), /u=0.3,0.8,x:0.9,0.5/);
  await lab.button("Reset").click();
  await lab.button("Step").click();
  for (const line of [/Draw x/, /Draw a uniform/, /accept x/]) await lab.page.locator(".algorithm [aria-current]", { hasText: line }).waitFor();
  await lab.button("Play").click();
  await lab.until((report) => report.trials === 2);
  await lab.button("Play").waitFor();
  await lab.button("Close the algorithm").click();
  assert.match(await lab.link(), /seed=1&trials=2$/);
});

labTest("a mistake is chosen in the algorithm, marked there, and undone from the verdict", async (lab) => {
  await lab.visit(`${HILL}&trials=2000&trace=1`);
  await lab.choose("Rule", "Wrong: the test is the wrong way round");
  assert.deepEqual([(await lab.report()).status, await tone(lab)], ["wrong-rule", "fault"]);
  assert.match(await lab.text(".algorithm .wrong"), /u > f/);
  await lab.button("Use the right rule").click();
  assert.equal((await lab.report()).status, "ok");
});

labTest("pasted samples are diagnosed, stay out of the link, and lead to the mistake itself", async (lab) => {
  await lab.visit(HALF_NORMAL);
  const [text, link] = [await printed(lab, "&mistake=no-g"), await lab.link()];
  await lab.button("Check my samples").click();
  await paste(lab, "Your samples", text);
  await lab.page.locator("#check .verdict", { hasText: "g is left out of the test" }).waitFor();
  await lab.page.getByRole("img", { name: /histogram of 5,000 samples/ }).waitFor();
  await lab.page.getByRole("img", { name: /Quantiles of 5,000 samples/ }).waitFor();
  assert.match(await lab.text("#check .advice"), /line 3/);
  await lab.page.evaluate(axe.source);
  assert.deepEqual((await lab.page.evaluate(() => window.axe.run())).violations, []);
  assert.equal(await lab.link(), link);
  await lab.button("Watch this mistake").click();
  assert.match(await lab.link(), /mistake=no-g/);
}, CLIPBOARD);

labTest("a file is checked again after the problem changes, and a cut printout is refused", async (lab) => {
  await lab.visit(HALF_NORMAL);
  const buffer = Buffer.from(`\ufeffx\r\n${await printed(lab, "")}`, "utf16le");
  const says = (hasText) => lab.page.locator("#check .verdict", { hasText }).waitFor();
  await lab.button("Check my samples").click();
  await lab.page.locator("#check input[type=file]").setInputFiles({ name: "<b>x.csv", mimeType: "text/csv", buffer });
  await says("No sign of a fault");
  assert.match(await lab.text("#check .reading"), /<b>x\.csv/);
  await lab.page.keyboard.press("Escape");
  await lab.type("from", "0.5");
  await lab.button("Check my samples").click();
  await says("could never give");
  await lab.field("Your samples").fill("[0.1 0.2 0.3 ... 0.4 0.5 0.6]");
  await says("cut short");
});

labTest("samples that are pasted as the target leave it alone, and are offered the check", async (lab) => {
  await lab.visit(HALF_NORMAL);
  const [text, link] = [await printed(lab, "&mistake=keeps-all"), await lab.link()];
  await paste(lab, "Target formula", text);
  assert.equal(await lab.link(), link);
  await lab.button("Check them against the target").click();
  await lab.page.locator("#check .verdict", { hasText: "every proposal is kept" }).waitFor();
  await lab.page.keyboard.press("Escape");
  await lab.field("Target formula").fill(text.split("\n").slice(0, 40).join(", "));
  await lab.button("Use them as weights").click();
  assert.match(await lab.link(), /on=1\.\.40/);
}, CLIPBOARD);

labTest("check gives its findings to a script", async (lab) => {
  await lab.visit(HALF_NORMAL);
  const found = await lab.page.evaluate((text) => window.rejectionLab.check(text), await printed(lab, "&M=0.8"));
  assert.deepEqual([found.count, found.diagnosis, found.fit_p < 0.01], [5000, "small-M", true]);
  assert.match(found.message, /an M of about 0\.[78]/);
});

labTest("an adaptive envelope opens before it has closed in", async (lab) => {
  await lab.visit();
  await lab.choose("Examples", "A normal, adaptively");
  await lab.button("Play").waitFor();
  assert.equal((await lab.report()).knots, 2);
});
