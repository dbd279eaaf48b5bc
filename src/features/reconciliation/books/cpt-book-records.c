#include <glib/gi18n.h>

#include "features/reconciliation/books/cpt-books.h"
#include "record/cpt-record-text.h"

static const CptChoice outcomes[] = {
  { "added", NULL, CPT_NC_ ("file", "Added"), CPT_TONE_SUCCESS },
  { "known", NULL, CPT_NC_ ("file", "Nothing new"), CPT_TONE_NEUTRAL },
  { NULL },
};

static const CptField report_fields[] = {
  { .name = "id", .kind = CPT_FIELD_INTEGER, .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "file", .label = N_ ("File") },
  { .name = "outcome", .kind = CPT_FIELD_CHOICE, .label = N_ ("Outcome"), .choices = outcomes },
  { .name = "added", .kind = CPT_FIELD_INTEGER, .label = N_ ("New entries") },
  { .name = "known", .kind = CPT_FIELD_INTEGER, .label = N_ ("Already in the books") },
  { .name = "account", .kind = CPT_FIELD_IBAN, .label = N_ ("Account"), .flags = CPT_FIELD_PERSONAL },
  { .name = "currency", .label = N_ ("Currency") },
  { .name = "from", .kind = CPT_FIELD_DATE },
  { .name = "to", .kind = CPT_FIELD_DATE },
  { .name = "period", .label = N_ ("Period"), .compute = cpt_compute_period },
  { .name = "opening-balance",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Opening balance"),
    .currency_field = "currency" },
  { .name = "money-in", .kind = CPT_FIELD_MONEY, .label = N_ ("Money in"), .currency_field = "currency" },
  { .name = "money-out", .kind = CPT_FIELD_MONEY, .label = N_ ("Money out"), .currency_field = "currency" },
  { .name = "closing-balance",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Closing balance"),
    .currency_field = "currency" },
};

CPT_DEFINE_RECORD (CptBookReport, cpt_book_report, report_fields)

static const CptField row_fields[] = {
  { .name = "id" },
  { .name = "date", .kind = CPT_FIELD_DATE, .label = CPT_NC_ ("column", "Date") },
  { .name = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = CPT_NC_ ("column", "Amount"),
    .flags = CPT_FIELD_SIGNED },
  { .name = "reference" },
  { .name = "batch" },
  { .name = "counterparty", .flags = CPT_FIELD_PERSONAL },
  { .name = "label", .label = CPT_NC_ ("column", "Label"), .flags = CPT_FIELD_PERSONAL },
};

CPT_DEFINE_RECORD (CptBookRow, cpt_book_row, row_fields)

GListModel *
cpt_book_preview_list_entries (const CptBookPreview *self, guint limit)
{
  GListStore *rows = g_list_store_new (CPT_TYPE_BOOK_ROW);
  CptMoney amount = self->table->money_in;

  for (guint i = 0; i < MIN (limit, self->table->book->entries->len); i++)
    {
      const CptBookEntry *entry = cpt_book_get (self->table->book, i);
      g_autoptr (CptBookRow) row =
          g_object_new (CPT_TYPE_BOOK_ROW, "id", cpt_book_entry_has_made_id (entry) ? NULL : entry->id,
                        "reference", entry->reference, "batch", entry->batch, "counterparty",
                        entry->counterparty, "label", entry->label, NULL);

      amount.minor = entry->amount;
      cpt_record_set_money (row, "amount", &amount);
      cpt_record_set_date (row, "date", entry->day);
      g_list_store_append (rows, row);
    }
  return G_LIST_MODEL (rows);
}
