// The random numbers of the C baselines: xoshiro256++ and a ziggurat.
#include <math.h>
#include <stdint.h>

enum { LAYERS = 128 };
static uint64_t state[4] = {0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB, 0x2545F4914F6CDD1D};
static double edge[LAYERS + 1], inside[LAYERS];

static inline uint64_t rotate(uint64_t x, int k) { return x << k | x >> (64 - k); }

// xoshiro256++
static inline uint64_t bits(void) {
  uint64_t result = rotate(state[0] + state[3], 23) + state[0], shifted = state[1] << 17;
  state[2] ^= state[0], state[3] ^= state[1], state[1] ^= state[2], state[0] ^= state[3];
  state[2] ^= shifted, state[3] = rotate(state[3], 45);
  return result;
}

static inline double uniform(void) { return ((bits() >> 11) + 0.5) * 0x1p-53; }

static void build_ziggurat(void) {
  const double tail = 3.442619855899, area = 9.91256303526217e-3;
  edge[0] = area / exp(-tail * tail / 2), edge[1] = tail;
  for (int i = 2; i < LAYERS; i++)
    edge[i] = sqrt(-2 * log(area / edge[i - 1] + exp(-edge[i - 1] * edge[i - 1] / 2)));
  for (int i = 0; i < LAYERS; i++) inside[i] = edge[i + 1] / edge[i];
}

static inline double normal(void) {
  for (;;) {
    uint64_t word = bits();
    int i = word % LAYERS;
    double u = (int64_t)word * 0x1p-63, x = u * edge[i];
    if (fabs(u) < inside[i]) return x;
    if (i == 0) {
      do x = -log(uniform()) / edge[1];
      while (-2 * log(uniform()) < x * x);
      return copysign(edge[1] + x, u);
    }
    double low = exp((x * x - edge[i] * edge[i]) / 2), high = exp((x * x - edge[i + 1] * edge[i + 1]) / 2);
    if (high + uniform() * (low - high) < 1) return x;
  }
}

// The share of a step that passes before a Brownian bridge, known to touch the wall, first does. D = 1.
static double share_before_hit(double gap_before, double gap_after, double dt) {
  double mean = gap_before / gap_after, z = normal();
  double w = mean * z * z * dt / (gap_before * gap_before);
  double odds = mean / (1 + w + sqrt(w * (w + 2)));  // inverse Gaussian
  if (uniform() > mean / (mean + odds)) odds = mean * mean / odds;
  return odds / (1 + odds);
}
