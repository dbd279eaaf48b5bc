#include "features/customer/cpt-customer-journal.h"

#include "services/cpt-services.h"

#define PAGE_SIZE 200

typedef struct
{
  char *user_id;
  GPtrArray *targets;  /* as CptJournalFilter has them */
  GPtrArray *accounts; /* "KIND/ID" */
  guint limit;
} Query;

static void
query_free (gpointer data)
{
  Query *query = data;

  g_free (query->user_id);
  g_ptr_array_unref (query->targets);
  g_ptr_array_unref (query->accounts);
  g_free (query);
}

gboolean
cpt_customer_journal_keeps (CptJournalEntry *entry, GPtrArray *accounts)
{
  const char *kind = cpt_json_get_string (cpt_journal_entry_get_evidence (entry), "kind");

  if (cpt_record_has (entry, "customer") || !cpt_record_is (entry, "service", "accounts"))
    return TRUE;

  g_autofree char *account = g_strjoin ("/", kind, cpt_record_get_text (entry, "target"), NULL);
  return g_ptr_array_find_with_equal_func (accounts, account, g_str_equal, NULL);
}

static gpointer
read_entries (CptTxn *txn, gpointer data, GError **error)
{
  const Query *query = data;
  const CptJournalFilter filter = { .customer = query->user_id,
                                    .customer_targets = (const char *const *) query->targets->pdata };
  g_autoptr (GListStore) entries = g_list_store_new (CPT_TYPE_SERVICES_ENTRY);
  g_autofree char *cursor = NULL;
  guint n_entries = 0;

  while (query->user_id != NULL && n_entries < query->limit)
    {
      g_autoptr (GListModel) page = cpt_journal_read (
          txn, CPT_TYPE_SERVICES_ENTRY, &filter, MIN (query->limit - n_entries, PAGE_SIZE), &cursor, error);

      if (page == NULL)
        return NULL;
      for (guint i = 0; i < g_list_model_get_n_items (page); i++)
        {
          g_autoptr (CptJournalEntry) entry = g_list_model_get_item (page, i);

          if (cpt_customer_journal_keeps (entry, query->accounts))
            g_list_store_insert (entries, n_entries++, entry);
        }
      if (cursor == NULL)
        break;
    }
  return g_steal_pointer (&entries);
}

static const CptDbJob read_job = { CPT_DB_READ, read_entries, query_free, g_object_unref };

/* @id: (nullable) */
static void
add_target (Query *query, const char *service, const char *id)
{
  if (id != NULL)
    g_ptr_array_add (query->targets, g_strconcat (service, "/", id, "/", NULL));
}

static void
add_targets (Query *query, CptCustomer *self, CptCustomerPart part, const char *service, const char *field)
{
  g_autoptr (GPtrArray) records = cpt_record_list_to_array (cpt_customer_get_items (self, part));

  for (guint i = 0; i < records->len; i++)
    {
      const char *id = cpt_record_get_text (records->pdata[i], field);

      add_target (query, service, id);
      if (part == CPT_CUSTOMER_ACCOUNTS)
        g_ptr_array_add (query->accounts,
                         g_strjoin ("/", cpt_record_get_text (records->pdata[i], "kind"), id, NULL));
    }
}

void
cpt_customer_read_journal_async (CptCustomer *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  Query *query = g_new (Query, 1);

  *query = (Query){ g_strdup (cpt_record_get_text (cpt_customer_get_user (self), "id")),
                    g_ptr_array_new_null_terminated (1, g_free, TRUE),
                    g_ptr_array_new_with_free_func (g_free), cpt_customer_get_depth (self) + 1 };
  add_target (query, "users", query->user_id);
  add_targets (query, self, CPT_CUSTOMER_PAYMENTS, "payments", "id");
  add_targets (query, self, CPT_CUSTOMER_PAYMENTS, "desk", "id");
  add_targets (query, self, CPT_CUSTOMER_ACCOUNTS, "accounts", "id");
  add_targets (query, self, CPT_CUSTOMER_LINK, "cardholders", "holder-id");
  cpt_db_run_async (cpt_desk_get_shared_db (cpt_customer_get_desk (self)), &read_job, query, cancellable,
                    callback, user_data);
}

GListModel *
cpt_customer_read_journal_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&read_job, result, error);
}
