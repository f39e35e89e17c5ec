import { isPanel, type Panel, type Wafer } from './wafer.js';

/** A disc, less whatever lies below y = `bottom`. */
export interface Disc {
  shape: 'disc';
  radius: number;
  bottom: number;
}

export interface Rectangle {
  shape: 'rectangle';
  halfWidth: number;
  halfHeight: number;
}

/** What the exclusions leave of a wafer or a panel, in mm from its centre. */
export type Outline = Disc | Rectangle;

/** How far the flat lies from the centre. With no flat, it is the radius. */
function flatDistance({ diameterMm, flatLengthMm = 0 }: Wafer): number {
  return flatLengthMm === 0 ? diameterMm / 2 : Math.sqrt((diameterMm - flatLengthMm) * (diameterMm + flatLengthMm)) / 2;
}

export function outlineOf(wafer: Wafer | Panel): Outline {
  const { edgeExclusionMm: rim = 0 } = wafer;
  if (isPanel(wafer)) {
    return { shape: 'rectangle', halfWidth: wafer.widthMm / 2 - rim, halfHeight: wafer.heightMm / 2 - rim };
  }
  const radius = wafer.diameterMm / 2 - rim;
  return { shape: 'disc', radius, bottom: Math.max(-radius, (wafer.flatExclusionMm ?? rim) - flatDistance(wafer)) };
}

/** The area of the whole wafer or panel, exclusions and all. */
export function wholeAreaMm2(wafer: Wafer | Panel): number {
  if (isPanel(wafer)) return wafer.widthMm * wafer.heightMm;
  const { diameterMm, flatLengthMm = 0 } = wafer;
  const sector = (Math.PI - Math.asin(flatLengthMm / diameterMm)) * (diameterMm / 2) ** 2;
  return sector + (flatLengthMm * flatDistance(wafer)) / 2;
}
