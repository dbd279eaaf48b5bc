/* The steps from a sheet to its statements: columns, survey, rows, balances. */

#pragma once

#include <string.h>

#include "formats/cpt-bank-table.h"
#include "formats/cpt-cell-amount.h"
#include "formats/cpt-cell-date.h"
#include "formats/cpt-column-matcher.h"
#include "formats/cpt-statement-file-private.h"
#include "formats/cpt-table-notes.h"

G_BEGIN_DECLS

#define CPT_NO_ROW G_MAXUINT
/* No amount, balance or total of amounts passes this, so that a few of them add up without overflow. */
#define CPT_BANK_MAX_MINOR (G_MAXINT64 / 8)

/* An earlier role has first pick of the columns. */
typedef enum
{
  CPT_ROLE_DATE,
  CPT_ROLE_VALUE_DATE,
  CPT_ROLE_SIGN,
  CPT_ROLE_AMOUNT,
  CPT_ROLE_DEBIT,
  CPT_ROLE_CREDIT,
  CPT_ROLE_BALANCE,
  CPT_ROLE_FEE,
  CPT_ROLE_CURRENCY,
  CPT_ROLE_ACCOUNT,
  CPT_ROLE_STATUS,
  CPT_ROLE_LABEL,
  CPT_ROLE_COUNTERPARTY,
  CPT_ROLE_REFERENCE,
  CPT_ROLE_TYPE,
  CPT_ROLE_DETAILS,
  CPT_N_ROLES
} CptBankRole;

/* The ranks of the header of an account's column. */
typedef enum
{
  CPT_ACCOUNT_HEADER_OWN,
  CPT_ACCOUNT_HEADER_ANYONES,
  CPT_ACCOUNT_HEADER_NAME,
} CptAccountHeader;

typedef enum
{
  CPT_STATED_PLAIN, /* only its date can tell which end it is */
  CPT_STATED_OPENING,
  CPT_STATED_CLOSING,
} CptStatedKind;

/* A balance on a line of its own. */
typedef struct
{
  CptStatedKind kind;
  CptDate date; /* may be 0 */
  CptCellAmount amount;
} CptStatedBalance;

/* What the lines around some movements say. A sheet has several when it lists one account after another. */
typedef struct
{
  const char *account; /* (nullable): an IBAN or a bare number */
  const char *holder;  /* (nullable) */
  char currency[4];
  CptDate from, to, made_on; /* each may be 0 */
  CptDate balance_date;      /* of a line "Solde au", whose figure is on the next */
  GArray *balances;          /* of CptStatedBalance, in the order of the file */
  guint n_lists;
} CptBankNotes;

/* A movement. Its texts stay in the table. Money is in the smallest unit. */
typedef struct
{
  gint64 amount;
  gint64 balance;
  gint64 fee;
  guint row;
  CptDate date;
  CptDate value_date;
  guint seconds;
  guint n_more_rows; /* over which its label goes on */
  gboolean has_balance;
} CptBankEntry;

/* The movements of one account in one currency: a statement. */
typedef struct
{
  CptBankNotes *notes;
  const char *account; /* as its column has it; may be empty */
  CptMoney unit;
  GArray *entries; /* of CptBankEntry */
  gint64 turnover;
  gboolean is_newest_first; /* in the file */
} CptBankList;

typedef struct
{
  CptStatementFile *file;
  CptTable *table;
  CptStatementHints *hints;
  CptColumnMatcher *matcher;
  GCancellable *cancellable;

  /* From the columns. */
  guint header; /* or CPT_NO_ROW */
  guint first_row;
  CptColumnMatch columns[CPT_N_ROLES];
  GArray *text_columns;      /* of guint: texts that no role took */
  guint spill_column;        /* past the header, where a stray separator pushes an amount; or CPT_NO_COLUMN */
  guint overdraft_column;    /* where a balance in debit stands instead; or CPT_NO_COLUMN */
  guint balance_sign_column; /* or CPT_NO_COLUMN */
  char currency[4];          /* of the amount's header */
  gboolean is_in_cents[CPT_N_ROLES];

  /* From the survey. */
  gboolean is_month_first;
  char decimal_mark;  /* 0 when no amount needs it */
  int debit_factor;   /* what turns a debit as it is written into a signed amount */
  gboolean is_signed; /* else nothing yet tells money in from money out */

  /* From the rows. */
  GPtrArray *notes;
  GPtrArray *lists;
} CptBankSheet;

static inline gboolean
cpt_bank_has (const CptBankSheet *self, CptBankRole role)
{
  return self->columns[role].column != CPT_NO_COLUMN;
}

static inline gboolean
cpt_bank_is_taken (const CptBankSheet *self, guint column)
{
  for (CptBankRole role = 0; role < CPT_N_ROLES; role++)
    if (self->columns[role].column == column)
      return TRUE;
  return FALSE;
}

/* The column that has the @role of @row. */
static inline guint
cpt_bank_column (const CptBankSheet *self, guint row, CptBankRole role)
{
  return role == CPT_ROLE_BALANCE && self->overdraft_column != CPT_NO_COLUMN &&
                 strpbrk (cpt_table_get_text (self->table, row, self->overdraft_column), "123456789") != NULL
             ? self->overdraft_column
             : self->columns[role].column;
}

/* Returns: "" too when no column has @role. */
static inline const char *
cpt_bank_cell (const CptBankSheet *self, guint row, CptBankRole role)
{
  return cpt_bank_has (self, role) ? cpt_table_get_text (self->table, row, cpt_bank_column (self, row, role))
                                   : "";
}

static inline guint
cpt_bank_line (const CptBankSheet *self, guint row)
{
  return cpt_table_get_line (self->table, row);
}

/* cpt-bank-table-headers.c */
CptColumnMatcher *cpt_bank_matcher_new (void);
/* The name of the hint that chooses the column of @role. */
const char *cpt_bank_role_get_hint (CptBankRole role);
/* Whether @row names a date and an amount. */
gboolean cpt_bank_is_header (CptColumnMatcher *matcher, CptTable *table, guint row);
const char *cpt_bank_get_header (const CptBankSheet *self, CptBankRole role);
/* Whether the date is Revolut's, whose amounts leave the fee out; and whether the amount is called a total.
 */
gboolean cpt_bank_has_completion_date (const CptBankSheet *self);
gboolean cpt_bank_has_total_amount (const CptBankSheet *self);
/* Whether the balance's header may also mean the balance on the day of the export. */
gboolean cpt_bank_has_doubtful_balance (const CptBankSheet *self);

/* cpt-bank-table-columns.c. @is_other_table: as in cpt_bank_table_read(). */
gboolean cpt_bank_find_columns (CptBankSheet *self, gboolean *is_other_table, GError **error);

/* cpt-bank-table-qualifiers.c. Finds what gives the sign, the currency and the unit of the figures. */
void cpt_bank_find_qualifiers (CptBankSheet *self);

/* cpt-bank-table-values.c */
/* Returns: 0 when @text is no date. @seconds: (out) (optional) */
CptDate cpt_bank_read_date (const CptBankSheet *self, const char *text, guint *seconds);
gboolean cpt_bank_is_dated (const CptBankSheet *self, guint row);
gboolean cpt_bank_parse_amount (const CptBankSheet *self, guint row, CptBankRole role, CptCellAmount *amount);
/* Returns: (transfer full) (nullable): the IBAN or the account number that is all of @text. */
char *cpt_bank_read_account (const char *text);
/* Fails with CPT_ERROR_UNREADABLE, naming the line of @row. @role: of the cell at fault, or CPT_N_ROLES. */
#define cpt_bank_fail(self, row, role, ...)                                                                  \
  cpt_table_fail ((self)->table, row, cpt_bank_role_get_hint (role), __VA_ARGS__)

/* cpt-bank-table-survey.c */
gboolean cpt_bank_survey (CptBankSheet *self, GError **error);

/* cpt-bank-table-notes.c */
CptBankNotes *cpt_bank_notes_new (void);
void cpt_bank_notes_free (CptBankNotes *notes);
/* Reads the account, period and currency of a line above a header. */
void cpt_bank_read_heading (CptBankSheet *self, guint row, CptBankNotes *notes);
/* Returns: whether @row, which looks like a movement, is the account's balance. */
gboolean cpt_bank_read_account_row (CptBankSheet *self, guint row, CptBankNotes *notes);
/* Returns: whether @row states a balance. @is_in_table: its amount may be in the table's columns. */
gboolean cpt_bank_read_balances (CptBankSheet *self, guint row, gboolean is_in_table, CptBankNotes *notes);

/* cpt-bank-table-entry.c */
/* The currency of the movements under @notes that name none. */
void cpt_bank_get_default_currency (const CptBankSheet *sheet, const CptBankNotes *notes, char currency[4]);
/* Reads the movement of @row. @currency: (inout): what it is in; on entry, what it is in if it names none. */
gboolean cpt_bank_read_entry (const CptBankSheet *sheet, const CptBankNotes *notes, guint row,
                              CptBankEntry *entry, char currency[4], GError **error);

/* cpt-bank-table-rows.c */
void cpt_bank_list_free (CptBankList *list);
gboolean cpt_bank_read_rows (CptBankSheet *sheet, GError **error);

/* cpt-bank-table-order.c */
/* Returns: 1 when the dates of @entries mostly rise, -1 when they fall, else 0. */
int cpt_bank_entries_get_direction (GArray *entries);
void cpt_bank_entries_reverse (GArray *entries);
/* Keeps the order within a day. */
void cpt_bank_entries_sort (GArray *entries);
/* How many balances do not follow from the one before. */
guint cpt_bank_entries_count_breaks (GArray *entries);
/* Reorders each day, or reads its balance as that of the evening, if that mends breaks. */
void cpt_bank_entries_mend (GArray *entries);

/* cpt-bank-table-balances.c. Puts @list in order, and gives @statement its period and balances.
 * @is_sound: (out): no running balance is broken. */
gboolean cpt_bank_settle (CptBankSheet *self, CptBankList *list, CptStatementData *statement,
                          gboolean *is_sound, GError **error);

/* cpt-bank-table-codes.c. Returns: CFONB's interbank code for the first words of @text, or "". */
const char *cpt_bank_find_code (const char *text, gboolean is_debit);

/* Whether @text, a label or a type, is that of money going out. */
gboolean cpt_bank_tells_of_debit (const char *text);

G_END_DECLS
