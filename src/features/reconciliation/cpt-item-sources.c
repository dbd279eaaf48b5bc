/* Turns movements, imported books, payments and fundings into items. A new source needs only a function here.
 */

#include <string.h>

#include "features/reconciliation/cpt-board-private.h"
#include "features/reconciliation/cpt-match.h"
#include "services/payments/cpt-payment-query.h"
#include "store/shared/cpt-journal-tables.h"
#include "store/shared/reconciliation/cpt-books-table.h"

#define PAGE_SIZE 1000
#define NORMA43_REFERENCE_WIDTH 12 /* of the first */

typedef struct
{
  CptItems *items;
  guint32 account;
  GString *references, *message, *details, *scratch;
} MovementReading;

static void
add_line (GString *lines, const char *text)
{
  if (text == NULL || *text == '\0')
    return;
  if (lines->len > 0)
    g_string_append_c (lines, '\n');
  g_string_append (lines, text);
}

static void
begin_account (gint64 id, const char *number, const char *currency, const char *name, gpointer user_data)
{
  MovementReading *self = user_data;

  self->account = cpt_items_add_account (self->items, number, currency, id, name);
}

static void
sort_details (MovementReading *self, const char *details)
{
  const char *detail[3];

  for (char *cursor = g_string_assign (self->scratch, details)->str;
       cpt_movement_details_next (&cursor, detail);)
    {
      const char *qualifier = detail[0];
      GString *lines = g_str_equal (qualifier, "RCN") || g_str_equal (qualifier, "REF")   ? self->references
                       : g_str_equal (qualifier, "LIB") || g_str_equal (qualifier, "LCS") ? self->message
                                                                                          : self->details;

      /* The remittance text is these two joined: a word may run from one into the other. */
      if (g_str_equal (qualifier, "LCC") || g_str_equal (qualifier, "LC2"))
        continue;
      add_line (lines, detail[1]);
      add_line (lines, detail[2]);
    }
}

/* Norma 43 has two references, which are read as one text. A reversal may repeat either. */
static void
part_references (GString *lines, const char *joined)
{
  if (strcspn (joined, " ") != NORMA43_REFERENCE_WIDTH || joined[NORMA43_REFERENCE_WIDTH] == '\0')
    return;
  g_string_append_len (g_string_append_c (lines, '\n'), joined, NORMA43_REFERENCE_WIDTH);
  add_line (lines, joined + NORMA43_REFERENCE_WIDTH + 1);
}

static void
add_movement (const CptHeldMovement *movement, gpointer user_data)
{
  MovementReading *self = user_data;
  const CptMovementData *data = movement->data;
  char wording[9] = "";

  for (guint i = 0; i < 8; i++)
    wording[i] = "0123456789abcdef"[movement->wording >> (28 - 4 * i) & 15];
  add_line (g_string_truncate (self->references, 0), data->reference);
  if (data->format == CPT_FORMAT_NORMA43)
    part_references (self->references, data->reference);
  add_line (g_string_truncate (self->message, 0), data->remittance);
  g_string_truncate (self->details, 0);
  if (*data->details != '\0')
    sort_details (self, data->details);
  /* That of a cheque or a remittance. */
  if (data->entry_number[strspn (data->entry_number, "0")] != '\0')
    add_line (self->references, data->entry_number);
  cpt_items_add (self->items,
                 &(CptItem){ data->amount.minor, movement->id, NULL, movement->day, data->booking_date,
                             movement->rank, self->account, CPT_SOURCE_MOVEMENT, movement->deletion,
                             data->format, data->amount.decimals },
                 (const char *const[CPT_N_ITEM_TEXTS]){
                     *movement->wordings != '\0' ? movement->wordings : wording, data->label,
                     data->counterparty, self->references->str, data->parts, data->code, self->message->str,
                     self->details->str });
}

gboolean
cpt_items_read_movements (CptItems *items, CptTxn *library, GError **error)
{
  static const CptLibraryVisitor visitor = { begin_account, add_movement };
  g_autoptr (GString) references = g_string_new (NULL), message = g_string_new (NULL),
                      details = g_string_new (NULL), scratch = g_string_new (NULL);

  return cpt_library_walk (library, &visitor,
                           &(MovementReading){ items, 0, references, message, details, scratch }, error);
}

typedef struct
{
  CptItems *items;
  CptItem model;
} BookReading;

static void
add_book_entry (const CptBookEntry *entry, gpointer user_data)
{
  BookReading *self = user_data;

  self->model.amount = entry->amount;
  self->model.day = entry->day;
  cpt_items_add (self->items, &self->model,
                 (const char *const[CPT_N_ITEM_TEXTS]){ entry->id, entry->label, entry->counterparty,
                                                        entry->reference, entry->batch });
}

/* @files: (element-type CptBookFile): those of the account of @self. One alone need not be held in memory. */
static gboolean
read_book_files (BookReading *self, CptTxn *txn, const GPtrArray *files, GError **error)
{
  self->model.row = cpt_record_get_int (files->pdata[0], "id");
  if (files->len == 1)
    return cpt_books_table_visit (txn, files->pdata[0], add_book_entry, self, error);

  g_autoptr (GPtrArray) books = cpt_books_table_load (txn, files, error);
  g_autoptr (GHashTable) merged = books != NULL ? cpt_books_merge (books) : NULL;
  for (guint i = 0; books != NULL && i < books->len; i++)
    {
      const CptBook *book = books->pdata[i];

      self->model.row = cpt_record_get_int (files->pdata[i], "id");
      for (guint n = 0; n < book->entries->len; n++)
        if (g_hash_table_lookup (merged, cpt_book_get (book, n)->id) == cpt_book_get (book, n))
          add_book_entry (cpt_book_get (book, n), self);
    }
  return books != NULL;
}

static guint32
add_account_of (CptItems *items, gpointer record)
{
  return cpt_items_add_account (items, cpt_record_get_text (record, "account"),
                                cpt_record_get_text (record, "currency"), 0, NULL);
}

static gboolean
read_books (CptBoardSources *self, CptTxn *txn, GError **error)
{
  g_autoptr (GListModel) listed = cpt_books_table_list (txn, error);
  const GPtrArray *files = self->book_files = cpt_record_list_to_array (listed);
  g_autofree guint32 *accounts = g_new (guint32, files->len);

  for (guint i = 0; i < files->len; i++)
    accounts[i] = add_account_of (self->items, files->pdata[i]);
  for (guint32 account = 0; *error == NULL && account < cpt_items_get_n_accounts (self->items); account++)
    {
      g_autoptr (GPtrArray) own = g_ptr_array_new ();
      BookReading reading = { self->items,
                              { .account = account,
                                .source = CPT_SOURCE_BOOKS,
                                .decimals = cpt_items_get_account (self->items, account)->zero.decimals } };

      for (guint i = 0; i < files->len; i++)
        if (accounts[i] == account)
          g_ptr_array_add (own, files->pdata[i]);
      if (own->len > 0)
        read_book_files (&reading, txn, own, error);
    }
  return *error == NULL;
}

static void
add_payment (CptItems *items, const CptTerms *terms, CptMatch *payment, guint position)
{
  static const char *const fields[] = { "payment-reference", "psp-reference", "transaction-id" };
  const CptMoney *amount = cpt_record_get_money (payment, "amount");

  if (amount == NULL || !cpt_record_has (payment, "account") || !cpt_record_has (payment, "date"))
    return;

  guint32 account =
      cpt_items_add_account (items, cpt_record_get_text (payment, "account"), amount->currency, 0, NULL);
  CptAccountSettings *settings = cpt_terms_find_settings (terms, cpt_items_get_account (items, account));
  if (settings != NULL && !cpt_record_get_boolean (settings, "takes-payments"))
    return;

  g_autoptr (GString) references = g_string_new (NULL);
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    add_line (references, cpt_record_get_text (payment, fields[i]));
  cpt_items_add (items,
                 &(CptItem){ amount->minor, position, .day = cpt_record_get_date (payment, "date"),
                             .account = account, .source = CPT_SOURCE_PAYMENT, .decimals = amount->decimals },
                 (const char *const[CPT_N_ITEM_TEXTS]){
                     cpt_record_get_text (payment, "payment"), cpt_record_get_text (payment, "parties"),
                     cpt_record_get_text (payment, "counterparty"), references->str });
}

static gboolean
read_payments (CptBoardSources *self, CptTxn *txn, const CptTerms *terms, GError **error)
{
  g_autoptr (CptPaymentQuery) query =
      cpt_payment_query_new (&(CptPaymentFilter){ .status = "settled", .only_whole = TRUE });
  g_autoptr (GListStore) page = g_list_store_new (CPT_TYPE_PAYMENT);
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  g_autofree char *cursor = NULL;

  self->payments = cpt_record_list_to_array (NULL);
  while (cpt_payment_query_read (query, txn, PAGE_SIZE, &cursor, page, error))
    {
      for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (page)); i++)
        {
          g_autoptr (CptPayment) payment = g_list_model_get_item (G_LIST_MODEL (page), i);
          CptMatch *match = cpt_match_new (payment, paris);

          add_payment (self->items, terms, match, self->payments->len);
          g_ptr_array_add (self->payments, match);
        }
      if (cursor == NULL)
        return TRUE;
      g_list_store_remove_all (page);
    }
  return FALSE;
}

/* The journal's number for it would change when the desk joins a team. */
static void
add_funding (CptItems *items, guint32 account, CptJournalEntry *entry, GTimeZone *paris)
{
  const CptMoney *amount = cpt_record_get_money (entry, "amount");
  const char *reference = cpt_record_get_text (entry, "reference");

  if (!cpt_record_is (entry, "action", "funding") || amount == NULL ||
      !cpt_record_has (entry, "created-at") ||
      !g_str_equal (amount->currency, cpt_items_get_account (items, account)->zero.currency))
    return;

  g_autofree char *id = g_strconcat (
      "funding-",
      cpt_record_get_text (entry, cpt_record_has (entry, "correlation-id") ? "correlation-id" : "id"), NULL);
  cpt_items_add (
      items,
      &(CptItem){ amount->minor,
                  cpt_record_has (entry, "id") ? g_ascii_strtoll (cpt_record_get_text (entry, "id"), NULL, 10)
                                               : 0,
                  .day = cpt_instant_get_date (cpt_record_get_instant (entry, "created-at"), paris),
                  .account = account, .source = CPT_SOURCE_FUNDING, .decimals = amount->decimals },
      (const char *const[CPT_N_ITEM_TEXTS]){ id, NULL, cpt_record_get_text (entry, "customer"), reference });
}

static gboolean
read_fundings (CptItems *items, guint32 account, CptTxn *txn, GError **error)
{
  const CptJournalFilter filter = { .service = "cardholders", .outcomes = 1u << CPT_OUTCOME_DONE };
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  g_autofree char *cursor = NULL;

  do
    {
      g_autoptr (GListModel) page =
          cpt_journal_read (txn, CPT_TYPE_JOURNAL_ENTRY, &filter, PAGE_SIZE, &cursor, error);
      g_autoptr (GPtrArray) entries = cpt_record_list_to_array (page);

      for (guint i = 0; i < entries->len; i++)
        add_funding (items, account, entries->pdata[i], paris);
    }
  while (*error == NULL && cursor != NULL);
  return *error == NULL;
}

gboolean
cpt_board_sources_read_entries (CptBoardSources *self, CptTxn *txn, const CptTerms *terms, GError **error)
{
  self->items = cpt_items_new ();
  if (!read_books (self, txn, error) || !read_payments (self, txn, terms, error))
    return FALSE;
  for (guint i = 0; *error == NULL && i < terms->settings->len; i++)
    {
      guint32 account = add_account_of (self->items, terms->settings->pdata[i]);

      if (cpt_record_get_boolean (terms->settings->pdata[i], "takes-fundings"))
        read_fundings (self->items, account, txn, error);
    }
  return *error == NULL;
}
