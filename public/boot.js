// Starts the page. Trunk writes the hashed names of the glue and the wasm file on this script's element.

try {
  const theme = localStorage.getItem("parselab.theme");
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // With storage turned off, the system's theme stands.
}

try {
  const { glue = "", wasm } = document.getElementById("boot")?.dataset ?? {};
  /** @type {{ default: (options: { module_or_path?: string }) => Promise<unknown> }} */
  const module = await import(glue);
  await module.default({ module_or_path: wasm });
} catch (error) {
  document.getElementById("failed")?.removeAttribute("hidden");
  throw error;
}

export {};
