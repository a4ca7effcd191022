// A user's page, which shows one error rate from each engine.
import { simulate } from 'stbc-lab';

for (const engine of ['gpu', 'cpu'] as const) {
  const { points } = await simulate({ code: 'alamouti', snr: 10, blocks: 1e5, engine });
  const line = Object.assign(document.createElement('p'), { id: engine });
  line.textContent = String(points[0].ser.value);
  document.body.append(line);

  // @ts-expect-error The types are real ones: a point has no such field.
  points[0].symbolRate;
}
