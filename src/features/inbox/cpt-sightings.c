#include "features/inbox/cpt-sightings.h"

#include "desk/cpt-team.h"
#include "services/cpt-services.h"

/* So that looking at Today writes next to nothing. */
#define SEEN_EVERY_DAYS 30
/* For a mark whose line no desk can tell to be gone. */
#define UNSEEN_DAYS 90

const char *
cpt_result_source_get_service_name (const CptResultSource *source)
{
  return source->service != CPT_N_SERVICES ? cpt_service_get_name (source->service) : NULL;
}

static int
count_unseen_days (CptMark *mark)
{
  return cpt_date_days_between (cpt_line_day_of (cpt_record_get_instant (mark, "seen-at")),
                                cpt_date_today ());
}

static gboolean
is_in_basis (const CptSighting *self, CptMark *mark)
{
  CptMark *known = cpt_marks_find (self->basis, cpt_record_get_text (mark, "key"));

  return known != NULL && cpt_record_field_equal (known, mark, "stamp");
}

static gboolean
hides_another_fact (CptMark *mark, const CptLine *line)
{
  return (cpt_record_has (mark, "outcome") || cpt_record_has (mark, "put-off-until")) &&
         !cpt_line_has_fact_of (line, mark);
}

/* In a team, a desk's library may be behind its colleagues'. It is believed only on what it saw change. */
static gboolean
is_witness (const CptSighting *self, CptDesk *desk, CptMark *mark)
{
  const CptLine *before = self->found_before != NULL
                              ? g_hash_table_lookup (self->found_before, cpt_record_get_text (mark, "key"))
                              : NULL;

  return self->source->is_remote || cpt_desk_get_team (desk) == NULL ||
         (before != NULL && (!cpt_record_has (mark, "fact") || cpt_line_has_fact_of (before, mark)));
}

static gboolean
is_gone (const CptSighting *self, CptDesk *desk, CptMark *mark)
{
  return count_unseen_days (mark) > UNSEEN_DAYS
             ? self->is_whole || !cpt_record_has (mark, "fact")
             : self->is_whole && self->source->can_return && is_witness (self, desk, mark);
}

static GStrv
list_seen (const CptSighting *self, CptMarks *marks)
{
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();
  GHashTableIter iter;
  CptLine *line;

  g_hash_table_iter_init (&iter, self->found);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &line))
    {
      CptMark *mark = cpt_marks_find (marks, line->key);

      if (mark != NULL ? count_unseen_days (mark) > SEEN_EVERY_DAYS : !cpt_record_has (line->fact, "since"))
        g_strv_builder_add (keys, line->key);
    }
  return g_strv_builder_end (keys);
}

static void
sightings_free (gpointer data)
{
  CptSightings *sightings = data;

  g_strfreev (sightings->seen);
  g_strfreev (sightings->changed);
  g_strfreev (sightings->gone);
  g_free (sightings);
}

static gpointer
note (CptTxn *txn, gpointer sightings, GError **error)
{
  cpt_mark_table_note_sightings (txn, sightings, error);
  return NULL;
}

gboolean
cpt_sighting_note (const CptSighting *self, CptDesk *desk, CptMarks *marks)
{
  static const CptDbJob job = { CPT_DB_WRITE, note, sightings_free };
  g_autoptr (GPtrArray) own = cpt_marks_list (marks, self->source->name);
  g_autoptr (GStrvBuilder) changed = g_strv_builder_new ();
  g_autoptr (GStrvBuilder) gone = g_strv_builder_new ();

  if (!cpt_team_can_write (cpt_desk_get_team (desk)))
    return FALSE;
  for (guint i = 0; i < own->len; i++)
    {
      CptMark *mark = own->pdata[i];
      const char *key = cpt_record_get_text (mark, "key");
      const CptLine *line = g_hash_table_lookup (self->found, key);
      g_autofree char *name = g_strconcat (cpt_record_get_text (mark, "stamp"), key, NULL);

      if (!is_in_basis (self, mark))
        continue;
      if (line == NULL && is_gone (self, desk, mark))
        g_strv_builder_add (gone, name);
      else if (line != NULL && hides_another_fact (mark, line) && is_witness (self, desk, mark))
        g_strv_builder_add (changed, name);
    }

  CptSightings *sightings = g_new (CptSightings, 1);
  *sightings =
      (CptSightings){ self->source->name, cpt_result_source_get_service_name (self->source),
                      list_seen (self, marks), g_strv_builder_end (changed), g_strv_builder_end (gone) };
  if (sightings->seen[0] == NULL && sightings->changed[0] == NULL && sightings->gone[0] == NULL)
    {
      sightings_free (sightings);
      return FALSE;
    }
  cpt_db_run_unattended (cpt_desk_get_shared_db (desk), &job, sightings);
  return TRUE;
}

gboolean
cpt_sighting_is_outdated (const CptSighting *self, CptMarks *marks)
{
  g_autoptr (GPtrArray) own = cpt_marks_list (marks, self->source->name);

  for (guint i = 0; i < own->len; i++)
    {
      CptMark *mark = own->pdata[i];
      const CptLine *line = g_hash_table_lookup (self->found, cpt_record_get_text (mark, "key"));

      if (cpt_record_has (mark, "fact") && !is_in_basis (self, mark) &&
          (line == NULL || hides_another_fact (mark, line) || (!self->is_whole && self->basis == NULL)))
        return TRUE;
    }
  return FALSE;
}
