import { describe } from 'vitest';
import { DARK, LIGHT, longJourneys, quickJourneys } from '../e2e/journeys.ts';

describe('light', () => longJourneys(LIGHT));

describe('dark', () => {
  quickJourneys(DARK);
  longJourneys(DARK);
});
