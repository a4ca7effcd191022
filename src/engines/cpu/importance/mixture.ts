// The proposal for linear detectors: shaders/mixture.wgsl and shaders/squeeze.wgsl in float64.
import { aliasTable, drawItem, logSum } from '../../../math/alias.js';
import { randomWord } from '../../../math/random.js';
import { energyOf } from '../../../math/tilt.js';
import type { LinkPlan } from '../../../plans/link.js';
import type { Mixture, Squeeze } from '../../../plans/mixture.js';
import type { Proposal } from '../../../plans/proposal.js';
import type { ProposalTable, Proposer, Tilted } from './tilted.js';

/** The precision that a squeeze gives to a white vector's part outside the span, in place of 1. */
export const squeezePrecision = ({ strength }: Squeeze, { noise }: LinkPlan, { modes }: Proposal): number =>
  1 + strength * (modes[0].gain / noise) ** 2;

/** What the line of sight adds to the white vectors, by transmit antenna and then receive antenna. */
export function whiteMeans(
  { channel: { transmit, receive, txCorr } }: LinkPlan,
  { modes }: Proposal,
): number[][] {
  return Array.from({ length: transmit }, (_, tx) =>
    Array.from({ length: receive }, (_, rx) => {
      const { mean, gain } = modes[rx % modes.length];
      return (mean / gain) * (tx === 0 ? 1 : Math.sqrt((1 - txCorr) / (1 + txCorr)));
    }),
  );
}

function setDifference({ difference }: Tilted, values: readonly number[], noise: number): void {
  for (let i = 0; i < difference.length; i++) difference[i] = values[i] / (2 * noise);
}

export function mixtureTable(plan: LinkPlan, proposal: Mixture & Proposal, tilted: Tilted): ProposalTable {
  const { tilts, squeezes } = proposal;
  const outside = plan.channel.receive - plan.channel.transmit + 1;
  const logBounds = [
    ...tilts.map(({ difference }) => {
      setDifference(tilted, difference, plan.noise);
      return tilted.logBound();
    }),
    ...squeezes.map((squeeze) => -outside * Math.log(squeezePrecision(squeeze, plan, proposal))),
  ];
  const table = aliasTable(Float64Array.from([...tilts, ...squeezes], ({ share }) => Math.log(share)));
  const tight = logBounds.filter((_, i) => tilts[i]?.shifted ?? true);
  const logUnit = tight.length > 0 ? Math.max(...tight) : 0;
  return {
    ...table,
    logUnit,
    logScales: table.chances.map((chance, i) => Math.log(chance) + logUnit - logBounds[i]),
  };
}

/** Removes from `vector` its part along `along`. */
function projectOut(vector: Float64Array, along: Float64Array): void {
  let [re, im] = [0, 0];
  for (let i = 0; i < vector.length; i += 2) {
    re += along[i] * vector[i] + along[i + 1] * vector[i + 1];
    im += along[i] * vector[i + 1] - along[i + 1] * vector[i];
  }
  const energy = energyOf(along);
  for (let i = 0; i < vector.length; i += 2) {
    vector[i] -= (re * along[i] - im * along[i + 1]) / energy;
    vector[i + 1] -= (re * along[i + 1] + im * along[i]) / energy;
  }
}

/** Gives the parts of an antenna's row outside the span of the other rows: without its mean, and with it. */
function spanRemover(
  plan: LinkPlan,
  proposal: Proposal,
  tilted: Tilted,
): (antenna: number) => Float64Array[] {
  const means = whiteMeans(plan, proposal);
  const rows = Array.from({ length: means.length + 1 }, () => new Float64Array(2 * plan.channel.receive));
  return (antenna) => {
    for (const [i, row] of rows.entries()) {
      const tx = (antenna + Math.min(i + 1, means.length)) % means.length;
      for (const [rx, white] of tilted.whites.entries()) {
        row[2 * rx] = white[2 * tx] + (i === means.length - 1 ? 0 : means[tx][rx]);
        row[2 * rx + 1] = white[2 * tx + 1];
      }
      for (let j = 0; j < Math.min(i, means.length - 1); j++) projectOut(row, rows[j]);
    }
    return rows.slice(-2);
  };
}

export function mixtureProposer(
  plan: LinkPlan,
  proposal: Mixture & Proposal,
  table: ProposalTable,
  tilted: Tilted,
): Proposer {
  const { tilts, squeezes } = proposal;
  const outsideSpan = spanRemover(plan, proposal, tilted);
  const logDensities = new Float64Array(table.chances.length);

  function squeeze(part: Squeeze): void {
    const [white, whole] = outsideSpan(part.antenna);
    const deviation = squeezePrecision(part, plan, proposal) ** -0.5;
    for (let i = 0; i < white.length; i++) {
      tilted.whites[i >> 1][2 * part.antenna + (i & 1)] += deviation * white[i] - whole[i];
    }
  }

  function logDensity(): number {
    for (const [i, { difference, shifted }] of tilts.entries()) {
      setDifference(tilted, difference, plan.noise);
      const [energy, along] = tilted.projections();
      const logCosh = 2 * Math.abs(along) + Math.log(0.5 + 0.5 * Math.exp(-4 * Math.abs(along)));
      logDensities[i] = table.logScales[i] - energy + (shifted ? logCosh - energy : 0);
    }
    let energies: number[] = [];
    for (const [i, part] of squeezes.entries()) {
      if (part.antenna !== squeezes[i - 1]?.antenna) energies = outsideSpan(part.antenna).map(energyOf);
      const at = tilts.length + i;
      logDensities[at] =
        table.logScales[at] + energies[0] - squeezePrecision(part, plan, proposal) * energies[1];
    }
    return logSum(logDensities);
  }

  return {
    propose(random) {
      const part = drawItem(table, random);
      const sign = randomWord(random) >>> 31 ? -1 : 1;
      const { difference, shifted } = tilts[part] ?? tilts[0];
      setDifference(tilted, difference, plan.noise);
      tilted.drawWhites(random);
      if (part >= tilts.length) squeeze(squeezes[part - tilts.length]);
      tilted.drawNoises(random, shifted ? sign : 0);
      return -logDensity();
    },
    credit: () => 1,
  };
}
