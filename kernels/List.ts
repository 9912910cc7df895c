/** The kernels' memory is a stack: the caller notes its top, and drops all that lies above once it has the results. */
let top: usize = (__heap_base + 15) & ~15;

const HEADER_BYTES: usize = 16;
/** A loop over pairs or fours may run past a list's end by this much. */
const SLACK_BYTES: usize = 32;
const PAGE_BITS: usize = 16;

export function stackTop(): usize {
  return top;
}

export function dropAbove(address: usize): void {
  top = address;
}

/** Room for `length` items that hold anything. The length is kept just before them. */
export function reserve(length: i32, itemBytes: i32): usize {
  const address = top + HEADER_BYTES;
  const end = (u64(address) + u64(length) * itemBytes + SLACK_BYTES + 15) & ~15;
  const lacking = i32(end >> PAGE_BITS) + 1 - memory.size();
  if (length < 0 || (lacking > 0 && memory.grow(lacking) < 0)) unreachable();
  top = usize(end);
  store<i32>(address - 4, length);
  return address;
}

/** An array with no check of its bounds. */
@unmanaged
export class List<Item> {
  [key: number]: Item;

  @inline get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  /** No more than there is room for. */
  @inline set length(length: i32) {
    store<i32>(changetype<usize>(this) - 4, length);
  }

  @inline address(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << alignof<Item>());
  }

  @inline @operator('[]') get(index: i32): Item {
    return load<Item>(this.address(index));
  }

  @inline @operator('[]=') put(index: i32, item: Item): void {
    store<Item>(this.address(index), item);
  }

  /** Two doubles, from this index on. */
  @inline pair(index: i32): v128 {
    return v128.load(this.address(index));
  }

  @inline putPair(index: i32, pair: v128): void {
    v128.store(this.address(index), pair);
  }

  @inline addPair(index: i32, pair: v128): void {
    this.putPair(index, f64x2.add(this.pair(index), pair));
  }

  /** One double, in both lanes. */
  @inline twice(index: i32): v128 {
    return v128.load64_splat(this.address(index));
  }
}

export type Doubles = List<f64>;
export type Integers = List<i32>;
export type Bytes = List<i8>;
export type Channels = List<Doubles>;

export function unfilled<Item>(length: i32): List<Item> {
  return changetype<List<Item>>(reserve(length, sizeof<Item>()));
}

export function zeros<Item>(length: i32): List<Item> {
  const list = unfilled<Item>(length);
  memory.fill(list.address(0), 0, length * sizeof<Item>() + SLACK_BYTES);
  return list;
}

export function copyOf(values: Doubles): Doubles {
  const copy = unfilled<f64>(values.length);
  memory.copy(copy.address(0), values.address(0), values.length * sizeof<f64>());
  return copy;
}

/** How a kernel returns two lists. */
export function both<First, Second>(first: First, second: Second): List<usize> {
  const addresses = unfilled<usize>(2);
  addresses[0] = changetype<usize>(first);
  addresses[1] = changetype<usize>(second);
  return addresses;
}
