// The transformer in plain arithmetic, with no cache and no rounding, to hold the kernel against.
import { layoutOf } from "../../src/local-model/models/smollm2";

/** Random weights by name, exact in bfloat16, and the safetensors file that holds them. */
export function randomModel(shape, seed) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) | 0) / 2 ** 31;
  const [weights, header, halves] = [{}, {}, []];
  for (const { name, rows, columns } of layoutOf(shape).all.toReversed()) {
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
export function plainChances(shape, weights, tokens) {
  const { heads, keyHeads, headSize, epsilon, rotaryBase } = shape;
  const { embedding, layers, norm } = layoutOf(shape);
  const times = ({ name }, x) => weights[name].map((row) => dot(row, x));
  const normal = ({ name }, x) =>
    x.map((value, at) => (weights[name][0][at] * value) / Math.sqrt(dot(x, x) / x.length + epsilon));
  const head = (x, index) => x.slice(index * headSize, (index + 1) * headSize);
  const turned = (x, position) =>
    x.map((value, at) => {
      const half = headSize / 2;
      const angle = position / rotaryBase ** ((at % half) / half);
      return value * Math.cos(angle) + (at < half ? -x[at + half] : x[at - half]) * Math.sin(angle);
    });

  let states = tokens.map((token) => weights[embedding.name][token]);
  for (const layer of layers) {
    const inputs = states.map((state) => normal(layer.attentionNorm, state));
    const [queries, keys, values] = [layer.query, layer.key, layer.value].map((matrix) =>
      inputs.map((x) => times(matrix, x)),
    );
    states = states.map((state, position) => {
      const attended = Array.from({ length: heads }, (_, index) => {
        const [query, shared] = [
          turned(head(queries[position], index), position),
          Math.floor((index * keyHeads) / heads),
        ];
        const scores = keys
          .slice(0, position + 1)
          .map((key, at) => dot(query, turned(head(key, shared), at)) / Math.sqrt(headSize));
        return softmax(scores)
          .map((weight, at) => head(values[at], shared).map((value) => weight * value))
          .reduce(plus);
      });
      const mixed = plus(state, times(layer.mix, attended.flat()));
      const x = normal(layer.mlpNorm, mixed);
      const ups = times(layer.up, x);
      return plus(
        mixed,
        times(
          layer.down,
          times(layer.gate, x).map((gate, at) => (ups[at] * gate) / (1 + Math.exp(-gate))),
        ),
      );
    });
  }
  return softmax(times(embedding, normal(norm, states.at(-1))));
}
