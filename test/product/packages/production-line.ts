import { createRandom } from '../../../src/base/numerics/random.js';

/** Makes, tests and scraps units one at a time until `units` have shipped. It shares no arithmetic with the model. */
export function runLine(whole, units, seed) {
  const random = createRandom(seed);
  const tally = { made: new Map(), soundScrapped: new Map(), working: 0, bad: 0, spent: 0, test: 0 };

  /** Makes parts until one passes. It gives whether that one works, and the parts in it with no fault of their own. */
  function take(part) {
    const { detection = 1, cost: testCost = 0 } = part.test ?? {};
    for (;;) {
      tally.made.set(part.name, (tally.made.get(part.name) ?? 0) + 1);
      tally.spent += part.cost + testCost;
      tally.test += testCost;
      let works = random() < (part.yield ?? 1);
      const sound = works ? [part.name] : [];
      for (const held of part.parts ?? []) {
        let dead = 0;
        for (let copy = 0; copy < (held.count ?? 1); copy++) {
          const taken = take(held);
          sound.push(...taken.sound);
          if (!taken.works || random() >= (held.bondYield ?? 1)) dead++;
        }
        if (dead > (held.tolerated ?? 0)) works = false;
      }
      if (works && part === whole) tally.working++;
      if (works || random() >= detection) return { works, sound };
      for (const name of sound) tally.soundScrapped.set(name, (tally.soundScrapped.get(name) ?? 0) + 1);
    }
  }

  for (let unit = 0; unit < units; unit++) if (!take(whole).works) tally.bad++;
  return tally;
}
