// What passes between the page and its workers.
import { InputError, type InputPlace } from '../../base/errors.js';

/** An error as plain data, since cloning one loses its place. */
export interface Failure extends InputPlace {
  message: string;
}

export type Order = { type: 'start'; input: unknown } | { type: 'cancel' };
export type Reply =
  { type: 'loaded' } | { type: 'update'; update: unknown } | { type: 'end'; failure?: Failure };

/** A service's way back to the page. */
export interface Line<Update> {
  send(update: Update): void;
  signal: AbortSignal;
}

export function toFailure(error: unknown): Failure {
  if (!(error instanceof InputError))
    return { message: error instanceof Error ? error.message : String(error) };
  // Below its first line, a message quotes the text with a caret. The page marks the place itself.
  const { message, option, position } = error;
  return { message: position ? message.split('\n')[0] : message, option, position };
}
