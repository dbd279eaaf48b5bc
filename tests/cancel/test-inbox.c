/* The calls on the lines of the inbox. */

#include "cancel/cpt-trial.h"
#include "features/inbox/cpt-line-changes.h"

static GPtrArray *
make_lines (CptTrial *t)
{
  static const CptResultSource source = { "trial", "Trial", "journal", CPT_N_SERVICES };
  g_autofree char *location = g_strdup_printf ("journal/%u", t->round);
  g_autoptr (CptResult) result = g_object_new (CPT_TYPE_RESULT, "location", location, NULL);
  GPtrArray *lines = cpt_lines_new ();

  g_ptr_array_add (lines, cpt_line_new (&source, result, NULL));
  return lines;
}

CALL (cpt_marks_read_async, PLAIN) { cpt_marks_read_async (t->desk, CANCELLABLE); }

CALL (cpt_lines_change_async, PLAIN)
{
  g_autoptr (GPtrArray) lines = make_lines (t);

  cpt_lines_change_async (t->desk, lines, &(CptLineChange){ CPT_LINE_TAKE }, UNCANCELLABLE);
}

CALL (cpt_lines_undo_async, PLAIN)
{
  g_autoptr (GPtrArray) lines = make_lines (t);

  cpt_lines_change_async (t->desk, lines, &(CptLineChange){ CPT_LINE_HAND_OVER, "camille" }, FIRST);

  CptLineReport *report = cpt_trial_take (t);
  cpt_lines_undo_async (t->desk, report, UNCANCELLABLE);
}
