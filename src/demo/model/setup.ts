// What the visitor has set up. It is all text, as in a form, an address or a command line.

/** The options of `simulate` by their library names. An absent option takes its default. */
export type Settings = Readonly<Record<string, string>>;

export const METRICS = ['ser', 'ber', 'bler', 'fer'] as const;
export type Metric = (typeof METRICS)[number];

export interface Setup {
  curves: readonly Settings[];
  /** The curve that the code, rotation and link panels edit. */
  selected: number;
  metric: Metric;
  /** The `vary` and `step` of a rotation search over the selected curve's code, once one is asked for. */
  search?: Settings;
}

/** The page's own limits, on top of the library's. docs/demo.md states them. */
export const PAGE_LIMITS = { curves: 8, addressLength: 100_000, unattendedSeconds: 60 };

/** Each switch, and its default. */
export const SWITCHES = new Map([
  ['transpose', false],
  ['expurgate', false],
  ['theory', false],
  ['shortcut', true],
]);
const CODE_OPTIONS = ['code', 'codeName', 'transpose', 'param'];

/** Applies changes. An empty value removes its option. */
export function amend(settings: Settings, changes: Settings): Settings {
  return Object.fromEntries(Object.entries({ ...settings, ...changes }).filter(([, value]) => value !== ''));
}

export function pick(settings: Settings, options: readonly string[]): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([option]) => options.includes(option)));
}

/** Equal for settings that ask for the same work, whatever their order and label. */
export function workKey({ label: _, ...settings }: Settings): string {
  return JSON.stringify(Object.entries(settings).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** What the library takes. It reads numbers from text by itself, but not switches. */
export function toOptions(settings: Settings): Record<string, string | boolean> {
  const read = (option: string, value: string) =>
    SWITCHES.has(option) && /^(true|false)$/.test(value) ? value === 'true' : value;
  return Object.fromEntries(Object.entries(settings).map(([option, value]) => [option, read(option, value)]));
}

/** The settings that run a result's request again. */
export function fromRequest(request: object): Settings {
  const write = (option: string, value: unknown): string => {
    if (value === undefined || value === SWITCHES.get(option)) return '';
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return String(value);
    return Object.entries(value)
      .map(([name, constant]) => `${name}=${constant}`)
      .join();
  };
  const entries = Object.entries(request).map(([option, value]) => [option, write(option, value)]);
  return amend({}, Object.fromEntries(entries));
}

/** The options of the rotation search that a set-up asks for. A trellis code has none. */
export function searchSettings({ curves, selected, search }: Setup): Settings | undefined {
  if (curves[selected].trellis) return undefined;
  return search && { ...pick(curves[selected], [...CODE_OPTIONS, 'mod']), ...search };
}
