// Converts a safetensors file of bfloat16 weights to a model's stored layout, as the file streams in. Each row of a
// matrix is quantized to int8 with a scale of its own (absmax quantization).
import * as z from "zod/mini";
import { F32_BYTES, isVector, scaleAddress, weightAddress, type Layout, type Tensor } from "../models/layout";

const HEADER_LENGTH_BYTES = 8;
const MAX_HEADER_BYTES = 1_000_000;
const BF16_BYTES = 2;
const INT8_MAX = 127;
const ROWS_AT_ONCE = 256;

const Header = z.record(z.string(), z.unknown());
const HeaderEntry = z.object({ data_offsets: z.tuple([z.number(), z.number()]) });

/** Gives exactly the next `count` bytes of a file. */
export type ReadBytes = (count: number) => Promise<Uint8Array<ArrayBuffer>>;

/**
 * A safetensors file holds the length of its header, the header, and then the tensors back to back. Returns null if the
 * header lacks one of the layout's tensors. Nothing more is checked here, since the caller checks the whole file's
 * hash.
 */
export async function convert(read: ReadBytes, layout: Layout): Promise<Uint8Array<ArrayBuffer> | null> {
  const lengthField = await read(HEADER_LENGTH_BYTES);
  const headerBytes = new DataView(lengthField.buffer).getBigUint64(0, true);
  if (headerBytes > MAX_HEADER_BYTES) return null;
  const tensors = inFileOrder(layout.tensors, await read(Number(headerBytes)));
  if (!tensors) return null;

  const weights = new Uint8Array(layout.bytes);
  for (const tensor of tensors) {
    for (let row = 0; row < tensor.rows; row += ROWS_AT_ONCE) {
      const rowCount = Math.min(ROWS_AT_ONCE, tensor.rows - row);
      const values = fromBfloat16(await read(rowCount * tensor.columns * BF16_BYTES));
      if (isVector(tensor)) new Float32Array(weights.buffer, tensor.address).set(values);
      else quantizeRows(values, tensor, row, weights.buffer);
    }
  }
  return weights;
}

function inFileOrder(tensors: readonly Tensor[], headerJson: Uint8Array): Tensor[] | null {
  try {
    const header = Header.parse(JSON.parse(new TextDecoder().decode(headerJson)));
    const placed = tensors.map((tensor) => ({ tensor, start: HeaderEntry.parse(header[tensor.name]).data_offsets[0] }));
    return placed.sort((a, b) => a.start - b.start).map(({ tensor }) => tensor);
  } catch {
    return null;
  }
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
