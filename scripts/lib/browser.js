// Finds and starts Chromium, for the browser tests and the benchmarks.

import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

export const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/**
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function findOnPath(names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => existsSync(file));
}

/** @returns {string} */
export function chromiumPath() {
  const found = process.env.CHROMIUM ?? findOnPath(["chromium", "chromium-browser", "google-chrome"]);
  if (!found) throw new Error("Chromium is not on PATH; install it, or set CHROMIUM to its path");
  return found;
}

/** @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  return chromium.launch({ executablePath: chromiumPath(), args: QUIET_FLAGS });
}
