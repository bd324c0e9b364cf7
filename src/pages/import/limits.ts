// Limits on the size of an imported file. Each is above what real files need, and bounds the time and memory of an import.
// docs/history.md states them, and so do the error messages.
import { MAX_QUESTIONS } from "../../core/history/question";

/** Levels of brackets in JSON, or of tags in HTML. */
export const MAX_DEPTH = 200;
/** Characters in one conversation. Only one conversation of an export is in memory at a time. */
export const MAX_ITEM_LENGTH = 100_000_000;
/** Brackets, commas and values in one conversation. */
export const MAX_ITEM_TOKENS = 5_000_000;

/** A list or a table is read whole. */
export const MAX_LIST_BYTES = 50 * 1024 * 1024;
/** A spreadsheet can have no more columns than this. */
export const MAX_COLUMNS = 16_384;
/** Lines in a list or a table, where one cell may have several. */
export const MAX_LINES = 2_000_000;
export const MAX_LIST_QUESTIONS = MAX_QUESTIONS;

/** A service's export repeats many of its questions, and has other entries beside them. */
export const MAX_EXPORT_QUESTIONS = 1_000_000;
export const MAX_ROWS = 5_000_000;
/** Characters in all the questions of one file, which are held until it has been read to its end. */
export const MAX_TOTAL_LENGTH = 200_000_000;

export const MAX_UNPACKED_BYTES = 2e9;
export const MAX_ZIP_ENTRIES = 100_000;
