// A table of failing cells, as a tester might save it. Every figure here is illustrative.

/** Each type's share of the faults, and the rows and columns that it spans. */
const FAULTS = [
  { share: 0.6, high: 1, wide: 1 },
  { share: 0.1, high: 2, wide: 1 },
  { share: 0.05, high: 1, wide: 2 },
  { share: 0.2, high: 40, wide: 1 },
  { share: 0.05, high: 1, wide: 32 },
];
/** The chance of one more fault in an array. The counts are then geometric: a mean of 0.25, with α = 1. */
const ANOTHER_FAULT = 0.2;

export function syntheticBitmaps({ arrays, rows, columns }) {
  let state = 20_181_020;
  function random() {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  }
  function drawFault() {
    let left = random();
    return FAULTS.find(({ share }) => {
      left -= share;
      return left < 0;
    });
  }
  const lines = ['array,row,column'];
  for (let array = 0; array < arrays; array++) {
    while (random() < ANOTHER_FAULT) {
      const { high, wide } = drawFault();
      const [top, first] = [rows - high, columns - wide].map((last) => Math.floor(random() * (last + 1)));
      for (let cell = 0; cell < high * wide; cell++)
        lines.push([array, top + (cell % high), first + (cell % wide)].join());
    }
  }
  return `${lines.join('\n')}\n`;
}
