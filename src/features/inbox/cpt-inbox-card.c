#include "features/inbox/cpt-inbox-card.h"

#include "features/inbox/cpt-sightings.h"

/* Beyond those that someone has touched. Where a service gives no total, each page costs a request. */
#define N_LINES 500

struct _CptInboxCard
{
  CptDesk *desk;
  CptResultGroup *group;
  CptMarks *marks, *next_basis;
  gboolean has_tried_marks, has_fresh_marks;
  GDateTime *time;      /* of the load that was last taken in */
  CptSighting sighting; /* the same; it owns what it points to */
  gboolean is_noted;
  GPtrArray *lines;
};

CptResultGroup *
cpt_inbox_card_get_group (CptInboxCard *self)
{
  return self->group;
}

const CptResultSource *
cpt_inbox_card_get_source (CptInboxCard *self)
{
  return self->sighting.source;
}

static CptDate
get_usual_first_day (CptInboxCard *self)
{
  return cpt_date_add_days (cpt_date_today (), -(int) self->sighting.source->n_days);
}

/* Work that was taken up stays until it is done, and can then be found for as long again.
 * @mark: (nullable) */
static gboolean
is_kept (CptInboxCard *self, CptMark *mark)
{
  return mark != NULL && cpt_record_has (mark, "fact") &&
         (!cpt_record_has (mark, "outcome") ||
          cpt_line_day_of (cpt_record_get_instant (mark, "done-at")) >= get_usual_first_day (self));
}

void
cpt_inbox_card_load (CptInboxCard *self, CptAsking asking)
{
  g_autoptr (GPtrArray) marks = cpt_marks_list (self->marks, self->sighting.source->name);
  CptDate first_day = get_usual_first_day (self);
  guint n_rows = N_LINES;

  for (guint i = 0; i < marks->len; i++)
    {
      n_rows += cpt_record_has (marks->pdata[i], "fact");
      /* A day earlier, for a service or a colleague in another time zone. */
      if (is_kept (self, marks->pdata[i]) && cpt_record_has (marks->pdata[i], "fact-day"))
        first_day =
            MIN (first_day, cpt_date_add_days (cpt_record_get_date (marks->pdata[i], "fact-day"), -1));
    }
  g_set_object (&self->next_basis, self->marks);
  cpt_result_group_set_reach (self->group, n_rows, first_day);
  cpt_result_group_load (self->group, NULL, asking);
}

static gboolean
is_listed (CptInboxCard *self, const CptLine *line)
{
  const CptResultSource *source = line->source;
  CptDate day = source->n_days > 0 ? cpt_line_get_fact_day (line) : 0;

  if (source->held_action != NULL &&
      cpt_marks_is_held (self->marks, source->held_action, cpt_record_get_text (line->fact, "key")))
    return FALSE;
  return day == 0 || day >= get_usual_first_day (self) || is_kept (self, line->mark);
}

/* Returns: (transfer full): each line under its key, listed or not. */
static GHashTable *
make_lines (CptInboxCard *self)
{
  const GPtrArray *results = cpt_result_group_get_results (self->group);
  GHashTable *found = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) cpt_line_unref);

  g_ptr_array_set_size (self->lines, 0);
  for (guint i = 0; i < results->len; i++)
    {
      g_autoptr (CptLine) line = cpt_line_new (self->sighting.source, results->pdata[i], self->marks);

      if (g_hash_table_contains (found, line->key))
        continue;
      g_hash_table_insert (found, line->key, cpt_line_ref (line));
      /* What is done must not show for a moment. */
      if (self->has_tried_marks && is_listed (self, line))
        g_ptr_array_add (self->lines, cpt_line_ref (line));
    }
  return found;
}

void
cpt_inbox_card_set_marks (CptInboxCard *self, CptMarks *marks, gboolean are_fresh)
{
  g_set_object (&self->marks, marks);
  self->has_tried_marks = TRUE;
  self->has_fresh_marks = are_fresh;
  g_hash_table_unref (make_lines (self));
}

void
cpt_inbox_card_take_results (CptInboxCard *self)
{
  GDateTime *time = cpt_result_group_get_time (self->group);
  CptSighting *sighting = &self->sighting;

  if (time == self->time)
    return;
  g_clear_pointer (&self->time, g_date_time_unref);
  self->time = g_date_time_ref (time);

  g_autoptr (GHashTable) found = make_lines (self);
  if (cpt_result_group_get_error (self->group) != NULL)
    return;
  g_clear_pointer (&sighting->found_before, g_hash_table_unref);
  sighting->found_before = sighting->found;
  sighting->found = g_steal_pointer (&found);
  sighting->is_whole = !cpt_inbox_card_has_more (self);
  g_set_object (&sighting->basis, self->next_basis);
  self->is_noted = FALSE;
}

static gboolean
can_compare (CptInboxCard *self)
{
  return self->has_fresh_marks && self->sighting.found != NULL &&
         cpt_result_group_get_error (self->group) == NULL;
}

gboolean
cpt_inbox_card_note_sightings (CptInboxCard *self)
{
  if (self->is_noted || !can_compare (self))
    return FALSE;
  self->is_noted = TRUE;
  return cpt_sighting_note (&self->sighting, self->desk, self->marks);
}

gboolean
cpt_inbox_card_is_outdated (CptInboxCard *self)
{
  return can_compare (self) && !cpt_result_group_is_loading (self->group) &&
         cpt_sighting_is_outdated (&self->sighting, self->marks);
}

gboolean
cpt_inbox_card_is_ready (CptInboxCard *self)
{
  return self->time != NULL && self->has_tried_marks;
}

GPtrArray *
cpt_inbox_card_list (CptInboxCard *self, CptLineView view)
{
  GPtrArray *lines = cpt_lines_new ();

  for (guint i = 0; i < self->lines->len; i++)
    if (cpt_line_is_in_view (self->lines->pdata[i], view))
      g_ptr_array_add (lines, cpt_line_ref (self->lines->pdata[i]));
  return lines;
}

CptLine *
cpt_inbox_card_find (CptInboxCard *self, const char *key)
{
  for (guint i = 0; i < self->lines->len; i++)
    if (g_str_equal (((CptLine *) self->lines->pdata[i])->key, key))
      return self->lines->pdata[i];
  return NULL;
}

gboolean
cpt_inbox_card_has_more (CptInboxCard *self)
{
  return self->time != NULL && cpt_result_group_get_error (self->group) == NULL &&
         cpt_result_group_get_count (self->group) != cpt_result_group_get_results (self->group)->len;
}

gint64
cpt_inbox_card_count (CptInboxCard *self, CptLineView view)
{
  gint64 total = cpt_result_group_get_count (self->group);
  gint64 n_unread = total - cpt_result_group_get_results (self->group)->len;
  g_autoptr (GPtrArray) lines = cpt_inbox_card_list (self, view);

  if (total < 0 || !self->has_fresh_marks || (n_unread > 0 && view != CPT_LINES_ALL))
    return -1;
  return lines->len + n_unread;
}

CptInboxCard *
cpt_inbox_card_new (CptDesk *desk, CptResultGroup *group)
{
  CptInboxCard *self = g_new0 (CptInboxCard, 1);

  self->desk = desk;
  self->group = g_object_ref (group);
  self->sighting.source = cpt_result_group_get_source (group);
  self->lines = cpt_lines_new ();
  return self;
}

void
cpt_inbox_card_free (CptInboxCard *self)
{
  g_ptr_array_unref (self->lines);
  g_clear_pointer (&self->sighting.found, g_hash_table_unref);
  g_clear_pointer (&self->sighting.found_before, g_hash_table_unref);
  g_clear_object (&self->sighting.basis);
  g_clear_pointer (&self->time, g_date_time_unref);
  g_clear_object (&self->marks);
  g_clear_object (&self->next_basis);
  g_object_unref (self->group);
  g_free (self);
}
