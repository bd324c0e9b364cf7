// The one check that a text must pass to enter the history, whether it was asked or imported.
import { judge, type Occasion } from "../../core/guard/guard";
import { MAX_QUESTION_LENGTH, oneLine } from "../../core/text/text";

/** Why a text may not enter the history, or null if it may. */
export function whyUnfit(text: string, occasion: Occasion): "long" | "invalid" | "sensitive" | null {
  if (text.length > MAX_QUESTION_LENGTH) return "long";
  // An export is held to a looser test, so that whatever any release once kept can be imported again.
  const isReadable =
    occasion.origin === "exported" ? text !== "" : /[\p{L}\p{N}]/u.test(text) && !text.includes("\ufffd");
  if (!isReadable) return "invalid";
  // A secret may be told by a line's end, or only when the lines are read as one.
  const forms = [...new Set([text, oneLine(text)])];
  return forms.every((form) => judge(form, occasion) === "go") ? null : "sensitive";
}
