// Prints the settings with which wasm-bindgen-test starts Chromium.

import { QUIET_FLAGS, chromiumPath } from "./browser.js";

const args = process.getuid?.() === 0 ? [...QUIET_FLAGS, "--no-sandbox"] : QUIET_FLAGS;
console.log(JSON.stringify({ "goog:chromeOptions": { binary: chromiumPath(), args } }));
