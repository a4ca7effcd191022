// Reads saved results. A file may be large, so this too is a worker's job.
import { checkLimit } from '../../base/limits.js';
import { decodeText } from '../../base/text.js';
import type { SimulateResult } from '../../plans/simulate.js';
import { readResult } from '../../report/result-file.js';
import type { Line } from './messages.js';

async function readSaved(file: File): Promise<SimulateResult> {
  try {
    checkLimit('resultBytes', file.size, 'Choose a result that stbc wrote.');
    const result = readResult(decodeText(new Uint8Array(await file.arrayBuffer())));
    if (result.kind === 'simulate') return result;
    throw new Error(`It is a result of ${result.kind}, and the page shows those of simulate. Use stbc plot.`);
  } catch (error) {
    throw new Error(`${file.name} cannot be opened. ${(error as Error).message}`);
  }
}

export async function readFiles(files: File[], { send }: Line<SimulateResult[]>): Promise<void> {
  send(await Promise.all(files.map(readSaved)));
}
