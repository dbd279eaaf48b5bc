/* The callbacks that the users service has made. It blocks. */

#pragma once

#include "core/cpt-date.h"
#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* How many ids are remembered, of events that may come again. */
#define CPT_USER_EVENTS_REMEMBERED 2000

typedef struct
{
  GStrv seen_ids;       /* oldest first */
  GPtrArray *open;      /* the JsonNode of each event that nobody has dismissed, latest first */
  GHashTable *archives; /* a month's first day, as a CptDate, to the name of its archive */
} CptUserEventRows;

void cpt_user_event_rows_free (CptUserEventRows *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptUserEventRows, cpt_user_event_rows_free)

/* Returns: (transfer full) (nullable) */
CptUserEventRows *cpt_user_event_table_load (CptTxn *txn, GError **error);

/* Does nothing for an @id that was seen before. @user_id: (nullable) */
gboolean cpt_user_event_table_add (CptTxn *txn, const char *id, const char *user_id, JsonNode *content,
                                   GError **error);
gboolean cpt_user_event_table_add_archive (CptTxn *txn, CptDate month, const char *filename, GError **error);

gboolean cpt_user_event_table_dismiss (CptTxn *txn, const char *id, GError **error);
gboolean cpt_user_event_table_erase_customer (CptTxn *txn, const char *user_id, GError **error);

G_END_DECLS
