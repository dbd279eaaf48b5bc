/* Preloaded into the window, so that a test that meets a crash says where it was. */

#include <execinfo.h>
#include <signal.h>
#include <stddef.h>
#include <unistd.h>

#define MAX_FRAMES 48

/* NOLINTBEGIN(bugprone-signal-handler,cert-sig30-c): the process is lost anyway. */
static void
report (int number)
{
  void *frames[MAX_FRAMES];

  backtrace_symbols_fd (frames, backtrace (frames, MAX_FRAMES), STDERR_FILENO);
  (void) raise (number);
}
/* NOLINTEND(bugprone-signal-handler,cert-sig30-c) */

__attribute__ ((constructor)) static void
install (void)
{
  static const int fatal[] = { SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP };
  static char spare_stack[1 << 16];
  const struct sigaction action = { .sa_handler = report, .sa_flags = (int) SA_RESETHAND | SA_ONSTACK };
  void *frame;

  /* The first call loads the unwinder, which a damaged heap would not allow. */
  backtrace (&frame, 1);
  /* An overflow of the main thread's stack leaves the handler none. */
  sigaltstack (&(stack_t){ .ss_sp = spare_stack, .ss_size = sizeof spare_stack }, NULL);
  for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
    sigaction (fatal[i], &action, NULL);
}
