// The user's settings and API keys, as the worker holds them.
import * as z from "zod/mini";
import { readSettings, type Settings } from "../../protocol/settings";
import { settingsFromV1 } from "../../protocol/settings-v1";
import { recordOf, stored } from "./stored";
import { abortScope } from "./waiting";

export const settings = stored({
  area: "local",
  name: "settings",
  version: 2,
  migrations: { 1: settingsFromV1 },
  schema: z.pipe(z.unknown(), z.transform(readSettings)),
});

/** Each API key is stored under the one origin that it may be sent to. */
export const apiKeys = stored({ area: "local", name: "keys", version: 1, schema: recordOf(z.string()) });

/** Whether the site was in its incognito mode when a tab last reported it. The address bar has no other way to know. */
export const siteIncognito = stored({
  area: "local",
  name: "siteIncognito",
  version: 1,
  schema: z.catch(z.boolean(), false),
});

export function isAllowed({ agreed, enabled }: Settings): boolean {
  return agreed && enabled;
}

export async function changeSettings(changes: Partial<Settings>): Promise<void> {
  await settings.update((before) => ({ ...before, ...changes }));
}

export async function apiKeyFor(address: string): Promise<string | null> {
  return (await apiKeys.get())[new URL(address).origin] ?? null;
}

export async function setApiKey(address: string, key: string | null): Promise<void> {
  const { origin } = new URL(address);
  await apiKeys.update((before) => {
    const others = Object.fromEntries(Object.entries(before).filter(([other]) => other !== origin));
    return key === null ? others : { ...others, [origin]: key };
  });
}

const setup = abortScope();

for (const part of [settings, apiKeys]) part.watch(() => setup.renew());

/** Aborts at the next change of a setting or an API key, to cancel work that was allowed under the old ones. */
export function untilSetupChanges(): AbortSignal {
  return setup.current();
}
