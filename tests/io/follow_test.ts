import { assertEquals, assertRejects } from "@std/assert";
import { join } from "@std/path";
import { type Lines, openLines, type OpenLinesOptions } from "../../io/mod.ts";
import { execute, outputOf } from "../support/programs.ts";
import { asText, gzip, numbered, sleep, tempFile } from "./_files.ts";
import { utf16 } from "./_helpers.ts";

const ignore = Deno.build.os === "windows";
const IMPORT = `import { openLines } from ${JSON.stringify(import.meta.resolve("../../io/mod.ts"))};`;
/** Longer than the time between two looks. */
const A_LOOK_MILLIS = 130;

/** A follower that fails the test, and does not hang it, when a line never comes. */
function follow(path: string, options: OpenLinesOptions = {}) {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error("A line did not come")), 60_000);
  const lines = openLines(path, { ...options, follow: true, signal: controller.signal });
  return Object.assign(lines, { [Symbol.asyncDispose]: () => (clearTimeout(timer), lines.close()) });
}

async function take(lines: Lines, count: number) {
  const texts = [];
  while (texts.length < count) texts.push((await lines.readln())!.text());
  return texts;
}

async function takeUntil(lines: Lines, last: string) {
  const texts: string[] = [];
  for (let text; (text = (await lines.readln())!.text()) !== last;) texts.push(text);
  return texts;
}

Deno.test("half a line, and the rest later, are one line", async () => {
  using file = tempFile("one\ntw");
  await using lines = follow(file.path);
  const reading = take(lines, 2);
  await sleep(A_LOOK_MILLIS);
  file.append("o\r\n");
  assertEquals(await reading, ["one", "two"]);
});

Deno.test("last counts finished lines from the moment of the call, and 0 starts at the end", async () => {
  for (const before of [numbered(1, 3), numbered(1, 9000)]) {
    for (const last of [0, 2]) {
      using file = tempFile(`${asText(before)}ha`);
      await using lines = follow(file.path, { last });
      file.append("lf\nnew\nend\n");
      assertEquals(await takeUntil(lines, "end"), [...before.slice(before.length - last), "half", "new"]);
    }
  }
});

Deno.test("a file that is not there yet is waited for, and read from its start", async () => {
  using file = tempFile();
  await using lines = follow(join(file.folder, "logs", "app.log"), { last: 0 });
  const reading = take(lines, 2);
  await sleep(30);
  Deno.mkdirSync(join(file.folder, "logs"));
  Deno.writeTextFileSync(join(file.folder, "logs", "app.log"), "a\nb\n");
  assertEquals(await reading, ["a", "b"]);
});

Deno.test("lines written, a rename and a new file, all between two looks, come once and in order", async () => {
  using file = tempFile("1\n");
  await using lines = follow(file.path);
  await take(lines, 1);
  file.append("2\n3 has no line end");
  Deno.renameSync(file.path, join(file.folder, "elsewhere"));
  file.write(utf16("\ufeff4\r\nend\r\n", "le"));
  assertEquals(await takeUntil(lines, "end"), ["2", "3 has no line end", "4"]);
  assertEquals(lines.lineNumber, 5);
});

Deno.test("a renamed file is read for as long as its writer has not moved on", async () => {
  using file = tempFile("1\n");
  await using lines = follow(file.path);
  const reading = takeUntil(lines, "end");
  Deno.renameSync(file.path, `${file.path}.1`);
  file.write("");
  await sleep(2 * A_LOOK_MILLIS);
  Deno.writeTextFileSync(`${file.path}.1`, "2\n", { append: true });
  file.append("3\nend\n");
  assertEquals(await reading, ["1", "2", "3"]);
});

Deno.test("a file that is deleted and made anew is followed", async () => {
  using file = tempFile("old\n");
  await using lines = follow(file.path);
  await take(lines, 1);
  Deno.removeSync(file.path);
  file.write("new\n");
  assertEquals(await take(lines, 1), ["new"]);
});

Deno.test("a file that is truncated and refilled, to any size, is read from its start", async () => {
  using file = tempFile(`${asText(numbered(1, 500))}cut of`);
  await using lines = follow(file.path);
  await take(lines, 500);
  for (const next of [numbered(2, 900), numbered(3, 4), numbered(5, 6), numbered(5000, 9000)]) {
    file.write(asText(next));
    assertEquals(await take(lines, next.length), next);
  }
});

Deno.test("many rotations between two looks lose no line, whether they rename or copy", async () => {
  for (const mode of ["rename", "copy"]) {
    using file = tempFile("");
    Deno.writeTextFileSync(`${file.path}.0`, "rotated before following began\n");
    await using lines = follow(file.path);
    for (let rotation = 1; rotation <= 30; rotation++) {
      file.append(`line ${rotation}\n`);
      if (rotation === 20) assertEquals(await take(lines, 19), numbered(1, 19), mode);
      for (let number = rotation - 1; number >= 0; number--) {
        Deno.renameSync(`${file.path}.${number}`, `${file.path}.${number + 1}`);
      }
      if (mode === "rename") Deno.renameSync(file.path, `${file.path}.0`);
      else Deno.copyFileSync(file.path, `${file.path}.0`);
      file.write("");
    }
    file.append("end\n");
    assertEquals(await takeUntil(lines, "end"), numbered(20, 30), mode);
  }
});

Deno.test("a copy is read though the file got a line more before it was truncated", async () => {
  using file = tempFile("1\n2\nin no file\n");
  await using lines = follow(file.path);
  Deno.writeTextFileSync(`${file.path}.1`, "1\n2\n");
  file.write("3\nend\n");
  assertEquals(await takeUntil(lines, "end"), ["1", "2", "3"]);
});

Deno.test("the unread lines of a copy are found though it has been packed since the last look", async () => {
  using file = tempFile(asText(numbered(1, 2)));
  await using lines = follow(file.path);
  await take(lines, 2);
  file.append(asText(numbered(3, 20_000)));
  const packed = gzip(Deno.readFileSync(file.path));
  Deno.writeFileSync(`${file.path}.1.gz`, packed);
  Deno.writeFileSync(`${file.path}.2.gz`, gzip("an earlier content\n"));
  Deno.writeFileSync(`${file.path}.3.gz`, packed.subarray(0, 5000));
  file.write("new\nend\n");
  assertEquals(await takeUntil(lines, "end"), [...numbered(3, 20_000), "new"]);
});

Deno.test("a file that the writer made and logrotate moved aside, between two looks, is read", async () => {
  using file = tempFile("1\n");
  await using lines = follow(file.path);
  await take(lines, 1);
  Deno.renameSync(file.path, `${file.path}.1`);
  file.write("2\n");
  Deno.renameSync(file.path, `${file.path}-2024030506.backup`);
  file.write("3\nend\n");
  assertEquals(await takeUntil(lines, "end"), ["2", "3"]);
});

Deno.test("last holds for a file that is copied and truncated before the first read", async () => {
  for (const pause of [0, A_LOOK_MILLIS]) {
    using file = tempFile(asText(numbered(1, 9000)));
    await using lines = follow(file.path, { last: 1 });
    file.append("appended\n");
    Deno.copyFileSync(file.path, `${file.path}.1`);
    file.write("new\nend\n");
    if (pause > 0) await sleep(pause);
    assertEquals(await takeUntil(lines, "end"), ["line 9000", "appended", "new"]);
  }
});

Deno.test("a consumer that is behind gets the lines of copies that have been removed since", async () => {
  using file = tempFile("0\n");
  await using lines = follow(file.path);
  await take(lines, 1);
  for (const text of numbered(1, 3)) {
    file.append(`${text}\n`);
    Deno.copyFileSync(file.path, `${file.path}.1`);
    file.write("");
    await sleep(A_LOOK_MILLIS);
    Deno.removeSync(`${file.path}.1`);
  }
  file.append("end\n");
  assertEquals(await takeUntil(lines, "end"), numbered(1, 3));
});

Deno.test("backups, packed files and other logs beside the followed one are not read", async () => {
  using file = tempFile("1\n");
  await using lines = follow(file.path);
  await take(lines, 1);
  for (const [index, rotate] of [() => file.write(""), () => Deno.renameSync(file.path, `${file.path}.1`)].entries()) {
    Deno.copyFileSync(file.path, `${file.path}.2024030${index}`);
    Deno.writeFileSync(`${file.path}.${7 + index}`, gzip("packed\n"));
    Deno.writeTextFileSync(join(file.folder, `app-${index}.log`), "another program\n");
    Deno.writeTextFileSync(`${file.path}.lock${index}`, "123\n");
    rotate();
    file.append(`after ${index}\nend\n`);
    assertEquals(await takeUntil(lines, "end"), [`after ${index}`]);
  }
});

Deno.test("a packed file is read to its end, and is not followed", async () => {
  using file = tempFile(gzip("a\nb\n"));
  assertEquals(await file.read({ follow: true }), ["a", "b"]);
});

Deno.test("a folder that takes the file's place is an error, after the file's lines", async () => {
  using file = tempFile("a\n");
  await using lines = follow(file.path);
  Deno.removeSync(file.path);
  Deno.mkdirSync(file.path);
  assertEquals(await take(lines, 1), ["a"]);
  await assertRejects(() => lines.readln(), Deno.errors.IsADirectory, "it is a folder");
});

Deno.test("break, abort and close leave no timer or descriptor", async () => {
  using file = tempFile("a\n");
  for await (const _ of openLines(file.path, { follow: true })) break;
  await openLines(file.path, { follow: true, last: 1 }).close();
  await assertRejects(() => file.read({ follow: true, signal: AbortSignal.abort() }), DOMException);
  for (const path of [file.path, `${file.path}.missing`]) {
    const reading = openLines(path, { follow: true, signal: AbortSignal.timeout(30) }).forEach(() => {
      Deno.renameSync(file.path, `${file.path}.1`);
      file.write("");
    });
    await assertRejects(() => reading, DOMException);
  }
});

Deno.test("following needs permission for the one file, and keeps a program alive only while it reads", async () => {
  using file = tempFile("a\n");
  const input = `${IMPORT}
    const lines = openLines(Deno.args[0], { follow: true });
    console.log(String(await lines.readln()));
    setTimeout(() => Deno.writeTextFileSync(Deno.args[0], "b\\n"), 20);
    console.log(String(await lines.readln()));`;
  const permissions = [`--allow-read=${file.path}`, `--allow-write=${file.path}`];
  const { stdout, stderr } = await execute([Deno.execPath(), "run", ...permissions, "-", file.path], { input });
  assertEquals(stdout, "a\nb\n", stderr);
});

// Debian keeps it in a folder that only root has on its PATH.
const logrotate = ignore
  ? ""
  : (await execute(["sh", "-c", "PATH=$PATH:/usr/sbin; command -v logrotate"])).stdout.trim();

const FIVE_LINES = 'for k in 1 2 3 4 5; do i=$((i + 1)); echo "line $i"; done';
/** Shell scripts that write to the log `$0` until the file `$1` exists, and then print how many lines they wrote. */
const WRITERS = {
  "reopens the log on SIGHUP": `exec 3>&1 >> "$0"; trap 'exec >> "$0"' HUP; echo $$ > "$1.pid"
    i=0; until [ -e "$1" ]; do ${FIVE_LINES}; sleep 0.002; done; echo $i >&3`,
  "opens the log for each write": `echo $$ > "$1.pid"
    i=0; until [ -e "$1" ]; do { ${FIVE_LINES}; } >> "$0"; sleep 0.002; done; echo $i`,
};

for (
  const [mode, writer] of [
    ["create", "reopens the log on SIGHUP"],
    ["create", "opens the log for each write"],
    ["copytruncate", "opens the log for each write"],
  ] as const
) {
  Deno.test({
    name: `100 runs of logrotate with ${mode} lose and repeat no line that is in a file, for a writer that ${writer}`,
    ignore: logrotate === "",
  }, async () => {
    using file = tempFile("");
    const config = join(file.folder, "rotate.conf"), stop = join(file.folder, "stop");
    const isTold = writer === "reopens the log on SIGHUP";
    const telling = isTold ? `postrotate\n kill -HUP "$(cat "${stop}.pid")"\n endscript` : "";
    Deno.writeTextFileSync(config, `"${file.path}" {\n rotate 200\n ${mode}\n ${telling}\n}\n`, { mode: 0o644 });
    await using lines = follow(file.path);
    const reading = takeUntil(lines, "end");
    const writing = outputOf(["sh", "-c", WRITERS[writer], file.path, stop]);
    // logrotate warns when the writer has made the new file before it could, and then keeps that one under a third name.
    const rotations = `until [ -s "$1.pid" ]; do sleep 0.01; done
      for n in $(seq 100); do "$2" -f -s "$0.state" "$0" 2> /dev/null; sleep 0.005; done; : > "$1"`;
    await outputOf(["sh", "-c", rotations, config, stop, logrotate]);
    const written = Number(await writing);
    file.append("end\n");

    const names = [...Deno.readDirSync(file.folder)].map(({ name }) => name).filter((name) =>
      name.startsWith("app.log")
    );
    const inFiles = new Set(names.flatMap((name) => Deno.readTextFileSync(join(file.folder, name)).split("\n")));
    const seen = await reading, isSeen = new Set(seen);
    // A line that is written between the copy and the truncation is in no file, and is seen only by luck. So is one
    // in a file with that third name, once logrotate has used the name again.
    assertEquals(seen, numbered(1, written).filter((line) => inFiles.has(line) || isSeen.has(line)));
    assertEquals(names.length > 90, true);
    if (isTold) assertEquals(seen.length, written);
  });
}
