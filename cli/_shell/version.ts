/** What `--version` prints. The npm tarball has no deno.json to read it from, so a test holds the two equal. */
export const VERSION = "tanda 0.1.0";
