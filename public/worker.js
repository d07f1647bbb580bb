// A worker. It gets the page's compiled wasm module, then jobs; it says `null` whenever it is free.

import { joinWasm } from "./wasm-parts.js";

/**
 * A built site keeps the code of errands in a file of its own; the development server does not.
 * @param {WebAssembly.Module} module
 * @param {string} glueAddress
 * @returns {Promise<WebAssembly.Module>}
 */
async function withErrands(module, glueAddress) {
  if (WebAssembly.Module.customSections(module, "split").length === 0) return module;
  /** @param {string} address */
  const download = async (address) => {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`${address}: ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  };
  const [page, errands] = await Promise.all([glueAddress.replace(/\.js$/, "_bg.wasm"), "errands.bin"].map(download));
  return WebAssembly.compile(joinWasm(page, errands));
}

/** @param {MessageEvent<[string, WebAssembly.Module, "serve_job" | "serve_errand"]>} event */
self.onmessage = async ({ data: [glueAddress, module, entry] }) => {
  try {
    /** @type {Record<typeof entry, (job: Uint8Array) => void> & { initSync: (options: object) => unknown }} */
    const glue = await import(glueAddress);
    glue.initSync({ module: entry === "serve_errand" ? await withErrands(module, glueAddress) : module });
    self.onmessage = ({ data }) => {
      glue[entry](data);
      postMessage(null);
    };
    postMessage(null);
  } catch (error) {
    // A rejected promise would never reach the page.
    reportError(error);
  }
};
