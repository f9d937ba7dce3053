import assert from "node:assert/strict";
import jsQR from "jsqr";
import { DESKTOP, HILLS, labTest, site } from "./lab.mjs";

labTest("the link is copied, and its QR code decodes to it", async (lab) => {
  await lab.visit(`${HILLS}&trials=50`);
  await lab.button("Share").click();
  await lab.button("Copy link").click();
  await lab.page.getByText("Copied.").waitFor();
  const address = `${site.address}#${await lab.link()}`;
  assert.equal(await lab.page.evaluate(() => navigator.clipboard.readText()), address);
  const picture = (await lab.page.locator(".qr svg").screenshot()).toString("base64");
  const { pixels, width, height } = await lab.page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return { pixels: Array.from(context.getImageData(0, 0, image.width, image.height).data), width: image.width, height: image.height };
  }, picture);
  assert.equal(jsQR(Uint8ClampedArray.from(pixels), width, height).data, address);
}, { ...DESKTOP, permissions: ["clipboard-read", "clipboard-write"] });

labTest("where the clipboard is blocked, the text is selected", async (lab) => {
  await lab.visit(HILLS);
  await lab.page.evaluate(() => void (navigator.clipboard.writeText = () => Promise.reject(new Error("blocked"))));
  await lab.button("Share").click();
  await lab.button("Copy link").click();
  await lab.page.getByText(/text is selected/).waitFor();
  assert.ok(await lab.field("Link").evaluate((area) => area.selectionEnd - area.selectionStart === area.value.length));
});

labTest("the embed builder's preview and snippets follow its choices", async (lab) => {
  await lab.visit(`${HILLS}&trials=50`);
  await lab.button("Share").click();
  await lab.button("Embed").click();
  for (const name of ["Waits", "Target"]) await lab.page.getByRole("checkbox", { name, exact: true }).uncheck();
  assert.match(await lab.text(".embed-pane"), /Students cannot open this address/);
  await lab.button("Slide").click();
  await lab.page.waitForFunction(() => document.querySelector(".preview iframe")?.clientWidth === 1000);
  assert.ok(await lab.page.locator(".preview").evaluate((preview) => preview.scrollWidth <= preview.clientWidth));
  await lab.button("Phone").click();
  await lab.page.waitForFunction(() => document.querySelector(".preview iframe")?.clientWidth === 360);
  await lab.page.getByText("If your page strips frames").click();
  assert.doesNotMatch(await lab.field("Plain link").inputValue(), /embed|show=/);
  assert.equal(String((await lab.download("Save the picture")).subarray(1, 4)), "PNG");
  await lab.field("Title").fill('Week "3"');
  await lab.page.frameLocator(".preview iframe").getByRole("heading", { name: 'Week "3"' }).waitFor();
  assert.match(await lab.field("Snippet").inputValue(), /^<iframe src=".*embed=1&amp;show=stage,histogram,ratio,fit&amp;controls=g,M,run.*title="Week &quot;3&quot;"/);
  for (const [host, mark] of [["Quarto", 'data-external="1"'], ["Jupyter", "IPython.display"]]) {
    await lab.button(host).click();
    assert.ok((await lab.field("Snippet").inputValue()).includes(mark));
  }
});

labTest("downloads hold every sample, the report, and each figure", async (lab) => {
  await lab.visit(HILLS);
  const report = await lab.open(`${HILLS}&n=110000`);
  await lab.button("Share").click();
  await lab.button("Download").click();
  const rows = String(await lab.download("Samples as CSV")).trim().split("\n").slice(1).map((row) => row.split(",").map(Number));
  assert.deepEqual([rows.length, rows.reduce((sum, row) => sum + row[2], 0)], [110_000, report.trials]);
  assert.deepEqual(rows.slice(0, 100_000).map((row) => row[1]), await lab.samples());
  assert.deepEqual(JSON.parse(await lab.download("Report as JSON")), report);
  for (const figure of ["Stage and histogram", "Trials per sample", "Where M* comes from", "Q–Q plot", "Acceptance rate"]) {
    assert.equal(String((await lab.download(`${figure} as PNG`)).subarray(1, 4)), "PNG");
    const svg = String(await lab.download(`${figure} as SVG`));
    assert.equal(await lab.page.evaluate((text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelector("parsererror"), svg), null);
    await lab.page.waitForTimeout(250);
  }
  assert.ok((await lab.page.request.get(await lab.page.getByRole("link", { name: /whole lab/ }).evaluate((link) => link.href))).ok());
});

labTest("markup in any key of a link stays text", async (lab) => {
  const markup = encodeURIComponent('"><img id=planted src=x onerror=alert(1)></textarea>$`<b id=planted>');
  const keys = "lab f on carried mistake u trace scale prior ball recipe mix with g M seed trials n play speed bins waits pin at turn set shade hide simulate lesson step goal embed show controls theme title present scene list".split(" ");
  await lab.visit(HILLS);
  for (const link of [...keys.map((key) => `${key}=${markup}`), `${markup}=1`, `f=a&with=${markup}:1`, `f=x_${markup}`, `lab=composition&mix=${markup}`]) {
    await lab.open(link);
    await lab.button("Share").click();
    for (const tab of ["Embed", "Lecture", "Download", "Code", "Link"]) await lab.button(tab).click();
    assert.equal(await lab.page.locator("#planted").count(), 0, link);
    await lab.page.keyboard.press("Escape");
  }
  await lab.open(`title=${markup}`);
  assert.equal(await lab.text(".heading"), decodeURIComponent(markup));
});
