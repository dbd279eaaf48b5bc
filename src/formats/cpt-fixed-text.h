/* Files of fixed-width records, however they were encoded, wrapped or trimmed on the way.
 * Columns count from 1 and ranges include both ends, as in the standards. */

#pragma once

#include "core/cpt-date.h"

G_BEGIN_DECLS

#define CPT_FIXED_MAX_WIDTH 120

typedef enum
{
  CPT_FIXED_ASCII,
  CPT_FIXED_CODE_PAGE,
  CPT_FIXED_UTF8_CHARACTERS, /* a column is a character */
  CPT_FIXED_UTF8_BYTES,      /* a column is a byte */
} CptFixedEncoding;

typedef struct
{
  GBytes *bytes;
  guint width;
  CptFixedEncoding encoding;
  gunichar2 code_page[128]; /* the characters of the bytes from 128 */
} CptFixedText;

/* A cursor, and the record that it is on. It points into itself, so do not read from a copy
 * before moving it on. */
typedef struct
{
  const CptFixedText *text;
  const char *start, *next, *end;
  gsize offset;
  guint line;
  guint rank;          /* on its line, from 1 */
  guint length;        /* before padding */
  const char *columns; /* a byte for each column; a character outside ASCII is 128 or more */
  gboolean is_wide;
  char narrow[CPT_FIXED_MAX_WIDTH];
  gunichar wide[CPT_FIXED_MAX_WIDTH]; /* G_MAXUINT32 for the later bytes of a character */
} CptFixedRecord;

/* Returns: (transfer full): @bytes without a byte order mark, and converted if they are UTF-16 or EBCDIC. */
GBytes *cpt_fixed_text_recode (GBytes *bytes);

/* Returns: (transfer none): ICU's name for the code page of @bytes, which are not UTF-8. */
typedef const char *(*CptCodePageFunc) (GBytes *bytes);

/* @choose_code_page: (nullable): NULL for Windows-1252. The caller owns .bytes. */
CptFixedText cpt_fixed_text_make (GBytes *bytes, guint width, CptCodePageFunc choose_code_page);

/* Puts the cursor before the record at @offset. */
void cpt_fixed_record_init (CptFixedRecord *self, const CptFixedText *text, gsize offset);
gboolean cpt_fixed_record_next (CptFixedRecord *self);

static inline char
cpt_fixed_record_at (const CptFixedRecord *self, guint column)
{
  return self->columns[column - 1];
}

static inline gunichar
cpt_fixed_record_get_char (const CptFixedRecord *self, guint column)
{
  return self->is_wide ? self->wide[column - 1] : (guchar) self->columns[column - 1];
}

/* Returns: -1 unless all are digits. */
gint64 cpt_fixed_record_get_number (const CptFixedRecord *self, guint first, guint last);

/* Whether the columns hold nothing but spaces and @filler. */
gboolean cpt_fixed_record_is_blank (const CptFixedRecord *self, guint first, guint last, char filler);

/* From the columns of two digits each. The years 70 to 99 are 19xx. Returns: 0 when it is no date. */
CptDate cpt_fixed_record_get_date (const CptFixedRecord *self, guint year, guint month, guint day);

/* Appends the columns as UTF-8, with spaces for control characters. */
void cpt_fixed_record_append_raw (const CptFixedRecord *self, guint first, guint last, GString *out);

/* The same, trimmed. */
void cpt_fixed_record_append (const CptFixedRecord *self, guint first, guint last, GString *out);
char *cpt_fixed_record_dup (const CptFixedRecord *self, guint first, guint last);

/* Appends a line of CptMovementData.details. The complement starts at @split, which may be past @last. */
void cpt_fixed_record_append_detail (const CptFixedRecord *self, const char *qualifier, guint first,
                                     guint split, guint last, GString *out);

/* Sets an error that names the record's line. Returns: FALSE */
gboolean cpt_fixed_record_fail (const CptFixedRecord *self, GError **error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* The same, for columns that cannot be read. @format has one %s for them. */
gboolean cpt_fixed_record_refuse (const CptFixedRecord *self, guint first, guint last, const char *format,
                                  GError **error);

G_END_DECLS
