// A web worker of the CPU engine.
import { serveBatch } from '../engines/cpu/serve.js';

self.onmessage = ({ data }) => self.postMessage(serveBatch(data));
