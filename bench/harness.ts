// Times several ways of doing the same work in interleaved rounds, so that noise falls on all of them alike.

/** Does the work once and returns a digest of the result. `undefined` marks a limit that computes no result. */
export type Contender = () => unknown;

/** The typical time of each contender, in milliseconds. */
export type Timings = Record<string, number>;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs one untimed round and then `rounds` timed ones, each starting at a different contender.
 *
 * @throws {Error} If two contenders return different digests.
 */
export async function race(contenders: Record<string, Contender>, rounds = 7): Promise<Timings> {
  const names = Object.keys(contenders);
  const samples = names.map((): number[] => []);
  let first: { name: string; digest: string } | undefined;
  for (let round = 0; round <= rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const index = (round + turn) % names.length;
      const name = names[index];
      const start = performance.now();
      const result = await contenders[name]();
      if (round > 0) samples[index].push(performance.now() - start);
      if (result === undefined) continue;
      const digest = JSON.stringify(result);
      first ??= { name, digest };
      if (digest !== first.digest) {
        throw new Error(`Results differ: ${first.name} gave ${first.digest}, ${name} gave ${digest}`);
      }
    }
  }
  const times = atOnePace(samples).map(median);
  return Object.fromEntries(names.map((name, index) => [name, times[index]]));
}

/**
 * Scales every round to the median round, by the geometric mean of its times. A shared machine can halve its speed for
 * seconds on end, and plain medians would then compare one contender's slow rounds with another's fast ones.
 */
function atOnePace(samples: readonly number[][]): number[][] {
  const paces = samples[0].map((_, round) =>
    Math.exp(samples.reduce((sum, times) => sum + Math.log(times[round]), 0) / samples.length)
  );
  const usual = median(paces);
  return samples.map((times) => times.map((time, round) => time * usual / paces[round]));
}

/** Prints each contender's time, and its speed relative to the fastest of `peers`. Returns those ratios. */
export function report(title: string, timings: Timings, peers: readonly string[]): Record<string, number> {
  const base = peers.filter((name) => name in timings).reduce((a, b) => timings[b] < timings[a] ? b : a);
  const width = Math.max(...Object.keys(timings).map((name) => name.length));
  const ratios: Record<string, number> = {};
  console.log(`\n${title} (speed against ${base})`);
  for (const [name, millis] of Object.entries(timings)) {
    ratios[name] = timings[base] / millis;
    console.log(`  ${name.padEnd(width)} ${millis.toFixed(1).padStart(9)} ms ${ratios[name].toFixed(2).padStart(7)}×`);
  }
  return ratios;
}
