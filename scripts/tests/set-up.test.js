// Runs the functions of tools.sh on pretended systems: PATH holds a few real commands, and mocks that log their calls.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { findOnPath } from "../lib/installed.js";

const REAL = ["bash", "sh", "cat", "chmod", "cut", "dirname", "grep", "ln", "mkdir", "rm", "sed", "tr"];
/** `put FILE [TEXT]` lets a mock install a program that prints a text. */
const PUT = `put() { mkdir -p "$(dirname "$1")"; printf '#!/bin/sh\\necho "%s"\\n' "\${2:-}" >"$1"; chmod +x "$1"; }`;
const APT = `[ "$1" = update ] || for name; do case $name in chromium | firefox-esr) put ~/bin/$name ;; chromium-driver) put ~/bin/chromedriver ;; esac; done`;
const DEBIAN = { "apt-get": APT, "dpkg-query": "exit 1" };
const USER = { id: "echo 501", sudo: '[ "$1" != -n ] || shift; case $1 in sh) "$@" ;; esac' };
const DOWNLOADS = { browsers: 'put "$4/$2"; echo "$4/$2"' };
const [UBUNTU, TERMINAL] = ["is_ubuntu() { true; };", "at_terminal() { true; };"];
const hasMacBrowser = fs.existsSync("/Applications") && "the real /Applications would be searched";

/**
 * @param {Record<string, string>} mocks Each command's shell code.
 * @param {string} script
 * @returns {{ status: number | null, out: string, said: string, calls: string }} With `~` for the pretended home.
 */
function run(mocks, script, input = "") {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "parselab-")));
  const [bin, log] = [`${home}/bin`, `${home}/log`];
  try {
    fs.mkdirSync(bin);
    fs.writeFileSync(log, "");
    for (const name of REAL) fs.symlinkSync(findOnPath([name]) ?? name, `${bin}/${name}`);
    if (!mocks.node) fs.symlinkSync(process.execPath, `${bin}/node`);
    for (const [name, code] of Object.entries({ id: "echo 0", ...mocks })) {
      const logging = ["id", "dpkg-query"].includes(name) ? "" : `echo "${name} $*" >>~/log`;
      fs.writeFileSync(`${bin}/${name}`, `#!/bin/sh\n${PUT}\n${logging}\n${code}\n`, { mode: 0o755 });
    }
    const whole = `set -euo pipefail; ${PUT}; . scripts/lib/tools.sh; is_ubuntu() { false; }; ${script}`;
    const { status, stdout, stderr } = spawnSync(`${bin}/bash`, ["--norc", "-c", whole], { env: { HOME: home, PATH: bin }, input, encoding: "utf8" });
    const [out, said, calls] = [stdout, stderr, fs.readFileSync(log, "utf8")].map((text) => text.replaceAll(home, "~").trim());
    return { status, out, said, calls };
  } finally {
    fs.rmSync(home, { recursive: true });
  }
}

test("root on a bare Debian gets its browsers from apt, unasked", { skip: hasMacBrowser }, () => {
  const { status, out, calls } = run(DEBIAN, 'need_chromium; need_chromedriver; need_firefox; echo "$CHROMIUM $CHROMEDRIVER $FIREFOX"');
  assert.deepEqual([status, out], [0, "~/bin/chromium ~/bin/chromedriver ~/bin/firefox-esr"]);
  assert.deepEqual(calls.match(/(?<=--no-remove --no-install-recommends ).*/g), ["chromium fonts-noto-cjk", "chromium-driver", "firefox-esr"]);
});

test("WebKit and the old Chromium are installed on Debian, and nowhere else", () => {
  const both = "need_webkit; need_old_chromium";
  assert.deepEqual(run(DEBIAN, both).calls.match(/(?<=--no-install-recommends ).*/g), ["webkit2gtk-driver xvfb", "qmlscene qml-module-qtwebengine"]);
  for (const { status, calls } of [run(DEBIAN, UBUNTU + both), run({ brew: "" }, both)]) assert.deepEqual([status, calls], [0, ""]);
});

test("sudo is asked about at a terminal, and elsewhere may not wait for a password", () => {
  const system = { ...DEBIAN, ...USER };
  const [yes, no] = ["y\n", "\n"].map((answer) => run(system, `${TERMINAL} need_command dot graphviz`, answer));
  assert.match(yes.said, /apt-get: graphviz\n.*sudo\? \[y\/N\]/);
  assert.match(yes.calls, /^sudo sh .*apt-get install .* graphviz$/s);
  assert.deepEqual([yes.status, no.status, no.calls], [0, 1, ""]);
  const unattended = run(system, "need_command dot graphviz");
  assert.deepEqual([unattended.status, unattended.said.includes("?"), unattended.calls.startsWith("sudo -n ")], [0, false, true]);
  assert.match(run({ ...system, sudo: "exit 1" }, "need_command dot graphviz").said, /run this at a terminal/);
  assert.notEqual(run({ ...DEBIAN, "apt-get": "exit 100" }, "need_command dot graphviz").status, 0);
});

test("a command from anywhere is left alone, and a missing one comes from Homebrew or is named", () => {
  assert.deepEqual(run({ ...DEBIAN, dot: "", pyflakes: "" }, "need_command dot graphviz; need_pyflakes; echo $PYFLAKES"), { status: 0, out: "pyflakes", said: "", calls: "" });
  assert.match(run({ brew: "" }, "need_command dot graphviz").calls, /brew install --quiet graphviz/);
  assert.match(run({}, "need_command dot graphviz").said, /dot is missing.*graphviz/);
  assert.equal(run({ python3: 'put "$3/bin/pip"' }, "need_pyflakes; echo $PYFLAKES").out, "~/.cache/parselab/python/bin/pyflakes");
});

test("Homebrew's Bison goes before that of macOS", () => {
  const brew = 'case $1 in --prefix) echo ~/brew ;; install) put ~/brew/bin/bison "bison (GNU Bison) 3.8.2" ;; esac';
  assert.equal(run({ brew, bison: 'echo "bison (GNU Bison) 2.3"' }, "need_bison; bison --version").out, "bison (GNU Bison) 3.8.2");
  assert.equal(run({ brew, bison: 'echo "bison (GNU Bison) 3.8.2"' }, "need_bison").calls, "bison --version");
});

test("CHROMIUM and an installed Chrome are used, with a driver of their version", { skip: hasMacBrowser }, () => {
  const both = 'need_chromium; need_chromedriver; echo "$CHROMIUM, $CHROMEDRIVER"';
  const system = { ...DEBIAN, ...DOWNLOADS, "google-chrome": "echo Google Chrome 140.0.1", chromedriver: "echo ChromeDriver 140.0.2" };
  assert.equal(run(system, both).out, "~/bin/google-chrome, ~/bin/chromedriver");
  const own = run({ ...system, mine: "echo Chromium 131.0" }, `export CHROMIUM=mine; ${both}`);
  assert.deepEqual([own.out, own.calls.includes("apt-get")], ["~/bin/mine, ~/.cache/parselab/browsers/chromedriver@131", false]);
  assert.match(run(system, `export CHROMIUM=/none; ${both}`).said, /CHROMIUM names no program/);
  const app = "Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  assert.equal(run(DOWNLOADS, `put ~/"${app}" "Google Chrome 139.0"; ${both}`).out, `~/${app}, ~/.cache/parselab/browsers/chromedriver@139`);
});

test("on Ubuntu a snap is passed over for a download, made once", { skip: hasMacBrowser }, () => {
  const system = { ...DEBIAN, ...USER, ...DOWNLOADS, firefox: "exec /snap/bin/firefox" };
  const { out, calls } = run(system, `${UBUNTU} need_firefox; unset FIREFOX; need_firefox; echo $FIREFOX`);
  assert.equal(out, "~/.cache/parselab/browsers/firefox@stable");
  assert.match(calls, /^browsers install firefox@stable .*\nsudo -n .* install-deps firefox$/);
  assert.equal(run({ browsers: "exit 1" }, "need_firefox").status, 1);
});

test("cargo binstall is tried where it is there, and a build follows if it fails", () => {
  /** @type {(binstall: string, mocks?: Record<string, string>) => (string[] | string | null)[]} */
  const install = (binstall, mocks = { "cargo-binstall": "" }) => {
    const cargo = `to=~/.cache/parselab/trunk-1.2/bin/trunk; case $1 in binstall) ${binstall} ;; install) [ ! -e $to ] && put $to built ;; esac`;
    const { calls, out } = run({ ...mocks, cargo }, "need_crate trunk trunk 1.2 --locked; trunk");
    return [calls.match(/(?<=^cargo )\w+/gm), out];
  };
  assert.deepEqual(install("put $to fetched"), [["binstall"], "fetched"]);
  assert.deepEqual(install("exit 1"), [["binstall", "install"], "built"]);
  assert.deepEqual(install("put $to; echo exit 1 >>$to"), [["binstall", "install"], "built"]);
  assert.deepEqual(install("put $to fetched", {}), [["install"], "built"]);
});

test("only Debian falls back on its own Rust, and an old Node.js is refused", () => {
  const [system, script] = [{ ...DEBIAN, cargo: "", rustc: "echo ~", rustup: "exit 1" }, "use_debian_rust() { echo debian; }; need_wasm_target"];
  assert.equal(run(system, script).out, "debian");
  assert.equal(run({ ...system, rustup: "" }, script).out, "");
  assert.match(run(system, UBUNTU + script).said, /error: .*rustup target add/);
  assert.match(run({ node: "echo v18.19.1", npm: "" }, "need_node_modules").said, /v18.19.1 is too old/);
});
