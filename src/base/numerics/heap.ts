/** A priority queue. `pop` gives the item that `compare` would sort first. */
export class Heap<Item> {
  private readonly items: Item[] = [];
  private readonly compare: (first: Item, second: Item) => number;

  constructor(compare: (first: Item, second: Item) => number) {
    this.compare = compare;
  }

  push(item: Item): void {
    const { items, compare } = this;
    let at = items.length;
    for (; at > 0 && compare(item, items[(at - 1) >> 1]) < 0; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): Item | undefined {
    const { items, compare } = this;
    const [first] = items;
    const last = items.pop();
    if (last === undefined || items.length === 0) return first;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && compare(items[child + 1], items[child]) < 0) child++;
      if (compare(items[child], last) >= 0) break;
      items[at] = items[child];
    }
    items[at] = last;
    return first;
  }
}
