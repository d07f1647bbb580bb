// Starts the page. The build writes the addresses of the glue and the wasm file on this script's element.

const { glue = "", wasm, offline } = document.getElementById("boot")?.dataset ?? {};

/** Lets a release that an earlier visit downloaded take over now, before there is anything to interrupt. */
async function adoptNewRelease() {
  const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
  if (!waiting) return;
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  waiting.postMessage("take over");
}

/** Fills the offline cache, but only once the first result no longer needs the line. */
async function keepOffline() {
  do {
    await new Promise((resolve) => setTimeout(resolve, 500));
  } while (!document.querySelector('.results[data-busy="false"]'));
  await (await navigator.serviceWorker.register("service-worker.js")).update();
}

try {
  const theme = localStorage.getItem("parselab.theme");
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // With storage turned off, the system's theme stands.
}

// Plain http and private windows may have no service workers. The page then works, though not offline.
if (offline !== undefined) void Promise.allSettled([adoptNewRelease(), keepOffline()]);

try {
  /** @type {{ default: (options: { module_or_path?: string }) => Promise<unknown> }} */
  const module = await import(new URL(glue, document.baseURI).href);
  await module.default({ module_or_path: wasm });
} catch (error) {
  document.getElementById("failed")?.removeAttribute("hidden");
  throw error;
}

export {};
