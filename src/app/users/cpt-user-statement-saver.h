/* Picks a month, saves its PDF or its archive, and offers to open the file. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_USER_STATEMENT_SAVER (cpt_user_statement_saver_get_type ())
G_DECLARE_FINAL_TYPE (CptUserStatementSaver, cpt_user_statement_saver, CPT, USER_STATEMENT_SAVER, GtkBox)

void cpt_user_statement_saver_set_user (CptUserStatementSaver *self, CptDesk *desk, const char *id);

/* Opens one for the archive of all users, over @widget. @month: 0 for the last. */
void cpt_user_archive_present (gpointer widget, CptDesk *desk, CptDate month);

G_END_DECLS
