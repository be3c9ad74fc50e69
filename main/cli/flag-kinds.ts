import { Option } from 'commander';
import { parseDecimal } from '../../core/sweep/index.ts';

export function numeric(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) => parseDecimal(text, flags.split(' ')[0]));
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [...earlier, text]);
}
