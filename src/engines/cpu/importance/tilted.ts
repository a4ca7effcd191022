// Draws a channel and noise that favour one codeword difference: shaders/tilt.wgsl in float64.
import type { AliasTable } from '../../../math/alias.js';
import { type Random, randomGaussian } from '../../../math/random.js';
import { compileMap } from '../../../math/sparse-map.js';
import { createTilt } from '../../../math/tilt.js';
import type { LinkPlan } from '../../../plans/link.js';
import type { Proposal, ReceiveMode } from '../../../plans/proposal.js';

/** A proposal at one SNR: a list of parts, of which each block draws one. */
export interface ProposalTable extends AliasTable {
  /** Weights are counted in units of exp(logUnit), which is near the error rate. */
  logUnit: number;
  /** The constant in each part's weight or density, as a logarithm. */
  logScales: Float64Array;
}

/** Draws a block's channel and noise, and may change what is sent. */
export interface Proposer {
  /** The logarithm of the weight, in the table's unit. */
  propose(random: Random): number;
  /** The part of the weight that a wrong decision earns. `differing` has its wrong bits. */
  credit(differing: Int32Array): number;
}

export interface Tilted {
  /** Δ/2σ, as the matrix's distinct real values. Set it before calling the functions. */
  difference: Float64Array;
  /** For each receive antenna: the white vector behind its gains, the gains, and its noise over σ. */
  whites: Float64Array[];
  gains: Float64Array[];
  noises: Float64Array[];
  /** ln E exp(−‖ΔH‖²/4σ²): Chernoff's bound on the pairwise error. */
  logBound(): number;
  /** Draws `whites`, and returns the logarithm of the true density over the tilted one. */
  drawWhites(random: Random): number;
  /** Sets `gains` from `whites`, and draws `noises` about sign·Δh/2σ. */
  drawNoises(random: Random, sign: number): void;
  /** ‖δ‖² and Re δᴴn over all antennas, for δ = Δh/2σ. */
  projections(): [energy: number, along: number];
}

export function createTilted({ channel, transmitter }: LinkPlan, { modes }: Proposal): Tilted {
  const { transmit: size, receive, delay, txCorr } = channel;
  const transmit = compileMap(transmitter.transmit);
  const difference = new Float64Array(transmitter.encode.length);
  const tilt = createTilt(delay, size);
  const perAntenna = (length: number) => Array.from({ length: receive }, () => new Float64Array(2 * length));
  const [whites, gains, noises] = [perAntenna(size), perAntenna(size), perAntenna(delay)];
  const image = new Float64Array(2 * delay);

  function colour(column: Float64Array, white: Float64Array, { gain, mean }: ReceiveMode): Float64Array {
    column.set(white);
    for (let i = 2; i < column.length; i++)
      column[i] = txCorr * column[i - 2] + Math.sqrt(1 - txCorr ** 2) * white[i];
    for (let i = 0; i < column.length; i++) column[i] = gain * column[i] + (i % 2 === 0 ? mean : 0);
    return column;
  }

  // The gains that each white coordinate adds, and then those of the line of sight.
  const basis = tilt.columns.map((_, j) => {
    const white = Float64Array.from({ length: 2 * size }, (_, i) => Number(i === 2 * j));
    return colour(white.slice(), white, { gain: 1, mean: Number(j === size) });
  });

  function setImage(out: Float64Array, column: Float64Array): void {
    for (let i = 0; i < out.length; i++) out[i] = 0;
    transmit(out, 0, difference, column);
  }

  function setColumns(): void {
    const used = channel.lineOfSight > 0 ? size + 1 : size;
    for (let j = 0; j < used; j++) setImage(tilt.columns[j], basis[j]);
  }

  return {
    difference,
    whites,
    gains,
    noises,
    logBound() {
      setColumns();
      let total = 0;
      for (const { gain, mean } of modes) total += tilt.factorise(gain, mean);
      return (total * receive) / modes.length;
    },
    drawWhites(random) {
      setColumns();
      let logRatio = 0;
      for (const [rx, white] of whites.entries()) {
        if (rx < modes.length) tilt.factorise(modes[rx].gain, modes[rx].mean);
        for (let at = 0; at < white.length; at += 2) randomGaussian(random, white, at);
        logRatio += tilt.apply(white);
      }
      return logRatio;
    },
    drawNoises(random, sign) {
      for (const [rx, noise] of noises.entries()) {
        setImage(image, colour(gains[rx], whites[rx], modes[rx % modes.length]));
        for (let at = 0; at < noise.length; at += 2) randomGaussian(random, noise, at);
        for (let i = 0; i < noise.length; i++) noise[i] += sign * image[i];
      }
    },
    projections() {
      let [energy, along] = [0, 0];
      for (let rx = 0; rx < receive; rx++) {
        setImage(image, gains[rx]);
        for (let i = 0; i < image.length; i++) {
          energy += image[i] * image[i];
          along += image[i] * noises[rx][i];
        }
      }
      return [energy, along];
    },
  };
}
