// What the page can ask of a worker. Each service loads on first use, so a worker loads only its own.
import type { Line } from './messages.js';

export const SERVICES = {
  inspect: async () => (await import('./inspect.js')).inspectCurve,
  simulate: async () => (await import('./simulate.js')).simulateCurves,
  search: async () => (await import('./search.js')).searchRotations,
  read: async () => (await import('./read.js')).readFiles,
};

export type Service = keyof typeof SERVICES;
type Arguments<Name extends Service> = Parameters<Awaited<ReturnType<(typeof SERVICES)[Name]>>>;
export type Input<Name extends Service> = Arguments<Name>[0];
export type Update<Name extends Service> = Arguments<Name>[1] extends Line<infer Sent> ? Sent : never;
