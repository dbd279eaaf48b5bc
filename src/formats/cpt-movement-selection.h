/* Filters and sorts the movements of a file off the main loop, without making a record of any. */

#pragma once

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

typedef struct
{
  GPtrArray *statements; /* const CptStatementData of the file; their movements come in this order */
  const char *words;     /* (nullable): each must be in a text, the operation's name, an amount or a part */
  const char *sort; /* (nullable): "account", "booking-date", "value-date", "amount", "type" or "label" */
  gboolean is_descending;
} CptMovementCriteria;

void cpt_statement_file_select_async (CptStatementFile *self, const CptMovementCriteria *criteria,
                                      GCancellable *cancellable, GAsyncReadyCallback callback,
                                      gpointer user_data);

/* Returns: (transfer full) (element-type guint) (nullable): positions for cpt_movement_list_new(). */
GArray *cpt_statement_file_select_finish (CptStatementFile *self, GAsyncResult *result, GError **error);

/* Returns: (transfer full): those of @parts, as in CptMovementData, that hold each of @words (nullable). */
char *cpt_movement_parts_select (const char *parts, const char *currency, const char *words);

G_END_DECLS
