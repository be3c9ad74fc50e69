/** The discrete Fourier transform, Z_k = Σ z_j exp(−2πi jk/n), by Cooley and Tukey's halving. n is a power of two. */

/** A transform of this length, which works in place. */
export function fourierTransform(n: number): (real: Float64Array, imaginary: Float64Array) => void {
  const cosines = Float64Array.from({ length: n / 2 }, (_, k) => Math.cos((2 * Math.PI * k) / n));
  const sines = Float64Array.from({ length: n / 2 }, (_, k) => -Math.sin((2 * Math.PI * k) / n));
  const reversed = new Uint32Array(n);
  for (let j = 1; j < n; j++) reversed[j] = (reversed[j >> 1] >> 1) | (j & 1 ? n >> 1 : 0);

  const reverseBits = (values: Float64Array): void => {
    for (let j = 0; j < n; j++) {
      const other = reversed[j];
      if (other <= j) continue;
      const own = values[j];
      values[j] = values[other];
      values[other] = own;
    }
  };

  return (real, imaginary) => {
    reverseBits(real);
    reverseBits(imaginary);
    for (let half = 1, stride = n >> 1; half < n; half <<= 1, stride >>= 1)
      for (let block = 0; block < n; block += 2 * half)
        for (let even = block, turn = 0; even < block + half; even++, turn += stride) {
          const odd = even + half;
          const re = real[odd] * cosines[turn] - imaginary[odd] * sines[turn];
          const im = real[odd] * sines[turn] + imaginary[odd] * cosines[turn];
          real[odd] = real[even] - re;
          imaginary[odd] = imaginary[even] - im;
          real[even] += re;
          imaginary[even] += im;
        }
  };
}
