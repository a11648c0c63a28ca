// Drives the `chromium` on PATH through its DevTools protocol.
import { eventually, start, tempFolder } from "./programs.ts";

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-gpu",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export async function openBrowser(url: string, env: Record<string, string> = {}) {
  const profile = tempFolder();
  // Chromium refuses to start its sandbox as root.
  const flags = [...QUIET, `--user-data-dir=${profile.path}`, ...Deno.uid() === 0 ? ["--no-sandbox"] : []];
  const chromium = start(["chromium", "--headless", "--remote-debugging-port=0", ...flags], { env });
  const [address] = await chromium.waitFor(/ws:\/\/127\.0\.0\.1:\S+(?=\n)/, "stderr");
  const socket = new WebSocket(address);
  const closed = new Promise((resolve) => socket.onclose = resolve);
  await new Promise((resolve) => socket.onopen = resolve);

  // deno-lint-ignore no-explicit-any
  type Json = any;
  const answers: PromiseWithResolvers<Json>[] = [];
  /** The page's uncaught errors and the browser's complaints about it, and the addresses that it asked for. */
  const problems: string[] = [], requests: string[] = [];
  socket.onmessage = ({ data }) => {
    const { id, result, error, method, params } = JSON.parse(data);
    if (id !== undefined) error ? answers[id].reject(new Error(error.message)) : answers[id].resolve(result);
    if (method === "Runtime.exceptionThrown") problems.push(params.exceptionDetails.exception.description);
    if (method === "Log.entryAdded" && params.entry.source !== "network") problems.push(params.entry.text);
    if (method === "Network.requestWillBeSent") requests.push(params.request.url);
  };
  const call = (method: string, params: Json, sessionId?: string) => {
    socket.send(JSON.stringify({ id: answers.push(Promise.withResolvers()) - 1, method, params, sessionId }));
    return answers.at(-1)!.promise;
  };
  const { targetId } = await call("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await call("Target.attachToTarget", { targetId, flatten: true });
  const send = (method: string, params: Json = {}) => call(method, params, sessionId);
  const evaluate = async (expression: string) => {
    const { result, exceptionDetails } = await send("Runtime.evaluate", {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  };
  for (const domain of ["Runtime", "Log", "Network"]) await send(`${domain}.enable`);
  await send("Page.navigate", { url });
  await eventually(() => evaluate(`location.href !== "about:blank" && document.readyState === "complete"`));

  return {
    problems,
    requests,
    send,
    evaluate,
    async [Symbol.asyncDispose]() {
      using _ = profile;
      await using __ = chromium;
      call("Browser.close", {});
      await Promise.all([closed, chromium.ended()]);
    },
  };
}
