import "../../playground/no-browser";
import { FOLLOW_UP_ROWS } from "../../src/worker/follow-ups/source";
import { RELATED_ROWS } from "../../src/worker/history/recall/source";
import { HISTORY_ROWS } from "../../src/worker/history/source";
import { PUBLIC_ROWS } from "../../src/worker/public/source";
import { MODEL_ROWS } from "../../src/worker/remote-model/ask-for-rows";

const KINDS = [HISTORY_ROWS, PUBLIC_ROWS, MODEL_ROWS, RELATED_ROWS, FOLLOW_UP_ROWS];

/** A row as the source of that name gives it. */
export const row = (text, source = "model") => ({ text, kind: KINDS.find((kind) => kind.source === source) });
