/* Preloaded into the window, the command line and the C tests, so that no test races a time limit.
 *
 * A long g_timeout_add() ignores the real time: it counts the milliseconds that the test lets pass, which
 * tests/support/timers.py writes to a file. Those also move the time of day. Short timers, and the polls of
 * g_timeout_add_seconds() and g_timeout_add_full(), run as usual. */

#include <dlfcn.h>
#include <fcntl.h>
#include <glib.h>
#include <sys/mman.h>
#include <unistd.h>

#define LONG_MS 2000
#define LOOK_MS 20

typedef struct
{
  GSource source;
  gint64 due;
  guint interval;
  gboolean once;
} HeldTimer;

/* A C test has no file: it looks this up, and counts in it. */
gint64 timers_passed_ms;
static const volatile gint64 *passed = &timers_passed_ms;

__attribute__ ((constructor)) static void
map_file (void)
{
  const char *path = g_getenv ("COMPTOIR_TEST_TIMERS");

  if (path == NULL)
    return;

  int fd = open (path, O_RDONLY | O_CLOEXEC);
  g_assert (fd >= 0);
  passed = mmap (NULL, sizeof *passed, PROT_READ, MAP_SHARED, fd, 0);
  close (fd);
}

static gboolean
is_due (GSource *source)
{
  return *passed >= ((HeldTimer *) source)->due;
}

static gboolean
prepare (GSource *source, int *timeout)
{
  *timeout = -1;
  return is_due (source);
}

/* A thread does the looking, so that the main loop turns only when something happens. */
static gpointer
wake_on_change (gpointer data)
{
  for (gint64 seen = 0;; g_usleep (LOOK_MS * G_TIME_SPAN_MILLISECOND))
    if (*passed != seen)
      {
        seen = *passed;
        g_main_context_wakeup (NULL);
      }
  return NULL;
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer user_data)
{
  HeldTimer *timer = (HeldTimer *) source;

  timer->due = *passed + timer->interval;
  if (!timer->once)
    return callback (user_data);
  ((GSourceOnceFunc) callback) (user_data);
  return G_SOURCE_REMOVE;
}

static guint
add_held (guint interval, gboolean once, GSourceFunc callback, gpointer user_data)
{
  static GSourceFuncs funcs = { prepare, is_due, dispatch };
  static GThread *waker;
  g_autoptr (GSource) source = g_source_new (&funcs, sizeof (HeldTimer));
  HeldTimer *timer = (HeldTimer *) source;

  if (g_once_init_enter (&waker))
    g_once_init_leave (&waker, g_thread_new ("timers", wake_on_change, NULL));
  timer->due = *passed + interval;
  timer->interval = interval;
  timer->once = once;
  g_source_set_callback (source, callback, user_data, NULL);
  return g_source_attach (source, NULL);
}

guint
g_timeout_add (guint interval, GSourceFunc function, gpointer data)
{
  return interval >= LONG_MS ? add_held (interval, FALSE, function, data)
                             : g_timeout_add_full (G_PRIORITY_DEFAULT, interval, function, data, NULL);
}

guint
g_timeout_add_once (guint interval, GSourceOnceFunc function, gpointer data)
{
  typeof (&g_timeout_add_once) real = dlsym (RTLD_NEXT, __func__);

  return interval >= LONG_MS ? add_held (interval, TRUE, (GSourceFunc) function, data)
                             : real (interval, function, data);
}

gint64
g_get_real_time (void)
{
  typeof (&g_get_real_time) real = dlsym (RTLD_NEXT, __func__);

  return real () + *passed * G_TIME_SPAN_MILLISECOND;
}
