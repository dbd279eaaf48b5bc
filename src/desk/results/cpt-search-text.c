#include "desk/results/cpt-search-text.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"

#define DIGITS "0123456789"
#define SIREN_LENGTH 9
#define SIRET_LENGTH 14
/* Anything shorter occurs in most records. */
#define SHORTEST_WORD 2
#define SHORTEST_TOKEN 4
/* A longer run of bare digits is an id or a phone number, and no amount. */
#define LONGEST_BARE_AMOUNT 7
#define LONGEST_TEXT 200

static const CptChoice kinds[] = {
  { "iban", NULL, N_ ("IBAN") },
  { "email", NULL, N_ ("E-mail") },
  { "uuid", NULL, N_ ("Payment id") },
  { "siret", NULL, N_ ("SIRET") },
  { "phone", NULL, N_ ("Phone") },
  { "amount", NULL, N_ ("Amount") },
  { NULL },
};

static const CptField fields[] = {
  { .name = "text" },
  { .name = "kind", .kind = CPT_FIELD_CHOICE, .choices = kinds },
  { .name = "iban" },
  { .name = "email" },
  { .name = "phone" },
  { .name = "uuid" },
  { .name = "siret" },
  { .name = "number" },
  { .name = "amount", .kind = CPT_FIELD_MONEY, .flags = CPT_FIELD_SIGNED },
  { .name = "token" },
  { .name = "words" },
  { .name = "name" },
  { .name = "named-amount", .kind = CPT_FIELD_MONEY },
};

CPT_DEFINE_RECORD (CptSearchText, cpt_search_text, fields)

/* Drops what comes along when a value is copied from a message: a label, quotes, a final stop. */
static char *
unwrap (const char *text)
{
  g_autoptr (GRegex) wrapping =
      g_regex_new ("^(?:(?:iban|siret|siren)\\b\\s*:?\\s*(?=.*\\d)|mailto:|tel:|[\\s\"«“<])+|[\\s\"»”>.,;]+$",
                   G_REGEX_CASELESS, 0, NULL);
  g_autofree char *clean = cpt_text_clean (text);
  g_autofree char *start = g_utf8_substring (clean, 0, MIN (g_utf8_strlen (clean, -1), LONGEST_TEXT));

  return g_regex_replace_literal (wrapping, start, -1, 0, "", 0, NULL);
}

static gboolean
is_certain (CptSearchText *self, const char *kind, const char *value)
{
  if (value != NULL)
    g_object_set (self, kind, value, "kind", kind, NULL);
  return value != NULL;
}

static void
read_figures (CptSearchText *self, const char *text)
{
  g_autofree char *digits = cpt_text_compact (text, NULL);
  g_autofree char *phone = cpt_text_parse_phone (text);
  gsize length = cpt_text_is_digits (digits) ? strlen (digits) : 0;
  CptMoney amount;

  if (is_certain (self, "siret", length == SIRET_LENGTH && !g_str_has_prefix (digits, "00") ? digits : NULL))
    return;
  cpt_record_set_text (self, "number", length > 0 ? digits : NULL);
  cpt_record_set_text (self, "phone", phone);
  /* A Spanish phone number has as many digits as a SIREN, and one dialled with 00 may have those of a SIRET.
   */
  if (length == SIRET_LENGTH || (length == SIREN_LENGTH && cpt_text_passes_luhn (digits)))
    cpt_record_set_text (self, "siret", digits);
  else if (phone != NULL)
    cpt_record_set_text (self, "kind", "phone");
  else if (length <= LONGEST_BARE_AMOUNT && cpt_money_parse (text, "EUR", &amount, NULL))
    {
      cpt_record_set_money (self, "amount", &amount);
      cpt_record_set_text (self, "kind", length == 0 ? "amount" : NULL);
    }
}

static void
read_named_amount (CptSearchText *self, const char *text)
{
  static GRegex *figure;
  g_auto (GStrv) parts = g_regex_split (cpt_regex_keep (&figure, "(?:^| )(\\d[\\d .,]*€?)(?: |$)"), text, 0);
  g_autofree char *name = g_strv_length (parts) == 3 ? g_strjoin (" ", parts[0], parts[2], NULL) : NULL;
  CptMoney amount;

  if (name == NULL || *g_strstrip (name) == '\0' || !cpt_money_parse (parts[1], "EUR", &amount, NULL))
    return;
  cpt_record_set_text (self, "name", name);
  cpt_record_set_money (self, "named-amount", &amount);
}

CptSearchText *
cpt_search_text_new (const char *typed)
{
  g_autofree char *text = unwrap (typed);
  g_autofree char *iban = cpt_iban_parse (text, NULL);
  g_autofree char *lower = g_ascii_strdown (text, -1);
  g_autofree char *key = cpt_text_key (text);
  CptSearchText *self = g_object_new (CPT_TYPE_SEARCH_TEXT, NULL);

  cpt_record_set_text (self, "text", text);
  if (is_certain (self, "iban", iban) || is_certain (self, "email", cpt_text_is_email (text) ? text : NULL) ||
      is_certain (self, "uuid", g_uuid_string_is_valid (lower) ? lower : NULL))
    return self;
  if (strpbrk (text, DIGITS) != NULL)
    read_figures (self, text);
  if (cpt_record_is (self, "kind", "amount"))
    return self;
  if (strpbrk (text, DIGITS) != NULL && strchr (text, ' ') == NULL && strlen (text) >= SHORTEST_TOKEN)
    cpt_record_set_text (self, "token", text);
  if (!cpt_text_is_digits (key) && g_utf8_strlen (key, -1) >= SHORTEST_WORD)
    cpt_record_set_text (self, "words", text);
  if (cpt_record_has (self, "words"))
    read_named_amount (self, text);
  return self;
}

const char *
cpt_search_text_get_first (CptSearchText *self, ...)
{
  const char *reading = NULL;
  va_list args;

  va_start (args, self);
  for (const char *name; reading == NULL && (name = va_arg (args, const char *)) != NULL;)
    reading = cpt_record_get_text (self, name);
  va_end (args);
  return reading;
}
