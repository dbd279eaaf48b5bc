/* The fields of MT940 that both checking and decoding read. */

#pragma once

#include "formats/cpt-statement-file-private.h"

G_BEGIN_DECLS

/* Not ended by a NUL. */
typedef struct
{
  const char *start, *end;
} CptSpan;

typedef enum
{
  CPT_MT940_NO_TAG = 0,
  CPT_MT940_REFERENCE = 20,
  CPT_MT940_ACCOUNT = 25,
  CPT_MT940_NUMBER = 28,
  CPT_MT940_FLOOR_LIMIT = 34, /* of MT942 */
  CPT_MT940_OPENING = 60,
  CPT_MT940_MOVEMENT = 61,
  CPT_MT940_CLOSING = 62,
  CPT_MT940_NARRATIVE = 86,
  CPT_MT940_NON_SWIFT = 100, /* :NS: */
} CptMt940Tag;

/* A cursor, and the field that it is on. */
typedef struct
{
  CptMt940Tag tag;
  char option; /* the M of :60M:, or NUL */
  guint line;
  const char *start;       /* of the tag */
  CptSpan first_line;      /* after the tag */
  CptSpan text;            /* all its lines, and whatever stands before the next field */
  gboolean is_of_movement; /* a :61:, or a text after one */
  CptMt940Tag next_tag;
  CptSpan next, rest; /* the first line of the next field, and the file after it */
  guint next_line;
} CptMt940Field;

/* Puts the cursor before the first field from @offset on. */
void cpt_mt940_field_init (CptMt940Field *self, GBytes *bytes, gsize offset);
gboolean cpt_mt940_field_next (CptMt940Field *self);

/* Takes the first line off @text. */
CptSpan cpt_mt940_cut_line (CptSpan *text);

/* Appends @span as UTF-8, with spaces for control characters. */
void cpt_mt940_append_text (GString *out, CptSpan span, const CptFixedText *text);

typedef enum
{
  CPT_MT940_SOUND,
  CPT_MT940_BAD_DATE,
  CPT_MT940_BAD_MARK,
  CPT_MT940_BAD_CURRENCY,
  CPT_MT940_BAD_AMOUNT,
} CptMt940Fault;

typedef struct
{
  CptDate date; /* 0 for "000000", which a first statement may open with */
  CptMoney amount;
  gboolean is_short; /* written with fewer decimals than its currency has */
} CptMt940Balance;

typedef struct
{
  CptDate value_date, booking_date;
  CptMoney amount;
  gboolean is_reversal;
  gboolean lacks_booking_date;
} CptMt940Entry;

/* These take what they read off @text, which is left at a fault. The amount comes with the statement's
 * currency, if there is one yet. */
CptMt940Fault cpt_mt940_cut_balance (CptSpan *text, CptMt940Balance *balance);
CptMt940Fault cpt_mt940_cut_entry (CptSpan *text, CptMt940Entry *entry);
gboolean cpt_mt940_cut_amount (CptSpan *text, CptMoney *amount);

/* Fills the IBAN, bank, branch and account of @statement, which has its currency, from the text of a :25:. */
void cpt_mt940_name_account (CptStatementFile *file, const char *text, CptStatementData *statement);

void cpt_mt940_decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer);

G_END_DECLS
