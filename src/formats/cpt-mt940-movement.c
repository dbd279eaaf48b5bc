/* Decodes a :61: field that has been checked, with the :86: and :NS: fields after it. */

#include "core/cpt-text.h"
#include "formats/cpt-mt940-narrative.h"

#define LINE_WIDTH 65
#define SHORTEST_WRAPPED_LINE 30
#define TAG_WIDTH 4
#define TYPE_WIDTH 4
#define REFERENCE_WIDTH 16

static const struct
{
  const char *name, *account;
} qualifiers[] = {
  [CPT_PARTY_PAYER] = { "NPY", "CPY" },
  [CPT_PARTY_BENEFICIARY] = { "NBE", "CBE" },
  [CPT_PARTY_FIRST_PAYER] = { "NPO", "" },
  [CPT_PARTY_LAST_BENEFICIARY] = { "NBU", "" },
};

/* A bank that wraps its text fills the line, counting characters or bytes, with or without the tag. */
static gboolean
is_full (CptSpan line, gboolean has_tag)
{
  glong n_bytes = line.end - line.start, n_characters = 0;

  for (const char *p = line.start; p < line.end; p++)
    n_characters += ((guchar) *p & 0xC0) != 0x80;
  return n_bytes == LINE_WIDTH || n_characters == LINE_WIDTH ||
         (has_tag && (n_bytes == LINE_WIDTH - TAG_WIDTH || n_characters == LINE_WIDTH - TAG_WIDTH));
}

/* The :86: fields of a movement, joined both ways: codes are wrapped anywhere, but in prose a short line ends
 * a word. They are decoded once whole, since a character may be split too. */
typedef struct
{
  GString *coded, *prose;
  gboolean is_padded; /* as the line of the :61: shows */
} Joined;

/* No bank wraps a line this early: it is one of an address or of a message. Subfields have no such lines. */
static gboolean
ends_word (const GString *coded, CptSpan line, CptSpan rest)
{
  return line.end - line.start < SHORTEST_WRAPPED_LINE && line.end > line.start && rest.start < rest.end &&
         line.end[-1] != '/' && *rest.start != '/' &&
         memchr (coded->str, '?', MIN (coded->len, TAG_WIDTH)) == NULL;
}

/* Spaces past the width of a line are padding. Only one that fills the line is of the text. */
static CptSpan
drop_padding (CptSpan line, gboolean is_padded)
{
  if (line.end - line.start <= LINE_WIDTH || line.end[-1] != ' ' || (line.end[-2] != ' ' && !is_padded))
    return line;
  while (line.end > line.start && line.end[-1] == ' ')
    line.end--;
  line.end += line.end - line.start == LINE_WIDTH - 1;
  return line;
}

static void
join_lines (Joined *joined, CptSpan field)
{
  for (CptSpan rest = field; rest.start < rest.end;)
    {
      CptSpan line = drop_padding (cpt_mt940_cut_line (&rest), joined->is_padded);

      g_string_append_len (joined->coded, line.start, line.end - line.start);
      g_string_append_len (joined->prose, line.start, line.end - line.start);
      if (rest.start == rest.end || !is_full (line, line.start == field.start))
        g_string_append_c (joined->prose, ' ');
      if (ends_word (joined->coded, line, rest))
        g_string_append_c (joined->coded, ' ');
    }
}

/* Returns: the text of @out, past its first spaces. */
static const char *
decode (GString *out, const GString *bytes, const CptFixedText *encoding)
{
  cpt_mt940_append_text (g_string_truncate (out, 0), (CptSpan){ bytes->str, bytes->str + bytes->len },
                         encoding);
  return out->str + strspn (out->str, " ");
}

static gboolean
has_text_next (const CptMt940Field *field)
{
  return field->next_tag == CPT_MT940_NARRATIVE || field->next_tag == CPT_MT940_NON_SWIFT;
}

/* @text: "NTRFFA-12//B1", the type, the holder's reference and the bank's. Returns: what follows them. */
static const char *
read_references (CptNarrative *narrative, const char *text)
{
  GString **texts = narrative->buffer->texts;
  const char *slashes = strstr (text, "//"), *rest = "";
  CptSpan own = { text, slashes != NULL ? slashes : text + strlen (text) };

  while (own.start < MIN (own.end, text + TYPE_WIDTH) && (guchar) *own.start < 128)
    own.start++;
  cpt_narrative_append_words (texts[CPT_TEXT_CODE], (CptSpan){ text, own.start });

  /* Some banks pad the reference, and go on without the slashes. */
  if (slashes == NULL && own.end - own.start > REFERENCE_WIDTH && own.start[REFERENCE_WIDTH - 1] == ' ')
    rest = own.end = own.start + REFERENCE_WIDTH;
  if (slashes != NULL)
    {
      const char *code = strchr (slashes + 2, '/');
      CptSpan banks = cpt_span_of (slashes + 2);

      if (code != NULL && cpt_narrative_has_codes (code))
        rest = banks.end = code;
      if (!cpt_narrative_is_blank (banks))
        cpt_narrative_append_words (texts[CPT_TEXT_REFERENCE], banks);
    }
  if (g_str_has_suffix (texts[CPT_TEXT_CODE]->str, "CHK") && !cpt_narrative_is_blank (own))
    cpt_narrative_append_words (texts[CPT_TEXT_ENTRY_NUMBER], own);
  else
    cpt_narrative_add_detail (narrative, "REF", own);
  return rest;
}

/* Returns: the supplementary text that is no code. */
static CptSpan
read_supplement (CptNarrative *narrative, const char *text)
{
  CptSpan prose = cpt_narrative_has_codes (text) ? cpt_narrative_read_keywords (narrative, text, FALSE)
                                                 : cpt_span_of (text);

  cpt_narrative_add_detail (narrative, "LIB", prose);
  return prose;
}

/* Returns: what @prose has of the start of @coded, which ends at @end. They differ only by spaces. */
static CptSpan
find_same_start (const char *prose, const char *coded, const char *end)
{
  const char *p = prose;

  for (; coded < end && *p != '\0'; p++)
    coded += *p == *coded;
  return (CptSpan){ prose, p };
}

static void
read_narrative (CptNarrative *narrative, const Joined *joined, const CptFixedText *encoding, GString *scratch)
{
  GString *label = narrative->buffer->texts[CPT_TEXT_LABEL];
  const char *text = decode (scratch, joined->coded, encoding);

  if (cpt_narrative_read_subfields (narrative, text))
    return;
  if (!cpt_narrative_has_codes (text))
    {
      text = decode (scratch, joined->prose, encoding);
      cpt_narrative_read_keywords (narrative, text, TRUE);
      cpt_narrative_append_words (label, cpt_span_of (text));
      return;
    }

  /* What stands before the first code is prose. */
  CptSpan before = cpt_narrative_read_keywords (narrative, text, FALSE);
  if (before.end > before.start)
    {
      g_autoptr (GString) prose = g_string_new (NULL);
      g_autofree char *coded_label = g_strdup (label->str);

      cpt_narrative_append_words (
          g_string_truncate (label, 0),
          find_same_start (decode (prose, joined->prose, encoding), text, before.end));
      cpt_narrative_append_words (label, cpt_span_of (coded_label));
    }
}

static gboolean
is_holder (const CptNarrative *narrative, CptParty party)
{
  const CptStatementData *statement = narrative->buffer->statement;
  const char *account = narrative->accounts[party];

  if (*account != '\0' && (g_str_equal (account, statement->id) || g_str_equal (account, statement->account)))
    return TRUE;
  if (*statement->holder == '\0')
    return FALSE;

  g_autofree char *name = cpt_text_key (narrative->names[party]);
  g_autofree char *holder = cpt_text_key (statement->holder);
  return g_str_equal (name, holder);
}

/* The other party is the payer of a credit and the beneficiary of a debit. A return keeps the roles of the
 * payment that it undoes. */
static void
add_parties (CptNarrative *narrative, gboolean is_reversal)
{
  CptMovementBuffer *buffer = narrative->buffer;
  const CptChoice *type = cpt_operation_type_find (CPT_FORMAT_MT940, buffer->texts[CPT_TEXT_CODE]->str);
  const char *family = cpt_operation_type_get_family (type->word);
  gboolean is_return =
      is_reversal || buffer->texts[CPT_TEXT_REJECT_CODE]->len > 0 || g_str_equal (family, "returns");
  gboolean is_payer = (buffer->data.amount.minor >= 0) != is_return;
  CptParty usual = is_payer ? CPT_PARTY_PAYER : CPT_PARTY_BENEFICIARY;
  CptParty opposite = is_payer ? CPT_PARTY_BENEFICIARY : CPT_PARTY_PAYER;
  /* The opposite role is the holder's, unless the holder is seen in the usual one. And since a direct debit
   * is ordered by its creditor, a bank that names one party to it may use either. */
  gboolean may_be_opposite =
      *narrative->names[opposite] != '\0' &&
      (is_holder (narrative, usual) ||
       (!is_return && (narrative->has_mandate || g_str_equal (family, "direct-debits"))));
  const CptParty candidates[] = { CPT_PARTY_OTHER, usual, opposite };
  GString *counterparty = buffer->texts[CPT_TEXT_COUNTERPARTY];

  for (guint i = 0; i < G_N_ELEMENTS (candidates) - !may_be_opposite && counterparty->len == 0; i++)
    if (*narrative->names[candidates[i]] != '\0' && !is_holder (narrative, candidates[i]))
      cpt_narrative_append_words (counterparty, cpt_span_of (narrative->names[candidates[i]]));
  for (CptParty party = 0; party < CPT_N_PARTIES; party++)
    {
      CptParty role = party == CPT_PARTY_OTHER ? usual : party;

      cpt_narrative_add_detail (narrative, qualifiers[role].name, cpt_span_of (narrative->names[party]));
      cpt_narrative_add_detail (narrative, qualifiers[role].account,
                                cpt_span_of (narrative->accounts[party]));
    }
}

void
cpt_mt940_decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer)
{
  CptMovementData *data = &buffer->data;
  GString **texts = buffer->texts;
  CptNarrative narrative = { buffer };
  CptMt940Entry entry = { .amount = cpt_money_make (0, data->amount.currency) };
  CptMt940Field field;
  g_autoptr (GString) coded = g_string_sized_new (255);
  g_autoptr (GString) wrapped = g_string_sized_new (255);
  g_autoptr (GString) text = g_string_sized_new (255);
  g_autoptr (GString) supplement = g_string_sized_new (63);

  cpt_mt940_field_init (&field, source->text.bytes, offset);
  cpt_mt940_field_next (&field);

  CptSpan rest = field.text;
  cpt_mt940_cut_entry (&rest, &entry);
  data->amount = entry.amount;
  data->booking_date = entry.booking_date;
  data->value_date = entry.value_date;
  data->lacks_booking_date = entry.lacks_booking_date;
  if (buffer->wants_only_dates)
    return;

  cpt_mt940_append_text (text, cpt_mt940_cut_line (&rest), &source->text);
  g_string_append (supplement, read_references (&narrative, text->str));
  cpt_mt940_append_text (supplement->len > 0 ? g_string_append_c (supplement, ' ') : supplement, rest,
                         &source->text);

  CptSpan prose = read_supplement (&narrative, supplement->str);
  Joined joined = { coded, wrapped, field.first_line.end[-1] == ' ' };
  for (; has_text_next (&field) && cpt_mt940_field_next (&field); data->n_details++)
    if (field.tag == CPT_MT940_NON_SWIFT)
      cpt_narrative_read_numbered_lines (&narrative, field.text, &source->text);
    else
      join_lines (&joined, field.text);
  read_narrative (&narrative, &joined, &source->text, text);
  if (narrative.has_party)
    add_parties (&narrative, entry.is_reversal);

  const CptSpan labels[] = { cpt_span_of (texts[CPT_TEXT_REMITTANCE]->str),
                             cpt_span_of (texts[CPT_TEXT_COUNTERPARTY]->str), prose,
                             cpt_span_of (text->str) };
  for (guint i = 0; i < G_N_ELEMENTS (labels) && texts[CPT_TEXT_LABEL]->len == 0; i++)
    cpt_narrative_append_words (texts[CPT_TEXT_LABEL], labels[i]);
}
