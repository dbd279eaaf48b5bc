/* Cases, with their history and their links. It blocks, and masks card numbers in what people typed.
 * Each @self is a CptCase. features/cases has the rules. */

#pragma once

#include "db/cpt-db.h"
#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

/* Stores a new case under its "uid", with a reference that no other has, which becomes its "id". */
gboolean cpt_case_table_add (CptTxn *txn, gpointer self, GError **error);

/* Fails with CPT_ERROR_CONFLICT unless the row still has the "version" of @self. */
gboolean cpt_case_table_save (CptTxn *txn, gpointer self, GError **error);

/* @id: a reference, as it is written, or a uid. Returns: (transfer full) (nullable): NULL without an error
 * when there is none. */
CptCase *cpt_case_table_find (CptTxn *txn, const char *id, GError **error);
CptFullCase *cpt_case_table_find_full (CptTxn *txn, const char *id, GError **error);

/* @value, @text: (nullable) */
gboolean cpt_case_table_add_event (CptTxn *txn, gpointer self, CptCaseAction action, const char *value,
                                   const char *text, GError **error);

/* Returns: FALSE without an error when the case had that link already. */
gboolean cpt_case_table_add_link (CptTxn *txn, gpointer self, CptCaseLink *link, GError **error);

/* Returns: (transfer full) (nullable): the label of the link; NULL without an error when there was none. */
char *cpt_case_table_remove_link (CptTxn *txn, gpointer self, const char *location, GError **error);

/* Fails with CPT_ERROR_INVALID, and names the case, while @user_id has a complaint that is not closed. */
gboolean cpt_case_table_check_no_complaint (CptTxn *txn, const char *user_id, GError **error);

/* In desk.db: the cases that were closed more than @years ago; with 0, none. The first returns TRUE also when
 * @error is set. */
gboolean cpt_case_table_has_expired (CptTxn *txn, guint years, GError **error);
gboolean cpt_case_table_expire (CptTxn *txn, guint years, GError **error);

/* By the team's policy. It may leave some for the next call. */
gboolean cpt_case_table_expire_on_server (CptTxn *txn, GError **error);

G_END_DECLS
