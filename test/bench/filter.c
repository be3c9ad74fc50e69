/*
 * Plain forward filters, to compare with the inference kernel.
 * "same" is the kernel's own model and window of nodes. "dense" is the textbook one, with a full matrix on 50 nodes
 * and an emission at each node; only its time means anything.
 * The file holds floats: nodes, reach, flat, frames, the start, the table of moves from each node, and the frames.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_NODES = 4096, DENSE = 50 };

static double same(int nodes, int reach, float flat, const float *start, const float *table, int frames, const float *y) {
  static float alpha[MOST_NODES], next[MOST_NODES];
  memcpy(alpha, start, nodes * sizeof(float));
  int low = 0, high = nodes - 1;
  double total = 0;
  for (int t = 0; t < frames; t++) {
    int first = low > reach ? low - reach : 0, last = high + reach < nodes ? high + reach : nodes - 1;
    for (int j = first; j <= last; j++) next[j] = 0;
    for (int i = low; i <= high; i++) {
      for (int j = i - reach < first ? first : i - reach; j <= i + reach && j <= last; j++) {
        const float *pair = table + 16 * (i / 4 * (2 * reach + 1) + reach + j - i) + i % 4;
        float d = (y[t] - pair[0]) * pair[4];
        next[j] += alpha[i] * ((d * d < 40 ? pair[8] * exp2f(-d * d) : 0) + flat * pair[12]);
      }
    }
    float sum = 0;
    for (int j = first; j <= last; j++) sum += next[j];
    for (int j = first; j <= last; j++) alpha[j] = next[j] / sum;
    for (low = first; alpha[low] < 1e-9f; low++);
    for (high = last; alpha[high] < 1e-9f; high--);
    total += log(sum);
  }
  return total;
}

static double dense(int frames, const float *y) {
  static double move[DENSE][DENSE], alpha[DENSE];
  for (int i = 0; i < DENSE; i++) {
    alpha[i] = 1.0 / DENSE;
    for (int j = 0; j < DENSE; j++) move[i][j] = exp(-(i - j) * (i - j) / 8.0) / 5 + 1e-12;
  }
  double total = 0;
  for (int t = 0; t < frames; t++) {
    double next[DENSE] = {0}, sum = 0;
    for (int i = 0; i < DENSE; i++)
      for (int j = 0; j < DENSE; j++) next[j] += alpha[i] * move[i][j];
    for (int j = 0; j < DENSE; j++) {
      double d = (y[t] + 0.5 - (double)j / DENSE) * 20;
      sum += next[j] *= exp(-d * d / 2) + 1e-9;
    }
    for (int j = 0; j < DENSE; j++) alpha[j] = next[j] / sum;
    total += log(sum);
  }
  return total;
}

int main(int count, char **arguments) {
  float head[4];
  FILE *file = count == 3 ? fopen(arguments[2], "rb") : NULL;
  if (!file || fread(head, sizeof(float), 4, file) != 4) return 1;
  int nodes = head[0], reach = head[1], frames = head[3];
  size_t pairs = 4 * nodes * (2 * reach + 1), size = nodes + pairs + frames;
  float *data = malloc(size * sizeof(float));
  if (fread(data, sizeof(float), size, file) != size) return 1;
  const float *y = data + nodes + pairs;
  clock_t start = clock();
  double total = strcmp(arguments[1], "same") ? dense(frames, y) : same(nodes, reach, head[2], data, data + nodes, frames, y);
  printf("{\"seconds\": %g, \"logLikelihood\": %.6f}\n", (double)(clock() - start) / CLOCKS_PER_SEC, total);
}
