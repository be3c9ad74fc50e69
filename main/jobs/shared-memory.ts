/** The data with their values in memory that other threads can read without a copy. */
export function inSharedMemory<Data extends { values: Float64Array }>(data: Data): Data {
  if (data.values.buffer instanceof SharedArrayBuffer) return data;
  const values = new Float64Array(new SharedArrayBuffer(data.values.byteLength));
  values.set(data.values);
  return { ...data, values };
}
