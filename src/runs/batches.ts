// Keeps an engine busy with a plan's chunks, in batches sized by time, and hands back their tallies in order.
import type { Engine, Origin } from '../engines/engine.js';
import type { Plan, Tally } from '../plans/plan.js';

/** What the timing of earlier batches has taught. It decides speed, never a result. */
export interface Pace {
  /** Chunks in the next batch. */
  size: number;
  /** The shortest time in seconds that any batch has taken. */
  quickest: number;
}

interface Demand {
  plan: Plan;
  origin?: Origin;
  /** The chunks from `first` up to, but without, `end`. Lowering `end` lets the batches in flight run out. */
  first: number;
  end: number;
  /** Where the consumer now expects to stop. Little is computed beyond it. */
  expectedEnd?(): number;
  floor?(): number | undefined;
}

const SMALLEST = 2;
const GROWTH = 8;
/** Well inside the two seconds after which Windows resets a GPU. */
const LONGEST_SECONDS = 0.8;

export const clockSeconds = (): number => performance.now() / 1000;
export const freshPace = (): Pace => ({ size: SMALLEST, quickest: Infinity });

/**
 * A large device takes as long for two chunks as for thousands, and a browser may add 100 ms to any answer.
 * So a batch may take a few times the quickest one, or batches would never grow to fill the device.
 */
function learn(pace: Pace, engine: Engine, chunks: number, seconds: number): void {
  pace.quickest = Math.min(pace.quickest, seconds);
  const target = Math.max(engine.batchSeconds, Math.min(5 * pace.quickest, LONGEST_SECONDS));
  const factor = Math.min(target / seconds, GROWTH);
  // A remainder, or a batch sent before the size grew, is mostly waiting: it says little about a full one.
  const size = Math.max(chunks * factor, chunks < pace.size ? pace.size * Math.min(factor, 1) : 0);
  pace.size = Math.max(SMALLEST, Math.floor(size));
}

/** Waits for a promise, but no longer than until the signal aborts. */
export function unlessAborted<Value>(
  promise: Promise<Value>,
  signal?: AbortSignal,
): Promise<Value | undefined> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abandon = (): void => resolve(undefined);
    if (signal.aborted) abandon();
    signal.addEventListener('abort', abandon, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abandon));
  });
}

/** Yields each batch's tallies until the demand is met, the consumer leaves, or the signal aborts. */
export async function* runBatches(
  engine: Engine,
  demand: Demand,
  pace: Pace,
  signal?: AbortSignal,
): AsyncGenerator<Tally[]> {
  const flights: Promise<Tally[]>[] = [];
  let next = demand.first;

  function send(count: number): void {
    const sent = clockSeconds();
    const batch = { first: next, count, floor: demand.floor?.() };
    const flight = engine.run(demand.plan, batch, demand.origin).then((tallies) => {
      if (tallies.length !== count) {
        throw new Error(`The engine answered ${count} chunks with ${tallies.length} tallies.`);
      }
      learn(pace, engine, count, clockSeconds() - sent);
      return tallies;
    });
    flight.catch(() => {}); // A batch past the stop is never awaited.
    flights.push(flight);
    next += count;
  }

  while (!signal?.aborted) {
    const expected = Math.min(demand.end, demand.expectedEnd?.() ?? Infinity);
    while (
      next < demand.end &&
      (flights.length === 0 || (flights.length < engine.depth && next < expected))
    ) {
      send(Math.min(pace.size, demand.end - next, Math.max(SMALLEST, expected - next)));
    }
    const oldest = flights.shift();
    const tallies = oldest && (await unlessAborted(oldest, signal));
    if (!tallies) return;
    yield tallies;
  }
}
