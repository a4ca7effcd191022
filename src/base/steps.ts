// Long work on one thread, written once as a generator that yields wherever it may pause.

export type Steps<Value = void> = Generator<void, Value, void>;

const TURN_MS = 100;

export function finish<Value>(steps: Steps<Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets timers and signals through ten times a second. Gives undefined if it then finds the signal aborted. */
export async function finishInTurns<Value>(
  steps: Steps<Value>,
  signal?: AbortSignal,
): Promise<Value | undefined> {
  for (let began = performance.now(); ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - began < TURN_MS) continue;
    await new Promise((resume) => setTimeout(resume));
    if (signal?.aborted) return undefined;
    began = performance.now();
  }
}
