// Uses the built playground as a visitor would, served as plain files from a folder that is not the root.
import { execFile } from "node:child_process";
import { mkdtempSync, readFile, readFileSync, rmSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { hasChromium, launch } from "./chromium.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const PREAMBLE = 'import { Model, range } from "fano-solver";\nexport const model = new Model();\n';

let folder: string;
let server: Server;
let browser: Browser;
let page: Page;
let site: string;
const mishaps: string[] = [];

const button = (name: string) => page.getByRole("button", { name, exact: true });
const press = (name: string) => button(name).click();
const openTab = (name: string) => page.getByRole("tab", { name }).click();
const pick = (id: string) => page.getByLabel("Example").selectOption(id);
const texts = (selector: string) => page.locator(selector).allTextContents();
const status = (text: string | RegExp) => page.getByRole("status").filter({ hasText: text }).waitFor();
const editor = () => page.getByRole("textbox", { name: "Model" });
const idle = () => page.locator("#stop[aria-disabled=true]").waitFor();

async function type(source: string): Promise<void> {
  await editor().press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
}

async function solve(verdict: string = "Solved."): Promise<void> {
  await press("Solve");
  await status(verdict);
}

async function move(name: string): Promise<void> {
  await idle();
  await press(name);
  await idle();
}

/** The labels of the diagram that opens, sorted. */
async function diagram(): Promise<string[]> {
  await page.locator("dialog svg").waitFor();
  const labels = await texts("dialog svg text");
  await press("Close");
  return labels.sort();
}

describe.skipIf(!hasChromium)("the playground", () => {
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "fano-playground-"));
    const build = ["node_modules/vite/bin/vite.js", "build", "playground", "--outDir", join(folder, "class")];
    const env = { ...process.env, NODE_ENV: "production" };
    await promisify(execFile)(process.execPath, build, { cwd: ROOT, env });
    server = createServer((request, response) => {
      const path = join(
        folder,
        new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html"),
      );
      readFile(path, (error, content) =>
        response
          .writeHead(error ? 404 : 200, { "content-type": TYPES[extname(path)] ?? "text/plain" })
          .end(content),
      );
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/class/`;
    browser = await launch();
    // One page serves all, since opening one takes longer than most tests.
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("request", (request) => {
      if (!request.url().startsWith(site) && !request.url().startsWith("blob:")) mishaps.push(request.url());
    });
  }, 120_000);

  afterAll(async () => {
    await browser?.close();
    server?.close();
    rmSync(folder, { recursive: true, force: true });
  }, 60_000);

  beforeEach(async () => {
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.emulateMedia({ media: null });
    await page.goto(site);
  }, 60_000);

  afterEach(async () => {
    await page.evaluate(() => localStorage.clear());
    expect(mishaps.splice(0)).toEqual([]);
  }, 60_000);

  describe("the page for groups", () => {
    const STAFF = [
      "Name\tTeam",
      ...["<b>Ann</b>", "Bob", "Cy", "Di", "Ed", "Flo", "Gus", "Hal"].map(
        (name, at) => `${name}\t${"xy"[at % 2]}`,
      ),
    ];

    async function addRule(kind: string, text: string): Promise<void> {
      await press("Add a rule");
      await page.getByLabel("Kind of rule").last().selectOption(kind);
      await page.getByLabel("Names or column").last().fill(text);
    }

    beforeEach(async () => {
      await page.setViewportSize({ width: 360, height: 700 });
      await page.getByRole("link", { name: "Plan groups" }).click();
      await page.getByLabel("People", { exact: true }).fill(STAFF.join("\n"));
    });

    test("makes a schedule with rules that fits a phone, prints and downloads", async () => {
      await page.getByLabel("Group size").fill("2");
      await page.getByLabel("Rounds", { exact: true }).fill("3");
      await addRule("spread", "Team");
      await addRule("apart", "Bob, Cy");
      await press("Make groups");
      await status("proved best");
      const groups = await texts(".rounds td");
      expect([groups.length, new Set(groups).size, groups.includes("Bob, Cy")]).toEqual([12, 12, false]);
      expect(await texts(".cards h3")).toContain("<b>Ann</b>");
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      const [download] = await Promise.all([page.waitForEvent("download"), press("Download CSV")]);
      expect(readFileSync(await download.path(), "utf8")).toMatch(/^round,group,player 1,player 2\n1,1,/);
      await page.emulateMedia({ media: "print" });
      expect([await page.locator("form").isVisible(), await page.locator(".cards").isVisible()]).toEqual([
        false,
        true,
      ]);
    });

    test("names a misspelling, and rules that clash", async () => {
      await addRule("apart", "Bob, Floo");
      await press("Make groups");
      await page.getByRole("alert").filter({ hasText: 'did you mean "Flo"?' }).waitFor();
      await page.getByLabel("Names or column").fill("Bob, Flo");
      await addRule("together", "Bob, Flo");
      await press("Make groups");
      await page.getByRole("alert").filter({ hasText: "clash" }).waitFor();
      expect(await texts(".rounds")).toEqual([]);
    });

    test("shows a schedule while it improves, and keeps it when stopped", async () => {
      await page.getByLabel("People", { exact: true }).fill("100");
      await page.getByLabel("Group size").fill("12");
      // From inside the page, since on a busy machine the search could end before a click from here arrives.
      await page.locator("#state").evaluate((state) => {
        const stop = () =>
          /repeats.* so far/.test(state.textContent) && document.getElementById("stop").click();
        new MutationObserver(stop).observe(state, { childList: true });
      });
      await press("Make groups");
      await status("best so far");
      expect(await page.locator(".cards article").count()).toBe(100);
    });
  });

  test("the configurator greys out what is ruled out, and undoes what is in the way", async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await page.getByRole("link", { name: "Configurator" }).click();
    const option = (name: string) => page.getByRole("button", { name: new RegExp(`^${name} [0-9]`) });
    const promised = await option("carbon").locator("small").textContent();
    await option("carbon").click();
    await status(`${promised} bicycles, from €1,000`);
    const grey = (await texts("button.impossible")).map((text) => text.replace(/ 0$/, ""));
    expect(grey).toEqual(["cargo", "rack", "basket", "child seat"]);
    await option("red").click();
    await option("child seat").click();
    await status("Undone: frame carbon.");
    await press("Cheapest");
    await status(/^€435\. .*Colour: red\. Extras: child seat, rack\./);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("a shared model runs only once it is accepted", async () => {
    const logged = [];
    page.on("console", (message) => logged.push(message.text()));
    const source = `${PREAMBLE}console.log("ran é </textarea>");\nmodel.boolVar();`;
    await type(source);
    await press("Share");
    await page.locator("#sharing[open]").waitFor();
    const link = await page.getByLabel("Link", { exact: true }).inputValue();
    await press("Close");
    await press("Reset");
    await page.goto(link.slice(0, -9));
    await page.getByText("This link is damaged").waitFor();
    await press("Ignore it");
    await page.goto("about:blank");
    await page.goto(link);
    await button("Open it").waitFor();
    expect(await page.getByLabel("The shared text").inputValue()).toBe(source);
    expect([logged, await editor().textContent()]).toEqual([[], expect.not.stringContaining("ran é")]);
    await press("Open it");
    await solve();
    expect(logged).toEqual(["ran é </textarea>"]);
  });

  test("says what the levels mean, and leads to the manual", async () => {
    await page.getByText("What the levels mean").click();
    expect((await texts("#levels dt")).sort()).toEqual((await texts("#solve-level option")).sort());
    await page.getByRole("link", { name: "More in the manual" }).click();
    await page.getByRole("link", { name: "limit options" }).click();
    expect(await page.locator(":target").textContent()).toBe("Options");
  });

  test("schedules Kirkman's schoolgirls", async () => {
    await pick("kirkman");
    await solve();
    const days = await page
      .locator(".schedule tr")
      .evaluateAll((rows) =>
        rows.map((row) =>
          Array.from(row.querySelectorAll("td"), (cell) => cell.textContent.trim().split(/\s+/).sort()),
        ),
      );
    expect(days.map((day) => day.map((group) => group.length))).toEqual(Array(7).fill([3, 3, 3, 3, 3]));
    const girls = [...new Set(days.flat(2))].sort();
    for (const day of days) expect(day.flat().sort()).toEqual(girls);
    const meetings = days.flat().flatMap(([a, b, c]) => [`${a} ${b}`, `${a} ${c}`, `${b} ${c}`]);
    expect(new Set(meetings).size).toBe((15 * 14) / 2);
  });

  test("solves the other examples", async () => {
    for (const [id, figure] of Object.entries({ chapter: "values", golfers: "schedule", crew: "values" })) {
      await pick(id);
      await solve();
      expect(await page.locator(`table.${figure}`).count(), id).toBe(1);
    }
    // A skill of 19 for 4 days makes 76. The next best, cy and di for 5 days, makes 75.
    expect(await texts(".values td")).toEqual(["{cy, di, ed}", "4", "64"]);
  });

  test("plots the best value and the bound, and names the broken wishes as text", async () => {
    await pick("wedding");
    await solve("No solution is better");
    const [objective, bound] = await texts(".tiles dd");
    expect(bound).toBe(objective);
    await page.locator(`#solve-plot svg[aria-label$="best ${objective} and bound ${bound}"]`).waitFor();
    const weights = (await texts("#solve-broken li")).map((text) => Number(/weight (\d+)/.exec(text)[1]));
    expect(weights.reduce((a, b) => a + b)).toBe(Number(objective));

    await type(`${PREAMBLE}model.prefer(model.intVar({ min: 0, max: 1 }).equals(2).named("<b>x</b>"));`);
    await press("Solve");
    await page.getByRole("listitem").getByText("<b>x</b> (weight 1)").waitFor();
  });

  test("stops a long run, keeps its best solution, and solves again", async () => {
    await pick("rectangles");
    await press("Solve");
    await page.locator(".tiles dt", { hasText: "nodes" }).waitFor();
    await page.locator(".grid .in").first().waitFor();
    await press("Stop");
    await status("Stopped. This is the best solution so far.");
    expect(await page.locator(".grid .in").count()).toBe(Number((await texts(".tiles dd"))[0]));
    await pick("fano");
    await solve();
    expect(await page.locator(".grid .in").count()).toBe(21);
  });

  test("stops an endless loop", async () => {
    await type('console.log("looping");\nwhile (true) {}');
    await Promise.all([page.waitForEvent("console", (line) => line.text() === "looping"), press("Solve")]);
    await press("Stop");
    await status("Stopped.");
    await press("Reset");
    await solve();
  });

  test("compares the levels, and shows no figure for a run that met its limit", async () => {
    await pick("steiner");
    await openTab("Compare");
    await page.getByLabel("Seconds for each run").fill("600");
    await press("Compare");
    await page.locator("#compare-plots svg").first().waitFor();
    expect(await texts(".runs td:nth-child(5)")).toEqual(["325", "113", "11", "82", "9"]);
    await pick("rectangles");
    await page.getByLabel("Seconds for each run").fill("0.02");
    await press("Compare");
    await status("The same search");
    expect(new Set(await texts(".runs td"))).toEqual(new Set(["time limit", "–"]));
  });

  test("steps through propagation, back again, and on to where two levels part", async () => {
    await pick("chapter");
    await openTab("Step through");
    await move("Step");
    expect(await texts(".event")).toEqual(Array(2).fill("Prunes by declaration of x"));
    expect(await texts(".count")).toEqual(["16 4", "16 2"]);
    expect(await texts(".side .cell.in.changed")).toEqual(["1", "2", "1", "2"]);
    await move("Back");
    expect(await texts(".count")).toEqual(["16", "16"]);
    await move("Run to parting");
    await status("they never part");

    await pick("steiner");
    await move("Next node");
    await move("Run to parting");
    await status(/part here, at node/);
    const [left, right] = await texts(".path");
    expect(left).toBe(right);
    const events = await texts(".event");
    expect(events[0]).not.toBe(events[1]);
  });

  test("draws the BDD of a domain and of a constraint, or says that it is too large", async () => {
    await pick("chapter");
    await openTab("Step through");
    await move("Step");
    await button("x").first().click();
    expect(await diagram()).toEqual(["0", "1", "1 ∈ x", "2 ∈ x"]);
    const exact = ["0", "1", "1 ∈ x", "2 ∈ x", "3 ∈ x", "3 ∈ x", "4 ∈ x"];
    await button("x").last().click();
    expect(await diagram()).toEqual(exact);
    await press("Draw BDD");
    expect(await diagram()).toEqual(exact);

    await type(`${PREAMBLE}model.setVar({ subsetOf: range(1, 60), size: 30 });`);
    await move("Restart");
    await press("Draw BDD");
    await status("too large to draw");
  });

  test("shows each error under the line that caused it", async () => {
    const mistakes = {
      "const a = 1 +* 2;": "SyntaxError: Unexpected token",
      "missing();": "ReferenceError: missing is not defined",
      "model.setVar({ subsetOf: [1], supersetOf: [3] });": "FanoError: setVar: supersetOf holds 3",
      'import fs from "fs";': 'Cannot import "fs"',
      'import { nothing } from "fano-solver/designs";': 'has no export "nothing"',
      "export const show = [7];": "show[0] must be an expression",
      "export const branching = () => null.x; model.boolVar();": "TypeError",
    };
    for (const [line, message] of Object.entries(mistakes)) {
      await type(`${PREAMBLE}\n${line}\nconst last = 1;\n`);
      await solve("The model has an error.");
      const note = page.locator(".fault-note");
      expect(await note.textContent()).toContain(message);
      expect(await note.evaluate((element) => element.previousElementSibling.textContent)).toBe(line);
      expect(await page.getByRole("alert").textContent()).toMatch(/^Line 4: /);
    }
    await type("const model = 1;");
    await solve("The model has an error.");
    expect(await page.getByRole("alert").textContent()).toContain("Line 1: There is no export named model");
  });

  test("keeps edits across examples and reloads", async () => {
    await type("// mine");
    await pick("crew");
    await page.reload();
    expect(await editor().textContent()).toContain("crew");
    await page.getByLabel("Example").selectOption({ label: "The Fano plane (edited)" });
    expect(await editor().textContent()).toBe("// mine");
  });

  test("keeps hostile names as text", async () => {
    const name = '"]; </text></svg><img src=x onerror=alert(1)> &amp; \\N';
    await type(`${PREAMBLE}const name = ${JSON.stringify(name)};
      const s = model.setVar({ name, subsetOf: [name] });
      model.add(s.has(name).named(name));
      export const show = { [name]: [s], rounds: [[s]], s };`);
    await solve();
    expect(await texts(".grid th, .schedule span, .values td")).toEqual([name, name, name, `{${name}}`]);
    await openTab("Step through");
    await move("Step");
    expect(await texts(".side button")).toEqual(Array(4).fill(name));
    await press("Draw BDD");
    expect(await diagram()).toContain(`${name} ∈ ${name}`);
    expect(await page.locator("main img, dialog img").count()).toBe(0);
  });

  test("fits a phone", async () => {
    // The cards clip, so their contents are measured as well as the page.
    const overflowing = () =>
      page
        .locator("html, .card, [role=tabpanel], .side")
        .evaluateAll((all) =>
          all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.cloneNode().outerHTML),
        );
    await page.setViewportSize({ width: 390, height: 844 });
    await pick("steiner");
    await solve();
    expect(await overflowing()).toEqual([]);
    await openTab("Compare");
    await press("Compare");
    await page.locator("#compare-plots svg").first().waitFor();
    expect(await overflowing()).toEqual([]);
    await openTab("Step through");
    await pick("kirkman");
    await move("Next node");
    expect(await page.locator(".side").count()).toBe(2);
    expect(await overflowing()).toEqual([]);
  });
});
