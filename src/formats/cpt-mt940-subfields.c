/* The numbered subfields of German banks, "166?00GUTSCHRIFT?20…". Others write ~, ^, < or > for the mark. */

#include "formats/cpt-mt940-narrative.h"

#define SUBFIELD_WIDTH 27

typedef enum
{
  PURPOSE,
  NAME,
  N_TEXTS,
  LABEL,
  ACCOUNT,
  TEXT_KEY,
  OTHER,
} Meaning;

/* Texts that run on from one subfield to the next. */
typedef struct
{
  CptNarrative *narrative;
  GString *texts[N_TEXTS];
} Subfields;

/* The reasons of a return, from the text key 901 on. */
static const char *const return_reasons[] = { "AC01", "AC04", "AC06", "AG01", "AG02", "AM04", "AM05",
                                              "BE04", "MD01", "MD02", "FF01", "MD06", "MD07", "MS03",
                                              "RC01", "TM01", "RR01", "SL01", "FOCR" };

static void
add_text_key (CptNarrative *narrative, CptSpan text)
{
  GString **texts = narrative->buffer->texts;
  const CptChoice *type = cpt_operation_type_find (CPT_FORMAT_MT940, texts[CPT_TEXT_CODE]->str);
  guint64 reason = g_ascii_strtoull (text.start, NULL, 10) - 901;

  if (reason < G_N_ELEMENTS (return_reasons) &&
      g_str_equal (cpt_operation_type_get_family (type->word), "returns"))
    {
      g_string_assign (texts[CPT_TEXT_REJECT_CODE], return_reasons[reason]);
      cpt_narrative_add_detail (narrative, "RET", cpt_span_of (return_reasons[reason]));
    }
}

static void
add_subfield (Subfields *self, Meaning meaning, CptSpan text)
{
  if (meaning < N_TEXTS)
    {
      /* A full subfield goes on in the next, in the middle of a word if need be. */
      g_string_append_len (self->texts[meaning], text.start, text.end - text.start);
      if (g_utf8_strlen (text.start, text.end - text.start) < SUBFIELD_WIDTH)
        g_string_append_c (self->texts[meaning], ' ');
    }
  else if (meaning == LABEL)
    cpt_narrative_append_words (self->narrative->buffer->texts[CPT_TEXT_LABEL], text);
  else if (meaning == ACCOUNT)
    cpt_narrative_keep (self->narrative, self->narrative->accounts[CPT_PARTY_OTHER], text);
  else if (meaning == TEXT_KEY)
    add_text_key (self->narrative, text);
  else
    cpt_narrative_add_detail (self->narrative, "", text);
}

static Subfields
begin (CptNarrative *narrative)
{
  return (Subfields){ narrative, { g_string_sized_new (255), g_string_sized_new (63) } };
}

static void
finish (Subfields *self)
{
  const char *purpose = self->texts[PURPOSE]->str;
  CptSpan untagged = cpt_narrative_has_codes (purpose)
                         ? cpt_narrative_read_keywords (self->narrative, purpose, FALSE)
                         : cpt_span_of (purpose);
  GString *remittance = self->narrative->buffer->texts[CPT_TEXT_REMITTANCE];

  if (cpt_narrative_add_detail (self->narrative, remittance->len == 0 ? "LCC" : "LIB", untagged) &&
      remittance->len == 0)
    cpt_narrative_append_words (remittance, untagged);
  cpt_narrative_keep (self->narrative, self->narrative->names[CPT_PARTY_OTHER],
                      cpt_span_of (self->texts[NAME]->str));
  for (guint i = 0; i < N_TEXTS; i++)
    g_string_free (self->texts[i], TRUE);
}

/* Returns: -1 unless @text starts with two digits. */
static int
read_number (const char *text)
{
  return g_ascii_isdigit (text[0]) && g_ascii_isdigit (text[1]) ? (text[0] - '0') * 10 + (text[1] - '0') : -1;
}

static Meaning
get_meaning (int number)
{
  if ((number >= 20 && number <= 29) || (number >= 60 && number <= 65))
    return PURPOSE;
  if (number == 32 || number == 33)
    return NAME;
  if (number == 31 || number == 38)
    return ACCOUNT;
  return number == 0 ? LABEL : number == 34 ? TEXT_KEY : OTHER;
}

gboolean
cpt_narrative_read_subfields (CptNarrative *self, const char *text)
{
  GString **texts = self->buffer->texts;
  gsize n_digits = strspn (text, G_CSET_DIGITS);
  const char *p = text + n_digits + strspn (text + n_digits, " ");
  char mark = *p;

  /* Polish banks give the code twice. */
  if (mark == '\0' || strchr ("?~^<>", mark) == NULL || read_number (p + 1) < 0 || n_digits % 3 != 0 ||
      n_digits > 6)
    return FALSE;
  if (n_digits > 0)
    g_string_append_len (g_string_truncate (texts[CPT_TEXT_BANK_CODE], 0), text, 3);

  /* The business code (GVC) says more than SWIFT's type. German camt files join the two this way. */
  if (n_digits > 0 && mark == '?')
    g_string_append_len (g_string_append_c (texts[CPT_TEXT_CODE], '+'), text, 3);

  Subfields subfields = begin (self);
  while (*p != '\0')
    {
      const char *end = p + 3;

      while (*end != '\0' && (*end != mark || read_number (end + 1) < 0))
        end++;
      add_subfield (&subfields, get_meaning (read_number (p + 1)), (CptSpan){ p + 3, end });
      p = end;
    }
  finish (&subfields);
  return TRUE;
}

void
cpt_narrative_read_numbered_lines (CptNarrative *self, CptSpan lines, const CptFixedText *encoding)
{
  g_autoptr (GString) line = g_string_new (NULL);
  Subfields subfields = begin (self);

  while (lines.start < lines.end)
    {
      cpt_mt940_append_text (g_string_truncate (line, 0), cpt_mt940_cut_line (&lines), encoding);

      int number = read_number (line->str);
      Meaning meaning = number <= 14 ? PURPOSE : number <= 16 ? NAME : number == 17 ? LABEL : OTHER;
      add_subfield (&subfields, meaning, cpt_span_of (line->str + (number >= 0 ? 2 : 0)));
    }
  finish (&subfields);
}
