import { assertEquals, assertThrows } from "@std/assert";
import { describe } from "../../_common/describe.ts";
import { checkOptionNames } from "../../_common/options.ts";

const names = ["timeout", "maxBuffer", "signal", "grace", "linger", "env", "zone", "locale", "order"];
const released = { names, aliases: { cancelSignal: "signal" }, allowsOthers: true, variablesGoIn: "env" };

function refusal(options: unknown, known = released) {
  try {
    checkOptionNames(options, known, "go");
    return null;
  } catch (error) {
    return (error as Error).message;
  }
}

Deno.test("a released call refuses a misspelling or another library's name, and says which option is meant", () => {
  const meant = {
    timout: "timeout",
    timeuot: "timeout",
    timeOut: "timeout",
    timeoutt: "timeout",
    maxbuffer: "maxBuffer",
    max_buffer: "maxBuffer",
    singal: "signal",
    sigal: "signal",
    cancelSignal: "signal",
  };
  for (const [key, name] of Object.entries(meant)) {
    assertEquals(refusal({ [key]: 1 }), `Cannot go: the option is named ${name}, got ${key}`);
    assertEquals(refusal({ [key]: 1, [name]: 1 }), null);
    assertEquals(refusal({ [key]: undefined }), null);
  }
});

Deno.test("a released call goes on accepting the other keys of a program's own settings", () => {
  const keys = "retries label grade race linter longer end done none local border older timeouts _timeout toString";
  for (const key of keys.split(" ")) assertEquals(refusal({ [key]: "x" }), null, key);
});

Deno.test("a variable among the options is refused with its right place", () => {
  assertEquals(
    refusal({ MYVAR: "1" }),
    "Cannot go: a variable goes in { env: { MYVAR: … } }, got MYVAR among the options",
  );
});

Deno.test("a new call refuses every key that it does not know", () => {
  assertThrows(() => checkOptionNames({ label: 1 }, { names: ["a", "b"] }, "go"), TypeError, 'are a, b, got "label"');
  assertThrows(() => checkOptionNames(null, { names }, "go"), TypeError, "options must be an object, got null");
});

Deno.test("a described text holds no control character", () => {
  assertEquals(describe("\x1b[2J\x9b2J\x7f"), '"\\u001b[2J\\u009b2J\\u007f"');
});
