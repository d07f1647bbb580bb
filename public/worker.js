// Starts a worker on the wasm module that the page has already compiled. Its `main` then takes over the messages.

/** @param {MessageEvent<[string, WebAssembly.Module]>} event */
self.onmessage = async ({ data: [glueAddress, module] }) => {
  try {
    /** @type {{ initSync: (options: { module: WebAssembly.Module }) => unknown }} */
    const glue = await import(glueAddress);
    glue.initSync({ module });
  } catch (error) {
    // A rejected promise would never reach the page.
    reportError(error);
  }
};
