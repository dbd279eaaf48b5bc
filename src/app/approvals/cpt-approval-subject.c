#include "app/approvals/cpt-approval-subject.h"

#include <glib/gi18n.h>

#include "app/reconciliation/month-end/cpt-period-widgets.h"
#include "app/widgets/cpt-review-summary.h"

/* A table of lines ends with { NULL }. */
typedef struct
{
  const char *part; /* of the review */
  const char *field;
  const char *title; /* (nullable): N_() */
  gboolean shows_empty;
} Line;

static const Line lines[] = {
  { "payment", "originator-id", N_ ("Payer’s number") },
  { "payment", "debtor-iban" },
  { "payment", "counterparty", N_ ("Creditor"), TRUE },
  { "payment", "counterparty-proxy" },
  { "payment", "creditor-country", NULL, TRUE },
  { "payment", "creditor-iban" },
  { "payment", "title" },
  { "payment", "message" },
  { "scope", "holder-id" },
  { "scope", "context-id" },
  { "funding", "account" },
  { "card", "name" },
  { "card", "card" },
  { "user", "name" },
  { "user", "status" },
  { "user", "balance" },
  { "user", "debt" },
  { "entry", "action" },
  { "entry", "standing" },
  { "entry", "created-at" },
  { "entry", "agent" },
  { "entry", "target" },
  { "entry", "correlation-id" },
  { NULL },
};

/* Returns: (transfer none) (nullable) */
static CptRecord *
find_part (CptApprovalReview *review, const char *part)
{
  return g_str_equal (part, "payment") ? CPT_RECORD (cpt_approval_review_get_payment (review))
                                       : cpt_record_get_record (review, part);
}

/* @record: (nullable) */
static void
add_line (GtkWidget *card, CptRecord *record, const Line *line)
{
  if (record == NULL)
    return;

  GtkWidget *row =
      g_object_new (CPT_TYPE_FIELD_ROW, "field", line->field, "title",
                    line->title != NULL ? _ (line->title) : NULL, "show-empty", line->shows_empty, NULL);
  cpt_record_view_set_record (row, record);
  gtk_box_append (GTK_BOX (card), row);
}

GtkWidget *
cpt_approval_subject_new (CptApprovalReview *review)
{
  if (cpt_record_has (review, "report"))
    return cpt_period_review_new (cpt_record_get_record (review, "report"));

  g_autoptr (GtkWidget) card =
      g_object_ref_sink (g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                                       (const char *[]){ "card", "fields", NULL }, NULL));
  CptRecord *checks = cpt_record_get_record (review, "checks");

  for (const Line *line = lines; line->part != NULL; line++)
    add_line (card, find_part (review, line->part), line);
  if (gtk_widget_get_first_child (card) == NULL)
    return NULL;
  if (checks != NULL)
    CPT_FOR_EACH_FIELD (field, checks)
      add_line (card, checks, &(Line){ .field = field->name });

  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 14);
  /* Its refusal is the obstacle, which the dialog tells. */
  if (cpt_record_has (review, "review") && !cpt_record_has (review, "obstacle"))
    {
      GtkWidget *summary = g_object_new (CPT_TYPE_REVIEW_SUMMARY, NULL);

      cpt_review_summary_show (CPT_REVIEW_SUMMARY (summary), cpt_record_get_record (review, "review"), NULL);
      gtk_box_append (GTK_BOX (box), summary);
    }
  gtk_box_append (GTK_BOX (box), card);
  return box;
}

GtkWidget *
cpt_approval_summary_new (CptApproval *approval, CptApprovalReview *review)
{
  static const Line names[] = {
    { "payment", "customer" }, { "payment", "counterparty" }, { "funding", "account" }, { "card", "card" },
    { "user", "name" },
  };

  if (cpt_record_has (review, "report"))
    return cpt_period_summary_new (cpt_record_get_record (review, "report"));

  GtkWidget *card =
      cpt_summary_new (approval, (const char *const[]){ "action", "amount", "settle-as", NULL });

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    add_line (card, find_part (review, names[i].part), &names[i]);
  add_line (card, CPT_RECORD (approval), &(Line){ .field = "target" });
  add_line (card, CPT_RECORD (approval), &(Line){ .field = "requested-by" });
  return card;
}
