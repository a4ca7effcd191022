// What the views of capacity and broadcast share.
import type { BroadcastResult } from '../../plans/broadcast.js';
import type { CapacityResult } from '../../plans/capacity.js';
import type { Estimate, StopReason } from '../../plans/result.js';
import { formatCount, formatEngine, formatRateEstimate, formatSeconds } from '../format.js';
import { type Column, formatFacts, paragraphs } from '../table.js';
import { INCOMPLETE } from './describe.js';

export const DRAW_COLUMNS: Column<{ blocks: number; stoppedBy: StopReason }>[] = [
  { heading: 'Channels', cell: ({ blocks }) => formatCount(blocks) },
  { heading: 'Stopped by', cell: ({ stoppedBy }) => stoppedBy, align: 'left' },
];

/** "6.4740 ±0.0058" */
export function formatMeanRate(rate: Estimate): string {
  if (rate.value > 0 && rate.value < 0.01) return formatRateEstimate(rate);
  return `${rate.value.toFixed(4)} ±${(rate.high - rate.value).toFixed(4)}`;
}

export function meanRateText(
  { engine, request, seconds, points, complete }: CapacityResult | BroadcastResult,
  table: string,
  facts: Parameters<typeof formatFacts>[0],
): string {
  const notes = [
    'Rates are in bit/s/Hz, and ± gives 95% intervals.',
    points.some(({ stoppedBy }) => stoppedBy === 'max-blocks') &&
      'Points stopped by max-blocks fell short of their goal. Raise --max-blocks to go on.',
    !complete && INCOMPLETE,
  ];
  return paragraphs(
    formatFacts([
      ...facts,
      ['Engine', formatEngine(engine)],
      ['Run', `seed ${request.seed}, ${formatSeconds(seconds)}`],
    ]),
    points.length > 0 && table,
    notes.filter(Boolean).join('\n'),
  );
}
