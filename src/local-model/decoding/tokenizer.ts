// Makes the language model's vocabulary from the publisher's tokenizer.json, with Hugging Face's tokenizer.
import { Tokenizer } from "@huggingface/tokenizers";
import * as z from "zod/mini";
import { vocabularyOf, type Vocabulary } from "./vocabulary";

const TokenizerFile = z.looseObject({
  added_tokens: z.array(z.object({ id: z.number() })),
  model: z.looseObject({ merges: z.array(z.string()) }),
});

export function readVocabulary(json: string, size: number): Vocabulary {
  const file = TokenizerFile.parse(JSON.parse(json));
  const specialTokens = new Set(file.added_tokens.map(({ id }) => id));
  const model = { ...file.model, merges: file.model.merges.map((pair) => pair.split(" ")) };
  // Without its special tokens, the tokenizer takes "<|endoftext|>" in a page for the plain text that it is.
  const tokenizer = new Tokenizer({ ...file, model, added_tokens: [] }, { clean_up_tokenization_spaces: false });
  // The tokenizer has made its own table of the merges, yet keeps these. They would be half of the objects that the
  // garbage collector visits each time that typing stops.
  model.merges.length = 0;
  // A special token ends a text, so the searches see it as a line break.
  const pieces = Array.from({ length: size }, (_, id) => (specialTokens.has(id) ? "\n" : tokenizer.decode([id])));
  return vocabularyOf(pieces, (text) => tokenizer.encode(text).ids);
}
