import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import axe from "axe-core";
import { Linter } from "eslint";
import { FLOOR, isKnown, lacking } from "../../scripts/lib/floor.js";
import { PHONE, SITE_FOLDER, eventually, scenario } from "./lab.js";

const NEEDED = `Chrome .* Edge ${FLOOR.chrome}.*Safari ${FLOOR.safari}.*Firefox ${FLOOR.firefox}`;
const siteFiles = (ending) => fs.readdirSync(SITE_FOLDER, { recursive: true }).filter((file) => file.endsWith(ending)).map((file) => path.join(SITE_FOLDER, file));

scenario("a page that cannot start says in both languages which browser it needs", async (open) => {
  const lab = await open("", { ...PHONE, tolerate: /404|SyntaxError|CompileError|no module workers/ });
  const { page } = lab;
  for (const [file, answer] of [
    [/boot\.js/, { status: 404 }],
    [/boot\.js/, { contentType: "text/javascript", body: "syntax from the future" }],
    [/parselab-\w+\.js/, { contentType: "text/javascript", body: "syntax from the future" }],
    [/parselab-\w+\.wasm/, { contentType: "application/wasm", body: "\0asm\x09\0\0\0" }],
  ]) {
    await page.route(file, (route) => route.fulfill(answer));
    await page.reload();
    await eventually(() => page.locator("body").innerText(), new RegExp(`could not load.*${NEEDED}.*页面加载失败.*${NEEDED}.*极速模式`, "s"));
    assert.doesNotMatch(await page.locator("body").innerText(), /Loading|正在加载/);
    await page.unroute(file);
  }
  const { violations } = await page.evaluate(`${axe.source}; axe.run("#loading")`);
  assert.deepEqual(violations, []);

  // A slow line is no failure.
  await page.route(/\.wasm/, () => {});
  await page.reload({ waitUntil: "domcontentloaded" });
  assert.deepEqual([await page.getByText("正在加载").isVisible(), await page.getByRole("alert").isVisible()], [true, false]);

  // As in Firefox before 114, whose workers ignore their type.
  await page.addInitScript(() => (window.Worker = class { terminate() {} }));
  await page.reload({ waitUntil: "domcontentloaded" });
  await eventually(() => page.locator("body").innerText(), new RegExp(NEEDED));
});

scenario("the policy allows eval only where WebAssembly may need it", async (open) => {
  // In a timer, since the test's own calls are exempt.
  const canEval = ({ page }) => page.evaluate(() => new Promise((resolve) => setTimeout(() => resolve(Promise.resolve("true").then(eval).catch(() => false)))));
  assert.equal(await canEval(await open("", { tolerate: /Content Security Policy/ })), false);
  assert.equal(await canEval(await open("", { setUp: () => (CSS.supports = () => false) })), true);
});

test("the minified scripts, wasm-bindgen's too, keep to the oldest browsers' syntax", () => {
  const scripts = siteFiles(".js");
  assert.ok(scripts.length >= 6);
  for (const file of scripts) {
    const languageOptions = file.endsWith("fallback.js") ? { ecmaVersion: 5, sourceType: "script" } : { ecmaVersion: 2021 };
    assert.deepEqual(new Linter().verify(fs.readFileSync(file, "utf8"), { languageOptions }), [], file);
  }
});

test("the wasm files use only extensions that the oldest browsers have", () => {
  const EXTENSIONS = {
    "bulk-memory": "bulk-memory-operations",
    "nontrapping-float-to-int": "non-trapping-float-to-int-conversions",
    "sign-ext": "sign-extension-operations",
  };
  for (const name of Object.values(EXTENSIONS)) {
    assert.deepEqual([isKnown(`webassembly.${name}`), lacking(`webassembly.${name}`)], [true, []], name);
  }
  const binaries = siteFiles(".wasm");
  assert.equal(binaries.length, 2);
  // Mutable globals are part of WebAssembly 1.0.
  const flags = ["mutable-globals", ...Object.keys(EXTENSIONS)].map((name) => `--enable-${name}`);
  for (const file of binaries) {
    // wasm-opt validates what it reads, but would add the features that a file lists for itself.
    assert.ok(!fs.readFileSync(file).includes("target_features"), file);
    execFileSync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", "--mvp-features", ...flags, "--quiet", file]);
  }
});
