#!/usr/bin/env node
// The package's one command.
import { fileURLToPath } from "node:url";

console.log(`The extension is in this folder:

  ${fileURLToPath(new URL("../dist", import.meta.url))}

To load it in Chrome 140 or later:

  1. Open chrome://extensions and turn on Developer mode.
  2. Click "Load unpacked" and choose that folder.
  3. On the page that opens, click "Turn on suggestions". Its other steps are optional.`);
