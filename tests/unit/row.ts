import { FOLLOW_UP_ROWS } from "../../src/worker/follow-ups/rows";
import { RELATED_ROWS } from "../../src/worker/history/recall/rows";
import { HISTORY_ROWS } from "../../src/worker/history/rows";
import { PUBLIC_ROWS } from "../../src/worker/public/rows";
import { MODEL_ROWS } from "../../src/worker/remote-model/rows";

const KINDS = [HISTORY_ROWS, PUBLIC_ROWS, MODEL_ROWS, RELATED_ROWS, FOLLOW_UP_ROWS];

/** A row as the source of that name gives it. */
export const row = (text, source = "model") => ({ text, kind: KINDS.find((kind) => kind.source === source) });
