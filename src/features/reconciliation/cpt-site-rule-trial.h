/* What the site's rules take, and what another would. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

typedef struct
{
  CptBoard *board; /* as it would be with the rule */
  GArray *groups;  /* of guint32: the first item of each that the rule makes, earliest first */
  GArray *totals;  /* of CptMoney: what it explains or adjusts, in each currency */
  guint n_movements;
  guint n_passed; /* that fit a rule without a limit, and that it does not get */
  gboolean adjusts;
} CptRuleTrial;

void cpt_rule_trial_free (CptRuleTrial *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptRuleTrial, cpt_rule_trial_free)

/* Runs the whole engine with @rule in the place of its stored version, or last. @rule is copied. */
void cpt_rule_trial_run_async (CptBoard *board, CptSiteRule *rule, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptRuleTrial *cpt_rule_trial_run_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer full): its figures, as sentences. */
char *cpt_rule_trial_describe (const CptRuleTrial *self);

void cpt_site_rules_count_async (CptBoard *board, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data);

/* Returns: (transfer full) (nullable): copies of the board's rules, each with the number of movements that it
 * "takes". */
GListModel *cpt_site_rules_count_finish (GAsyncResult *result, GError **error);

G_END_DECLS
