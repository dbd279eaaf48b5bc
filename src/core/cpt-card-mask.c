#include "core/cpt-card-mask.h"

#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-json.h"
#include "core/cpt-text.h"

#define MIN_CARD_DIGITS 13
#define MAX_CARD_DIGITS 19
#define SHOWN_DIGITS 4
#define SIREN_DIGITS 9
#define MAX_IBAN_LENGTH 34
#define MAX_ID_LENGTH 128
#define MAX_GAP 3

/* Returns: the bytes of the spaces and signs at @text that part two groups of a number. */
static gsize
measure_gap (const char *text)
{
  const char *p = text;

  for (guint n = 0; n < MAX_GAP && *p != '\0'; n++, p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (!g_unichar_isspace (c) && g_unichar_type (c) != G_UNICODE_DASH_PUNCTUATION && !strchr ("./_", *p))
        break;
    }
  return p - text;
}

/* One that is mistyped or half typed is kept too, as far as its country's IBANs go. */
static gsize
measure_iban (const char *text)
{
  char compact[MAX_IBAN_LENGTH + 1] = "";
  gsize n = 0, kept = 0;

  if (!g_ascii_isalpha (text[0]) || !g_ascii_isalpha (text[1]) || !g_ascii_isdigit (text[2]) ||
      !g_ascii_isdigit (text[3]))
    return 0;

  guint expected = cpt_iban_get_length (text);
  for (const char *p = text; n < MAX_IBAN_LENGTH && g_ascii_isalnum (*p); p += measure_gap (p))
    {
      compact[n++] = *p++;
      if (g_ascii_isalnum (*p))
        continue;

      g_autofree char *valid = expected == 0 ? cpt_iban_parse (compact, NULL) : NULL;
      if (valid != NULL)
        return p - text;
      if (n <= expected)
        kept = p - text;
    }
  return kept;
}

/* A UUID, a digest, or a SIRET in its own groups. */
static gsize
measure_id (const char *text)
{
  static GRegex *id;
  g_autoptr (GMatchInfo) match = NULL;
  gsize size = 0;
  int end = 0;

  while (size < MAX_ID_LENGTH && g_ascii_isprint (text[size]))
    size++;
  if (g_regex_match_full (cpt_regex_keep (&id, "(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"
                                               "|(?=[0-9]*[a-f])[0-9a-f]{32,}"
                                               "|([0-9]{3} ?){2}[0-9]{3} [0-9]{3} ?[0-9]{2}(?![0-9])"),
                          text, (gssize) size, 0, G_REGEX_MATCH_ANCHORED, &match, NULL))
    g_match_info_fetch_pos (match, 0, NULL, &end);
  return end;
}

static gboolean
is_card_number (const char *digits)
{
  static GRegex *issued;
  g_autofree char *siren = g_strndup (digits, SIREN_DIGITS);

  /* A SIRET passes the same check as a Diners card of 14 digits, and so do its first nine. */
  return g_regex_match (cpt_regex_keep (&issued, "^(4\\d{12}|3[0689]\\d{12}|3[47]\\d{13}"
                                                 "|(2[2-7]|[3-9]\\d)\\d{14}|[3-6]\\d{16,18})$"),
                        digits, 0, NULL) &&
         cpt_text_passes_luhn (digits) && (strlen (digits) != 14 || !cpt_text_passes_luhn (siren));
}

/* In a longer row of figures, such as a RIB, only a card's own grouping counts.
 * @digits: (out caller-allocates). Returns: the bytes of the card number at @text, or 0. */
static gsize
measure_card (const char *text, gboolean starts_row, char digits[MAX_CARD_DIGITS + 1])
{
  static GRegex *usual;
  g_autoptr (GString) groups = g_string_new (NULL);
  gboolean is_even = starts_row;
  const char *first_gap = text + strspn (text, G_CSET_DIGITS);
  gsize n = 0, length;

  for (const char *p = text; (length = strspn (p, G_CSET_DIGITS)) > 0 && n + length <= MAX_CARD_DIGITS;)
    {
      const char *end = p + length;

      g_strlcpy (digits + n, p, length + 1);
      n += length;
      g_string_append_printf (groups, "%" G_GSIZE_FORMAT " ", length);
      p = end + measure_gap (end);
      if (is_card_number (digits) &&
          ((is_even && !g_ascii_isdigit (*p)) ||
           g_regex_match (cpt_regex_keep (&usual, "^(1\\d|(4 ){3,4}[1-4]|4 6 [45]|8 8) $"), groups->str, 0,
                          NULL)))
        return end - text;
      is_even &= *end == *first_gap;
    }
  return 0;
}

gboolean
cpt_card_may_be_in (const char *text)
{
  guint n_digits = 0;

  for (const char *p = text; *p != '\0' && n_digits < MIN_CARD_DIGITS; p++)
    n_digits = g_ascii_isalpha (*p) ? 0 : n_digits + g_ascii_isdigit (*p);
  return n_digits == MIN_CARD_DIGITS;
}

char *
cpt_card_mask_text (const char *text)
{
  if (text == NULL || strpbrk (text, G_CSET_DIGITS) == NULL)
    return g_strdup (text);

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  const char *end = valid + strlen (valid), *next_in_row = NULL;
  GString *masked = g_string_new (NULL);

  for (const char *p = valid; p < end;)
    {
      gboolean starts_word = g_ascii_isalnum (*p) && (p == valid || !g_ascii_isalnum (p[-1]));
      gsize kept = starts_word ? MAX (measure_iban (p), measure_id (p)) : 0;
      char digits[MAX_CARD_DIGITS + 1];
      gsize card = kept == 0 && g_ascii_isdigit (*p) ? measure_card (p, p != next_in_row, digits) : 0;
      gsize length = MAX (MAX (kept, card), MAX (strspn (p, G_CSET_DIGITS), 1));

      if (card > 0)
        g_string_append_printf (masked, "••••%s", digits + strlen (digits) - SHOWN_DIGITS);
      else
        g_string_append_len (masked, p, (gssize) length);
      p += length;
      if (g_ascii_isdigit (p[-1]))
        next_in_row = p + measure_gap (p);
    }
  return g_string_free (masked, FALSE);
}

static void
mask_member (JsonObject *object, const char *name, JsonNode *member, gpointer masked)
{
  json_object_set_member (json_node_get_object (masked), name, cpt_card_mask_json (member));
}

JsonNode *
cpt_card_mask_json (JsonNode *node)
{
  JsonNode *masked = JSON_NODE_HOLDS_OBJECT (node) ? cpt_json_new_object () : NULL;

  if (masked != NULL)
    {
      json_object_foreach_member (json_node_get_object (node), mask_member, masked);
      return masked;
    }
  if (JSON_NODE_HOLDS_ARRAY (node))
    {
      masked = cpt_json_new_array ();
      for (guint i = 0; i < cpt_json_get_length (node); i++)
        cpt_json_add (masked, cpt_card_mask_json (json_array_get_element (json_node_get_array (node), i)));
      return masked;
    }

  g_autofree char *text = cpt_card_mask_text (cpt_json_get_string (node, NULL));
  return g_strcmp0 (text, cpt_json_get_string (node, NULL)) != 0 ? cpt_json_new_string (text)
                                                                 : cpt_json_copy (node);
}
