// A real terminal: a shell in a tmux server of the test's own.
import { join } from "@std/path";
import { eventually, outputOf, tempFolder } from "./programs.ts";

export async function openTerminal(folder: string, env: Record<string, string> = {}, columns = 80) {
  const home = tempFolder();
  const tmux = (...words: string[]) =>
    outputOf(["tmux", "-u", "-f", "/dev/null", "-S", join(home.path, "s"), ...words]);
  const variables = Object.entries({ PS1: "$ ", TZ: "UTC", ...env }).map((pair) => pair.join("="));
  const shell = ["env", "-u", "NO_COLOR", "-u", "ENV", ...variables, "sh"];
  await tmux("new-session", "-d", "-x", `${columns}`, "-y", "100", "-c", folder, ...shell);

  /** With `-e`, it has the codes of the colours. */
  const screen = async (...flags: string[]) => (await tmux("capture-pane", "-p", ...flags)).trimEnd();
  const waitFor = (pattern: RegExp) => {
    let seen = "";
    return eventually(async () => pattern.exec(seen = await screen()), () => `${pattern} in\n${seen}`);
  };
  const type = (line: string) => tmux("send-keys", "-l", `${line}\r`);
  /** Clears the screen, and starts a command. */
  const start = async (command: string) => {
    await type(String.raw`printf '\033[H\033[2Jready\n'`);
    await waitFor(/^ready\n\$$/);
    await type(String.raw`printf '\033[H\033[2J'; ${command}; echo "status $?"`);
  };
  /** What is on the screen once the command has ended, and its status. */
  const finish = async () => {
    const [, shown, status] = await waitFor(/^([^]*?)\n?status (\d+)\n\$$/);
    return { shown, status: Number(status) };
  };
  await waitFor(/\$$/);
  return {
    screen,
    waitFor,
    type,
    start,
    finish,
    run: (command: string) => start(command).then(finish),
    interrupt: () => tmux("send-keys", "C-c"),
    async [Symbol.asyncDispose]() {
      using _ = home;
      await tmux("kill-server");
    },
  };
}
