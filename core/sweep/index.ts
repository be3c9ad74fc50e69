/** Grids, points and the quantities shown. */
export { gridPoints, parseAxes, parseDecimal, parseRange, sweepPoints, type SweepDefinition } from './grid.ts';
export { pointName, preparePoint, type PreparedPoint, type SweepPoint } from './point.ts';
export { QUANTITIES, QUANTITY_KEYS, type Quantity, type QuantityKey } from './quantities.ts';
export { balanceShards } from './shards.ts';
export { spokenName } from './spoken-name.ts';
