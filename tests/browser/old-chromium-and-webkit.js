// What the tests of two engines share: starting their programs, and one journey through the page.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { serve } from "../../scripts/lib/static-server.js";
import { SITE_FOLDER, eventually, fragment } from "./lab.js";

const [PL0, PROGRAM] = ["pl0.txt", "pl0-program.txt"].map((file) => fs.readFileSync(`src/examples/${file}`, "utf8"));

export async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a program in a group of its own, which ends with the test. */
export function start(test, command, args, options) {
  const child = spawn(command, args, { detached: true, stdio: "ignore", ...options });
  test.after(() => child.exitCode === null && child.signalCode === null && process.kill(-child.pid));
  return child;
}

/** Starts a browser with an empty home folder, and waits until it answers at `address`. */
export async function startBrowser(test, command, args, settings, address) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "parselab-"));
  start(test, command, args, { env: { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home, LANG: "C.UTF-8", ...settings } });
  test.after(() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  await eventually(() => fetch(address).then(({ ok }) => ok, () => false), true);
}

/** A browser's `find`, `click` and `type` wait for an element, by CSS or, from `//` on, by XPath. */
export async function journey(test, { open, reload, find, click, type, evaluate }) {
  const site = await serve(SITE_FOLDER);
  test.after(site.close);
  const shows = (id, wanted) => eventually(() => evaluate((id) => document.querySelector(`[data-testid="${id}"]`)?.textContent ?? "", id), wanted);
  const settled = () => find('.results[data-busy="false"]');
  const press = async (name) => click(`//button[normalize-space()="${name}" or @aria-label="${name}"]`).then(settled);

  await open(site.url + fragment({ grammar: PL0, input: PROGRAM.trimEnd().slice(0, -1), method: "lalr1", view: "overview" }));
  await evaluate(() => {
    window.faults = [];
    // Chromium 87 reports compiling WebAssembly against a policy that allows it, and then compiles.
    const isAllowed = (event) => event.blockedURI === "eval" && event.originalPolicy.includes("'unsafe-eval'");
    for (const kind of ["error", "unhandledrejection", "securitypolicyviolation"]) {
      addEventListener(kind, (event) => isAllowed(event) || window.faults.push(String(event.message ?? event.reason ?? event.violatedDirective)));
    }
  });
  await find('[data-testid="verdict"][data-accepted="false"]');
  await type('[data-testid="input"]', ".");
  await find('[data-testid="verdict"][data-accepted="true"]');
  await find('[data-testid="tree"] .node');
  // The second binary lays this out.
  await find('[data-testid="automaton"] svg .state');
  await press("First step");
  await press("Step forward");
  await shows("step", /^2 \//);

  await click('[data-method="ll1"]');
  await find('.results[data-shown="ll1"][data-busy="false"]');
  await shows("table", /block/);
  // The headings that stand upright are each on one line.
  const lineCounts = () => {
    const range = document.createRange();
    const count = (heading) => {
      range.selectNodeContents(document.createTreeWalker(heading, NodeFilter.SHOW_TEXT).nextNode());
      return range.getClientRects().length;
    };
    return [...new Set([...document.querySelectorAll('[data-testid="table"] .upright')].map(count))];
  };
  await eventually(() => evaluate(lineCounts), [1]);
  await click('[data-testid="sets"] .member');
  await shows("why", /FIRST\(program\)/);

  await press("Practise");
  await type("[data-blank]", "while");
  await press("Check");
  await shows("feedback", /FIRST\(program\): 10 members are missing/);
  await press("中文");
  await shows("feedback", /答对 0 个，答错 1 个/);
  assert.deepEqual(await evaluate(() => window.faults), []);

  await eventually(() => evaluate(() => location.hash), /practice=|#z=/);
  await reload();
  await find("[data-blank]");
  assert.equal(await evaluate(() => document.querySelector('[data-testid="grammar"]').value), PL0);
}
