#include "record/cpt-rows.h"

#include "record/cpt-record-private.h"

#define NOT_SHOWN G_MAXUINT

static char *
dup_key (CptRecord *row, const char *key)
{
  return key != NULL && cpt_record_has (row, key) ? cpt_field_to_typed (cpt_record_get_field (row, key), row)
                                                  : NULL;
}

/* Returns: (transfer full): for each row of @fresh, its position in @shown if it is there unchanged. */
static guint *
carry_over (GPtrArray *shown, GPtrArray *fresh, const char *key)
{
  g_autoptr (GHashTable) positions = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint *origins = g_new (guint, fresh->len);

  for (guint i = 0; i < shown->len; i++)
    {
      char *id = dup_key (shown->pdata[i], key);

      if (id != NULL)
        g_hash_table_insert (positions, id, GUINT_TO_POINTER (i));
    }
  for (guint i = 0; i < fresh->len; i++)
    {
      g_autofree char *id = dup_key (fresh->pdata[i], key);
      gpointer position;

      origins[i] = NOT_SHOWN;
      if (id == NULL || !g_hash_table_lookup_extended (positions, id, NULL, &position))
        continue;
      g_hash_table_remove (positions, id);

      CptRecord *row = shown->pdata[GPOINTER_TO_UINT (position)];
      if (cpt_record_equal (row, fresh->pdata[i]))
        origins[i] = GPOINTER_TO_UINT (position);
      if (row != fresh->pdata[i])
        cpt_record_update (row, fresh->pdata[i]);
      g_set_object (&fresh->pdata[i], row);
    }
  return origins;
}

/* A view follows a row only within one change, so rows that have moved cannot be spliced one by one. */
static gboolean
keeps_order (GPtrArray *shown, GPtrArray *fresh)
{
  g_autoptr (GHashTable) remaining = g_hash_table_new (NULL, NULL);
  guint next = 0;

  for (guint i = 0; i < fresh->len; i++)
    g_hash_table_insert (remaining, fresh->pdata[i], GUINT_TO_POINTER (i + 1));
  for (guint i = 0; i < shown->len; i++)
    {
      guint after = GPOINTER_TO_UINT (g_hash_table_lookup (remaining, shown->pdata[i]));

      if (after != 0 && after < next)
        return FALSE;
      next = MAX (next, after);
    }
  return TRUE;
}

void
cpt_rows_update (GPtrArray *shown, GPtrArray *fresh, const char *key, CptRowSplicer splice, gpointer list)
{
  g_autofree guint *origins = carry_over (shown, fresh, key);
  gboolean is_in_order = keeps_order (shown, fresh);
  guint n_done = 0, n_passed = 0; /* of fresh, and of shown */

  for (guint i = 0; i <= fresh->len; i++)
    {
      guint origin = i == fresh->len ? shown->len : is_in_order ? origins[i] : NOT_SHOWN;

      if (origin == NOT_SHOWN)
        continue;
      if (origin > n_passed || i > n_done)
        splice (list, n_done, origin - n_passed, i > n_done ? fresh->pdata + n_done : NULL, i - n_done);
      n_done = i + 1;
      n_passed = origin + 1;
    }
}

static void
splice_store (gpointer store, guint position, guint n_removed, gpointer *added, guint n_added)
{
  g_list_store_splice (store, position, n_removed, added, n_added);
}

void
cpt_rows_update_store (GListStore *store, GListModel *fresh, const char *key)
{
  g_autoptr (GPtrArray) shown = cpt_record_list_to_array (G_LIST_MODEL (store));
  g_autoptr (GPtrArray) wanted = cpt_record_list_to_array (fresh);

  cpt_rows_update (shown, wanted, key, splice_store, store);
}

void
cpt_rows_append (GListStore *store, GListModel *more)
{
  g_autoptr (GPtrArray) rows = cpt_record_list_to_array (more);

  g_list_store_splice (store, g_list_model_get_n_items (G_LIST_MODEL (store)), 0, rows->pdata, rows->len);
}
