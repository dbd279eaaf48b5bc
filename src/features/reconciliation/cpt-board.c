#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "features/reconciliation/cpt-board-private.h"
#include "features/reconciliation/engine/cpt-clusters.h"

struct _CptBoard
{
  GObject parent_instance;
  CptBoardSources sources;
  CptTerms *terms;
  CptGroups *groups;
  GHashTable *notes; /* by item */
};

G_DEFINE_FINAL_TYPE (CptBoard, cpt_board, G_TYPE_OBJECT)

static void
index_notes (CptBoard *self)
{
  const GPtrArray *notes = self->terms->notes;
  g_autofree const CptItemRef **refs = g_new (const CptItemRef *, notes->len);

  for (guint i = 0; i < notes->len; i++)
    refs[i] = &((const CptItemNote *) notes->pdata[i])->item;

  g_autofree guint32 *found = cpt_items_resolve (self->sources.items, refs, notes->len, FALSE);
  for (guint i = 0; i < notes->len; i++)
    g_hash_table_insert (self->notes, GUINT_TO_POINTER (found[i]), notes->pdata[i]);
}

CptBoard *
cpt_board_new (const CptBoardSources *sources, CptTerms *terms, CptGroups *groups)
{
  CptBoard *self = g_object_new (CPT_TYPE_BOARD, NULL);

  self->sources = (CptBoardSources){ cpt_items_ref (sources->items), g_ptr_array_ref (sources->book_files),
                                     g_ptr_array_ref (sources->payments) };
  self->terms = cpt_terms_ref (terms);
  self->groups = groups;
  index_notes (self);
  return self;
}

void
cpt_board_sources_clear (CptBoardSources *self)
{
  g_clear_pointer (&self->items, cpt_items_unref);
  g_clear_pointer (&self->book_files, g_ptr_array_unref);
  g_clear_pointer (&self->payments, g_ptr_array_unref);
}

const CptBoardSources *
cpt_board_get_sources (CptBoard *self)
{
  return &self->sources;
}

CptItems *
cpt_board_get_items (CptBoard *self)
{
  return self->sources.items;
}

CptTerms *
cpt_board_get_terms (CptBoard *self)
{
  return self->terms;
}

const CptGroups *
cpt_board_get_groups (CptBoard *self)
{
  return self->groups;
}

const GPtrArray *
cpt_board_get_book_files (CptBoard *self)
{
  return self->sources.book_files;
}

const GPtrArray *
cpt_board_get_payments (CptBoard *self)
{
  return self->sources.payments;
}

const CptItemNote *
cpt_board_get_note (CptBoard *self, guint32 item)
{
  return g_hash_table_lookup (self->notes, GUINT_TO_POINTER (item));
}

GArray *
cpt_board_find_accounts (CptBoard *self, const char *number, GError **error)
{
  g_autofree char *compact = cpt_text_compact (number, "-");
  g_autofree char *capitals = g_ascii_strup (compact, -1);
  g_autofree char *identity = cpt_iban_identify (capitals);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < cpt_items_get_n_accounts (self->sources.items); i++)
    if (g_str_equal (cpt_items_get_account (self->sources.items, i)->identity, identity))
      g_array_append_val (found, i);
  if (found->len > 0)
    return g_steal_pointer (&found);
  cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("Neither the library nor the books have the account %s."), number);
  return NULL;
}

guint32
cpt_board_find_account (CptBoard *self, const char *number, const char *currency, GError **error)
{
  g_autoptr (GArray) found = cpt_board_find_accounts (self, number, error);

  for (guint i = 0; found != NULL && i < found->len; i++)
    {
      guint32 account = g_array_index (found, guint32, i);

      if (currency != NULL
              ? g_ascii_strcasecmp (cpt_items_get_account (self->sources.items, account)->zero.currency,
                                    currency) == 0
              : found->len == 1)
        return account;
    }
  if (found != NULL && currency != NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The account %s has nothing in %s."), number, currency);
  else if (found != NULL)
    cpt_fail (error, CPT_ERROR_USAGE,
              _ ("The account %s is kept in several currencies. Choose one with --currency."), number);
  return CPT_NO_ACCOUNT;
}

gboolean
cpt_board_is_on (CptBoard *self, guint32 item, const GArray *accounts)
{
  for (guint i = 0; accounts != NULL && i < accounts->len; i++)
    if (g_array_index (accounts, guint32, i) == cpt_items_get (self->sources.items, item)->account)
      return TRUE;
  return accounts == NULL;
}

void
cpt_board_count_movements (CptBoard *self, const GArray *accounts, guint counts[CPT_N_GROUP_STATES])
{
  for (CptGroupState state = 0; state < CPT_N_GROUP_STATES; state++)
    counts[state] = 0;
  for (guint32 i = 0; i < cpt_items_get_length (self->sources.items); i++)
    if (cpt_item_is_movement (cpt_items_get (self->sources.items, i)) && cpt_board_is_on (self, i, accounts))
      counts[cpt_groups_get_state (self->groups, i)]++;
}

/* The hash settles the order within a day, since positions follow the order of import. */
static void
add_place (GArray *places, guint32 item, gboolean comes_later, CptDate day, guint64 hash)
{
  const CptLink place = { (guint64) (comes_later != FALSE) << 63 | (guint64) day << 36 | hash >> 28, item };

  g_array_append_val (places, place);
}

/* @places: (transfer full). Returns: (transfer full) */
static GArray *
take_in_order (GArray *places)
{
  g_autoptr (GArray) owned = places;
  GArray *items = g_array_sized_new (FALSE, FALSE, sizeof (guint32), owned->len);

  cpt_links_sort (owned);
  for (guint i = 0; i < owned->len; i++)
    g_array_append_val (items, g_array_index (owned, CptLink, i).node);
  return items;
}

GArray *
cpt_board_list_groups (CptBoard *self, const GArray *accounts)
{
  GArray *places = cpt_links_new ();

  for (guint32 i = 0; i < cpt_items_get_length (self->sources.items); i++)
    {
      const CptGroup group = cpt_groups_get (self->groups, i);
      CptDate first_day = G_MAXUINT32;
      gboolean is_wanted = FALSE;

      if (group.first != i)
        continue;
      CPT_FOR_EACH_MEMBER (item, self->groups, &group)
        {
          first_day = MIN (first_day, cpt_items_get (self->sources.items, item)->day);
          is_wanted |= cpt_board_is_on (self, item, accounts);
        }
      if (is_wanted)
        add_place (places, i, FALSE, first_day, cpt_groups_hash (self->groups, &group));
    }
  return take_in_order (places);
}

GArray *
cpt_board_list_members (CptBoard *self, const CptGroup *group)
{
  GArray *places = cpt_links_new ();

  CPT_FOR_EACH_MEMBER (item, self->groups, group)
    {
      const CptItem *it = cpt_items_get (self->sources.items, item);

      add_place (places, item, !cpt_item_is_movement (it), it->day,
                 group->n_movements > 1 || group->n_entries > 1 ? cpt_items_hash (self->sources.items, item)
                                                                : 0);
    }
  return take_in_order (places);
}

char *
cpt_board_dup_group_id (CptBoard *self, const CptGroup *group)
{
  return g_strdup_printf ("%016" G_GINT64_MODIFIER "x", cpt_groups_hash (self->groups, group));
}

guint32
cpt_board_find_group (CptBoard *self, const char *id, GError **error)
{
  guint64 hash = 0;
  gboolean is_id = g_ascii_string_to_unsigned (id, 16, 0, G_MAXUINT64, &hash, NULL);

  for (guint32 i = 0; is_id && i < cpt_items_get_length (self->sources.items); i++)
    {
      const CptGroup group = cpt_groups_get (self->groups, i);

      if (group.first == i && cpt_groups_hash (self->groups, &group) == hash)
        return i;
    }
  cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("No group has the id “%s”. A group’s id changes with its items."),
            id);
  return CPT_NO_ITEM;
}

guint32
cpt_board_find_movement (CptBoard *self, const char *key, const GArray *accounts, GError **error)
{
  guint32 item = cpt_items_find_key (self->sources.items, key);

  if (item != CPT_NO_ITEM && cpt_board_is_on (self, item, accounts))
    return item;
  cpt_fail (error, CPT_ERROR_NOT_FOUND,
            item == CPT_NO_ITEM ? _ ("The library has no movement with the key “%s”.")
                                : _ ("The movement “%s” is on another account."),
            key);
  return CPT_NO_ITEM;
}

guint32
cpt_board_find_entry (CptBoard *self, const char *id, const GArray *accounts, GError **error)
{
  g_autoptr (GArray) found = cpt_items_find_entries (self->sources.items, id);
  guint32 entry = CPT_NO_ITEM;
  guint n_wanted = 0;

  for (guint i = 0; i < found->len; i++)
    if (cpt_board_is_on (self, g_array_index (found, guint32, i), accounts))
      {
        entry = g_array_index (found, guint32, i);
        n_wanted++;
      }
  if (n_wanted == 1)
    return entry;
  if (n_wanted > 1)
    cpt_fail (error, CPT_ERROR_USAGE,
              _ ("Several accounts have an entry with the id “%s”. Choose one with --account."), id);
  else
    cpt_fail (error, CPT_ERROR_NOT_FOUND,
              found->len == 0 ? _ ("The books have no entry with the id “%s”.")
                              : _ ("The entry “%s” is on another account."),
              id);
  return CPT_NO_ITEM;
}

static void
cpt_board_finalize (GObject *object)
{
  CptBoard *self = CPT_BOARD (object);

  g_hash_table_unref (self->notes);
  g_clear_pointer (&self->groups, cpt_groups_free);
  g_clear_pointer (&self->terms, cpt_terms_unref);
  cpt_board_sources_clear (&self->sources);
  G_OBJECT_CLASS (cpt_board_parent_class)->finalize (object);
}

static void
cpt_board_class_init (CptBoardClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_board_finalize;
}

static void
cpt_board_init (CptBoard *self)
{
  self->notes = g_hash_table_new (NULL, NULL);
}
