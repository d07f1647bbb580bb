import assert from "node:assert/strict";
import { eventually, scenario } from "./lab.js";

const POWER = "E->E+T|T\nT->T*F|F\nF->P^F|P\nP->(E)|i";

scenario("operator precedence plays the lab's sentence, named and as a skeleton", async (open) => {
  const lab = await open({ grammar: POWER, input: "i*(i^i+i*i)#" });
  await lab.method("operator");
  assert.deepEqual((await lab.rows("sets"))[2], ["F", "^ ( i", "^ ) i"]);
  assert.deepEqual((await lab.rows("table"))[2], ["^", "⋗", "⋗", "⋖", "⋖", "⋗", "⋖", "⋗"]);
  assert.deepEqual((await lab.rows("trace")).slice(1, 5).map((row) => row[1]), ["# i", "# P", "# F", "# T"]);
  await lab.page.getByLabel("Speed").selectOption({ label: "15×" });
  await lab.click("Play");
  await lab.shows("narration", /accepted/);
  assert.match(await lab.treeNodes(), /^E T T F P i \* F P \( E/);
  await lab.page.getByLabel("Skeleton").check();
  await lab.settled();
  await lab.part("trace").getByRole("rowheader", { name: "10", exact: true }).click();
  assert.deepEqual((await lab.currentRow()).slice(1, 4), ["# N * ( N ^ N", "⋗", "+ i * i ) #"]);
  assert.equal((await lab.part("trace").locator("tr.current .marked").allTextContents()).join(""), "N^N");
  await lab.click("f and g");
  assert.equal((await lab.rows("sets")).length, 2);
});

scenario("the PL/0 rule is rewritten as an operator grammar, in Chinese", async (open) => {
  const grammar = "<表达式> ::= [+|-]<项>{<加法运算符> <项>}\n<项> ::= <因子>{<乘法运算符> <因子>}\n<因子> ::= i|‘(’<表达式>‘)’\n<加法运算符> ::= +|-\n<乘法运算符> ::= *|/";
  const lab = await open({ grammar, input: "(b+9)*a", method: "operator" }, { locale: "zh-CN" });
  await lab.shows("conflicts", /相邻/);
  await lab.click("改写为算符文法");
  await lab.click("应用");
  await eventually(() => lab.isAccepted(), true);
  await lab.write("input", "(b+8)+*a");
  await lab.shows("verdict", /缺少运算对象/);
});

scenario("a conflict gives each relation's production, and precedence settles it", async (open) => {
  const lab = await open({ grammar: "E->E+E|i", input: "i+i+i", method: "operator" });
  await lab.shows("conflicts", /\+ ⋖ \+, since.*1 E → E \+ E.*\+ ⋗ \+, since/);
  await lab.click("f and g");
  await lab.shows("sets", /no precedence functions/);
  await lab.write("grammar", "%left +\nE->E+E|i");
  assert.equal(await lab.part("conflict").count(), 0);
  assert.equal(await lab.part("table").locator(".overruled").textContent(), "⋖");
});

scenario("simple precedence relates all symbols", async (open) => {
  const lab = await open({ grammar: "S->bAb\nA->(B|a\nB->Aa)", input: "b(aa)b", method: "simple" });
  assert.deepEqual((await lab.rows("table")).map((row) => row[0]), ["S", "A", "B", "b", "(", "a", ")", "$"]);
  assert.ok(await lab.isAccepted());
  await lab.write("grammar", "S->aA|bB\nA->c\nB->c");
  await lab.shows("conflicts", /same right side/);
});
