// Times the LALR(1) and LR(1) tables of each grammar given, beside Bison's.

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";

const TIMES = "target/bench.json";
const BISON_TYPES = { lalr1: "lalr", lr1: "canonical-lr" };

/**
 * @param {string[]} command
 * @returns {number} The median, in milliseconds.
 */
function time(command) {
  const line = command.map((word) => JSON.stringify(word)).join(" ");
  execFileSync("hyperfine", ["-N", "--warmup=1", "--runs=9", "--style=none", "--export-json", TIMES, line], { stdio: "pipe" });
  return JSON.parse(readFileSync(TIMES, "utf8")).results[0].median * 1000;
}

const rows = process.argv.slice(2).flatMap((file) =>
  Object.entries(BISON_TYPES).map(([method, type]) => {
    const row = { grammar: path.basename(file), method };
    const ours = ["target/release/parselab", file, "--method", method, "--format", "summary"];
    const once = spawnSync("/usr/bin/time", ["-f", "%M", ...ours], { encoding: "utf8" });
    const states = /states: (\d+)/.exec(once.stdout)?.[1];
    // Bison has no limit, and would run for hours.
    if (!states) return { ...row, note: (once.stdout + once.stderr).split("\n")[0] };
    const [own, bison] = [time(ours), time(["bison", "-fsyntax-only", "-Wnone", `-Dlr.type=${type}`, file])];
    const megabytes = Math.round(Number(once.stderr.trim().split("\n").at(-1)) / 1024);
    return { ...row, states: +states, ms: +own.toFixed(1), MB: megabytes, "Bison ms": Math.round(bison), ratio: +(bison / own).toFixed(1) };
  }),
);
console.table(rows);
