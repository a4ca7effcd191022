// A fresh, empty folder for each test.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export interface Folder {
  path(name?: string): string;
  read(name: string): string;
  write(name: string, content: string | Uint8Array): string;
  list(): string[];
}

/** Call it inside a test, after which the folder is removed. */
export function freshFolder(): Folder {
  const root = mkdtempSync(join(tmpdir(), 'stbc-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const path = (name = ''): string => join(root, name);
  return {
    path,
    read: (name) => readFileSync(path(name), 'utf8'),
    write(name, content) {
      writeFileSync(path(name), content);
      return path(name);
    },
    list: () => readdirSync(root).sort(),
  };
}
