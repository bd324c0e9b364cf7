// Converts a safetensors file of bfloat16 or float32 weights to a model's stored layout, as the file streams in. Each row of a
// matrix is quantized to int8 with a scale of its own (absmax quantization).
import * as z from "zod/mini";
import { F32_BYTES, scaleAddress, weightAddress, type Layout, type Tensor } from "../models/layout";

const HEADER_LENGTH_BYTES = 8;
const MAX_HEADER_BYTES = 1_000_000;
const BF16_BYTES = 2;
const INT8_MAX = 127;
const ROWS_AT_ONCE = 256;
const SKIPPED_AT_ONCE = 1_000_000;

const Header = z.record(z.string(), z.unknown());
const HeaderEntry = z.object({ dtype: z.string(), data_offsets: z.tuple([z.number(), z.number()]) });

/** Gives exactly the next `count` bytes of a file. */
export type ReadBytes = (count: number) => Promise<Uint8Array<ArrayBuffer>>;

/** A tensor as it lies in the file. */
interface Entry {
  name: string;
  dtype: string;
  bytes: number;
}

/**
 * A safetensors file holds the length of its header, the header, and then the tensors back to back. Returns null if the
 * header lacks one of the layout's tensors. Nothing more is checked here, since the caller checks the whole file's
 * hash.
 */
export async function convert(read: ReadBytes, layout: Layout): Promise<Uint8Array<ArrayBuffer> | null> {
  const lengthField = await read(HEADER_LENGTH_BYTES);
  const headerBytes = new DataView(lengthField.buffer).getBigUint64(0, true);
  if (headerBytes > MAX_HEADER_BYTES) return null;
  const entries = entriesInFileOrder(await read(Number(headerBytes)));
  if (!layout.tensors.every((tensor) => entries.some(({ name }) => name === tensor.name))) return null;

  const weights = new Uint8Array(layout.bytes);
  for (const { name, dtype, bytes } of entries) {
    const tensor = layout.tensors.find((each) => each.name === name);
    if (tensor) await convertTensor(read, tensor, dtype, weights.buffer);
    else await skip(read, bytes);
  }
  return weights;
}

function entriesInFileOrder(headerJson: Uint8Array): Entry[] {
  try {
    const header = Header.parse(JSON.parse(new TextDecoder().decode(headerJson)));
    const entries = Object.entries(header).flatMap(([name, unchecked]) => {
      const entry = HeaderEntry.safeParse(unchecked).data;
      if (!entry) return [];
      const [start, end] = entry.data_offsets;
      return { name, dtype: entry.dtype, start, bytes: end - start };
    });
    return entries.sort((a, b) => a.start - b.start);
  } catch {
    return [];
  }
}

async function convertTensor(read: ReadBytes, tensor: Tensor, dtype: string, out: ArrayBuffer): Promise<void> {
  for (let row = 0; row < tensor.rows; row += ROWS_AT_ONCE) {
    const count = Math.min(ROWS_AT_ONCE, tensor.rows - row) * tensor.columns;
    const values =
      dtype === "BF16"
        ? fromBfloat16(await read(count * BF16_BYTES))
        : new Float32Array((await read(count * F32_BYTES)).buffer);
    if (tensor.type === "int8") quantizeRows(values, tensor, row, out);
    else new Float32Array(out, tensor.address).set(values, row * tensor.columns);
  }
}

/** A tensor that the forward pass does not use is read all the same, since the hash covers it. */
async function skip(read: ReadBytes, bytes: number): Promise<void> {
  for (let left = bytes; left > 0; left -= SKIPPED_AT_ONCE) await read(Math.min(left, SKIPPED_AT_ONCE));
}

/** A bfloat16 is the upper half of a 32-bit float. */
function fromBfloat16(bytes: Uint8Array<ArrayBuffer>): Float32Array {
  const halves = new Uint16Array(bytes.buffer);
  const bits = new Uint32Array(halves.length);
  for (let index = 0; index < halves.length; index++) bits[index] = (halves[index] ?? 0) << 16;
  return new Float32Array(bits.buffer);
}

/** Writes `values`, which are whole rows of `matrix` from `firstRow` on, to their places in `out`. */
function quantizeRows(values: Float32Array, matrix: Tensor, firstRow: number, out: ArrayBuffer): void {
  const weights = new Int8Array(out);
  const scales = new Float32Array(out);
  const { columns } = matrix;
  for (let start = 0; start < values.length; start += columns) {
    const row = firstRow + start / columns;
    let absMax = 0;
    for (let column = 0; column < columns; column++) absMax = Math.max(absMax, Math.abs(values[start + column] ?? 0));
    scales[scaleAddress(matrix, row) / F32_BYTES] = absMax / INT8_MAX;
    const inverseScale = INT8_MAX / (absMax || 1);
    for (let column = 0; column < columns; column++) {
      // Math.round takes twice as long.
      weights[weightAddress(matrix, row, column)] = Math.floor((values[start + column] ?? 0) * inverseScale + 0.5);
    }
  }
}
