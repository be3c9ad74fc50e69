/** The parameters that flags name. */

/** Of --free. */
export function namesIn(list: string): string[] {
  return list.split(',').map((name) => name.trim());
}

/** Of --set. */
export function namesSet({ set = [] }: { set?: string[] }): string[] {
  return set.map((setting) => setting.split('=')[0].trim());
}
