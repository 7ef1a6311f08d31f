import type { Node } from "../../syntax/index.js";

const BUCKET_BITS = 5;

/** Finds what was recorded about a node by the node's offset, which costs far less than hashing the node. */
export class NodeIndex<Item extends { node: Node }> {
  /** In the order added. */
  readonly items: Item[] = [];
  /** For each stretch of the text its last item, and for each item the one before it there; counted from 1. */
  private readonly last: Int32Array;
  private readonly previous: number[] = [0];

  constructor(textLength: number) {
    this.last = new Int32Array((textLength >> BUCKET_BITS) + 1);
  }

  add(item: Item, start: number): void {
    const bucket = start >> BUCKET_BITS;
    this.previous.push(this.last[bucket] ?? 0);
    this.last[bucket] = this.items.push(item);
  }

  get(node: Node): Item | undefined {
    const bucket = node.start >> BUCKET_BITS;
    if (bucket >= this.last.length) return undefined;
    for (let count = this.last[bucket] ?? 0; count > 0; count = this.previous[count] ?? 0) {
      const item = this.items[count - 1];
      if (item?.node === node) return item;
    }
    return undefined;
  }
}
