import { LIGHT, quickJourneys } from './journeys.ts';

quickJourneys(LIGHT);
