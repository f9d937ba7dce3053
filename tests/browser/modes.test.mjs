import assert from "node:assert/strict";
import { HILLS, labTest } from "./lab.mjs";

const TABLE = "f=[1,4,9,5]&on=1..4&g=uniform(1,4)&seed=1&trials=2000";

function paste(lab, text) {
  return lab.field("Target formula").evaluate((field, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", pasted);
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

labTest("one switch moves between the line, the integers and the plane", async (lab) => {
  await lab.visit("f=exp(-x^2/8)&seed=1&trials=500");
  await lab.button("integers").click();
  assert.ok((await lab.samples()).every(Number.isInteger));
  assert.equal(await lab.field("Target formula").inputValue(), "exp(-x^2/8)");
  await lab.open(`${HILLS}&trials=500`);
  await lab.button("plane").click();
  const { status, accepted } = await lab.report();
  assert.deepEqual([status, (await lab.samples()).length], ["ok", 2 * accepted]);
});

for (const link of [HILLS, "lab=inversion&f=[0.2,0.1,0.4,0,0.3]&on=1..5"]) {
  labTest(`a formula that is typed after choosing the integers stays on them, from ${link}`, async (lab) => {
    await lab.visit(link);
    await lab.button("line").click();
    await lab.button("integers").click();
    await lab.type("Target formula", "0.5^k");
    await lab.page.keyboard.press("Enter");
    await lab.until((report) => /^(.*&)?f=0.5%5Ek&on=0\.\.inf/.test(report.link));
    await lab.button("+1,000").click();
    await lab.until((report) => report.accepted > 0);
    assert.ok((await lab.samples()).every(Number.isInteger));
  });
}

labTest("weights can be dragged, pasted, opened and dropped", async (lab) => {
  await lab.visit(TABLE);
  await lab.drag(lab.button("Weight of 1"), 0, -100);
  assert.match(await lab.link(), /^f=%5B[3-5][.\d]*,4,9,5%5D/);
  assert.match(await lab.text(".finding"), /Chi-square/);
  await paste(lab, "Augen\tAnteil\r\n0\t12,5 %\r\n\r\n1\t87,5 %\r\n");
  assert.match(await lab.link(), /^f=%5B0.125,0.875%5D&on=0..1&/);
  await lab.page.locator("input[type=file]").setInputFiles({ name: "w.csv", mimeType: "text/csv", buffer: Buffer.from("\ufeffk;p\n3;1,5\n5;2", "utf16le") });
  await lab.until((report) => report.link.startsWith("f=%5B1.5,0,2%5D&on=3..5"));
  const dataTransfer = await lab.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Array.from({ length: 10_000 }, (_, row) => 1 + (row % 7)).join("\n")], "big.csv"));
    return transfer;
  });
  await lab.page.locator("main").dispatchEvent("drop", { dataTransfer });
  assert.ok(Math.abs((await lab.until((report) => report.link.includes("on=1..10000"))).acceptance - 4 / 7) < 1e-3);
});

labTest("a table that cannot be read names its line, and changes nothing", async (lab) => {
  await lab.visit(TABLE);
  const link = await lab.link();
  await paste(lab, "1\t5\n2\tfive\n3\t7");
  await lab.frames();
  assert.match(await lab.text(".complaint"), /Line 2: “five” is not a number/);
  assert.equal(await lab.link(), link);
});

labTest("the disc estimates π, and each axis has its own proposal", async (lab) => {
  await lab.visit("f=x^2+y^2<=1&on=-1,1;-1,1&g=uniform(-1,1);uniform(-1,1)&seed=1&trials=100000");
  assert.match(await lab.text(".comparison"), /π\s+3\.1[345]/);
  await lab.type("y axis b", "0.5");
  assert.equal((await lab.report()).status, "support-not-covered");
  await lab.choose("Proposal for y", "y: Normal");
  const { status, proposal } = await lab.report();
  assert.deepEqual([status, proposal.map((axis) => axis.family)], ["ok", ["uniform", "normal"]]);
});

labTest("the ball's slider runs to twenty dimensions", async (lab) => {
  await lab.visit("ball=2&seed=1&trials=1000");
  await lab.slider("d slider").press("End");
  assert.ok(Math.abs((await lab.report()).acceptance / 2.461e-8 - 1) < 1e-3);
  assert.match(await lab.text(".verdict"), /one sample takes 41 seconds/);
});

labTest("more linkage data lengthens the waits", async (lab) => {
  await lab.visit("seed=1&trials=20000");
  await lab.choose("Examples", "Genetic linkage");
  assert.ok(Math.abs((await lab.report()).posterior_mean - 0.5601) < 1e-4);
  await lab.type("n", "10000");
  await lab.button("Simulate new counts").click();
  const { posterior_mean, acceptance } = await lab.report();
  assert.ok(Math.abs(posterior_mean - 0.5) < 0.03 && acceptance < 0.03);
});

labTest("knots are added, dragged and removed, and travel in the link", async (lab) => {
  await lab.visit("f=6x(1-x)&on=0,1&g=uniform(0,1)&seed=1&trials=1000");
  await lab.choose("Proposal", "Your own lines");
  const loose = await lab.report();
  await lab.drag(lab.button("Knot 1"), 0, 140);
  const tighter = await lab.report();
  assert.ok(tighter.status === "ok" && tighter.acceptance > loose.acceptance + 0.03);
  await lab.button("Add a knot").click();
  await lab.button("Knot 6").waitFor();
  await lab.button("Knot 2").press("Delete");
  await lab.drag(lab.button("Knot 3"), 0, 100);
  const report = await lab.report();
  assert.equal(report.status, "M-too-small");
  assert.deepEqual(await lab.open(report.link), report);
});

labTest("an adaptive envelope closes in, has no geometric law, and refuses two hills", async (lab) => {
  await lab.visit("f=exp(-x^2/2)&g=adaptive&seed=1");
  assert.ok((await lab.report()).acceptance < 0.7);
  await lab.button("+1,000").click();
  const { acceptance, evaluations, knots } = await lab.report();
  assert.ok(acceptance > 0.98 && knots === evaluations + 2);
  await lab.frames();
  assert.doesNotMatch(await lab.page.locator("[data-figure=waits] canvas").getAttribute("aria-label"), /geometric/);
  await lab.field("Target formula").fill("dnorm(x,-2)+dnorm(x,2)");
  assert.match(await lab.text(".verdict"), /not log-concave.*near x = /s);
});

labTest("a table says which columns it gave, and others can be picked", async (lab) => {
  await lab.visit(HILLS);
  await paste(lab, "Team\tHome\tAway\nReds\t5\t9\nBlues\t8\t6\n<b>Greys</b>\t4\t2");
  await lab.until((report) => report.link.startsWith("f=%5B5,8,4%5D&labels=1:Reds"));
  assert.match(await lab.text(".taken"), /Took 3 weights from “Home” for the values in “Team”/);
  await lab.page.locator(".columns select").last().selectOption("Away");
  await lab.until((report) => report.link.startsWith("f=%5B9,6,2%5D&labels=1:Reds"));
  await lab.type("Target formula", "x");
  assert.equal(await lab.page.locator(".columns").count(), 0);
  assert.doesNotMatch(await lab.link(), /labels/);
});

labTest("a program is typed over several lines, and offers its functions and its constants", async (lab) => {
  await lab.visit("f=x&on=0,1&g=uniform(0,1)");
  await lab.field("Target formula").fill("");
  await lab.page.keyboard.type("a <- 3\ng <- function(x) 2 * x\nf <- function(x) a * x");
  await lab.until((report) => Math.abs(report.log_M_star - Math.log(3)) < 1e-9);
  assert.equal(await lab.field("value of a").inputValue(), "3");
  await lab.choose("Function", "Function: g");
  await lab.until((report) => Math.abs(report.log_M_star - Math.log(2)) < 1e-9);
});

labTest("keys that are typed into a long likelihood are all kept, and read after a pause", async (lab) => {
  const data = Array.from({ length: 500 }, (_, index) => (index % 7) / 2);
  await lab.visit(`f=${encodeURIComponent(`y <- c(${data})\nf <- function(m) prod(dcauchy(y, m))`)}&prior=normal(0,3)`);
  const before = (await lab.report()).log_M_star;
  await lab.field("Likelihood").press("Control+End");
  await lab.page.keyboard.type(" * exp(2)");
  await lab.until(`(report) => Math.abs(report.log_M_star - ${before + 2}) < 1e-6`);
});


labTest("the deepest pastes are read or refused within the page's stack", async (lab) => {
  await lab.visit(HILLS);
  const steps = (count) => `def f(x):\n    for i in range(${count}):\n        if x < i / ${count}: return i\n    return 1`;
  const pastes = [
    [steps(1000), "ok"],
    [steps(5000), "bad-input"],
    ["def f(x): return f(x)", "bad-input"],
    ["def f(x):\n    for i in range(190): x = norm.cdf(x)\n    return x", "ok"],
    ["y <- (1:2000) / 4000\nf <- function(top) (top > max(y)) / top^3", "ok"],
  ];
  for (const [text, status] of pastes) {
    assert.equal((await lab.open(`f=${encodeURIComponent(text)}&on=0,1&g=uniform(0,1)`)).status, status, text);
  }
});

