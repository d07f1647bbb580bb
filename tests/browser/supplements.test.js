// Viable prefixes, the NFA of items, propagated lookaheads, merged names, and ACTION and GOTO in the trace.

import assert from "node:assert/strict";
import { HANDOUT } from "./handout.js";
import { LEFT_RECURSIVE, PHONE, assertAccessible, eventually, scenario } from "./lab.js";

const TWO_CS = "S -> C C\nC -> c C | d";
const show = (lab, key) => lab.page.locator(".supplement-bar select").selectOption(key);

scenario("the trace has ACTION and GOTO where there is room, and the productions begin with 0", async (open) => {
  const link = { grammar: LEFT_RECURSIVE, input: "i*i", method: "slr1", step: 2, view: "parse" };
  const lab = await open(link, { viewport: { width: 1920, height: 1080 } });
  await eventually(() => lab.currentRow(), ["2", "0 5", "$ i", "* i $", "r6", "3", "reduce 6 F → i"]);
  assert.deepEqual((await lab.rows("trace"))[0].slice(4), ["s5", "", "shift i"]);
  const isCut = (headings) => headings.filter((text) => text.scrollWidth > text.clientWidth).map((text) => text.textContent);
  assert.deepEqual(await lab.part("trace").locator("th span:not(.hidden)").evaluateAll(isCut), []);
  await lab.view("table");
  await lab.shows("production-list", /^0 E' → E/);
  const phone = await open(link, PHONE);
  await eventually(() => phone.currentRow(), ["2", "0 5", "$ i", "* i $", "reduce 6 F → i"]);
});

scenario("a typed prefix gets its verdict and its valid items, which can be copied", async (open) => {
  const lab = await open({ grammar: TWO_CS, method: "lr1", view: "sets" });
  await lab.click("More");
  await lab.part("prefix").fill("Cc");
  await lab.shows("supplement-notes", /C c is a viable prefix.*I2 –c→ I6/);
  assert.deepEqual((await lab.rows("supplement"))[0], ["7", "C → c • C", "$"]);
  await assertAccessible(lab, "prefix");
  await lab.click("Copy");
  await lab.click("CSV");
  await eventually(() => lab.clipboard(), /"Valid items for C c"/);
  await lab.part("prefix").fill("dd");
  await lab.shows("supplement-notes", /not a viable prefix. It stops being one at symbol 2/);
  await lab.part("prefix").fill("c<b>");
  await lab.shows("supplement-notes", /At character 2 of the prefix, <b>/);
});

scenario("the items, their NFA and the propagation fit a phone, in Chinese", async (open) => {
  const lab = await open({ grammar: TWO_CS, method: "lalr1", view: "sets" }, { ...PHONE, locale: "zh-CN" });
  await lab.click("更多");
  await show(lab, "all-items");
  await eventually(async () => (await lab.rows("supplement"))[2], ["3", "S → • C C", "待约项目", "C → 4", "6, 9"]);
  await show(lab, "nfa");
  await eventually(() => lab.part("nfa").locator(".state").count(), 10);
  await assertAccessible(lab, "NFA");
  await show(lab, "propagation");
  await eventually(async () => (await lab.rows("supplement"))[0], ["I0: S' → • S", "I1: S' → S •", "是", ""]);
  await show(lab, "passes");
  await eventually(async () => (await lab.rows("supplement")).at(-1)?.at(-1), "c d #");
  assert.ok(await lab.page.locator(".sets .tabs").evaluate((tabs) => tabs.scrollWidth <= tabs.clientWidth));
  await lab.method("slr1");
  await lab.shows("supplement-notes", /ε 是活前缀/);
});

scenario("a handout's NFA is listed, and not drawn", async (open) => {
  const lab = await open({ grammar: HANDOUT, method: "lalr1", view: "sets" });
  await lab.click("More");
  await show(lab, "nfa");
  await lab.shows("supplement-notes", /drawn up to 60 items/);
  await show(lab, "passes");
  await lab.shows("supplement", /Pass 1/);
});

scenario("merged names reach every panel and the copies, and travel in the link", async (open) => {
  const lab = await open({ grammar: TWO_CS, input: "cdd", method: "lalr1", step: 2, view: "sets" });
  await lab.page.getByLabel("Merged names").check();
  await lab.shows("automaton", /I8,9/);
  await lab.click("Item sets");
  await lab.shows("items", /I4,7/);
  await lab.click("Copy");
  await lab.click("Markdown");
  await eventually(() => lab.clipboard(), /I3,6/);
  await lab.view("overview");
  await lab.click("Share link");
  const shared = await open(await lab.clipboard());
  await eventually(async () => (await shared.rows("table"))[3].slice(0, 3), ["3,6", "s3,6", "s4,7"]);
  assert.equal((await shared.currentRow())[1], "0 3,6");
  await shared.page.getByText(/State 3,6 .* state 4,7/).first().waitFor();
  await shared.method("lr1");
  await eventually(async () => (await shared.rows("table"))[3].slice(0, 3), ["3", "s3", "s4"]);
});
