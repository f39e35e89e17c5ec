import type { TraceBuilder } from './builder.js';
import { Misfit } from './reader.js';
import type { RecordFormat } from './records.js';
import { Kind } from './trace.js';

// The offsets in ChampSim's `input_instr`.
const STORES = 16;
const LOADS = 32;
const RECORD_BYTES = 64;
/** Its `cloudsuite_instr` has room for two more stores, and an address-space id. */
const CLOUDSUITE_BYTES = 96;

function addUnlessZero(view: DataView, at: number, kind: Kind, batch: TraceBuilder): void {
  const low = view.getInt32(at, true);
  const high = view.getInt32(at + 4, true);
  if ((low | high) !== 0) batch.add(kind, high, low, 1);
}

/** The share of the records that would have no instruction pointer, were they `stride` bytes long. */
function shareOfZeros(head: Uint8Array, stride: number): number {
  const records = Math.floor(head.length / stride);
  let zeros = 0;
  for (let at = 0; at < records * stride; at += stride) if (!head.subarray(at, at + 8).some(Boolean)) zeros++;
  return zeros / records;
}

/** ChampSim's instructions: a fetch, then the loads, then the stores. */
export function champSimRecords(head: Uint8Array): RecordFormat {
  const isCloudSuite =
    head.length >= 10 * CLOUDSUITE_BYTES &&
    shareOfZeros(head, CLOUDSUITE_BYTES) === 0 &&
    shareOfZeros(head, RECORD_BYTES) > 1 / 4;
  return {
    name: 'ChampSim',
    read(view, at, end, batch) {
      if (isCloudSuite)
        throw new Misfit("it has the 96-byte records of ChampSim's CloudSuite traces, which are not read");
      if (at + RECORD_BYTES > end) return at;
      addUnlessZero(view, at, Kind.Fetch, batch);
      for (let load = LOADS; load < RECORD_BYTES; load += 8) addUnlessZero(view, at + load, Kind.Read, batch);
      for (let store = STORES; store < LOADS; store += 8) addUnlessZero(view, at + store, Kind.Write, batch);
      return at + RECORD_BYTES;
    },
  };
}
