// Reads a file as the import's Worker does.
import { text } from "node:stream/consumers";
import { historyFile } from "../../src/protocol/history-file";
import { strToU8, zipSync } from "fflate";
import { readFile } from "../../src/pages/import/read-file";

/** What was found, with the questions, or else the refusal or the ambiguity. */
export function read(contents, name = "questions.txt", answers = {}) {
  const questions = [];
  const listeners = { onProgress: () => undefined, onQuestion: (question) => questions.push(question) };
  return readFile(new File([contents], name), answers, listeners).then(
    (found) => ({ ...found, questions }),
    (error) => error.ending ?? Promise.reject(error),
  );
}

export const textsOf = (found) => found.questions?.map((question) => question.text ?? question) ?? found;
export const texts = async (...file) => textsOf(await read(...file));

export const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, body]) => [name, typeof body === "string" ? strToU8(body) : body]),
    ),
  );

export async function exportOf(questions, prompts = []) {
  return text(historyFile([questions], prompts));
}
