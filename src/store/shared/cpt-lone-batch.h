/* Some of what a desk stored alone, on its way from desk.db to the team's server. It blocks. Bringing a batch
 * twice changes nothing. */

#pragma once

#include "store/shared/cpt-team-standing.h"

G_BEGIN_DECLS

/* In the order in which they come. */
typedef enum
{
  CPT_LONE_ENTRIES,
  CPT_LONE_CARRIED_CLAIMS,
  CPT_LONE_PENDING_CLOSURES,
  CPT_LONE_ERASED_CUSTOMERS,
  CPT_LONE_ERASED_FOLLOWED,
  CPT_LONE_FOLLOWED,
  CPT_LONE_CALLBACKS,
  CPT_LONE_ARCHIVES,
  CPT_LONE_ACCOUNT_SETTINGS,
  CPT_LONE_CATEGORIES,
  CPT_LONE_SITE_RULES,
  CPT_LONE_BOOK_PARTS,
  CPT_LONE_BOOK_FILES,
  CPT_LONE_NOTES,
  CPT_LONE_LINKS,
  CPT_LONE_ITEM_NOTES,
  CPT_LONE_DECISIONS, /* before the periods that lock them */
  CPT_LONE_MARKS,
  CPT_LONE_CASES,
  CPT_LONE_CASE_EVENTS,
  CPT_LONE_CASE_LINKS,
  CPT_LONE_CASE_FILES,
  CPT_LONE_CASE_FILE_PARTS,
  CPT_LONE_PERIODS, /* after all that they lock */
  CPT_LONE_NOTHING,
} CptLoneKind;

typedef struct
{
  CptLoneKind kind;
  JsonNode *rows; /* (nullable) */
  gint64 last;    /* where the next of its kind starts */
  char *mark;     /* (nullable): for the server to record with it */
} CptLoneBatch;

void cpt_lone_batch_clear (CptLoneBatch *self);

/* Both replace what @self held. */

/* The entries that changed after those that @standing has brought. It has no mark when there is none. */
gboolean cpt_lone_batch_read_entries (CptLoneBatch *self, CptTxn *desk, const CptDeskStanding *standing,
                                      GError **error);

/* The rows of @kind after @last, or else the first of a later kind. After all, it is CPT_LONE_NOTHING with
 * @stamp as its mark. */
gboolean cpt_lone_batch_read_rows (CptLoneBatch *self, CptTxn *desk, CptLoneKind kind, gint64 last,
                                   const char *stamp, GError **error);

/* Names the rows as they now stand, before the first is read. Returns: (transfer full) (nullable) */
char *cpt_lone_rows_stamp (CptTxn *desk, GError **error);

/* Returns: (transfer full) (nullable): the ids that need more, by its kind: the entries that had come earlier
 * and have now ended; one customer to erase, after which the batch is due again; the payments whose details
 * must go; the users whose link, or the items whose decision or note, lost to the team's; the new references
 * of the cases whose own was taken. */
GStrv cpt_lone_batch_bring (const CptLoneBatch *self, CptTxn *server, GError **error);

/* Once the entries that were read for @standing are on the server. */
gboolean cpt_lone_batch_note_entries (const CptLoneBatch *self, CptTxn *desk, const CptDeskStanding *standing,
                                      GError **error);

G_END_DECLS
