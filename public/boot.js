// Starts the page. The build writes the addresses of the glue and the wasm file on this script's element.

const settings = document.getElementById("boot")?.dataset ?? {};
const { glue = "", wasm, offline } = settings;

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

/**
 * The policy in index.html allows `eval`, as older browsers compile no WebAssembly without it. A second policy takes
 * that back. No test for 'wasm-unsafe-eval' exists, but every browser had it by the time it had container queries.
 */
function forbidEval() {
  if (!CSS.supports("container-type", "size")) return;
  const policy = document.createElement("meta");
  policy.httpEquiv = "Content-Security-Policy";
  policy.content = "script-src 'self' 'wasm-unsafe-eval'";
  document.head.append(policy);
}

/** Firefox before 114 would show the page and then fail to analyse. A browser that has them reads the option. */
function hasModuleWorkers() {
  const optionWasRead = new Error();
  try {
    new Worker("worker.js", {
      /** @returns {"module"} */
      get type() {
        throw optionWasRead;
      },
    }).terminate();
  } catch (error) {
    return error === optionWasRead;
  }
  return false;
}

function restoreTheme() {
  try {
    const theme = localStorage.getItem("parselab.theme");
    if (theme) document.documentElement.dataset.theme = theme;
  } catch {
    // With storage turned off, the system's theme stands.
  }
}

async function start() {
  restoreTheme();
  if (!hasModuleWorkers()) throw new Error("This browser has no module workers");
  if (offline !== undefined) {
    forbidEval();
    // Plain http and private windows may have no service workers. The page then works, though not offline.
    void Promise.allSettled([adoptNewRelease(), keepOffline()]);
  }
  /** @type {{ default: (options: { module_or_path?: string }) => Promise<unknown> }} */
  const module = await import(new URL(glue, document.baseURI).href);
  await module.default({ module_or_path: wasm });
}

// fallback.js looks for this mark, and listens for the event.
settings.started = "";
start().catch((error) => {
  document.dispatchEvent(new Event("bootfailed"));
  throw error;
});

export {};
