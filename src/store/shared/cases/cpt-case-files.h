/* The letters and attachments of cases. It blocks. Each @self is a CptCase. */

#pragma once

#include "db/cpt-db.h"
#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

/* Fails on an empty file, and with CPT_ERROR_TOO_LARGE past CPT_MAX_ATTACHMENT_SIZE. */
gboolean cpt_case_files_check_size (guint64 size, GError **error);

/* Returns: FALSE without an error when the case has the same content under the same name already. */
gboolean cpt_case_files_add (CptTxn *txn, gpointer self, gboolean is_letter, const char *name,
                             GBytes *content, GError **error);

/* Only an attachment can be removed. Returns: (transfer full) (nullable): its name. */
char *cpt_case_files_remove (CptTxn *txn, gpointer self, const char *file_id, GError **error);

/* Returns: (transfer full) (nullable): the content, once its digest is checked. */
GBytes *cpt_case_files_read (CptTxn *txn, const char *file_id, GError **error);

G_END_DECLS
