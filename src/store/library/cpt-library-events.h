/* The journal is another file, so a change to the library cannot be recorded there in its own transaction. It
 * leaves an event instead, which stays until the journal has it. These block. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

/* These numbers are stored. */
typedef enum
{
  CPT_EVENT_IMPORTED,
  CPT_EVENT_REMOVED,
  CPT_EVENT_PREFERRED,
  CPT_EVENT_CORRECTED,
  CPT_N_EVENT_KINDS
} CptLibraryEventKind;

typedef struct
{
  char *token; /* unique, so that recording it twice makes one entry */
  CptLibraryEventKind kind;
  char *subject;    /* a file's name, or the number of an account that was corrected */
  char *correction; /* (nullable): what changed in that account */
} CptLibraryEvent;

/* Returns: (transfer full) (nullable) (element-type CptLibraryEvent): oldest first. */
GArray *cpt_library_events_read (CptTxn *txn, GError **error);
gboolean cpt_library_events_forget (CptTxn *txn, const GArray *events, GError **error);

G_END_DECLS
