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
clock_gettime (clockid_t clock, struct timespec *now)
{
  static int (*real) (clockid_t, struct timespec *);

  if (real == NULL)
    real = dlsym (RTLD_NEXT, "clock_gettime");

  int result = real (clock, now);
  if (result == 0 && (clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE))
    now->tv_sec += offset;
  return result;
}

int
gettimeofday (struct timeval *restrict now, void *restrict zone)
{
  struct timespec exact;
  int result = clock_gettime (CLOCK_REALTIME, &exact);

  TIMESPEC_TO_TIMEVAL (now, &exact);
  return result;
}

time_t
time (time_t *seconds)
{
  struct timespec now;

  clock_gettime (CLOCK_REALTIME, &now);
  if (seconds != NULL)
    *seconds = now.tv_sec;
  return now.tv_sec;
}

/* The first process works out the offset, and its children inherit it. */
__attribute__ ((constructor)) static void
set_clock (void)
{
  const char *start = getenv ("COMPTOIR_TEST_NOW");
  char text[32];

  (void) snprintf (text, sizeof text, "%lld", (start != NULL ? atoll (start) : USUAL_START) - time (NULL));
  setenv (OFFSET_VARIABLE, text, 0);
  offset = atoll (getenv (OFFSET_VARIABLE));
}
