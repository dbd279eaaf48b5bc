/* How a stored row names a bank movement or an entry of the books. */

#pragma once

#include "core/cpt-date.h"
#include "core/cpt-json.h"
#include "core/cpt-money.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_SOURCE_MOVEMENT, /* all the others are entries */
  CPT_SOURCE_BOOKS,
  CPT_SOURCE_PAYMENT,
  CPT_SOURCE_FUNDING,
} CptItemSource;

typedef struct
{
  CptItemSource source;
  char *id;          /* a movement's anchor, or an entry's id */
  char *account_key; /* (nullable) */
  CptDate day;       /* may be 0 */
  CptMoney amount;   /* when it has a currency */
} CptItemRef;

/* Stands for an account in one currency under any of its IBANs, and does not give a customer's away.
 * Returns: (transfer full) */
char *cpt_account_key_make (const char *number, const char *currency);

const char *cpt_item_source_get_word (CptItemSource source);

/* @row: with source, item, account_key, day, amount and currency. */
CptItemRef cpt_item_ref_read (JsonNode *row);
void cpt_item_ref_clear (CptItemRef *self);

/* Returns: (transfer full) (element-type CptItemRef): empty. */
GArray *cpt_item_refs_new (void);

/* Its columns as texts. Those that it lacks are NULL. */
typedef struct
{
  char *name; /* the same for the same item */
  char *day, *amount;
  const char *source, *currency;
} CptItemColumns;

CptItemColumns cpt_item_ref_get_columns (const CptItemRef *self);
void cpt_item_columns_clear (CptItemColumns *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CptItemColumns, cpt_item_columns_clear)

G_END_DECLS
