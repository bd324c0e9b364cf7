// What a person would have clicked in Chromium's own dialogs, written into a profile before the browser starts.
import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod/mini";

/** Chromium's number for an extension that came by "Load unpacked". */
const UNPACKED = 4;

const Preferences = z.looseObject({
  extensions: z.looseObject({ settings: z.record(z.string(), z.looseObject({ path: z.optional(z.string()) })) }),
});

const fileOf = (profile: string): string => join(profile, "Default", "Preferences");

/** A permission prompt cannot be answered without a display. With this, a real click is granted without one. */
export async function grantOptionalPermissions(profile: string, id: string): Promise<void> {
  const granted = {
    api: ["history"],
    explicit_host: ["http://127.0.0.1/*"],
    manifest_permissions: [],
    scriptable_host: [],
  };
  const preferences = { extensions: { settings: { [id]: { runtime_granted_permissions: granted } } } };
  if (!(await mkdir(join(profile, "Default"), { recursive: true }))) return;
  await writeFile(fileOf(profile), JSON.stringify(preferences));
}

/**
 * Has a profile that has run the extension load it by itself, as a user's does. Returns whether it will.
 * `--load-extension` would install it anew while the browser starts, and now and then the worker never starts after that.
 */
export async function keepInstalled(profile: string, id: string): Promise<boolean> {
  if (!existsSync(fileOf(profile))) return false;
  const preferences = Preferences.safeParse(JSON.parse(await readFile(fileOf(profile), "utf8"))).data;
  const record = preferences?.extensions.settings[id];
  if (!preferences || !record?.path) return false;
  record.location = UNPACKED;
  preferences.extensions.ui = { developer_mode: true };
  await writeFile(fileOf(profile), JSON.stringify(preferences));
  return true;
}
