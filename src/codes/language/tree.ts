// Tokens and the syntax tree. Every dialect is read into the same few kinds of node.
import type { Complex } from '../../math/complex.js';
import type { Span } from './mistakes.js';

export interface Token extends Span {
  kind: 'number' | 'name' | 'subscript' | 'sign';
  /** The token's plain spelling: `\cdot` is "·" and `θ` is "theta". The end of the text is "". */
  text: string;
  /** Whether a space comes before it, which matters between a matrix's brackets. */
  spaced: boolean;
}

/** `touching` is the token that follows an undefined name without a space, such as the bracket of x(k). */
export type Name = Span & { kind: 'name'; name: string; touching?: string };

/** `*` and `@` are matrix products and `.*` is entry by entry. `*?` is Python's `*`, which may be either. */
export type ProductSign = '*' | '@' | '.*' | '*?' | '/';

/** Rows or columns to keep, counted from 0 with `to` left out. A missing bound is the matrix's edge. */
export interface Slice {
  from?: number;
  to?: number;
}

export type Node =
  | Name
  | (Span & { kind: 'number'; value: Complex })
  | (Span & { kind: 'sum'; terms: { negated: boolean; node: Node }[] })
  | (Span & { kind: 'product'; first: Node; factors: { sign: ProductSign; node: Node }[] })
  | (Span & { kind: 'power'; base: Node; exponent: Node; entrywise: boolean })
  | (Span & { kind: 'builtin'; name: string; inputs: Node[] })
  | (Span & { kind: 'call'; callee: Name; inputs: Node[] })
  | (Span & { kind: 'slice'; matrix: Node; slices: Slice[] })
  // A(1, :) = part. Without `matrix`, A is not defined yet.
  | (Span & { kind: 'replace'; matrix?: Node; slices: Slice[]; part: Node; grows: boolean })
  // In a Python list, [r1, r2], vectors go one above the other: that is `stacksRows`.
  // `loose` entries are constants that only a space parts from a symbol, as in [2 s1].
  | (Span & { kind: 'matrix'; rows: Node[][]; stacksRows?: boolean; loose?: Node[] });

export interface Statement extends Span {
  /** What it defines. The code's own matrix needs no name. */
  name?: string;
  /** The names that a function such as `A(a, b) = …` takes. */
  inputs?: string[];
  value: Node;
  /** Present for a `param`. */
  parameter?: { range?: [Node, Node] };
  /** Every name that `value` mentions. */
  uses: Name[];
  /** Whether `value` is known to hold no symbols. */
  constant: boolean;
}

export interface Program {
  /** The statements above the code's matrix, which run in order. */
  above: Statement[];
  matrix: Statement;
  /** Definitions below it, as after a paper's "where". They run when they are needed. */
  below: Statement[];
}

export function children(node: Node): Node[] {
  switch (node.kind) {
    case 'sum':
      return node.terms.map((term) => term.node);
    case 'product':
      return [node.first, ...node.factors.map((factor) => factor.node)];
    case 'power':
      return [node.base, node.exponent];
    case 'builtin':
      return node.inputs;
    case 'call':
      return [node.callee, ...node.inputs];
    case 'slice':
      return [node.matrix];
    case 'replace':
      return node.matrix ? [node.matrix, node.part] : [node.part];
    case 'matrix':
      return node.rows.flat();
    default:
      return [];
  }
}
