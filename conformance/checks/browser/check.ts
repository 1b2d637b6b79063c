// Runs the conformance suite and the profiler's page in a real Chromium, from minified bundles.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { root } from "../../../docs/snippets.ts";
import { readCsv, writeJson, writeParquet } from "../../../src/entries/io.ts";
import { cases } from "../../cases/index.ts";
import { buildSite, launchChromium, visit } from "./site.ts";
import type { BrowserBackend, Outcome } from "./suite-page.ts";

const NO_EVAL = "script-src 'self'";
const backends: BrowserBackend[] = ["typedarray", "rows", "arquero", "danfo", "arrow", "flechette"];
const withoutEval: BrowserBackend[] = backends;

const browser = await launchChromium();
after(() => browser.close());

const suite = buildSite("", join(import.meta.dirname, "suite-page.ts"));

for (const policy of [undefined, NO_EVAL]) {
  for (const backend of policy ? withoutEval : backends) {
    const html = `<!doctype html><title>${backend}</title><script type="module" src="suite-page.js"></script>`;
    test(`the suite passes on ${backend}${policy ? ", without unsafe-eval" : ""}`, () =>
      visit(browser, new Map(suite).set("/", html), policy, async (page) => {
        const text = await page.locator("output").textContent({ timeout: 600_000 });
        const { ran, failures, evaluates }: Outcome = JSON.parse(text ?? "");
        assert.equal(failures.length, 0, JSON.stringify(failures.slice(0, 10), null, 1));
        assert.equal(ran, cases.length);
        assert.equal(evaluates, !policy);
      }));
  }
}

function siteOf(script: string) {
  const html = `<!doctype html><title>${script}</title><script type="module" src="${script}.js"></script>`;
  return buildSite(html, join(import.meta.dirname, `${script}.ts`));
}

test("a frame goes to a Worker and back with its buffers transferred", () =>
  visit(browser, new Map([...siteOf("worker"), ...siteOf("worker-page")]), NO_EVAL, async (page) => {
    const { bytesBefore, ...outcome } = JSON.parse((await page.locator("output").textContent()) ?? "");
    assert.ok(bytesBefore > 0);
    assert.deepEqual(outcome, {
      bytesAfter: 0,
      lastType: "Date",
      totals: [
        ["Oslo", "4.50", "2024-03-02T00:00:00.000Z"],
        ["Lima", "2.25", "2024-03-01T00:00:00.000Z"],
        [null, "4.00", null],
      ],
      kept: ["1.50", "2.25", "3.00", "4.00"],
    });
  }));

test("Observable Plot draws a DataFrame directly", () =>
  visit(browser, siteOf("plot-page"), NO_EVAL, async (page) => {
    await page.locator("svg").waitFor();
    const bars = await page
      .locator("svg rect")
      .evaluateAll((rects) =>
        rects.map((rect) => ["aria-label", "height"].map((name) => rect.getAttribute(name))),
      );
    // The scale has two pixels for each unit of rain.
    assert.deepEqual(bars, [
      ["Oslo", "80"],
      ["Lima", "40"],
      ["Pune", "160"],
    ]);
  }));

async function drop(page: Page, name: string, bytes: Uint8Array): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...bytes] },
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

test("the profiler's page summarizes dropped files, without unsafe-eval", async () => {
  const folder = join(root, "docs/examples/profiler");
  const site = buildSite(readFileSync(join(folder, "index.html"), "utf8"), join(folder, "page.ts"));
  const csv = readFileSync(join(root, "node_modules/vega-datasets/data/seattle-weather.csv"));
  const files = {
    "seattle-weather.parquet": await writeParquet(await readCsv(csv)),
    "seattle-weather.json": Buffer.from(await writeJson(await readCsv(csv))),
    "seattle-weather.csv": csv,
  };
  await visit(browser, site, NO_EVAL, async (page) => {
    await drop(page, "broken.parquet", csv);
    await page.getByText("Cannot profile broken.parquet").waitFor();
    for (const [name, bytes] of Object.entries(files)) {
      await drop(page, name, bytes);
      await page.getByText(`${name}: 1,461 rows`).waitFor();
      const wind = await page.locator("tr", { hasText: "wind" }).locator("td").allTextContents();
      assert.deepEqual(wind, ["wind", "Float64", "0", "79", "0.4", "3.24", "9.5"]);
      assert.equal(await page.locator("progress").getAttribute("value"), "1");
      assert.equal(await page.locator("svg rect").count(), 4 * 20);
    }
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
  });
});
