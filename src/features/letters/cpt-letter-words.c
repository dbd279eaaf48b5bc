#include "features/letters/cpt-letter-words.h"

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/letters/cpt-letter-rules.h"

typedef struct
{
  CptLetter *letter;
  CptLetterFacts *facts;
  CptPayment *payment; /* (nullable) */
  const char *reason;  /* (nullable) */
} Source;

/* Runs in the letter's language. Returns: (transfer full) (nullable): NULL or empty when it is not known. */
typedef char *(*Word) (const Source *source, const char *field);

static char *
format_date (const Source *source, CptDate date)
{
  return date != 0 ? cpt_letter_format_date (date, cpt_letter_get_language (source->letter)) : NULL;
}

static char *
word_today (const Source *source, const char *field)
{
  return format_date (source, cpt_date_today ());
}

static char *
word_customer (const Source *source, const char *field)
{
  return g_strdup (cpt_letter_facts_get_name (source->facts));
}

static char *
word_greeting (const Source *source, const char *field)
{
  CptUser *customer = source->facts->customer;
  const char *name = customer != NULL ? cpt_record_get_text (customer, "last-name") : NULL;

  if (name != NULL && cpt_record_is (customer, "civility", "mr"))
    return g_strdup_printf (_ ("Dear Mr %s,"), name);
  if (name != NULL && cpt_record_is (customer, "civility", "mrs"))
    return g_strdup_printf (_ ("Dear Ms %s,"), name);
  return g_strdup (_ ("Dear customer,"));
}

static char *
word_field (const Source *source, gpointer record, const char *field)
{
  return cpt_record_get_field (record, field)->kind == CPT_FIELD_DATE
             ? format_date (source, cpt_record_get_date (record, field))
             : cpt_record_format (record, field);
}

static char *
word_case (const Source *source, const char *field)
{
  return source->facts->file != NULL ? word_field (source, source->facts->file, field) : NULL;
}

static char *
word_payment (const Source *source, const char *field)
{
  return cpt_record_has (source->payment, field) ? word_field (source, source->payment, field) : NULL;
}

/* Spain asks for the time too, and a case has only that of its opening. */
static char *
word_registered (const Source *source, const char *field)
{
  g_autoptr (GDateTime) local = g_date_time_to_local (cpt_record_get_instant (source->facts->file, field));
  g_autofree char *day = format_date (source, cpt_instant_get_date (local, NULL));

  return g_strdup_printf ("%s, %02d:%02d", day, g_date_time_get_hour (local), g_date_time_get_minute (local));
}

/* A hash or a share id would mean nothing to a customer. */
static char *
word_counterparty (const Source *source, const char *field)
{
  return word_payment (source, cpt_record_has (source->payment, "counterparty-name") ? "counterparty-name"
                                                                                     : "counterparty-proxy");
}

/* @value: (transfer full) (nullable) */
static void
add_detail (GString *details, const char *label, char *value)
{
  if (value != NULL && details->len > 0)
    g_string_append_c (details, '\n');
  if (value != NULL)
    g_string_append_printf (details, _ ("%s: %s"), label, value);
  g_free (value);
}

static char *
word_details (const Source *source, const char *field)
{
  CptPaymentDirection direction = cpt_payment_get_direction (source->payment);
  GString *details = g_string_new (NULL);

  add_detail (details, _ ("Amount"), word_payment (source, "amount"));
  add_detail (details, _ ("Date"), word_payment (source, "date"));
  if (direction == CPT_PAYMENT_SENT || direction == CPT_PAYMENT_RECEIVED)
    add_detail (details, direction == CPT_PAYMENT_SENT ? C_ ("letter", "Payee") : C_ ("letter", "Payer"),
                word_counterparty (source, NULL));
  add_detail (details, _ ("Payment reference"), word_payment (source, "payment-reference"));
  add_detail (details, _ ("Payment id"), word_payment (source, "id"));
  return g_string_free (details, FALSE);
}

/* Returns: (nullable): what the payer may be told of a failure @code. */
static const char *
explain_code (const char *code)
{
  /* A death, a blocked account and a regulator's check are not ours to tell; the last two explain nothing. */
  static const char *const untold[] = { "MD07", "AC06", "RR04", "AG09", "MS03", NULL };
  /* An agent knows whose account the usual sentences mean. A customer would think of their own. */
  static const char *const reworded[][2] = {
    { "AC01", N_ ("The payee’s account number is wrong. Please ask them for their details again.") },
    { "AC04", N_ ("The payee’s account is closed. Please ask them for another one.") },
    { "AG01", N_ ("The payee’s account does not accept this transfer. Please ask them for another one.") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (reworded); i++)
    if (g_str_equal (code, reworded[i][0]))
      return _ (reworded[i][1]);
  return g_strv_contains (untold, code) ? NULL : cpt_payment_failure_get_name (code);
}

static char *
word_cause (const Source *source, const char *field)
{
  g_autofree char *typed = cpt_record_format (source->payment, "failure-code");
  g_autofree char *code = g_ascii_strup (typed, -1);
  /* A payee is not told about the payer's funds. */
  const char *cause =
      cpt_payment_get_direction (source->payment) == CPT_PAYMENT_SENT ? explain_code (code) : NULL;

  switch (cpt_payment_get_status (source->payment))
    {
    case CPT_PAYMENT_REJECTED:
      return g_strdup (_ ("It was declined."));
    case CPT_PAYMENT_CANCELED:
      return g_strdup (_ ("It was cancelled before it was carried out."));
    case CPT_PAYMENT_EXPIRED:
      return g_strdup (_ ("It was not approved in time."));
    default:
      return g_strdup (cause != NULL ? cause : _ ("The transfer could not be completed between the banks."));
    }
}

static char *
word_reason (const Source *source, const char *field)
{
  gboolean is_final = cpt_letter_get_kind (source->letter) == CPT_LETTER_FINAL_REPLY;
  g_autoptr (GPtrArray) history =
      cpt_record_list_to_array (cpt_record_get_list (source->facts->file, "history"));
  const char *reason = source->reason;

  if (cpt_text_is_empty (reason) && is_final)
    reason = cpt_record_get_text (source->facts->file, "closing-reason");
  for (guint i = 0; cpt_text_is_empty (reason) && !is_final && i < history->len; i++)
    if (cpt_record_get_choice (history->pdata[i], "action") == CPT_CASE_EXTEND)
      reason = cpt_record_get_text (history->pdata[i], "text");
  return g_strdup (
      !cpt_text_is_empty (reason) ? reason : cpt_letter_get_gap (cpt_letter_get_language (source->letter)));
}

static char *
word_decision (const Source *source, const char *field)
{
  if (cpt_record_is (source->letter, "variant", "upheld"))
    return g_strdup (
        _ ("Having looked into it, we uphold your complaint, and apologise for the trouble caused."));
  if (cpt_record_is (source->letter, "variant", "partly-upheld"))
    return g_strdup (
        _ ("Having looked into it, we uphold your complaint in part, for the following reasons."));
  if (cpt_record_is (source->letter, "variant", "rejected"))
    return g_strdup (_ (
        "Having looked into it, we regret that we cannot uphold your complaint, for the following reasons."));
  return g_strdup (cpt_record_is (source->letter, "variant", "withdrawn")
                       ? _ ("We note that you have withdrawn it.")
                       : _ ("We have looked into it, and here is what we found."));
}

static char *
word_redress (const Source *source, const char *field)
{
  CptProfile *profile = source->facts->profile;

  if (cpt_case_get_country (source->facts->file) == CPT_COUNTRY_FRANCE)
    return g_strjoin (
        "\n",
        _ ("If you are not satisfied with this reply, you may refer the matter to the mediator, free of charge:"),
        cpt_record_get_text (profile, "institution-mediator"), NULL);
  return g_strjoin ("\n",
                    _ ("If you are not satisfied with this reply, you may complain to the Banco de España."),
                    cpt_record_get_text (profile, "institution-banco-de-espana"), NULL);
}

#define ONLY(kind) (1 << CPT_LETTER_##kind)
#define PAYMENTS (ONLY (CONFIRMATION) | ONLY (FAILURE))
#define COMPLAINTS (ONLY (ACKNOWLEDGEMENT) | ONLY (HOLDING_REPLY) | ONLY (FINAL_REPLY))
#define ALL (PAYMENTS | COMPLAINTS)

static const struct
{
  const char *name;
  guint kinds;
  Word word; /* without one, the field is a key of [institution] */
  const char *field;
} placeholders[] = {
  { "institution", ALL, NULL, "name" },
  { "address", ALL, NULL, "address" },
  { "contact", ALL, NULL, "contact" },
  { "mediator", ALL, NULL, "mediator" },
  { "today", ALL, word_today },
  { "customer", ALL, word_customer },
  { "greeting", ALL, word_greeting },
  { "amount", PAYMENTS, word_payment, "amount" },
  { "payment-date", PAYMENTS, word_payment, "date" },
  { "payment-id", PAYMENTS, word_payment, "id" },
  { "counterparty", PAYMENTS, word_counterparty },
  { "payment-details", PAYMENTS, word_details },
  { "cause", ONLY (FAILURE), word_cause },
  { "reference", COMPLAINTS, word_case, "id" },
  { "subject", COMPLAINTS, word_case, "title" },
  { "description", COMPLAINTS, word_case, "description" },
  { "received", COMPLAINTS, word_case, "received" },
  { "registered", COMPLAINTS, word_registered, "opened-at" },
  { "due", COMPLAINTS, word_case, "due" },
  { "article", COMPLAINTS, word_case, "article" },
  { "reason", ONLY (HOLDING_REPLY) | ONLY (FINAL_REPLY), word_reason },
  { "decision", ONLY (FINAL_REPLY), word_decision },
  { "redress", ONLY (FINAL_REPLY), word_redress },
};

static char *
word_in_its_language (const Source *source, Word word, const char *field)
{
  g_auto (CptLanguageScope) scope = cpt_language_enter (cpt_letter_get_language (source->letter));

  return word (source, field);
}

static char *
look_up (const char *name, gpointer user_data, GError **error)
{
  const Source *source = user_data;

  for (guint i = 0; i < G_N_ELEMENTS (placeholders); i++)
    {
      if (!g_str_equal (placeholders[i].name, name) ||
          !(placeholders[i].kinds & (1 << cpt_letter_get_kind (source->letter))))
        continue;
      if (placeholders[i].word == NULL)
        return g_strdup (cpt_letter_require_key (source->facts, placeholders[i].field, error));

      g_autofree char *value = word_in_its_language (source, placeholders[i].word, placeholders[i].field);
      if (!cpt_text_is_empty (value))
        return g_steal_pointer (&value);
      if (source->payment != NULL && !cpt_record_has (source->payment, "direction"))
        cpt_fail (error, CPT_ERROR_INVALID,
                  _ ("For the amount and the parties, look this payment up with its customer’s number."));
      else
        cpt_fail (
            error, CPT_ERROR_INVALID,
            _ ("The template needs {%s}, which is not known here. Complete the case or the customer’s record, or take it out of the template."),
            name);
    }
  return NULL;
}

gboolean
cpt_letter_compose (CptLetter *self, CptLetterFacts *facts, const char *reason, GError **error)
{
  Source source = { self, facts, cpt_letter_facts_find_payment (facts, cpt_record_get_text (self, "variant")),
                    reason };

  return cpt_letter_check_fit (self, facts, facts->file, error) &&
         cpt_templates_fill (facts->templates, self, look_up, &source, error);
}

void
cpt_letter_address (CptLetter *self, CptLetterFacts *facts)
{
  g_autofree char *recipient = cpt_letter_facts_dup_recipient (facts);

  cpt_record_set_text (self, "recipient", recipient);
  cpt_record_set_text (self, "email",
                       facts->customer != NULL ? cpt_record_get_text (facts->customer, "email") : NULL);
}
