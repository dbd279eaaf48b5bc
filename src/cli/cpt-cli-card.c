#include "cli/cpt-cli-card.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define LONGEST_LINE 256

static gboolean
may_hold_a_card (const char *argument)
{
  return g_str_has_prefix (argument, "--set") || strcasestr (argument, "number") != NULL ||
         strcasestr (argument, "security") != NULL;
}

GStrv
cpt_cli_wipe_arguments (char **argv)
{
  GStrv original = g_strdupv (argv);
  gboolean is_wiped = FALSE;

  for (guint i = 1; argv[0] != NULL && argv[i] != NULL; i++)
    {
      /* A number that was typed with spaces and no quotes goes on in the next arguments. */
      gboolean goes_on = is_wiped && argv[i][strspn (argv[i], G_CSET_DIGITS " -=")] == '\0';

      is_wiped = goes_on || g_str_equal (original[i - 1], "--set") || may_hold_a_card (argv[i]);
      if (is_wiped)
        g_strdelimit (argv[i], G_CSET_DIGITS, 'x');
    }
  return original;
}

/* Returns: the character that ended the line, or EOF. */
static int
read_line (GString *line, int interrupt)
{
  int c = EOF;

  while (line->len < LONGEST_LINE && (c = getchar ()) != EOF && c != '\n' && c != interrupt)
    g_string_append_c (line, c);
  return c;
}

/* Ctrl+C only ends the line, so that the terminal has its echo back before the signal is raised. */
static int
read_unseen (GString *line, const CptField *field, const struct termios *usual)
{
  g_autofree char *prompt = g_strdup_printf (_ ("%s: %s"), cpt_field_get_label (field), "");
  struct termios quiet = *usual;

  quiet.c_lflag &= ~(ECHO | ISIG);
  quiet.c_cc[VEOL] = usual->c_cc[VINTR];
  tcsetattr (STDIN_FILENO, TCSANOW, &quiet);
  fputs (prompt, stderr);

  int end = read_line (line, usual->c_cc[VINTR]);
  tcsetattr (STDIN_FILENO, TCSANOW, usual);
  fputc ('\n', stderr);
  if (end != usual->c_cc[VINTR])
    return end;
  raise (SIGINT);
  g_string_truncate (line, 0);
  return EOF;
}

char *
cpt_cli_read_secret (const CptField *field, GError **error)
{
  g_autoptr (GString) line = g_string_new (NULL);
  struct termios usual;
  int end = tcgetattr (STDIN_FILENO, &usual) == 0 ? read_unseen (line, field, &usual) : read_line (line, EOF);

  if (end != EOF || line->len > 0)
    return g_strdup (g_strstrip (line->str));
  cpt_fail (error, CPT_ERROR_USAGE, _ ("--set %s=-: standard input has no line for it."), field->name);
  return NULL;
}
