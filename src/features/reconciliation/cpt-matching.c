#include "features/reconciliation/cpt-matching.h"

#include "store/library/cpt-movement-keys.h"

#define DAYS_AFTER 5

typedef struct
{
  CptMatch *match;
  GPtrArray *found;          /* (nullable): every movement that fits, deleted and taken ones too */
  CptLibraryMovement *cited; /* (nullable): the only one of them that carries a reference */
  const char *anchor;        /* (nullable): of the movement that was confirmed, until that is found */
  gboolean is_decided;
  gboolean has_lapsed; /* its confirmed movement is not among those found */
} Matching;

static void
matching_clear (gpointer data)
{
  Matching *item = data;

  g_clear_object (&item->match);
  g_clear_pointer (&item->found, g_ptr_array_unref);
}

static gpointer
get_key (gpointer movement)
{
  return (gpointer) cpt_record_get_text (movement, "key");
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
decide (Matching *item, CptMatchReason reason)
{
  cpt_match_set_reason (item->match, reason);
  item->is_decided = TRUE;
}

static void
serve (Matching *item, gpointer movement, CptMatchReason reason, GHashTable *taken)
{
  g_hash_table_add (taken, g_strdup (get_key (movement)));
  cpt_record_set_record (item->match, "movement", movement);
  decide (item, reason);
}

static gboolean
find_movements (Matching *item, CptLibraryReader *reader, GError **error)
{
  CptDate day = cpt_record_get_date (item->match, "date");

  if (day == 0 || !cpt_record_has (item->match, "account") || !cpt_record_has (item->match, "amount"))
    {
      decide (item, CPT_REASON_INCOMPLETE);
      return TRUE;
    }
  item->found = cpt_library_reader_find (reader, cpt_record_get_text (item->match, "account"),
                                         cpt_record_get_money (item->match, "amount"), day,
                                         cpt_date_add_days (day, DAYS_AFTER), error);
  return item->found != NULL;
}

/* A confirmation no longer holds when the bank deletes its movement. */
static void
follow_anchor (Matching *item, CptAnchorFit fit, GHashTable *taken)
{
  for (guint i = 0; item->anchor != NULL && !item->is_decided && i < item->found->len; i++)
    {
      gpointer movement = item->found->pdata[i];

      if (cpt_movement_anchor_test (item->anchor, movement) != fit ||
          g_hash_table_contains (taken, get_key (movement)))
        continue;
      item->has_lapsed = FALSE;
      item->anchor = NULL;
      if (is_free (movement, taken))
        serve (item, movement, CPT_REASON_CONFIRMED, taken);
    }
}

/* @decision: (nullable) */
static void
apply_decision (Matching *item, const CptDecisionRow *decision, GHashTable *taken)
{
  if (decision == NULL)
    return;
  cpt_match_set_decision (item->match, decision);
  if (decision->kind == CPT_DECIDED_SET_ASIDE)
    decide (item, CPT_REASON_SET_ASIDE);
  item->has_lapsed = !item->is_decided && decision->kind != CPT_DECIDED_NOTHING;
  item->anchor = decision->movement;
  follow_anchor (item, CPT_ANCHOR_SAME, taken);
}

/* A confirmed movement stays taken when its payment has left the list, as an erased one does. */
static void
reserve_confirmed (GHashTable *decisions, const GArray *matchings, GHashTable *taken)
{
  g_autoptr (GHashTable) followed = g_hash_table_new (g_str_hash, g_str_equal);
  const CptDecisionRow *decision;
  GHashTableIter iter;
  gpointer payment;

  for (const Matching *item = (void *) matchings->data, *end = item + matchings->len; item < end; item++)
    if (item->found != NULL)
      g_hash_table_add (followed, (gpointer) cpt_record_get_text (item->match, "payment"));
  for (g_hash_table_iter_init (&iter, decisions);
       g_hash_table_iter_next (&iter, &payment, (gpointer *) &decision);)
    if (decision->movement != NULL && !g_hash_table_contains (followed, payment))
      g_hash_table_add (taken, cpt_movement_anchor_dup_key (decision->movement));
}

static void
find_cited (Matching *item, GHashTable *taken)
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
serve_references (GArray *matchings, GHashTable *taken)
{
  g_autoptr (GHashTable) n_citing = g_hash_table_new (g_str_hash, g_str_equal);
  Matching *items = (Matching *) (gpointer) matchings->data;

  for (guint i = 0; i < matchings->len; i++)
    {
      if (!items[i].is_decided)
        find_cited (&items[i], taken);
      if (items[i].cited != NULL)
        count (n_citing, items[i].cited);
    }
  for (guint i = 0; i < matchings->len; i++)
    if (items[i].cited != NULL && !is_contested (n_citing, items[i].cited))
      serve (&items[i], items[i].cited, CPT_REASON_REFERENCE, taken);
}

static CptMatchReason
explain (const Matching *item, GHashTable *n_wanting)
{
  GListModel *candidates = cpt_record_get_list (item->match, "candidates");
  g_autoptr (CptRecord) only = g_list_model_get_item (candidates, 0);

  if (item->has_lapsed)
    return CPT_REASON_LAPSED;
  if (only == NULL && item->found->len == 0)
    return CPT_REASON_NO_MOVEMENT;
  if (only == NULL)
    return cpt_record_is (item->found->pdata[0], "deletion", "deleted") ? CPT_REASON_DELETED
                                                                        : CPT_REASON_TAKEN;
  if (g_list_model_get_n_items (candidates) > 1)
    return CPT_REASON_SEVERAL_MOVEMENTS;
  if (is_contested (n_wanting, only))
    return CPT_REASON_SEVERAL_PAYMENTS;
  return cpt_record_has (only, "deletion") ? CPT_REASON_MAYBE_DELETED : CPT_REASON_NO_REFERENCE;
}

static void
propose (GArray *matchings, GHashTable *taken)
{
  g_autoptr (GHashTable) n_wanting = g_hash_table_new (g_str_hash, g_str_equal);
  Matching *items = (Matching *) (gpointer) matchings->data;

  for (guint i = 0; i < matchings->len; i++)
    for (guint j = 0; !items[i].is_decided && j < items[i].found->len; j++)
      if (is_free (items[i].found->pdata[j], taken))
        {
          cpt_record_append (items[i].match, "candidates", items[i].found->pdata[j]);
          count (n_wanting, items[i].found->pdata[j]);
        }
  for (guint i = 0; i < matchings->len; i++)
    if (!items[i].is_decided)
      decide (&items[i], explain (&items[i], n_wanting));
}

GListModel *
cpt_matching_run (CptTxn *library, GListModel *payments, GHashTable *decisions, GError **error)
{
  g_autoptr (CptLibraryReader) reader = cpt_library_reader_new (library, error);
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GArray) matchings = g_array_new (FALSE, TRUE, sizeof (Matching));
  g_autoptr (GListStore) matches = g_list_store_new (CPT_TYPE_MATCH);

  if (reader == NULL)
    return NULL;
  g_array_set_clear_func (matchings, matching_clear);
  g_array_set_size (matchings, g_list_model_get_n_items (payments));

  for (guint i = 0; i < matchings->len; i++)
    {
      g_autoptr (CptPayment) payment = g_list_model_get_item (payments, i);
      Matching *item = &g_array_index (matchings, Matching, i);

      item->match = cpt_match_new (payment, paris);
      if (!find_movements (item, reader, error))
        return NULL;
      apply_decision (item, g_hash_table_lookup (decisions, cpt_record_get_text (payment, "id")), taken);
      g_list_store_append (matches, item->match);
    }
  for (guint i = 0; i < matchings->len; i++)
    follow_anchor (&g_array_index (matchings, Matching, i), CPT_ANCHOR_MOVED, taken);
  reserve_confirmed (decisions, matchings, taken);
  serve_references (matchings, taken);
  propose (matchings, taken);
  return G_LIST_MODEL (g_steal_pointer (&matches));
}
