// The transformer: which of the kernel's functions runs on what, layer by layer.
import * as z from "zod/mini";
import { MAX_STEPS, SLOTS, type Pass, type Step } from "../decoding/token-tree";
import { FLOAT, layoutOf, scaleAt, weightAt, type Layer, type Shape, type Tensor } from "./smollm2";

const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;

const Call = z.custom<(...numbers: number[]) => void>((value) => typeof value === "function");
const Kernel = z.record(
  z.enum(["add", "attend", "gate", "multiply", "normalize", "quantize", "rotate", "softmax"]),
  Call,
);

export interface Network {
  /** To be filled before the first pass. */
  weights: Uint8Array;
  pass: Pass;
}

/** Where everything but the weights lies, after them. Most hold one vector for each step of a pass. */
function planMemory(
  shape: Shape,
  from: number,
): Record<
  | "end"
  | "state"
  | "scratch"
  | "quantized"
  | "queries"
  | "keys"
  | "values"
  | "gates"
  | "ups"
  | "turns"
  | "seen"
  | "scores"
  | "chances"
  | "cache",
  number
> {
  let end = from;
  function room(floats: number): number {
    const at = Math.ceil(end / CACHE_LINE) * CACHE_LINE;
    end = at + floats * FLOAT;
    return at;
  }
  const vectors = (): number => room(MAX_STEPS * Math.max(shape.width, shape.mlpWidth, shape.heads * shape.headSize));
  return {
    state: vectors(),
    scratch: vectors(),
    quantized: vectors(),
    queries: vectors(),
    keys: vectors(),
    values: vectors(),
    gates: vectors(),
    ups: vectors(),
    turns: room(MAX_STEPS * shape.headSize),
    seen: room(MAX_STEPS * SLOTS),
    scores: room(SLOTS + 4),
    chances: room(MAX_STEPS * shape.tokens),
    cache: room(shape.layers * shape.keyHeads * SLOTS * 2 * shape.headSize),
    end,
  };
}

export async function createNetwork(binary: BufferSource, shape: Shape): Promise<Network> {
  const { width, mlpWidth, heads, keyHeads, headSize, tokens } = shape;
  const layout = layoutOf(shape);
  const at = planMemory(shape, layout.bytes);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(at.end / PAGE_BYTES) });
  const { instance } = await WebAssembly.instantiate(binary, { env: { memory } });
  const kernel = Kernel.parse(
    Object.fromEntries(Object.entries(instance.exports).filter(([name]) => name !== "memory")),
  );
  const [bytes, floats] = [new Int8Array(memory.buffer), new Float32Array(memory.buffer)];
  const headBytes = headSize * FLOAT;

  function begin({ token, sees }: Step, index: number): void {
    const scale = floats[scaleAt(layout.embedding, token) / FLOAT] ?? 0;
    for (let column = 0; column < width; column++) {
      floats[at.state / FLOAT + index * width + column] =
        scale * (bytes[weightAt(layout.embedding, token, column)] ?? 0);
    }
    const turns = floats.subarray(at.turns / FLOAT + index * headSize);
    for (let pair = 0; pair < headSize / 2; pair++) {
      const angle = (sees.length - 1) * shape.rotaryBase ** ((-2 * pair) / headSize);
      [turns[pair], turns[headSize / 2 + pair]] = [Math.cos(angle), Math.sin(angle)];
    }
    new Uint32Array(memory.buffer, at.seen + index * SLOTS * FLOAT).set(sees);
  }

  /** Makes the normalized state of `count` steps the input of the products that follow. */
  function normalize(gains: Tensor, count: number, first = 0): void {
    for (let offset = 0; offset < count * width * FLOAT; offset += width * FLOAT) {
      kernel.normalize(at.scratch + offset, at.state + first * width * FLOAT + offset, gains.at, width, shape.epsilon);
    }
    kernel.quantize(at.quantized, at.scratch, width, count);
  }

  function multiply(out: number, matrix: Tensor, count: number): void {
    kernel.multiply(out, matrix.at, matrix.rows, matrix.columns, at.quantized, count);
  }

  function addToState(matrix: Tensor, input: number, count: number): void {
    kernel.quantize(at.quantized, input, matrix.columns, count);
    multiply(at.scratch, matrix, count);
    kernel.add(at.state, at.scratch, count * width);
  }

  function attention(layer: Layer, depth: number, steps: readonly Step[]): void {
    normalize(layer.attentionNorm, steps.length);
    multiply(at.queries, layer.query, steps.length);
    multiply(at.keys, layer.key, steps.length);
    multiply(at.values, layer.value, steps.length);
    // Head by head, so that one head's cache is fetched from memory once for all the steps.
    for (let keyHead = 0; keyHead < keyHeads; keyHead++) {
      const cache = at.cache + (depth * keyHeads + keyHead) * SLOTS * 2 * headBytes;
      steps.forEach((step, index) => attendWith(keyHead, cache, step, index));
    }
    addToState(layer.mix, at.scratch, steps.length);
  }

  /** Keeps a step's key and value, and lets each query head that shares them attend. */
  function attendWith(keyHead: number, cache: number, { sees }: Step, index: number): void {
    const [turns, seen] = [at.turns + index * headBytes, at.seen + index * SLOTS * FLOAT];
    const [own, slot] = [(index * keyHeads + keyHead) * headBytes, cache + (sees.at(-1) ?? 0) * 2 * headBytes];
    kernel.rotate(at.keys + own, headSize, turns);
    bytes.copyWithin(slot, at.keys + own, at.keys + own + headBytes);
    bytes.copyWithin(slot + headBytes, at.values + own, at.values + own + headBytes);
    const group = heads / keyHeads;
    for (let head = own * group; head < (own + headBytes) * group; head += headBytes) {
      kernel.rotate(at.queries + head, headSize, turns);
      kernel.attend(at.scratch + head, at.queries + head, headSize, cache, seen, sees.length, at.scores);
    }
  }

  function mlp(layer: Layer, count: number): void {
    normalize(layer.mlpNorm, count);
    multiply(at.gates, layer.gate, count);
    multiply(at.ups, layer.up, count);
    kernel.gate(at.ups, at.gates, count * mlpWidth);
    addToState(layer.down, at.ups, count);
  }

  function pass(steps: readonly Step[], wanted: number): Float32Array[] {
    steps.forEach(begin);
    layout.layers.forEach((layer, depth) => {
      attention(layer, depth, steps);
      mlp(layer, steps.length);
    });
    normalize(layout.norm, wanted, steps.length - wanted);
    multiply(at.chances, layout.embedding, wanted);
    return Array.from({ length: wanted }, (_, index) => {
      const start = at.chances + index * tokens * FLOAT;
      kernel.softmax(start, tokens);
      return floats.slice(start / FLOAT, start / FLOAT + tokens);
    });
  }

  return { weights: new Uint8Array(memory.buffer, 0, layout.bytes), pass };
}
