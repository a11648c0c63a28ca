import { wrongType, wrongValue } from "../../_common/describe.ts";

/**
 * A caller's path as text. `action` completes "Cannot …".
 *
 * @throws {TypeError | RangeError} If it is no path and no file URL.
 */
export function checkPath(path: string | URL, action: string): string {
  if (typeof path !== "string" && !(path instanceof URL)) {
    throw wrongType(action, "path must be a string or a URL", path);
  }
  if (typeof Deno === "undefined") {
    throw new TypeError(`Cannot ${action}: opening a path needs Deno. Open the file yourself and pass its stream`);
  }
  if (path instanceof URL && path.protocol !== "file:") {
    throw wrongType(action, "a URL must be a file: URL (fetch any other)", path);
  }
  const text = typeof path === "string" ? path : fileUrlToPath(path);
  if (text === "" || text.includes("\0")) throw wrongValue(action, "path must not be empty or hold a NUL", text);
  return text;
}

export function fileUrlToPath(url: URL): string {
  // A URL may hold a "%" that starts no escape.
  const path = url.pathname.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  if (globalThis.Deno?.build.os !== "windows") return path;
  return (url.hostname ? `//${url.hostname}${path}` : path.replace(/^\/(?=[a-z]:)/i, "")).replaceAll("/", "\\");
}

/** A path up to and including its last separator, and the name after that. */
export function splitPath(path: string): { folder: string; name: string } {
  const end = Math.max(path.lastIndexOf("/"), Deno.build.os === "windows" ? path.lastIndexOf("\\") : -1) + 1;
  return { folder: path.slice(0, end), name: path.slice(end) };
}

/** A path in an error message: whole, in quotes, and with no control character. */
export function quotePath(path: string): string {
  return `"${path.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
}

const CAUSES: Readonly<Record<string, string>> = {
  NotFound: "there is no such file",
  IsADirectory: "it is a folder",
  PermissionDenied: "the system denies this user permission to read it",
};

/** The system's error about a file, of the same class and code, with a message that names the path and the cause. */
export function fileError(path: string, cause: unknown): unknown {
  if (!(cause instanceof Error)) return cause;
  const reason = CAUSES[cause.name] ?? cause.message;
  const Kind = cause.constructor as new (message: string, options: ErrorOptions) => Error;
  const error = new Kind(`Cannot read ${quotePath(path)}: ${reason}`, { cause });
  return "code" in cause ? Object.assign(error, { code: cause.code }) : error;
}

/** @throws {Error} If the path cannot be looked at, or is a folder. */
export function statFile(path: string): Deno.FileInfo {
  try {
    const info = Deno.statSync(path);
    if (info.isDirectory) throw Object.assign(new Deno.errors.IsADirectory("Is a directory"), { code: "EISDIR" });
    return info;
  } catch (error) {
    throw fileError(path, error);
  }
}
