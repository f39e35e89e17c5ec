// Numbers as a report shows them: enough digits to act on, and never a rounding that says all or nothing.

const SUPERSCRIPTS: Readonly<Record<string, string>> = Object.fromEntries(
  [...'-0123456789'].map((mark, at) => [mark, '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'[at]]),
);
const SMALLEST_PLAIN = 1e-4;
const LARGEST_PLAIN = 1e12;
const MOST_PERCENT_DECIMALS = 4;
const MOST_POINT_DECIMALS = 6;

const isPlain = (value: number) => Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN;

/** The decimals that give a number `digits` significant ones. */
const decimalsFor = (value: number, digits: number) =>
  Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));

/** `toLocaleString` would load the locale's data, which takes longer than the rest of a report. */
function grouped(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

function scientific(value: number): string {
  const [digits, exponent] = value.toExponential(1).split(/e\+?/);
  return `${digits} × 10${[...exponent].map((mark) => SUPERSCRIPTS[mark]).join('')}`;
}

/**
 * Formats the numbers of one column with the same decimals: none if all are whole, and else four digits of the largest.
 * A number too small for those gets two digits of its own. Money has two decimals or none.
 */
export function amountFormat(column: readonly number[], isMoney = false): (value: number) => string {
  const plain = column.filter(isPlain);
  const largest = plain.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const fitting = plain.every(Number.isInteger) ? 0 : decimalsFor(largest, largest < 1 ? 3 : 4);
  const decimals = isMoney && fitting > 0 && largest >= 1 ? 2 : fitting;
  return (value) => {
    if (value === 0) return '0';
    if (!isPlain(value)) return scientific(value);
    return grouped(value, Number.isInteger(value) ? decimals : Math.max(decimals, decimalsFor(value, 2)));
  };
}

/** One number, outside a column. */
export const amount = (value: number): string => amountFormat([value])(value);

/** A fraction in hundredths, with two decimals, and up to four where it is close to 0 or 1. Only those read 0 and 100. */
function hundredths(fraction: number): string {
  const value = 100 * fraction;
  if (fraction < 0) return `-${hundredths(-fraction)}`.replace('-< ', '> -');
  if (fraction === 0 || fraction === 1) return String(value);
  if (fraction > 1) return value < 1000 ? value.toFixed(2) : amount(value);
  const gap = 100 * Math.min(fraction, 1 - fraction);
  if (gap < 10 ** -MOST_PERCENT_DECIMALS) return fraction < 0.5 ? '< 0.0001' : '> 99.9999';
  return value.toFixed(gap < 0.01 ? MOST_PERCENT_DECIMALS : 2);
}

export const percent = (fraction: number): string => `${hundredths(fraction)} %`;

/** Formats a column of fractions as points, with three digits of the largest. What those would round to 0 is a bound. */
export function pointsFormat(column: readonly number[]): (fraction: number) => string {
  const largest = 100 * column.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const decimals = Math.min(MOST_POINT_DECIMALS, Math.max(2, decimalsFor(largest, 3)));
  const least = 10 ** -decimals;
  return (fraction) => {
    if (fraction === 0) return '0';
    return Math.abs(100 * fraction) < least ? `< ${least.toFixed(decimals)}` : (100 * fraction).toFixed(decimals);
  };
}

/** A sign goes before the amount, as in $12, and a code after it, as in 12 USD. */
export function withCurrency(text: string, currency?: string): string {
  if (currency === undefined) return text;
  return /\p{Sc}$/u.test(currency) ? text.replace(/^-?/, (sign) => sign + currency) : `${text} ${currency}`;
}

/** The format of a column or a figure of money. */
export const moneyIn = (currency?: string | null) => ({ format: 'money', unit: currency ?? undefined }) as const;
