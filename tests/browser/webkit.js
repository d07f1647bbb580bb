// Drives WebKitGTK, which has Safari's engine, over WebDriver on a virtual screen.

import { once } from "node:events";
import { findOnPath } from "../../scripts/lib/installed.js";
import { freePort, start, startBrowser } from "./old-chromium-and-webkit.js";

export const HAS_WEBKIT = ["WebKitWebDriver", "Xvfb"].every((command) => findOnPath([command]));

export async function launchWebKit(test) {
  const screen = start(test, "Xvfb", ["-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const [[display], port] = await Promise.all([once(screen.stdout, "data"), freePort()]);
  const settings = { DISPLAY: `:${Number(display)}`, NO_AT_BRIDGE: "1", WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  let address = `http://127.0.0.1:${port}`;
  await startBrowser(test, "WebKitWebDriver", [`--port=${port}`], settings, `${address}/status`);

  async function ask(command, body) {
    const response = await fetch(address + command, body && { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${command}: ${value.error} ${value.message}`);
    return value;
  }
  // With no options the driver starts its own MiniBrowser.
  const { sessionId } = await ask("/session", { capabilities: { alwaysMatch: { timeouts: { implicit: 60_000 } } } });
  address += `/session/${sessionId}`;
  await ask("/window/rect", { width: 1366, height: 850 });

  async function find(selector) {
    const found = await ask("/element", { using: selector.startsWith("//") ? "xpath" : "css selector", value: selector }).catch((cause) => {
      throw new Error(`Found no ${selector}`, { cause });
    });
    return `/element/${Object.values(found)[0]}`;
  }
  return {
    open: (url) => ask("/url", { url }),
    reload: () => ask("/refresh", {}),
    find,
    click: async (selector) => ask(`${await find(selector)}/click`, {}),
    type: async (selector, text) => ask(`${await find(selector)}/value`, { text }),
    evaluate: (script, ...args) => ask("/execute/sync", { script: `return (${script})(...arguments)`, args }),
  };
}
