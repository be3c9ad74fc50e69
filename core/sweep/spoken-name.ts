const SPOKEN_NAMES = new Map([
  ['from', 'starting wall'],
  ['to', 'far wall'],
  ['diffusionY', 'D along y'],
  ['memoryShare', 'memory share'],
  ['memoryTime', 'memory time'],
]);

/** A variable as plain text calls it. A formula's own parameter goes by its name. */
export function spokenName(name: string): string {
  return SPOKEN_NAMES.get(name) ?? name;
}
