#include "app/widgets/cpt-review-summary.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

struct _CptReviewSummary
{
  GtkBox parent_instance;
  CptErrorBar *refusal;
  CptErrorBar *warnings;
};

G_DEFINE_FINAL_TYPE (CptReviewSummary, cpt_review_summary, GTK_TYPE_BOX)

/* In a CptDetail of its own, so that one around it does not hand it another record. */
static GtkWidget *
describe_payer (CptUser *payer)
{
  GtkWidget *card = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                                  (const char *[]){ "card", "fields", NULL }, NULL);
  CptDetail *detail = g_object_new (CPT_TYPE_DETAIL, "child", card, NULL);

  gtk_box_append (GTK_BOX (card),
                  g_object_new (CPT_TYPE_FIELD_ROW, "field", "name", "title", _ ("Payer"), NULL));
  gtk_box_append (GTK_BOX (card), cpt_field_row_new ("status"));
  gtk_box_append (GTK_BOX (card), cpt_field_row_new ("balance"));
  cpt_detail_set_record (detail, payer);
  return GTK_WIDGET (detail);
}

void
cpt_review_summary_show (CptReviewSummary *self, CptReview *review, const GError *error)
{
  g_autoptr (GError) refusal = NULL;

  cpt_error_bar_show_warning (self->warnings,
                              review != NULL ? cpt_record_get_text (review, "warnings") : NULL);
  if (review != NULL)
    cpt_review_check (review, &refusal);
  cpt_error_bar_show_error (self->refusal, review != NULL ? refusal : error);
  if (review != NULL && cpt_record_has (review, "payer"))
    gtk_box_append (GTK_BOX (self), describe_payer (cpt_record_get_record (review, "payer")));
}

static void
cpt_review_summary_class_init (CptReviewSummaryClass *klass)
{
}

static void
cpt_review_summary_init (CptReviewSummary *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12, NULL);
  self->refusal = CPT_ERROR_BAR (cpt_error_bar_new ());
  self->warnings = CPT_ERROR_BAR (cpt_error_bar_new ());
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->refusal));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->warnings));
  cpt_error_bar_show_note (self->warnings, _ ("Checking the payer…"));
}
