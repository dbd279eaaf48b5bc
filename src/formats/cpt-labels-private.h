/* The labels of choices, for a writer of a million rows. */

#pragma once

#include "core/cpt-locale.h"
#include "record/cpt-field.h"

/* gettext takes a lock and a search for each call, so @labels keeps them. @choice: (nullable) */
static inline const char *
cpt_labels_get (GHashTable *labels, const CptChoice *choice)
{
  if (choice != NULL && !g_hash_table_contains (labels, choice))
    g_hash_table_insert (labels, (gpointer) choice, (gpointer) cpt_translate (choice->label));
  return g_hash_table_lookup (labels, choice);
}
