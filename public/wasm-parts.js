// Takes function bodies out of a wasm file, and puts them back. No index changes, so nothing needs linking.
// The part taken out is laid out as a code section, with an empty body for each function that stayed.

const HEADER_BYTES = 8;
const CODE_SECTION = 10;
/** No locals, `unreachable`, `end`. */
const TRAP = Uint8Array.of(0, 0, 0x0b);
/** An empty custom section, named "split". */
const MARK = Uint8Array.of(0, 6, 5, ...new TextEncoder().encode("split"));

/**
 * @param {Uint8Array} bytes
 * @param {number} at
 * @returns {[number, number]} The LEB128 number there, and the place after it.
 */
function readNumber(bytes, at) {
  let value = 0;
  for (let scale = 1; ; scale *= 128) {
    value += (bytes[at] & 127) * scale;
    if (!(bytes[at++] & 128)) return [value, at];
  }
}

/**
 * @param {number} value
 * @returns {number[]}
 */
export function writeNumber(value) {
  return value < 128 ? [value] : [(value & 127) | 128, ...writeNumber(value >>> 7)];
}

/**
 * @param {ArrayLike<number>[]} pieces
 * @returns {Uint8Array<ArrayBuffer>}
 */
export function concatenate(pieces) {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/**
 * @param {Uint8Array} code
 * @returns {Uint8Array[]}
 */
function readBodies(code) {
  let [count, at] = readNumber(code, 0);
  return Array.from({ length: count }, () => {
    const [length, start] = readNumber(code, at);
    at = start + length;
    return code.subarray(start, at);
  });
}

/** @param {Uint8Array[]} bodies */
function writeBodies(bodies) {
  return concatenate([writeNumber(bodies.length), ...bodies.flatMap((body) => [writeNumber(body.length), body])]);
}

/**
 * @param {Uint8Array} wasm
 * @param {(body: Uint8Array, index: number) => Uint8Array} replace
 */
export function mapBodies(wasm, replace) {
  for (let at = HEADER_BYTES; at < wasm.length; ) {
    const [length, start] = readNumber(wasm, at + 1);
    if (wasm[at] === CODE_SECTION) {
      const code = writeBodies(readBodies(wasm.subarray(start, start + length)).map(replace));
      return concatenate([wasm.subarray(0, at + 1), writeNumber(code.length), code, wasm.subarray(start + length)]);
    }
    at = start + length;
  }
  throw new Error("the wasm file has no code");
}

/**
 * @param {Uint8Array} wasm
 * @param {(index: number) => boolean} stays By the index among the functions that the file defines.
 * @returns {[Uint8Array, Uint8Array]} A wasm file in which the other functions trap, and their bodies.
 */
export function splitWasm(wasm, stays) {
  /** @type {Uint8Array[]} */
  const taken = [];
  const page = mapBodies(wasm, (body, index) => {
    taken.push(stays(index) ? new Uint8Array() : body);
    return stays(index) ? body : TRAP;
  });
  return [concatenate([page, MARK]), writeBodies(taken)];
}

/**
 * @param {Uint8Array} page
 * @param {Uint8Array} taken
 */
export function joinWasm(page, taken) {
  const bodies = readBodies(taken);
  return mapBodies(page, (body, index) => (bodies[index].length > 0 ? bodies[index] : body));
}
