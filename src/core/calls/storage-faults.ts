// Tells a full disk from the other errors of the browser's storage, by the error's text.
import { Fault } from "./faults";

// Chrome reports a full disk in several ways: a quota, a file error's code, or only that it could not write some blobs.
const FULL_DISK = /quota|no_?\s?space|disk (?:is )?full|full disk|disk space|write blobs?/i;

/** What the user is told of an error that came from the browser's storage. */
export function storageFault(error: unknown): Fault {
  const words = error instanceof Error ? `${error.name} ${error.message}` : "";
  return new Fault(FULL_DISK.test(words) ? "disk" : "storage");
}
