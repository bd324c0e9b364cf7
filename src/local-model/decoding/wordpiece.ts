// Makes the recall model's tokenizer from the publisher's tokenizer.json, with Hugging Face's tokenizer.
import { Tokenizer } from "@huggingface/tokenizers";
import * as z from "zod/mini";

const TokenizerFile = z.looseObject({});

/** Returns a function that gives a text's tokens between [CLS] and [SEP]. A long text loses its end. */
export function readWordPiece(json: string, maxTokens: number): (text: string) => number[] {
  // Without its special tokens, the tokenizer takes "[SEP]" in a question for the plain text that it is. Its file also asks
  // for padding, which would be averaged into the text's vector.
  const file = { ...TokenizerFile.parse(JSON.parse(json)), added_tokens: [], padding: null, truncation: null };
  const tokenizer = new Tokenizer(file, {});
  return (text) => {
    const { ids } = tokenizer.encode(text);
    return [...ids.slice(0, -1).slice(0, maxTokens - 1), ...ids.slice(-1)];
  };
}
