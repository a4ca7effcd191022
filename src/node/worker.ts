// A worker thread of the CPU engine.
import { parentPort } from 'node:worker_threads';
import { serveBatch } from '../engines/cpu/serve.js';

parentPort?.on('message', (request) => parentPort?.postMessage(serveBatch(request)));
