// The forward pass of a Llama transformer: RMSNorm, grouped-query attention with RoPE and a KV cache, and a SwiGLU MLP.
// The arithmetic is the kernel's, so a tensor here is an address in the kernel's memory.
import { KV_CACHE_SLOTS, MAX_BATCH, type BatchToken, type Forward } from "../decoding/prefix-tree";
import { loadKernel } from "../load-kernel";
import { allocatorFrom, dequantizeRow, F32_BYTES, type Tensor } from "./layout";
import { llamaLayout, type LlamaLayer, type LlamaShape } from "./llama-layout";

const SLOT_INDEX_BYTES = 4;
// The kernel pads the attention scores with one SIMD value.
const SCORE_PADDING = 4;

export interface Llama {
  /** The caller fills this with the stored weights before the first forward pass. */
  weights: Uint8Array;
  forward: Forward;
}

export async function createLlama(kernelWasm: BufferSource, shape: LlamaShape): Promise<Llama> {
  const { hiddenSize, mlpSize, heads, kvHeads, headSize, vocabularySize } = shape;
  const layout = llamaLayout(shape);
  const buffers = allocateBuffers(shape, layout.bytes);
  const { kernel, memory } = await loadKernel(kernelWasm, buffers.end);
  const bytes = new Int8Array(memory);
  const hiddenBytes = hiddenSize * F32_BYTES;
  const headBytes = headSize * F32_BYTES;
  const slotBytes = 2 * headBytes;

  function forward(batch: readonly BatchToken[], outputCount: number): Float32Array[] {
    for (const [row, { token, slots }] of batch.entries()) {
      const position = slots.length - 1;
      embed(token, row);
      computeRopeAngles(position, row);
      new Uint32Array(memory, slotListOf(row)).set(slots);
    }

    for (const [layerIndex, layer] of layout.layers.entries()) {
      attention(layer, layerIndex, batch);
      mlp(layer, batch.length);
    }

    // Only the last rows need logits. The embeddings are tied, so the embedding matrix is the classifier too.
    const outputRowsAddress = buffers.residual + (batch.length - outputCount) * hiddenBytes;
    rmsNorm(buffers.scratch, outputRowsAddress, layout.finalNorm, outputCount);
    quantize(buffers.scratch, hiddenSize, outputCount);
    matmul(buffers.logits, layout.embedding, outputCount);

    return Array.from({ length: outputCount }, (_, row) => {
      const logits = buffers.logits + row * vocabularySize * F32_BYTES;
      kernel.softmax(logits, vocabularySize);
      return new Float32Array(memory, logits, vocabularySize).slice();
    });
  }

  /** Starts a row of the residual stream from the token's dequantized embedding. */
  function embed(token: number, row: number): void {
    const residual = new Float32Array(memory, buffers.residual + row * hiddenBytes, hiddenSize);
    dequantizeRow(residual, layout.embedding, token);
  }

  /** Every layer and head rotates a token by the same angles, so their cosines and sines are computed once. */
  function computeRopeAngles(position: number, row: number): void {
    const cosSin = new Float32Array(memory, cosSinOf(row), headSize);
    const pairs = headSize / 2;
    for (let pair = 0; pair < pairs; pair++) {
      const frequency = shape.ropeTheta ** ((-2 * pair) / headSize);
      cosSin[pair] = Math.cos(position * frequency);
      cosSin[pairs + pair] = Math.sin(position * frequency);
    }
  }

  /** Each `matmul` takes its input from the `quantize` before it, which has copied that out of its buffer. */
  function attention(layer: LlamaLayer, layerIndex: number, batch: readonly BatchToken[]): void {
    const rows = batch.length;
    rmsNorm(buffers.scratch, buffers.residual, layer.attentionNorm, rows);
    quantize(buffers.scratch, hiddenSize, rows);
    matmul(buffers.queries, layer.query, rows);
    matmul(buffers.keys, layer.key, rows);
    matmul(buffers.values, layer.value, rows);

    // The heads are the outer loop, so that a head's KV cache is fetched from memory once for the whole batch.
    for (let kvHead = 0; kvHead < kvHeads; kvHead++) {
      const kvCache = buffers.kvCache + (layerIndex * kvHeads + kvHead) * KV_CACHE_SLOTS * slotBytes;
      batch.forEach(({ slots }, row) => {
        const ownSlot = slots.at(-1) ?? 0;
        cacheKeyAndValue(kvCache + ownSlot * slotBytes, row, kvHead);
        attendWithGroup(kvCache, slots.length, row, kvHead);
      });
    }

    quantize(buffers.scratch, heads * headSize, rows);
    matmul(buffers.scratch, layer.output, rows);
    kernel.add(buffers.residual, buffers.scratch, rows * hiddenSize);
  }

  /** Applies RoPE to a token's key, and copies the key and the value into the token's slot of the KV cache. */
  function cacheKeyAndValue(slotAddress: number, row: number, kvHead: number): void {
    const offset = (row * kvHeads + kvHead) * headBytes;
    const key = buffers.keys + offset;
    const value = buffers.values + offset;
    kernel.rope(key, headSize, cosSinOf(row));
    bytes.copyWithin(slotAddress, key, key + headBytes);
    bytes.copyWithin(slotAddress + headBytes, value, value + headBytes);
  }

  /** Runs attention for each of the query heads that share `kvHead`, and leaves the results in `scratch`. */
  function attendWithGroup(kvCache: number, slotCount: number, row: number, kvHead: number): void {
    const groupSize = heads / kvHeads;
    for (let head = kvHead * groupSize; head < (kvHead + 1) * groupSize; head++) {
      const offset = (row * heads + head) * headBytes;
      const query = buffers.queries + offset;
      kernel.rope(query, headSize, cosSinOf(row));
      kernel.attend(buffers.scratch + offset, query, headSize, kvCache, slotListOf(row), slotCount, buffers.scores);
    }
  }

  /** Adds down(SiLU(gate(x)) · up(x)) to the residual stream. */
  function mlp(layer: LlamaLayer, rows: number): void {
    rmsNorm(buffers.scratch, buffers.residual, layer.mlpNorm, rows);
    quantize(buffers.scratch, hiddenSize, rows);
    matmul(buffers.gate, layer.gate, rows);
    matmul(buffers.up, layer.up, rows);
    // The result takes the place of `up`.
    kernel.swiGlu(buffers.up, buffers.gate, rows * mlpSize);

    quantize(buffers.up, mlpSize, rows);
    matmul(buffers.scratch, layer.down, rows);
    kernel.add(buffers.residual, buffers.scratch, rows * hiddenSize);
  }

  function rmsNorm(out: number, input: number, weights: Tensor, rows: number): void {
    for (let row = 0; row < rows; row++) {
      const offset = row * hiddenBytes;
      kernel.rmsNorm(out + offset, input + offset, weights.address, hiddenSize, shape.normEpsilon);
    }
  }

  /** Makes `input` the operand of every `matmul` until the next call. */
  function quantize(input: number, columns: number, rows: number): void {
    kernel.quantize(buffers.quantized, input, columns, rows);
  }

  /** Multiplies `matrix` by each row of the activations that were last quantized. */
  function matmul(out: number, matrix: Tensor, rows: number): void {
    kernel.matmul(out, matrix.address, matrix.rows, matrix.columns, buffers.quantized, rows);
  }

  function cosSinOf(row: number): number {
    return buffers.ropeCosSin + row * headBytes;
  }

  function slotListOf(row: number): number {
    return buffers.slotLists + row * KV_CACHE_SLOTS * SLOT_INDEX_BYTES;
  }

  return { weights: new Uint8Array(memory, 0, layout.bytes), forward };
}

/** The addresses of all that is not a weight. `logits`, and each buffer before it, has one row for each token of a batch. */
interface Buffers {
  /** The residual stream, to which every layer adds. */
  residual: number;
  /** The result of one operation, on its way to the next. */
  scratch: number;
  /** The activations that `matmul` reads. */
  quantized: number;
  queries: number;
  keys: number;
  values: number;
  gate: number;
  up: number;
  ropeCosSin: number;
  /** The slots of the KV cache that each token attends to. */
  slotLists: number;
  logits: number;
  /** The attention scores of one head. */
  scores: number;
  /** It is indexed by layer, KV head and slot. A slot holds a key and then a value. */
  kvCache: number;
  /** The first address after all the buffers. */
  end: number;
}

function allocateBuffers(shape: LlamaShape, start: number): Buffers {
  const allocate = allocatorFrom(start);
  const widestRow = Math.max(shape.hiddenSize, shape.mlpSize, shape.heads * shape.headSize);
  return {
    residual: allocate(MAX_BATCH * widestRow),
    scratch: allocate(MAX_BATCH * widestRow),
    quantized: allocate(MAX_BATCH * widestRow),
    queries: allocate(MAX_BATCH * widestRow),
    keys: allocate(MAX_BATCH * widestRow),
    values: allocate(MAX_BATCH * widestRow),
    gate: allocate(MAX_BATCH * widestRow),
    up: allocate(MAX_BATCH * widestRow),
    ropeCosSin: allocate(MAX_BATCH * shape.headSize),
    slotLists: allocate(MAX_BATCH * KV_CACHE_SLOTS),
    logits: allocate(MAX_BATCH * shape.vocabularySize),
    scores: allocate(KV_CACHE_SLOTS + SCORE_PADDING),
    kvCache: allocate(shape.layers * shape.kvHeads * KV_CACHE_SLOTS * 2 * shape.headSize),
    end: allocate(0),
  };
}
