// Opens reports of the built package from files, with no network.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { COMMAND, run } from "../cli/fano.js";
import { HOSTILE, hostileModel } from "../report/hostile.js";
import { reportOf } from "../report/reports.js";
import { tripleSystem } from "../search/examples.js";
import { hasChromium, launch } from "./chromium.js";

describe.skipIf(!hasChromium)("a report", () => {
  let browser: Browser;
  let folder: string;
  let steiner: string;
  /** Errors, and requests for anything but the page. */
  const faults: string[] = [];

  beforeAll(async () => {
    browser = await launch();
    folder = mkdtempSync(join(tmpdir(), "fano-report-"));
    steiner = join(folder, "steiner.html");
    await run(process.execPath, [COMMAND, "compare", "steiner", "2", "3", "9", "--html", steiner]);
  }, 60_000);

  afterEach(() => expect(faults.splice(0)).toEqual([]));

  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  /** With and without JavaScript. Opening one takes longer than a test. */
  const pages = new Map<boolean, Page>();

  async function open(path: string, options: BrowserContextOptions = {}): Promise<Page> {
    const {
      javaScriptEnabled = true,
      viewport = { width: 1280, height: 720 },
      colorScheme = "light",
    } = options;
    const url = pathToFileURL(path).href;
    const page =
      pages.get(javaScriptEnabled) ?? (await browser.newPage({ offline: true, javaScriptEnabled }));
    pages.set(javaScriptEnabled, page);
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    page
      .removeAllListeners("request")
      .on("request", (request) => request.url() !== url && faults.push(request.url()));
    page.removeAllListeners("console").on("console", (message) => faults.push(message.text()));
    page.removeAllListeners("pageerror").on("pageerror", (error) => faults.push(error.message));
    await page.goto(url);
    return page;
  }

  async function openReportOf(...[models, options]: Parameters<typeof reportOf>): Promise<Page> {
    const report = await reportOf(models, options, readFileSync(join(dirname(COMMAND), "plots.js"), "utf8"));
    writeFileSync(join(folder, "report.html"), await report.toHtml());
    return open(join(folder, "report.html"));
  }

  const labelsOf = (page: Page, plot: number): Promise<string[]> =>
    page.locator(".plots figure").nth(plot).locator("[aria-label=text] text").allTextContents();
  const widthsOf = (page: Page, selector: string): Promise<number[]> =>
    page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().width));

  test("draws its plots offline", async () => {
    const page = await open(steiner);
    expect(await page.locator(".plots figcaption").allTextContents()).toEqual([
      "Failures",
      "Time",
      "Peak BDD nodes",
    ]);
    expect(await labelsOf(page, 0)).toEqual(["325", "113", "11", "82", "9"]);
    const bars = await widthsOf(page, ".plots figure:first-child rect");
    expect(bars[0] / bars[4]).toBeCloseTo(325 / 9, 0);
  });

  test.each([1280, 390])("fits %i pixels without JavaScript, with its trees to one scale", async (width) => {
    const page = await open(steiner, { javaScriptEnabled: false, viewport: { width, height: 800 } });
    const trees = await widthsOf(page, "svg.tree");
    expect(trees.map((tree) => Math.round((326 * tree) / trees[0]))).toEqual([326, 114, 12, 83, 10]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await page.locator(".runs").evaluate((table) => table.scrollWidth)).toBeLessThan(width);
    expect(await page.locator("main").innerText()).toMatch(/The plots need JavaScript.*bounds still allows/s);
  });

  test("redraws its plots when the window narrows", async () => {
    const page = await open(steiner);
    await page.setViewportSize({ width: 300, height: 800 });
    const drawnWidth = () => page.locator(".plots svg").first().getAttribute("width");
    await expect.poll(drawnWidth, { timeout: 30_000 }).toBe("268");
  });

  test("follows the colour scheme, in its plots too", async () => {
    const inks = [];
    for (const colorScheme of ["light", "dark"] as const) {
      const label = (await open(steiner, { colorScheme })).locator(".plots text").first();
      inks.push(await label.evaluate((text) => Number(getComputedStyle(text).color.match(/\d+/)[0]) > 128));
    }
    expect(inks).toEqual([false, true]);
  });

  test("may load nothing, not even from a file beside it", async () => {
    writeFileSync(join(folder, "beside.js"), "");
    const page = await browser.newPage({ offline: true });
    await page.goto(pathToFileURL(steiner).href);
    await expect(page.addScriptTag({ url: "beside.js" })).rejects.toThrow();
  });

  test("plots a limit as a limit, and no failures as zero", async () => {
    const models = { seven: tripleSystem(7).model, nine: tripleSystem(9).model };
    const page = await openReportOf(models, { levels: ["bounds", "domain"], nodeLimit: 100 });
    const overview = page.locator("[data-plots=all] figure").first();
    expect(await overview.locator("title").allTextContents()).toEqual([
      "seven, bounds: 8",
      "nine, bounds: node limit",
      "seven, domain: 0",
      "nine, domain: 9",
    ]);
    expect(await labelsOf(page, 6)).toEqual(["9", "node limit"]);
    expect(await page.locator("main").innerHTML()).not.toContain("NaN");
  });

  test("shows hostile names as text", async () => {
    const page = await openReportOf({ [HOSTILE]: hostileModel(), other: hostileModel() });
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.locator("#instance-1 h2").textContent()).toBe(HOSTILE);
    expect(await page.locator(".plots title").first().textContent()).toContain(HOSTILE);
  });
});
