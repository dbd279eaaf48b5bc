/* Changes what the site sets: an account's settings, a rule or a category. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_SITE_SAVE,   /* adds a rule or a category that has no "id" */
  CPT_SITE_REMOVE, /* a rule or a category */
  CPT_SITE_MOVE,   /* a rule, to its "place" */
} CptSiteChange;

/* Stores it with its journal entry, and tells the desk's CptReconciler. It fails with CPT_ERROR_CONFLICT when
 * the stored one no longer has its "version", and with CPT_ERROR_INVALID, where CPT_DETAIL_FIELD may name a
 * field. @record: a CptAccountSettings, a CptSiteRule or a CptCategory that passed its draft's checks. It is
 * copied. */
void cpt_site_change_async (CptDesk *desk, CptSiteChange change, gpointer record,
                            GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): the record as it was stored. */
CptRecord *cpt_site_change_finish (GAsyncResult *result, GError **error);

/* @records: of the type of @record. Returns: (transfer none) (nullable): the one that is a version of it. */
gpointer cpt_site_records_find (const GPtrArray *records, gpointer record);

G_END_DECLS
