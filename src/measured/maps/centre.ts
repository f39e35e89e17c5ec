// Few files say where the wafer's centre is, and none in the same way, so it is found from the dies.
import type { DiePitch, WaferMapInput } from './wafer-map.js';

type Point = [x: number, y: number];

interface Circle {
  centre: Point;
  radius: number;
}

const GOLDEN = 0.6180339887498949;

function holds({ centre, radius }: Circle, [x, y]: Point): boolean {
  return Math.hypot(x - centre[0], y - centre[1]) <= radius * (1 + 1e-9);
}

function circleAcross([ax, ay]: Point, [bx, by]: Point): Circle {
  return { centre: [(ax + bx) / 2, (ay + by) / 2], radius: Math.hypot(bx - ax, by - ay) / 2 };
}

function circleThrough(first: Point, second: Point, third: Point): Circle {
  const [bx, by, cx, cy] = [second[0] - first[0], second[1] - first[1], third[0] - first[0], third[1] - first[1]];
  const [b, c, scale] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
  const [x, y] = [(cy * b - by * c) / scale, (bx * c - cx * b) / scale];
  return { centre: [first[0] + x, first[1] + y], radius: Math.hypot(x, y) };
}

/** The smallest circle around the points (Welzl 1991). It takes linear time if they are in a scattered order. */
function enclosingCircle(points: Point[]): Circle {
  let circle: Circle = { centre: points[0], radius: 0 };
  for (const [i, first] of points.entries()) {
    if (holds(circle, first)) continue;
    circle = { centre: first, radius: 0 };
    for (let j = 0; j < i; j++) {
      if (holds(circle, points[j])) continue;
      circle = circleAcross(first, points[j]);
      for (let k = 0; k < j; k++) if (!holds(circle, points[k])) circle = circleThrough(first, points[j], points[k]);
    }
  }
  return circle;
}

/**
 * How far the centre of each die lies from that of the wafer, in mm. The wafer's centre is that of the smallest circle
 * around its dies, which a flat or a missing patch does not move as it would move their mean.
 */
export function radiiOf({ dies }: WaferMapInput, { dieWidthMm, dieHeightMm }: DiePitch): Float64Array {
  if (dies.length === 0) return new Float64Array(0);
  const rowEnds = new Map<number, [number, number]>();
  for (const { x, y } of dies) {
    const ends = rowEnds.get(y);
    if (!ends) rowEnds.set(y, [x, x]);
    else if (x < ends[0]) ends[0] = x;
    else if (x > ends[1]) ends[1] = x;
  }
  const scattered = [...rowEnds].sort(([first], [second]) => ((first * GOLDEN) % 1) - ((second * GOLDEN) % 1));
  const points = scattered.flatMap(([y, ends]) => ends.map((x): Point => [x * dieWidthMm, y * dieHeightMm]));
  const [centreX, centreY] = enclosingCircle(points).centre;
  const radii = new Float64Array(dies.length);
  for (const [index, { x, y }] of dies.entries()) {
    radii[index] = Math.sqrt((x * dieWidthMm - centreX) ** 2 + (y * dieHeightMm - centreY) ** 2);
  }
  return radii;
}

/** Whether a die lies within a radius. Dies that are equally far out stay together, whatever the rounding. */
export function liesWithin(radiusMm: number, maxRadiusMm: number): boolean {
  return radiusMm <= maxRadiusMm + 1e-7;
}
