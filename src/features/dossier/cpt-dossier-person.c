#include "features/dossier/cpt-dossier-person.h"

#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "services/accounts/cpt-account.h"
#include "services/payments/cpt-payment.h"

#define DOTS "••••"
#define SHOWN_IBAN_END 4
/* What is left of a French or Spanish number without its prefix. */
#define PHONE_END 9
/* A shorter one would be found in ordinary words. */
#define SHORTEST_PROXY 6

#define EMAIL_PATTERN "(?<![\\w.+-])[\\w.+-]+@[\\w-]+(?:\\.[\\w-]+)+"
/* With a prefix; French; a Spanish mobile. */
#define PHONE_PATTERN                                                                                        \
  "(?<![\\w+/-])(?:\\+[1-9](?:[ .-]?\\d){8,13}|003[34]\\d{9}|0[1-9]([ .-]?)\\d\\d(?:\\1\\d\\d){3}|"          \
  "[67]\\d\\d(?: ?\\d){6})(?!\\w)"

CptPerson *
cpt_person_new (const char *id)
{
  CptPerson *self = g_new (CptPerson, 1);

  *self = (CptPerson){ .id = cpt_text_clean (id),
                       .ibans = g_ptr_array_new_null_terminated (1, g_free, TRUE),
                       .identities = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                       .accounts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                       .proxies = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  return self;
}

void
cpt_person_free (CptPerson *self)
{
  g_free (self->id);
  g_free (self->name);
  g_ptr_array_unref (self->ibans);
  g_hash_table_unref (self->identities);
  g_hash_table_unref (self->accounts);
  g_hash_table_unref (self->proxies);
  g_free (self);
}

/* One text for all the spellings of an IBAN, an address or a phone. */
static char *
make_identity (const char *text)
{
  g_autofree char *iban = cpt_iban_parse (text, NULL);
  g_autofree char *phone = cpt_text_compact (text, "+.-()");
  g_autofree char *compact = cpt_text_compact (text, NULL);

  if (iban != NULL)
    return cpt_iban_identify (iban);
  if (cpt_text_is_digits (phone))
    return g_strdup (phone + strlen (phone) - MIN (strlen (phone), PHONE_END));
  return g_ascii_strdown (compact, -1);
}

static void
add_identity (CptPerson *self, const char *text)
{
  if (!cpt_text_is_empty (text))
    g_hash_table_add (self->identities, make_identity (text));
}

void
cpt_person_add_iban (CptPerson *self, const char *iban)
{
  if (!g_ptr_array_find_with_equal_func (self->ibans, iban, g_str_equal, NULL))
    g_ptr_array_add (self->ibans, g_strdup (iban));
  add_identity (self, iban);
}

void
cpt_person_learn (CptPerson *self, gpointer record)
{
  static const char *const names[] = { "iban", "email", "phone" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_type_find_field (G_OBJECT_TYPE (record), names[i]) != NULL)
      add_identity (self, cpt_record_get_text (record, names[i]));
}

gboolean
cpt_person_has_id (const CptPerson *self, const char *id)
{
  return id != NULL && g_ascii_strcasecmp (id, self->id) == 0;
}

gboolean
cpt_person_is_known_by (const CptPerson *self, const char *text)
{
  g_autofree char *identity = text != NULL ? make_identity (text) : NULL;

  return identity != NULL && g_hash_table_contains (self->identities, identity);
}

/* Ids repeat from kind to kind, and a reference need not tell its kind. */
static char *
make_account_key (gpointer account)
{
  return g_strjoin ("\n", "", cpt_record_get_text (account, "id"), cpt_record_get_text (account, "name"),
                    NULL);
}

void
cpt_person_add_account (CptPerson *self, gpointer account)
{
  g_autoptr (GPtrArray) parties = cpt_record_list_to_array (cpt_record_get_list (account, "related-parties"));
  gboolean is_owner = cpt_person_has_id (self, cpt_account_get_customer (account));

  for (guint i = 0; i < parties->len; i++)
    is_owner |= cpt_person_has_id (self, cpt_record_get_text (parties->pdata[i], "id")) &&
                cpt_record_is (parties->pdata[i], "role", "owner");
  if (is_owner)
    g_hash_table_add (self->accounts, make_account_key (account));
}

gboolean
cpt_person_owns_account (const CptPerson *self, gpointer account)
{
  g_autofree char *key = make_account_key (account);

  return g_hash_table_contains (self->accounts, key);
}

static gboolean
is_in (const CptPerson *self, gpointer payment, const char *name)
{
  return cpt_person_is_known_by (self, cpt_record_get_text (payment, name));
}

void
cpt_person_add_payment (CptPerson *self, gpointer payment)
{
  static const char *const names[] = { "counterparty-proxy", "creditor-value" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const char *proxy = cpt_record_get_text (payment, names[i]);

      if (proxy != NULL && strlen (proxy) >= SHORTEST_PROXY && !cpt_person_is_known_by (self, proxy))
        g_hash_table_add (self->proxies, g_strdup (proxy));
    }
}

gboolean
cpt_person_owns_payment (const CptPerson *self, gpointer payment)
{
  gboolean is_received = cpt_payment_get_direction (payment) == CPT_PAYMENT_RECEIVED;

  if (cpt_record_has (payment, "own-iban") || cpt_record_has (payment, "customer-id"))
    return is_in (self, payment, "own-iban") ||
           cpt_person_has_id (self, cpt_record_get_text (payment, "customer-id"));
  return !is_in (self, payment, "counterparty-proxy") && !is_in (self, payment, "creditor-value") &&
         !is_in (self, payment, is_received ? "debtor-iban" : "creditor-iban");
}

/* Returns: (transfer full) (nullable): the IBAN that starts @text, which takes @length bytes there. */
static char *
read_iban (const char *text, gsize *length)
{
  if (!g_ascii_isalpha (text[0]) || !g_ascii_isalpha (text[1]) || !g_ascii_isdigit (text[2]))
    return NULL;

  const char country[] = { g_ascii_toupper (text[0]), g_ascii_toupper (text[1]), '\0' };
  g_autoptr (GString) compact = g_string_new (NULL);
  const char *p = text;

  for (guint wanted = cpt_iban_get_length (country); compact->len < wanted && g_ascii_isalnum (*p);)
    {
      g_string_append_c (compact, *p++);
      if (compact->len < wanted && (*p == '-' || g_unichar_isspace (g_utf8_get_char (p))))
        p = g_utf8_next_char (p);
    }
  *length = p - text;
  return cpt_iban_parse (compact->str, NULL);
}

char *
cpt_person_mask_ibans (const CptPerson *self, const char *text)
{
  if (text == NULL)
    return NULL;

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *masked = g_string_new (NULL);

  for (const char *p = valid; *p != '\0';)
    {
      gsize length;
      g_autofree char *iban = read_iban (p, &length);

      if (iban == NULL)
        length = 1;
      if (iban != NULL && !cpt_person_is_known_by (self, iban))
        g_string_append_printf (masked, DOTS "%s", iban + strlen (iban) - SHOWN_IBAN_END);
      else
        g_string_append_len (masked, p, (gssize) length);
      p += length;
    }
  return g_string_free (masked, FALSE);
}

static gboolean
mask_contact (const GMatchInfo *match, GString *masked, gpointer self)
{
  g_autofree char *contact = g_match_info_fetch (match, 0);

  g_string_append (masked, cpt_person_is_known_by (self, contact) ? contact : DOTS);
  return FALSE;
}

char *
cpt_person_mask_text (const CptPerson *self, const char *text)
{
  static GRegex *contacts;
  g_autofree char *without_ibans = cpt_person_mask_ibans (self, text);

  if (text == NULL)
    return NULL;

  g_autoptr (GString) rest = g_string_new (without_ibans);
  GHashTableIter iter;
  gpointer proxy;

  g_hash_table_iter_init (&iter, self->proxies);
  while (g_hash_table_iter_next (&iter, &proxy, NULL))
    g_string_replace (rest, proxy, DOTS, 0);
  return g_regex_replace_eval (cpt_regex_keep (&contacts, EMAIL_PATTERN "|" PHONE_PATTERN), rest->str, -1, 0,
                               0, mask_contact, (gpointer) self, NULL);
}
