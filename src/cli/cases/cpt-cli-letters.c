#include <stdio.h>

#include "cli/cpt-cli-areas.h"
#include "core/cpt-text.h"
#include "features/letters/cpt-letter-issue.h"
#include "features/letters/cpt-letter-rules.h"
#include "features/letters/cpt-letter-words.h"
#include "formats/cpt-file-io.h"

/* Returns: (transfer full) (nullable) */
static CptLetterFacts *
read_facts (CptCli *cli, const char *case_id, const char *payment_id, GError **error)
{
  const char *language = cpt_cli_get_option (cli, "language");

  if (language != NULL && cpt_choice_find (cpt_letter_languages, language) == NULL)
    {
      cpt_fail (error, CPT_ERROR_USAGE, _ ("--language takes fr, es or en."));
      return NULL;
    }
  if (!cpt_cli_check_set_names (cli, CPT_TYPE_LETTER, error))
    return NULL;
  cpt_letter_facts_read_async (cli->desk, case_id, payment_id, NULL, cpt_wait_cb, &cli->wait);

  CptLetterFacts *facts = cpt_letter_facts_read_finish (cpt_wait (&cli->wait), error);
  if (facts != NULL && facts->warnings->len > 0)
    cpt_cli_say ("%s", facts->warnings->str);
  return facts;
}

static gboolean
issue (CptCli *cli, CptLetterFacts *facts, CptLetter *letter, GError **error)
{
  const char *output = cpt_cli_get_option (cli, "output");
  g_autoptr (GFile) file = output != NULL ? g_file_new_for_path (output) : NULL;
  g_autoptr (GBytes) pdf = NULL;

  cpt_letter_issue_async (cli->desk, facts, letter, cpt_wait_cb, &cli->wait);

  g_autoptr (CptLetter) issued = cpt_letter_issue_finish (cpt_wait (&cli->wait), &pdf, error);
  if (issued == NULL)
    return FALSE;
  if (facts->file != NULL)
    cpt_cli_say (_ ("A copy is on the case %s. Comptoir does not send it."),
                 cpt_record_get_text (issued, "case"));
  else
    cpt_cli_say ("%s", _ ("This payment has no open case, so no copy is kept."));
  if (file != NULL)
    {
      cpt_file_write_async (file, pdf, 0600, NULL, cpt_wait_cb, &cli->wait);
      if (!cpt_file_write_finish (cpt_wait (&cli->wait), error))
        return FALSE;
    }
  cpt_cli_log_export (cli, CPT_EXPORTED_LETTER, facts->user_id);
  if (cli->json)
    cpt_cli_print_record (cli, issued);
  else if (file == NULL)
    puts (cpt_record_get_text (issued, "message"));
  return TRUE;
}

/* @variant: (nullable) */
static gboolean
write_letter (CptCli *cli, CptLetterFacts *facts, CptLetterKind kind, const char *variant, GError **error)
{
  const CptChoice *language = cpt_choice_find (cpt_letter_languages, cpt_cli_get_option (cli, "language"));
  g_autofree char *reason = cpt_text_clean (cpt_cli_get_option (cli, "reason"));
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_LETTER);
  CptLetter *letter = cpt_draft_get_record (draft);
  g_autoptr (CptLetter) chosen = cpt_letter_new (kind, variant,
                                                 language != NULL ? language - cpt_letter_languages
                                                                  : cpt_letter_facts_get_language (facts));

  cpt_record_update (letter, chosen);
  cpt_letter_address (letter, facts);
  if (!cpt_letter_compose (letter, facts, reason, error) || !cpt_cli_fill_draft (cli, draft, error))
    return FALSE;
  if (cpt_letter_get_caution (letter, facts) != NULL)
    cpt_cli_say ("%s", cpt_letter_get_caution (letter, facts));
  if (cpt_cli_get_option (cli, "preview") == NULL)
    return issue (cli, facts, letter, error);
  if (cli->json)
    cpt_cli_print_record (cli, letter);
  else
    printf ("%s\n\n%s\n", cpt_record_get_text (letter, "subject"), cpt_record_get_text (letter, "text"));
  return TRUE;
}

/* Returns: (transfer full) (nullable): NULL without an error when none fits. */
static char *
choose_payment (CptCli *cli, CptLetterFacts *facts, CptLetterKind kind, GError **error)
{
  const char *id = NULL;

  if (cpt_cli_get_option (cli, "payment") != NULL)
    return cpt_payment_normalize_id (cpt_cli_get_option (cli, "payment"));
  for (guint i = 0; i < facts->payments->len; i++)
    {
      if (cpt_payment_get_letter_kind (facts->payments->pdata[i]) != kind)
        continue;
      if (id != NULL)
        {
          cpt_fail (error, CPT_ERROR_INVALID, _ ("Several payments fit. Say which, with --payment."));
          return NULL;
        }
      id = cpt_record_get_text (facts->payments->pdata[i], "id");
    }
  return g_strdup (id);
}

static gboolean
write_for_case (CptCli *cli, GError **error)
{
  const CptChoice *choice = cpt_choice_find (cpt_letter_kinds, cli->arguments[1]);
  const char *outcome = cpt_cli_get_option (cli, "outcome");

  if (choice == NULL)
    return cpt_fail (
        error, CPT_ERROR_USAGE,
        _ ("KIND is payment-confirmation, payment-failure, acknowledgement, holding-reply or final-reply."));

  CptLetterKind kind = choice - cpt_letter_kinds;
  g_autoptr (CptLetterFacts) facts = read_facts (cli, cli->arguments[0], NULL, error);
  if (facts == NULL)
    return FALSE;
  if (kind == CPT_LETTER_FINAL_REPLY)
    {
      if (outcome == NULL && !cpt_case_is_closed (facts->file))
        return cpt_fail (error, CPT_ERROR_INVALID, _ ("Say how the complaint ends, with --outcome."));
      return write_letter (cli, facts, kind,
                           outcome != NULL ? outcome : cpt_record_get_text (facts->file, "outcome"), error);
    }

  g_autofree char *payment =
      kind < CPT_LETTER_ACKNOWLEDGEMENT ? choose_payment (cli, facts, kind, error) : NULL;
  return *error == NULL && write_letter (cli, facts, kind, payment, error);
}

static gboolean
write_for_payment (CptCli *cli, GError **error)
{
  g_autoptr (CptLetterFacts) facts = read_facts (cli, NULL, cli->arguments[0], error);

  if (facts == NULL)
    return FALSE;

  CptPayment *payment = facts->payments->pdata[0];
  if (cpt_payment_get_letter_kind (payment) == CPT_N_LETTER_KINDS)
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("A letter can be written only once the payment is settled or has failed."));
  return write_letter (cli, facts, cpt_payment_get_letter_kind (payment), cpt_record_get_text (payment, "id"),
                       error);
}

static gboolean
write_templates (CptCli *cli, GError **error)
{
  g_autoptr (GFile) folder = g_file_new_for_path (cli->arguments[0]);

  cpt_templates_write_async (folder, NULL, cpt_wait_cb, &cli->wait);

  gssize count = cpt_templates_write_finish (cpt_wait (&cli->wait), error);
  if (count < 0)
    return FALSE;
  cpt_cli_say (ngettext ("%u template was written. Files that were there are unchanged.",
                         "%u templates were written. Files that were there are unchanged.", count),
               (guint) count);
  cpt_cli_print_saved (cli, folder, -1);
  return TRUE;
}

#define OPTIONS "[--language=CODE] [--set=NAME=VALUE] [--output=FILE] [--preview]"

const CptVerb cpt_letter_verbs[] = {
  { "cases", "letter", "ID KIND", "[--outcome=WORD] [--reason=TEXT] [--payment=ID] " OPTIONS,
    N_ ("Write a letter to the customer, and keep a copy on the case"), write_for_case,
    .makes_change = TRUE },
  { "cases", "templates", "FOLDER", "", N_ ("Write out the built-in templates of letters"), write_templates,
    .offline = TRUE },
  { "payments", "letter", "ID", OPTIONS,
    N_ ("Write the letter that confirms a payment, or explains its failure"), write_for_payment,
    .makes_change = TRUE },
  { NULL },
};
