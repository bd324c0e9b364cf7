import { Tokenizer } from "@huggingface/tokenizers";
import * as z from "zod/mini";
import { vocabularyOf, type Vocabulary } from "../decoding/vocabulary";

const File = z.looseObject({ added_tokens: z.array(z.object({ id: z.number() })) });

/** Reads the publisher's tokenizer.json. */
export function readVocabulary(json: string, size: number): Vocabulary {
  const file = File.parse(JSON.parse(json));
  const controls = new Set(file.added_tokens.map(({ id }) => id));
  // Without its control tokens, the tokenizer takes "<|endoftext|>" in a page for the text that it is.
  const tokenizer = new Tokenizer({ ...file, added_tokens: [] }, { clean_up_tokenization_spaces: false });
  // A control token ends a text, as a line break does.
  const pieces = Array.from({ length: size }, (_, id) => (controls.has(id) ? "\n" : tokenizer.decode([id])));
  return vocabularyOf(pieces, (text) => tokenizer.encode(text).ids);
}
