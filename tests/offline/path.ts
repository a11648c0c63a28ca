// Serves the `@std/path` functions that the tests use, with the same signatures, where JSR cannot be reached.
export { basename, dirname, join, relative, resolve } from "node:path";
export { fileURLToPath as fromFileUrl, pathToFileURL as toFileUrl } from "node:url";
