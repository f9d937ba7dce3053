// Names a module's functions so that, sorted by name, like ones stand together. gzip looks back only 32 KB, so the order
// is worth about 4% of the download. wasm-opt then does the sorting.
// Usage: node reorder.mjs FILE
import { appendFileSync, readFileSync } from "node:fs";

const CODE_SECTION = 10;
/** In bytes: the run that counts as shared, and how far back a function is compared. */
const RUN = 6;
const WINDOW = 12_000;
/** A run that is in more functions than this says nothing about which are alike. */
const COMMON = 150;

/**
 * @param {Buffer} bytes
 * @returns {Buffer[]}
 */
function functionBodies(bytes) {
  let place = 8;
  const number = () => {
    let value = 0;
    for (let shift = 0; shift === 0 || bytes[place - 1] > 127; shift += 7) value += (bytes[place++] & 127) * 2 ** shift;
    return value;
  };
  const item = () => {
    const length = number();
    return bytes.subarray(place, (place += length));
  };
  while (place < bytes.length && bytes[place++] !== CODE_SECTION) item();
  if (place >= bytes.length) return [];
  number();
  return Array.from({ length: number() }, item);
}

/**
 * Each next function is the one that shares most with those just before it.
 * @param {Buffer[]} bodies
 * @returns {number[]} each one's rank
 */
function ranks(bodies) {
  const runs = bodies.map((body) => new Set(Array.from({ length: body.length - RUN + 1 }, (_, start) => body.readUIntLE(start, RUN))));
  /** @type {Map<number, { holders: number[], inWindow: number }>} */
  const known = new Map();
  runs.forEach((own, index) => own.forEach((run) => (known.get(run) ?? known.set(run, { holders: [], inWindow: 0 }).get(run))?.holders.push(index)));
  const shares = new Float64Array(bodies.length);
  const count = (/** @type {number} */ index, /** @type {number} */ change) => {
    for (const run of runs[index]) {
      const entry = known.get(run);
      if (!entry || entry.holders.length >= COMMON) continue;
      entry.inWindow += change;
      if (entry.inWindow === Math.max(change, 0)) entry.holders.forEach((holder) => (shares[holder] += change / (runs[holder].size + 20)));
    }
  };
  /** @type {number[][]} */
  const [rankOf, order] = [[], []];
  for (let oldest = 0, length = 0; order.length < bodies.length; ) {
    const next = shares.reduce((best, share, index) => (share > shares[best] ? index : best), 0);
    [rankOf[next], shares[next]] = [order.push(next), -Infinity];
    count(next, 1);
    for (length += bodies[next].length; length > WINDOW && oldest < order.length - 1; oldest++) {
      length -= bodies[order[oldest]].length;
      count(order[oldest], -1);
    }
  }
  return rankOf;
}

/** @type {(value: number) => number[]} */
const encoded = (value) => (value < 128 ? [value] : [128 | value % 128, ...encoded(value >> 7)]);
/** @type {(bytes: number[]) => number[]} */
const sized = (bytes) => [...encoded(bytes.length), ...bytes];
/** @type {(words: string) => number[]} */
const text = (words) => sized([...Buffer.from(words)]);

const bytes = readFileSync(process.argv[2]);
const imported = WebAssembly.Module.imports(new WebAssembly.Module(bytes)).filter(({ kind }) => kind === "function").length;
const names = ranks(functionBodies(bytes)).map((rank, index) => [...encoded(imported + index), ...text(`f${String(rank).padStart(6, "0")}`)]);
appendFileSync(process.argv[2], Uint8Array.from([0, ...sized([...text("name"), 1, ...sized([...encoded(names.length), ...names.flat()])])]));
