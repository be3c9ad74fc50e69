/** Which of the project's figures are frozen, and which have been changed by edits to their models. */
import { defineStore } from 'pinia';
import type { OutputOf } from '../../../main/api/types.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';

export const useFigureStates = defineStore('figureStates', () => {
  const project = useProject();
  const { value: states } = useLatest(
    () => (project.ofKind('figure').length ? [project.state?.path, project.revision] : undefined),
    () => call('figureStates', {}),
  );
  const of = (id: number): OutputOf<'figureStates'>[number] | undefined =>
    states.value?.find((state) => state.id === id);
  return { of };
});
