// A user's Node script.
import { simulate } from 'stbc-lab';

const { points } = await simulate({ code: 'alamouti', snr: 10, blocks: 1e5, engine: 'gpu' });
const ser: number = points[0].ser.value;
console.log(String(ser));

// @ts-expect-error The types are real ones: a point has no such field.
points[0].symbolRate;
