// The CPU engine: hands batches to a pool of workers, each of which answers with `serveBatch`.
import { counted } from '../../base/text.js';
import type { Plan, Tally } from '../../plans/plan.js';
import type { Batch, Engine } from '../engine.js';

/** A worker keeps the last plan that it was sent. */
export interface WorkerRequest {
  plan?: Plan;
  batch: Batch;
}

export type WorkerReply = { tallies: Tally[] } | { error: string };

interface WorkerPort {
  post(request: WorkerRequest): void;
  terminate(): void;
}

/** Starts a worker thread or a web worker. Its crash is passed on as a reply with an error. */
export type StartWorker = (onReply: (reply: WorkerReply) => void) => WorkerPort;

interface Pending {
  plan: Plan;
  batch: Batch;
  resolve(tallies: Tally[]): void;
  reject(error: Error): void;
}

interface Seat {
  port: WorkerPort;
  plan?: Plan;
  pending?: Pending;
}

export function createCpuEngine(startWorker: StartWorker, threads: number): Engine {
  const seats = new Set<Seat>();
  const waiting: Pending[] = [];

  function addSeat(): Seat {
    const seat: Seat = {
      port: startWorker((reply) => {
        if ('error' in reply) {
          seats.delete(seat);
          seat.port.terminate();
          seat.pending?.reject(new Error(reply.error));
        } else seat.pending?.resolve(reply.tallies);
        seat.pending = undefined;
        handOut();
      }),
    };
    seats.add(seat);
    return seat;
  }

  function handOut(): void {
    while (waiting.length > 0) {
      const seat =
        [...seats].find(({ pending }) => !pending) ?? (seats.size < threads ? addSeat() : undefined);
      if (!seat) return;
      [seat.pending] = waiting.splice(0, 1);
      const { plan, batch } = seat.pending;
      seat.port.post({ plan: plan === seat.plan ? undefined : plan, batch });
      seat.plan = plan;
    }
  }

  return {
    info: { name: 'cpu', adapter: `float64 on ${counted(threads, 'thread')}` },
    depth: 2 * threads,
    batchSeconds: 0.15,
    run: (plan, batch) =>
      new Promise((resolve, reject) => {
        waiting.push({ plan, batch, resolve, reject });
        handOut();
      }),
    async close() {
      const abandoned = [...waiting.splice(0), ...[...seats].map(({ pending }) => pending)];
      for (const { port } of seats) port.terminate();
      seats.clear();
      for (const pending of abandoned) pending?.reject(new Error('The engine was closed.'));
    },
  };
}
