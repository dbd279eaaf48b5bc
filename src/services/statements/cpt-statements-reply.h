/* Reads the replies of the statements service, on the client's worker thread. */

#pragma once

#include "net/cpt-request.h"

G_BEGIN_DECLS

/* What one call asks: the context of its request. */
#define CPT_TYPE_STATEMENTS_CALL (cpt_statements_call_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementsCall, cpt_statements_call, CPT, STATEMENTS_CALL, GObject)

struct _CptStatementsCall
{
  GObject parent_instance;
  GString *body;
  char *id;         /* of the statement, if it is about one */
  const char *rows; /* for a list: the path of its rows */
  GType row_type;
  gint64 page;     /* from 1 */
  gint64 n_before; /* rows on the earlier pages */
};

#define CPT_STATEMENTS_PAGE_SIZE 50

/* Unpacks the reply and fails for a fault or an error response. *@is_soap is FALSE when it is neither
 * these nor a success, so that the HTTP status may have a better explanation. */
gboolean cpt_statements_reply_judge (CptReply *reply, gboolean *is_soap, GError **error);

/* @kind: the name of the fault's element or type. @code: (nullable). Returns: FALSE */
gboolean cpt_statements_explain_fault (const char *kind, const char *code, const char *text, GError **error);

/* Two CptReplyReader. A page's cursor is "PAGE ROWS-BEFORE". */
gpointer cpt_statements_reply_read_page (CptReply *reply, const CptRequest *request, GError **error);
gpointer cpt_statements_reply_read_files (CptReply *reply, const CptRequest *request, GError **error);

G_END_DECLS
