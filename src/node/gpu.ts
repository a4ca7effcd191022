// Chooses a WebGPU adapter: the machine's own if it has one, otherwise the fastest software one.
import { refuseOption } from '../base/errors.js';
import { type Dawn, loadDawn } from './dawn.js';
import { type Driver, driverAdvice, findDrivers, mayHaveGpu } from './driver.js';

export interface AdapterEntry {
  /** Its number for --adapter. Number 0 is the default. */
  index: number;
  name: string;
  /** The driver and its version. */
  description: string;
  software: boolean;
  source: Driver['source'];
}

interface Found {
  entry: Omit<AdapterEntry, 'index'>;
  /** Unused so far. An adapter gives only one device, so each search makes new ones. */
  adapter: GPUAdapter;
}

const SOFTWARE_ORDER: Driver['source'][] = ['installed', 'system', 'chromium'];

async function adaptersOf(dawn: Dawn, driver: Driver): Promise<Found[]> {
  const found: Found[] = [];
  for (const name of await dawn.names(driver)) {
    const adapter = await dawn.request(driver, name);
    if (!adapter) continue;
    const { description, isFallbackAdapter: software } = adapter.info;
    found.push({ entry: { name, description, software, source: driver.source }, adapter });
  }
  return found;
}

/** Adapters in order of preference. A driver is loaded only when those before it have been passed over. */
async function* preferredAdapters(): AsyncGenerator<Found> {
  const dawn = await loadDawn();
  const drivers = findDrivers();
  const own = mayHaveGpu() ? await adaptersOf(dawn, { source: 'system' }) : undefined;
  yield* own?.filter(({ entry }) => !entry.software) ?? [];
  for (const source of SOFTWARE_ORDER) {
    const driver = drivers.find((candidate) => candidate.source === source);
    if (source === 'system' && own) yield* own.filter(({ entry }) => entry.software);
    else if (driver) yield* await adaptersOf(dawn, driver);
  }
}

/** Numbers the adapters. One that two drivers offer counts once. */
async function* numberedAdapters(): AsyncGenerator<{ entry: AdapterEntry; adapter: GPUAdapter }> {
  const seen = new Set<string>();
  try {
    for await (const { entry, adapter } of preferredAdapters()) {
      if (seen.has(entry.name)) continue;
      yield { entry: { index: seen.size, ...entry }, adapter };
      seen.add(entry.name);
    }
  } catch (cause) {
    throw new Error(`WebGPU does not load on this machine: ${(cause as Error).message}`, { cause });
  }
}

/** Every adapter that `findAdapter` can give, the default first. */
export async function listAdapters(): Promise<AdapterEntry[]> {
  const entries: AdapterEntry[] = [];
  for await (const { entry } of numberedAdapters()) entries.push(entry);
  return entries;
}

function isChosen({ index, name, description }: AdapterEntry, choice: string): boolean {
  if (/^\d{1,2}$/.test(choice)) return index === Number(choice);
  return `${name} ${description}`
    .toLowerCase()
    .includes(choice.toLowerCase().replace('lavapipe', 'llvmpipe'));
}

/**
 * A new adapter, also after a device was lost. `choice` is its number or part of its name, and one
 * that matches none is an InputError. A machine without any adapter gives a plain Error.
 */
export async function findAdapter(choice?: string): Promise<{ name: string; adapter: GPUAdapter }> {
  const passed: string[] = [];
  for await (const { entry, adapter } of numberedAdapters()) {
    if (choice === undefined || isChosen(entry, choice)) return { name: entry.name, adapter };
    passed.push(`${entry.index} is ${entry.name}`);
  }
  if (passed.length === 0) throw new Error(`There is no WebGPU adapter. ${driverAdvice()}`);
  refuseOption(
    'adapter',
    `${choice} matches no adapter. Give a number or part of a name: ${passed.join('; ')}`,
  );
}

export const requestAdapter = async (choice?: string): Promise<GPUAdapter> =>
  (await findAdapter(choice)).adapter;
