#include "features/reconciliation/cpt-matching.h"

#define DAYS_AFTER 5

typedef struct
{
  CptMatch *match;
  GPtrArray *found;          /* (nullable): every movement that fits, deleted and taken ones too */
  CptLibraryMovement *cited; /* (nullable): the only one of them that carries a reference */
  gboolean is_decided;
} Case;

static void
case_clear (gpointer data)
{
  Case *item = data;

  g_clear_object (&item->match);
  g_clear_pointer (&item->found, g_ptr_array_unref);
}

static gpointer
get_key (gpointer movement)
{
  return GSIZE_TO_POINTER (cpt_record_get_int (movement, "id"));
}

static void
count (GHashTable *counts, gpointer movement)
{
  g_hash_table_insert (
      counts, get_key (movement),
      GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (counts, get_key (movement))) + 1));
}

static gboolean
is_contested (GHashTable *counts, gpointer movement)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (counts, get_key (movement))) > 1;
}

static gboolean
is_free (gpointer movement, GHashTable *taken)
{
  return !cpt_record_is (movement, "deletion", "deleted") &&
         !g_hash_table_contains (taken, get_key (movement));
}

static void
decide (Case *item, const char *reason)
{
  cpt_match_set_reason (item->match, reason);
  item->is_decided = TRUE;
}

static void
serve (Case *item, gpointer movement, const char *reason, GHashTable *taken)
{
  g_hash_table_add (taken, get_key (movement));
  cpt_record_set_record (item->match, "movement", movement);
  decide (item, reason);
}

static gboolean
find_movements (Case *item, CptLibraryReader *reader, GError **error)
{
  CptDate day = cpt_record_get_date (item->match, "date");

  if (day == 0 || !cpt_record_has (item->match, "account") || !cpt_record_has (item->match, "amount"))
    {
      decide (item, "incomplete");
      return TRUE;
    }
  item->found = cpt_library_reader_find (reader, cpt_record_get_text (item->match, "account"),
                                         cpt_record_get_money (item->match, "amount"), day,
                                         cpt_date_add_days (day, DAYS_AFTER), error);
  return item->found != NULL;
}

/* A confirmation lapses when the bank deletes its movement. */
static void
apply_decision (Case *item, JsonNode *decision, GHashTable *taken)
{
  if (decision != NULL && cpt_json_get (decision, "movement") == NULL)
    decide (item, "set-aside");
  for (guint i = 0; decision != NULL && !item->is_decided && i < item->found->len; i++)
    if (cpt_record_get_int (item->found->pdata[i], "id") == cpt_json_get_int (decision, "movement", 0) &&
        is_free (item->found->pdata[i], taken))
      serve (item, item->found->pdata[i], "confirmed", taken);
}

/* A confirmed movement stays taken when its payment has left the list, as an erased one does. */
static void
reserve_confirmed (JsonNode *decisions, GHashTable *taken)
{
  gint64 id;

  for (guint i = 0; i < cpt_json_get_length (decisions); i++)
    if (cpt_json_read_int (cpt_json_get_item (decisions, i), "content/movement", &id))
      g_hash_table_add (taken, GSIZE_TO_POINTER (id));
}

static void
find_cited (Case *item, GHashTable *taken)
{
  guint n_cited = 0;

  for (guint i = 0; i < item->found->len; i++)
    if (!cpt_record_is (item->found->pdata[i], "deletion", "deleted") &&
        cpt_match_is_cited_by (item->match, item->found->pdata[i]) && n_cited++ == 0)
      item->cited = item->found->pdata[i];
  if (n_cited != 1 || !is_free (item->cited, taken) || cpt_record_has (item->cited, "deletion"))
    item->cited = NULL;
}

static void
serve_references (GArray *cases, GHashTable *taken)
{
  g_autoptr (GHashTable) claims = g_hash_table_new (NULL, NULL);
  Case *items = (Case *) (gpointer) cases->data;

  for (guint i = 0; i < cases->len; i++)
    {
      if (!items[i].is_decided)
        find_cited (&items[i], taken);
      if (items[i].cited != NULL)
        count (claims, items[i].cited);
    }
  for (guint i = 0; i < cases->len; i++)
    if (items[i].cited != NULL && !is_contested (claims, items[i].cited))
      serve (&items[i], items[i].cited, "reference", taken);
}

static const char *
explain (const Case *item, GHashTable *wishes)
{
  GListModel *candidates = cpt_record_get_list (item->match, "candidates");
  g_autoptr (CptRecord) only = g_list_model_get_item (candidates, 0);

  if (only == NULL && item->found->len == 0)
    return "no-movement";
  if (only == NULL)
    return cpt_record_is (item->found->pdata[0], "deletion", "deleted") ? "deleted" : "taken";
  if (g_list_model_get_n_items (candidates) > 1)
    return "several-movements";
  if (is_contested (wishes, only))
    return "several-payments";
  return cpt_record_has (only, "deletion") ? "maybe-deleted" : "no-reference";
}

static void
propose (GArray *cases, GHashTable *taken)
{
  g_autoptr (GHashTable) wishes = g_hash_table_new (NULL, NULL);
  Case *items = (Case *) (gpointer) cases->data;

  for (guint i = 0; i < cases->len; i++)
    for (guint j = 0; !items[i].is_decided && j < items[i].found->len; j++)
      if (is_free (items[i].found->pdata[j], taken))
        {
          cpt_record_append (items[i].match, "candidates", items[i].found->pdata[j]);
          count (wishes, items[i].found->pdata[j]);
        }
  for (guint i = 0; i < cases->len; i++)
    if (!items[i].is_decided)
      decide (&items[i], explain (&items[i], wishes));
}

GListModel *
cpt_matching_run (CptTxn *library, GListModel *payments, JsonNode *decisions, GError **error)
{
  g_autoptr (CptLibraryReader) reader = cpt_library_reader_new (library, error);
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  g_autoptr (GHashTable) decided = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) cases = g_array_new (FALSE, TRUE, sizeof (Case));
  g_autoptr (GListStore) matches = g_list_store_new (CPT_TYPE_MATCH);

  if (reader == NULL)
    return NULL;
  g_array_set_clear_func (cases, case_clear);
  g_array_set_size (cases, g_list_model_get_n_items (payments));
  for (guint i = 0; i < cpt_json_get_length (decisions); i++)
    g_hash_table_insert (decided, (gpointer) cpt_json_get_string (cpt_json_get_item (decisions, i), "key"),
                         cpt_json_get (cpt_json_get_item (decisions, i), "content"));

  for (guint i = 0; i < cases->len; i++)
    {
      g_autoptr (CptPayment) payment = g_list_model_get_item (payments, i);
      Case *item = &g_array_index (cases, Case, i);

      item->match = cpt_match_new (payment, paris);
      if (!find_movements (item, reader, error))
        return NULL;
      apply_decision (item, g_hash_table_lookup (decided, cpt_record_get_text (payment, "id")), taken);
      g_list_store_append (matches, item->match);
    }
  reserve_confirmed (decisions, taken);
  serve_references (cases, taken);
  propose (cases, taken);
  return G_LIST_MODEL (g_steal_pointer (&matches));
}
