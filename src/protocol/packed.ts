// The paths of built files that are loaded by URL at run time.

export const HOST_PAGE = "src/local-model/host/host.html";
export const KERNEL_FILE = "local-model/kernel.wasm";

/** Scripts that are started as Workers. */
export const INSTALLER = "local-model/installer.js";
export const RUNNER = "local-model/runner.js";
export const RECALL_RUNNER = "local-model/recall-runner.js";
export const READER = "import/reader.js";
