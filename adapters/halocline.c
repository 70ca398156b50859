/* Couples a C solver to Halocline. Include this file in one source file, declare the fields and ports, and call
 * halocline_serve. It needs C99 and POSIX, and may be copied into any project (MIT licence).
 *
 * A state holds all fields in the order declared. An array on the ports holds all ports in the order declared, with
 * a port's components for each point in turn. The flux into the solver is beta - alpha * trace. */
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Asks for the u with (u - from) / step = operator(u, time) + load + the ports' fluxes. Lagged terms are taken at
 * `about`, and an iteration starts from `guess`. `load` is NULL unless the solver has `residual`. */
typedef struct {
  double time, step;
  const double *from, *about, *guess, *load, *alpha, *beta;
} halocline_request;

/* Asks to advance from `start` to `end`. The conditions change linearly, from alpha0 and beta0 to alpha1 and beta1. */
typedef struct {
  double start, end;
  const double *alpha0, *beta0, *alpha1, *beta1;
} halocline_window;

/* Give `initial`, `trace`, and one or both of `solve` and `advance`. The others may be NULL. */
typedef struct {
  void (*initial)(double time, double *state);
  void (*trace)(const double *state, double *values);
  void (*solve)(const halocline_request *request, double *state);
  /* Returns the time reached. `received` is the time integral of the flux applied, and starts as zeros. */
  double (*advance)(const halocline_window *window, double *state, double *received);
  void (*residual)(const double *state, double time, double *load);
  double (*inner)(const double *a, const double *b);
  /* Fills one sum for each component, 64 at most, and returns how many. */
  int (*integral)(const double *state, double *sums);
  /* The distances from a known solution: in L2, then in the H1 seminorm. */
  void (*errors)(const double *state, double time, double *norms);
  /* Sets *size, and returns that many bytes, which stay the solver's. */
  const void *(*save)(size_t *size);
  void (*restore)(const void *saved, size_t size);
  /* For a relaxation stage: a linear smoothing; and, beside `advance`, a state that replaces the solver's own. */
  void (*filter)(const double *state, double radius, double *filtered);
  void (*assign)(const double *state);
} halocline_solver;

/* A part of the state. A pressure is a multiplier. */
void halocline_field(const char *name, int size, int multiplier);
/* `points` is NULL, or x and y of each point. `ends` holds x0, y0, x1, y1 for each of `segments`, which may be 0. */
void halocline_port(const char *name, int count, int components, const double *weights, const double *points,
                    int segments, const double *ends);
/* Names the next component of the port declared last, such as "temperature". Name all of them, or none. */
void halocline_quantity(const char *name);
/* The area, or the length in one dimension. */
void halocline_measure(double measure);
/* "unforced", "explicit" or "stabilised". */
void halocline_flag(const char *name);
/* Within a call, before it returns: it has failed, and the run ends. */
void halocline_fail(const char *message);
/* Likewise, but a shorter step might succeed: an adaptive run tries again. */
void halocline_retry(const char *message);
/* Answers Halocline's calls, and returns when the run is over. */
void halocline_serve(const halocline_solver *solver);

enum { HC_VERSION = 1, HC_REQUESTS = 3, HC_REPLIES = 4, HC_HEAD = 16, HC_ITEM = 12, HC_ITEMS = 32, HC_SUMS = 64 };

typedef struct {
  char *bytes;
  size_t size;
} hc_buffer;

static struct {
  hc_buffer description, reply, failure;
  size_t state_size, trace_size;
  /* The request in hand. Each item has memory of its own, so that its numbers are aligned. */
  int count;
  char *names[HC_ITEMS];
  hc_buffer items[HC_ITEMS];
} hc;

static void hc_quit(const char *why) {
  fprintf(stderr, "halocline.c: %s\n", why);
  exit(1);
}

static void *hc_held(void *memory) {
  if (!memory) hc_quit("out of memory");
  return memory;
}

static void hc_put(hc_buffer *to, const char *name, const void *data, size_t size) {
  uint32_t name_size = (uint32_t)strlen(name);
  uint64_t data_size = size;
  char *at;
  to->bytes = (char *)hc_held(realloc(to->bytes, to->size + HC_ITEM + name_size + size));
  at = to->bytes + to->size;
  memcpy(at, &name_size, 4);
  memcpy(at + 4, &data_size, 8);
  memcpy(at + HC_ITEM, name, name_size);
  if (size > 0) memcpy(at + HC_ITEM + name_size, data, size);
  to->size += HC_ITEM + name_size + size;
}

static void hc_text(hc_buffer *to, const char *name, const char *text) { hc_put(to, name, text, strlen(text)); }
static void hc_number(hc_buffer *to, const char *name, double value) { hc_put(to, name, &value, 8); }

void halocline_field(const char *name, int size, int multiplier) {
  if (size < 1) hc_quit("a field needs a size of at least 1");
  hc_text(&hc.description, "field", name);
  hc_number(&hc.description, "size", size);
  if (multiplier) hc_text(&hc.description, "multiplier", "");
  hc.state_size += (size_t)size;
}

void halocline_port(const char *name, int count, int components, const double *weights, const double *points,
                    int segments, const double *ends) {
  if (count < 1 || components < 1) hc_quit("a port needs at least one point and one component");
  hc_text(&hc.description, "port", name);
  hc_number(&hc.description, "components", components);
  hc_put(&hc.description, "weights", weights, 8 * (size_t)count);
  if (points) hc_put(&hc.description, "points", points, 16 * (size_t)count);
  if (segments > 0) hc_put(&hc.description, "segments", ends, 32 * (size_t)segments);
  hc.trace_size += (size_t)count * (size_t)components;
}

void halocline_quantity(const char *name) { hc_text(&hc.description, "quantity", name); }
void halocline_measure(double measure) { hc_number(&hc.description, "measure", measure); }
void halocline_flag(const char *name) { hc_text(&hc.description, "offers", name); }

void halocline_fail(const char *message) {
  if (hc.failure.size == 0) hc_text(&hc.failure, "error", message);
}

void halocline_retry(const char *message) {
  if (hc.failure.size == 0) hc_text(&hc.failure, "retry", message);
}

/* Reads from the requests or writes to the replies; 0 if the other end has gone. */
static int hc_move(int descriptor, void *data, size_t size) {
  char *at = (char *)data;
  while (size > 0) {
    ssize_t moved = descriptor == HC_REQUESTS ? read(descriptor, at, size) : write(descriptor, at, size);
    if (moved < 0 && errno == EINTR) continue;
    if (moved <= 0) return 0;
    at += moved;
    size -= (size_t)moved;
  }
  return 1;
}

static int hc_read(void) {
  char head[HC_HEAD];
  uint32_t version, name_size;
  uint64_t left, size;
  for (; hc.count > 0; hc.count--) {
    free(hc.names[hc.count - 1]);
    free(hc.items[hc.count - 1].bytes);
  }
  if (!hc_move(HC_REQUESTS, head, HC_HEAD)) return 0;
  memcpy(&version, head + 4, 4);
  memcpy(&left, head + 8, 8);
  if (version != HC_VERSION) hc_quit("Halocline speaks another version of the protocol. Copy its adapter.");
  for (; left > 0; left -= HC_ITEM + name_size + size) {
    int k = hc.count++;
    if (k == HC_ITEMS) hc_quit("a request has too many items");
    if (!hc_move(HC_REQUESTS, head, HC_ITEM)) return 0;
    memcpy(&name_size, head, 4);
    memcpy(&size, head + 4, 8);
    hc.names[k] = (char *)hc_held(calloc((size_t)name_size + 1, 1));
    hc.items[k].bytes = (char *)hc_held(malloc(size + 1));
    hc.items[k].size = size;
    if (!hc_move(HC_REQUESTS, hc.names[k], name_size) || !hc_move(HC_REQUESTS, hc.items[k].bytes, size)) return 0;
  }
  return 1;
}

static int hc_write(const hc_buffer *body) {
  char head[HC_HEAD] = "HALO";
  uint32_t version = HC_VERSION;
  uint64_t size = body->size;
  memcpy(head + 4, &version, 4);
  memcpy(head + 8, &size, 8);
  return hc_move(HC_REPLIES, head, HC_HEAD) && hc_move(HC_REPLIES, body->bytes, body->size);
}

static hc_buffer hc_item(const char *name) {
  hc_buffer none = {NULL, 0};
  for (int k = 1; k < hc.count; k++)
    if (strcmp(hc.names[k], name) == 0) return hc.items[k];
  return none;
}

static const double *hc_get(const char *name) { return (const double *)(void *)hc_item(name).bytes; }
static int hc_is(const char *call) { return strcmp(hc.names[0], call) == 0; }

static void hc_describe(const halocline_solver *s) {
  if (!s->initial || !s->trace) halocline_fail("the solver needs \"initial\" and \"trace\"");
  if (s->solve) halocline_flag("solve");
  if (s->advance) halocline_flag("advance");
  if (s->residual) halocline_flag("residual");
  if (s->inner) halocline_flag("inner");
  if (s->integral) halocline_flag("integral");
  if (s->errors) halocline_flag("errors");
  if (s->save) halocline_flag("save");
  if (s->restore) halocline_flag("restore");
  if (s->filter) halocline_flag("filter");
  if (s->assign) halocline_flag("assign");
  hc.reply.bytes = (char *)hc_held(realloc(hc.reply.bytes, hc.reply.size + hc.description.size));
  if (hc.description.size > 0) memcpy(hc.reply.bytes + hc.reply.size, hc.description.bytes, hc.description.size);
  hc.reply.size += hc.description.size;
}

static void hc_measures(const halocline_solver *s, const double *state, double *on_ports) {
  double sums[HC_SUMS];
  s->trace(state, on_ports);
  hc_put(&hc.reply, "trace", on_ports, 8 * hc.trace_size);
  if (s->inner) hc_number(&hc.reply, "square", s->inner(state, state));
  if (s->integral) hc_put(&hc.reply, "integral", sums, 8 * (size_t)s->integral(state, sums));
}

static void hc_state(const halocline_solver *s, const double *state, double *on_ports) {
  if (hc.failure.size > 0) return;
  hc_put(&hc.reply, "state", state, 8 * hc.state_size);
  hc_measures(s, state, on_ports);
}

static void hc_solve(const halocline_solver *s, double *state) {
  const double *from = hc_get("from");
  const double *about = hc_get("about") ? hc_get("about") : from;
  const double *guess = hc_get("guess") ? hc_get("guess") : about;
  halocline_request request = {*hc_get("time"), *hc_get("step"), from,          about,
                               guess,           hc_get("load"),  hc_get("alpha"), hc_get("beta")};
  s->solve(&request, state);
}

static void hc_advance(const halocline_solver *s, double *state, double *received) {
  halocline_window window = {*hc_get("start"), *hc_get("end"),   hc_get("alpha0"),
                             hc_get("beta0"),  hc_get("alpha1"), hc_get("beta1")};
  memset(received, 0, 8 * hc.trace_size);
  hc_number(&hc.reply, "time", s->advance(&window, state, received));
  hc_put(&hc.reply, "received", received, 8 * hc.trace_size);
}

static void hc_answer(const halocline_solver *s, double *state, double *on_ports) {
  if (hc_is("describe")) {
    hc_describe(s);
  } else if (hc_is("initial")) {
    s->initial(*hc_get("time"), state);
    hc_state(s, state, on_ports);
  } else if (hc_is("solve")) {
    hc_solve(s, state);
    hc_state(s, state, on_ports);
  } else if (hc_is("advance")) {
    hc_advance(s, state, on_ports);
    hc_state(s, state, on_ports);
  } else if (hc_is("measure")) {
    hc_measures(s, hc_get("state"), on_ports);
  } else if (hc_is("residual")) {
    s->residual(hc_get("state"), *hc_get("time"), state);
    hc_put(&hc.reply, "load", state, 8 * hc.state_size);
  } else if (hc_is("inner")) {
    hc_number(&hc.reply, "product", s->inner(hc_get("a"), hc_get("b")));
  } else if (hc_is("errors")) {
    double norms[2] = {0, 0};
    s->errors(hc_get("state"), *hc_get("time"), norms);
    hc_put(&hc.reply, "norms", norms, sizeof norms);
  } else if (hc_is("save")) {
    size_t size = 0;
    const void *saved = s->save(&size);
    hc_put(&hc.reply, "saved", saved, size);
  } else if (hc_is("restore")) {
    s->restore(hc_item("saved").bytes, hc_item("saved").size);
  } else if (hc_is("filter")) {
    s->filter(hc_get("state"), *hc_get("radius"), state);
    hc_put(&hc.reply, "state", state, 8 * hc.state_size);
  } else if (hc_is("assign")) {
    s->assign(hc_get("state"));
  } else {
    halocline_fail("the adapter does not know this call");
  }
}

void halocline_serve(const halocline_solver *solver) {
  double *state = (double *)hc_held(calloc(hc.state_size + 1, 8));
  double *on_ports = (double *)hc_held(calloc(hc.trace_size + 1, 8));
  if (!getenv("HALOCLINE_PROTOCOL"))
    hc_quit("this program is a solver for Halocline, which starts it: name it in a case, under `model: external`.");
  fcntl(HC_REQUESTS, F_SETFD, FD_CLOEXEC);
  fcntl(HC_REPLIES, F_SETFD, FD_CLOEXEC);
  while (hc_read()) {
    hc.reply.size = hc.failure.size = 0;
    hc_text(&hc.reply, "ok", "");
    hc_answer(solver, state, on_ports);
    fflush(stdout);
    if (!hc_write(hc.failure.size > 0 ? &hc.failure : &hc.reply)) break;
  }
  free(state);
  free(on_ports);
}
