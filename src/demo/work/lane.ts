// The page's end of a web worker that runs one service call at a time. The newest call wins.
import type { Failure, Order, Reply } from './messages.js';
import type { Input, Service, Update } from './services.js';

interface Listener<Name extends Service> {
  update(update: Update<Name>): void;
  /** Not called for a call that was stopped or overtaken. */
  end(failure?: Failure): void;
}

interface Lane<Name extends Service> {
  start(input: Input<Name>, listener: Listener<Name>): void;
  /** No listener is called after this. */
  stop(): void;
}

/** A worker deep in a heavy code cannot hear a cancellation. After this long it is ended instead. */
const PATIENCE_MS = 500;

export function openLane<Name extends Service>(service: Name): Lane<Name> {
  type Call = { input: Input<Name>; listener?: Listener<Name> };
  let worker: Worker | undefined;
  let loaded = false;
  let running: Call | undefined;
  let waiting: Call | undefined;
  let deadline: ReturnType<typeof setTimeout> | undefined;

  const send = (order: Order): void => worker?.postMessage(order);

  function advance(): void {
    if (!waiting || running) return;
    worker ??= spawn();
    if (!loaded) return;
    [running, waiting] = [waiting, undefined];
    send({ type: 'start', input: running.input });
  }

  function finish(failure?: Failure): void {
    const listener = waiting ? undefined : running?.listener;
    clearTimeout(deadline);
    [running, deadline] = [undefined, undefined];
    listener?.end(failure);
    advance();
  }

  function discardWorker(failure?: Failure): void {
    worker?.terminate();
    [worker, loaded] = [undefined, false];
    finish(failure);
  }

  function spawn(): Worker {
    const spawned = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: service });
    spawned.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (spawned !== worker) return;
      if (data.type === 'update') running?.listener?.update(data.update as Update<Name>);
      else if (data.type === 'end') finish(data.failure);
      else {
        loaded = true;
        advance();
      }
    };
    spawned.onerror = ({ message = 'it could not be loaded' }) => {
      [running, waiting] = [waiting ?? running, undefined];
      discardWorker({ message: `The page's worker failed: ${message}.` });
    };
    return spawned;
  }

  function cancel(): void {
    if (!running || deadline) return;
    send({ type: 'cancel' });
    deadline = setTimeout(discardWorker, PATIENCE_MS);
  }

  return {
    start(input, listener) {
      waiting = { input, listener };
      cancel();
      advance();
    },
    stop() {
      waiting = undefined;
      if (running) running.listener = undefined;
      cancel();
    },
  };
}
