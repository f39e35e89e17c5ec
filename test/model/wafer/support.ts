import fc from 'fast-check';

const hundredths = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((value) => value / 100);

export const dies = (least, most) => fc.record({ widthMm: hundredths(least, most), heightMm: hundredths(least, most) });

export const wafers = fc.record(
  {
    diameterMm: fc.constantFrom(100, 150, 200),
    edgeExclusionMm: fc.constantFrom(0, 2, 5),
    scribeMm: fc.constantFrom(0, 0.08, 0.2),
    flatLengthMm: fc.constantFrom(0, 32.5, 57.5, 95),
    flatExclusionMm: fc.constantFrom(0, 4.5, 8, 60),
  },
  { requiredKeys: ['diameterMm', 'edgeExclusionMm', 'scribeMm'] },
);

/** A site's sides, and the circle and the line that bound it, from their definitions. */
export function geometryOf(die, wafer) {
  const { diameterMm, edgeExclusionMm = 0, scribeMm = 0, flatLengthMm = 0, flatExclusionMm = edgeExclusionMm } = wafer;
  return {
    width: die.widthMm + scribeMm,
    height: die.heightMm + scribeMm,
    radius: diameterMm / 2 - edgeExclusionMm,
    line: -Math.sqrt((diameterMm / 2) ** 2 - (flatLengthMm / 2) ** 2) + flatExclusionMm,
  };
}

/** Counts by testing the corners of every site. */
export function countByCorners({ width, height, radius, line }, xMm, yMm) {
  const inside = (x, y) => x * x + y * y <= (radius + 1e-9) ** 2;
  const start = (offset, pitch) => offset - pitch * Math.ceil((offset + radius) / pitch);
  let count = 0;
  for (let y = start(yMm, height); y < radius; y += height) {
    for (let x = start(xMm, width); x < radius && y >= line - 1e-9; x += width) {
      if (inside(x, y) && inside(x + width, y) && inside(x, y + height) && inside(x + width, y + height)) count++;
    }
  }
  return count;
}

/** A best grid can slide until two corners touch the circle, or one does and a row rests on the line. Tries each. */
export function bestByTouching(geometry) {
  const { width, height, radius, line } = geometry;
  const [columns, rows] = [width, height].map((pitch) => Math.ceil((2 * radius) / pitch));
  let most = 0;
  const touch = (x, y) => {
    if (!Number.isNaN(x + y)) most = Math.max(most, countByCorners(geometry, x, y));
  };
  for (let row = -rows; row <= rows; row++) {
    const y = line + row * height;
    touch(Math.sqrt(radius ** 2 - y ** 2), y);
    for (let column = 0; column <= columns; column++) {
      const [dx, dy] = [column * width, row * height];
      const rise = Math.sqrt(radius ** 2 / (dx * dx + dy * dy) - 0.25);
      for (const side of [-rise, rise]) touch(-dx / 2 - side * dy, -dy / 2 + side * dx);
    }
  }
  return most;
}
