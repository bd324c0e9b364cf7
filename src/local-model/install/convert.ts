// Turns the publisher's file of 16-bit weights into the 8-bit form that the kernel reads, as it streams in.
import * as z from "zod/mini";
import { FLOAT, layoutOf, scaleAt, weightAt, type Shape, type Tensor } from "../models/smollm2";

const MAX_HEADER_BYTES = 1_000_000;
const ROWS_AT_ONCE = 256;

const Entry = z.object({ data_offsets: z.tuple([z.number(), z.number()]) });

/** Gives exactly the next `count` bytes of a file. */
export type Take = (count: number) => Promise<Uint8Array<ArrayBuffer>>;

/**
 * Reads a safetensors file: the length of its header, the header, and then the tensors back to back. Null if it does
 * not begin as one of this shape. Nothing more is checked here, since the caller checks the whole file's hash.
 */
export async function convert(take: Take, shape: Shape): Promise<Uint8Array<ArrayBuffer> | null> {
  const { all, bytes } = layoutOf(shape);
  const headerBytes = new DataView((await take(8)).buffer).getBigUint64(0, true);
  const tensors = headerBytes <= MAX_HEADER_BYTES && inFileOrder(all, await take(Number(headerBytes)));
  if (!tensors) return null;
  const weights = new Uint8Array(bytes);
  for (const tensor of tensors) {
    for (let row = 0; row < tensor.rows; row += ROWS_AT_ONCE) {
      const values = widen(await take(Math.min(ROWS_AT_ONCE, tensor.rows - row) * tensor.columns * 2));
      if (tensor.rows === 1) new Float32Array(weights.buffer, tensor.at).set(values);
      else quantizeRows(values, tensor, row, weights.buffer);
    }
  }
  return weights;
}

function inFileOrder(tensors: readonly Tensor[], header: Uint8Array): Tensor[] | null {
  try {
    const entries = z.record(z.string(), z.unknown()).parse(JSON.parse(new TextDecoder().decode(header)));
    const placed = tensors.map((tensor) => ({ tensor, start: Entry.parse(entries[tensor.name]).data_offsets[0] }));
    return placed.sort((a, b) => a.start - b.start).map(({ tensor }) => tensor);
  } catch {
    return null;
  }
}

/** A bfloat16 is the upper half of a float. */
function widen(bytes: Uint8Array<ArrayBuffer>): Float32Array {
  const halves = new Uint16Array(bytes.buffer);
  const bits = new Uint32Array(halves.length);
  for (let index = 0; index < halves.length; index++) bits[index] = (halves[index] ?? 0) << 16;
  return new Float32Array(bits.buffer);
}

function quantizeRows(values: Float32Array, tensor: Tensor, firstRow: number, out: ArrayBuffer): void {
  const [weights, floats] = [new Int8Array(out), new Float32Array(out)];
  for (let start = 0, row = firstRow; start < values.length; start += tensor.columns, row++) {
    let largest = 0;
    for (let at = start; at < start + tensor.columns; at++) largest = Math.max(largest, Math.abs(values[at] ?? 0));
    floats[scaleAt(tensor, row) / FLOAT] = largest / 127;
    const inverse = 127 / (largest || 1);
    for (let column = 0; column < tensor.columns; column++) {
      // Math.round takes twice as long.
      weights[weightAt(tensor, row, column)] = Math.floor((values[start + column] ?? 0) * inverse + 0.5);
    }
  }
}
