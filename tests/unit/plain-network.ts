// The transformer in plain arithmetic, with no cache and no rounding, to hold the kernel against.
import { llamaLayout } from "../../src/local-model/models/llama-layout";

/** Random weights by name, exact in bfloat16, and the safetensors file that holds them. */
export function randomModel(shape, seed) {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
  const weights = {};
  const header = {};
  const halves = [];
  for (const { name, rows, columns } of llamaLayout(shape).tensors.toReversed()) {
    const row = () => {
      // Whole steps of one scale, with the largest among them, so that eight bits hold them exactly too.
      const scale = 2 ** (rows === 1 ? -7 : -8 - Math.round(Math.abs(random())));
      return Array.from({ length: columns }, (_, at) => scale * (at === 0 ? 127 : Math.round(127 * random())));
    };
    weights[name] = Array.from({ length: rows }, row);
    header[name] = { data_offsets: [2 * halves.length, 2 * (halves.length + rows * columns)] };
    for (const bits of new Uint32Array(Float32Array.from(weights[name].flat()).buffer)) halves.push(bits >>> 16);
  }
  const json = Buffer.from(JSON.stringify(header));
  const length = Buffer.from(BigUint64Array.of(BigInt(json.length)).buffer);
  return { weights, file: Buffer.concat([length, json, Buffer.from(Uint16Array.from(halves).buffer)]) };
}

const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
const plus = (a, b) => a.map((value, at) => value + b[at]);

function softmax(scores) {
  const weights = scores.map((score) => Math.exp(score - Math.max(...scores)));
  return weights.map((weight) => weight / weights.reduce((sum, each) => sum + each));
}

/** The probability of each token after `tokens`. */
export function plainProbabilities(shape, weights, tokens) {
  const { heads, kvHeads, headSize, normEpsilon, ropeTheta } = shape;
  const { embedding, layers, finalNorm } = llamaLayout(shape);
  const matmul = ({ name }, x) => weights[name].map((row) => dot(row, x));
  const rmsNorm = ({ name }, x) =>
    x.map((value, at) => (weights[name][0][at] * value) / Math.sqrt(dot(x, x) / x.length + normEpsilon));
  const head = (x, index) => x.slice(index * headSize, (index + 1) * headSize);
  const rope = (x, position) =>
    x.map((value, at) => {
      const half = headSize / 2;
      const angle = position / ropeTheta ** ((at % half) / half);
      return value * Math.cos(angle) + (at < half ? -x[at + half] : x[at - half]) * Math.sin(angle);
    });

  let states = tokens.map((token) => weights[embedding.name][token]);
  for (const layer of layers) {
    const inputs = states.map((state) => rmsNorm(layer.attentionNorm, state));
    const [queries, keys, values] = [layer.query, layer.key, layer.value].map((matrix) =>
      inputs.map((x) => matmul(matrix, x)),
    );
    states = states.map((state, position) => {
      const attended = Array.from({ length: heads }, (_, index) => {
        const query = rope(head(queries[position], index), position);
        const kvHead = Math.floor((index * kvHeads) / heads);
        const scores = keys
          .slice(0, position + 1)
          .map((key, at) => dot(query, rope(head(key, kvHead), at)) / Math.sqrt(headSize));
        return softmax(scores)
          .map((weight, at) => head(values[at], kvHead).map((value) => weight * value))
          .reduce(plus);
      });
      const residual = plus(state, matmul(layer.output, attended.flat()));
      const x = rmsNorm(layer.mlpNorm, residual);
      const ups = matmul(layer.up, x);
      return plus(
        residual,
        matmul(
          layer.down,
          matmul(layer.gate, x).map((gate, at) => (ups[at] * gate) / (1 + Math.exp(-gate))),
        ),
      );
    });
  }
  return softmax(matmul(embedding, rmsNorm(finalNorm, states.at(-1))));
}
