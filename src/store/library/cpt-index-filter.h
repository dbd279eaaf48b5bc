/* A query, made ready for a pass over the search index. */

#pragma once

#include "db/cpt-db.h"
#include "store/library/cpt-movement-query.h"

G_BEGIN_DECLS

/* Amounts are from cpt_index_scale(). */
typedef struct
{
  GPtrArray *words; /* of GString, longest first */
  gint64 least, most;
  gboolean is_signed;
  GString *part;       /* (nullable): an exact amount, as the text of a batch has it */
  gint64 typed;        /* what the words are as an amount, which a movement may have instead of them */
  GString *typed_part; /* (nullable): set when they are one */
  int direction;
  CptDate from, to;
  GHashTable *accounts, *types, *ids; /* sets; NULL for any */
  GHashTable *marks; /* (nullable): id to twice the day of deletion, plus one if it is certain */
} CptIndexFilter;

gboolean cpt_index_filter_init (CptIndexFilter *self, CptTxn *txn, CptMovementQuery *query, GError **error);
void cpt_index_filter_clear (CptIndexFilter *self);

G_END_DECLS
