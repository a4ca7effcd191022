// The JSON Schema of a study file, for editors. It is derived from the schemas that check the file.
import * as z from 'zod';
import { loadCommands } from '../../src/runs/study/read.js';
import { KINDS, runKeys, studyFile } from '../../src/runs/study/schema.js';

export async function studyJsonSchema(): Promise<object> {
  const commands = await loadCommands();
  // A null drops a default.
  const optionsOf = (kind: (typeof KINDS)[number]) =>
    Object.entries<z.ZodType>(commands[kind].options.shape).map(([option, field]) => [
      option,
      field.nullish(),
    ]);
  const shapes = KINDS.map((kind) => Object.fromEntries(optionsOf(kind)));
  const runs = KINDS.map((kind, i) => {
    const command = z.literal(kind).describe(commands[kind].summary);
    const own = { ...runKeys, command: kind === 'simulate' ? command.optional() : command };
    return z.strictObject({ ...shapes[i], ...own });
  });
  const byCommand = KINDS.map((kind, i) => [kind, z.strictObject(shapes[i]).optional()]);
  const shared = z.looseObject(Object.fromEntries(byCommand)).meta({ id: 'sharedOptions' }).optional();
  const { defaults, quick } = studyFile.shape;
  const whole = studyFile.extend({
    defaults: shared.describe(defaults.description ?? ''),
    quick: shared.describe(quick.description ?? ''),
    runs: z
      .record(studyFile.shape.runs.keyType, z.union(runs))
      .describe(studyFile.shape.runs.description ?? ''),
  });
  return z.toJSONSchema(whole.meta({ title: 'stbc-lab study' }), {
    io: 'input',
    target: 'draft-7',
  });
}
