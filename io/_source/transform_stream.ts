// Deno loads its code for web streams when one of their globals is first read, which takes as long as importing all
// of `io/`. A class that extends this stand-in reads the global when its first instance is made, and not on import.

function Deferred(...args: unknown[]): unknown {
  const base = globalThis.TransformStream;
  if (Object.getPrototypeOf(Deferred.prototype) !== base.prototype) {
    Object.setPrototypeOf(Deferred.prototype, base.prototype);
  }
  return Reflect.construct(base, args, new.target);
}

/**
 * The platform's `TransformStream`.
 *
 * @internal
 */
export type TransformStream<In, Out> = globalThis.TransformStream<In, Out>;
export const TransformStream: typeof globalThis.TransformStream = Deferred as never;
