import assert from "node:assert/strict";
import { CLASSIC, LEFT_RECURSIVE, eventually, scenario } from "./lab.js";

const cell = (lab, id, row, column) => lab.part(id).locator("tbody tr:not(.gap)").nth(row).locator("td:not(.gap, :first-child)").nth(column);

scenario("a member of a set gives its chain of rules and a derivation, with the productions lit", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i" });
  await cell(lab, "sets", 4, 1).getByText("+").click();
  await lab.shows("why", /2 E' → \+ T E' starts with \+, so FIRST\(E'\) gets \+\..*FOLLOW\(F\) gets \+ from FOLLOW\(T\).*This derivation shows it: E ⇒ T E' ⇒/);
  assert.match((await lab.page.locator(".editor .lit").allTextContents()).join(""), /\+TE'.*FT'/);
  await cell(lab, "sets", 1, 0).getByText("ε").click();
  await lab.shows("why", /is empty, so E' can derive ε/);
  await lab.page.keyboard.press("Escape");
  await lab.part("why").waitFor({ state: "detached" });
});

scenario("cells answer too, empty ones and by keyboard, in Chinese", async (open) => {
  const lab = await open({ grammar: CLASSIC, input: "i" }, { locale: "zh-CN" });
  await lab.part("table").focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "Enter"]) await lab.page.keyboard.press(key);
  await lab.shows("why", /既不能推出以 \* 开头的串，也不能推出 ε.*不属于 FOLLOW\(E'\)/);
  await lab.write("grammar", LEFT_RECURSIVE);
  await lab.method("operator");
  await cell(lab, "table", 0, 1).click();
  await lab.shows("why", /把 \* 加入 FIRSTVT\(T\).*\+ ⋖ \*，因为/);
});

scenario("LR items and lookaheads say where they come from", async (open) => {
  const lab = await open({ grammar: "S->CC\nC->cC|d", input: "cdd", method: "lr1" });
  await lab.click("Item sets");
  await cell(lab, "items", 2, 1).getByRole("button").click();
  await lab.shows("why", /The dot of S → • C C stands before C, so the closure adds C → • c C/);
  await cell(lab, "items", 2, 3).getByText("d").click();
  await lab.shows("why", /In I0, S → • C C has C after C\. That can start with d/);
});

scenario("an ambiguity is named and shown as two trees with the difference marked", async (open) => {
  const lab = await open({ grammar: "S -> if c S | if c S else S | x", input: "if c if c x else x", method: "lalr1" });
  await lab.shows("conflicts", /The grammar is ambiguous: if c if c x else x has two trees.*the dangling else/);
  await lab.click("Why?");
  await eventually(() => lab.part("example-tree").count(), 2);
  assert.equal(await lab.part("example-tree").locator(".node.differs").count(), 4);
  await lab.click("Close");
  await lab.shows("verdict", /more than one tree/);
  await lab.click("Show the trees");
  await lab.shows("why", /Tree 1.*Tree 2/);
});

scenario("a stronger method is one click away, and some conflicts need more tokens", async (open) => {
  const lab = await open({ grammar: LEFT_RECURSIVE, input: "i+i", method: "lr0" });
  await lab.part("conflicts").getByRole("button", { name: "SLR(1)" }).first().click();
  await lab.shows("fit", "no conflicts: this is SLR(1)");
  await lab.write("grammar", "S->Axy|Bxz\nA->a\nB->a");
  await lab.shows("conflicts", /One token does not decide it/);
  await lab.click("Why?");
  await lab.shows("why", /a • x y the parser must reduce by 3 A → a.*a • x z the parser must reduce by 4 B → a/);
});

scenario("sets, table and automaton are built step by step in the player", async (open) => {
  const lab = await open({ grammar: LEFT_RECURSIVE, input: "i", method: "slr1" });
  const built = (id) => lab.part(id).locator(".target:visible:not(.blank)").count();
  const start = async (panel) => {
    await lab.page.locator(`.panel.${panel}`).getByRole("button", { name: "Step by step" }).click();
    // Until the steps have come, the player says 1 / 1.
    await lab.shows("step", /^1 \/ (?!1$)/);
  };
  await start("sets");
  for (let step = 0; step < 5; step++) await lab.click("Step forward");
  await lab.shows("narration", "Moving the dots of I0 over E gives a new kernel, I1.");
  await eventually(() => lab.part("automaton").locator(".state:not(.unbuilt)").count(), 2);
  await start("table");
  await eventually(() => built("table"), 0);
  await lab.click("Step forward");
  await eventually(() => built("table"), 5);
  await lab.click("FIRST and FOLLOW");
  await start("sets");
  await lab.click("Step forward");
  await lab.shows("narration", /^Round 1\. 5 F → \( E \) starts with \(/);
  assert.equal(await built("sets"), 1);
  await lab.click("Share link");
  await (await open(await lab.clipboard())).shows("narration", /^Round 1\. 5 F/);
  await lab.click("Back to the parse");
  await lab.shows("narration", /accepted/);
});

scenario("the phrases of a sentential form are listed and marked on the tree", async (open) => {
  const lab = await open({ grammar: LEFT_RECURSIVE, input: "E+T*F", method: "slr1" }, { locale: "zh-CN" });
  await lab.click("短语");
  assert.deepEqual(await lab.rows("trace"), [["1", "T * F", "T", "句柄、直接短语、最左素短语"], ["2", "E + T * F", "E", ""]]);
  assert.equal(await lab.part("tree").locator(".lane path[d^=M]").count(), 3);
});

const STATEMENTS = `program -> begin list end
list -> list ; stmt | stmt
stmt -> id := sum | if test then stmt | if test then stmt else stmt
test -> sum < sum
sum -> sum + term | term
term -> id | num`;

scenario("large trees are shown legibly from where they part, or whole on request", async (open) => {
  const input = "begin a := 1 ; if a < 2 then if b < a then c := 3 else c := a + 4 ; b := c end";
  const lab = await open({ grammar: STATEMENTS, input, method: "lalr1", view: "parse" });
  const trees = lab.part("example-tree");
  const names = (index) => trees.nth(index).locator(".node > text:first-of-type").allTextContents();
  const smallest = () => trees.locator("text").evaluateAll((all) => Math.min(...all.map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a)));
  await lab.click("Show the trees");
  for (const index of [0, 1]) await eventually(async () => (await names(index)).join(" "), "stmt if test then stmt if test then stmt else stmt");
  await lab.shows("why", /Shown from where the trees part.*a < 2/);
  await eventually(async () => (await smallest()) >= 11, true);
  await lab.click("Whole trees");
  await eventually(async () => (await names(0)).includes("sum"), true);
  await lab.click("Close");

  await lab.view("table");
  const verdict = lab.page.getByText("The grammar is ambiguous").locator("visible=true");
  await verdict.waitFor();
  await lab.click("Why?");
  await eventually(async () => (await lab.part("why").locator("h3").allTextContents()).join("|"), /^Why it could shift to state \d+\|Why it could reduce by .*if test then stmt$/);
  assert.equal(await verdict.count(), 1);
  await eventually(async () => (await smallest()) >= 11, true);
});

const REASONS = {
  "en-US": {
    why: "Why?",
    follow: /r5 is there because = is in FOLLOW\(R\) = \{ =, \$ \}.*LALR\(1\) resolves this conflict/,
    merged: /State 6 merges the LR\(1\) states I6 and I9/,
    others: /SLR\(1\) resolves this conflict\. Other conflicts remain/,
    trees: /n m n has two trees.*The trees part at X.*No shorter sentence.*Tree 1.*Tree 2/,
    rejected: /Rejected because of %nonassoc lt.*forbids lt right after C lt C/,
  },
  "zh-CN": {
    why: "为什么？",
    follow: /= 属于 FOLLOW\(R\) = \{ =, # \}.*该冲突可用 LALR\(1\) 方法解决/,
    merged: /状态 6 由 LR\(1\) 的同心集 I6 和 I9 合并而成/,
    others: /可用 SLR\(1\) 方法解决。但 SLR\(1\) 分析表中还有其他冲突/,
    trees: /n m n 有两棵不同的语法树.*区别始于 X.*更短的句子.*语法树 1.*语法树 2/,
    rejected: /被 %nonassoc lt 排除.*不可结合/,
  },
};

for (const [locale, says] of Object.entries(REASONS)) {
  scenario(`conflicts and rejections give the book's reason, in ${locale}`, async (open) => {
    const lab = await open({ grammar: "S->L=R|R\nL->*R|i\nR->L", input: "i", method: "slr1" }, { locale });
    await lab.shows("conflicts", says.follow);
    await lab.write("grammar", "S->aAx|bBx|aBy|bAy\nA->c\nB->c");
    await lab.method("lalr1");
    await lab.shows("conflicts", /A → c.* LR\(1\)/);
    await lab.click(says.why);
    await lab.shows("why", says.merged);
    await lab.write("grammar", "%left m\nX -> X m X | n | n m n");
    await lab.shows("conflicts", /n m n/);
    await lab.click(says.why);
    await lab.shows("why", says.trees);
    await lab.write("grammar", "%nonassoc lt\nC -> C lt C | n");
    await lab.write("input", "n lt n lt n");
    await lab.shows("verdict", says.rejected);
    await lab.write("grammar", "S->a|ab|Axy|Bxz\nA->c\nB->c");
    await lab.method("lr0");
    await lab.shows("conflicts", says.others);
  });
}
