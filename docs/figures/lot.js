import { fitWaferMaps } from 'chip-yield/fit';
import { parseWaferMaps } from 'chip-yield/maps';
import { plotFit, plotWafer } from 'chip-yield/plot';
import { syntheticLot } from '../../examples/support/synthetic-lot.js';

const maps = parseWaferMaps(syntheticLot());
const note = 'A synthetic lot.';

export default {
  'lot-fit': plotFit(fitWaferMaps(maps, { chipAreaMm2: 814 }), { note }),
  'lot-map': plotWafer(maps, { note, width: 520 }),
};
