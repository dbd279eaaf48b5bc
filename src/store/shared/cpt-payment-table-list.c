/* Reads followed payments: one, those that changed, or a page that starts where the one before ended. */

#include "core/cpt-text.h"
#include "store/shared/cpt-payment-table-news.h"
#include "store/shared/cpt-shared-rows.h"

#define COLUMNS "id, version, made_at, is_erased, content, customer_id, customer_name"
#define SELECT_ROWS "SELECT " COLUMNS " FROM followed_payments "

void
cpt_payment_row_free (CptPaymentRow *self)
{
  g_free (self->id);
  json_node_unref (self->content);
  g_free (self->customer_id);
  g_free (self->customer_name);
  g_free (self);
}

/* A damaged row must not keep the journal from ending an entry of its payment. */
static CptPaymentRow *
read_row (JsonNode *row)
{
  CptPaymentRow *self = g_new (CptPaymentRow, 1);
  const char *text = cpt_json_get_string (row, "content");
  JsonNode *content = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;

  *self = (CptPaymentRow){ cpt_json_dup_text (row, "id"),
                           cpt_json_get_int (row, "version", 0),
                           cpt_json_get_int (row, "is_erased", 0) != 0,
                           content != NULL ? content : cpt_json_new_object (),
                           cpt_json_dup_text (row, "customer_id"),
                           cpt_json_dup_text (row, "customer_name") };
  return self;
}

CptPaymentRow *
cpt_payment_table_get (CptTxn *txn, const char *id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (txn, error, SELECT_ROWS "WHERE id = $1", "s", id);

  return row != NULL ? read_row (row) : NULL;
}

/* @rows: (nullable). Returns: (transfer full) (nullable) */
static GPtrArray *
read_rows (JsonNode *rows)
{
  GPtrArray *payments =
      rows != NULL ? g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_payment_row_free) : NULL;

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    g_ptr_array_add (payments, read_row (cpt_json_get_item (rows, i)));
  return payments;
}

GPtrArray *
cpt_payment_table_list_changed (CptTxn *txn, char **revision, GError **error)
{
  g_autoptr (JsonNode) now = cpt_sql_query_row (txn, error, "SELECT pg_current_snapshot () AS revision", "");
  g_autoptr (JsonNode) rows =
      now != NULL ? cpt_sql_query (
                        txn, error,
                        "SELECT " COLUMNS
                        " FROM payments_written_between (CAST ($1 AS PG_SNAPSHOT), CAST ($2 AS PG_SNAPSHOT))",
                        "ss", *revision, cpt_json_get_string (now, "revision"))
                  : NULL;

  if (rows != NULL)
    cpt_text_replace (revision, cpt_json_get_string (now, "revision"));
  return read_rows (rows);
}

#define IBANS "(SELECT value FROM json_each ($11))"
#define CONTACTS "(SELECT value FROM json_each ($12))"
#define HAS_PARTY                                                                                            \
  "id IN (SELECT id FROM followed_payments WHERE own_iban IN " IBANS " OR debtor_iban IN " IBANS             \
  " OR creditor_iban IN " IBANS " OR counterparty_proxy IN " CONTACTS " OR creditor_value IN " CONTACTS ")"
#define HAS_NO_PARTY "CAST ($11 AS TEXT) IS NULL AND CAST ($12 AS TEXT) IS NULL"
#define IS_WANTED                                                                                            \
  "(made_at, id) < ($1, $2) AND made_at >= $3 AND (status = $5 OR $5 IS NULL) AND is_open >= $6 "            \
  "AND is_erased <= $7 AND (direction = $8 OR $8 IS NULL) AND (user_id = $9 OR $9 IS NULL) "                 \
  "AND (CAST ($10 AS TEXT) IS NULL OR has_words (words || ' ' || coalesce (customer_words, ''), $10))"
#define IN_ORDER " ORDER BY made_at DESC, id DESC LIMIT $4"
#define SELECT_PAGE(indexed) SELECT_ROWS "WHERE " indexed " AND " IS_WANTED IN_ORDER

/* An engine cannot use an index for a condition that may be absent. */
static const char *
choose_statement (const CptPaymentFilter *filter)
{
  if (filter->ibans != NULL)
    return SELECT_PAGE (HAS_PARTY);
  if (filter->user_id != NULL)
    return SELECT_PAGE ("user_id = $9 AND " HAS_NO_PARTY);
  if (filter->only_open)
    return SELECT_PAGE ("is_open = 1 AND " HAS_NO_PARTY);
  if (filter->status != NULL)
    return SELECT_PAGE ("status = $5 AND " HAS_NO_PARTY);
  return SELECT_PAGE (HAS_NO_PARTY);
}

static gint64
get_day_start (CptDate day, int days_later, gint64 fallback)
{
  g_autofree char *text = cpt_sql_format_day_start (day, days_later);
  g_autoptr (GDateTime) start = text != NULL ? g_date_time_new_from_iso8601 (text, NULL) : NULL;

  return start != NULL ? g_date_time_to_unix (start) * G_USEC_PER_SEC : fallback;
}

/* A cursor is the time and the id of the last row, with a space between. */
GPtrArray *
cpt_payment_table_list (CptTxn *txn, const CptPaymentFilter *filter, guint limit, char **cursor,
                        GError **error)
{
  g_autofree char *after = g_steal_pointer (cursor);
  g_autofree char *words = cpt_sql_fold_query (filter->text);
  char *rest = NULL;
  gint64 before =
      after != NULL ? g_ascii_strtoll (after, &rest, 10) : get_day_start (filter->to, 1, G_MAXINT64);
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, choose_statement (filter), "isiisiisssll", before,
                     rest != NULL && *rest == ' ' ? rest + 1 : "",
                     get_day_start (filter->from, 0, G_MININT64), (gint64) limit, filter->status,
                     (gint64) (filter->only_open != FALSE), (gint64) !filter->only_whole, filter->direction,
                     filter->user_id, words, filter->ibans, filter->ibans != NULL ? filter->contacts : NULL);

  JsonNode *last = cpt_json_get_item (rows, limit - 1);

  if (last != NULL)
    *cursor = g_strdup_printf ("%" G_GINT64_FORMAT " %s", cpt_json_get_int (last, "made_at", 0),
                               cpt_json_get_string (last, "id"));
  return read_rows (rows);
}
