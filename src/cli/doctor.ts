// `stbc doctor`: which engine and adapter jobs will use, and how to get an adapter where there is none.
import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { counted } from '../base/text.js';
import { driverAdvice } from '../node/driver.js';
import { type AdapterEntry, listAdapters } from '../node/gpu.js';
import { type EngineInfo, FORMAT } from '../plans/result.js';

interface Diagnosis {
  format: typeof FORMAT;
  kind: 'doctor';
  node: string;
  platform: string;
  cores: number;
  /** What `--engine auto` will use. */
  engine: EngineInfo;
  adapters: AdapterEntry[];
  advice: string[];
}

const SOURCES: Record<AdapterEntry['source'], string> = {
  system: 'from the system',
  installed: 'installed by stbc-lab',
  chromium: 'from Chromium',
};

function adviceFor(adapter: AdapterEntry | undefined): string[] {
  if (!adapter) return ['There is no WebGPU adapter, so jobs run on the slower CPU engine.', driverAdvice()];
  if (!adapter.software) return [];
  return [
    'The adapter is software: it runs on the CPU, and its speed says nothing about a GPU.',
    adapter.source === 'chromium'
      ? 'Lavapipe is several times faster. "stbc doctor --install" gets it with micromamba, mamba or conda.'
      : 'If this machine has a GPU, install or update its driver.',
  ];
}

async function diagnose(): Promise<Diagnosis> {
  const failures: string[] = [];
  const adapters = await listAdapters().catch((error: Error) => {
    failures.push(error.message);
    return [];
  });
  const first = adapters.at(0);
  return {
    format: FORMAT,
    kind: 'doctor',
    node: process.version,
    platform: `${process.platform}-${process.arch}`,
    cores: availableParallelism(),
    engine: first
      ? { name: 'gpu', adapter: first.name, software: first.software }
      : { name: 'cpu', adapter: 'float64' },
    adapters,
    advice: [...failures, ...adviceFor(first)],
  };
}

function diagnosisText({ node, platform, cores, engine, adapters, advice }: Diagnosis): string {
  const lines = [
    `Node ${node} on ${platform}, ${counted(cores, 'core')}`,
    `Engine: ${engine.name}, on ${engine.name === 'gpu' ? 'adapter 0' : 'worker threads'}`,
    ...adapters.map(
      ({ index, name, description, software, source }) =>
        `Adapter ${index}: ${name}\n  ${software ? 'software' : 'hardware'}, ${SOURCES[source]}; ${description}`,
    ),
  ];
  return [...lines, ...(advice.length > 0 ? ['', ...advice] : [])].join('\n');
}

export function register(program: Command): void {
  program
    .command('doctor')
    .description('Name the WebGPU adapter, or say how to get one')
    .option('--install', 'Install a software Vulkan driver if the machine has no adapter')
    .option('--json', 'Print JSON')
    .action(async ({ install, json }: { install?: boolean; json?: boolean }) => {
      if (install && !(await import('../node/install.js')).provideAdapter()) process.exitCode = 1;
      const diagnosis = await diagnose();
      console.log(json ? JSON.stringify(diagnosis, null, 2) : diagnosisText(diagnosis));
    });
}
