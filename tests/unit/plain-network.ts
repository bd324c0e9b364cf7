// The two transformers in plain arithmetic, with no cache and no rounding, to hold the kernel against.
import { bertLayout } from "../../src/local-model/models/bert-layout";
import { llamaLayout } from "../../src/local-model/models/llama-layout";

/** Random weights by name, exact in bfloat16, and the safetensors file that holds them. */
export function randomModel(layout, seed, dtype = "BF16") {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
  const weights = {};
  const header = {};
  const numbers = [];
  const width = dtype === "BF16" ? 2 : 4;
  for (const { name, rows, columns } of [{ name: "unused", rows: 1, columns: 8 }, ...layout.tensors].toReversed()) {
    const row = () => {
      // Whole steps of one scale, with the largest among them, so that eight bits hold them exactly too.
      const scale = 2 ** (rows === 1 ? -7 : -8 - Math.round(Math.abs(random())));
      return Array.from({ length: columns }, (_, at) => scale * (at === 0 ? 127 : Math.round(127 * random())));
    };
    weights[name] = Array.from({ length: rows }, row);
    header[name] = { dtype, data_offsets: [width * numbers.length, width * (numbers.length + rows * columns)] };
    numbers.push(...weights[name].flat());
  }
  const json = Buffer.from(JSON.stringify(header));
  const length = Buffer.from(BigUint64Array.of(BigInt(json.length)).buffer);
  const bits = new Uint32Array(Float32Array.from(numbers).buffer);
  const data = dtype === "BF16" ? Uint16Array.from(bits, (each) => each >>> 16) : bits;
  return { weights, file: Buffer.concat([length, json, Buffer.from(data.buffer)]) };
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

/** The standard normal distribution function, by the midpoint rule, so that it shares no formula with the kernel. */
function normalCdf(x) {
  const steps = 200;
  let area = 0;
  for (let step = 0.5; step < steps; step++) area += (Math.exp(-(((step * x) / steps) ** 2) / 2) * x) / steps;
  return 0.5 + area / Math.sqrt(2 * Math.PI);
}

/** The vector of a text, from a BERT encoder. */
export function plainVector(shape, weights, tokens) {
  const layout = bertLayout(shape);
  const headSize = shape.hiddenSize / shape.heads;
  const linear = ({ weight, bias }, x) =>
    plus(
      weights[weight.name].map((row) => dot(row, x)),
      weights[bias.name][0],
    );
  const layerNorm = ({ weight, bias }, x) => {
    const centred = x.map((value) => value - x.reduce((sum, each) => sum + each) / x.length);
    const deviation = Math.sqrt(dot(centred, centred) / x.length + shape.normEpsilon);
    return centred.map((value, at) => (weights[weight.name][0][at] * value) / deviation + weights[bias.name][0][at]);
  };
  const head = (x, index) => x.slice(index * headSize, (index + 1) * headSize);

  let states = tokens.map((token, position) => {
    const parts = [
      weights[layout.wordEmbedding.name][token],
      weights[layout.positionEmbedding.name][position],
      weights[layout.typeEmbedding.name][0],
    ];
    return layerNorm(layout.embeddingNorm, parts.reduce(plus));
  });
  for (const layer of layout.layers) {
    const [queries, keys, values] = [layer.query, layer.key, layer.value].map((each) =>
      states.map((x) => linear(each, x)),
    );
    states = states.map((state, position) => {
      const attended = Array.from({ length: shape.heads }, (_, index) =>
        softmax(keys.map((key) => dot(head(queries[position], index), head(key, index)) / Math.sqrt(headSize)))
          .map((weight, at) => head(values[at], index).map((value) => weight * value))
          .reduce(plus),
      );
      const x = layerNorm(layer.attentionNorm, plus(state, linear(layer.output, attended.flat())));
      const activated = linear(layer.up, x).map((value) => value * normalCdf(value));
      return layerNorm(layer.mlpNorm, plus(x, linear(layer.down, activated)));
    });
  }
  const sum = states.reduce(plus);
  return sum.map((value) => value / Math.sqrt(dot(sum, sum)));
}
