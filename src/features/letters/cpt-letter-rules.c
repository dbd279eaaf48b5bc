#include "features/letters/cpt-letter-rules.h"

#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/cases/cpt-case-input.h"
#include "features/cases/cpt-case-work.h"

/* What a complaint may end with. One that was opened by mistake gets no reply. */
static const char *const outcomes[] = {
  "upheld", "partly-upheld", "rejected", "resolved", "withdrawn", NULL
};

gboolean
cpt_case_may_have_letter (gpointer file)
{
  g_autoptr (GPtrArray) links = cpt_record_list_to_array (cpt_record_get_list (file, "links"));

  for (guint i = 0; i < links->len; i++)
    if (cpt_record_is (links->pdata[i], "kind", "payment"))
      return TRUE;
  return cpt_case_is_complaint (file) && !cpt_record_is (file, "outcome", "mistake");
}

CptLetterKind
cpt_payment_get_letter_kind (CptPayment *payment)
{
  if (cpt_payment_get_status (payment) == CPT_PAYMENT_SETTLED)
    return CPT_LETTER_CONFIRMATION;
  return cpt_payment_is_final (payment) ? CPT_LETTER_FAILURE : CPT_N_LETTER_KINDS;
}

static gboolean
check_payment (CptLetter *self, CptLetterFacts *facts, GError **error)
{
  CptPayment *payment = cpt_letter_facts_find_payment (facts, cpt_record_get_text (self, "variant"));

  if (payment == NULL)
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("No payment that is linked to this case fits this letter."));
  if (cpt_payment_get_letter_kind (payment) == cpt_letter_get_kind (self))
    return TRUE;
  return cpt_fail (error, CPT_ERROR_INVALID, "%s",
                   cpt_letter_get_kind (self) == CPT_LETTER_CONFIRMATION
                       ? _ ("Only a payment that is settled can be confirmed.")
                       : _ ("This payment has not failed."));
}

static gboolean
check_complaint (CptLetter *self, CptFullCase *file, GError **error)
{
  const char *outcome = cpt_record_get_text (self, "variant");

  if (file == NULL || !cpt_case_is_complaint (file))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("This letter is only for a complaint."));
  if (cpt_letter_get_kind (self) == CPT_LETTER_FINAL_REPLY)
    return (outcome != NULL && g_strv_contains (outcomes, outcome) &&
            (!cpt_case_is_closed (file) || cpt_record_is (file, "outcome", outcome))) ||
           cpt_fail (error, CPT_ERROR_INVALID, _ ("A final reply must give the outcome of its case."));
  if (cpt_case_is_closed (file))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("This case is closed. Reopen it first."));
  return cpt_letter_get_kind (self) == CPT_LETTER_ACKNOWLEDGEMENT ||
         cpt_record_get_boolean (file, "extended") || cpt_case_check_action (file, CPT_CASE_EXTEND, error);
}

static gboolean
awaits_extension (CptLetter *self, CptFullCase *file)
{
  return cpt_letter_get_kind (self) == CPT_LETTER_HOLDING_REPLY && check_complaint (self, file, NULL) &&
         !cpt_record_get_boolean (file, "extended");
}

gboolean
cpt_letter_awaits_extension (CptLetter *self, CptLetterFacts *facts)
{
  return awaits_extension (self, facts->file);
}

const char *
cpt_letter_require_key (CptLetterFacts *facts, const char *key, GError **error)
{
  g_autofree char *name = g_strconcat ("institution-", key, NULL);

  if (!cpt_record_has (facts->profile, name))
    cpt_fail (
        error, CPT_ERROR_NOT_SET_UP,
        /* Translators: the label of a setting, then its key */
        _ ("This letter needs a setting that the profile lacks: %s. Give it on the profile’s Institution page, or as the key %s of the group [institution]."),
        cpt_field_get_label (cpt_record_get_field (facts->profile, name)), key);
  return cpt_record_get_text (facts->profile, name);
}

static gboolean
needs_mediator (CptLetter *self, CptFullCase *file)
{
  return cpt_letter_get_kind (self) == CPT_LETTER_FINAL_REPLY &&
         cpt_case_get_country (file) == CPT_COUNTRY_FRANCE;
}

gboolean
cpt_letter_check_fit (CptLetter *self, CptLetterFacts *facts, CptFullCase *file, GError **error)
{
  if (!(cpt_letter_is_about_payment (self) ? check_payment (self, facts, error)
                                           : check_complaint (self, file, error)))
    return FALSE;
  if (awaits_extension (self, file))
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("A holding reply gives the extended deadline. Extend the case first."));
  return cpt_letter_require_key (facts, "name", error) != NULL &&
         (!needs_mediator (self, file) || cpt_letter_require_key (facts, "mediator", error) != NULL);
}

/* Whole words, so that 15 January does not pass for 5 January. */
static gboolean
says (CptLetter *self, const char *words)
{
  g_autofree char *text = cpt_text_fold (cpt_record_get_text (self, "text"));
  g_autofree char *folded = cpt_text_fold (words);
  g_autofree char *escaped = g_regex_escape_string (folded, -1);
  g_autofree char *pattern = g_strconcat ("(?<![0-9])", escaped, NULL);

  return g_regex_match_simple (pattern, text, 0, 0);
}

gboolean
cpt_letter_check_words (CptLetter *self, CptLetterFacts *facts, CptFullCase *file, GError **error)
{
  if (!cpt_letter_check_fit (self, facts, file, error))
    return FALSE;
  if (cpt_letter_is_about_payment (self))
    return TRUE;
  if (cpt_letter_get_kind (self) == CPT_LETTER_FINAL_REPLY)
    {
      const char *body = needs_mediator (self, file)
                             ? cpt_record_get_text (facts->profile, "institution-mediator")
                             : "Banco de España";
      g_autofree char *name = g_strndup (body, strcspn (body, "\n"));

      return says (self, name) ||
             cpt_fail (error, CPT_ERROR_INVALID,
                       _ ("A final reply must say whom the customer can turn to: %s."), name);
    }

  g_autofree char *due =
      cpt_letter_format_date (cpt_record_get_date (file, "due"), cpt_letter_get_language (self));
  g_autofree char *typed = cpt_date_to_typed (cpt_record_get_date (file, "due"));
  return says (self, due) || says (self, typed) ||
         cpt_fail (error, CPT_ERROR_INVALID, _ ("This letter must give the deadline that the case has: %s."),
                   due);
}

const char *
cpt_letter_get_caution (CptLetter *self, CptLetterFacts *facts)
{
  gboolean gives_deadline = cpt_letter_get_kind (self) == CPT_LETTER_ACKNOWLEDGEMENT ||
                            cpt_letter_get_kind (self) == CPT_LETTER_HOLDING_REPLY;

  return gives_deadline && facts->file != NULL && cpt_record_get_date (facts->file, "due") < cpt_date_today ()
             ? _ ("The deadline that this letter gives has passed.")
             : NULL;
}

static char *
name_file (CptLetter *self, CptLetterFacts *facts, CptLanguage language)
{
  g_auto (CptLanguageScope) scope = cpt_language_enter (language);
  g_autofree char *kind = cpt_record_format (self, "kind");
  const char *id = cpt_record_get_text (cpt_letter_is_about_payment (self) ? (gpointer) self : facts->file,
                                        cpt_letter_is_about_payment (self) ? "variant" : "id");

  return g_strdelimit (g_strdup_printf ("%s %s.pdf", kind, id), "/\\", '-');
}

char *
cpt_letter_dup_file_name (CptLetter *self, CptLetterFacts *facts)
{
  return name_file (self, facts, cpt_letter_get_language (self));
}

static gboolean
was_written (CptLetter *self, CptLetterFacts *facts)
{
  g_autoptr (GPtrArray) files =
      cpt_record_list_to_array (facts->file != NULL ? cpt_record_get_list (facts->file, "files") : NULL);

  for (CptLanguage language = 0; language < CPT_N_LANGUAGES; language++)
    {
      g_autofree char *name = name_file (self, facts, language);

      for (guint i = 0; i < files->len; i++)
        if (cpt_record_is (files->pdata[i], "kind", "letter") &&
            cpt_record_is (files->pdata[i], "name", name))
          return TRUE;
    }
  return FALSE;
}

/* Lower is likelier. */
static int
rank (CptLetter *self, CptLetterFacts *facts)
{
  static const int ranks[] = { [CPT_LETTER_HOLDING_REPLY] = 0,
                               [CPT_LETTER_ACKNOWLEDGEMENT] = 1,
                               [CPT_LETTER_FINAL_REPLY] = 2,
                               [CPT_LETTER_FAILURE] = 3,
                               [CPT_LETTER_CONFIRMATION] = 3 };
  gboolean is_overtaken = cpt_letter_get_kind (self) == CPT_LETTER_ACKNOWLEDGEMENT &&
                          cpt_record_get_boolean (facts->file, "extended");

  if (is_overtaken || (cpt_letter_get_kind (self) != CPT_LETTER_FINAL_REPLY && was_written (self, facts)))
    return 5;
  return cpt_letter_awaits_extension (self, facts) ? 4 : ranks[cpt_letter_get_kind (self)];
}

static int
compare_ranks (gconstpointer a, gconstpointer b, gpointer facts)
{
  return rank (*(CptLetter **) a, facts) - rank (*(CptLetter **) b, facts);
}

static void
offer_if_it_fits (GPtrArray *offers, CptLetterFacts *facts, CptLetterKind kind, const char *outcome)
{
  g_autoptr (CptLetter) letter = cpt_letter_new (kind, outcome, cpt_letter_facts_get_language (facts));

  if (!facts->is_for_payment && check_complaint (letter, facts->file, NULL) &&
      (outcome == NULL || cpt_case_is_closed (facts->file) || cpt_case_suits_outcome (facts->file, outcome)))
    g_ptr_array_add (offers, g_steal_pointer (&letter));
}

GPtrArray *
cpt_letters_offer (CptLetterFacts *facts)
{
  GPtrArray *offers = g_ptr_array_new_with_free_func (g_object_unref);

  offer_if_it_fits (offers, facts, CPT_LETTER_ACKNOWLEDGEMENT, NULL);
  offer_if_it_fits (offers, facts, CPT_LETTER_HOLDING_REPLY, NULL);
  for (const char *const *outcome = outcomes; *outcome != NULL; outcome++)
    offer_if_it_fits (offers, facts, CPT_LETTER_FINAL_REPLY, *outcome);
  for (guint i = 0; i < facts->payments->len; i++)
    {
      CptPayment *payment = facts->payments->pdata[i];

      if (cpt_payment_get_letter_kind (payment) != CPT_N_LETTER_KINDS)
        g_ptr_array_add (offers, cpt_letter_new (cpt_payment_get_letter_kind (payment),
                                                 cpt_record_get_text (payment, "id"),
                                                 cpt_letter_facts_get_language (facts)));
    }
  g_ptr_array_sort_with_data (offers, compare_ranks, facts);
  return offers;
}

char *
cpt_letter_describe (CptLetter *self, CptLetterFacts *facts)
{
  const char *variant = cpt_record_get_text (self, "variant");
  CptPayment *payment = cpt_letter_facts_find_payment (facts, variant);
  g_autofree char *kind = cpt_record_format (self, "kind");

  if (payment != NULL && facts->payments->len > 1)
    {
      g_autofree char *amount = cpt_record_format (payment, "amount");
      g_autofree char *moment = cpt_record_format (payment, "created-at");

      return g_strjoin (" · ", kind, amount, moment, NULL);
    }

  g_autofree char *outcome = cpt_letter_get_kind (self) == CPT_LETTER_FINAL_REPLY && variant != NULL
                                 ? cpt_choice_format (cpt_case_outcomes, variant)
                                 : NULL;
  return g_strjoin (" · ", kind, outcome, NULL);
}
