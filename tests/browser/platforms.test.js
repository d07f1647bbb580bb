// What Safari, browsers inside apps and hosts without HTTPS do differently, and jobs that overlap or die.

import assert from "node:assert/strict";
import { CLASSIC, LEFT_RECURSIVE, assertAccessible, eventually, scenario } from "./lab.js";

/** Holds back the errands' code until the returned function is called. */
async function holdErrands(lab) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await lab.page.context().route(/errands_bg\.wasm/, (route) => released.then(() => route.continue()));
  return release;
}

scenario("the clipboard is asked at the click, though the table comes later", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i" });
  const release = await holdErrands(lab);
  await lab.choose(".panel.table", "Copy", "Markdown");
  assert.ok(await lab.page.evaluate(() => window.lastCopy instanceof Promise));
  release();
  assert.match(await lab.clipboard(), /\| E' \|/);
});

scenario("without that clipboard a selected field is copied, and else the text is shown", async (open) => {
  const setUp = () => {
    delete window.ClipboardItem;
    const run = document.execCommand.bind(document);
    const hasSelection = () => document.activeElement.selectionEnd > document.activeElement.selectionStart;
    document.execCommand = (command) => !window.refuses && hasSelection() && run(command);
  };
  const lab = await open({ grammar: "S -> a S | field", input: "field" }, { setUp });
  await lab.click("Share link");
  await lab.shows("notice", /copied/);
  assert.match(await lab.clipboard(), /input=field/);

  await lab.page.evaluate(() => (window.refuses = true));
  await lab.choose(".panel.sets", "Copy", "CSV");
  assert.match(await lab.part("handout").getByRole("textbox").inputValue(), /"FIRST","FOLLOW"/);
  await assertAccessible(lab, "the text to take by hand");
  await lab.page.evaluate(() => (window.refuses = false));
  await lab.part("handout").getByRole("button", { name: "Copy" }).click();
  await eventually(() => lab.clipboard(), /"FIRST","FOLLOW"/);
});

scenario("a download that never comes can be taken from the page", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i" }, { locale: "zh-CN", acceptDownloads: false });
  await lab.choose(".panel.tree", "保存", "PNG");
  await lab.click("查看文件");
  await eventually(() => lab.part("handout").locator("img").evaluate((picture) => picture.naturalWidth > 100), true);
});

scenario("the Enter that ends an input method's word submits no answer", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i", practice: "sets" });
  const field = lab.part("practice").locator("td input").first();
  const enter = (keyCode) => field.evaluate((field, keyCode) => {
    field.focus();
    field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", keyCode, bubbles: true }));
    return document.activeElement === field;
  }, keyCode);
  assert.deepEqual([await enter(229), await enter(13)], [true, false]);
});

scenario("two exports and a question, asked at once, are all answered", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i+i" });
  const saved = [];
  lab.page.on("download", (download) => saved.push(download.suggestedFilename()));
  const release = await holdErrands(lab);
  await lab.choose("header", "Export", "Markdown");
  await lab.choose("header", "Export", "LaTeX");
  await lab.part("sets").getByText("(", { exact: true }).first().click();
  release();
  await eventually(() => saved, ["report.md", "report.tex"]);
  await lab.shows("why", /FIRST\(E\)/);
});

scenario("a layout that dies leaves no old automaton, and is done again on request", async (open) => {
  const lab = await open({ grammar: LEFT_RECURSIVE, method: "slr1", view: "sets" }, { tolerate: /out of memory/ });
  await lab.shows("automaton", /I11/);
  const poisonLayouts = () => {
    const isErrand = performance.getEntriesByType("resource").some(({ name }) => name.includes("errands"));
    if (!isErrand) return;
    self.onmessage = () => {
      throw new Error("out of memory");
    };
  };
  await Promise.all(lab.page.workers().map((worker) => worker.evaluate(poisonLayouts)));
  await lab.method("lalr1");
  await lab.page.getByText("Part of the results could not be worked out.").waitFor();
  assert.doesNotMatch(await lab.text("automaton"), /I11/);
  await lab.click("Try again");
  await lab.shows("automaton", /I11/);
});

scenario("after a new release an open tab offers a reload that keeps the work", async (open) => {
  const lab = await open("", { tolerate: /errands|404/ });
  await lab.write("grammar", "S -> mine S | ε");
  const context = lab.page.context();
  await context.route(/errands/, (route) => route.fulfill({ status: 404 }));
  await context.route((url) => url.pathname.endsWith("/"), (route) => route.fulfill({ body: "<title>ParseLab</title>" }));
  await lab.click("Suggest one");
  await lab.page.getByText(/was updated while this page was open/).waitFor();
  await context.unrouteAll();
  await Promise.all([lab.page.waitForEvent("load"), lab.button("Reload").click()]);
  await eventually(() => lab.part("grammar").inputValue(), "S -> mine S | ε");
});
