/**
 * The smallest whole number from 0 to `most` that `reaches`, which must hold for all above it too; `null` if none does.
 * It doubles and then bisects, so the work follows the answer and not `most`.
 */
export function smallestReaching(reaches: (value: number) => boolean, most: number): number | null {
  let tooSmall = -1;
  let enough = 0;
  while (!reaches(enough)) {
    if (enough === most) return null;
    tooSmall = enough;
    enough = Math.min(most, 2 * enough + 1);
  }
  while (enough - tooSmall > 1) {
    const middle = Math.floor((enough + tooSmall) / 2);
    if (reaches(middle)) enough = middle;
    else tooSmall = middle;
  }
  return enough;
}
