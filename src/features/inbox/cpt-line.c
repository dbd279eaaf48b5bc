#include "features/inbox/cpt-line.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"

CptDate
cpt_line_day_of (GDateTime *instant)
{
  g_autoptr (GDateTime) local = instant != NULL ? g_date_time_to_local (instant) : NULL;

  return local != NULL ? cpt_instant_get_date (local, NULL) : 0;
}

static CptFact *
dup_fact (CptResult *result)
{
  CptFact *fact = cpt_record_get_record (result, "fact");

  if (fact != NULL && cpt_record_has (fact, "key"))
    return g_object_ref (fact);

  g_autofree char *location = cpt_record_format (result, "location");
  g_autofree char *key = cpt_fact_digest (location);
  return cpt_fact_new (key, result, NULL);
}

static void
read_case (CptLine *self, CptDate today)
{
  self->owner = g_strdup (cpt_record_get_text (self->fact, "owner"));
  self->put_off_until = cpt_record_get_date (self->fact, "put-off-until");
  self->is_overdue = cpt_record_get_boolean (self->fact, "is-overdue");
  if (self->put_off_until > today && !self->is_overdue)
    self->state = CPT_LINE_PUT_OFF;
}

static void
read_mark (CptLine *self, CptMark *mark, CptDate today)
{
  self->mark = g_object_ref (mark);
  self->owner = g_strdup (cpt_record_get_text (mark, "owner"));
  if (self->since == NULL)
    self->since = cpt_record_get_instant (mark, "first-seen-at");
  if (!cpt_line_has_fact_of (self, mark) || cpt_record_get_boolean (self->fact, "must-settle"))
    return;
  self->put_off_until = cpt_record_get_date (mark, "put-off-until");
  if (cpt_record_has (mark, "outcome"))
    self->state = CPT_LINE_DONE;
  else if (self->put_off_until > today)
    self->state = CPT_LINE_PUT_OFF;
}

static gboolean
has_waited_too_long (const CptLine *self, CptDate today)
{
  if (self->put_off_until != 0)
    return self->put_off_until < today;
  return cpt_date_days_between (cpt_line_day_of (self->since), today) > CPT_LINE_PATIENCE_DAYS;
}

CptLine *
cpt_line_new (const CptResultSource *source, CptResult *result, CptMarks *marks)
{
  CptLine *self = g_atomic_rc_box_new0 (CptLine);
  CptDate today = cpt_date_today ();

  self->source = source;
  self->result = g_object_ref (result);
  self->fact = dup_fact (result);
  self->key = g_strjoin ("/", source->name, cpt_record_get_text (self->fact, "key"), NULL);
  self->since = cpt_record_get_instant (self->fact, "since");
  if (cpt_line_is_case (self))
    read_case (self, today);
  else
    {
      if (cpt_marks_find (marks, self->key) != NULL)
        read_mark (self, cpt_marks_find (marks, self->key), today);
      self->is_overdue = self->state == CPT_LINE_OPEN && has_waited_too_long (self, today);
    }
  self->is_mine = source->is_private ||
                  (self->owner != NULL && g_strcmp0 (self->owner, cpt_marks_get_agent (marks)) == 0);
  return self;
}

CptLine *
cpt_line_ref (CptLine *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
line_clear (gpointer data)
{
  CptLine *self = data;

  g_object_unref (self->result);
  g_object_unref (self->fact);
  g_clear_object (&self->mark);
  g_free (self->key);
  g_free (self->owner);
}

void
cpt_line_unref (CptLine *self)
{
  g_atomic_rc_box_release_full (self, line_clear);
}

GPtrArray *
cpt_lines_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_line_unref);
}

gboolean
cpt_line_is_case (const CptLine *self)
{
  return cpt_record_has (self->fact, "case-kind");
}

gboolean
cpt_line_has_fact_of (const CptLine *self, CptMark *mark)
{
  return mark != NULL && cpt_record_is (mark, "fact", cpt_record_get_text (self->fact, "digest"));
}

CptDate
cpt_line_get_fact_day (const CptLine *self)
{
  return cpt_line_day_of (cpt_record_get_instant (self->fact, "since"));
}

gboolean
cpt_line_is_in_view (const CptLine *self, CptLineView view)
{
  if (self->state != CPT_LINE_OPEN)
    return view == (self->state == CPT_LINE_DONE ? CPT_LINES_DONE : CPT_LINES_PUT_OFF);
  return view == CPT_LINES_ALL || (view == CPT_LINES_MINE && self->is_mine) ||
         (view == CPT_LINES_UNOWNED && self->owner == NULL && !self->is_mine) ||
         (view == CPT_LINES_OVERDUE && self->is_overdue);
}

gboolean
cpt_line_check_action (const CptLine *self, CptLineAction action, GError **error)
{
  gboolean changes_owner = action == CPT_LINE_TAKE || action == CPT_LINE_HAND_OVER;

  if (action == CPT_LINE_BRING_BACK)
    return self->state != CPT_LINE_OPEN ||
           cpt_fail (error, CPT_ERROR_INVALID, _ ("This line is already open."));
  if (self->state == CPT_LINE_DONE)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("This line is done. Bring it back first."));
  if (changes_owner && self->source->is_private)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Only you have this line, so it cannot change hands."));
  if (!changes_owner && cpt_record_get_boolean (self->fact, "must-settle"))
    return cpt_fail (
        error, CPT_ERROR_INVALID,
        _ ("An unknown outcome, an open request or a shortfall leaves Today only once it is settled."));
  return action != CPT_LINE_MAKE_CASE || !cpt_line_is_case (self) ||
         cpt_fail (error, CPT_ERROR_INVALID, _ ("This line is already a case."));
}

gboolean
cpt_line_offers (const CptLine *self, CptLineAction action)
{
  if (action == CPT_LINE_MAKE_CASE && cpt_record_get_boolean (self->fact, "must-settle"))
    return TRUE;
  if (action == CPT_LINE_POSTPONE && cpt_record_has (self->fact, "deadline") &&
      cpt_record_get_date (self->fact, "deadline") <= cpt_date_today ())
    return FALSE;
  return (action != CPT_LINE_TAKE || !self->is_mine) && cpt_line_check_action (self, action, NULL);
}

CptDate
cpt_lines_find_deadline (GPtrArray *lines)
{
  CptDate first = 0;

  for (guint i = 0; i < lines->len; i++)
    {
      CptDate day = cpt_record_get_date (((CptLine *) lines->pdata[i])->fact, "deadline");

      if (day > cpt_date_today () && (first == 0 || day < first))
        first = day;
    }
  return first;
}

static char *
describe_age (GDateTime *since)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  int days = cpt_date_days_between (cpt_line_day_of (since), cpt_date_today ());
  GTimeSpan age = since != NULL ? g_date_time_difference (now, since) : 0;
  /* What is known only by its day starts at midnight. */
  gboolean has_time = since == NULL || g_date_time_get_hour (since) + g_date_time_get_minute (since) > 0;

  if (days > 0)
    return g_strdup_printf (ngettext ("%d day old", "%d days old", days), days);
  if (!has_time || age < G_TIME_SPAN_HOUR)
    return g_strdup (has_time ? C_ ("age of a line", "New") : C_ ("age of a line", "From today"));

  int hours = (int) (age / G_TIME_SPAN_HOUR);
  return g_strdup_printf (ngettext ("%d hour old", "%d hours old", hours), hours);
}

/* @part: (transfer full) */
static void
append (GString *text, char *part)
{
  if (*part != '\0')
    g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", part);
  g_free (part);
}

char *
cpt_line_describe (const CptLine *self)
{
  static const char *const told[] = { "outcome", "done-by", "done-at", "note" };
  GString *text = g_string_new (self->is_overdue ? C_ ("line", "Overdue") : NULL);

  if (self->state == CPT_LINE_DONE)
    {
      for (guint i = 0; i < G_N_ELEMENTS (told); i++)
        append (text, cpt_record_format (self->mark, told[i]));
      return g_string_free (text, FALSE);
    }
  if (self->state == CPT_LINE_PUT_OFF)
    {
      g_autofree char *day = cpt_format_date (self->put_off_until);

      append (text, g_strdup_printf (C_ ("line", "Put off until %s"), day));
    }
  append (text, describe_age (self->since));
  if (self->owner != NULL)
    append (text, self->is_mine ? g_strdup (C_ ("line", "Yours"))
                                /* Translators: %s is the login of the colleague who owns a line */
                                : g_strdup_printf (C_ ("line", "With %s"), self->owner));
  return g_string_free (text, FALSE);
}
