#include "cli/cpt-cli-shortage.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <unistd.h>

/* With less than this left, a crash is put down to an allocation that failed. */
#define HEADROOM (4 << 20)
#define PATIENCE_TICKS 2

/* Static, and translated beforehand: a signal handler is given nothing, and can allocate nothing. */
static struct
{
  const char *message;
  const char *advice;
  volatile sig_atomic_t status;
  volatile sig_atomic_t may_have_sent;
} ending;

static void
write_line (const char *text)
{
  const struct iovec parts[] = { { (char *) text, strlen (text) }, { (char *) "\n", 1 } };
  G_GNUC_UNUSED ssize_t written = writev (STDERR_FILENO, parts, G_N_ELEMENTS (parts));
}

G_GNUC_NORETURN static void
give_up (void)
{
  write_line (ending.message);
  if (ending.may_have_sent)
    write_line (ending.advice);
  _exit (ending.status);
}

static void
glib_error_cb (const char *domain, GLogLevelFlags level, const char *message, gpointer user_data)
{
  if (strstr (message, "failed to allocate") != NULL || strstr (message, "creating thread") != NULL)
    give_up ();
  g_log_default_handler (domain, level, message, user_data);
}

/* With no memory left, GLib cannot even report its error, and other libraries use the NULL that they got. */
static void
crashed_cb (int number)
{
  if (errno == ENOMEM ||
      mmap (NULL, HEADROOM, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED)
    give_up ();
  raise (number);
}

static gpointer
do_nothing (gpointer data)
{
  return NULL;
}

static void
answer_in_thread (GTask *task, gpointer source, gpointer n_unanswered, GCancellable *cancellable)
{
  g_atomic_int_set ((int *) n_unanswered, 0);
  g_task_return_boolean (task, TRUE);
}

/* GTask's pool tells nobody when it cannot start a thread, so it is given a task that must come back. */
static gboolean
check_threads_cb (gpointer n_unanswered)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  if (g_atomic_int_add ((int *) n_unanswered, 1) >= PATIENCE_TICKS)
    {
      GThread *thread = g_thread_try_new ("trial", do_nothing, NULL, NULL);

      if (thread == NULL)
        give_up ();
      g_thread_join (thread);
    }
  g_task_set_task_data (task, n_unanswered, NULL);
  g_task_run_in_thread (task, answer_in_thread);
  return G_SOURCE_CONTINUE;
}

void
cpt_cli_set_shortage_status (int status, gboolean may_have_sent)
{
  ending.status = status;
  ending.may_have_sent = may_have_sent;
}

void
cpt_cli_watch_for_shortage (int status)
{
  static const int crashes[] = { SIGABRT, SIGTRAP, SIGSEGV };
  const struct sigaction once = { .sa_handler = crashed_cb, .sa_flags = SA_RESETHAND | SA_ONSTACK };
  static char spare_stack[1 << 16];
  struct rlimit space;

  /* When GLib has no memory to word its error, it tries again until the stack overflows. */
  sigaltstack (&(stack_t){ .ss_sp = spare_stack, .ss_size = sizeof spare_stack }, NULL);
  /* A thread that cannot reserve the 64 MiB of its own arena asks the kernel for each allocation, and crawls.
   */
  if (getrlimit (RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
    mallopt (M_ARENA_MAX, 1);
  ending.message =
      _ ("Comptoir ran out of memory or threads. Raise the limits of this session, or close other programs.");
  ending.advice =
      _ ("A change may have been made. Run “journal recover” and “journal list” before you try again.");
  ending.status = status;
  g_log_set_handler ("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL | G_LOG_FLAG_RECURSION, glib_error_cb,
                     NULL);
  for (guint i = 0; i < G_N_ELEMENTS (crashes); i++)
    {
      struct sigaction present;

      /* A sanitizer's own handler stays. */
      if (sigaction (crashes[i], NULL, &present) == 0 && present.sa_handler == SIG_DFL)
        sigaction (crashes[i], &once, NULL);
    }
  g_timeout_add_seconds (1, check_threads_cb, g_new0 (int, 1));
}
