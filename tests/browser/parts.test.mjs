import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { DIST, HILLS, labTest, site } from "./lab.mjs";

const PARTS = /(split|chunk)_.*\.wasm/;
const FAILED = /could not be loaded/;

/** Opens a link, and leaves the parts that it does not need unfetched. Gives the switch for the network. */
async function visitCutOff(lab, link) {
  const network = { isUp: false };
  await lab.page.route(PARTS, (route) => (network.isUp ? route.continue() : route.abort()));
  await lab.page.goto(`${site.address}#${link}`);
  return network;
}

async function tryAgain(lab, network, faults) {
  await lab.page.getByText(FAILED).waitFor();
  network.isUp = true;
  await lab.button("Try again").click();
  await lab.page.getByText(FAILED).waitFor({ state: "detached" });
  assert.deepEqual(faults.splice(0).filter((fault) => !/Failed to (load|fetch)/.test(fault)), []);
}

labTest("the opening page is live on 550 KB, and then fetches the rest, which outlasts the network", async (lab) => {
  const fetched = [];
  lab.page.on("request", (request) => fetched.push(request.url().slice(site.address.length) || "index.html"));
  await lab.visit();
  const size = fetched.filter((name) => !PARTS.test(name)).reduce((sum, name) => sum + gzipSync(readFileSync(`${DIST}/${name}`)).length, 0);
  assert.ok(size < 550_000, `${size} bytes`);
  await lab.page.context().setOffline(true);
  for (const link of ["lab=composition", "lesson=proof", "ball=3", "page=marking", "f=function(x) exp(-x^2)"]) assert.equal((await lab.open(link)).status, "ok");
  await lab.button("Share").click();
  await lab.field("Link").waitFor();
});

labTest("the opening page can be played and dragged with no part at all, and says nothing of them", async (lab, faults) => {
  await visitCutOff(lab, "");
  await lab.ready({ isWhole: false });
  await lab.until((report) => report.trials > 430);
  await lab.drag(lab.button("Top of the envelope"), 20, 90);
  assert.equal((await lab.report()).status, "M-too-small");
  assert.equal(await lab.page.locator(".part-notice").count(), 0);
  faults.length = 0;
});

labTest("an embed fetches only what its scene needs", async (lab) => {
  const fetched = [];
  lab.page.on("request", (request) => fetched.push(request.url()));
  await lab.visit(`${HILLS}&M=6&embed=1`);
  await lab.page.waitForTimeout(1500);
  assert.deepEqual(fetched.filter((url) => PARTS.test(url)), []);
  assert.equal((await lab.open("lab=inversion&embed=1&trials=50")).accepted, 50);
  assert.deepEqual(fetched.flatMap((url) => /split_(\w+)/.exec(url)?.[1] ?? []).sort(), ["extras", "labs"]);
});

labTest("a link opens the same before its parts have come as after", async (lab) => {
  const links = [
    "f=exp(-x^4)", "f=exp(-x^2/2)&g=1/(1+x^2)", "f=1/(1+x^2)&g=normal(0,1)", "f=2x+&on=0,1", "f=x&on=-1,1&g=uniform(-1,1)", "f=F(x)=1-exp(-x)",
    "f=besselI(x,1)&on=0,2&g=uniform(0,2)", `${HILLS}&mistake=no-g`, `${HILLS}&u=0.3,0.8`, `${HILLS}&M=6&goal=best&allow=normal`, `${HILLS}&ask=rate&answer=0.4`,
    "f=x^a&on=0,1&g=uniform(0,1)&vary=a:1..9&student=ÉVE", "f=exp(-x^2)&on=0,1&carried=1&g=uniform(0,1)", "lesson=bayes&step=2", "lab=generators&with=m:0",
    await (await lab.visit()).page.evaluate(() => window.rejectionLab.pack(["lab=inversion&seed=1", "ball=2"])),
  ];
  const screen = async () => [await lab.report(), await lab.text("main")];
  for (const link of links.map((link) => `${link}&seed=5&trials=200&embed=1`)) {
    await lab.visit(link);
    const first = await screen();
    await lab.page.evaluate(() => window.rejectionLab.check("1"));
    await lab.open("ball=2&embed=1");
    await lab.open(link);
    assert.deepEqual(first, await screen(), link);
  }
});

labTest("a tab or a dialog whose part fails says so, and opens on a second try", async (lab, faults) => {
  for (const [button, opened] of [["Inversion", () => lab.until((report) => report.lab === "inversion")], ["Share", () => lab.field("Link").waitFor()]]) {
    await lab.page.goto("about:blank");
    const network = await visitCutOff(lab, `${HILLS}&M=7&trials=50`);
    await lab.ready({ isWhole: false });
    await lab.button(button).click();
    await lab.page.getByText(FAILED).waitFor();
    assert.match(await lab.link(), /M=7&seed=7&trials=50/);
    await tryAgain(lab, network, faults);
    await opened();
  }
});

labTest("a program that is typed while its reader cannot load is kept, and read once it can", async (lab, faults) => {
  const program = "f <- function(x) dbeta(x, 2, 5)";
  const enter = () => lab.field("Target formula").fill(program);
  await lab.visit(`${HILLS}&M=7&trials=50`);
  await enter();
  const expected = await lab.until((report) => report.link.includes("dbeta"));
  await lab.page.goto("about:blank");
  const network = await visitCutOff(lab, `${HILLS}&M=7&trials=50`);
  await lab.ready({ isWhole: false });
  await enter();
  await lab.page.getByText(FAILED).waitFor();
  await assert.rejects(lab.page.evaluate(() => window.rejectionLab.check("1")), FAILED);
  assert.equal(await lab.field("Target formula").inputValue(), program);
  await tryAgain(lab, network, faults);
  assert.deepEqual(await lab.until((report) => report.status !== "bad-input"), expected);
});

labTest("the script interface waits for the link's own lab, with the progress on show", async (lab, faults) => {
  const network = await visitCutOff(lab, "lab=generators");
  await lab.page.getByText(FAILED).waitFor();
  assert.equal(await lab.page.evaluate(() => typeof window.rejectionLab), "undefined");
  assert.ok(await lab.page.locator("#loading progress").evaluate((bar) => bar.value > 0));
  await tryAgain(lab, network, faults);
  assert.equal((await (await lab.ready({ isWhole: false })).report()).lab, "generators");
});

labTest("a table that is pasted before its reader has come is kept, and is taken only if it still stands", async (lab, faults) => {
  for (const [typedOver, expected] of [["", /f=%5B2,3,1%5D/], ["exp(-x^4)", /f=exp\(-x%5E4\)/]]) {
    await lab.page.goto("about:blank");
    const network = await visitCutOff(lab, `${HILLS}&M=7`);
    await lab.ready({ isWhole: false });
    await lab.page.evaluate(() => navigator.clipboard.writeText("1\t2\n2\t3\n3\t1"));
    await lab.field("Target formula").press("ControlOrMeta+a");
    await lab.field("Target formula").press("ControlOrMeta+v");
    await lab.page.getByText(FAILED).waitFor();
    assert.match(await lab.link(), /f=1%092/);
    if (typedOver) await lab.field("Target formula").fill(typedOver);
    await tryAgain(lab, network, faults);
    await lab.ready();
    await lab.until((report) => report.status !== "bad-input");
    assert.match(await lab.link(), expected);
  }
}, { permissions: ["clipboard-write"] });
