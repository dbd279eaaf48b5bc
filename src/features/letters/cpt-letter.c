#include "features/letters/cpt-letter.h"

#include <string.h>

#include "core/cpt-text.h"
#include "record/cpt-draft.h"
#include "record/cpt-rules.h"

#define ENVELOPE_LINES 7

const CptChoice cpt_letter_kinds[] = {
  [CPT_LETTER_CONFIRMATION] = { "payment-confirmation", NULL, CPT_NC_ ("letter", "Payment confirmation") },
  [CPT_LETTER_FAILURE] = { "payment-failure", NULL, CPT_NC_ ("letter", "Failure explained") },
  [CPT_LETTER_ACKNOWLEDGEMENT] = { "acknowledgement", NULL, CPT_NC_ ("letter", "Complaint received") },
  [CPT_LETTER_HOLDING_REPLY] = { "holding-reply", NULL, CPT_NC_ ("letter", "Holding reply") },
  [CPT_LETTER_FINAL_REPLY] = { "final-reply", NULL, CPT_NC_ ("letter", "Final reply") },
  { NULL },
};

const CptChoice cpt_letter_languages[] = {
  [CPT_LANGUAGE_FRENCH] = { "fr", NULL, CPT_NC_ ("language", "French") },
  [CPT_LANGUAGE_SPANISH] = { "es", NULL, CPT_NC_ ("language", "Spanish") },
  [CPT_LANGUAGE_ENGLISH] = { "en", NULL, CPT_NC_ ("language", "English") },
  { NULL },
};

const char *
cpt_letter_get_gap (CptLanguage language)
{
  g_auto (CptLanguageScope) scope = cpt_language_enter (language);

  return _ ("[Give the reasons here]");
}

static void
check_text (CptDraft *draft, const CptField *field)
{
  const char *text = cpt_record_get_text (cpt_draft_get_record (draft), field->name);

  for (CptLanguage language = 0; language < CPT_N_LANGUAGES; language++)
    if (strstr (text, cpt_letter_get_gap (language)) != NULL)
      cpt_draft_refuse (draft, field->name, _ ("Replace %s with your own words."),
                        cpt_letter_get_gap (language));
  cpt_rule_stored_text (draft, field);
}

static void
check_recipient (CptDraft *draft, const CptField *field)
{
  const char *text = cpt_record_get_text (cpt_draft_get_record (draft), field->name);

  if (cpt_text_count_line_ends (text, strlen (text)) >= ENVELOPE_LINES)
    cpt_draft_refuse (draft, field->name, _ ("The window of an envelope shows %u lines at most."),
                      ENVELOPE_LINES);
}

#define TYPED (CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL)

static const CptField fields[] = {
  { .name = "kind", .kind = CPT_FIELD_CHOICE, .choices = cpt_letter_kinds },
  { .name = "variant" },
  { .name = "language", .kind = CPT_FIELD_CHOICE, .choices = cpt_letter_languages },
  /* Those three, as a form keeps them with what was typed. It comes first, so that it is restored first. */
  { .name = "basis", .flags = CPT_FIELD_WRITABLE },
  { .name = "subject",
    .label = CPT_NC_ ("letter", "Subject"),
    .flags = TYPED | CPT_FIELD_REQUIRED,
    .max_length = 400,
    .rule = cpt_rule_stored_text },
  { .name = "text",
    .label = N_ ("Text"),
    .flags = TYPED | CPT_FIELD_REQUIRED | CPT_FIELD_MULTILINE,
    .max_length = 20000,
    .rule = check_text },
  { .name = "recipient",
    .label = N_ ("Name and postal address"),
    .flags = TYPED | CPT_FIELD_REQUIRED | CPT_FIELD_MULTILINE,
    .max_length = 400,
    .rule = check_recipient },
  { .name = "email", .kind = CPT_FIELD_EMAIL, .label = N_ ("E-mail"), .flags = TYPED },
  { .name = "message", .flags = CPT_FIELD_PERSONAL },
  { .name = "mailto", .flags = CPT_FIELD_PERSONAL },
  { .name = "case" },
};

CPT_DEFINE_RECORD (CptLetter, cpt_letter, fields)

CptLetter *
cpt_letter_new (CptLetterKind kind, const char *variant, CptLanguage language)
{
  return g_object_new (CPT_TYPE_LETTER, "kind", cpt_letter_kinds[kind].word, "variant", variant, "language",
                       cpt_letter_languages[language].word, NULL);
}

CptLetterKind
cpt_letter_get_kind (CptLetter *self)
{
  return MIN (cpt_record_get_choice (self, "kind"), CPT_LETTER_FINAL_REPLY);
}

CptLanguage
cpt_letter_get_language (CptLetter *self)
{
  return MIN (cpt_record_get_choice (self, "language"), CPT_LANGUAGE_ENGLISH);
}

gboolean
cpt_letter_is_about_payment (CptLetter *self)
{
  return cpt_letter_get_kind (self) < CPT_LETTER_ACKNOWLEDGEMENT;
}

char *
cpt_letter_format_date (CptDate date, CptLanguage language)
{
  g_auto (CptLanguageScope) scope = cpt_language_enter (language);

  if (language == CPT_LANGUAGE_SPANISH)
    return cpt_format_date_as (date, "d 'de' MMMM 'de' y");
  return cpt_format_date_as (
      date, language == CPT_LANGUAGE_FRENCH && cpt_date_day (date) == 1 ? "d'er' MMMM y" : "d MMMM y");
}
