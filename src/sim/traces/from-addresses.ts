import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkChoice, checkObject, isList } from '../../base/checks/shapes.js';
import { TraceBuilder } from './builder.js';
import { Kind, MAX_REFERENCE_BYTES, type Trace } from './trace.js';

/** One memory reference. */
export interface MemoryReference {
  /** Up to 64 bits; from 2⁵³ on, it must be a bigint. */
  address: number | bigint;
  /** `'read'` by default. `'fetch'` is an instruction fetch. */
  kind?: 'read' | 'write' | 'fetch' | 'copy-back' | 'invalidate';
  /** 1 by default. A copy-back or an invalidate of size 0 acts on the whole cache. */
  sizeBytes?: number;
}

const KIND_NAMES = ['read', 'write', 'fetch', 'copy-back', 'invalidate'] as const;
const KINDS = [Kind.Read, Kind.Write, Kind.Fetch, Kind.CopyBack, Kind.Invalidate];
const ADDRESS_RULE = 'it must be a whole number from 0 to 2^53 − 1, or a bigint from 0 to 2^64 − 1';

/** Returns false, and adds nothing, if `address` is not one. */
function addAddress(builder: TraceBuilder, kind: number, address: unknown, size: number): boolean {
  if (typeof address === 'number' && Number.isSafeInteger(address) && address >= 0) {
    builder.add(kind, Math.floor(address / 2 ** 32), address >>> 0, size);
  } else if (typeof address === 'bigint' && BigInt.asUintN(64, address) === address) {
    builder.add(kind, Number(address >> 32n), Number(address & 0xffffffffn), size);
  } else return false;
  return true;
}

function addReference(builder: TraceBuilder, path: string, reference: MemoryReference): void {
  checkObject(path, reference, ['address', 'kind', 'sizeBytes']);
  const { address, kind: name = 'read', sizeBytes = 1 } = reference;
  checkChoice(`${path}.kind`, name, KIND_NAMES);
  const kind = KINDS[KIND_NAMES.indexOf(name)];
  checkWhole(`${path}.sizeBytes`, sizeBytes, kind < Kind.CopyBack ? 1 : 0, MAX_REFERENCE_BYTES);
  if (!addAddress(builder, kind, address, sizeBytes)) refuse(`${path}.address`, address, ADDRESS_RULE);
}

/**
 * Makes a trace from an array or a typed array. A bare address is a read of one byte.
 *
 * @param addresses Up to 2²⁸ references, each an address of up to 64 bits or `{ address, kind, sizeBytes }`. From 2⁵³
 * on, an address must be a bigint.
 * @returns The references, in order.
 * @example
 * const trace = traceFromAddresses([0x100, 0x104, { kind: 'write', address: 2n ** 63n, sizeBytes: 8 }]);
 * simulateCache(trace, { l1: { sizeBytes: 1024, blockBytes: 16, ways: 2 } }).l1; // { accesses: 3, misses: 2 }
 */
export function traceFromAddresses(addresses: ArrayLike<number | bigint | MemoryReference>): Trace {
  if (!isList(addresses)) refuse('addresses', addresses, 'it must be an array or a typed array');
  const builder = new TraceBuilder('addresses');
  builder.reserve(addresses.length);
  for (let index = 0; index < addresses.length; index++) {
    const item = addresses[index];
    if (typeof item === 'object' && item !== null) addReference(builder, `addresses[${index}]`, item);
    else if (!addAddress(builder, Kind.Read, item, 1)) refuse(`addresses[${index}]`, item, ADDRESS_RULE);
  }
  return builder.view();
}
