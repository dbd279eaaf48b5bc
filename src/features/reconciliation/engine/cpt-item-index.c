/* Finds items by what people and stored rows know them by. */

#include <string.h>

#include "features/reconciliation/engine/cpt-items-private.h"
#include "store/library/chain/cpt-prints.h"
#include "store/library/cpt-movement-keys.h"

#define WORDING_LENGTH 8 /* which ends an anchor */

static guint64
hash_movement (const CptItems *self, guint32 account, CptDate day, gint64 amount, guint rank)
{
  const CptBankAccount *owner = cpt_items_get_account (self, account);

  return cpt_hash_mix (cpt_hash_mix (owner->hash, cpt_units_make (amount, owner->zero.decimals)),
                       (guint64) day << 32 | rank);
}

static guint64
hash_id (const char *id)
{
  guint64 hash = 0;

  for (const char *p = id; *p != '\0'; p++)
    hash = cpt_hash_mix (hash, (guchar) *p);
  return hash;
}

/* An entry is looked for without its account. */
static guint64
hash_for_index (const CptItems *self, const CptItem *item)
{
  return cpt_item_is_movement (item)
             ? hash_movement (self, item->account, item->day, item->amount, item->rank)
             : hash_id (cpt_item_get_text (item, CPT_ITEM_ID));
}

guint64
cpt_items_hash (const CptItems *self, guint32 item)
{
  const CptItem *it = cpt_items_get (self, item);

  return cpt_hash_mix (hash_for_index (self, it),
                       cpt_items_get_account (self, it->account)->hash + it->source);
}

static gsize
get_mask (const CptItems *self)
{
  return ((gsize) 2 << g_bit_storage (self->items->len)) - 1;
}

static const guint32 *
get_slots (CptItems *self)
{
  if (g_once_init_enter (&self->slots))
    {
      gsize mask = get_mask (self);
      guint32 *slots = memset (g_new (guint32, mask + 1), 0xff, (mask + 1) * sizeof *slots);
      g_autofree guint32 *homes = g_new (guint32, self->items->len);

      /* In two rounds, the processor fetches several slots at once. */
      for (guint32 i = 0; i < self->items->len; i++)
        homes[i] = hash_for_index (self, cpt_items_get (self, i)) & mask;
      for (guint32 i = 0; i < self->items->len; i++)
        {
          gsize slot = homes[i];

          while (slots[slot] != CPT_NO_ITEM)
            slot = (slot + 1) & mask;
          slots[slot] = i;
        }
      g_once_init_leave (&self->slots, slots);
    }
  return self->slots;
}

guint32
cpt_items_find_twin (CptItems *self, guint32 account, CptDate day, gint64 amount, guint rank)
{
  const guint32 *slots = get_slots (self);
  gsize mask = get_mask (self), slot = hash_movement (self, account, day, amount, rank) & mask;

  for (; slots[slot] != CPT_NO_ITEM; slot = (slot + 1) & mask)
    {
      const CptItem *item = cpt_items_get (self, slots[slot]);

      if (cpt_item_is_movement (item) && item->account == account && item->day == day &&
          item->amount == amount && item->rank == rank)
        break;
    }
  return slots[slot];
}

GArray *
cpt_items_find_entries (CptItems *self, const char *id)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (guint32));
  const guint32 *slots = get_slots (self);

  for (gsize mask = get_mask (self), slot = hash_id (id) & mask; slots[slot] != CPT_NO_ITEM;
       slot = (slot + 1) & mask)
    {
      const CptItem *item = cpt_items_get (self, slots[slot]);

      if (!cpt_item_is_movement (item) && g_str_equal (cpt_item_get_text (item, CPT_ITEM_ID), id))
        g_array_append_val (found, slots[slot]);
    }
  return found;
}

char *
cpt_items_dup_id (const CptItems *self, guint32 item)
{
  const CptItem *it = cpt_items_get (self, item);

  if (!cpt_item_is_movement (it))
    return g_strdup (cpt_item_get_text (it, CPT_ITEM_ID));

  const CptMoney amount = cpt_items_make_money (self, it->account, it->amount);
  return cpt_movement_key_make (cpt_items_get_account (self, it->account)->identity, it->day, &amount,
                                it->rank);
}

/* A key holds only a digest of the account and the amount, so each movement of its day and rank is tried. */
guint32
cpt_items_find_key (const CptItems *self, const char *key)
{
  gboolean is_key;
  CptDate day;
  guint rank;

  is_key = cpt_movement_key_read (key, &day, &rank);
  for (guint32 i = 0; is_key && i < self->items->len; i++)
    {
      const CptItem *item = cpt_items_get (self, i);
      g_autofree char *tried = cpt_item_is_movement (item) && item->day == day && item->rank == rank
                                   ? cpt_items_dup_id (self, i)
                                   : NULL;

      if (g_strcmp0 (tried, key) == 0)
        return i;
    }
  return CPT_NO_ITEM;
}

guint32
cpt_items_find_row (CptItems *self, gint64 library_id)
{
  gsize mask = get_mask (self), slot;

  if (g_once_init_enter (&self->by_row))
    {
      guint32 *slots = memset (g_new (guint32, mask + 1), 0xff, (mask + 1) * sizeof *slots);

      for (guint32 i = 0; i < self->items->len; i++)
        if (cpt_item_is_movement (cpt_items_get (self, i)))
          {
            for (slot = cpt_hash_mix (0, cpt_items_get (self, i)->row) & mask; slots[slot] != CPT_NO_ITEM;)
              slot = (slot + 1) & mask;
            slots[slot] = i;
          }
      g_once_init_leave (&self->by_row, slots);
    }
  for (slot = cpt_hash_mix (0, library_id) & mask;
       self->by_row[slot] != CPT_NO_ITEM && cpt_items_get (self, self->by_row[slot])->row != library_id;)
    slot = (slot + 1) & mask;
  return self->by_row[slot];
}

static gboolean
has_twin (CptItems *self, const CptItem *item)
{
  return item->rank > 1 ||
         cpt_items_find_twin (self, item->account, item->day, item->amount, 2) != CPT_NO_ITEM;
}

CptItemRef
cpt_items_make_ref (CptItems *self, guint32 item)
{
  const CptItem *it = cpt_items_get (self, item);
  g_autofree char *id = cpt_items_dup_id (self, item);

  return (CptItemRef){ it->source,
                       cpt_item_is_movement (it)
                           ? cpt_movement_anchor_make (id, has_twin (self, it),
                                                       cpt_item_get_text (it, CPT_ITEM_ID))
                           : g_steal_pointer (&id),
                       g_strdup (cpt_items_get_account (self, it->account)->key), it->day,
                       cpt_items_make_money (self, it->account, it->amount) };
}

static guint32
resolve_entry (CptItems *self, const CptItemRef *ref)
{
  guint32 account = cpt_items_find_account (self, ref->account_key);
  g_autoptr (GArray) found = cpt_items_find_entries (self, ref->id);

  for (guint i = 0; i < found->len; i++)
    {
      const CptItem *item = cpt_items_get (self, g_array_index (found, guint32, i));
      const CptMoney amount = cpt_items_make_money (self, item->account, item->amount);

      /* Another file may give a removed entry's id to something else. */
      if (item->source == ref->source &&
          (ref->source != CPT_SOURCE_BOOKS ||
           (item->account == account && item->day == ref->day && cpt_money_equal (&amount, &ref->amount))))
        return g_array_index (found, guint32, i);
    }
  return CPT_NO_ITEM;
}

/* @twin: (out): its account, day, amount and rank. */
static gboolean
read_anchor (const CptItems *self, const CptItemRef *ref, CptItem *twin)
{
  CptMoney amount = ref->amount;

  twin->account = cpt_items_find_account (self, ref->account_key);
  if (ref->source != CPT_SOURCE_MOVEMENT || twin->account == CPT_NO_ACCOUNT ||
      !cpt_movement_key_read (ref->id, &twin->day, &twin->rank) ||
      !cpt_money_rescale (&amount, cpt_items_get_account (self, twin->account)->zero.decimals))
    return FALSE;
  twin->amount = amount.minor;
  return TRUE;
}

static gboolean
fits (CptItems *self, const CptItemRef *ref, guint32 movement)
{
  const CptItem *item = cpt_items_get (self, movement);

  return cpt_movement_anchor_fits (ref->id, has_twin (self, item), cpt_item_get_text (item, CPT_ITEM_ID));
}

/* @wording: (nullable): NULL for any. */
static gpointer
make_twins_key (const CptItems *self, const CptItem *twin, const char *wording)
{
  guint64 hash = hash_movement (self, twin->account, twin->day, twin->amount, 0);

  for (guint i = 0; wording != NULL && i < WORDING_LENGTH && wording[i] != '\0'; i++)
    hash = cpt_hash_mix (hash, (guchar) wording[i]);
  return GSIZE_TO_POINTER (hash);
}

static void
queue_twin (GHashTable *queues, gpointer key, guint32 item)
{
  GQueue *queue = g_hash_table_lookup (queues, key);

  if (queue == NULL)
    g_hash_table_insert (queues, key, queue = g_queue_new ());
  g_queue_push_tail (queue, GUINT_TO_POINTER (item));
}

/* Twins are listed once, by wording, as there may be thousands with a decision each.
 * Returns: (transfer none) (nullable): those not tried yet, by rank. */
static GQueue *
find_twins (CptItems *self, GHashTable *queues, const CptItem *model, const char *wording)
{
  gpointer any = make_twins_key (self, model, NULL);
  guint32 twin;

  for (guint rank = g_hash_table_contains (queues, any) ? 0 : 1;
       rank != 0 &&
       (twin = cpt_items_find_twin (self, model->account, model->day, model->amount, rank)) != CPT_NO_ITEM;
       rank++)
    {
      queue_twin (queues, any, twin);
      for (const char *own = cpt_item_get_text (cpt_items_get (self, twin), CPT_ITEM_ID); *own != '\0';
           own += strnlen (own, WORDING_LENGTH), own += strspn (own, " "))
        queue_twin (queues, make_twins_key (self, model, own), twin);
    }
  return g_hash_table_lookup (queues, make_twins_key (self, model, wording));
}

typedef enum
{
  SAME_RANK,
  SAME_WORDING,
  ANY_TWIN,
} Likeness;

static guint32
resolve_movement (CptItems *self, const CptItemRef *ref, Likeness likeness, GHashTable *queues,
                  GHashTable *taken)
{
  CptItem model = { 0 };
  guint32 twin = CPT_NO_ITEM;

  if (!read_anchor (self, ref, &model))
    return CPT_NO_ITEM;
  if (likeness == SAME_RANK)
    {
      twin = cpt_items_find_twin (self, model.account, model.day, model.amount, model.rank);
      return twin != CPT_NO_ITEM && fits (self, ref, twin) &&
                     g_hash_table_add (taken, GUINT_TO_POINTER (twin))
                 ? twin
                 : CPT_NO_ITEM;
    }

  const char *wording = ref->id + strlen (ref->id) - MIN (strlen (ref->id), WORDING_LENGTH);
  GQueue *twins = find_twins (self, queues, &model, likeness == SAME_WORDING ? wording : NULL);
  while (twins != NULL && !g_queue_is_empty (twins))
    if (g_hash_table_add (taken, GUINT_TO_POINTER (twin = GPOINTER_TO_UINT (g_queue_pop_head (twins)))))
      return twin;
  return CPT_NO_ITEM;
}

guint32 *
cpt_items_resolve (CptItems *self, const CptItemRef *const *refs, guint n_refs, gboolean takes_any_twin)
{
  g_autoptr (GHashTable) queues = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_queue_free);
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  guint32 *found = g_new (guint32, n_refs);

  for (guint i = 0; i < n_refs; i++)
    found[i] = refs[i]->source == CPT_SOURCE_MOVEMENT ? CPT_NO_ITEM : resolve_entry (self, refs[i]);
  for (Likeness likeness = SAME_RANK; likeness <= (takes_any_twin ? ANY_TWIN : SAME_WORDING); likeness++)
    for (guint i = 0; i < n_refs; i++)
      if (found[i] == CPT_NO_ITEM)
        found[i] = resolve_movement (self, refs[i], likeness, queues, taken);
  return found;
}
