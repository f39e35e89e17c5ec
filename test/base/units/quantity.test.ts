import { ChipYieldError, parseQuantity } from 'chip-yield/units';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

/** By wanted unit: the exact value, and the ways of typing it. */
const READINGS = [
  ['/cm2', 1, '0.01 /mm²', '0.01/mm2', '1 per cm2', '1 1/cm^2', '1 cm⁻²', '1 cm-2', '1e4 m^-2', '1 defect per sq. cm'],
  ['/cm2', 0.1, '0.1 defects/cm^2', '.1 Def / cm**2', '0,1 faults·cm⁻²', '1×10⁻¹ /cm²', '1 x 10^−1 /CM2', '1E-1/sqcm'],
  ['um2', 35, '35 \u00b5m²', '35 \u03bcm²', '35um2', '35 square microns', '35 micrometres squared', '35e6 nm2'],
  ['mm2', 0.000035, '35 µm²'],
  ['mm2', 155, '1.55 cm2', '1,55 cm²', '\ufeff 155\u00a0mm²\r\n', '１５５ ㎟', '+155.\u202fmm^2'],
  ['mm2', 1024.5, '1,024.5 mm2'],
  ['mm2', 0.125, '0,125 mm2'],
  ['bytes', 32_768, '32 KB', '32kB', '32 KiB', '32 kilobytes', '32 Kbyte', '256 Kb', '256 kbit', '32768 B'],
  ['bytes', 2 ** 20, '1 MB', '1,048,576 bytes', '1 MiB', '1 Megabyte', '1 mebibyte'],
  ['bits', 2 ** 22, '4 Mbit', '4 Mb', '4 Mibit', '4 megabits', '0.5 MB'],
  ['bytes', 32_768, '32K', '32k', '32 K', '32Ki', '32K bytes', '32 K Bytes', '32-KB', '256K bits'],
  ['bytes', 2 ** 23, '8M', '8 Mi', '8-megabyte'],
  ['KiB', 2 ** 21, '2G'],
  ['bits', 2 ** 22, '4M', '4096K'],
  ['Mbit', 4, '4M'],
  ['K', 32, '32K'],
  [
    '/cm2',
    8,
    '8 #/cm²',
    '8#/cm2',
    '8 # per sq.cm',
    '0.08 #/sq. mm.',
    '8 #·cm⁻²',
    '8 def./cm2',
    '8 particles/cm2',
    '8 ea/cm2',
  ],
  ['mm2', 8, '8 sq.mm', '8sq.mm.', '8 Sq. mm', '8 sq-mm', '8 mm sq.', '8-square-millimetre'],
  ['mm2', 645.16, '1 sq.in.', '1 sqin'],
  ['mm', 304.8, '12-inch', '12‑inch', '12-in.', '12 in.', "12''", '304.8-mm'],
  ['bits', 2 ** 53, '1 PB'],
  ['mV', 600, '600 mV', '0.6 V', '0.6v', '600 mv', '0.6 Volts'],
  ['mm', 304.8, '12 in', '12"', '12″', '12 inches', '12000 mils', '304.8 MM'],
  ['mm', -0.08, '−80 µm'],
  ['mm', 0, '-0 mm', '0e999 mm'],
  ['nm', 1.8, '18 Å', '18 \u212b', '1.8 NM'],
  ['/h', 1.15e-6, '1150 FIT', '1150 fits', '1.15e-6 failures per hour', '1.15 ppm/hr'],
  ['/h/cm2', 1e-5, '100 FIT/mm²'],
  ['FIT', 1150, '1150 FIT'],
  ['FIT/Mibit', 1150, '1150 FIT/Mb', '9200 FIT per MB'],
  ['h', 87_660, '10 years', '10 yr'],
  ['Hz', 3e9, '3 GHz', '3000 mhz'],
  ['fraction', 0.95, '95 %', '95%', '0.95', '950000 ppm'],
  ['ppb', 3000, '3 ppm'],
].flatMap(([unit, value, ...texts]) => texts.map((text) => [text, unit, value]));

test.each(READINGS)('reads %j in %s', (text, unit, value) => expect(parseQuantity(text, unit)).toBe(value));

test('keeps the offset of a temperature', () => expectClose(parseQuantity('20 degC', 'K'), 293.15));

test('returns any double unchanged in its own unit, and shifts decimals exactly', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), (value) => {
      expect(parseQuantity(`${value} mm²`, 'mm2')).toBe(value);
      const [digits, exponent] = value.toExponential().split('e');
      expect(parseQuantity(`${value} cm²`, 'mm2')).toBe(Number(`${digits}e${Number(exponent) + 2}`));
    }),
  );
});

test.each([
  ['1,024 mm²', 'mm2', 'write 1024 if it marks thousands, or 1.024 if'],
  ['1.024,5 mm²', 'mm2', 'one decimal point'],
  ['1 024 mm²', 'mm2', 'one number and one unit'],
  ['32 kb', 'bytes', 'write KB for bytes, or Kbit for bits'],
  ['8 m', 'bytes', 'it is a length'],
  ['32K', 'mm', 'it is a temperature'],
  ['32k b', 'bytes', 'ambiguous'],
  ['8 #', 'fraction', 'say per what'],
  ['8 mm/#', 'mm', 'not a known unit'],
  ['8-12 inch', 'mm', 'no arithmetic'],
  ['8 mm.2', 'mm2', 'no arithmetic'],
  ['600 MV', 'mV', 'mind the case'],
  ['300 Mm', 'mm', 'mind the case'],
  ['600 mV', 'mm2', 'it is a voltage, but an area'],
  ['35 µm', 'um2', 'it is a length, but an area'],
  ['0.1 cm2', '/cm2', 'it is an area, but a count per area'],
  ['1150 FIT', 'FIT/Mibit', 'it is a rate, but a rate per bit'],
  ['1 kg', 'mm', 'another dimension'],
  ['155', 'mm2', 'needs a unit'],
  ['0.95', '%', 'needs a unit'],
  ['', 'mm', 'start with a number'],
  ['Infinity mm', 'mm', 'start with a number'],
  ['1e999 mm', 'mm', 'too large'],
  ['1e-999 mm', 'mm', 'too small'],
  ['1 constructor', 'mm', 'not a known unit'],
  ['2 * 3 mm', 'mm', 'no arithmetic'],
  ['1 mm + 1 mm', 'mm', 'no arithmetic'],
  ['10² mm', 'mm', 'no arithmetic'],
  ['12½ in', 'mm', 'no arithmetic'],
  ['1/2 in', 'mm', 'no arithmetic'],
  ['sqrt(4) mm', 'mm', 'start with a number'],
  ['1 in to mm', 'mm', 'not a known unit'],
  ['5 m m', 'mm2', 'follows another unit'],
  ['1 /cm^-2', '/cm2', 'given twice'],
  ['1 sq mm2', 'mm2', 'given twice'],
  ['4 Eb', 'bits', 'the prefixes are'],
  ['4 petabytes', 'bits', 'the prefixes are'],
  ['4Mb1', 'bits', 'not a unit'],
  ['1.5 per %', 'fraction', 'cannot be a divisor'],
  ['1.5 %2', 'fraction', 'cannot be a divisor'],
  ['0.5 defects', 'fraction', 'say per what'],
  ['1.55 defects cm2', 'mm2', 'follows another unit'],
  [`${'1'.repeat(200)} mm`, 'mm', 'at most 200'],
  [155, 'mm2', 'must be text'],
])('refuses %j as %s', (text, unit, cause) => expectRefusal(() => parseQuantity(text, unit), 'text', cause));

test('refuses a bad wanted unit', () => {
  expectRefusal(() => parseQuantity('1 mm', 'areaMm2'), 'unit', 'not a known unit');
  expectRefusal(() => parseQuantity('1 mm'), 'unit');
});

test('gives a finite number or its own error for any mistyping', () => {
  const edit = fc.tuple(
    fc.nat(20),
    fc.nat(2),
    fc.oneof(fc.constantFrom(...'019.,e-^/*×²⁻% mMbB"'), fc.string({ unit: 'binary', maxLength: 2 })),
  );
  fc.assert(
    fc.property(fc.constantFrom(...READINGS), fc.array(edit, { maxLength: 3 }), ([text, unit], edits) => {
      const typed = edits.reduce((sofar, [at, cut, put]) => sofar.slice(0, at) + put + sofar.slice(at + cut), text);
      let outcome = null;
      try {
        outcome = parseQuantity(typed, unit);
      } catch (error) {
        outcome = error;
      }
      expect(outcome instanceof ChipYieldError || Number.isFinite(outcome)).toBe(true);
    }),
    { numRuns: 2000 },
  );
});
