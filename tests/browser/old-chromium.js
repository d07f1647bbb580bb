// Drives Qt 5's WebEngine, which is Chromium 87, through its debugging port and with no screen.

import fs from "node:fs";
import { chromium } from "playwright-core";
import { eventually } from "./lab.js";
import { freePort, startBrowser } from "./old-chromium-and-webkit.js";

// Debian's places. The qmlscene on PATH only chooses among versions of Qt, and may find none.
const QMLSCENE = "/usr/lib/qt5/bin/qmlscene";
const hasEngine = (platform) => fs.existsSync(`/usr/lib/${platform}/qt5/qml/QtWebEngine`);
export const HAS_OLD_CHROMIUM = fs.existsSync(QMLSCENE) && fs.readdirSync("/usr/lib").some(hasEngine);

/** Runs in the page: how an element stands, and with `reach` its middle, once scrolled to. */
function look([selector, reach]) {
  const element = selector.startsWith("//") ? document.evaluate(selector, document).iterateNext() : document.querySelector(selector);
  if (!element || !reach) return { state: element ? "ready" : "missing" };
  element.scrollIntoView({ block: "nearest", inline: "nearest" });
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  return { state: element.contains(document.elementFromPoint(x, y)) ? "ready" : "covered", x, y };
}

export async function launchOldChromium(test) {
  const host = `127.0.0.1:${await freePort()}`;
  const settings = {
    QT_QPA_PLATFORM: "offscreen",
    QT_QUICK_BACKEND: "software",
    QTWEBENGINE_REMOTE_DEBUGGING: host,
    // Chromium's sandbox does not start as root.
    QTWEBENGINE_CHROMIUM_FLAGS: process.getuid() === 0 ? "--disable-gpu --no-sandbox" : "--disable-gpu",
  };
  await startBrowser(test, QMLSCENE, ["tests/browser/old-chromium.qml"], settings, `http://${host}/json/version`);
  // Playwright's defaults include settings for downloads, which Qt lacks.
  const browser = await chromium.connectOverCDP(`http://${host}`, { noDefaults: true });
  test.after(() => browser.close());
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent("page"));

  // Playwright's locators need a newer Chromium. Its mouse does not.
  async function find(selector, reach = false) {
    let found;
    await eventually(async () => `${selector}: ${(found = await page.evaluate(look, [selector, reach])).state}`, `${selector}: ready`);
    return found;
  }
  const click = (selector) => find(selector, true).then(({ x, y }) => page.mouse.click(x, y));
  return {
    page,
    open: (url) => page.goto(url),
    reload: () => page.reload(),
    find,
    click,
    async type(selector, text) {
      await click(selector);
      await page.evaluate(() => document.activeElement.setSelectionRange(1e9, 1e9));
      // Qt leaves a key sent through the port unanswered, so the text comes as from an input method.
      await page.keyboard.insertText(text);
    },
    evaluate: (script, argument) => page.evaluate(script, argument),
  };
}
