// Shrinks the wasm file, and splits off the code that only errands run, so that the first result comes sooner.

import binaryen from "binaryen";
import { splitWasm } from "../../public/wasm-parts.js";

const { BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt } =
  binaryen.Features;
/** What rustc uses by default. Binaryen may bring in any feature that it is allowed. */
const FEATURES = BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | ReferenceTypes | SignExt;

/** The layout library calls its stages by pointer, so the call graph cannot tell that only errands reach them. */
const LAYOUT_STAGE = /^graphlay[^:]*::layered::/;

/**
 * @param {binaryen.Module} module
 * @returns {string[]} The functions that it defines, in order.
 */
function functionNames(module) {
  const all = Array.from({ length: module.getNumFunctions() }, (_, index) => module.getFunctionByIndex(index));
  return all.map(binaryen.getFunctionInfo).filter((info) => !info.module).map((info) => info.name);
}

/** @param {binaryen.Module} module */
function shrink(module) {
  // Higher levels make a smaller file that gzips worse.
  binaryen.setOptimizeLevel(1);
  binaryen.setShrinkLevel(0);
  module.optimize();
  // Instances of one generic function then stand together, where gzip finds their likeness.
  module.runPasses(["reorder-functions-by-name", "strip-producers"]);
}

/**
 * Binaryen keeps every function that a call, direct or not, could still reach.
 * @param {binaryen.Module} module
 */
function removeErrands(module) {
  module.removeExport("serve_errand");
  for (const name of functionNames(module).filter((name) => LAYOUT_STAGE.test(name))) {
    const { params, results } = binaryen.getFunctionInfo(module.getFunction(name));
    module.removeFunction(name);
    module.addFunction(name, params, results, [], module.unreachable());
  }
  module.runPasses(["remove-unused-module-elements"]);
}

/**
 * @param {Uint8Array} wasm With its names.
 * @returns {[Uint8Array, Uint8Array]} The page's file, and the code of errands.
 */
export function shrinkAndSplit(wasm) {
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES);
  shrink(module);
  const [whole, names] = [module.emitBinary(), functionNames(module)];
  removeErrands(module);
  const staying = new Set(functionNames(module).filter((name) => !LAYOUT_STAGE.test(name)));
  return splitWasm(whole, (index) => staying.has(names[index]));
}
