/* What agents did about the lines of the inbox. It blocks. features/inbox has the rules. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Those that an agent chooses from. A line that was made into a case has the outcome "case". */
extern const CptChoice *const cpt_mark_outcomes;

/* Its fields are the columns of schema/shared-1-marks.sql. */
#define CPT_TYPE_MARK (cpt_mark_get_type ())
CPT_DECLARE_RECORD (CptMark, cpt_mark, MARK)

/* Whether @entry, a CptJournalEntry, tells of a mark. Its target is then a location. */
gboolean cpt_mark_is_subject_of (gpointer entry);

/* Returns: (transfer full) (nullable): of CptMark. */
GListModel *cpt_mark_table_list (CptTxn *txn, GError **error);

/* Returns: (transfer full) (nullable): NULL without an error when there is none. */
CptMark *cpt_mark_table_find (CptTxn *txn, const char *key, GError **error);

/* Signs an outcome that has no "done-by" yet, and leaves out what is personal to an erased customer.
 * Returns: (transfer full) (nullable): as it was stored, with a new "stamp". */
CptMark *cpt_mark_table_put (CptTxn *txn, CptMark *mark, GError **error);

gboolean cpt_mark_table_delete (CptTxn *txn, const char *key, GError **error);

/* What a card's load tells of its marks. The last two name each by its stamp and then its key, so that one
 * which has changed since is left alone. */
typedef struct
{
  const char *card;
  const char *service; /* (nullable) */
  GStrv seen;          /* keys, which get a row if they have none */
  GStrv changed;       /* no longer done or put off */
  GStrv gone;
} CptSightings;

gboolean cpt_mark_table_note_sightings (CptTxn *txn, const CptSightings *sightings, GError **error);

/* A line about one of their payments stays done, but no longer tells whose it was. */
gboolean cpt_mark_table_erase_customer (CptTxn *txn, const char *user_id, GError **error);

G_END_DECLS
