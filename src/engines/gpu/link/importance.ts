// The constants and tables of the importance-sampling shaders.
import { type ErrorEvents, PAIR_BASE } from '../../../plans/error-events.js';
import type { LinkPlan } from '../../../plans/link.js';
import type { Mixture } from '../../../plans/mixture.js';
import type { Proposal } from '../../../plans/proposal.js';
import { squeezePrecision, whiteMeans } from '../../cpu/importance/mixture.js';
import type { ProposalTable } from '../../cpu/importance/tilted.js';
import { float, join, list, type Module } from '../assemble.js';
import { shaders } from '../shaders.generated.js';

const MOST_UNROLLED_TILT = 600;

function eventsModule({ groups }: ErrorEvents): Module {
  const units = groups
    .flatMap((group) => group.units.map((unit) => ({ ...unit, group })))
    .sort((a, b) => a.unit - b.unit);
  // A move's pairs end where those of the next begin.
  const starts = [0];
  const movesAt = units.map(({ moves }) => {
    for (const pairs of moves) starts.push(starts[starts.length - 1] + pairs.length);
    return starts.length - 1 - moves.length;
  });
  return {
    source: shaders.events,
    constants: {
      PAIR_BASE,
      EVENT_GROUPS: groups.length,
      GROUP_BITS: list(groups.flatMap(({ mask }) => mask)),
      FIRST_EVENTS: list(units.map(({ group }) => group.firstEvent)),
      EVENT_COUNTS: list(units.map(({ group }) => group.events)),
      MOVES_AT: list(movesAt),
      MOVE_STRIDES: list(units.map(({ stride }) => stride)),
      MOVE_COUNTS: list(units.map(({ moves }) => moves.length)),
    },
    tables: { MOVES: starts, PAIRS: units.flatMap(({ moves }) => moves.flat()) },
  };
}

function mixtureModule(plan: LinkPlan, proposal: Mixture & Proposal): Module {
  const { tilts, squeezes } = proposal;
  return {
    source: shaders.mixture + shaders.squeeze,
    constants: { TILTS: tilts.length, RUNGS: squeezes.length / plan.channel.transmit },
    tables: {
      DIFFERENCES: tilts.flatMap(({ difference, shifted }) => [...difference, Number(shifted)]),
      PRECISIONS: squeezes.map((squeeze) => squeezePrecision(squeeze, plan, proposal)),
      WHITE_MEANS: whiteMeans(plan, proposal).flat(),
    },
  };
}

/** It must be the kernel's last module: its last table's length varies with the SNR, and the source must not. */
export function importanceModule(plan: LinkPlan, proposal: Proposal, table: ProposalTable): Module {
  const { transmit, receive, delay } = plan.channel;
  const { modes } = proposal;
  const parts = new Float32Array(3 * table.chances.length);
  for (let i = 0; i < table.chances.length; i++) {
    parts[3 * i] = table.thresholds[i];
    parts[3 * i + 1] = table.aliases[i];
    parts[3 * i + 2] = table.logScales[i];
  }
  return join([
    proposal.kind === 'events' ? eventsModule(proposal) : mixtureModule(plan, proposal),
    {
      source: shaders.tilt + shaders.importance,
      constants: {
        SMALL_TILT: receive * delay * transmit ** 2 <= MOST_UNROLLED_TILT,
        MODES: modes.length,
        MODE_GAINS: list(modes.map(({ gain }) => float(gain))),
        MODE_MEANS: list(modes.map(({ mean }) => float(mean))),
      },
      tables: { PARTS: parts },
    },
  ]);
}
