// Drives the page that `go run ./web` serves, in Chromium, or with BROWSER=firefox in Firefox.
// With SCREENSHOTS=DIR it also saves every view.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { after, test } from "node:test";
import { chromium, firefox } from "playwright-core";

import { examples } from "../page/examples.js";

/** @import { Page } from "playwright-core" */

const server = spawn("go", ["run", "./web"], { cwd: "../..", stdio: ["ignore", "pipe", "inherit"], detached: true });
const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
const address = String(line).trim();
assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
/** @param {string} name */
const which = (name) => execFileSync("which", [name], { encoding: "utf8" }).trim();
const inFirefox = process.env.BROWSER === "firefox";
const browser = inFirefox
  ? await firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX ?? which("firefox") })
  : await chromium.launch({ executablePath: process.env.CHROMIUM ?? which("chromium") });
// A stock Firefox cannot emulate media features, and has no permission for the clipboard.
const browserOptions = inFirefox ? { colorScheme: null, reducedMotion: null, forcedColors: null, contrast: null } : { permissions: ["clipboard-read", "clipboard-write"] };
after(async () => {
  await browser.close();
  if (server.pid) {
    process.kill(-server.pid, "SIGTERM");
  }
});

/**
 * Runs a test on a new page, which may log no error and load nothing from elsewhere.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} body
 * @param {import("playwright-core").BrowserContextOptions} options
 */
function onPage(name, body, options = {}) {
  test(name, { timeout: 120_000 }, async () => {
    const context = await browser.newContext({ ...options, ...browserOptions });
    const page = await context.newPage();
    /** @type {string[]} */
    const faults = [];
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
    await open(page, address);
    await body(page);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

/** @param {Page} page */
const settled = (page) => page.waitForSelector("#results[aria-busy=false]", { state: "attached" });

/**
 * @param {Page} page
 * @param {string} url
 */
async function open(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
  await settled(page);
}

/**
 * @param {Page} page
 * @param {string} job
 * @param {Record<string, string>} fields
 */
async function start(page, job, fields) {
  await page.getByRole("radio", { name: job, exact: true }).check();
  for (const [name, value] of Object.entries(fields)) {
    await page.fill(`[name=${name}]`, value);
  }
  await page.getByRole("button", { name: "Run" }).click();
}

/**
 * Returns the lines of the answer.
 * @param {Parameters<typeof start>} args
 */
async function ask(...args) {
  await start(...args);
  await settled(args[0]);
  return args[0].locator(".lines .number").allTextContents();
}

/**
 * @param {Page} page
 * @param {string} selector
 */
const text = async (page, selector) => (await page.locator(selector).first().textContent()) ?? "";

onPage("it opens on a worked example, which steps both ways", async (page) => {
  const root = String(7n ** 70n + 6n);
  const before = await text(page, "mark");
  await page.getByRole("button", { name: "Next" }).click();
  const later = await text(page, "mark");
  assert.ok(root.startsWith(later) && later.length > 1.5 * before.length && before.length > 3, `${before}, ${later}`);
  assert.match(await text(page, "#sentence"), /tangent/);
  await page.getByRole("button", { name: "Back" }).click();
  assert.equal(await text(page, "mark"), before);
  await page.waitForSelector("#plot .series.chosen");
  const legend = await text(page, "#plot .legend");
  assert.ok(["linear", "quadratic", "cubic"].every((order) => legend.includes(order)), legend);
});

onPage("each job answers, with its view", async (page) => {
  assert.deepEqual(await ask(page, "root", { input: "a = 6,177,847,762,549\n0x1b", k: "3" }), ["18349", "3"]);
  assert.deepEqual(await ask(page, "root", { input: "1/3", k: "2", digits: "5" }), ["0.57735"]);
  assert.deepEqual(await ask(page, "power", { input: "1000003^21" }), ["1000003^21"]);
  assert.deepEqual(await page.locator(".holds .chips button").allTextContents(), ["3", "7"]);
  await page.getByRole("button", { name: "Exponent 5", exact: true }).click();
  assert.match(await text(page, ".reason:has-text('Exponent 5.')"), /Modulo \d+, .* has no 5th root/);
  assert.deepEqual(await ask(page, "solve", { input: "x^{2} \\equiv 17 \\pmod{32}" }), ["7", "9", "23", "25"]);
  await page.waitForSelector("#trees .scroll svg");
  assert.equal(await page.locator("#trees .scroll .node.dies").count(), 4);
  assert.deepEqual(await ask(page, "lift", { input: "x^2 - 2", prime: "7", digits: "4" }), ["235", "2166"]);
  await page.waitForSelector("#trees .scroll svg");
  assert.equal(await page.locator("#trees .scroll .node.simple").count(), 8);
  assert.deepEqual(await page.locator("[name=method] + span").allTextContents(), ["quadratic", "linear"]);
});

onPage("it takes radicals, rational roots and other bases", async (page) => {
  assert.deepEqual(await ask(page, "eval", { input: "(8/27)^(2/3)\n√2·√8", digits: "" }), ["4/9", "4.00000000000000000000"]);
  assert.deepEqual(await ask(page, "solve", { input: "f(x) = 6x^3 + 7x^2 - 9x + 2" }), ["-2", "1/3", "1/2"]);
  assert.deepEqual(await ask(page, "lift", { input: "x^2 = x", radix: "10", digits: "6" }), ["0", "1", "109376", "890625"]);
  await page.check("[name=qp]");
  assert.deepEqual(await ask(page, "lift", { input: "75x = 7", radix: "", prime: "5", digits: "3" }), ["1044/25"]);
  await open(page, `${address}#job=root&input=588&simplify=on`);
  assert.equal(await text(page, ".lines"), "14*sqrt(3)");
});

onPage("it factors polynomials over the integers and over the p-adic numbers", async (page) => {
  assert.deepEqual(await ask(page, "factor", { input: "6t^5 - 6t^4 - 6t^3 + 6t^2" }), ["6*(t - 1)^2*t^2*(t + 1)"]);
  await open(page, `${address}#job=lift&input=x^2%2B7&prime=2&digits=6&factors=on&irreducible=on`);
  assert.deepEqual(await page.locator(".lines .number").allTextContents(), ["x + 11", "x + 53"]);
});

onPage("a lift of factors gains digits step by step", async (page) => {
  await open(page, `${address}#job=lift&input=x^3-2&prime=5&digits=3&factors=on`);
  assert.deepEqual(await page.locator(".lines .number").allTextContents(), ["x + 72", "x^2 + 53*x + 59"]);
  const rows = () => page.locator(".cell-row").allTextContents();
  assert.deepEqual(await rows(), ["··2", "··3", "··4"]);
  await page.getByRole("button", { name: "Next" }).click();
  assert.deepEqual(await rows(), ["·42", "·03", "·14"]);
  assert.deepEqual(await page.locator("#lift mark").allTextContents(), ["4", "0", "1"]);
  assert.deepEqual(await page.locator("#lift h3").allTextContents(), ["x + 22", "x^2 + 3*x + 9"]);
  await page.getByRole("button", { name: "Next" }).click();
  assert.deepEqual(await rows(), ["242", "203", "214"]);
});

onPage("a bad input gets the command's message, and a long one is refused", async (page) => {
  assert.deepEqual(await ask(page, "root", { input: "12x" }), []);
  assert.equal(await text(page, "[role=alert]"), `Error: "12x", column 3: expected an operator, found 'x'`);
  await ask(page, "root", { input: "9^9^9^9" });
  assert.match(await text(page, "[role=alert]"), /exceeds the limit/);
  await ask(page, "power", { input: "1".repeat(20001) });
  assert.match(await text(page, "[role=alert]"), /has 20001 characters, and this page takes 20000/);
  assert.equal((await ask(page, "power", { input: "1".repeat(20000) })).length, 1);
});

onPage("a long job shows its progress and can be stopped", async (page) => {
  await start(page, "lift", { input: "x - 1", prime: "2^216091 - 1", digits: "1" });
  await page.waitForSelector("#status:has-text('are prime')");
  await page.waitForSelector("#progress[value]");
  await page.getByRole("button", { name: "Stop" }).click();
  await page.waitForSelector("#status:has-text('Stopped')");
  assert.deepEqual(await ask(page, "root", { input: "144", k: "2", digits: "" }), ["12"]);
});

onPage("a link carries the job, the method and the step", async (page) => {
  await ask(page, "root", { input: "(10^30 + 7)^5", k: "5" });
  await page.getByRole("radio", { name: "bernstein" }).check();
  await page.getByRole("slider").fill("4");
  const shown = await text(page, "#steps");
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.waitForSelector("#status:has-text('copied')");
  await open(page, await page.evaluate(() => navigator.clipboard.readText()));
  assert.equal(await text(page, "#steps"), shown);
  assert.equal(await page.inputValue("[name=input]"), "(10^30 + 7)^5");
  await ask(page, "power", { input: "64" });
  await page.goBack();
  await page.waitForSelector("#steps");
  assert.match(await text(page, "#place"), /^Step 4 /);
});

onPage("the link is the view during a long job, after Stop and after a reload", async (page) => {
  await ask(page, "root", { input: "10^90", k: "3" });
  await page.getByRole("checkbox", { name: "Logarithmic" }).check();
  await start(page, "lift", { input: "x - 1", prime: "2^216091 - 1", digits: "1" });
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByRole("button", { name: "Stop" }).click();
  await page.waitForSelector("#status:has-text('earlier answer')");
  const shown = await text(page, "#steps");
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.waitForSelector("#status:has-text('copied')");
  await open(page, await page.evaluate(() => navigator.clipboard.readText()));
  assert.equal(await text(page, "#steps"), shown);
  assert.match(await text(page, "#place"), /^Step 1 /);
  assert.ok(await page.getByRole("checkbox", { name: "Logarithmic" }).isChecked());
});

onPage("a folded column stays with its job, and one control gives the factors over Q_p", async (page) => {
  await page.getByText("Tables and wrapped digits").click();
  assert.deepEqual(await ask(page, "root", { input: "id,n\n1,144", k: "2", field: "n" }), ["12"]);
  await page.getByText("Tables and wrapped digits").click();
  assert.deepEqual(await ask(page, "factor", { input: "x^5+x+1" }), ["(x^2 + x + 1)*(x^3 - x^2 + 1)"]);
  await page.getByRole("radio", { name: "lift", exact: true }).check();
  await page.check("[name=irreducible]");
  assert.deepEqual(await ask(page, "lift", { input: "x^2+7", prime: "2", digits: "6" }), ["x + 11", "x + 53"]);
  await page.getByRole("radio", { name: "root", exact: true }).check();
  assert.ok(await page.locator("[name=field]").isVisible());
});

onPage("markup stays text, typed or in a link", async (page) => {
  const markup = `<img src=x onerror=alert(1)>"]</textarea><b>`;
  await ask(page, "solve", { input: markup, mod: "7" });
  assert.match(await text(page, "[role=alert]"), /<img src=x/);
  await ask(page, "root", { input: JSON.stringify({ kty: "RSA", n: "4Q", kid: markup }), k: "2" });
  assert.equal(await text(page, ".answer bdi"), markup);
  assert.equal(await page.locator("img, b").count(), 0);
  for (const name of ["job", "input", "k", "field", "method", "step"]) {
    await open(page, `${address}#${new URLSearchParams({ input: "10^20", [name]: markup })}`);
    assert.equal(await page.locator("img, b").count(), 0);
    assert.ok(await page.locator(["method", "step"].includes(name) ? "#steps" : "[role=alert]").count(), name);
  }
});

onPage("a long number is shortened, and copied whole", async (page) => {
  const [shown = ""] = await ask(page, "root", { input: "3^2000", k: "2" });
  assert.ok(shown.includes("…") && shown.length <= 120, shown);
  await page.locator("#answers").getByRole("button", { name: "Show all" }).click();
  assert.equal(await text(page, ".lines .number"), String(3n ** 1000n));
  await page.locator("#answers").getByRole("button", { name: "Copy all 478 digits" }).click();
  await page.waitForSelector("button:has-text('Copied')");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), String(3n ** 1000n));
});

onPage("each job keeps its own fields, and a refused input has no link", async (page) => {
  assert.deepEqual(await ask(page, "eval", { input: "sqrt(2)", digits: "3" }), ["1.414"]);
  await page.getByRole("radio", { name: "root", exact: true }).check();
  await page.check("[name=simplify]");
  assert.deepEqual(await ask(page, "root", { input: "588", k: "2" }), ["14*sqrt(3)"]);
  assert.deepEqual(await ask(page, "eval", { input: "sqrt(3)" }), ["1.732"]);
  await ask(page, "power", { input: "1".repeat(20001) });
  await page.getByRole("button", { name: "Copy link" }).click();
  assert.match(await text(page, "#status"), /has no link/);
});

onPage("on a phone the answer comes into view, and each factor has a line", async (page) => {
  /** @param {string} selector */
  const tops = (selector) => page.locator(selector).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().top));
  await ask(page, "root", { input: "144", k: "2" });
  const [answer = -1] = await tops(".lines li");
  assert.ok(answer >= 0 && answer < 600, String(answer));
  await page.evaluate(() => scrollTo(0, 0));
  await page.selectOption("#examples", { label: "A 21st power" });
  await page.waitForSelector(".lines:has-text('^21')");
  const [example = -1] = await tops(".lines li");
  assert.ok(example >= 0 && example < 600, String(example));
  await open(page, `${address}#job=lift&input=x^3-2&prime=5&digits=3&factors=on`);
  const [first = -1, second = -1] = await tops(".lines li");
  assert.ok(first >= 0 && second > first && second < 600, `${first}, ${second}`);
}, { viewport: { width: 400, height: 640 } });

onPage("the keyboard is enough, and every control has a name", async (page) => {
  /** @param {string} selector */
  const tabTo = async (selector) => {
    for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
      assert.ok(presses < 30, selector);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("[name=input]");
  await page.keyboard.press("Control+A");
  await page.keyboard.type("10^90");
  await page.keyboard.press("Control+Enter");
  await settled(page);
  await tabTo("[name=method]");
  await page.keyboard.press("ArrowRight");
  await tabTo("[type=range]");
  await page.keyboard.press("ArrowRight");
  assert.match(await text(page, "#sentence"), /triples/);
  assert.doesNotMatch(await page.locator("body").ariaSnapshot(), /- (button|textbox|radio|checkbox|combobox|slider|img)(?! ")/);
});

for (const [width, colorScheme] of /** @type {const} */ ([[1200, "light"], [360, "dark"]])) {
  onPage(`every example fits ${width} pixels`, async (page) => {
    const methods = new Set();
    for (const [i, [name, example]] of Object.values(examples).flatMap(Object.entries).entries()) {
      await page.selectOption("#examples", { label: name });
      await settled(page);
      await page.evaluate(() => new Promise((painted) => setTimeout(painted, 100)));
      assert.equal(await page.locator("[role=alert]").count(), 0, name);
      const isSystem = example.job === "lift" && example.input.includes(";");
      const drawn = example.job !== "factor" && !isSystem && !(name in (examples["Radicals and rational roots"] ?? {}));
      assert.ok((await page.locator("#results section").count()) > (drawn ? 1 : 0), name);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), name);
      if (example.method) {
        assert.equal(await page.inputValue("[name=method]:checked"), example.method);
        methods.add(example.method);
      }
      if (process.env.SCREENSHOTS) {
        await page.screenshot({ path: `${process.env.SCREENSHOTS}/${width}-${i}.png`, fullPage: true });
      }
    }
    await open(page, address);
    const offered = await page.locator("[name=method] + span").allTextContents();
    assert.deepEqual(offered.filter((method) => !methods.has(method)), []);
  }, { viewport: { width, height: 800 }, colorScheme });
}
