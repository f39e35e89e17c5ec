// Every design of a space, built by hand from the numbers of units that must work. It shares no code with the search.

const KEYS = ['pools', 'caches', 'memories'];

/** Each part by name, with how many units of it the chip has. */
function partsOf(holder, holders = 1, found = new Map()) {
  for (const [name, part] of KEYS.flatMap((key) => Object.entries(holder[key] ?? {}))) {
    found.set(name, { part, onChip: holders * part.units });
    if (part.units) partsOf(part, holders * part.units, found);
  }
  return found;
}

function build(given, grades, picks) {
  const processor = JSON.parse(JSON.stringify(given));
  const blocks = {};
  const parts = partsOf(processor);
  for (const [name, key, value] of picks) {
    const { part } = parts.get(name);
    if (key === 'spareUnits') part.units += value - (part.spareUnits ?? 0);
    if (key === 'tolerated') [blocks[name], part.availabilityBit] = [value, value > 0];
    else if (part.sizeBytes) part.redundancy = { arrays: part.redundancy?.arrays ?? 1, spareRows: value };
    else part[key] = value ?? undefined;
  }
  const [before, after] = [partsOf(given), partsOf(processor)];
  function carry(asked) {
    const tolerances = { ...asked };
    for (const [name, most] of Object.entries(blocks)) tolerances[name] = Math.min(most, asked[name] ?? most);
    for (const [name, { part, onChip }] of before) {
      const total = `${name}.total`;
      if (total in asked) tolerances[total] = after.get(name).onChip - (onChip - asked[total]);
      if (!part.units || (total in asked && !(name in asked))) continue;
      tolerances[name] = after.get(name).part.units - (part.units - (asked[name] ?? 0));
    }
    return tolerances;
  }
  const sold = Array.isArray(grades)
    ? grades.map(({ name, tolerances }) => ({ name, tolerances: carry(tolerances) }))
    : carry(grades);
  return { processor, sold };
}

/** The designs, each with its `processor`, what is `sold`, and its `columns` as the search's rows name them. */
export function everyDesign(processor, grades, choices) {
  let combinations = [[]];
  for (const [name, own] of Object.entries(choices)) {
    for (const [key, range] of Object.entries(own)) {
      const values = Array.isArray(range) ? range : [...Array(range + 1).keys()];
      combinations = combinations.flatMap((picks) => values.map((value) => [...picks, [name, key, value]]));
    }
  }
  const label = (code) => (code ? `(${code.dataBits + code.checkBits}, ${code.dataBits}) t=${code.corrects}` : 'none');
  return combinations.map((picks) => ({
    ...build(processor, grades, picks),
    columns: Object.fromEntries(
      picks.map(([name, key, value]) => [`${name}.${key}`, key === 'ecc' ? label(value) : value]),
    ),
  }));
}
