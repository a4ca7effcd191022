// A document for drawing figures under Node.

/** linkedom's single-file build loads in half the time of its main one, and only when a figure is wanted. */
export async function svgDocument(): Promise<Document> {
  const { parseHTML } = await import('linkedom/worker');
  return parseHTML('<!doctype html><html><body></body></html>').document;
}
