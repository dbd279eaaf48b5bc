/* What the payments service's replies mean. A request's context is the CptPayment that it is about. */

#pragma once

#include "net/cpt-client.h"

G_BEGIN_DECLS

/* CptReplyReaders. */
gpointer cpt_payments_read_start (CptReply *reply, const CptRequest *request, GError **error);
gpointer cpt_payments_read_decision (CptReply *reply, const CptRequest *request, GError **error);
gpointer cpt_payments_read_state (CptReply *reply, const CptRequest *request, GError **error);

/* Rewords the client's @error in the terms of a payment, and adds the service's code and text. */
void cpt_payments_explain_error (const CptReply *reply, const CptRequest *request, GError *error);

CptVerdict cpt_payments_judge_read_back (CptClient *client, CptJournalEntry *entry, GObject *result,
                                         CptEnding *ending);

G_END_DECLS
