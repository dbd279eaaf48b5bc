/* How the reader of a format fills a statement file. */

#pragma once

#include "formats/cpt-fixed-text.h"
#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_TEXT_CODE,
  CPT_TEXT_BANK_CODE,
  CPT_TEXT_REJECT_CODE,
  CPT_TEXT_LABEL,
  CPT_TEXT_ENTRY_NUMBER,
  CPT_TEXT_REFERENCE,
  CPT_TEXT_COUNTERPARTY,
  CPT_TEXT_REMITTANCE,
  CPT_TEXT_DETAILS,
  CPT_TEXT_PARTS,
  CPT_N_TEXTS,
} CptMovementText;

/* A movement being decoded. It starts empty, with the currency and decimals of its statement. */
typedef struct
{
  CptMovementData data;
  GString *texts[CPT_N_TEXTS];
  const CptStatementData *statement; /* set for a source's decode() */
  gboolean wants_only_dates;         /* decode() may then stop early */
} CptMovementBuffer;

void cpt_movement_buffer_init (CptMovementBuffer *self);
void cpt_movement_buffer_reset (CptMovementBuffer *self);
void cpt_movement_buffer_clear (CptMovementBuffer *self);

/* Where the movements of some statements are kept, and how to decode the one at an offset. */
typedef struct _CptMovementSource CptMovementSource;
struct _CptMovementSource
{
  CptFixedText text;
  void (*decode) (const CptMovementSource *self, gsize offset, CptMovementBuffer *buffer);
};

CptStatementFile *cpt_statement_file_new (GBytes *bytes);

/* For a reader whose result depends on @hints. */
void cpt_statement_file_set_hints (CptStatementFile *self, CptStatementHints *hints);

/* Takes over @source's text, for the statements added from now on. Returns: (transfer none): the file's copy.
 */
CptMovementSource *cpt_statement_file_add_source (CptStatementFile *self, const CptMovementSource *source);

/* Returns: a copy of @text (nullable) that lives as long as @self. */
const char *cpt_statement_file_intern (CptStatementFile *self, const char *text);
const char *cpt_statement_file_intern_columns (CptStatementFile *self, const CptFixedRecord *record,
                                               guint first, guint last);

/* Returns: a statement that starts at the next movement, with empty texts and no amounts. */
CptStatementData cpt_statement_file_begin (CptStatementFile *self, CptStatementFormat format, guint line);

/* Sets the currency of the balances and totals. */
void cpt_statement_data_set_unit (CptStatementData *statement, const CptMoney *unit);

/* Counts a movement of the statement's currency. Fails when a total overflows. */
gboolean cpt_statement_file_add_movement (CptStatementFile *self, CptStatementData *statement, gsize offset,
                                          const CptMoney *amount);

/* Whether the movements lead from the opening balance to the closing one. */
gboolean cpt_statement_data_adds_up (const CptStatementData *statement);

/* Adds @statement, warning if it has both balances and does not add up. @is_sound: FALSE when another control
 * failed. */
void cpt_statement_file_end (CptStatementFile *self, CptStatementData *statement, gboolean is_sound);

void cpt_statement_file_warn (CptStatementFile *self, const char *code, guint line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Whether a warning of @code would still be kept. */
gboolean cpt_statement_file_can_warn (CptStatementFile *self, const char *code);

/* Warns about a @statement of @self once all is read, naming its place in an archive too. */
void cpt_statement_file_warn_late (CptStatementFile *self, const char *code,
                                   const CptStatementData *statement, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Notes that a page comes before or after the statement at @index, which is on page @number, or 0. It is
 * missing unless some page has a break on its other side with one of the same @names (transfer full). */
void cpt_statement_file_add_page_break (CptStatementFile *self, guint index, guint number, gboolean is_after,
                                        GStrv names);

/* Puts @place before the message of each warning from the one at @first. */
void cpt_statement_file_place_warnings (CptStatementFile *self, guint first, const char *place);

/* The last step: groups the statements, and warns of missing pages and of balances that do not follow on. */
gboolean cpt_statement_file_gather_accounts (CptStatementFile *self, GError **error);

/* Appends to @accounts a CptStatementAccount for each account of @file. */
gboolean cpt_statement_accounts_gather (CptStatementFile *file, GArray *accounts, GError **error);

/* Orders @statements by their balances, between @previous and @next (both nullable).
 * Returns: whether each then opens where the one before it closed. */
gboolean cpt_statements_chain (CptStatementData **statements, guint n_statements,
                               const CptStatementData *previous, const CptStatementData *next);

/* The readers. Each adds the statements of @bytes to @file. */
gboolean cpt_cfonb_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error);
gboolean cpt_norma43_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error);
gboolean cpt_camt_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error);

/* Runs @read over @source, whose text is taken over; again by bytes if counting characters fails. */
typedef gboolean (*CptFixedReadFunc) (CptStatementFile *file, const CptFixedText *text,
                                      GCancellable *cancellable, GError **error);
gboolean cpt_statement_file_read_fixed (CptStatementFile *self, const CptMovementSource *source,
                                        CptFixedReadFunc read, GCancellable *cancellable, GError **error);

G_END_DECLS
