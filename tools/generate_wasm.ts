// Assembles io/_scan/simd.wat into io/_scan/simd_wasm.ts. With --check, it fails if the committed file is out of date.
import loadWabt from "wabt";

const source = new URL("../io/_scan/simd.wat", import.meta.url);
const target = new URL("../io/_scan/simd_wasm.ts", import.meta.url);

const module = (await loadWabt()).parseWat("simd.wat", await Deno.readTextFile(source), { simd: true });
module.validate();
const base64 = btoa(String.fromCharCode(...module.toBinary({}).buffer));
const text = `// Generated from simd.wat by \`deno task generate:wasm\`. Do not edit.

/** The WebAssembly module, in base64. */
export const SCAN_WASM: string = [
${base64.match(/.{1,112}/g)!.map((line) => `  "${line}",`).join("\n")}
].join("");
`;

if (!Deno.args.includes("--check")) await Deno.writeTextFile(target, text);
else if (await Deno.readTextFile(target) !== text) {
  console.error("io/_scan/simd_wasm.ts is out of date: run `deno task generate:wasm`");
  Deno.exit(1);
}
