/** Commands that belong to whatever is on show, such as Run or Export. A component offers one for as long as it lives. */
import { onScopeDispose } from 'vue';
import type { Command } from '../../main/api/types.ts';
import { topDialog } from './panes.ts';

export type OfferedCommand = Extract<Command, 'go' | 'sweep' | 'export' | 'model' | 'name' | 'search'>;

interface Offer {
  command: OfferedCommand;
  /** The control that does the same. */
  control(): HTMLElement | null | undefined;
  act(): void;
}

const offers = new Set<Offer>();

export function offerCommand(command: OfferedCommand, control: Offer['control'], act: Offer['act']): void {
  const offer = { command, control, act };
  offers.add(offer);
  onScopeDispose(() => offers.delete(offer));
}

/** Of the offers whose controls can be reached, takes the last on the page. */
export function takeOffer(command: OfferedCommand): void {
  const scope = topDialog() ?? document.body;
  let last: { control: HTMLElement; act(): void } | undefined;
  for (const offer of offers) {
    const control = offer.command === command && offer.control();
    if (!control || !scope.contains(control) || !control.checkVisibility()) continue;
    if (!last || last.control.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING)
      last = { control, act: offer.act };
  }
  last?.act();
}

/** For a text field, which the command selects. */
export function offerField(command: OfferedCommand, field: () => HTMLInputElement | null): void {
  offerCommand(command, field, () => {
    field()?.focus();
    field()?.select();
  });
}
