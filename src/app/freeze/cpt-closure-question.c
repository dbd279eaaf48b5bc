#include "app/freeze/cpt-closure-question.h"

#include <glib/gi18n.h>

#include "app/freeze/cpt-holding-list.h"
#include "app/widgets/cpt-widgets.h"

static void
refusal_answered_cb (GObject *parent, GAsyncResult *result, gpointer user_data)
{
  g_autofree char *complaint = user_data;

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    cpt_open (parent, "cases", complaint);
}

void
cpt_closure_show_refusal (gpointer parent, CptClosureReview *review)
{
  const CptQuestion question = { .heading = _ ("This customer has an open complaint"),
                                 .body = cpt_record_get_text (review, "refusal"),
                                 .accept = _ ("_Show the complaint"),
                                 .enter_accepts = TRUE };

  cpt_ask_async (parent, &question, refusal_answered_cb,
                 g_strdup (cpt_record_get_text (review, "complaint")));
}

void
cpt_closure_confirm_async (gpointer parent, CptDesk *desk, CptClosureReview *review,
                           GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (CPT_RESOURCE ("freeze/closure.ui"));
  CptErrorBar *payout = CPT_ERROR_BAR (gtk_builder_get_object (builder, "payout"));
  CptRecord *user = cpt_record_get_record (review, "user");
  const CptQuestion question = {
    .heading = _ ("Close this user for good?"),
    .body = _ (
        "The account can never be reopened. The customer’s personal details are erased from the service and from Comptoir, but their cases are kept."),
    .accept = _ ("_Close for good"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (desk),
    .extra = GTK_WIDGET (gtk_builder_get_object (builder, "closure")),
    .to_type = cpt_record_get_text (user, "id"),
    .reason_label = _ ("Reason"),
    .reason = cpt_get_kept_reason (parent, cpt_record_get_text (user, "id")),
  };

  cpt_detail_set_record (CPT_DETAIL (question.extra), user);
  cpt_detail_set_record (CPT_DETAIL (gtk_builder_get_object (builder, "figures")),
                         cpt_record_get_record (review, "figures"));
  if (cpt_record_get_boolean (review, "payout-problem"))
    cpt_error_bar_show_warning (payout, cpt_record_get_text (review, "payout"));
  else
    cpt_error_bar_show_note (payout, cpt_record_get_text (review, "payout"));
  cpt_widget_set_class (payout, "personal", !cpt_record_get_boolean (review, "payout-problem"));
  cpt_holding_list_show (GTK_LIST_BOX (gtk_builder_get_object (builder, "items")), review);
  gtk_widget_set_visible (GTK_WIDGET (gtk_builder_get_object (builder, "active")),
                          cpt_record_has (review, "items"));
  cpt_ask_async (parent, &question, callback, user_data);
}

CptAnswer
cpt_closure_confirm_finish (GAsyncResult *result)
{
  return cpt_ask_finish (result);
}
