// Writes a rotation as `--rotate` takes it.
import { formatAngle } from './angles.js';

/** "[0,0,32,19]pi/128" where the angles are fractions of π, and "[0,0.1476123456]pi" where they are not. */
export function formatRotation(rotation: readonly number[]): string {
  const turns = rotation.map((angle) => angle / Math.PI);
  if (turns.length === 1 || turns.every((turn) => turn === 0)) return rotation.map(formatAngle).join();
  for (let below = 1; below <= 2 ** 18; below++) {
    const whole = turns.every((turn) => Math.abs(turn - Math.round(turn * below) / below) < 1e-14);
    if (whole) return `[${turns.map((turn) => Math.round(turn * below))}]pi${below === 1 ? '' : `/${below}`}`;
  }
  return `[${turns.map((turn) => Number(turn.toFixed(10)))}]pi`;
}
