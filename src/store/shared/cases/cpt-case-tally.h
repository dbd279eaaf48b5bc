/* Counts cases for a report. It blocks. */

#pragma once

#include "core/cpt-date.h"
#include "db/cpt-db.h"
#include "store/shared/cases/cpt-case.h"

G_BEGIN_DECLS

/* Cases that a report cannot tell apart. */
typedef struct
{
  guint n_cases;
  const CptChoice *kind;
  const CptChoice *outcome; /* NULL while they are not closed */
  guint days;               /* from receipt to closing */
  gboolean has_deadline;
  gboolean is_late; /* closed after the deadline, or still open after it */
  gboolean is_extended;
} CptCaseTally;

/* Those received from @from to @to, each 0 for an open end.
 * Returns: (transfer full) (nullable) (element-type CptCaseTally): by rising days. */
GArray *cpt_case_tally_read (CptTxn *txn, CptDate from, CptDate to, GError **error);

G_END_DECLS
