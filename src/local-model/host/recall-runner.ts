// A Worker that loads the recall model, and gives the vectors of texts. It is separate from the language model's Worker, so that
// a keystroke never waits behind it.
import * as z from "zod/mini";
import { asSignedBytes } from "../../core/history/vectors";
import { RecallJob } from "../../protocol/local-model";
import { readWordPiece } from "../decoding/wordpiece";
import { createBert, MAX_TOKENS } from "../models/bert";
import { MODELS } from "../models/catalog";
import { startModel, tellHost } from "./start-model";

const NumberedJob = z.object({ id: z.number(), job: RecallJob });

const loading = new Promise<(text: string) => Float32Array>((resolve) => {
  void startModel(MODELS.recall, createBert, ({ encode }, tokenizerJson) => {
    const tokenize = readWordPiece(tokenizerJson, MAX_TOKENS);
    resolve((text) => encode(tokenize(text)));
  });
});

addEventListener("message", ({ data }) => {
  const { id, job } = NumberedJob.parse(data);
  loading
    .then((vectorOf) => tellHost({ id, reply: job.texts.map((text) => [...asSignedBytes(vectorOf(text))]) }))
    .catch(() => tellHost({ ended: "crashed", model: MODELS.recall.id }));
});
