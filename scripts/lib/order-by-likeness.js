// Orders pieces of code so that each follows those it resembles, where gzip can still refer back to them.

const GRAM_BYTES = 8;
const WINDOW_BYTES = 16_000;
/** A run of bytes that more pieces share is always in the window anyway. */
const MOST_HOLDERS = 200;

/**
 * @param {Uint8Array} piece
 * @returns {number[]} A hash of each distinct run of eight bytes.
 */
function grams(piece) {
  const view = new DataView(piece.buffer, piece.byteOffset, piece.length);
  const hash = (/** @type {number} */ at) => Math.imul(view.getInt32(at, true), 0x9e3779b1) ^ view.getInt32(at + 4, true);
  return [...new Set(Array.from({ length: piece.length - GRAM_BYTES + 1 }, (_, at) => hash(at)))];
}

/**
 * Greedy: next comes the piece with the largest share of rare runs in the window.
 * @param {Uint8Array[]} pieces
 * @returns {number[]} Their indices.
 */
export function orderByLikeness(pieces) {
  const gramsOf = pieces.map(grams);
  /** @type {Map<number, { holders: number[], inWindow: number }>} */
  const index = new Map();
  gramsOf.forEach((own, piece) => {
    for (const gram of own) index.get(gram)?.holders.push(piece) ?? index.set(gram, { holders: [piece], inWindow: 0 });
  });
  const scores = new Float64Array(pieces.length);

  /**
   * @param {number} piece
   * @param {1 | -1} change Whether it enters the window or leaves it.
   */
  function move(piece, change) {
    for (const entry of gramsOf[piece].map((gram) => index.get(gram))) {
      if (!entry || entry.holders.length > MOST_HOLDERS) continue;
      const wasPresent = entry.inWindow > 0;
      entry.inWindow += change;
      if (wasPresent === entry.inWindow > 0) continue;
      for (const holder of entry.holders) scores[holder] += change / Math.sqrt(entry.holders.length);
    }
    return change * pieces[piece].length;
  }

  const share = (/** @type {number} */ piece) => scores[piece] / (gramsOf[piece].length + GRAM_BYTES);
  const [left, order] = [[...pieces.keys()], /** @type {number[]} */ ([])];
  for (let oldest = 0, windowBytes = 0; left.length > 0; ) {
    const best = left.reduce((best, piece) => (share(piece) > share(best) ? piece : best));
    order.push(...left.splice(left.indexOf(best), 1));
    windowBytes += move(best, 1);
    while (windowBytes > WINDOW_BYTES && oldest < order.length - 1) windowBytes += move(order[oldest++], -1);
  }
  return order;
}
