/* The lines of statements as they are stored: packed some dozens to a row, with a search index beside them.
 * A run is the lines of one slice or one merged day, whose ids follow each other. All of it blocks. */

#pragma once

#include "db/cpt-sqlite.h"
#include "formats/cpt-movement.h"
#include "store/library/chain/cpt-prints.h"

G_BEGIN_DECLS

/* A run has a row of "blocks" and of "block_texts" for each so many lines. */
#define CPT_BLOCK_LINES 2048

/* What a search needs of one line. The table "blocks" holds arrays of these, in the host's byte order. */
typedef struct
{
  gint64 amount;
  CptDate booking_date;
  CptDate value_date;
  guint32 text_end; /* in the block's text */
  guint32 type;
  guint32 has_parts;
  guint32 decimals;
} CptIndexEntry;

typedef struct
{
  gint64 first_id;
  guint n_lines;
  CptDate first_booked, last_booked;
} CptRun;

typedef struct
{
  CptMovementData data; /* without its account and its currency */
  gint64 statement;
  CptDate day;          /* its booking day, brought within its statement's period */
  guint rank;           /* from 1, among the lines of its run that have its amount */
  guint32 wording;      /* as in CptPrint */
  const char *wordings; /* those of the lines that it was merged from, in hexadecimal; else empty */
} CptLine;

/* Initialises an array with the address of each text, in the order in which they are stored. */
#define CPT_LINE_TEXTS(line)                                                                                 \
  {                                                                                                          \
    &(line)->data.code, &(line)->data.bank_code, &(line)->data.reject_code, &(line)->data.label,             \
        &(line)->data.entry_number, &(line)->data.reference, &(line)->data.counterparty,                     \
        &(line)->data.remittance, &(line)->data.details, &(line)->data.parts, &(line)->wordings              \
  }

typedef struct _CptLineWriter CptLineWriter;

/* Returns: (transfer full) (nullable) */
CptLineWriter *cpt_line_writer_new (CptTxn *txn, GError **error);
void cpt_line_writer_free (CptLineWriter *self);

/* Adds @line to the run under way, and works out its rank and its wording. @print: (out) */
gboolean cpt_line_writer_add (CptLineWriter *self, const CptLine *line, CptPrint *print, GError **error);

/* @run: (out) */
gboolean cpt_line_writer_end_run (CptLineWriter *self, CptRun *run, GError **error);

/* Stores how far the ids have got. */
gboolean cpt_line_writer_finish (CptLineWriter *self, GError **error);

gboolean cpt_run_delete (CptTxn *txn, gint64 first_id, gint64 n_lines, GError **error);

typedef struct _CptLineReader CptLineReader;

/* Returns: (transfer full) */
CptLineReader *cpt_line_reader_new (CptTxn *txn);
void cpt_line_reader_free (CptLineReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptLineReader, cpt_line_reader_free)

/* The texts of @line last until the next call. A line that is gone is CPT_ERROR_NOT_FOUND. */
gboolean cpt_line_reader_get (CptLineReader *self, gint64 id, CptLine *line, GError **error);

G_END_DECLS
