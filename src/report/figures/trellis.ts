// One section of a trellis, drawn as the papers do: beside each state stands what its edges send, top to bottom.
import type { TrellisAnalysis } from '../../analysis/trellis/analyze.js';
import { type Edge, edgeGraph } from '../../codes/trellis/trellis.js';
import type { Canvas, Drawing } from './figure.js';
import { FONT_SIZE } from './theme.js';

const CHARACTER_WIDTH = 0.61 * FONT_SIZE;
const LINE_HEIGHT = 1.2 * FONT_SIZE;
/** An edge's points are written out up to this many characters. Longer ones are named, as subsets. */
const LONGEST_LABEL = 14;
const LABEL_LINE = 36;
const MOST_LISTED_SUBSETS = 16;
const MOST_LISTED_MEMBERS = 4;

/** Digits run together where every point has one, as in 0213. */
function branchText(points: readonly number[], compact: boolean): string {
  return points.join(compact ? '' : ',');
}

function wrap(labels: readonly string[]): string[] {
  const perLine = Math.max(1, Math.floor(LABEL_LINE / (labels[0].length + 1)));
  return Array.from({ length: Math.ceil(labels.length / perLine) }, (_, i) =>
    labels.slice(i * perLine, (i + 1) * perLine).join(' '),
  );
}

/** A label for each subset, and a key to them where they are names. */
function subsetLabels(subsets: readonly number[][][]): { labels: string[]; key: string } {
  const compact = subsets.flat(2).every((point) => point < 10);
  const members = subsets.map((subset) => subset.map((points) => branchText(points, compact)));
  const written = members.map((texts) => texts.join('|'));
  const longest = written.reduce((most, text) => Math.max(most, text.length), 0);
  if (longest <= LONGEST_LABEL) {
    const key = members.some((texts) => texts.length > 1) ? 'A bar parts parallel branches.' : '';
    return { labels: written.map((text) => text.padStart(longest)), key };
  }
  const listed = members.slice(0, MOST_LISTED_SUBSETS).map((texts, i) => {
    const more = texts.length > MOST_LISTED_MEMBERS ? `, … (${texts.length})` : '';
    return `S${i}\u00a0=\u00a0{${texts.slice(0, MOST_LISTED_MEMBERS).join(', ')}${more}}`;
  });
  const digits = String(subsets.length - 1).length;
  return {
    labels: subsets.map((_, i) => `S${i}`.padStart(digits + 1)),
    key: `${listed.join('; ')}${subsets.length > listed.length ? '; …' : '.'}`,
  };
}

export function trellisDrawing({ trellis }: TrellisAnalysis, { Plot, theme, width }: Canvas): Drawing {
  const { leaving, subsets } = edgeGraph(trellis.branches);
  const { labels, key } = subsetLabels(subsets);
  const states = leaving.map((edges, state) => ({
    state,
    lines: wrap([...edges].sort((a, b) => a.to - b.to).map(({ subset }) => labels[subset])),
  }));
  const lines = Math.max(...states.map((state) => state.lines.length));
  const labelWidth = CHARACTER_WIDTH * Math.max(...states.map((state) => state.lines[0].length));
  const pitch = Math.max(lines * LINE_HEIGHT + 6, Math.min(64, 400 / states.length));
  const dense = leaving.flat().length > 128;
  const at = { y: 'state', fill: theme.ink } as const;
  const marks = [
    Plot.link(leaving.flat(), {
      x1: () => 0,
      x2: () => 1,
      y1: 'from',
      y2: 'to',
      stroke: ({ subset }: Edge) => theme.colors[subset % theme.colors.length],
      strokeWidth: ({ inputs }: Edge) => (dense ? 0.6 : 1.2) * (inputs.length > 1 ? 2 : 1),
    }),
    ...[0, 1].map((x) => Plot.dot(states, { ...at, x: () => x, r: 4 })),
    Plot.text(states, { ...at, x: () => 1, text: 'state', dx: 12, textAnchor: 'start' }),
    Plot.text(states, {
      ...at,
      x: () => 0,
      text: (state: (typeof states)[number]) => state.lines.join('\n').replaceAll(' ', '\u00a0'),
      dx: -12,
      textAnchor: 'end',
      fontFamily: "'DejaVu Sans Mono', Menlo, Consolas, monospace",
    }),
  ];
  const marginLeft = labelWidth + 30;
  const panel = {
    width: Math.max(Math.min(width, marginLeft + 400), marginLeft + 200),
    height: pitch * states.length + 10,
    marginLeft,
    marginRight: 44,
    marginTop: 5,
    marginBottom: 5,
    x: { domain: [0, 1], axis: null },
    y: { domain: [states.length - 0.5, -0.5], axis: null },
    color: { type: 'identity' as const },
    marks,
  };
  const sent = trellis.inner ? 'points' : 'points, antenna by antenna,';
  return {
    panels: [panel],
    note: `Beside each state: the ${trellis.constellation} ${sent} that its edges send, from the top edge down. ${key}`.trim(),
  };
}
