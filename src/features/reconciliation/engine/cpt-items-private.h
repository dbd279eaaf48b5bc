#pragma once

#include "features/reconciliation/engine/cpt-citations.h"

G_BEGIN_DECLS

struct _CptItems
{
  GArray *items;
  GArray *accounts;
  GHashTable *accounts_by_key; /* the position plus one */
  GPtrArray *stores;           /* of GStringChunk; the first takes new texts */
  GString *scratch;

  /* These are made on first use. */
  guint32 *slots; /* items by the hash of what they are found by */
  guint32 *by_row;
  guint32 *citation_starts;
  CptCitation *citations;
};

G_END_DECLS
