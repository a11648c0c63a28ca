import { describe, wrongType } from "./describe.ts";

/** The keys that a call takes in its options. */
export interface OptionNames {
  readonly names: readonly string[];
  /** What other libraries call our options, each with our name. */
  readonly aliases?: Readonly<Record<string, string>>;
  /**
   * The call has been released taking objects with other keys, and must go on doing so. It refuses only a key which
   * shows that the call would do something else than was meant.
   */
  readonly allowsOthers?: boolean;
  /** The option that takes environment variables, which callers may put among the options by mistake. */
  readonly variablesGoIn?: string;
}

/**
 * Checks the keys of a caller's options. `action` completes "Cannot …".
 *
 * @throws {TypeError} If `options` is no object, or has a key that the call refuses.
 */
export function checkOptionNames(options: unknown, known: OptionNames, action: string): void {
  if (typeof options !== "object" || options === null) throw wrongType(action, "options must be an object", options);
  const given = options as Record<string, unknown>;
  for (const key in given) {
    if (known.names.includes(key)) continue;
    const meant = nameMeantBy(key, known);
    if (meant !== undefined && given[meant] === undefined && given[key] !== undefined) {
      throw new TypeError(`Cannot ${action}: the option is named ${meant}, got ${key}`);
    }
    if (known.variablesGoIn !== undefined && /^[A-Z][A-Z\d_]+$/.test(key) && typeof given[key] === "string") {
      const place = `{ ${known.variablesGoIn}: { ${key}: … } }`;
      throw new TypeError(`Cannot ${action}: a variable goes in ${place}, got ${key} among the options`);
    }
    if (!known.allowsOthers) {
      throw new TypeError(`Cannot ${action}: the options are ${known.names.join(", ")}, got ${describe(key)}`);
    }
  }
}

function nameMeantBy(key: string, { names, aliases }: OptionNames): string | undefined {
  if (aliases !== undefined && Object.hasOwn(aliases, key)) return aliases[key];
  const plain = key.toLowerCase().replace(/(?<=[a-z])[-_](?=[a-z])/g, "");
  return names.find((name) => isMisspelling(plain, name.toLowerCase()));
}

/** Shorter names than this are one letter from many real words: `grace` from `grade`, `linger` from `linter`. */
const LONG_NAME = 7;

/** Whether one slip of the keys turns `name` into `key`. The first letter is taken to be right. */
function isMisspelling(key: string, name: string): boolean {
  if (key === name) return true;
  let at = 0;
  while (key[at] === name[at]) at++;
  if (at === 0 || name.length < 4) return false;
  const restsMatch = (inKey: number, inName: number): boolean => key.slice(at + inKey) === name.slice(at + inName);
  const isSwapped = key[at] === name[at + 1] && key[at + 1] === name[at] && restsMatch(2, 2);
  const isDoubled = key[at] === key[at - 1] && restsMatch(1, 0);
  if (isSwapped || isDoubled) return true;
  // A different ending is more often another word, such as `local` or `timeouts`.
  if (name.length < LONG_NAME) return at < key.length && restsMatch(0, 1);
  return restsMatch(0, 1) || (at < name.length && (restsMatch(1, 0) || restsMatch(1, 1)));
}
