// Text as people save and type it.

/** Reads a whole string as a decimal number. */
export function readNumber(text: string): number | undefined {
  const plain = text.trim().replace(/[−–]/g, '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : undefined;
}

/** The choice that a mistyped word most likely means, if any is close. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const bare = (text: string) => text.toLowerCase().replace(/[^a-z0-9]/g, '');
  return choices.find((choice) => bare(choice) === bare(word));
}
