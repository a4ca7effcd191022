// Mistakes in a text, and the messages that point at them.
import { InputError } from '../../base/errors.js';
import { checkLimit, LIMITS } from '../../base/limits.js';

/** A stretch of the text, in characters from its start. */
export interface Span {
  at: number;
  end: number;
}

/** Thrown inside the language, where the text is not at hand. `pointingAt` makes it an InputError. */
class Mistake extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export function fail(span: Span, message: string): never {
  throw new Mistake(message, span);
}

export function failAmbiguous(span: Span, what: string, first: string, second: string): never {
  fail(span, `${what} can be read two ways. Write ${first} or ${second}.`);
}

/** `checkLimit`, pointing at a span. */
export function failPast(span: Span, limit: keyof typeof LIMITS, amount: number, wayOut: string): void {
  if (amount <= LIMITS[limit].most) return;
  try {
    checkLimit(limit, amount, wayOut);
  } catch (error) {
    fail(span, (error as Error).message);
  }
}

export const across = (first: Span, last: Span): Span => ({ at: first.at, end: last.end });

/** Characters shown on each side of a mistake in a long line. */
const CONTEXT = 50;

function explain(text: string, { message, span }: Mistake, option?: string): InputError {
  const above = text.slice(0, span.at).split('\n');
  const before = above[above.length - 1];
  const [after] = text.slice(span.at).split('\n', 1);
  const length = Math.max(1, Math.min(span.end - span.at, after.length));
  const position = { line: above.length, column: before.length + 1, length };
  const left = before.length > CONTEXT ? `...${before.slice(-CONTEXT)}` : before;
  const right = after.length > CONTEXT ? `${after.slice(0, CONTEXT)}...` : after;
  const shown = (left + right).replace(/\p{Cc}/gu, ' ');
  const caret = ' '.repeat(left.length) + '^'.repeat(Math.min(length, CONTEXT));
  const where = text.includes('\n') ? `Line ${position.line}: ` : '';
  return new InputError(`${where}${message}\n  ${shown}\n  ${caret}`, { option, position });
}

/** Runs `read`, and reports a mistake with its line of `text` and a caret under it. */
export function pointingAt<Value>(text: string, option: string | undefined, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof Mistake ? explain(text, error, option) : error;
  }
}
