import { join } from "@std/path";
import { outputOf, ROOT } from "../support/programs.ts";

/** Packs the package as `tanda.tgz` in `folder`, and installs it there with npm. */
export async function installTarball(folder: string) {
  await outputOf([Deno.execPath(), "pack", "--allow-dirty", "--output", join(folder, "tanda.tgz")], { cwd: ROOT });
  await Deno.writeTextFile(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  await outputOf(["npm", "install", "--offline", "--no-audit", "--no-fund", "./tanda.tgz"], { cwd: folder });
}
