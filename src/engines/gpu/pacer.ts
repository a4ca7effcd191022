// Dawn spins a whole core while `mapAsync` is pending, and a software driver needs that core. So the host
// sleeps through the time that a dispatch should take, and only then asks for its output.

/** Waits for a dispatch that has just been submitted. `ready` resolves when its output can be read. */
export type Pacer = (kernel: object, chunks: number, ready: () => Promise<unknown>) => Promise<void>;

/** An answer this quick means that the dispatch had already ended. */
const AT_ONCE_MS = 0.5;
const LONGEST_SLEEP_MS = 250;

export function createPacer(): Pacer {
  let previous: Promise<unknown> = Promise.resolve();
  let current: object | undefined;
  let chunkMs = 0;
  let oversleeps = 0;

  async function wait(kernel: object, chunks: number, ready: () => Promise<unknown>): Promise<void> {
    const started = performance.now();
    // A kernel's first dispatch includes the driver's compiling, so it says nothing about the next.
    const first = kernel !== current;
    current = kernel;
    const sleepMs = first ? 0 : Math.min(LONGEST_SLEEP_MS, chunks * chunkMs * 0.97 ** (2 ** oversleeps));
    if (sleepMs > 2) await new Promise((resolve) => setTimeout(resolve, sleepMs));
    const asked = performance.now();
    await ready();
    const overslept = sleepMs > 2 && performance.now() - asked < AT_ONCE_MS;
    oversleeps = overslept ? oversleeps + 1 : 0;
    chunkMs = first ? 0 : (overslept ? sleepMs : performance.now() - started) / chunks;
  }

  return (kernel, chunks, ready) => {
    const done = previous.then(() => wait(kernel, chunks, ready));
    previous = done.catch(() => {});
    return done;
  };
}
