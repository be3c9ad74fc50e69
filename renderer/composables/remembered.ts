import { computed, ref, type Ref } from 'vue';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';

/** What the user has chosen or typed for an item. It outlives the item's view, until another project is opened. */
export function useRemembered<Value>(id: number, name: string, initial: Value): Ref<Value> {
  const { ofItems } = usePreferences();
  const key = `${id} ${name}`;
  if (!ofItems.has(key)) ofItems.set(key, ref(initial));
  return ofItems.get(key) as Ref<Value>;
}

/** The items that are drawn on an item's plot, less any that have since been deleted. */
export function useOverlays(id: number): Ref<number[]> {
  const project = useProject();
  const chosen = useRemembered<number[]>(id, 'overlays', []);
  return computed({ get: () => chosen.value.filter(project.find), set: (ids) => (chosen.value = ids) });
}
