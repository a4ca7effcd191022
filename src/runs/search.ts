// `stbc search`: the best rotation and `param` constants on a grid, with its ties, peaks and landscape.
import {
  type Findings,
  MOST_TIES,
  mergeFindings,
  nothingFound,
  onePoint,
  unpackFindings,
} from '../analysis/search/findings.js';
import { LOWEST_FLOOR, NO_LEVEL } from '../analysis/search/scorer.js';
import { type Axis, gridSize } from '../analysis/search/space.js';
import { areNear, type Candidate } from '../analysis/search/walk.js';
import { finish, finishInTurns } from '../base/steps.js';
import { parseOptions } from '../plans/fields.js';
import { type Grid, readGrid } from '../plans/search/grid.js';
import { type Peak, type SearchPoint, type SearchResult, searchOptions } from '../plans/search.js';
import type { Command, Header, Job, State, Task } from './job.js';
import {
  describePlace,
  type Place,
  plateausThrough,
  polish,
  type ScoredPart,
  scorePart,
  slices,
  wholeLandscape,
} from './search/points.js';
import { climbTask, gridTask, landscapeStrides, landscapeTask, peakRadii } from './search/tasks.js';

interface PartRun extends ScoredPart {
  /** Absent where there is nothing to search. */
  search?: Task;
  /** The best point known before any chunk. */
  lead?: Candidate;
  landscape?: { task: Task; strides: number[] };
}

const isHopeless = ({ parts, goal: { bound } }: Grid): boolean =>
  !bound?.isObjective && parts.some(({ singular }) => singular);

function planParts(grid: Grid): PartRun[] {
  const { request, goal, parts, tieCosts } = grid;
  const { starts, seed, top = 0, map } = request;
  return parts.map((part, own) => {
    const scored = scorePart(grid, part, goal);
    const { space } = part;
    if (space.axes.length === 0 || isHopeless(grid)) return scored;
    const label = parts.length > 1 ? `symbols ${part.symbols.map((k) => k + 1)}` : 'search';
    const { task, lead } = starts
      ? { task: climbTask(space, goal, { starts, seed, top }, label) }
      : gridTask(scored, tieCosts[own], top, label);
    if (space.axes.length > 2 || map === 0) return { ...scored, search: task, lead };
    const strides = landscapeStrides(
      space,
      goal,
      space.axes.map(({ count }) => count),
      map,
    );
    return {
      ...scored,
      search: task,
      lead,
      landscape: { task: landscapeTask(space, goal, strides), strides },
    };
  });
}

/** Drops each summit that lies near a better one. */
function distinctSummits(axes: Axis[], radii: number[], summits: Candidate[]): Candidate[] {
  return summits.filter(
    (summit, at) => !summits.slice(0, at).some((better) => areNear(axes, radii, summit, better)),
  );
}

function findingsOf({ space, scorer, search, lead }: PartRun, state: State | undefined): Findings {
  if (space.axes.length === 0) return onePoint({ level: scorer.level([], LOWEST_FLOOR), point: [] }, 0);
  const found = state ? unpackFindings(state, space.axes.length) : nothingFound();
  if (search?.plan.kind === 'search' && search.plan.method === 'climb') {
    return {
      ...found,
      tieCount: found.ties.length,
      peaks: distinctSummits(space.axes, peakRadii(space), found.peaks),
    };
  }
  return lead && lead.level > found.level
    ? mergeFindings(found, onePoint(lead, 0), found.peaks.length)
    : found;
}

/** Best first. Figures that differ only by rounding keep their order. */
function byObjective({ request }: Grid): (a: SearchPoint, b: SearchPoint) => number {
  const merit = (point: SearchPoint) =>
    request.objective === 'min-det'
      ? point.minDet
      : request.objective === 'coding-gain'
        ? point.codingGain
        : -(point.unionBound ?? 0);
  return (a, b) => (Math.abs(merit(a) - merit(b)) <= 1e-9 * Math.abs(merit(a)) ? 0 : merit(b) - merit(a));
}

/** The best place, and then each other peak of one part with the rest at their best. */
function peaksOf(grid: Grid, parts: PartRun[], findings: Findings[], best: Place, refine: boolean): Peak[] {
  const others = findings.flatMap(({ peaks }, own) =>
    peaks.slice(1).map(({ point }) => best.with(own, point)),
  );
  const first = findings.map(({ peaks }, own) => peaks[0]?.point ?? best[own]);
  return [grid.request.top ? first : best, ...others]
    .map((place) => ({ place, ...describePlace(grid, parts, place) }))
    .sort(byObjective(grid))
    .slice(0, grid.request.top ?? 1)
    .map(({ place, ...peak }) => {
      if (!refine) return peak;
      return {
        ...peak,
        refined: describePlace(
          grid,
          parts,
          parts.map((part, own) => polish(part, place[own])),
        ),
      };
    });
}

type Answer = Pick<
  SearchResult,
  'best' | 'gridBest' | 'ties' | 'tieCount' | 'plateaus' | 'peaks' | 'landscapes'
> & { place: Place };

function answerOf(grid: Grid, parts: PartRun[], findings: Findings[], searched: boolean): Answer {
  const place = findings.map(({ level, winner }, own) =>
    level === NO_LEVEL ? parts[own].space.axes.map(() => 0) : winner.point,
  );
  const best = describePlace(grid, parts, place);
  if (findings.some(({ level }) => level === NO_LEVEL))
    return { place, best, ties: [], tieCount: 0, plateaus: [], peaks: [], landscapes: [] };
  const tied = findings.reduce<Place[]>(
    (places, { ties }) => places.flatMap((start) => ties.map((tie) => [...start, tie])).slice(0, MOST_TIES),
    [[]],
  );
  const peaks = peaksOf(grid, parts, findings, place, searched && grid.request.refine === true);
  const [refined] = peaks.flatMap((peak) => peak.refined ?? []).sort(byObjective(grid));
  const wantsSlices = ({ space }: PartRun) => searched && space.axes.length > 2 && grid.request.map !== 0;
  return {
    place,
    ...(refined ? { best: refined, gridBest: best } : { best }),
    ties: tied.map((each) => describePlace(grid, parts, each)),
    tieCount: findings.reduce((total, { tieCount }) => total * tieCount, 1),
    plateaus: searched ? parts.flatMap((part, own) => plateausThrough(part, place[own])) : [],
    peaks: grid.request.top ? peaks : [],
    landscapes: parts.flatMap((part, own) => (wantsSlices(part) ? slices(grid, parts, place, own) : [])),
  };
}

const sum = (values: number[]): number =>
  Math.min(
    values.reduce((total, value) => total + value, 0),
    Number.MAX_VALUE,
  );

export function searchJob(grid: Grid): Job<SearchResult> {
  const { request, points, symmetries } = grid;
  const parts = planParts(grid);
  const tasks = [
    ...parts.flatMap(({ search }) => search ?? []),
    ...parts.flatMap(({ landscape }) => landscape?.task ?? []),
  ];
  const moving = parts.map(({ space }) => space.axes).filter((axes) => axes.length > 0);
  const warnings = [...grid.warnings];
  if (isHopeless(grid))
    warnings.push(
      'Some pair of codewords lacks full rank whatever the values of what varies, so none gives full diversity.',
    );
  // A result is built after every batch, and its answer seldom changes.
  let last: { key: string; answer: Answer } | undefined;

  function result(progress: Parameters<Job['result']>[0], header: Header): SearchResult {
    const progressOf = (task?: Task) => task && progress[tasks.indexOf(task)];
    const findings = parts.map((part) => findingsOf(part, progressOf(part.search)?.state));
    const searched = parts.every(({ search }) => !search || progressOf(search)?.stoppedBy === 'exhausted');
    const key = JSON.stringify([searched, findings.map((found) => ({ ...found, evaluated: 0 }))]);
    if (last?.key !== key) last = { key, answer: answerOf(grid, parts, findings, searched) };
    const { place, landscapes, ...answer } = last.answer;
    const whole = parts.flatMap(({ landscape }, own) =>
      landscape
        ? [
            wholeLandscape(
              grid,
              parts,
              place,
              own,
              landscape.strides,
              progressOf(landscape.task)?.state ?? [],
            ),
          ]
        : [],
    );
    return {
      ...header,
      kind: 'search',
      request,
      warnings,
      ...answer,
      exhaustive: searched && parts.every(({ search }) => !search || !request.starts),
      pointsEvaluated: moving.length === 0 ? 1 : sum(findings.map(({ evaluated }) => evaluated)),
      grid: { points, searched: Math.max(1, sum(moving.map(gridSize))), parts: moving, symmetries },
      landscapes: [...whole, ...landscapes],
    };
  }

  return { kind: 'search', request, unit: 'grid points', warnings, tasks, result };
}

export const searchCommand: Command<SearchResult> = {
  kind: 'search',
  summary: "Find a code's best rotation and constants by exhaustive search",
  options: searchOptions,
  check(options) {
    finish(readGrid(parseOptions(searchOptions, options)));
  },
  async prepare(options, { signal }) {
    const grid = await finishInTurns(readGrid(parseOptions(searchOptions, options)), signal);
    // Without all its pairs no point has a score, so there is no result so far.
    if (!grid) throw signal?.reason;
    return searchJob(grid);
  },
};
