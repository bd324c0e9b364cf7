// The migration of settings that were stored as version 1.
import * as z from "zod/mini";

const Fields = z.catch(z.record(z.string(), z.unknown()), {});

/** What this leaves unreadable falls back to its default when the settings are read. */
export function settingsFromV1(stored: unknown): Record<string, unknown> {
  const old = Fields.parse(stored);
  const model = Fields.parse(old.model);
  // Version 1's privacy notice said that answers stay in memory, so those who agreed to it have not agreed to storing terms.
  const isUnderOldNotice = old.agreed === true;
  return {
    greyText: greyTextFromSwitches(old),
    ...old,
    threadContext: threadContextFromSwitch(old.threadContext),
    model: { ...model, threadContext: threadContextFromSwitch(model.getsThread) },
    rememberTerms: !isUnderOldNotice,
    toldOfTerms: !isUnderOldNotice,
  };
}

/** Settings without `greyText` have a switch for the ghost and one for the guess. */
function greyTextFromSwitches({ ghost, guess }: Record<string, unknown>): string | undefined {
  if (ghost === false) return "off";
  return guess === false ? "noGuessing" : undefined;
}

function threadContextFromSwitch(isOn: unknown): string | undefined {
  if (isOn === undefined) return undefined;
  return isOn === true ? "questions" : "none";
}
