// jstat ships no types. This is the part of it that is used.
declare module 'jstat' {
  interface Distribution {
    cdf(value: number, degreesOfFreedom: number): number;
    inv(probability: number, degreesOfFreedom: number): number;
  }
  const jStat: { chisquare: Distribution; studentt: Distribution };
  export default jStat;
}
