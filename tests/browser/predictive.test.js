import assert from "node:assert/strict";
import { CLASSIC, LEFT_RECURSIVE, PHONE, eventually, scenario } from "./lab.js";

scenario("a first visit shows an example, analysed and on one screen", async (open) => {
  const lab = await open();
  assert.ok(await lab.isAccepted());
  assert.equal(lab.page.workers().length > 0, true);
  for (const id of ["sets", "table", "step", "trace", "tree"]) {
    const { y, height } = await lab.part(id).boundingBox();
    assert.ok(y + height <= 768, id);
  }
  assert.equal(await lab.page.evaluate(() => document.documentElement.scrollHeight), 768);
});

scenario("typing gives sets, table, trace, derivation and tree", async (open) => {
  const lab = await open();
  await lab.write("grammar", "");
  await lab.part("grammar").pressSequentially(CLASSIC);
  await lab.write("input", "i+i*i#");
  assert.deepEqual((await lab.rows("sets"))[3], ["T'", "* ε", "+ ) #"]);
  assert.deepEqual((await lab.rows("table"))[1], ["E'", "2 + T E'", "", "", "3 ε", "", "3 ε"]);
  assert.deepEqual(await lab.currentRow(), ["17", "#", "#", "accept"]);
  assert.equal(await lab.treeNodes(), "E T F i T' ε E' + T F i T' * F i T' ε E' ε");
  await lab.click("SELECT");
  assert.deepEqual((await lab.rows("sets"))[2], ["3 E' → ε", ") #"]);
  await lab.click("Leftmost derivation");
  assert.deepEqual((await lab.rows("trace"))[2], ["2", "4 T → F T'", "⇒ F T' E'"]);
});

scenario("the player steps by button and key, and plays to the end", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i+i*i#" });
  await lab.click("First step");
  await lab.click("Step forward");
  assert.deepEqual(await lab.currentRow(), ["2", "# E' T", "i + i * i #", "4 T → F T'"]);
  assert.equal(await lab.part("table").locator("td.current").textContent(), "4 F T'");
  assert.equal(await lab.treeNodes(), "E T F T' E'");
  await lab.shows("narration", "T is on top and i is next, so the table says 4 T → F T'");
  await lab.page.locator("h1").click();
  for (const [key, step] of [["ArrowRight", "3"], ["ArrowLeft", "2"], ["End", "17"], ["Home", "1"]]) {
    await lab.page.keyboard.press(key);
    await lab.shows("step", `${step} / 17`);
  }
  await lab.page.getByLabel("Speed").selectOption({ label: "15×" });
  await lab.page.locator("h1").click();
  await lab.page.keyboard.press("Space");
  await lab.shows("step", "17 / 17");
  await lab.button("Play").waitFor();
});

scenario("a conflict is marked in the cell, the tab and the list", async (open) => {
  const lab = await open({ grammar: LEFT_RECURSIVE, input: "i+i" });
  assert.equal(await lab.part("conflict").count(), 4);
  assert.match(await lab.part("conflict").first().textContent(), /1 E \+ T.*2 T/);
  await lab.page.locator('[data-method="ll1"]').getByLabel("does not fit").waitFor();
  await lab.shows("conflicts", /FIRST\/FIRST.*The cause is left recursion/);
  await lab.shows("verdict", /Rejected by this method, but it is in the language/);
  assert.equal(await lab.treeNodes(), "E E T F i + T F i");
});

scenario("a rejection says where, and keeps the partial tree", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i+*i" }, { locale: "zh-CN" });
  assert.equal(await lab.isAccepted(), false);
  await lab.shows("verdict", /第 3 个单词是 \*，但此处应为 \( 或 i。/);
  assert.equal(await lab.treeNodes(), "E T F i T' ε E' + T E'");
});

scenario("broken text is marked in place and the last result stays", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i" });
  await lab.write("grammar", CLASSIC + "\na F -> b");
  await lab.shows("diagnostics", /line 6, column 1.*not context-free/);
  assert.equal((await lab.page.locator(".editor .error").allTextContents()).join(""), "a F");
  assert.equal((await lab.rows("table")).length, 5);
  assert.equal(await lab.page.locator(".panels.stale").count(), 1);
});

scenario("pointing at a production lights it everywhere", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i+i*i" });
  await lab.part("table").locator('[data-production="5"]').hover();
  for (const id of ["productions", "trace", "tree"]) await lab.part(id).locator(".lit").waitFor();
  assert.equal((await lab.page.locator(".editor .lit").allTextContents()).join(""), "*FT'");
});

scenario("a shared link opens the same state in a fresh browser of another language", async (open) => {
  const lab = await open();
  await lab.write("grammar", "S -> ( S ) S | '<b>' | ε");
  await lab.write("input", "(<b>)");
  await lab.click("Step back");
  await lab.click("Share link");
  const link = await lab.clipboard();
  assert.doesNotMatch(link, /[()'"*<>[\]]|\.$/);
  const other = await open(link, { locale: "zh-CN" });
  for (const id of ["grammar", "input"]) assert.equal(await other.part(id).inputValue(), await lab.part(id).inputValue());
  for (const id of ["step", "tree"]) assert.equal(await other.text(id), await lab.text(id));
  assert.deepEqual(await other.rows("sets"), await lab.rows("sets"));
  assert.match(await other.text("tree"), /<b>/);
});

scenario("reload, Back and the drafts keep the work", async (open) => {
  const lab = await open();
  const grammar = () => lab.part("grammar").inputValue();
  await lab.write("grammar", "Mine -> a Mine | b");
  await lab.page.reload();
  await eventually(grammar, "Mine -> a Mine | b");
  await lab.example("JSON");
  assert.ok(await lab.isAccepted());
  await lab.page.goBack();
  await eventually(grammar, "Mine -> a Mine | b");
  await lab.example("PL/0");
  await lab.write("input", "write(1).");
  await lab.example("Mine -> a Mine | b");
  await eventually(grammar, "Mine -> a Mine | b");
});

scenario("language and theme switch, and are remembered", async (open) => {
  const lab = await open();
  const background = () => lab.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await lab.click("Switch between light and dark");
  await lab.click("中文");
  await lab.page.reload();
  await lab.page.getByRole("heading", { name: "预测分析表" }).waitFor();
  assert.notEqual(await background(), light);
});

scenario("nothing is analysed during a composition, and the sign buttons can be undone", async (open) => {
  const lab = await open({ grammar: "S -> a ", input: "a" });
  await lab.part("grammar").focus();
  await lab.page.keyboard.press("End");
  const devtools = await lab.page.context().newCDPSession(lab.page);
  await devtools.send("Input.imeSetComposition", { text: "xiang", selectionStart: 5, selectionEnd: 5 });
  await lab.settled();
  assert.equal(await lab.page.locator(".editor pre").textContent(), "S -> a xiang");
  assert.doesNotMatch(await lab.text("productions"), /xiang/);
  await devtools.send("Input.insertText", { text: "项" });
  await lab.shows("productions", /S → a 项/);
  await lab.page.keyboard.press("Home");
  await lab.click("Insert ε");
  assert.equal(await lab.part("grammar").inputValue(), "εS -> a 项");
  await lab.page.keyboard.press("Control+z");
  assert.equal(await lab.part("grammar").inputValue(), "S -> a 项");
});

scenario("the tree pans, zooms and fits, and a panel can fill the screen", async (open) => {
  const lab = await open();
  const view = () => lab.part("tree").getAttribute("viewBox");
  await lab.click("Fit in view");
  const fitted = await view();
  await lab.click("Zoom in");
  const zoomed = await view();
  await lab.part("tree").dragTo(lab.part("tree"), { targetPosition: { x: 30, y: 30 } });
  assert.equal(new Set([fitted, zoomed, await view()]).size, 3);
  await lab.click("Fit in view");
  assert.equal(await view(), fitted);
  await lab.page.locator(".panel.tree .enlarge").click();
  assert.ok((await lab.part("tree").boundingBox()).width > 1200);
  const player = lab.page.locator(".player");
  await eventually(() => player.boundingBox(), { x: 0, y: 704, width: 1366, height: 64 });
  await lab.page.keyboard.press("Escape");
  await eventually(async () => (await player.boundingBox()).x > 0, true);
});

scenario("on a phone the panels stack and only tables scroll sideways", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i+i*i", view: "overview" }, PHONE);
  assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), 360);
  const overflows = () => lab.part("table").evaluate((table) => table.scrollWidth > table.clientWidth);
  assert.equal(await overflows(), false);
  await lab.click("Show text");
  await eventually(overflows, true);
  await lab.button("Step back").tap();
  await lab.shows("step", "16 / 17");
});
