import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { C_MINUS } from "./c-minus.js";
import { CLASSIC, LEFT_RECURSIVE, PHONE, assertAccessible, eventually, scenario } from "./lab.js";

const PL0 = readFileSync("src/examples/pl0.txt", "utf8");

const stands = (lab, wanted) => eventually(() => lab.part("standing").getAttribute("data-standing"), wanted);
const value = (lab, id) => lab.part(id).inputValue();
const isInView = (lab, id) =>
  lab.part(id).evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return top >= 0 && bottom <= innerHeight;
  });
const overflow = (lab) => lab.page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

async function reload(lab) {
  await lab.page.reload();
  await lab.settled();
}

async function assertHidden(lab, where) {
  const boxes = await lab.page.locator("textarea").evaluateAll((all) => all.map((box) => box.value));
  assert.doesNotMatch([await lab.page.content(), lab.page.url(), ...boxes].join(), /Secret|Inner/, where);
}

scenario("a teacher sets a task, and a student in another browser gets it wrong and then right", async (open) => {
  // Read as the teacher chose, the second line is no rule.
  const solution = "Secret -> a Secret b | Inner\nSecret -> d\nInner -> c Inner | c";
  const teacher = await open({ grammar: solution, skip: "2" });
  await teacher.click("Practise");
  await teacher.click("Write a grammar");
  await assertAccessible(teacher, "the list of tasks");
  await teacher.click("Set your own task");
  await teacher.click("Copy the link for students");
  await teacher.shows("notice", /Describe the language in words first/);
  const words = "One or more c, with <b>n</b> a before and n b after.";
  await teacher.write("wording", words);
  await teacher.part("goal").selectOption("ll1");
  await stands(teacher, "doubtful");
  await teacher.part("goal").selectOption("unambiguous");
  await stands(teacher, "ready");
  await reload(teacher);
  await teacher.click("Copy the link for students");
  const link = await teacher.clipboard();
  assert.equal(await value(teacher, "task-link"), link);
  await assertAccessible(teacher, "setting a task");
  await teacher.click("Try it as a student");
  await stands(teacher, "waiting");
  await assertHidden(teacher, "the teacher's trial");
  await teacher.click("Undo");
  assert.deepEqual([await value(teacher, "grammar"), await value(teacher, "wording")], [solution, words]);

  for (const wayBack of [["Edit your task"], ["All tasks", "Set your own task"]]) {
    await teacher.click("Try it as a student");
    await teacher.write("grammar", "S -> c");
    await reload(teacher);
    for (const name of wayBack) await teacher.click(name);
    const form = () => Promise.all(["grammar", "wording", "goal"].map((id) => value(teacher, id)));
    await eventually(async () => (await form()).join(), [solution, words, "unambiguous"].join());
  }

  const student = await open(link);
  await stands(student, "waiting");
  assert.equal(await student.button("Edit your task").count(), 0);
  assert.equal(await student.text("task"), `${words} The grammar must be unambiguous.`);
  assert.equal(await student.text("task-terminals"), "Terminalsa b c");
  assert.equal(await value(student, "grammar"), "");
  assert.equal(await student.page.locator(".broken, .error").count(), 0);

  await student.write("grammar", "S -> a S b | c");
  await student.shows("grounds", /c c is in the language, but the grammar does not derive it.*must end after c/);
  await stands(student, "wrong");
  assert.equal(await student.part("example-tree").count(), 0);
  await assertHidden(student, "a missing sentence");

  await student.write("grammar", "S -> a S b | C\nC -> c C | c | b");
  await student.shows("grounds", /b is not in the language, but the grammar derives it.*In the required language/);
  await eventually(() => student.treeNodes("example-tree"), "S C b");
  await assertAccessible(student, "an extra sentence");

  await student.write("grammar", "S -> a S b | C\nC -> C C | c");
  await student.shows("grounds", /ambiguous: c c c has two trees/);
  assert.equal(await student.part("example-tree").count(), 2);

  await student.write("grammar", "S -> a S b | C\nC -> C c | c\na C -> c");
  await student.shows("standing", /has an error/);
  assert.equal(await student.text("grounds"), "");
  await student.write("grammar", "S -> a S b | C\nC -> C c | c");
  await stands(student, "right");

  await student.click("Stop practising");
  await reload(student);
  await assertHidden(student, "after leaving");
  await student.click("Practise");
  await stands(student, "right");
  await student.click("Stop practising");
  await student.click("Compare");
  await stands(student, "waiting");
  await assertHidden(student, "a comparison after the exercise");
  await student.page.goBack();
  await student.part("comparison").waitFor({ state: "detached" });
  await student.click("Practise");
  await stands(student, "right");
  await student.click("All tasks");
  await student.click("Set your own task");
  assert.equal(await value(student, "wording"), "");
  await assertHidden(student, "the student's own form");
});

scenario("a comparison follows the typing, and keeps its second grammar", async (open) => {
  const lab = await open({ grammar: LEFT_RECURSIVE, input: "i" });
  await lab.click("Compare");
  await lab.write("reference", "E -> T\na T -> x");
  await lab.shows("reference-messages", /error, line 2, column 1.*more than one symbol/i);
  await lab.write("reference", CLASSIC);
  await stands(lab, "same");
  await lab.shows("grounds", /^Proof.*Only the language was compared. The editor's grammar is left recursive/);
  await lab.click("Check a goal, such as LL(1), in Rewrite by hand");
  await lab.shows("standing", /The goal is not met/);
  await lab.click("Stop practising");
  await lab.click("Compare");
  await stands(lab, "same");

  // No frame may show the old verdict beside the new text.
  const atOnce = await lab.part("reference").evaluate(async (box, text) => {
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    return document.querySelector("[data-standing]").dataset.standing;
  }, `${CLASSIC}|-F`);
  assert.equal(atOnce, "pending");
  await lab.shows("standing", /the reference derives - i and the grammar does not/);
  await lab.shows("grounds", /no sentence starts with -/);
  assert.match(await lab.treeNodes("example-tree"), /^E T F - F i T' ε E' ε$/);
  await assertAccessible(lab, "a difference");

  await lab.page.locator('[data-reference-topic="start"]').selectOption("F");
  await lab.click("Share link");
  const shared = await open(await lab.clipboard(), { viewport: { width: 1024, height: 700 } });
  await stands(shared, "different");
  assert.equal(await shared.page.locator('[data-reference-topic="start"]').inputValue(), "F");
  assert.equal(await overflow(shared), 0);

  await lab.view("table");
  await lab.click("Share link");
  assert.doesNotMatch(await lab.clipboard(), /reference/);
  await reload(lab);
  await lab.view("grammar");
  await lab.click("Rewrite");
  await lab.click("Compare with another grammar");
  assert.equal(await value(lab, "reference"), `${CLASSIC}|-F`);

  await lab.write("grammar", PL0);
  const dataTransfer = await lab.page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "reference.txt"));
    return data;
  }, PL0.replace('| "call" ident', ""));
  await lab.part("reference").dispatchEvent("drop", { dataTransfer });
  await lab.shows("standing", /the grammar derives call ident \. and the reference does not/);
});

scenario("left recursion is removed from C-minus by hand", async (open) => {
  const given = C_MINUS.replace(/sum -> .*\nsum_rest.*/, "sum -> sum + term | sum - term | term")
    .replace(/term -> .*\nterm_rest.*/, "term -> term * factor | term / factor | factor");
  const lab = await open({ grammar: given });
  await lab.click("Practise");
  await lab.click("Rewrite by hand");
  await stands(lab, "untouched");
  await lab.shows("grounds", /sum is left recursive/);
  assert.equal(await lab.button("Rewrite").count(), 0);

  await lab.write("grammar", given.replace(/sum -> .*/, "sum -> term more\nmore -> + term more | - term more | ε"));
  await lab.shows("grounds", /term is left recursive.*The language is the right one/);
  await lab.write("grammar", C_MINUS.replace("/ factor term_rest", "/ factor"));
  await lab.shows("grounds", /\/ (NUM|ID) [*/] .* is in the language, but the grammar does not derive it/);
  await lab.shows("grounds", /The tree of .* in the reference/);
  await assertAccessible(lab, "a wrong rewrite");
  await lab.write("grammar", C_MINUS);
  await stands(lab, "right");
  await lab.page.locator('[data-goal="ll1"]').click();
  await lab.shows("grounds", /not LL\(1\).*else_part with else next/);

  await lab.click("Start again");
  await stands(lab, "untouched");
  await lab.click("Undo");
  assert.equal(await value(lab, "grammar"), C_MINUS);
  await lab.page.locator(".practice .tabs button").first().click();
  await lab.click("Rewrite by hand");
  await reload(lab);
  await stands(lab, "wrong");
  await lab.shows("reference-rules", /sum \+ term/);

  // A pause keeps the given grammar for an attempt at it, and for nothing else.
  for (const [text, standing] of [[`${C_MINUS}\nfactor -> ! factor`, "wrong"], ["S->Sa|b", "untouched"]]) {
    await lab.click("Stop practising");
    await lab.view("grammar");
    await lab.write("grammar", text);
    await lab.click("Practise");
    await stands(lab, standing);
  }
  await lab.shows("reference-rules", /^S -> S a \| b\s*$/);
  await lab.click("Undo");
  await lab.shows("reference-rules", /sum \+ term/);

  for (const [name, flaw, answer] of [
    ["Direct left recursion", /S ⇒ S/, "S -> A R\nR -> a A R | ε\nA -> c S d B | e B\nB -> b B | ε"],
    ["Indirect left recursion", /S ⇒ A … ⇒ B/, "S -> b R | d a R | f c a R\nR -> e c a R | ε"],
    ["Common prefixes", /common prefix a/, "S -> a T\nT -> b U | c\nU -> S | d D\nD -> d D | ε"],
  ]) {
    const before = await value(lab, "grammar");
    await lab.click(name);
    await lab.click("Undo");
    assert.equal(await value(lab, "grammar"), before);
    await lab.click(name);
    await stands(lab, "untouched");
    await lab.shows("grounds", flaw);
    await lab.write("grammar", answer);
    await stands(lab, "right");
  }
});

scenario("a task from the list is done on a phone, in Chinese, and found again", async (open) => {
  const lab = await open("", { ...PHONE, locale: "zh-CN" });
  await lab.click("练习");
  await lab.click("构造文法");
  await lab.page.locator('[data-task="balanced"]').click();
  await lab.shows("task", /正确配对的圆括号串.*要求文法无二义性/);
  await lab.write("grammar", "S->(S)|ε");
  await lab.shows("grounds", /句子 \( \) \( \) 属于该语言/);
  for (const id of ["task", "grammar", "standing"]) assert.ok(await isInView(lab, id), id);
  assert.equal(await overflow(lab), 0);
  await assertAccessible(lab, "a task on a phone");
  await lab.write("grammar", "S->S(S)|ε");
  await stands(lab, "right");

  await lab.click("分享链接");
  const framed = await open(`${await lab.clipboard()}&embed=yes`);
  await framed.shows("task", /properly paired/);
  await stands(framed, "right");

  await lab.click("下一题");
  await lab.shows("task", /m \+ n 个 c/);
  assert.equal(await value(lab, "grammar"), "");
  await lab.click("全部题目");
  await lab.page.locator('[data-task="balanced"]').click();
  await eventually(() => value(lab, "grammar"), "S->S(S)|ε");
});
