// Builds straight-line WGSL algebra, with zeros dropped and common terms shared.
import { float } from './assemble.js';

/** A constant times a named f32. With no name it is the constant itself. */
export interface Value {
  readonly scale: number;
  readonly name?: string;
}

export const constant = (scale: number): Value => ({ scale });
/** Any f32 expression that needs no brackets, such as `h[3].x`. */
export const input = (name: string): Value => ({ scale: 1, name });
export const scaled = ({ scale, name }: Value, factor: number): Value => ({ scale: scale * factor, name });

export interface Expressions {
  sum(values: readonly Value[]): Value;
  product(a: Value, b: Value): Value;
  /** The `let` statements so far, one to a line. Take them after the last sum or product. */
  statements(): string[];
}

const isUnit = (scale: number): boolean => Math.abs(Math.abs(scale) - 1) < 1e-10;

/** The WGSL for a value. */
export function wgsl({ scale, name }: Value): string {
  if (name === undefined || scale === 0) return float(scale);
  if (isUnit(scale)) return scale < 0 ? `-${name}` : name;
  return `${float(scale)} * ${name}`;
}

export function createExpressions(): Expressions {
  const names = new Map<string, string>();
  const define = (text: string): string => {
    const name = names.get(text) ?? `t${names.size}`;
    names.set(text, name);
    return name;
  };

  function product(a: Value, b: Value): Value {
    const scale = a.scale * b.scale;
    if (scale === 0) return constant(0);
    if (a.name === undefined || b.name === undefined) return { scale, name: a.name ?? b.name };
    return { scale, name: define([a.name, b.name].sort().join(' * ')) };
  }

  /** Adds in order, so that sums which begin alike share their beginning. Scales stay outside. */
  function chain(terms: readonly Value[]): Value {
    const [{ scale }] = terms;
    let name = terms[0].name;
    for (const term of terms.slice(1)) {
      const ratio = term.scale / scale;
      name = define(
        `${name ?? '1f'} ${ratio < 0 ? '-' : '+'} ${wgsl({ scale: Math.abs(ratio), name: term.name })}`,
      );
    }
    return { scale, name };
  }

  function sum(values: readonly Value[]): Value {
    const scales = new Map<string | undefined, number>();
    for (const { scale, name } of values) scales.set(name, (scales.get(name) ?? 0) + scale);
    const largest = values.reduce((most, { scale }) => Math.max(most, Math.abs(scale)), 0);
    // Terms of one magnitude are added first, so that each magnitude costs one multiplication.
    const byMagnitude = new Map<string, Value[]>();
    for (const [name, scale] of scales) {
      if (Math.abs(scale) <= 1e-12 * largest) continue;
      const magnitude = Math.abs(scale).toPrecision(10);
      byMagnitude.set(magnitude, [...(byMagnitude.get(magnitude) ?? []), { scale, name }]);
    }
    return byMagnitude.size === 0 ? constant(0) : chain([...byMagnitude.values()].map(chain));
  }

  return { sum, product, statements: () => [...names].map(([text, name]) => `  let ${name} = ${text};`) };
}
