#include "cli/cpt-cli-review.h"

#include <glib/gi18n.h>

#include "cli/cpt-cli.h"
#include "services/payments/cpt-payment.h"

void
cpt_cli_say_fields (gpointer record, const char *const *names)
{
  for (; *names != NULL; names++)
    {
      g_autofree char *value = cpt_record_format (record, *names);

      if (*value != '\0')
        cpt_cli_say (_ ("%s: %s"), cpt_field_get_label (cpt_record_get_field (record, *names)), value);
    }
}

void
cpt_cli_say_warnings (CptReview *review)
{
  if (cpt_record_has (review, "warnings"))
    cpt_cli_say ("%s", cpt_record_get_text (review, "warnings"));
}

static void
say_payment (CptPayment *payment)
{
  static const char *const names[] = { "id",
                                       "status",
                                       "amount",
                                       "user-id",
                                       "own-iban",
                                       "counterparty",
                                       "counterparty-proxy",
                                       "creditor-country",
                                       "creditor-iban",
                                       "message",
                                       NULL };

  cpt_cli_say_fields (payment, names);
  if (!cpt_record_has (payment, "amount"))
    cpt_cli_say (_ ("The amount and the parties of this payment could not be read."));
}

gboolean
cpt_cli_show_review (CptReview *review, GError **error)
{
  CptUser *payer = cpt_record_get_record (review, "payer");

  if (cpt_record_has (review, "payment"))
    say_payment (cpt_record_get_record (review, "payment"));
  if (payer != NULL)
    {
      cpt_cli_say (_ ("%s: %s"), _ ("Payer"), cpt_record_get_text (payer, "name"));
      cpt_cli_say_fields (payer, (const char *const[]){ "status", "balance", NULL });
    }
  cpt_cli_say_warnings (review);
  return cpt_review_check (review, error);
}
