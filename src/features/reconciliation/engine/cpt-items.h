/* Both sides of the reconciliation, for all accounts, without the cost of an object each. An item is known by
 * its position. Once sealed they never change, so threads may share them. */

#pragma once

#include "store/library/cpt-library-walk.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

G_BEGIN_DECLS

#define CPT_NO_ITEM G_MAXUINT32
#define CPT_NO_ACCOUNT G_MAXUINT32

/* In those marked "lines", a line feed parts the texts. */
typedef enum
{
  CPT_ITEM_ID, /* an entry's; for a movement, the hashes of its wordings */
  CPT_ITEM_LABEL,
  CPT_ITEM_COUNTERPARTY,
  CPT_ITEM_REFERENCES, /* lines */
  CPT_ITEM_BATCH,      /* an entry's key; a movement's payments, as CptMovementData.parts */
  CPT_ITEM_CODE,       /* a movement's interbank code */
  CPT_ITEM_MESSAGE,    /* lines: what the payer wrote */
  CPT_ITEM_DETAILS,    /* lines: all else that the bank says */
  CPT_N_ITEM_TEXTS,
} CptItemText;

typedef struct
{
  gint64 amount; /* signed as on the statement; once sealed, with its account's decimals */
  gint64 row; /* a movement's id in this library; the id of an entry's file; a payment's position; a funding's
                 journal entry */
  const char *texts;
  CptDate day; /* that balances count it on */
  CptDate
      booked; /* that it is matched by: the same, unless the bank booked it outside its statement's period */
  guint32 rank; /* as in a movement's key */
  guint32 account;
  guint8 source;   /* CptItemSource */
  guint8 deletion; /* CptDeletion */
  guint8 format;   /* CptStatementFormat */
  guint8 decimals;
  guint8 has_batch; /* set when it is added: few have that text, and reaching it is slow */
} CptItem;

/* One number in one currency. */
typedef struct
{
  char *key;      /* from cpt_account_key_make() */
  char *identity; /* from cpt_iban_identify() */
  char *number;
  char *name; /* (nullable) */
  CptMoney
      zero; /* its currency, and the decimals of its amounts: the same for all accounts in that currency */
  gint64 library_id; /* 0 when the library does not have it */
  guint64 hash;
  guint n_movements, n_entries;
} CptBankAccount;

typedef struct _CptItems CptItems;

CptItems *cpt_items_new (void);
CptItems *cpt_items_ref (CptItems *self);
void cpt_items_unref (CptItems *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptItems, cpt_items_unref)

/* Filling */

/* Returns: its position, which is new unless it was added before. @library_id: or 0. @name: (nullable) */
guint32 cpt_items_add_account (CptItems *self, const char *number, const char *currency, gint64 library_id,
                               const char *name);

/* Copies @item, which needs its amount and decimals, day, account and source. @texts: each (nullable) */
void cpt_items_add (CptItems *self, const CptItem *item, const char *const texts[CPT_N_ITEM_TEXTS]);

/* Takes all that @other holds. */
void cpt_items_absorb (CptItems *self, CptItems *other);

/* Fails with CPT_ERROR_TOO_LARGE when a total could overflow, so that no later sum needs a check. */
gboolean cpt_items_seal (CptItems *self, GError **error);

/* Reading. Each pointer is (transfer none). */

guint32 cpt_items_get_length (const CptItems *self);
const CptItem *cpt_items_get (const CptItems *self, guint32 item);
guint32 cpt_items_get_n_accounts (const CptItems *self);
const CptBankAccount *cpt_items_get_account (const CptItems *self, guint32 account);

/* @key: (nullable). Returns: its position, or CPT_NO_ACCOUNT. */
guint32 cpt_items_find_account (const CptItems *self, const char *key);

static inline gboolean
cpt_item_is_movement (const CptItem *self)
{
  return self->source == CPT_SOURCE_MOVEMENT;
}

/* Never NULL. */
const char *cpt_item_get_text (const CptItem *self, CptItemText which);

/* @amount: with the decimals of @account. */
CptMoney cpt_items_make_money (const CptItems *self, guint32 account, gint64 amount);

/* Finding (cpt-item-index.c). The first of these calls indexes the items. */

/* The same on every desk. */
guint64 cpt_items_hash (const CptItems *self, guint32 item);

/* Returns: (transfer full): a movement's key, or an entry's id. */
char *cpt_items_dup_id (const CptItems *self, guint32 item);

/* Returns: (transfer full): what a stored row names it by. */
CptItemRef cpt_items_make_ref (CptItems *self, guint32 item);

/* These return CPT_NO_ITEM for none. */
guint32 cpt_items_find_key (const CptItems *self, const char *key);
guint32 cpt_items_find_row (CptItems *self, gint64 library_id);
guint32 cpt_items_find_twin (CptItems *self, guint32 account, CptDate day, gint64 amount, guint rank);

/* Returns: (transfer full) (element-type guint32): those of every account and source. */
GArray *cpt_items_find_entries (CptItems *self, const char *id);

/* Finds what each of @refs stands for, and never one item for two. A movement is followed when a new twin
 * changes its rank. @takes_any_twin: when none is worded as it was, as figures alone matter. Returns:
 * (transfer full): an item or CPT_NO_ITEM for each. */
guint32 *cpt_items_resolve (CptItems *self, const CptItemRef *const *refs, guint n_refs,
                            gboolean takes_any_twin);

G_END_DECLS
