/* The payments that are followed. Their service says what a payment is; this only keeps and finds them.
 * It blocks. */

#pragma once

#include "core/cpt-date.h"
#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* What is kept of a payment. */
typedef struct
{
  char *id;
  gint64 version;
  gboolean is_erased;
  JsonNode *content;   /* an empty object when it is damaged */
  char *customer_id;   /* (nullable) */
  char *customer_name; /* (nullable) */
} CptPaymentRow;

void cpt_payment_row_free (CptPaymentRow *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptPaymentRow, cpt_payment_row_free)

/* A payment to write, with what it is found by. Each text but the id and the words is (nullable). */
typedef struct
{
  const char *id;
  gint64 version; /* as it was read; 0 for a new one */
  JsonNode *content;
  const char *customer_id;
  const char *customer_name;
  gint64 made_at; /* microseconds since 1970 */
  gboolean is_open;
  gboolean is_erased; /* its own side too */
  gboolean keeps_age; /* its time of retention does not start again */
  const char *status;
  const char *direction;
  const char *user_id;
  const char *own_iban;
  const char *debtor_iban;
  const char *creditor_iban;
  const char *counterparty_proxy;
  const char *creditor_value;
  const char *words;
} CptPaymentColumns;

/* Fails with CPT_ERROR_CONFLICT unless the version is still the row's. */
gboolean cpt_payment_table_put (CptTxn *txn, const CptPaymentColumns *payment, GError **error);

/* Returns: (transfer full) (nullable): NULL without an error when it is not followed. */
CptPaymentRow *cpt_payment_table_get (CptTxn *txn, const char *id, GError **error);

/* Each member is (nullable) or 0 for any. */
typedef struct
{
  const char *status;
  gboolean only_open; /* those whose status is not final */
  const char *direction;
  const char *user_id;
  const char *text; /* words of an id, reference, party, IBAN or message, or an amount */
  CptDate from;     /* days of creation in the desk's zone, inclusive */
  CptDate to;
  const char *const *ibans;    /* compact; one of them is the debtor's or the creditor's */
  const char *const *contacts; /* with ibans: or one of these, in lower case, names the other party */
  gboolean only_whole;         /* not those whose own IBAN was erased */
} CptPaymentFilter;

/* It writes nothing. @cursor: (inout): NULL at first, then where to go on; NULL again after the last.
 * Returns: (transfer full) (nullable) (element-type CptPaymentRow): at most @limit, latest first. */
GPtrArray *cpt_payment_table_list (CptTxn *txn, const CptPaymentFilter *filter, guint limit, char **cursor,
                                   GError **error);

/* The own IBANs of the payments of a customer number, in its two spellings, but for those that were given up.
 * Returns: (transfer full) (nullable): [{iban, settled, customer}], those with a settled payment first. */
JsonNode *cpt_payment_table_list_ibans (CptTxn *txn, const char *user_id, const char *other_spelling,
                                        GError **error);

/* Returns: (transfer full) (nullable): the own IBANs of the payments that name the user @customer_id. */
GStrv cpt_payment_table_list_ibans_of (CptTxn *txn, const char *customer_id, GError **error);

/* Returns: (transfer full) (nullable): the own IBANs whose customer was not looked for, latest first. */
GStrv cpt_payment_table_list_unnamed (CptTxn *txn, GError **error);

/* Gives the payments of @iban that have none their customer, or with a NULL @customer_id notes that there is
 * none. Returns: (transfer full) (nullable): the ids of those payments. */
GStrv cpt_payment_table_name (CptTxn *txn, const char *iban, const char *customer_id,
                              const char *customer_name, GError **error);

/* So that every customer is looked for again. */
gboolean cpt_payment_table_forget_names (CptTxn *txn, GError **error);

/* Returns: (transfer full) (nullable): at most @limit ids of payments that have ended, still have their
 * details, and were last written more than @days ago. */
GStrv cpt_payment_table_list_expired (CptTxn *txn, guint days, guint limit, GError **error);

/* What must never be stored of a payment again, because a party of it was closed. */
typedef enum
{
  CPT_PAYMENT_NOT_ERASED,
  CPT_PAYMENT_OTHER_SIDE_ERASED,
  CPT_PAYMENT_ALL_ERASED,
} CptPaymentErasure;

/* Returns: CPT_PAYMENT_ALL_ERASED also when @error is set. */
CptPaymentErasure cpt_erased_payments_get (CptTxn *txn, const char *id, GError **error);

/* It never lessens an earlier erasure. */
gboolean cpt_erased_payments_add (CptTxn *txn, const char *id, CptPaymentErasure erasure, GError **error);

/* Returns: (transfer full) (nullable): their ids. */
GStrv cpt_erased_payments_list (CptTxn *txn, GError **error);

G_END_DECLS
