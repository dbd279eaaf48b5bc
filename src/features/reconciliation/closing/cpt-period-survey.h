/* One account of a board, as its statement and its closing see it. It blocks. */

#pragma once

#include "features/reconciliation/closing/cpt-period-lines.h"
#include "features/reconciliation/cpt-board.h"
#include "store/shared/reconciliation/cpt-books-table.h"

G_BEGIN_DECLS

/* Its amounts have the decimals of the account. */
typedef struct
{
  CptPeriodLines *lines;
  CptBookFile *opening_file; /* (nullable) (transfer none): the earliest that states an opening balance */
  gint64 opening;
  GHashTable *entered;  /* a gint64 by day: what the books' balance moved by */
  GHashTable *imported; /* the same, for the imported entries alone */
  GArray *carried;      /* of guint32: the items that are in no counted match */
  GArray *by_site_rule; /* of guint32: an item of each group that only a site's rule holds together */
} CptSurvey;

/* Up to @day. Its lines are those of any statement from @since on. Returns: (transfer full) (nullable) */
CptSurvey *cpt_survey_new (CptBoard *board, guint32 account, CptDate since, CptDate day, GError **error);
void cpt_survey_free (CptSurvey *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptSurvey, cpt_survey_free)

/* @amounts: "entered" or "imported". Returns: their sum up to @day. */
gint64 cpt_survey_sum (GHashTable *amounts, CptDate day);

/* Returns: (transfer full) (element-type CptBookFile): those of @account that state an opening balance, by
 * their first day. */
GPtrArray *cpt_survey_list_openings (CptBoard *board, guint32 account);

G_END_DECLS
