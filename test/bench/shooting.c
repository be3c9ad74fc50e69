// The speed baseline of shooting: the same steps, starts and walls in plain C, with walls at -1 and 1 and the
// dividing surface at x = 0. Prints one JSON line.
//
//   cc -O3 -march=native shooting.c -o shooting -lm
//   ./shooting MODEL DT EVENTS
//
//   plane    U = 5 (1 - x^2)^2 + 6 (y - 1 + x^2)^2, y from -1.8 to 2.8, D = 1
//   memory   U = 5 (1 - x^2)^2, D = 1/11, one mode with share 10/11 and time 1
//   inertia  U = 5 (1 - x^2)^2, D = 1, inertia 0.01, one mode with share 0.8 and time 0.1
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "random.h"

enum Model { PLANE, MEMORY, INERTIA };
enum { GRID = 256, LINE = 2048 };
static const double LAYER = 4, LOW_Y = -1.8, HIGH_Y = 2.8;

// `x` is half a step of the drift short of `seen`. `y` is the second coordinate or the velocity, and `s` the mode.
typedef struct { double x, y, s, push_x, push_y, seen; } State;
typedef struct { float whole_x, whole_y, half_x, half_y; } Flow;

static Flow plane[GRID + 1][GRID + 1], line[LINE + 1];
static double dt, sigma, typical_move, steps;
static double response, kept_velocity, stiffness, decay, mode_noise, drag, pull;

static inline double well(double x) { return 5 * (1 - x * x) * (1 - x * x); }
static inline double force(double x) { return 20 * x * (1 - x * x); }

// Carries (x, y) along the drift for half a step, by the midpoint rule.
static void carry(double *x, double *y, double coupling) {
  for (int k = 0; k < 4; k++) {
    double off = coupling * (*y - 1 + *x * *x), h = dt / 8;
    double mx = *x + h / 2 * (force(*x) - 2 * *x * off), my = *y - h / 2 * off;
    off = coupling * (my - 1 + mx * mx);
    *x += h * (force(mx) - 2 * mx * off), *y -= h * off;
  }
}

static Flow flow_from(double x0, double y0, double coupling) {
  double x = x0, y = y0;
  carry(&x, &y, coupling);
  double half_x = x - x0, half_y = y - y0;
  carry(&x, &y, coupling);
  return (Flow){x - x0, y - y0, half_x, half_y};
}

static void set_friction(double diffusion, double inertia, double share, double time) {
  double lag = 1 + dt / (2 * time), instant = inertia ? (1 - share) * dt / inertia : 1;
  response = inertia ? diffusion * dt * dt / inertia : diffusion * dt / (1 - share);
  stiffness = sqrt(share / (diffusion * time));
  decay = dt / time / lag, mode_noise = sqrt(2 * dt / time) / lag, drag = stiffness / lag;
  double resistance = (inertia ? 2 : 0) + instant + response * stiffness * drag / 2;
  pull = response * stiffness / resistance, kept_velocity = 2 / resistance;
  sigma = sqrt(2 * response * instant) / resistance, typical_move = sqrt(2 * response / resistance);
}

static inline Flow blend(Flow a, Flow b, float t) {
  return (Flow){a.whole_x + t * (b.whole_x - a.whole_x), a.whole_y + t * (b.whole_y - a.whole_y),
                a.half_x + t * (b.half_x - a.half_x), a.half_y + t * (b.half_y - a.half_y)};
}

static inline double within(double node, int last) { return node < 0 ? 0 : node > last - 1e-9 ? last - 1e-9 : node; }

static inline Flow look_up(enum Model model, double x, double y) {
  if (model == MEMORY) {
    double u = within((x + 1) * (LINE / 2), LINE);
    return blend(line[(int)u], line[(int)u + 1], u - (int)u);
  }
  double u = within((x + 1) * (GRID / 2), GRID), v = within((y - LOW_Y) * (GRID / (HIGH_Y - LOW_Y)), GRID);
  int i = u, j = v;
  return blend(blend(plane[i][j], plane[i + 1][j], u - i), blend(plane[i][j + 1], plane[i + 1][j + 1], u - i), v - j);
}

static inline void step(enum Model model, State *z) {
  if (model == PLANE) {
    z->x += z->push_x + sigma * normal(), z->y += z->push_y + sigma * normal();
    z->y = z->y < LOW_Y ? 2 * LOW_Y - z->y : z->y > HIGH_Y ? 2 * HIGH_Y - z->y : z->y;
  } else {
    double s = model == MEMORY ? z->s - stiffness * z->push_x : z->s, change = mode_noise * normal() - decay * s;
    double move = pull * (s + change / 2) + sigma * normal(), velocity = z->y + z->push_x;
    if (model == INERTIA) move += kept_velocity * velocity, z->y = 2 * move - velocity;
    z->x += model == MEMORY ? z->push_x + move : move, z->s = s + change - drag * move;
  }
  if (model == INERTIA) {
    z->push_x = response * force(z->x), z->seen = z->x;
  } else {
    Flow flow = look_up(model, z->x, z->y);
    z->push_x = flow.whole_x, z->push_y = flow.whole_y, z->seen = z->x + flow.half_x;
  }
}

// From equilibrium in the layer past x = 0, where the well's energy falls by `drop`.
static inline State draw_start(enum Model model, double drop) {
  double x, rise;
  do x = LAYER * typical_move * uniform(), rise = well(x) - well(0) + drop;
  while (uniform() > exp(-rise));
  State z = {.x = x, .seen = x};
  if (model == PLANE) z.y = 1 - x * x + normal() / sqrt(12);
  else z.s = normal();
  if (model == INERTIA) {
    z.y = sqrt(response) * normal(), z.push_x = response * force(x) / 2;
  } else {
    Flow flow = look_up(model, x, z.y);
    z.push_x = flow.half_x, z.push_y = flow.half_y;
  }
  return z;
}

// The leg's length in steps if it touches the wall at `goal`, and -1 if it fails first. In these models D_x = 1.
static inline double leg(enum Model model, State z, double goal) {
  for (long k = 0;; k++) {
    double before = z.seen;
    step(model, &z), steps++;
    if (goal < 0 && z.seen >= 0) return -1;
    double wall = before < 0 ? -1 : 1, gaps = (wall - before) * (wall - z.seen);
    if (gaps > 0 && (model == INERTIA || gaps > 20 * dt || uniform() > exp(-gaps / dt))) continue;
    if (wall != goal) return -1;
    return k + share_before_hit(fabs(wall - before), fabs(wall - z.seen), model == INERTIA ? 0 : dt);
  }
}

static inline __attribute__((always_inline)) double total_of(enum Model model, long events) {
  double total = 0, drop = well(0) - well(LAYER * typical_move);
  for (long done = 0; done < events;) {
    State z = draw_start(model, drop);
    double backward = leg(model, z, -1);
    if (backward < 0) continue;
    if (model == INERTIA) z.y = -z.y;
    double forward = leg(model, z, 1);
    if (forward >= 0) total += (backward + forward) * dt, done++;
  }
  return total;
}

int main(int argc, char **argv) {
  if (argc != 4) return fputs("usage: shooting plane|memory|inertia DT EVENTS\n", stderr), 2;
  enum Model model = !strcmp(argv[1], "plane") ? PLANE : !strcmp(argv[1], "memory") ? MEMORY : INERTIA;
  dt = atof(argv[2]), sigma = typical_move = sqrt(2 * dt);
  long events = atol(argv[3]);
  build_ziggurat();
  if (model == MEMORY) set_friction(1. / 11, 0, 10. / 11, 1);
  if (model == INERTIA) set_friction(1, 0.01, 0.8, 0.1);
  for (int i = 0; i <= LINE; i++) line[i] = flow_from(2. * i / LINE - 1, 0, 0);
  for (int i = 0; i <= GRID; i++)
    for (int j = 0; j <= GRID; j++) plane[i][j] = flow_from(2. * i / GRID - 1, LOW_Y + (HIGH_Y - LOW_Y) * j / GRID, 12);
  clock_t start = clock();
  double total = model == PLANE    ? total_of(PLANE, events)
                 : model == MEMORY ? total_of(MEMORY, events)
                                   : total_of(INERTIA, events);
  printf("{\"mean\": %.8g, \"steps\": %.0f, \"seconds\": %.4f}\n", total / events, steps,
         (double)(clock() - start) / CLOCKS_PER_SEC);
}
