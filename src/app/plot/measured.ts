import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { binLabel, checkMaps, pitchOf, placeKey, type WaferMapInput } from '../../measured/maps/wafer-map.js';
import { extentOf } from './axis.js';
import { type DrawnDie, dieMarks, MAX_DRAWN_DIES } from './dies.js';
import type { Key } from './heading.js';
import { checkText, warningsIn } from './options.js';
import type { Picture } from './picture.js';
import { counted, figure, percent } from './text.js';

type Die = WaferMapInput['dies'][number];

interface Colouring {
  dies: DrawnDie[];
  legend: Key[];
}

/** Good dies are pale, so that the bad ones stand out. */
const GOOD_COLOURS = ['#b9d9ee', '#a5dcc6', '#dcdcdc'];
const BAD_COLOURS = ['#d55e00', '#000000', '#cc79a7', '#e69f00', '#6a3d9a', '#8c510a', '#777777'];
/** From the best yield to the worst, ever darker. */
const YIELD_COLOURS = [GOOD_COLOURS[0], '#f5c16c', '#e8853a', '#b8400b', '#571c05'];
const YIELD_STEPS = [1, 2, 5, 10, 20];
const MOST_DEFECTS_NAMED = 4;

function kindOf(at: string, { good, bin, defects }: Die, map: WaferMapInput): string {
  if (typeof bin === 'string' || typeof bin === 'number') return `${good ? 'Good' : 'Bad'}, bin ${binLabel(bin, map)}`;
  if (defects === undefined) return good ? 'Good' : 'Bad';
  checkWhole(`${at}.defects`, defects);
  return defects < MOST_DEFECTS_NAMED ? counted(defects, 'defect') : `${MOST_DEFECTS_NAMED} or more defects`;
}

/** A colour for each bin, the commonest first. The last colour of each palette takes in all the rest. */
function byBin(path: string, map: WaferMapInput): Colouring {
  const { dies } = map;
  const colouring: Colouring = { dies: [], legend: [] };
  for (const [good, palette] of [
    [true, GOOD_COLOURS],
    [false, BAD_COLOURS],
  ] as const) {
    const kinds = new Map<string, Die[]>();
    for (const [index, die] of dies.entries()) {
      if (die.good !== good) continue;
      const kind = kindOf(`${path}.dies[${index}]`, die, map);
      if (!kinds.get(kind)?.push(die)) kinds.set(kind, [die]);
    }
    const ranked = [...kinds].sort(([, a], [, b]) => b.length - a.length);
    if (ranked.length > palette.length) {
      const rest = ranked.splice(palette.length - 1);
      ranked.push([`${good ? 'Good' : 'Bad'}, ${rest.length} other bins`, rest.flatMap(([, members]) => members)]);
    }
    for (const [index, [kind, members]] of ranked.entries()) {
      colouring.legend.push({ name: `${kind}: ${counted(members.length, 'die')}`, colour: palette[index] });
      for (const { x, y } of members) colouring.dies.push({ x, y, colour: palette[index] });
    }
  }
  return colouring;
}

/** The wafers stacked: each site by its yield, in five classes that just reach the worst. */
function bySite(maps: readonly WaferMapInput[]): Colouring {
  const sites = new Map<number, { x: number; y: number; tested: number; bad: number }>();
  for (const { dies } of maps) {
    for (const { x, y, good } of dies) {
      const site = sites.get(placeKey(x, y)) ?? { x, y, tested: 0, bad: 0 };
      site.tested++;
      if (!good) site.bad++;
      sites.set(placeKey(x, y), site);
    }
  }
  const losses = [...sites.values()].map(({ x, y, tested, bad }) => ({ x, y, loss: (100 * bad) / tested }));
  const [, worst] = extentOf(losses.map(({ loss }) => loss));
  const step = YIELD_STEPS.find((points) => points * YIELD_COLOURS.length >= worst) as number;
  return {
    dies: losses.map(({ x, y, loss }) => ({ x, y, colour: YIELD_COLOURS[Math.max(0, Math.ceil(loss / step) - 1)] })),
    legend: YIELD_COLOURS.map((colour, index) => ({
      name: `${100 - step * (index + 1)} to ${index === 0 ? '' : 'under '}${100 - step * index} %`,
      colour,
    })),
  };
}

function nameOf(path: string, { wafer, lot }: WaferMapInput): string {
  checkText(`${path}.wafer`, wafer ?? undefined);
  checkText(`${path}.lot`, lot ?? undefined);
  return `${wafer ? `Wafer ${wafer}` : 'A wafer'}${lot ? ` of lot ${lot}` : ''}`;
}

export function mapPicture(maps: readonly WaferMapInput[], yDirection: 'down' | 'up'): Picture {
  checkMaps('maps', maps);
  const pitch = pitchOf('maps', maps, {});
  const { dies, legend } = maps.length === 1 ? byBin('maps[0]', maps[0]) : bySite(maps);
  if (dies.length > MAX_DRAWN_DIES) refuse('maps', maps, `at most ${MAX_DRAWN_DIES} sites are drawn`);
  const corners = dies.map(({ x, y, colour }) => ({ x: x - 0.5, y: y - 0.5, colour }));
  corners.sort((a, b) => a.y - b.y || a.x - b.x);
  const tested = maps.reduce((sum, map) => sum + map.dies.length, 0);
  const good = maps.reduce((sum, map) => sum + map.dies.filter((die) => die.good).length, 0);

  const [columns, rows] = (['x', 'y'] as const).map((side) => {
    const [low, high] = extentOf(dies.map((die) => die[side]));
    return { values: [low - 0.75, high + 0.75], tight: true, whole: true, span: high - low + 1.5 };
  });
  const unit = (sideMm?: number) => (sideMm ? `dies of ${figure(sideMm)} mm` : 'dies');
  // With no die size, the map is taken to be as high as it is wide, as a whole wafer is, within reason.
  const dieRatio = pitch ? pitch.dieHeightMm / pitch.dieWidthMm : Math.max(0.5, Math.min(2, columns.span / rows.span));
  return {
    title:
      maps.length === 1 ? nameOf('maps[0]', maps[0]) : `The yield of each site, over ${figure(maps.length)} wafers`,
    notes: [
      `Good: ${figure(good)} of ${counted(tested, 'die')}, or ${percent(good / tested)}.`,
      ...warningsIn('maps', maps),
    ],
    legend,
    x: { ...columns, title: `Column (${unit(pitch?.dieWidthMm)})` },
    y: { ...rows, title: `Row (${unit(pitch?.dieHeightMm)})`, reverse: yDirection === 'down' },
    size: { ratio: (dieRatio * rows.span) / columns.span },
    marks: (canvas) => dieMarks(canvas, corners, [1, 1], [1, 1]),
  };
}
