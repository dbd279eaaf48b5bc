#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "features/reconciliation/engine/cpt-items-private.h"

#define STORE_SIZE (1 << 20)
/* A difference, or a balance with its items, is a few such totals. */
#define MAX_TOTAL (G_MAXINT64 / 8)

static void
account_clear (gpointer data)
{
  CptBankAccount *account = data;

  g_free (account->key);
  g_free (account->identity);
  g_free (account->number);
  g_free (account->name);
}

CptItems *
cpt_items_new (void)
{
  CptItems *self = g_atomic_rc_box_new0 (CptItems);

  self->items = g_array_new (FALSE, FALSE, sizeof (CptItem));
  self->accounts = g_array_new (FALSE, FALSE, sizeof (CptBankAccount));
  g_array_set_clear_func (self->accounts, account_clear);
  self->accounts_by_key = g_hash_table_new (g_str_hash, g_str_equal);
  self->stores = g_ptr_array_new_with_free_func ((GDestroyNotify) g_string_chunk_free);
  g_ptr_array_add (self->stores, g_string_chunk_new (STORE_SIZE));
  self->scratch = g_string_new (NULL);
  return self;
}

CptItems *
cpt_items_ref (CptItems *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
items_clear (gpointer data)
{
  CptItems *self = data;

  g_array_unref (self->items);
  g_hash_table_unref (self->accounts_by_key);
  g_array_unref (self->accounts);
  g_ptr_array_unref (self->stores);
  g_string_free (self->scratch, TRUE);
  g_free (self->slots);
  g_free (self->by_row);
  g_free (self->citation_starts);
  g_free (self->citations);
}

void
cpt_items_unref (CptItems *self)
{
  g_atomic_rc_box_release_full (self, items_clear);
}

guint32
cpt_items_add_account (CptItems *self, const char *number, const char *currency, gint64 library_id,
                       const char *name)
{
  g_autofree char *key = cpt_account_key_make (number, currency);
  guint32 position = cpt_items_find_account (self, key);

  if (position != CPT_NO_ACCOUNT)
    return position;

  g_autofree char *start = g_strndup (key, 2 * sizeof (guint64));
  const CptBankAccount account = { g_steal_pointer (&key),
                                   cpt_iban_identify (number),
                                   g_strdup (number),
                                   g_strdup (name),
                                   cpt_money_make (0, currency),
                                   library_id,
                                   g_ascii_strtoull (start, NULL, 16) };
  g_array_append_val (self->accounts, account);
  g_hash_table_insert (self->accounts_by_key, account.key, GUINT_TO_POINTER (self->accounts->len));
  return self->accounts->len - 1;
}

void
cpt_items_add (CptItems *self, const CptItem *item, const char *const texts[CPT_N_ITEM_TEXTS])
{
  CptItem added = *item;

  g_string_truncate (self->scratch, 0);
  for (CptItemText i = 0; i < CPT_N_ITEM_TEXTS; i++)
    {
      if (texts[i] != NULL && *texts[i] != '\0')
        g_string_append (self->scratch, texts[i]);
      g_string_append_c (self->scratch, '\0');
    }
  added.texts =
      g_string_chunk_insert_len (self->stores->pdata[0], self->scratch->str, self->scratch->len - 1);
  if (added.booked == 0)
    added.booked = added.day;
  g_array_append_val (self->items, added);
}

void
cpt_items_absorb (CptItems *self, CptItems *other)
{
  g_autofree guint32 *accounts = g_new (guint32, other->accounts->len);
  guint first = self->items->len;

  for (guint i = 0; i < other->accounts->len; i++)
    {
      const CptBankAccount *account = cpt_items_get_account (other, i);

      accounts[i] = cpt_items_add_account (self, account->number, account->zero.currency, account->library_id,
                                           account->name);
    }
  g_array_append_vals (self->items, other->items->data, other->items->len);
  for (guint i = first; i < self->items->len; i++)
    g_array_index (self->items, CptItem, i).account = accounts[cpt_items_get (self, i)->account];
  g_ptr_array_extend_and_steal (self->stores, other->stores);
  other->stores = g_ptr_array_new ();
  g_array_unref (other->items);
  other->items = g_array_new (FALSE, FALSE, sizeof (CptItem));
}

/* A statement may give more decimals than its currency has. */
static void
settle_decimals (CptItems *self)
{
  CptBankAccount *accounts = (CptBankAccount *) (gpointer) self->accounts->data;

  for (guint i = 0; i < self->items->len; i++)
    {
      const CptItem *item = cpt_items_get (self, i);
      CptBankAccount *account = &accounts[item->account];

      *(cpt_item_is_movement (item) ? &account->n_movements : &account->n_entries) += 1;
      for (guint j = 0; item->decimals > account->zero.decimals && j < self->accounts->len; j++)
        if (&accounts[j] != account && g_str_equal (accounts[j].zero.currency, account->zero.currency))
          accounts[j].zero.decimals = item->decimals;
      account->zero.decimals = MAX (account->zero.decimals, item->decimals);
    }
}

gboolean
cpt_items_seal (CptItems *self, GError **error)
{
  gint64 room = MAX_TOTAL;

  settle_decimals (self);
  for (guint i = 0; i < self->items->len; i++)
    {
      CptItem *item = &g_array_index (self->items, CptItem, i);
      const CptBankAccount *account = cpt_items_get_account (self, item->account);
      CptMoney amount = { .minor = item->amount, .decimals = item->decimals };

      if (!cpt_money_rescale (&amount, account->zero.decimals) || amount.minor > room || amount.minor < -room)
        return cpt_fail (error, CPT_ERROR_TOO_LARGE,
                         _ ("The amounts of the account %s are too large to be added up."), account->number);
      room -= ABS (amount.minor);
      item->amount = amount.minor;
      item->decimals = amount.decimals;
    }
  return TRUE;
}

guint32
cpt_items_get_length (const CptItems *self)
{
  return self->items->len;
}

const CptItem *
cpt_items_get (const CptItems *self, guint32 item)
{
  return &g_array_index (self->items, CptItem, item);
}

guint32
cpt_items_get_n_accounts (const CptItems *self)
{
  return self->accounts->len;
}

const CptBankAccount *
cpt_items_get_account (const CptItems *self, guint32 account)
{
  return &g_array_index (self->accounts, CptBankAccount, account);
}

guint32
cpt_items_find_account (const CptItems *self, const char *key)
{
  return key != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (self->accounts_by_key, key)) - 1
                     : CPT_NO_ACCOUNT;
}

const char *
cpt_item_get_text (const CptItem *self, CptItemText which)
{
  const char *text = self->texts;

  for (CptItemText i = 0; i < which; i++)
    text += *text != '\0' ? strlen (text) + 1 : 1;
  return text;
}

CptMoney
cpt_items_make_money (const CptItems *self, guint32 account, gint64 amount)
{
  CptMoney money = cpt_items_get_account (self, account)->zero;

  money.minor = amount;
  cpt_money_normalize (&money);
  return money;
}
