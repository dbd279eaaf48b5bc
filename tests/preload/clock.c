/* Preloaded into every test and all that it starts. Each test file begins at the same noon in the middle of a
 * month, so that none meets midnight. COMPTOIR_TEST_NOW names another instant, in seconds since 1970. */

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>

#define USUAL_START 1797332400 /* 15 December 2026, 12:00 in Paris */
#define OFFSET_VARIABLE "COMPTOIR_TEST_CLOCK_OFFSET"

static time_t offset;

int
clock_gettime (clockid_t clock_id, struct timespec *tp)
{
  static int (*real) (clockid_t, struct timespec *);

  if (real == NULL)
    real = dlsym (RTLD_NEXT, __func__);

  int result = real (clock_id, tp);
  if (result == 0 && (clock_id == CLOCK_REALTIME || clock_id == CLOCK_REALTIME_COARSE))
    tp->tv_sec += offset;
  return result;
}

int
gettimeofday (struct timeval *restrict tv, void *restrict tz)
{
  struct timespec now;
  int result = clock_gettime (CLOCK_REALTIME, &now);

  TIMESPEC_TO_TIMEVAL (tv, &now);
  return result;
}

time_t
time (time_t *timer)
{
  struct timespec now;

  clock_gettime (CLOCK_REALTIME, &now);
  if (timer != NULL)
    *timer = now.tv_sec;
  return now.tv_sec;
}

/* The first process works out the offset, and its children inherit it. */
__attribute__ ((constructor)) static void
set_clock (void)
{
  const char *inherited = getenv (OFFSET_VARIABLE), *start = getenv ("COMPTOIR_TEST_NOW");
  char text[32];

  offset =
      inherited != NULL ? atoll (inherited) : (start != NULL ? atoll (start) : USUAL_START) - time (NULL);
  (void) snprintf (text, sizeof text, "%lld", (long long) offset);
  setenv (OFFSET_VARIABLE, text, 0);
}
