import type { InjectionKey, Ref } from 'vue';
import type { Problem } from '../../host.ts';

/** A form's current problem, and the names of the fields that can show it themselves. */
export const FORM: InjectionKey<{ problem: Ref<Problem | undefined>; fields: Set<string> }> = Symbol('form');
