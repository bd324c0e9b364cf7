// Where the build puts the files that are found by name.

export const HOST_PAGE = "src/device/host.html";
export const KERNEL_FILE = "device/kernel.wasm";

/** Scripts that are started as Workers. */
export const INSTALLER = "device/installer.js";
export const RUNNER = "device/runner.js";
export const READER = "import/reader.js";
