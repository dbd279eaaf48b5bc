/* What the files of the camt reader share. An element that is read may be NULL; a text is never NULL. */

#pragma once

#include "formats/cpt-statement-file-private.h"

G_BEGIN_DECLS

#define CPT_CAMT_ACCOUNT_NUMBER "Id/IBAN|Id/Othr/Id|Id/BBAN|Id/PrtryAcct/Id"

/* cpt-camt-values.c. @paths has "|" between the spellings of different versions. */

/* Returns: (transfer none) (nullable): the element at the first of @paths (nullable) that exists. */
JsonNode *cpt_camt_find (JsonNode *parent, const char *paths);

/* Returns: (transfer none): the text of that element. */
const char *cpt_camt_get_text (JsonNode *parent, const char *paths);

/* Appends, on one line, the text of an element that may repeat. */
void cpt_camt_append_text (GString *out, JsonNode *element);

/* Returns: the same text, which lives in @strings. */
const char *cpt_camt_keep_text (GStringChunk *strings, JsonNode *element);

/* The Amt of @parent, signed by its CdtDbtInd. */
gboolean cpt_camt_read_amount (JsonNode *parent, CptMoney *amount, GError **error);

/* A date or an instant, of which the day is taken as written. @date is 0 when there is neither. */
gboolean cpt_camt_read_date (JsonNode *choice, CptDate *date, GError **error);

/* cpt-camt-parties.c */

typedef struct
{
  const char *name, *account;
} CptCamtParty;

typedef struct
{
  char *account;     /* these two as cpt_text_key() gives them */
  char *name;        /* the owner's, else the account's */
  GStrv owner_words; /* (nullable): when the owner is not named */
} CptCamtHolder;

void cpt_camt_holder_read (CptCamtHolder *self, JsonNode *account);
void cpt_camt_holder_clear (CptCamtHolder *self);

/* @facing: the payer of a credit, or the beneficiary of a debit. @own: the other one.
 * Returns: (transfer none): one of them, or a party with empty texts. */
const CptCamtParty *cpt_camt_choose_counterparty (const CptCamtHolder *holder, const CptCamtParty *facing,
                                                  const CptCamtParty *own, gboolean is_return);

/* cpt-camt-amounts.c */

#define CPT_CAMT_N_AMOUNTS 4

/* What an entry or a transaction says of its amount. */
typedef struct
{
  struct
  {
    const char *value, *currency, *rate;
  } stated[CPT_CAMT_N_AMOUNTS]; /* from the nearest to what was booked */
  const char *charges;          /* lines of details */
  CptMoney included_charges; /* as a debit is signed; zero unless the bank says that the amount holds them */
} CptCamtAmounts;

void cpt_camt_amounts_read (CptCamtAmounts *self, JsonNode *parent, GStringChunk *strings);

/* Finds the first amount in the currency of @total, without a sign. @skips_total: it may not be @total. */
gboolean cpt_camt_amounts_find (const CptCamtAmounts *self, const CptMoney *total, gboolean skips_total,
                                CptMoney *amount);

/* Appends as details the charges, and each amount or rate that tells more than the @shown amount and
 * than @details do from @start on. */
void cpt_camt_amounts_describe (const CptCamtAmounts *self, const CptMoney *shown, GString *details,
                                gsize start);

/* cpt-camt-entry.c: gathers the transactions of an entry as they go by, since a batch may be very long. */

typedef struct _CptCamtEntry CptCamtEntry;

CptCamtEntry *cpt_camt_entry_new (void);
void cpt_camt_entry_free (CptCamtEntry *self);
void cpt_camt_entry_reset (CptCamtEntry *self);
void cpt_camt_entry_add_transaction (CptCamtEntry *self, JsonNode *element);

/* Ends the NtryDtls, or in version 01 the entry, that held the last transactions. */
void cpt_camt_entry_end_group (CptCamtEntry *self, JsonNode *group);

/* Fills all of @buffer but its dates and amount. */
void cpt_camt_entry_describe (CptCamtEntry *self, JsonNode *element, const CptMoney *amount,
                              const CptCamtHolder *holder, CptMovementBuffer *buffer);

/* cpt-camt-pages.c */

typedef struct
{
  guint number; /* 0 when there are no pages */
  gboolean is_continued;
} CptCamtPage;

CptCamtPage cpt_camt_page_read (JsonNode *pagination);

/* Notes that the statements of @file from the one at @first make up @page. The ids are those of the first
 * and the last. @header: (nullable): the GrpHdr, when @page is a page of the whole message. */
void cpt_camt_add_page (CptStatementFile *file, const CptCamtPage *page, guint first, const char *first_id,
                        const char *last_id, JsonNode *header);

/* cpt-camt-balances.c */

GArray *cpt_camt_balances_new (void);
gboolean cpt_camt_balances_add (GArray *balances, JsonNode *element, GError **error);

/* Returns: (transfer none) (nullable): the currency of the balances that a statement of @format would use. */
const char *cpt_camt_balances_get_currency (GArray *balances, CptStatementFormat format);

/* Gives @statement, which has its movements and the dates of its period, its balances and their dates. */
gboolean cpt_camt_balances_apply (GArray *balances, const CptCamtPage *page, CptStatementData *statement,
                                  GError **error);

/* cpt-camt-statement.c */

typedef struct
{
  CptMoney amount;
  CptDate date;   /* 0 when the entry has none */
  guint32 offset; /* of the packed entry */
} CptCamtMovement;

/* What was read inside a Stmt, a Rpt or a Ntfctn. */
typedef struct
{
  CptStatementFormat format;
  GArray *balances;
  GArray *movements; /* CptCamtMovement */
  char currency[4];  /* of its balances, else of its account; else empty */
  char unbooked_currency[4];
  guint n_unbooked;
  CptDate created;
  CptCamtPage page;
} CptCamtStatement;

/* Adds to @file a statement for each currency. @element: what is left of it in the tree. */
gboolean cpt_camt_add_statement (CptStatementFile *file, CptCamtStatement *read, JsonNode *element,
                                 guint line, GError **error);

G_END_DECLS
