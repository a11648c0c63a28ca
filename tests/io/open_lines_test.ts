import { assert, assertEquals, assertInstanceOf, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { inspectFile } from "../../io/_file/open_path.ts";
import { DecodeError, Lines, LineTooLongError, openLines } from "../../io/mod.ts";
import { execute, outputOf } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { asText, gzip, linesOfFileLike, linesOfPath, numbered, sleep, tempFile } from "./_files.ts";
import { concat, cuttings, manualStream, outcome, utf16, utf8 } from "./_helpers.ts";

const ignore = Deno.build.os === "windows";
const IMPORT = `import { openLines } from ${JSON.stringify(import.meta.resolve("../../io/mod.ts"))};`;

Deno.test("a path and a file URL give the file's lines", async () => {
  using file = tempFile("one\r\n\ntwo", "100% é #1.log");
  assertEquals(await file.read(), ["one", "", "two"]);
  const url = new URL(`file:///${file.path.split(/[\\/]/).map(encodeURIComponent).join("/").replace("%3A", ":")}`);
  assertEquals(await openLines(url).text().toArray(), ["one", "", "two"]);
  file.write("");
  assertEquals(await file.read(), []);
});

Deno.test("a file is closed on break and on a throw, and is not opened before the first read", async () => {
  for (const content of [asText(numbered(1, 50_000)), gzip(asText(numbered(1, 50_000)))]) {
    using file = tempFile(content);
    openLines(file.path);
    for await (const line of openLines(file.path)) if (line.equals("line 20000")) break;
    await assertRejects(() => openLines(file.path).forEach(() => Promise.reject(new Error("mine"))), Error, "mine");
    for (const last of [undefined, 40_000]) {
      const lines = openLines(file.path, { last });
      const pending = lines.readln();
      await lines.close();
      assertEquals(await pending, null);
    }
  }
});

Deno.test("a bad path or option is refused at once", () => {
  assertThrows(() => openLines(3 as never), TypeError, "path must be a string or a URL, got 3");
  assertThrows(() => openLines(""), RangeError, "must not be empty");
  assertThrows(() => openLines(new URL("data:,a")), TypeError, "file: URL");
  assertThrows(() => openLines("a", { last: -1 }), RangeError, "last must be 0 or more");
  assertThrows(() => openLines("a", { last: 1.5 }), RangeError, "last must be a whole number");
  assertThrows(() => openLines("a", { follow: "yes" as never }), TypeError, "follow must be true or false");
  assertThrows(() => openLines("a", { tail: 3 } as never), TypeError, "the option is named last");
  assertThrows(() => openLines("a", { title: "x" } as never), TypeError, 'got "title"');
  assertThrows(() => openLines("a", { follow: true, maxLength: 0 }), RangeError, "maxLength must be");
});

Deno.test("a missing file and a folder get errors that name the path and the cause", async () => {
  using file = tempFile();
  await assertRejects(() => file.read(), Deno.errors.NotFound, `"${file.path}": there is no such file`);
  for (const follow of [false, true]) {
    const reading = () => openLines(file.folder, { follow }).readln();
    await assertRejects(reading, Deno.errors.IsADirectory, `"${file.folder}": it is a folder`);
  }
});

Deno.test("a missing --allow-read gets an error that names the path and the flag", async () => {
  using file = tempFile("a\n");
  const input = `${IMPORT} for (const follow of [false, true]) {
    await openLines(Deno.args[0], { follow }).readln().catch((error) => console.log(error.name, error.message));
  }`;
  const { stdout } = await execute([Deno.execPath(), "run", "--no-prompt", "-", file.path], { input });
  assertEquals(stdout.match(/^NotCapable Cannot read ".*app.log": .*--allow-read/gm)?.length, 2, stdout);
});

Deno.test({ name: "a file that this user may not read gets an error that says so", ignore }, async () => {
  using file = tempFile("a\n");
  Deno.chmodSync(file.folder, 0o755);
  Deno.chmodSync(file.path, 0);
  // Root may read anything, so the program first becomes another user.
  const input = `${IMPORT}
    if (Deno.uid() === 0) Deno.dlopen("libc.so.6", { setuid: { parameters: ["u32"], result: "i32" } }).symbols.setuid(65534);
    await openLines(Deno.args[0]).readln().catch((error) => console.log(error.name, error.message));`;
  const { stdout, stderr } = await execute([Deno.execPath(), "run", "-A", "-", file.path], { input });
  assertStringIncludes(stdout, `PermissionDenied Cannot read "${file.path}": the system denies`, stderr);
});

Deno.test("gzip is known by its signature: a.gz.1, members with zeros between them, and an empty file", async () => {
  using file = tempFile(gzip("a\nb\n"), "a.gz.1");
  assertEquals(await file.read(), ["a", "b"]);
  file.write(concat(gzip("a\nb"), new Uint8Array(700), gzip(""), gzip("c\nd\n"), [0, 0, 0]));
  assertEquals(await file.read(), ["a", "bc", "d"]);
  for (const content of [gzip(""), "", "plain\n"]) {
    using named = tempFile(content, "a.gz");
    assertEquals(await named.read(), content === "plain\n" ? ["plain"] : []);
  }
});

Deno.test("gzip with every header field is read wherever its chunks are cut", async () => {
  const lines = numbered(1, 300), body = gzip(asText(lines)).subarray(10);
  const header = concat([0x1f, 0x8b, 8, 4 | 8 | 16, 0, 0, 0, 0, 0, 3], [3, 0], "x\0z", "name\0", "comment\0");
  for (const chunks of cuttings(concat(header, body, [0, 0], gzip("end")), new Random(1))) {
    assertEquals(await linesOfFileLike(chunks, {}).text().toArray(), [...lines, "end"]);
  }
});

Deno.test({ name: "what the gzip program packs is read", ignore }, async () => {
  const lines = numbered(1, 100_000);
  using file = tempFile(asText(lines));
  await outputOf(["gzip", file.path]);
  assertEquals(await openLines(`${file.path}.gz`).text().toArray(), lines);
});

Deno.test("cut-off or damaged gzip gives its whole lines, and then an error that names the path", async () => {
  const lines = numbered(1, 200), packed = gzip(asText(lines));
  using file = tempFile();
  const read = (content: Uint8Array) => (file.write(content), outcome(openLines(file.path)));
  for (let length = 2; length < packed.length; length += length < 20 || length > packed.length - 20 ? 1 : 23) {
    const { texts, error } = await read(packed.subarray(0, length));
    assertEquals(texts, length >= packed.length - 8 ? lines : lines.slice(0, texts.length));
    assertEquals(error?.message, `Cannot read "${file.path}": its gzip data is cut off`);
  }
  const flipped = (at: number) => packed.map((byte, index) => index === at ? byte ^ 6 : byte);
  const checksum = await read(flipped(packed.length - 6));
  assertEquals(checksum.texts, lines);
  assertStringIncludes(checksum.error!.message, "is damaged: the checksum does not match");
  assertStringIncludes((await read(flipped(10))).error!.message, "its gzip data is damaged");
  const appended = await read(concat(packed, "more text\n"));
  assertEquals(appended.texts, lines);
  assertStringIncludes(appended.error!.message, "is followed by bytes that are not gzip");
});

Deno.test("without Node's zlib, as in a browser, gzip is unpacked by a web stream", async () => {
  const lines = numbered(1, 20_000), packed = gzip(asText(lines));
  const { process } = globalThis as unknown as { process: { getBuiltinModule: unknown } };
  const { getBuiltinModule } = process;
  process.getBuiltinModule = undefined;
  try {
    assertEquals(await linesOfFileLike(packed, {}).text().toArray(), lines);
    const damaged = linesOfFileLike(packed.map((byte, at) => at === 10 ? byte ^ 6 : byte), {}, "the upload");
    await assertRejects(() => damaged.text().toArray(), Error, "the upload: its gzip data is cut off or damaged");
  } finally {
    process.getBuiltinModule = getBuiltinModule;
  }
});

Deno.test("gzip is unpacked only as far as it is read", async () => {
  const member = gzip("x\n".repeat(4_000_000));
  let given = 0;
  const endless = (function* () {
    for (;; given++) yield member;
  })();
  await using lines = linesOfFileLike(endless, {});
  await lines.readln();
  await sleep(50);
  assertEquals(given, 0);
});

Deno.test("gzip bytes given to Lines get an error that says gzip, and advises no code page", async () => {
  for (const chunks of cuttings(gzip("hello\n".repeat(99)), new Random(2))) {
    const { error } = await outcome(new Lines(chunks).text());
    assertInstanceOf(error, DecodeError);
    assertStringIncludes(error!.message, "holds gzip data");
    assert(!/encoding|windows-1252/.test(error!.message), error!.message);
  }
});

Deno.test("other packed data gets an error that names the format", async () => {
  const fromHex = (hex: string) => Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16));
  const tar = concat("a.log", new Uint8Array(252), "ustar\0", new Uint8Array(249), "text\n");
  // Each is "hi" and an LF as the format's own program packs it, or the start of that.
  const zstd = "28b52ffd045819000068690a343d5092";
  const samples: [string, Uint8Array][] = [
    ["lz4", fromHex("04224d186440a70300008068690a00000000")],
    ["zstd", fromHex(zstd)],
    ["zstd", fromHex(`502a4d180400000010000000${zstd}`)],
    ["zstd or lz4", concat(fromHex("5e2a4d1800100000"), new Uint8Array(4096), fromHex(zstd))],
    ["xz", fromHex("fd377a585a000004e6d6b446")],
    ["bzip2", fromHex("425a6839314159265359")],
    ["zip", fromHex("504b03040a0000000000")],
    ["tar", tar],
    ["tar", gzip(tar)],
    ["gzip", gzip(gzip("hi\n"))],
  ];
  for (const [format, bytes] of samples) {
    using file = tempFile(bytes);
    for (const options of [{}, { last: 1 }, { follow: true }, { include: "hi" }]) {
      await assertRejects(() => file.read(options), DecodeError, `"${file.path}" holds ${format} data`);
    }
  }
  using file = tempFile("BZh9 is a line\nPK too\n");
  assertEquals(await file.read(), ["BZh9 is a line", "PK too"]);
});

Deno.test("a source that is read as a file delivers each line at once, and is released", async () => {
  const source = manualStream();
  const lines = linesOfFileLike(source.stream, {});
  for (const line of ["", "a", "second"]) {
    source.send(`${line}\n`);
    assertEquals((await lines.readln())?.text(), line);
  }
  const pending = lines.readln();
  await lines.close();
  assertEquals([await pending, source.cancelled], [null, true]);
});

Deno.test("timers and aborts fire during a long file", async () => {
  using file = tempFile(asText(numbered(1, 300_000)));
  let hasFired = false, count = 0;
  const controller = new AbortController();
  // Each read is made to take long, so that the file outlasts the timers however fast the machine is.
  const slowly = () => {
    if (count++ % 5000 === 0) { for (const end = performance.now() + 5; performance.now() < end;); }
    if (count === 1) setTimeout(() => hasFired = true, 1);
  };
  await openLines(file.path).forEach(slowly);
  assert(hasFired);
  count = 1;
  const reading = openLines(file.path, { signal: controller.signal }).forEach(() => {
    if (count === 1) setTimeout(() => controller.abort(new Error("enough")), 1);
    slowly();
  });
  await assertRejects(() => reading, Error, "enough");
});

Deno.test("last gives the last lines of any file, as a slice of all its lines does", async () => {
  const random = new Random(3);
  const words = ["a", "word ", "é", "上", "日本語", "Привет ", "x".repeat(300)];
  for (let round = 0; round < 42; round++) {
    const lines = Array.from(
      { length: random.pick([1, 5, 700]) },
      (_, i) =>
        i % 9 === 8 ? "" : `${i} entry ${Array.from({ length: random.int(0, 6) }, () => random.pick(words)).join("")}`,
    );
    if (round % 5 === 0) lines.splice(-1, 0, `long ${"y".repeat(70_000)}`);
    const end = round % 7 === 6 ? "\r" : random.pick(["\n", "\r\n"]);
    const half = lines.length >> 1, text = asText(lines, end) + (round % 2 ? "unfinished line" : "");
    const [early, late] = [asText(lines.slice(0, half), end), text.slice(asText(lines.slice(0, half), end).length)];
    using file = tempFile([
      () => text,
      () => gzip(text),
      () => utf16(`\ufeff${text}`, "le"),
      () => utf16(`\ufeff${text}`, "be"),
      () => concat(early, new Uint8Array(40_001), "\ufeff", late),
      () => concat(early, utf16(late, "le")),
      () => text,
    ][round % 7]());
    const all = round % 2 ? [...lines, "unfinished line"] : lines;
    for (const last of [0, 1, 2, random.int(3, 699), all.length, all.length + 1]) {
      const expected = all.slice(Math.max(0, all.length - last));
      assertEquals(await file.read({ last, newline: end === "\r" ? "any" : "lf" }), expected, `${round}: ${last}`);
    }
  }
});

Deno.test({ name: "last reads only the end of a file", ignore }, async () => {
  using file = tempFile("first\n");
  // A terabyte that takes no room on disk, and that no test could wait for.
  Deno.truncateSync(file.path, 2 ** 40);
  file.append(asText(numbered(1, 5000)));
  assertEquals(await file.read({ last: 3000 }), numbered(2001, 5000));
});

Deno.test("with last, include picks among the last lines, and only those can be too long", async () => {
  const text = asText(["hit 1", "x".repeat(100_000), "hit 2", "y".repeat(100_000), "miss", "hit 3"]);
  for (const content of [text, gzip(text)]) {
    using file = tempFile(content);
    const seen: unknown[] = [];
    const lines = openLines(file.path, { last: 4, include: "hit", maxLength: 9, onTooLong: (n) => seen.push(n) });
    await lines.forEach((line) => seen.push(`${lines.lineNumber}: ${line}`));
    assertEquals(seen, ["1: hit 2", 2, "4: hit 3"]);
    assertEquals(await file.read({ last: 2, maxLength: 9 }), ["miss", "hit 3"]);
    await assertRejects(() => file.read({ last: 3, maxLength: 9 }), LineTooLongError, "line 1");
  }
});

Deno.test("from an offset, reading starts with the first line that starts there or later", async () => {
  const lines = ["é first", "", "上 two", "three"];
  using file = tempFile(asText(lines, "\r\n"));
  const starts = lines.map((_, i) => utf8(asText(lines.slice(0, i), "\r\n")).length);
  for (let offset = 0; offset < 32; offset++) {
    const expected = lines.filter((_, i) => starts[i] >= offset);
    assertEquals(await linesOfPath(file.path, { offset }, {}).text().toArray(), expected, `${offset}`);
  }
  assertEquals(inspectFile(file.path), { size: 28, modified: Deno.statSync(file.path).mtime, isSeekable: true });
  for (const content of [gzip("a\n"), utf16("text\n", "le")]) {
    file.write(content);
    assertEquals(inspectFile(file.path).isSeekable, false);
  }
});

Deno.test({ name: "a named pipe is waited for without blocking timers", ignore }, async () => {
  using file = tempFile();
  await outputOf(["mkfifo", file.path]);
  for (const options of [{}, { last: 2 }, { follow: true }]) {
    const reading = file.read(options);
    await sleep(30);
    await outputOf(["sh", "-c", 'printf "a\\nb\\nc\\n" | gzip > "$0"', file.path]);
    assertEquals(await reading, options.last ? ["b", "c"] : ["a", "b", "c"]);
  }
  await assertRejects(() => file.read({ signal: AbortSignal.timeout(30) }), DOMException);
});

Deno.test({ name: "standard input and a process substitution are read by their paths", ignore }, async () => {
  using script = tempFile(
    `${IMPORT} for (const path of Deno.args) console.log(await openLines(path).text().toArray());`,
    "a.ts",
  );
  const command = 'echo in | "$0" run --allow-read "$1" /dev/stdin <(echo sub) <(true)';
  assertEquals(await outputOf(["bash", "-c", command, Deno.execPath(), script.path]), '[ "in" ]\n[ "sub" ]\n[]\n');
});
