// A binary heap in a plain array: the item of least weight comes out first.

interface Weighted {
  weight: number;
}

export function pushHeap<Item extends Weighted>(heap: Item[], item: Item): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].weight > item.weight; at = (at - 1) >> 1)
    heap[at] = heap[(at - 1) >> 1];
  heap[at] = item;
}

export function popHeap<Item extends Weighted>(heap: Item[]): Item | undefined {
  const [top] = heap;
  const last = heap.pop();
  if (!last || heap.length === 0) return top;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].weight < heap[child].weight) child += 1;
    if (heap[child].weight >= last.weight) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = last;
  return top;
}
