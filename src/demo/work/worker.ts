// The entry point of the page's workers. All planning, analysis and simulation happens here.
// A worker's name says which service it gives.
import { type Line, type Order, type Reply, toFailure } from './messages.js';
import { SERVICES, type Service } from './services.js';

type Serve = (input: unknown, line: Line<unknown>) => Promise<void>;

const reply = (message: Reply): void => self.postMessage(message);

function listen(serve: Serve): void {
  let current: AbortController | undefined;
  self.onmessage = ({ data: order }: MessageEvent<Order>) => {
    if (order.type === 'cancel') return current?.abort();
    current = new AbortController();
    serve(order.input, { signal: current.signal, send: (update) => reply({ type: 'update', update }) }).then(
      () => reply({ type: 'end' }),
      (error) => reply({ type: 'end', failure: toFailure(error) }),
    );
  };
  reply({ type: 'loaded' });
}

SERVICES[self.name as Service]().then((serve) => listen(serve as Serve), reportError);
