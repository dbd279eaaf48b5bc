#pragma once

#include "features/reconciliation/engine/cpt-items.h"

G_BEGIN_DECLS

struct _CptItems
{
  GArray *items;
  GArray *accounts;
  GHashTable *accounts_by_key; /* the position plus one */
  GPtrArray *stores;           /* of GStringChunk; the first takes new texts */
  GString *scratch;

  /* Both are made on first use. */
  guint32 *slots; /* items by the hash of what they are found by */
  guint32 *by_row;
};

G_END_DECLS
