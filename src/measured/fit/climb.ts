// Newton's method for the peak of a smooth function of two numbers, with slopes from differences.

export type Point = [x: number, y: number];

/** The function should change little over this distance, and may change much over 1, which is the longest step. */
const NUDGE = 1e-3;
const MAX_STEPS = 100;
const MAX_HALVINGS = 20;

/** The parabola through three points along a line: 0, `NUDGE`, and `other`. */
function parabola(along: (offset: number) => number, height: number, other: number) {
  const ahead = along(NUDGE);
  const rise = (ahead - height) / NUDGE;
  const bend = (2 * (rise - (along(other) - height) / other)) / (NUDGE - other);
  return { ahead, slope: rise - (bend * NUDGE) / 2, bend };
}

/** Each bend is taken to be downward, so that the step leads uphill far from the peak too. */
function newtonStep(f: (x: number, y: number) => number, [x, y]: Point, height: number, yMoves: boolean): Point {
  const inX = parabola((offset) => f(x + offset, y), height, -NUDGE);
  const bendX = Math.max(Math.abs(inX.bend), Math.abs(inX.slope));
  if (!yMoves) return [inX.slope / bendX || 0, 0];
  const inY = parabola((offset) => f(x, y + offset), height, y < NUDGE ? 2 * NUDGE : -NUDGE);
  // Along the ridge, x moves by `drift` for each unit of y.
  const twist = (f(x + NUDGE, y + NUDGE) - inX.ahead - inY.ahead + height) / NUDGE ** 2;
  const drift = twist / bendX || 0;
  const slope = inY.slope + drift * inX.slope;
  const dy = Math.max(-y, slope / Math.max(Math.abs(inY.bend + drift * twist), Math.abs(slope)) || 0);
  return [(inX.slope / bendX || 0) + drift * dy, dy];
}

/**
 * The peak that is reached from `start`, where y is 0 or more, and stays as it is unless it `yMoves`. A step below
 * `lastStep` is the last, and leaves the peak within about its square.
 */
export function climb(f: (x: number, y: number) => number, start: Point, yMoves: boolean, lastStep: number): Point {
  let [point, height] = [start, f(...start)];
  for (let round = 0, climbed = true; climbed && round < MAX_STEPS; round++) {
    const [dx, dy] = newtonStep(f, point, height, yMoves);
    if (Math.hypot(dx, dy) < lastStep) return [point[0] + dx, point[1] + dy];
    climbed = false;
    for (let halving = 0, share = 1 / Math.max(1, Math.abs(dx)); !climbed && halving < MAX_HALVINGS; halving++) {
      const next: Point = [point[0] + share * dx, point[1] + share * dy];
      const nextHeight = f(...next);
      climbed = nextHeight > height;
      if (climbed) [point, height] = [next, nextHeight];
      share /= 2;
    }
  }
  return point;
}
