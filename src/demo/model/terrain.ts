// A search's landscapes as one curve or one map of the diversity product, and its places as rotations.
import type { Axis } from '../../analysis/search/space.js';
import type { SearchResult } from '../../plans/search.js';

export interface Terrain {
  /** One or two angles. */
  axes: Axis[];
  /** Diversity products, the last axis running fastest. NaN where the search has not been yet. */
  values: number[];
  /** The rotation at which the symbols that the axes leave out are held. */
  rest: number[];
}

export function terrainOf({ landscapes, best }: SearchResult, antennas: number): Terrain | undefined {
  const turning = landscapes.filter(({ axes }) => axes.every(({ parameter }) => !parameter));
  const map = turning.find(({ axes }) => axes.length === 2);
  const parts = map ? [map] : turning.slice(0, 2);
  if (parts.length === 0) return undefined;
  const axes = parts.flatMap((part) => part.axes);
  // Two curves are of groups that decode apart, so the minimum determinant is the lesser of theirs.
  const minDet = (at: number): number =>
    parts.length === 1
      ? parts[0].values[at]
      : Math.min(parts[0].values[Math.floor(at / axes[1].count)], parts[1].values[at % axes[1].count]);
  const length = axes.reduce((total, { count }) => total * count, 1);
  return {
    axes,
    values: Array.from({ length }, (_, at) => minDet(at) ** (1 / antennas) / 2),
    rest: best.rotation,
  };
}

/** The rotation of the sample nearest to the given angles, one for each axis. */
export function rotationAt({ axes, rest }: Terrain, angles: number[]): number[] {
  const snapped = axes.map(
    ({ start, step, count }, i) =>
      start + step * Math.max(0, Math.min(count - 1, Math.round((angles[i] - start) / step))),
  );
  return rest.map((angle, k) => snapped[axes.findIndex(({ symbols }) => symbols.includes(k + 1))] ?? angle);
}

/** Where a rotation lies along the axes, if it lies on the terrain at all. */
export function placeOf(terrain: Terrain, rotation: number[]): number[] | undefined {
  const angles = terrain.axes.map(({ symbols }) => rotation[symbols[0] - 1]);
  const reach = Math.max(...terrain.axes.map(({ step }) => step));
  const onIt = rotationAt(terrain, angles).every((angle, k) => Math.abs(angle - rotation[k]) <= reach);
  return onIt ? angles : undefined;
}
