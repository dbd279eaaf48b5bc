/* The accounting entries that an account's books lack: one for each explained movement and each adjustment.
 */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

#define CPT_TYPE_POSTING_LINE (cpt_posting_line_get_type ())
CPT_DECLARE_RECORD (CptPostingLine, cpt_posting_line, POSTING_LINE)

#define CPT_TYPE_POSTING_TOTAL (cpt_posting_total_get_type ())
CPT_DECLARE_RECORD (CptPostingTotal, cpt_posting_total, POSTING_TOTAL)

/* It never changes. */
#define CPT_TYPE_POSTINGS (cpt_postings_get_type ())
G_DECLARE_FINAL_TYPE (CptPostings, cpt_postings, CPT, POSTINGS, GObject)

/* @from, @to: 0 for an open end. They are the movements' days, so that closing a period moves no entry to
 * another export. */
void cpt_postings_list_async (CptBoard *board, guint32 account, CptDate from, CptDate to,
                              GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptPostings *cpt_postings_list_finish (GAsyncResult *result, GError **error);

/* Fails with CPT_ERROR_INVALID, naming each ledger account that has no number. */
gboolean cpt_postings_check (CptPostings *self, GError **error);

/* Returns: (transfer none) (nullable): the first CptAccountSettings or CptCategory that lacks a number. */
gpointer cpt_postings_get_lacking (CptPostings *self);

/* Returns: (transfer full): sentences about what is left out or redated; empty when nothing is. */
char *cpt_postings_dup_remarks (CptPostings *self);

/* Returns: (transfer full): of CptPostingLine, earliest first. Each entry has two: the bank's, then the
 * category's. */
GListModel *cpt_postings_list_lines (CptPostings *self);

/* Returns: (transfer none): a CptPostingTotal for each ledger account, then one for all. */
GListModel *cpt_postings_get_totals (CptPostings *self);

/* Returns: (transfer full) (nullable): that last one in words; NULL without any entry. */
char *cpt_postings_describe_totals (CptPostings *self);

G_END_DECLS
