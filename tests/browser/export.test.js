import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { CLASSIC, LEFT_RECURSIVE, eventually, scenario } from "./lab.js";

async function download(lab, ...choice) {
  const [saved] = await Promise.all([lab.page.waitForEvent("download"), lab.choose(...choice)]);
  return [saved.suggestedFilename(), await readFile(await saved.path())];
}

scenario("tables are copied as Markdown, CSV and rich text", async (open) => {
  // Chromium parses copied HTML under the page's policy. It complains of the styles, but keeps them.
  const lab = await open({ grammar: CLASSIC, input: "i+i" }, { tolerate: /Applying inline style/ });
  await lab.choose(".panel.table", "Copy", "Markdown");
  await eventually(() => lab.clipboard(), /\| E' \| E' → \+ T E' \|/);
  await lab.choose(".panel.sets", "Copy", "CSV");
  await eventually(() => lab.clipboard(), /^"Nonterminal","FIRST","FOLLOW"/);
  const [name, saved] = await download(lab, ".panel.sets", "Copy", "Save as CSV for Excel");
  assert.equal(name, "sets.csv");
  assert.match(String(saved), /^\uFEFF"Nonterminal".*ε/s);
  await lab.choose(".panel.trace", "Copy", "Table for Word");
  const html = () => lab.page.evaluate(async () => (await (await navigator.clipboard.read({ unsanitized: ["text/html"] }))[0].getType("text/html").catch(() => new Blob())).text());
  await eventually(html, /<table style="border-collapse.*Input left.*accept/s);
});

scenario("trees and automata are saved as pictures", async (open) => {
  const lab = await open({ grammar: LEFT_RECURSIVE, input: "a+b", method: "slr1" }, { locale: "zh-CN" });
  const [name, png] = await download(lab, ".panel.tree", "保存", "PNG");
  assert.deepEqual([name, png.toString("latin1", 1, 4)], ["tree.png", "PNG"]);
  assert.match(String((await download(lab, ".panel.sets", "保存", "SVG"))[1]), /^<svg.*I11/s);
  assert.match(String((await download(lab, ".panel.tree", "保存", "LaTeX forest"))[1]), /\\begin\{forest\}/);
});

scenario("the report holds the rewrite that was applied, and its link leads back", async (open) => {
  const lab = await open({ grammar: LEFT_RECURSIVE, input: "i*i" });
  await lab.choose("header", "Export", "Recursive descent in C");
  await lab.shows("notice", /needs an LL\(1\) grammar/);
  await lab.click("Rewrite for LL(1)");
  await lab.click("Apply");
  await eventually(() => lab.isAccepted(), true);
  const report = String((await download(lab, "header", "Export", "Markdown"))[1]);
  assert.match(report, /starts with itself.*## Predictive table.*## Trace.*## Syntax tree/s);
  assert.ok(await (await open(report.match(/\((http.*)\)/)[1])).isAccepted());
  const [name, program] = await download(lab, "header", "Export", "Recursive descent in Python");
  assert.deepEqual([name, String(program).includes("def parse_E_prime(")], ["parser.py", true]);
});

scenario("Bison's warnings are told first", async (open) => {
  const lab = await open({ grammar: "E->E+E|i", input: "i" });
  assert.equal((await download(lab, "header", "Export", "Bison grammar"))[0], "parser.y");
  await lab.shows("notice", /Bison will warn of conflicts/);
});

scenario("a pasted Grammophone link opens its grammar", async (open) => {
  const lab = await open();
  await lab.write("grammar", `https://example.org/grammophone/?s=${btoa("S -> ab S | .")}`);
  await eventually(() => lab.part("grammar").inputValue(), "S -> ab S | .");
  await lab.shows("productions", /1 S → ab S2 S → ε/);
});

scenario("a pasted link of ours opens as it would from the address bar", async (open) => {
  const lab = await open();
  await lab.write("grammar", "https://example.org/#grammar=S-%3EaS%7Cb&method=lalr1&view=sets&prefix=aa&embed=yes");
  await lab.shows("supplement-notes", /a a is a viable prefix/);
  assert.equal(await lab.page.locator('[data-method="lalr1"]').getAttribute("aria-pressed"), "true");
  assert.ok(await lab.button("Share link").isVisible());
});

scenario("on paper every row of the trace is there, and no control", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: Array(20).fill("i").join("+") });
  await lab.page.emulateMedia({ media: "print" });
  await lab.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await eventually(async () => (await lab.rows("trace")).length, 121);
  assert.equal(await lab.page.locator(".player").isVisible(), false);
  assert.ok(await lab.part("trace").evaluate((trace) => trace.scrollHeight <= trace.clientHeight + 1));
});
