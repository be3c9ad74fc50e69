/** What the fields that take numbers have in common. */
import { watchPostEffect, type Ref } from 'vue';
import { writeNumber } from '../../editing/read-number.ts';

export function questionAbout(numbers: number[]): string | undefined {
  return numbers.length > 1 ? `Do you mean ${numbers.map(writeNumber).join(' or ')}?` : undefined;
}

/** Says how a number with a comma or with groups of digits was taken. */
export function noteOnReading(text: string, numbers: number[]): string | undefined {
  const plain = numbers.length !== 1 || Number(text.replace('−', '-')) === numbers[0];
  return plain ? undefined : `Read as ${writeNumber(numbers[0])}.`;
}

/** Actions look for inputs that the browser holds invalid. */
export function reportValidity(input: Readonly<Ref<HTMLInputElement | null>>, error: Ref<string | undefined>): void {
  watchPostEffect(() => input.value?.setCustomValidity(error.value ?? ''));
}
