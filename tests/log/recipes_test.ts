import { assertEquals } from "@std/assert";
import { outputOf, tempFolder } from "../support/programs.ts";
import { recipeCommand } from "../support/recipes.ts";

Deno.test("before.ts prints the five entries of all logs that came before the first error", async () => {
  using folder = tempFolder();
  const web = [0, 2, 4, 6, 8].map((second) => `2024-03-05T06:00:0${second}Z GET /${second}`);
  const db = [1, 3, 5, 7, 9].map((second) => `{"ts":170961840${second},"level":"${second < 7 ? "INFO" : "ERROR"}"}`);
  Deno.writeTextFileSync(`${folder.path}/web`, web.join("\n"));
  Deno.writeTextFileSync(`${folder.path}/db`, db.join("\n"));
  const command = await recipeCommand("before.ts", folder.path, ["--allow-read"]);
  const printed = await outputOf([...command, "web", "db"], { cwd: folder.path });
  assertEquals(printed.trimEnd().split("\n"), [1, 2, 3].flatMap((at) => [`web: ${web[at]}`, `db: ${db[at]}`]));
});
