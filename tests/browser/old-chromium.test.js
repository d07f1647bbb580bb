import assert from "node:assert/strict";
import { test } from "node:test";
import { FLOOR } from "../../scripts/lib/floor.js";
import { journey } from "./old-chromium-and-webkit.js";
import { HAS_OLD_CHROMIUM, launchOldChromium } from "./old-chromium.js";

const options = { skip: !HAS_OLD_CHROMIUM && "needs Debian's qmlscene and qml-module-qtwebengine", timeout: 400_000 };

/** Runs in the page: which it has of the features that the release does without. */
async function newerFeatures() {
  // A module with one function type, that takes an i32 or an externref.
  const takes = (type) => WebAssembly.validate(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, type, 0));
  const runs = (code) => import(`data:text/javascript,${code}`).then(() => true, () => false);
  return {
    wasm: takes(0x7f),
    referenceTypes: takes(0x6f),
    modules: await runs("0"),
    topLevelAwait: await runs("await 0"),
    has: CSS.supports("selector(:has(*))"),
  };
}

test("an old Chromium parses PL/0, draws, explains, marks an answer and keeps the work", options, async (context) => {
  const browser = await launchOldChromium(context);
  const version = Number(await browser.evaluate(() => navigator.userAgent.match(/Chrome\/(\d+)/)[1]));
  assert.ok([0, 1].includes(version - Number(FLOOR.chrome)), `Chromium ${version} is not the oldest that works, or the next`);
  assert.deepEqual(await browser.evaluate(newerFeatures), { wasm: true, referenceTypes: false, modules: true, topLevelAwait: false, has: false });

  const faults = [];
  // It does not know this source, which is why the policy has 'unsafe-eval' too.
  const isExpected = (text) => text.includes("invalid source: ''wasm-unsafe-eval''");
  browser.page.on("console", (message) => message.type() === "error" && !isExpected(message.text()) && faults.push(message.text()));
  browser.page.on("pageerror", (error) => faults.push(String(error)));
  try {
    await journey(context, browser);
  } finally {
    assert.deepEqual(faults, []);
  }
});
