import assert from "node:assert/strict";
import { DESKTOP, HILLS, labTest, PHONE } from "./lab.mjs";

labTest("a page with no link is already playing, and fits 1280×720", async (lab) => {
  await lab.visit();
  const { trials, status } = await lab.report();
  await lab.until(`(report) => report.trials > ${trials + 5}`);
  assert.equal(status, "ok");
  const overflow = await lab.page.evaluate(() => [...document.querySelectorAll("html, .choices, .evidence")].map((box) => box.scrollHeight - box.clientHeight));
  assert.deepEqual(overflow, [0, 0, 0]);
});

labTest("a typed target is typeset and judged, and its letters get sliders", async (lab) => {
  await lab.visit("f=1&on=0,1&g=uniform(0,1)&trials=500");
  await lab.type("Target formula", "x^(a-1)(1-x)");
  assert.equal(await lab.page.locator(".typeset msup").count(), 1);
  await lab.type("value of a", "2");
  assert.ok(Math.abs((await lab.report()).acceptance - 2 / 3) < 1e-9);
  await lab.slider("value of a slider").press("End");
  assert.match(await lab.link(), /with=a:10&.*trials=500/);
});

labTest("a slip is marked at the field, keeps the picture, and has a one-click mend", async (lab) => {
  await lab.visit(`${HILLS}&trials=500`);
  const picture = await lab.stagePixels();
  await lab.field("Target formula").fill("epx(-x^2)");
  assert.equal(await lab.text(".complaint mark"), "epx");
  assert.equal(await lab.stagePixels(), picture);
  await lab.button("Write exp").click();
  assert.equal(await lab.field("Target formula").inputValue(), "exp(-x^2)");
  assert.equal((await lab.report()).trials, 500);
});

labTest("number fields take fractions and decimal commas, and keep a bad value", async (lab) => {
  await lab.visit(HILLS);
  await lab.type("sd", "1,5");
  await lab.type("mean", "-1/4");
  assert.deepEqual((await lab.report()).proposal, { family: "normal", params: [-0.25, 1.5] });
  await lab.type("sd", "-2");
  await lab.field("mean").focus();
  assert.match(await lab.text(".group-g .complaint"), /sd must be above 0/);
  assert.equal(await lab.field("sd").inputValue(), "-2");
});

labTest("a small M is called out, and the shown M* is valid", async (lab) => {
  await lab.visit("f=x*exp(-x^2/2)&on=0,inf&g=exponential(1)&M=2.2&trials=1000");
  assert.equal((await lab.report()).status, "M-too-small");
  await lab.button("Round up to 2.3").click();
  assert.equal((await lab.report()).status, "ok");
  await lab.page.getByRole("checkbox", { name: /smallest valid/ }).check();
  await lab.type("rate", "0.5");
  const report = await lab.report();
  assert.equal(report.log_M, report.log_M_star);
});

labTest("dragging the envelope judges the same trials again", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6&trials=100000`);
  const before = new Set(await lab.samples());
  await lab.drag(lab.button("Top of the envelope"), 0, 120, async () => {
    const report = await lab.report();
    assert.deepEqual([report.status, report.trials, report.proposal.params], ["M-too-small", 100_000, [0, 1.6]]);
  });
  const after = new Set(await lab.samples());
  assert.ok(after.size > before.size && [...before].every((x) => after.has(x)));
});

labTest("sideways drags set the location and the scale", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6&trials=1000`);
  await lab.drag(lab.button("Top of the envelope"), 75, 0);
  await lab.drag(lab.button("Shoulder of the envelope"), -60, 0);
  const { proposal, log_M } = await lab.report();
  assert.ok(Math.abs(proposal.params[0] - 1) < 0.1 && Math.abs(proposal.params[1] - 2.4) < 0.1, String(proposal.params));
  assert.equal(log_M, Math.log(5.6));
});

labTest("a finger drags the envelope without scrolling the page", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6&trials=1000`);
  const { x, y } = await lab.centre(lab.button("Top of the envelope"));
  const device = await lab.page.context().newCDPSession(lab.page);
  for (const [type, down] of [["touchStart", 0], ["touchMove", 30], ["touchMove", 60], ["touchEnd"]]) {
    await device.send("Input.dispatchTouchEvent", { type, touchPoints: down === undefined ? [] : [{ x, y: y + down }] });
  }
  await lab.until((report) => report.status === "M-too-small");
  assert.equal(await lab.page.evaluate(() => scrollY), 0);
}, PHONE);

labTest("Step tells one trial in three beats", async (lab) => {
  await lab.visit("f=6x(1-x)&on=0,1&g=uniform(0,1)&seed=3");
  await lab.button("Step").click();
  for (const beat of [/Trial 1: propose x = [\d.]+ from g/, /draw u = [\d.]+: that share/, /so (accept|reject)/]) {
    await lab.page.locator(".narration", { hasText: beat }).waitFor();
  }
  const [x, u, chance] = (await lab.text(".narration")).match(/\d\.\d+/g).map(Number);
  assert.ok(Math.abs(chance - 4 * x * (1 - x)) < 0.01);
  const { trials, accepted } = await lab.report();
  assert.deepEqual([trials, accepted], [1, Number(u < chance)]);
});

labTest("trials are the same at any speed and in any batches", async (lab) => {
  await lab.visit(HILLS);
  await lab.button("+1,000").click();
  await lab.slider("Speed").press("End");
  await lab.button("Play").click();
  await lab.until((report) => report.trials > 500_000);
  await lab.button("Pause").click();
  const [played, samples] = [await lab.report(), await lab.samples()];
  assert.equal((await lab.open(await lab.link())).accepted, played.accepted);
  await lab.button("Reset").click();
  await lab.button("+100,000").click();
  const { accepted } = await lab.until((report) => report.trials === 100_000);
  assert.deepEqual(await lab.samples(), samples.slice(0, accepted));
  await lab.button("New seed").click();
  assert.notEqual((await lab.samples())[0], samples[0]);
});

labTest("Best fit finds the textbook's exponential, and every family can be chosen", async (lab) => {
  await lab.visit("f=dgamma(x,3,2)&g=exponential(1)");
  await lab.button("Best fit").click();
  assert.equal(await lab.field("rate").inputValue(), "0.6667");
  for (const label of await lab.page.getByRole("combobox", { name: "Proposal" }).locator("option").allTextContents()) {
    await lab.choose("Proposal", label);
    assert.notEqual((await lab.report()).status, "bad-input", label);
  }
});

labTest("each failure's one-click fix makes the envelope valid", async (lab) => {
  await lab.visit(HILLS);
  const failing = ["f=1/(1+x^2)&g=normal(0,1)", "f=dbeta(x,.5,.5)&g=uniform(0,1)", "f=abs(x-0.3)^(-0.5)&on=0,1&g=uniform(0,1)", "f=dnorm(x,.5,.2)&g=uniform(0,1)", "f=sqrt(1-x^2)&on=-2,2&g=uniform(-2,2)", "f=1/x^2&on=1..inf&g=geometric(0.1)"];
  for (const link of failing) {
    assert.notEqual((await lab.open(link)).status, "ok");
    await lab.page.locator(".verdict .fix").click();
    assert.equal((await lab.report()).status, "ok", link);
  }
});

labTest("every example opens from the menu", async (lab) => {
  await lab.visit(`${HILLS}&trials=300`);
  for (const label of await lab.page.locator("select.examples option:not([hidden])").allTextContents()) {
    await lab.choose("Examples", label);
    assert.equal((await lab.report()).status, /no (finite|box)/.test(label) ? "no-finite-M" : "ok", label);
  }
});

labTest("More checks compares moments, bins and a library's sampler, and waits can count rejections", async (lab) => {
  await lab.visit("f=6x(1-x)&on=0,1&g=uniform(0,1)&seed=1&trials=10000");
  await lab.button("More checks").click();
  await lab.frames();
  assert.match(await lab.text(".checks"), /Mean\s+0\.[45]\d*\s+0\.5\s.*0\.2236.*interval bounds.*beta\(2, 2\)/s);
  await lab.page.getByRole("checkbox", { name: /rejections/ }).check();
  assert.match(await lab.text(".card-head"), /Rejections per sample.*theory 0\.5/s);
  const picture = await lab.stagePixels();
  await lab.slider("Number of bins").press("Home");
  await lab.frames();
  assert.notEqual(await lab.stagePixels(), picture);
});

labTest("the address follows the scene, and a reload loses nothing", async (lab) => {
  await lab.visit(`${HILLS}&trials=700`);
  await lab.type("M", "7");
  await lab.page.waitForURL(/M=7/);
  const report = await lab.report();
  await lab.page.reload();
  assert.deepEqual(await (await lab.ready()).report(), report);
});

labTest("canvases are sharp on a dense screen, follow a resize, and rest when paused", async (lab) => {
  await lab.visit(`${HILLS}&trials=700`);
  await lab.page.setViewportSize({ width: 1100, height: 650 });
  await lab.page.waitForFunction(() => [...document.querySelectorAll("canvas")].every((canvas) => Math.abs(canvas.width - 2 * canvas.clientWidth) <= 2));
  await lab.frames();
  const frames = await lab.page.evaluate(async () => {
    let count = 0;
    const request = window.requestAnimationFrame;
    window.requestAnimationFrame = (callback) => (count++, request(callback));
    await new Promise((done) => setTimeout(done, 600));
    return count;
  });
  assert.equal(frames, 0);
}, { ...DESKTOP, deviceScaleFactor: 2 });
