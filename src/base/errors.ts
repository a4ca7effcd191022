// The errors that callers tell apart. Anything else is a failed run.

/** A place in a text. Lines and columns count from 1. */
export interface Position {
  line: number;
  column: number;
  length?: number;
}

export interface InputPlace {
  /** The option at fault, as the library spells it: `maxBlocks`. */
  option?: string;
  /** Where in that option's text the mistake is. */
  position?: Position;
}

/** Bad input, found before any work starts. The message names the value, the cause and the way out. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly option?: string;
  readonly position?: Position;

  constructor(message: string, place: InputPlace = {}) {
    super(message);
    this.option = place.option;
    this.position = place.position;
  }
}

/** The command-line spelling of an option: `maxBlocks` is `--max-blocks`. */
export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The value, or the InputError that `make` throws. */
export function attempt<Value>(make: () => Value): Value | InputError {
  try {
    return make();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Refuses an option, in a sentence that begins with its flag. */
export function refuseOption(option: string, rest: string): never {
  throw new InputError(`${flagName(option)} ${rest}`, { option });
}
