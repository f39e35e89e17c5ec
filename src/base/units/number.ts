/** Refuses the text that is being read, for breaking `rule`. */
export type Reject = (rule: string) => never;

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻';
const PLAIN = '0123456789+-';

/** Text as if typed on a plain keyboard. Superscripts go first, since Unicode's own folding would make 10² into 102. */
export function plainText(text: string): string {
  return text
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+/g, (run) => `^${[...run].map((mark) => PLAIN[SUPERSCRIPTS.indexOf(mark)]).join('')}`)
    .replace(/[″”]|''|′′|’’/g, '"')
    .replace(/[^\0-\x7f]/gu, (mark) => (/\p{No}/u.test(mark) ? mark : mark.normalize('NFKC')))
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[−–‐‑]/g, '-')
    .replace(/[∕⁄]/g, '/')
    .replaceAll('μ', 'u')
    .replaceAll('**', '^')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The digits with a point as the only mark. A comma is read only where it can mean one thing. */
function plainDigits(digits: string, reject: Reject): string {
  if (/^(\d+\.?\d*|\.\d+)$/.test(digits)) return digits;
  const [grouped, decimal] = [digits.replaceAll(',', ''), digits.replace(',', '.')];
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    reject(`the comma is ambiguous: write ${grouped} if it marks thousands, or ${decimal} if it marks decimals`);
  }
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) return grouped;
  if (/^\d+,\d+$/.test(digits)) return decimal;
  return reject(`${digits} is not a number: write it with one decimal point at most, and no other marks`);
}

/** Splits plain text into its leading number, as JavaScript would write it, and the rest. A hyphen may join them. */
export function splitNumber(text: string, reject: Reject): { number: string; rest: string } {
  const match = /^([-+]?)([.,]?\d[\d.,]*)(?:[eE]([-+]?\d+)| ?[x×*·⋅] ?10\^([-+]?\d+))?(?: |-(?=\p{L}))?/u.exec(text);
  if (match === null) reject('it must start with a number');
  const [whole, sign, digits, exponent, powerOfTen] = match;
  return {
    number: `${sign}${plainDigits(digits, reject)}e${exponent ?? powerOfTen ?? 0}`,
    rest: text.slice(whole.length),
  };
}

/** The number in a text that holds nothing else. With no unit beside it, `0,2` could be a list, so it is refused. */
export function readPlainNumber(typed: string, hasDecimalComma: boolean, reject: Reject): number | undefined {
  const text = plainText(typed);
  // PowerShell turns a comma into a space.
  if (/^[\d.]+( [\d.]+)+$/.test(text)) reject('write one number, with no space or comma in it');
  if (!/^[-+]?[.,]?\d[\d.,]*(e[-+]?\d+| ?[x×*·⋅] ?10\^[-+]?\d+)?$/i.test(text)) return undefined;
  const { number } = splitNumber(text, reject);
  if (!hasDecimalComma && !text.includes('.') && number.includes('.')) {
    reject(`the comma is ambiguous: write ${Number(number)} if it marks decimals`);
  }
  return Number(number) + 0;
}
