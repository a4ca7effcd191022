// The modules of a coherent receiver, which together define `observe` and `detect`.
import { termCount } from '../../../math/sparse-map.js';
import { transmitters, usesPerBlock } from '../../../plans/channel.js';
import { type Canceller, type CoherentReceiver, type LinkPlan, statisticCount } from '../../../plans/link.js';
import { float, join, list, type Module } from '../assemble.js';
import { mapModule } from '../map.js';
import { shaders } from '../shaders.generated.js';
import { shapesModule, systemModule } from './shapes.js';

/** f32 rounds a metric by less than this share of a block's mean received energy, with a wide margin. */
const ROUNDING = 2 ** -17;
const MOST_UNROLLED_RECEIVE_TERMS = 3000;

function cancelModule({ method, variables, energies, toWeights }: Canceller, users: number): Module {
  return join([
    systemModule(users * variables.length),
    {
      source: shaders.cancel,
      constants: {
        OWN: variables.length,
        OWN_VARIABLES: list(variables),
        OWN_INVERSE_ENERGIES: list(energies.map((energy) => float(1 / energy))),
        MMSE_FORM: method === 'cancel-mmse',
        SUCCESSIVE: method === 'sic',
      },
    },
    mapModule({ name: 'weigh_user', map: toWeights, inputs: ['system'], output: 'weights' }),
  ]);
}

export function coherentModule(plan: LinkPlan, receiver: CoherentReceiver): Module {
  const { channel, transmitter, guarded } = plan;
  const { matched, forms, weights, canceller } = receiver;
  const uses = usesPerBlock(channel);
  const receiveTerms = 2 * termCount(matched) + termCount(forms) + 40 * channel.delay;
  const toStatistics = { output: 'statistics', adds: true };
  return join([
    {
      source: shaders.coherent,
      constants: {
        STATISTICS: statisticCount(receiver),
        WEIGHTS: (canceller?.toWeights ?? weights).length,
        DECIDED_WORDS: transmitter.userWords * (canceller ? 1 : transmitter.users),
        FEW_RECEIVERS: channel.receive === 1 || channel.receive * receiveTerms <= MOST_UNROLLED_RECEIVE_TERMS,
        GUARDED_GAINS: guarded ? 2 * uses * transmitters(channel) : 0,
        METRIC_ROUNDING: float((ROUNDING * channel.delay) / channel.transmit / uses),
        NODE_BUDGET: receiver.nodeBudget,
      },
    },
    mapModule({ name: 'match_filter', map: matched, inputs: ['column', 'received'], ...toStatistics }),
    mapModule({ name: 'add_forms', map: forms, inputs: ['column'], at: matched.length, ...toStatistics }),
    mapModule({
      name: 'weigh',
      map: weights,
      inputs: ['statistics'],
      output: canceller ? 'all_users' : 'weights',
    }),
    shapesModule(receiver.shapes),
    canceller ? cancelModule(canceller, transmitter.users) : { source: shaders.direct },
  ]);
}
