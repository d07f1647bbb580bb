// The page object that the browser tests share. Any console error, or request to another host, fails a test.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { launch } from "../../scripts/lib/browser.js";
import { serve } from "../../scripts/lib/static-server.js";

export const CLASSIC = "E->TE'\nE'->+TE'|ε\nT->FT'\nT'->*FT'|ε\nF->(E)|i";
export const LEFT_RECURSIVE = "E->E+T|T\nT->T*F|F\nF->(E)|i";
const LETTERS = [...Array(18).keys()];
/** Its LR automaton must remember which of 18 letters it has seen. */
export const EXPLOSIVE = LETTERS.map((own) => {
  const others = LETTERS.filter((other) => other !== own).map((other) => ` | t${other} A${own}`);
  return `S -> A${own}\nA${own} -> end${own}${others.join("")}`;
}).join("\n");
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
export const SITE_FOLDER = process.env.PARSELAB_SITE ?? "dist";

const PATIENCE = process.env.CI ? 60_000 : 10_000;

let browser, site;
before(async () => {
  [browser, site] = await Promise.all([launch(), serve(SITE_FOLDER)]);
});
after(async () => {
  await browser.close();
  site.close();
});

export function fragment(keys) {
  return "#" + Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&");
}

/** Runs in the page, so that a test can wait for a copy that has begun. */
function watchClipboard() {
  const { clipboard } = navigator;
  const write = clipboard?.write.bind(clipboard);
  if (write) clipboard.write = (items) => (window.lastCopy = write(items));
}

/** A test that gets `open(link, options)`; each call gives a fresh browser profile. */
export function scenario(name, body) {
  test(name, async () => {
    const [contexts, faults] = [[], []];
    const open = async (link = "", { setUp, tolerate, ...options } = {}) => {
      const context = await browser.newContext({
        viewport: { width: 1366, height: 768 },
        locale: "en-US",
        permissions: ["clipboard-read", "clipboard-write"],
        serviceWorkers: "block",
        ...options,
      });
      contexts.push(context);
      context.setDefaultTimeout(PATIENCE);
      await context.addInitScript(watchClipboard);
      if (setUp) await context.addInitScript(setUp);
      const page = await context.newPage();
      const fault = (text) => tolerate?.test(text) || faults.push(text);
      page.on("console", (message) => message.type() === "error" && fault(message.text()));
      page.on("pageerror", (error) => fault(String(error)));
      page.on("request", (request) => /^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || fault(request.url()));
      const address = typeof link === "string" ? link : fragment(link);
      await page.goto(address.startsWith("http") ? address : site.url + address);
      return new Lab(page).settled();
    };
    try {
      await body(open);
    } finally {
      await Promise.all(contexts.map((context) => context.close()));
      assert.deepEqual(faults, []);
    }
  });
}

/** Waits until `read` gives what is wanted: an equal value, or a string that a pattern matches. */
export async function eventually(read, wanted) {
  for (const deadline = Date.now() + PATIENCE; ; ) {
    const value = await read();
    try {
      return wanted instanceof RegExp ? assert.match(value, wanted) : assert.deepEqual(value, wanted);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export async function assertAccessible(lab, where) {
  await lab.page.evaluate(`window.axe ?? (() => { ${axe.source} })()`);
  const { violations } = await lab.page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const found = violations.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.html.slice(0, 120)} ${node.any[0]?.message ?? ""}`));
  assert.deepEqual(found, [], where);
}

const tidy = (text) => text.replace(/\s+/g, " ").trim();

class Lab {
  constructor(page) {
    this.page = page;
  }

  part(id) {
    return this.page.getByTestId(id);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  async settled() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.page.locator('.results[data-busy="false"]').waitFor({ state: "attached" });
    return this;
  }

  async write(id, text) {
    await this.part(id).fill(text);
    await this.settled();
  }

  async click(name) {
    await this.button(name).first().click();
    await this.settled();
  }

  /** Picks an item of a panel's menu. */
  async choose(panel, menu, item) {
    await this.page.locator(panel).getByRole("button", { name: menu, exact: true }).click();
    await this.page.locator(".menu-list").getByText(item, { exact: true }).click();
  }

  async method(key) {
    await this.page.locator(`[data-method="${key}"]`).click();
    await this.settled();
  }

  async view(key) {
    await this.page.locator(`[data-tab="${key}"]`).click();
    await this.page.evaluate(() => scrollTo(0, 0));
    await this.settled();
  }

  async example(title) {
    await this.page.locator("button.examples").click();
    await this.page.locator(".menu-list button").filter({ has: this.page.getByText(title, { exact: true }) }).click();
    await this.settled();
  }

  async text(id) {
    return tidy((await this.part(id).allTextContents()).join(" "));
  }

  /** Waits for a part's text. */
  shows(id, wanted) {
    return eventually(() => this.text(id), wanted);
  }

  /** The drawn rows of a table, as the texts of their cells. */
  async rows(id, selector = "tbody tr:not(.gap)") {
    const read = (rows) => rows.map((row) => [...row.querySelectorAll("th, td:not(.gap)")].map((cell) => cell.textContent));
    return (await this.part(id).locator(selector).evaluateAll(read)).map((row) => row.map(tidy));
  }

  async currentRow(id = "trace") {
    return (await this.rows(id, "tr.current"))[0];
  }

  async isAccepted() {
    return (await this.part("verdict").getAttribute("data-accepted")) === "true";
  }

  /** The labels of the tree's nodes that have appeared, each before its children. */
  async treeNodes(id = "tree") {
    return (await this.part(id).locator(".node:not(.absent) text:first-of-type").allTextContents()).join(" ");
  }

  clipboard() {
    return this.page.evaluate(() => Promise.allSettled([window.lastCopy]).then(() => navigator.clipboard.readText()));
  }
}
