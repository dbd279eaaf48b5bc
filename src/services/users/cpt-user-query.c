#include "services/users/cpt-user-query.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "services/users/cpt-user-clues.h"
#include "services/users/cpt-user-private.h"

#define NATIONAL_DIGITS 9
#define MAX_NAME_WORDS 5

static const CptField fields[] = {
  { .name = "name", .label = N_ ("Name") }, /* of a saved filter */
  { .name = "text", .label = N_ ("Search"), .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  { .name = "kyc-status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("KYC"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = cpt_user_kyc_statuses },
  { .name = "in-debt", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("In debt"), .flags = CPT_FIELD_WRITABLE },
};

CPT_DEFINE_RECORD (CptUserQuery, cpt_user_query, fields)

CptUserQuery *
cpt_user_query_new (const char *text)
{
  CptUserQuery *self = g_object_new (CPT_TYPE_USER_QUERY, NULL);
  g_autofree char *clean = cpt_text_clean (text);

  cpt_record_set_text (self, "text", clean);
  return self;
}

gboolean
cpt_user_query_is_empty (CptUserQuery *self)
{
  return !cpt_record_has (self, "text") && !cpt_record_has (self, "kyc-status") &&
         !cpt_record_get_boolean (self, "in-debt");
}

/* Returns: (transfer none) */
static JsonNode *
add_reading (JsonNode *readings, const char *filter, const char *value)
{
  JsonNode *reading = cpt_json_new_object ();

  cpt_json_set_string (reading, filter, value);
  cpt_json_add (readings, reading);
  return reading;
}

GStrv
cpt_user_spell_phone (const char *text)
{
  static const char *const prefixes[][4] = { { "0", "+33", "0033" }, { "", "+34", "0034" } };
  g_autoptr (GStrvBuilder) spellings = g_strv_builder_new ();
  g_autofree char *phone = cpt_text_parse_phone (text);

  if (phone == NULL)
    return g_strv_builder_end (spellings);

  const char *national = phone + strlen (phone) - NATIONAL_DIGITS;
  g_autofree char *given = g_strndup (phone, national - phone);
  const char *const *others = g_strv_contains (prefixes[0], given)   ? prefixes[0]
                              : g_strv_contains (prefixes[1], given) ? prefixes[1]
                                                                     : NULL;
  g_autofree char *dialled = g_strconcat ("00", phone + 1, NULL);

  g_strv_builder_add (spellings, phone);
  if (others == NULL && phone[0] == '+')
    g_strv_builder_add (spellings, dialled);
  for (; others != NULL && *others != NULL; others++)
    {
      g_autofree char *spelling = g_strconcat (*others, national, NULL);

      if (!g_str_equal (spelling, phone))
        g_strv_builder_add (spellings, spelling);
    }
  return g_strv_builder_end (spellings);
}

static void
read_as_name (JsonNode *readings, const char *text)
{
  g_auto (GStrv) words = g_regex_split_simple ("[\\s,]+", text, 0, 0);
  g_autofree char *name = g_strstrip (g_strjoinv (" ", words));

  for (const char *space = strchr (name, ' '); space != NULL && g_strv_length (words) <= MAX_NAME_WORDS;
       space = strchr (space + 1, ' '))
    {
      g_autofree char *before = g_strndup (name, space - name);

      cpt_json_set_string (add_reading (readings, "FirstName", before), "LastName", space + 1);
      cpt_json_set_string (add_reading (readings, "LastName", before), "FirstName", space + 1);
    }
  add_reading (readings, "LastName", name);
  add_reading (readings, "FirstName", name);
}

/* The service can filter on none of the clues, so it is asked for the name alone. */
static void
read_as_name_with_clues (JsonNode *readings, const char *text)
{
  g_autofree char *name = cpt_clues_dup_name (text);

  if (*name != '\0' && !g_str_equal (name, text))
    read_as_name (readings, name);
  read_as_name (readings, text);
}

static void
read_text (JsonNode *readings, const char *text)
{
  g_autofree char *iban = cpt_iban_parse (text, NULL);
  g_auto (GStrv) phones = cpt_user_spell_phone (text);
  gboolean has_digit = strpbrk (text, "0123456789") != NULL;

  if (strchr (text, '@') != NULL || iban != NULL)
    {
      add_reading (readings, iban != NULL ? "iban" : "Email", iban != NULL ? iban : text);
      return;
    }
  if (cpt_user_has_id_characters (text) &&
      (g_utf8_strlen (text, -1) == CPT_USER_ID_LENGTH || strpbrk (text, "_!(") != NULL || has_digit))
    add_reading (readings, "AppUserID", text);
  if (phones[0] != NULL)
    for (char **phone = phones; *phone != NULL; phone++)
      add_reading (readings, "PhoneNumber", *phone);
  else if (cpt_text_is_digits (text))
    add_reading (readings, "smoneyid", text);
  else
    read_as_name_with_clues (readings, text);
}

JsonNode *
cpt_user_query_dup_readings (CptUserQuery *self)
{
  JsonNode *readings = cpt_json_new_array ();
  const char *kyc = cpt_record_get_text (self, "kyc-status");
  g_autofree char *kyc_code = kyc != NULL ? cpt_choice_to_wire (cpt_user_kyc_statuses, kyc) : NULL;

  if (cpt_record_has (self, "text"))
    read_text (readings, cpt_record_get_text (self, "text"));
  else
    cpt_json_add (readings, cpt_json_new_object ());
  for (guint i = 0; i < cpt_json_get_length (readings); i++)
    {
      if (kyc_code != NULL)
        cpt_json_set_string (cpt_json_get_item (readings, i), "kycStatus", kyc_code);
      if (cpt_record_get_boolean (self, "in-debt"))
        cpt_json_set_string (cpt_json_get_item (readings, i), "hasDebtBalance", "true");
    }
  return readings;
}

static void
append_text (GString *haystack, gpointer record, const char *name)
{
  if (cpt_record_has (record, name))
    g_string_append_printf (haystack, "%s|", cpt_record_get_text (record, name));
}

/* A figure beside a name is no part of an IBAN, since most IBANs would hold it. */
static gboolean
has_clues (const char *text)
{
  g_autofree char *name = cpt_clues_dup_name (text);

  return *name != '\0' && strpbrk (name, "0123456789") == NULL && !g_str_equal (name, text);
}

static gboolean
matches_text (CptUser *user, const char *text)
{
  static const char *const names[] = { "name", "birth-name", "email", "app-user-id", "smoney-id" };
  GListModel *accounts = cpt_record_get_list (user, "sub-accounts");
  g_autoptr (GString) haystack = g_string_new (NULL);
  g_autofree char *phone = cpt_text_parse_phone (text);
  g_autofree char *own_phone = cpt_text_key (cpt_record_get_text (user, "phone"));
  g_autofree char *words = g_strdelimit (g_strdup (text), ",", ' ');

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    append_text (haystack, user, names[i]);
  for (guint i = 0; !has_clues (text) && i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptRecord) account = g_list_model_get_item (accounts, i);

      append_text (haystack, account, "iban");
    }
  return cpt_text_matches (haystack->str, words) ||
         (phone != NULL && g_str_has_suffix (own_phone, phone + strlen (phone) - NATIONAL_DIGITS));
}

static gboolean
matches_clues (CptUser *user, const char *text)
{
  g_autofree char *name = cpt_clues_dup_name (text);
  g_autofree char *clues = cpt_user_dup_clues (user);

  return has_clues (text) && cpt_clues_fit (clues, text) && matches_text (user, name);
}

gboolean
cpt_user_query_matches (CptUserQuery *self, CptUser *user)
{
  const char *kyc = cpt_record_get_text (self, "kyc-status");
  const char *text = cpt_record_get_text (self, "text");
  const CptMoney *debt = cpt_record_get_money (user, "debt");

  if (kyc != NULL && cpt_record_has (user, "kyc-status") && !cpt_record_is (user, "kyc-status", kyc))
    return FALSE;
  if (cpt_record_get_boolean (self, "in-debt") && debt != NULL && debt->minor == 0)
    return FALSE;
  return text == NULL || matches_text (user, text) || matches_clues (user, text);
}
