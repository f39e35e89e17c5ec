import { expect, test } from 'vitest';
import { flattenedDensitiesWarning } from '../../../src/model/defects/process.js';

test('replacing different densities by one is warned of, with the remedy', () => {
  expect(flattenedDensitiesWarning({ logic: 0.1, tags: 0.4, data: 0.4 })).toMatch(
    /logic 0\.1, tags 0\.4, data 0\.4.*densityFactor/,
  );
});

test.each([undefined, null, 0.1, { logic: 0.2, tags: 0.2, data: 0.2 }, { logic: 0.1 }])(
  'replacing %j loses nothing',
  (given) => expect(flattenedDensitiesWarning(given)).toBeUndefined(),
);
