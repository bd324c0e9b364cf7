// A Worker that reads one file of prompts, so that the page never waits for it.
import * as z from "zod/mini";
import { Stop } from "../import/messages";
import { readPrompts } from "./read-prompts";

addEventListener("message", ({ data }) => {
  readPrompts(z.instanceof(File).parse(data)).then(
    (reading) => postMessage(reading),
    (error: unknown) => postMessage(error instanceof Stop ? error.ending : { refused: "unreadable" }),
  );
});
