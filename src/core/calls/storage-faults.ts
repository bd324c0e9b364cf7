// Tells a full disk from the other errors of the browser's storage, by the error's text.
import { Fault } from "./faults";

// Chrome reports a full disk in several ways: a quota, a file error's code, or only that it could not write some blobs.
const FULL_DISK = /quota|no_?\s?space|disk (?:is )?full|full disk|disk space|write blobs?/i;

/** Converts an error from the browser's storage into the fault that the user is shown. */
export function storageFault(error: unknown): Fault {
  const words = error instanceof Error ? `${error.name} ${error.message}` : "";
  return new Fault(FULL_DISK.test(words) ? "disk" : "storage");
}
