// Shrinks the wasm file, and splits off the code that only errands run, so that the first result comes sooner.

import binaryen from "binaryen";
import { concatenate, mapBodies, splitWasm, writeNumber } from "../../public/wasm-parts.js";
import { orderByLikeness } from "./order-by-likeness.js";

const { BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt } =
  binaryen.Features;
/** What rustc uses by default. Binaryen may bring in any feature that it is allowed. */
const FEATURES = BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | ReferenceTypes | SignExt;

const [CUSTOM_SECTION, FUNCTION_NAMES] = [0, 1];
/** The layout library calls its stages by pointer, so the call graph cannot tell that only errands reach them. */
const LAYOUT_STAGE = /^graphlay[^:]*::layered::/;
/** Leptos's server functions export these classes, even to a page that has no server. */
const STREAM_EXPORT = /intounderlying/;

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
  const exported = Array.from({ length: module.getNumExports() }, (_, index) => binaryen.getExportInfo(module.getExportByIndex(index)));
  for (const { name } of exported.filter(({ name }) => STREAM_EXPORT.test(name))) module.removeExport(name);
  // Higher levels make a smaller file that gzips worse.
  binaryen.setOptimizeLevel(1);
  binaryen.setShrinkLevel(0);
  module.optimize();
  module.runPasses(["strip-producers"]);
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

/** @param {Uint8Array} wasm */
function read(wasm) {
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES);
  return module;
}

/**
 * Binaryen can order functions only by name, so each is named after its place.
 * @param {Uint8Array<ArrayBuffer>} wasm Without names.
 * @param {number[]} order
 */
function reorder(wasm, order) {
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === "function").length;
  /** @param {Uint8Array} bytes */
  const sized = (bytes) => concatenate([writeNumber(bytes.length), bytes]);
  /** @param {string} text */
  const name = (text) => sized(new TextEncoder().encode(text));
  const places = new Map(order.map((index, place) => [index, `f${String(place).padStart(6, "0")}`]));
  const entries = order.flatMap((_, index) => [writeNumber(imported + index), name(places.get(index) ?? "")]);
  const section = concatenate([name("name"), [FUNCTION_NAMES], sized(concatenate([writeNumber(order.length), ...entries]))]);
  const module = read(concatenate([wasm, [CUSTOM_SECTION], sized(section)]));
  module.runPasses(["reorder-functions-by-name"]);
  return module.emitBinary();
}

/**
 * @param {Uint8Array} wasm With its names.
 * @returns {[Uint8Array, Uint8Array]} The page's file, and the code of errands.
 */
export function shrinkAndSplit(wasm) {
  const module = read(wasm);
  shrink(module);
  const [whole, names] = [new Uint8Array(module.emitBinary()), functionNames(module)];
  removeErrands(module);
  const staying = new Set(functionNames(module).filter((name) => !LAYOUT_STAGE.test(name)));

  /** @type {Uint8Array[]} */
  const bodies = [];
  mapBodies(whole, (body, index) => (bodies[index] = body));
  const [page, errands] = [true, false].map((stays) => {
    const group = [...names.keys()].filter((index) => staying.has(names[index]) === stays);
    return orderByLikeness(group.map((index) => bodies[index])).map((place) => group[place]);
  });
  return splitWasm(reorder(whole, [...page, ...errands]), (index) => index < page.length);
}
