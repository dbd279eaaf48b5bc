#include "store/library/cpt-library-events.h"

#include "store/library/cpt-library-private.h"

gboolean
cpt_library_add_event (CptTxn *txn, CptLibraryEventKind kind, const char *subject, gint64 account,
                       GError **error)
{
  g_autofree char *token = g_uuid_string_random ();

  return cpt_sql_run (txn, error, "INSERT INTO events VALUES (?, ?, ?, nullif (?, 0))", "sisi", token,
                      (gint64) kind, subject, account);
}

static void
event_clear (gpointer data)
{
  CptLibraryEvent *event = data;

  g_free (event->token);
  g_free (event->subject);
  g_free (event->correction);
}

GArray *
cpt_library_events_read (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT * FROM events WHERE kind BETWEEN 0 AND ? ORDER BY rowid", "i",
                     (gint64) CPT_N_EVENT_KINDS - 1);
  g_autoptr (GArray) events = g_array_new (FALSE, FALSE, sizeof (CptLibraryEvent));

  g_array_set_clear_func (events, event_clear);
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      gint64 account = cpt_json_get_int (row, "account", 0);
      const CptLibraryEvent event = { cpt_json_dup_text (row, "token"), cpt_json_get_int (row, "kind", 0),
                                      cpt_json_dup_text (row, "subject"),
                                      account != 0 ? cpt_library_describe_correction (txn, account, error)
                                                   : NULL };

      g_array_append_val (events, event);
    }
  return *error == NULL ? g_steal_pointer (&events) : NULL;
}

gboolean
cpt_library_events_forget (CptTxn *txn, const GArray *events, GError **error)
{
  for (guint i = 0; i < events->len; i++)
    if (!cpt_sql_run (txn, error, "DELETE FROM events WHERE token = ?", "s",
                      g_array_index (events, CptLibraryEvent, i).token))
      return FALSE;
  return TRUE;
}
