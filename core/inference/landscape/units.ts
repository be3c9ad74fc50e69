/** Between the data's own units and those of a fit. */
import type { Landscape } from './landscape.ts';

/** A scaled position is (x − centre)/scale, and a scaled time is t/frameTime. */
export interface Units {
  centre: number;
  scale: number;
  frameTime: number;
}

export function unscaled({ centre, scale }: Omit<Units, 'frameTime'>, position: number): number {
  return centre + scale * position;
}

export function unscaledLandscape({ energy, diffusion }: Landscape, { centre, scale, frameTime }: Units): Landscape {
  return {
    energy: (x) => energy((x - centre) / scale),
    diffusion: (x) => (diffusion((x - centre) / scale) * scale ** 2) / frameTime,
  };
}
