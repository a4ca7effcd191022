// While one of its promises is pending, Dawn polls on every turn of the event loop. That spins a whole core,
// which a software driver needs. So each turn sleeps briefly, and longer as the wait goes on.

const LONGEST_NAP_MS = 1;
/** A nap is at most this share of the wait so far, so that short dispatches are not held up. */
const NAP_SHARE = 0.05;

const neverSet = new Int32Array(new SharedArrayBuffer(4));
/** When each pending wait began, oldest first. */
const waits = new Set<{ since: number }>();
let napping = false;

function nap(): void {
  const [oldest] = waits;
  napping = oldest !== undefined;
  if (!oldest) return;
  Atomics.wait(neverSet, 0, 0, Math.min(LONGEST_NAP_MS, NAP_SHARE * (performance.now() - oldest.since)));
  setImmediate(nap);
}

export function napUntil<Value>(pending: Promise<Value>): Promise<Value> {
  const wait = { since: performance.now() };
  waits.add(wait);
  if (!napping) setImmediate(nap);
  napping = true;
  return pending.finally(() => waits.delete(wait));
}
