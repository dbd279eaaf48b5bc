/* The keywords of a :86: field: "/NAME/" as SWIFT has them, the German "SVWZ+", and the "MOTIF:" of prose. */

#include "formats/cpt-mt940-narrative.h"

typedef enum
{
  DETAIL,
  LABEL,
  REMITTANCE,
  PARTY, /* with or without a name */
  NAME,
  ACCOUNT,
  COUNTERPARTY, /* account/BIC/name/town */
  MANDATE,
  AMOUNT,
  RATE,
  RETURN,
  BANK_CODE,
} Meaning;

typedef struct
{
  const char *word;
  Meaning meaning;
  const char *qualifier;
  CptParty party;
} Keyword;

/* Between slashes. */
static const Keyword codes[] = {
  { "EREF", DETAIL, "RCN" },
  { "REMI", REMITTANCE },
  { "NAME", NAME },
  { "CNTP", COUNTERPARTY },
  { "ORDP", PARTY, .party = CPT_PARTY_PAYER },
  { "BENM", PARTY, .party = CPT_PARTY_BENEFICIARY },
  { "ULTD", PARTY, .party = CPT_PARTY_FIRST_PAYER },
  { "ULTB", PARTY, .party = CPT_PARTY_LAST_BENEFICIARY },
  { "ULTC", PARTY, .party = CPT_PARTY_LAST_BENEFICIARY },
  { "IBAN", ACCOUNT },
  { "ACCW", ACCOUNT },
  { "TRTP", LABEL },
  { "TYPE", LABEL },
  { "TRCD", BANK_CODE },
  { "MARF", MANDATE, "RUM" },
  { "MREF", MANDATE, "RUM" },
  { "CSID", MANDATE, "ICS" },
  { "PREF", DETAIL, "REF" },
  { "IREF", DETAIL, "REF" },
  { "KREF", DETAIL, "REF" },
  { "CDTRREF", REMITTANCE, "LCS" },
  { "OCMT", AMOUNT, "MMO" },
  { "CHGS", AMOUNT, "FEE" },
  { "EXCH", RATE },
  { "RTRN", RETURN },
  { "INFO", DETAIL, "LIB" },
  { "ADDR", DETAIL, "" },
  { "PURP", DETAIL, "" },
  { "ISDT", DETAIL, "" },
  { "SVCL", DETAIL, "" },
  { "CODE", DETAIL, "" },
  { "ORDB", DETAIL, "" },
  { "CDTRREFTP", DETAIL, "" },
  /* French banks use CFONB's qualifiers. */
  { "NPY", PARTY, .party = CPT_PARTY_PAYER },
  { "NBE", PARTY, .party = CPT_PARTY_BENEFICIARY },
  { "NPO", PARTY, .party = CPT_PARTY_FIRST_PAYER },
  { "NBU", PARTY, .party = CPT_PARTY_LAST_BENEFICIARY },
  { "LIB", LABEL },
  { "LCC", REMITTANCE },
  { "LC2", REMITTANCE, "LC2" },
  { "LCS", REMITTANCE, "LCS" },
  { "RCN", DETAIL, "RCN" },
  { "RUM", MANDATE, "RUM" },
  { "IBE", DETAIL, "IBE" },
  { "IPY", DETAIL, "IPY" },
  { "BIC", DETAIL, "" },
  { "ID", DETAIL, "" },
  { NULL },
};

/* Before a plus. */
static const Keyword sepa_tags[] = {
  { "SVWZ", REMITTANCE },     { "EREF", DETAIL, "RCN" },  { "KREF", DETAIL, "REF" },
  { "MREF", MANDATE, "RUM" }, { "CRED", MANDATE, "ICS" }, { "DEBT", DETAIL, "IPY" },
  { "OAMT", AMOUNT, "MMO" },  { "COAM", AMOUNT, "FEE" },  { "ABWA", DETAIL, "NPO" },
  { "ABWE", DETAIL, "NBU" },  { "IBAN", ACCOUNT },        { "PURP", DETAIL, "" },
  { "SQTP", DETAIL, "" },     { "BIC", DETAIL, "" },      { NULL },
};

/* In any case: before a colon, or between a slash and a space. */
static const Keyword words[] = {
  { "DE", PARTY, .party = CPT_PARTY_PAYER },
  { "FRM", PARTY, .party = CPT_PARTY_PAYER },
  { "ORDENANTE", PARTY, .party = CPT_PARTY_PAYER },
  { "POUR", PARTY, .party = CPT_PARTY_BENEFICIARY },
  { "BEN", PARTY, .party = CPT_PARTY_BENEFICIARY },
  { "BENEFICIAIRE", PARTY, .party = CPT_PARTY_BENEFICIARY },
  { "BENEFICIARIO", PARTY, .party = CPT_PARTY_BENEFICIARY },
  { "ACREEDOR", PARTY, .party = CPT_PARTY_BENEFICIARY },
  { "NAAM", PARTY, .party = CPT_PARTY_OTHER },
  { "MOTIF", REMITTANCE },
  { "RNF", REMITTANCE },
  { "CONCEPTO", REMITTANCE },
  { "OBSERVACIONES", REMITTANCE },
  { "OMSCHRIJVING", REMITTANCE },
  { "REF", DETAIL, "RCN" },
  { "EID", DETAIL, "RCN" },
  { "REFERENCIA", DETAIL, "RCN" },
  { "KENMERK", DETAIL, "RCN" },
  { "RUM", MANDATE, "RUM" },
  { "MANDAT", MANDATE, "RUM" },
  { "MANDATO", MANDATE, "RUM" },
  { "MACHTIGING", MANDATE, "RUM" },
  { "ICS", MANDATE, "ICS" },
  { "IBAN", ACCOUNT },
  { "REK", ACCOUNT },
  { "DATE", DETAIL, "" },
  { "BIC", DETAIL, "" },
  { "ID", DETAIL, "" },
  { NULL },
};

/* Returns: (nullable) */
static const Keyword *
look_up (const Keyword *table, const char *start, const char *end)
{
  gsize length = end - start;

  for (const Keyword *keyword = table; length >= 2 && keyword->word != NULL; keyword++)
    if (keyword->word[0] == (*start & ~0x20) &&
        (table == words ? g_ascii_strncasecmp (keyword->word, start, length)
                        : strncmp (keyword->word, start, length)) == 0 &&
        keyword->word[length] == '\0')
      return keyword;
  return NULL;
}

/* @sign: a slash, a plus or a colon. Returns: (nullable): the keyword that it belongs to, which is at @place.
 */
static const Keyword *
match (const char *text, const char *sign, gboolean is_prose, CptSpan *place)
{
  const char *p = sign;

  if (*sign == '/')
    {
      for (p++; g_ascii_isalnum (*p); p++)
        continue;
      *place = (CptSpan){ sign, p + 1 };
      return *p == '/'               ? look_up (codes, sign + 1, p)
             : *p == ' ' && is_prose ? look_up (words, sign + 1, p)
                                     : NULL;
    }
  if (*sign == '+')
    {
      /* A tag may follow a full subfield with nothing between them. */
      for (gssize length = MIN (sign - text, 4); length >= 3; length--)
        {
          const Keyword *tag = look_up (sepa_tags, sign - length, sign);

          *place = (CptSpan){ sign - length, sign + 1 };
          if (tag != NULL)
            return tag;
        }
      return NULL;
    }

  const char *end = sign > text && sign[-1] == ' ' ? sign - 1 : sign;
  for (p = end; p > text && (g_ascii_isalnum (p[-1]) || (guchar) p[-1] >= 128); p--)
    continue;
  *place = (CptSpan){ p, sign + 1 };
  return is_prose ? look_up (words, p, end) : NULL;
}

/* Returns: (nullable): the first keyword from @from on. Without one, @place is the end of the text. */
static const Keyword *
find_keyword (const char *from, gboolean is_prose, CptSpan *place)
{
  for (const char *sign = from; (sign = strpbrk (sign, is_prose ? "/+:" : "/+")) != NULL; sign++)
    {
      const Keyword *keyword = match (from, sign, is_prose, place);

      if (keyword != NULL)
        return keyword;
    }
  place->start = place->end = from + strlen (from);
  return NULL;
}

/* A short code proves nothing in the middle of a text: "2026/ID/12" is a number. */
gboolean
cpt_narrative_has_codes (const char *text)
{
  const Keyword *keyword;

  for (CptSpan place = { text, text }; (keyword = find_keyword (place.end, FALSE, &place)) != NULL;)
    if (place.start == text || strlen (keyword->word) >= 4)
      return TRUE;
  return FALSE;
}

static CptSpan
trim (CptSpan text)
{
  while (text.start < text.end && (*text.start == ' ' || *text.start == '/'))
    text.start++;
  while (text.end > text.start && (text.end[-1] == ' ' || text.end[-1] == '/'))
    text.end--;
  return text;
}

static gboolean
cut_prefix (CptSpan *text, const char *prefix)
{
  gsize length = strlen (prefix);
  gboolean is_there =
      (gsize) (text->end - text->start) >= length && memcmp (text->start, prefix, length) == 0;

  text->start += is_there ? length : 0;
  return is_there;
}

static CptSpan
cut_part (CptSpan *text)
{
  const char *slash = memchr (text->start, '/', text->end - text->start);
  CptSpan part = { text->start, slash != NULL ? slash : text->end };

  text->start = slash != NULL ? slash + 1 : text->end;
  return part;
}

/* "USD1250,00", or without a currency in that of the statement. */
static void
add_amount (CptNarrative *self, const char *qualifier, CptSpan text)
{
  GString *details = self->buffer->texts[CPT_TEXT_DETAILS];
  gboolean has_currency = text.end - text.start > 3 && g_ascii_isalpha (*text.start);
  CptMoney amount = cpt_money_make (0, has_currency ? text.start : self->buffer->data.amount.currency);
  CptSpan rest = trim ((CptSpan){ text.start + (has_currency ? 3 : 0), text.end });

  if (!cpt_currency_is_known (amount.currency) || !cpt_mt940_cut_amount (&rest, &amount))
    {
      cpt_narrative_add_detail (self, qualifier, text);
      return;
    }

  g_autofree char *decimal = cpt_money_to_decimal (&amount);
  g_string_append_printf (details, "%s\t%s %s\t\n", qualifier, decimal, amount.currency);
  if (g_str_equal (qualifier, "MMO"))
    self->rate_place = details->len - 1;
  cpt_narrative_add_detail (self, "LIB", trim (rest));
}

static void
add_rate (CptNarrative *self, CptSpan text)
{
  if (self->rate_place == 0)
    {
      cpt_narrative_add_detail (self, "", text);
      return;
    }

  g_autofree char *rate = g_strdelimit (g_strndup (text.start, text.end - text.start), ",", '.');
  g_string_insert (self->buffer->texts[CPT_TEXT_DETAILS], self->rate_place, rate);
  self->rate_place = 0;
}

/* "USTD//text", or "STRD/issuer/reference". */
static void
add_remittance (CptNarrative *self, const char *qualifier, CptSpan text)
{
  if (cut_prefix (&text, "STRD/"))
    {
      CptSpan first = cut_part (&text);

      text = text.start < text.end ? text : first;
      qualifier = "LCS";
    }
  else if (cut_prefix (&text, "USTD/"))
    text = trim (text);
  else if (text.end - text.start == 4 && cut_prefix (&text, "USTD"))
    return;
  if (cpt_narrative_add_detail (self, qualifier != NULL ? qualifier : "LCC", text))
    cpt_narrative_append_words (self->buffer->texts[CPT_TEXT_REMITTANCE], text);
}

/* The name may have a slash of its own, so the town is what follows the last. */
static void
add_counterparty (CptNarrative *self, CptSpan text)
{
  cpt_narrative_keep (self, self->accounts[CPT_PARTY_OTHER], cut_part (&text));
  cpt_narrative_add_detail (self, "", cut_part (&text));
  if (text.end > text.start && text.end[-1] == '/')
    text.end--;

  const char *slash = g_strrstr_len (text.start, text.end - text.start, "/");
  cpt_narrative_keep (self, self->names[CPT_PARTY_OTHER],
                      trim ((CptSpan){ text.start, slash != NULL ? slash : text.end }));
  if (slash != NULL)
    cpt_narrative_add_detail (self, "", (CptSpan){ slash + 1, text.end });
}

/* Banks have codes of their own, which are no part of a name. */
static void
keep_party (CptNarrative *self, char *slot, CptSpan text)
{
  const char *p = text.start;

  for (; p < text.end; p++)
    {
      gsize length = *p == '/' ? strspn (p + 1, G_CSET_A_2_Z G_CSET_DIGITS) : 0;

      if (length >= 2 && length <= 4 && p[length + 1] == '/' && p + length + 1 < text.end)
        break;
    }
  cpt_narrative_keep (self, slot, trim ((CptSpan){ text.start, p }));
  cpt_narrative_add_detail (self, "", (CptSpan){ p, text.end });
}

static void
add_value (CptNarrative *self, const Keyword *keyword, CptSpan written)
{
  GString **texts = self->buffer->texts;
  CptSpan text = trim (written);

  switch (keyword->meaning)
    {
    case PARTY:
      self->subject = keyword->party;
      G_GNUC_FALLTHROUGH;
    case NAME:
      keep_party (self, self->names[self->subject], text);
      break;
    case ACCOUNT:
      keep_party (self, self->accounts[self->subject], text);
      break;
    case COUNTERPARTY:
      add_counterparty (self, written);
      break;
    case LABEL:
      cpt_narrative_append_words (texts[CPT_TEXT_LABEL], text);
      break;
    case REMITTANCE:
      add_remittance (self, keyword->qualifier, text);
      break;
    case AMOUNT:
      add_amount (self, keyword->qualifier, text);
      break;
    case RATE:
      add_rate (self, text);
      break;
    case RETURN:
      cpt_narrative_add_detail (self, "RET", text);
      text.end = text.start + MIN (text.end - text.start, (gssize) strcspn (text.start, " /"));
      cpt_narrative_append_words (g_string_truncate (texts[CPT_TEXT_REJECT_CODE], 0), text);
      break;
    case BANK_CODE:
      cpt_narrative_append_words (texts[CPT_TEXT_BANK_CODE], text);
      break;
    case MANDATE:
      self->has_mandate = TRUE;
      G_GNUC_FALLTHROUGH;
    case DETAIL:
      cpt_narrative_add_detail (self, keyword->qualifier, text);
      break;
    }
}

CptSpan
cpt_narrative_read_keywords (CptNarrative *self, const char *text, gboolean is_prose)
{
  CptSpan place;
  const Keyword *keyword = find_keyword (text, is_prose, &place);
  CptSpan before = { text, place.start };

  while (keyword != NULL)
    {
      const Keyword *current = keyword;
      const char *value = place.end;

      /* Two codes may share a slash: "/ORDP/NAME/". */
      keyword = find_keyword (value - (value[-1] == '/'), is_prose, &place);
      add_value (self, current, (CptSpan){ value, MAX (value, place.start) });
    }
  return before;
}
