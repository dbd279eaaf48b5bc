#include "tasks/customer/cpt-customer.h"

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "model/cpt-record-json.h"
#include "services/users/cpt-users-service.h"
#include "store/library/cpt-movement-results.h"
#include "tasks/accounts/cpt-account-lookup.h"
#include "tasks/customer/cpt-customer-documents.h"
#include "tasks/payments/cpt-followed-payments.h"
#include "tasks/statements/cpt-library-files.h"

#define DEPTH_STEP 30

typedef struct
{
  CptCustomer *customer;
  GCancellable *cancellable; /* (nullable): NULL until the part is asked for */
  gboolean is_loading;
  GListModel *items;
  GError *error;
} Part;

struct _CptCustomer
{
  GObject parent_instance;
  CptDesk *desk;
  CptUser *user;
  GStrv ibans;
  guint depth;
  Part parts[CPT_N_CUSTOMER_PARTS];
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptCustomer, cpt_customer, G_TYPE_OBJECT)

GStrv
cpt_user_dup_ibans (CptUser *user)
{
  GListModel *accounts = cpt_record_get_list (user, "sub-accounts");
  GPtrArray *ibans = g_ptr_array_new ();

  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptRecord) account = g_list_model_get_item (accounts, i);
      g_autofree char *iban = cpt_record_has (account, "iban")
                                  ? cpt_iban_parse (cpt_record_get_text (account, "iban"), NULL)
                                  : NULL;

      if (iban != NULL && !g_ptr_array_find_with_equal_func (ibans, iban, g_str_equal, NULL))
        g_ptr_array_insert (ibans, cpt_record_get_boolean (account, "is-default") ? 0 : -1,
                            g_steal_pointer (&iban));
    }
  g_ptr_array_add (ibans, NULL);
  return (GStrv) g_ptr_array_free (ibans, FALSE);
}

gboolean
cpt_customer_owns_iban (CptCustomer *self, gpointer record, const char *name)
{
  g_autofree char *iban =
      cpt_record_has (record, name) ? cpt_iban_parse (cpt_record_get_text (record, name), NULL) : NULL;

  return iban != NULL && g_strv_contains (cpt_customer_get_ibans (self), iban);
}

static gboolean
have_same_items (GListModel *a, GListModel *b)
{
  gboolean is_same = a != NULL && b != NULL && g_list_model_get_n_items (a) == g_list_model_get_n_items (b);

  for (guint i = 0; is_same && i < g_list_model_get_n_items (a); i++)
    {
      g_autoptr (CptRecord) first = g_list_model_get_item (a, i);
      g_autoptr (CptRecord) second = g_list_model_get_item (b, i);

      is_same = G_OBJECT_TYPE (first) == G_OBJECT_TYPE (second) && cpt_record_equal (first, second);
    }
  return is_same;
}

/* A read is a GTask whose cancellable is the part's, so this touches @user_data only while it lives. */
static void
loaded_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Part *part = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) items = g_task_propagate_pointer (G_TASK (result), &error);

  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;

  CptCustomer *self = part->customer;
  CptCustomerPart id = part - self->parts;
  part->is_loading = FALSE;
  if (have_same_items (items, part->items))
    return;
  g_set_object (&part->items, items);
  g_clear_error (&part->error);
  part->error = g_steal_pointer (&error);
  if (id == CPT_CUSTOMER_PAYMENTS || id == CPT_CUSTOMER_ACCOUNTS || id == CPT_CUSTOMER_LINK)
    cpt_customer_reload (self, CPT_CUSTOMER_JOURNAL);
  if (id == CPT_CUSTOMER_LINK)
    {
      g_clear_object (&self->parts[CPT_CUSTOMER_HOLDER].items);
      g_clear_error (&self->parts[CPT_CUSTOMER_HOLDER].error);
      cpt_customer_reload (self, CPT_CUSTOMER_HOLDER);
    }
  g_signal_emit (self, changed_signal, 0, id);
}

/* Ends the read @user_data with what a call gave: a list, or one record. */
static void
pass_on_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  g_autoptr (GObject) found = g_task_propagate_pointer (G_TASK (result), &error);

  if (error != NULL)
    g_task_return_error (task, error);
  else if (G_IS_LIST_MODEL (found))
    g_task_return_pointer (task, g_steal_pointer (&found), g_object_unref);
  else
    {
      GListStore *items = g_list_store_new (CPT_TYPE_RECORD);

      g_list_store_append (items, found);
      g_task_return_pointer (task, items, g_object_unref);
    }
}

typedef struct
{
  GQueue ibans;
  guint depth;
  GListStore *found;
} Search;

static void
search_free (gpointer data)
{
  Search *search = data;

  g_queue_clear_full (&search->ibans, g_free);
  g_object_unref (search->found);
  g_free (search);
}

static void search_next (GTask *task);

static void
searched_cb (GObject *library, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Search *search = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptMovementResults) results = cpt_library_finish (result, &error);

  if (results == NULL)
    {
      g_task_return_error (task, error);
      return;
    }

  GListModel *first = cpt_movement_results_get_first (results);
  for (guint i = 0; i < g_list_model_get_n_items (first); i++)
    {
      g_autoptr (CptRecord) movement = g_list_model_get_item (first, i);

      g_list_store_append (search->found, movement);
    }
  search_next (task);
}

static void
search_next (GTask *task)
{
  Search *search = g_task_get_task_data (task);
  g_autofree char *iban = g_queue_pop_head (&search->ibans);
  g_autoptr (CptMovementQuery) query = g_object_new (CPT_TYPE_MOVEMENT_QUERY, "account", iban, NULL);

  if (iban == NULL || g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    g_task_return_pointer (task, g_object_ref (search->found), g_object_unref);
  else
    cpt_library_search_async (cpt_desk_get_library (g_task_get_source_object (task)), query,
                              search->depth + 1, g_task_get_cancellable (task), searched_cb,
                              g_object_ref (task));
}

static void
read_movements (CptCustomer *self, GTask *task)
{
  Search *search = g_new (Search, 1);

  *search = (Search){ G_QUEUE_INIT, self->depth, g_list_store_new (CPT_TYPE_RECORD) };
  for (char **iban = self->ibans; *iban != NULL; iban++)
    g_queue_push_tail (&search->ibans, g_strdup (*iban));
  g_task_set_task_data (task, search, search_free);
  search_next (task);
}

static gpointer
journal_job (sqlite3 *db, gpointer query, GError **error)
{
  g_autofree char *links = cpt_json_print (query);
  g_autoptr (JsonNode) rows = cpt_sql_query (
      db, error,
      "SELECT * FROM journal WHERE CASE service WHEN 'users' THEN target = ?1 ->> 'user' COLLATE NOCASE "
      "WHEN 'accounts' THEN (evidence ->> 'kind') || '/' || target IN (SELECT value FROM json_each (?1, '$.accounts')) "
      "WHEN 'cardholders' THEN instr (target, (?1 ->> 'holder') || '/') = 1 "
      "ELSE target IN (SELECT value FROM json_each (?1, '$.payments')) END ORDER BY id DESC LIMIT ?2",
      "si", links, cpt_json_get_int (query, "limit", 0));

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_JOURNAL_ENTRY, rows) : NULL;
}

/* Ids of accounts may repeat from kind to kind. */
static JsonNode *
list_ids (GListModel *records)
{
  JsonNode *ids = cpt_json_new_array ();

  for (guint i = 0; records != NULL && i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);
      const char *id = cpt_record_get_text (record, "id");
      g_autofree char *key = CPT_IS_ACCOUNT (record)
                                 ? g_strjoin ("/", cpt_record_get_text (record, "kind"), id, NULL)
                                 : g_strdup (id);

      cpt_json_add (ids, cpt_json_new_string (key));
    }
  return ids;
}

static CptCardholderLink *
dup_link (CptCustomer *self)
{
  GListModel *links = self->parts[CPT_CUSTOMER_LINK].items;

  return links != NULL ? g_list_model_get_item (links, 0) : NULL;
}

static void
read_journal (CptCustomer *self, GTask *task)
{
  static const CptStoreJob job = { CPT_STORE_READ, journal_job, (GDestroyNotify) json_node_unref,
                                   g_object_unref };
  g_autoptr (CptCardholderLink) link = dup_link (self);
  JsonNode *query = cpt_json_new_object ();

  cpt_json_set_string (query, "user", cpt_record_get_text (self->user, "id"));
  cpt_json_set (query, "payments", list_ids (self->parts[CPT_CUSTOMER_PAYMENTS].items));
  cpt_json_set (query, "accounts", list_ids (self->parts[CPT_CUSTOMER_ACCOUNTS].items));
  cpt_json_set_string (query, "holder", link != NULL ? cpt_record_get_text (link, "holder-id") : NULL);
  cpt_json_set_int (query, "limit", self->depth + 1);
  cpt_store_run_async (cpt_desk_get_store (self->desk), &job, query, g_task_get_cancellable (task),
                       pass_on_cb, g_object_ref (task));
}

static void
read_holder (CptCustomer *self, GTask *task)
{
  g_autoptr (CptCardholderLink) link = dup_link (self);

  if (link != NULL)
    cpt_cardholder_link_read_async (self->desk, link, g_task_get_cancellable (task), pass_on_cb,
                                    g_object_ref (task));
  else
    g_task_return_pointer (task, g_list_store_new (CPT_TYPE_RECORD), g_object_unref);
}

static void
read_bank_accounts (CptCustomer *self, GTask *task)
{
  if (cpt_user_is_closed (self->user))
    g_task_return_pointer (task, g_list_store_new (CPT_TYPE_RECORD), g_object_unref);
  else
    cpt_users_service_list_bank_accounts_async (
        cpt_desk_get_client (self->desk, CPT_SERVICE_USERS), cpt_record_get_text (self->user, "id"),
        g_task_get_cancellable (task), pass_on_cb, g_object_ref (task));
}

static void
stop (Part *part)
{
  g_cancellable_cancel (part->cancellable);
  g_clear_object (&part->cancellable);
}

static void
start (CptCustomer *self, CptCustomerPart id)
{
  Part *part = &self->parts[id];
  const char *user_id = cpt_record_get_text (self->user, "id");

  stop (part);
  part->cancellable = g_cancellable_new ();
  part->is_loading = TRUE;

  g_autoptr (GTask) task = g_task_new (self->desk, part->cancellable, loaded_cb, part);
  if (id == CPT_CUSTOMER_PAYMENTS)
    cpt_followed_payments_load_async (cpt_followed_payments_get (self->desk),
                                      &(CptPaymentFilter){ .ibans = cpt_customer_get_ibans (self) },
                                      part->cancellable, pass_on_cb, g_steal_pointer (&task));
  else if (id == CPT_CUSTOMER_ACCOUNTS)
    cpt_accounts_find_by_party_async (cpt_desk_get_client (self->desk, CPT_SERVICE_ACCOUNTS), user_id,
                                      part->cancellable, pass_on_cb, g_steal_pointer (&task));
  else if (id == CPT_CUSTOMER_NOTES || id == CPT_CUSTOMER_LINK)
    cpt_customer_documents_list_async (
        self->desk, user_id, id == CPT_CUSTOMER_NOTES ? CPT_TYPE_CUSTOMER_NOTE : CPT_TYPE_CARDHOLDER_LINK,
        part->cancellable, pass_on_cb, g_steal_pointer (&task));
  else if (id == CPT_CUSTOMER_BANK_ACCOUNTS)
    read_bank_accounts (self, task);
  else if (id == CPT_CUSTOMER_MOVEMENTS)
    read_movements (self, task);
  else if (id == CPT_CUSTOMER_JOURNAL)
    read_journal (self, task);
  else
    read_holder (self, task);
}

void
cpt_customer_load (CptCustomer *self, CptCustomerPart part)
{
  if (self->parts[part].cancellable == NULL)
    start (self, part);
}

void
cpt_customer_reload (CptCustomer *self, CptCustomerPart part)
{
  if (self->parts[part].cancellable != NULL &&
      !g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    start (self, part);
}

void
cpt_customer_deepen (CptCustomer *self)
{
  self->depth += DEPTH_STEP;
  cpt_customer_reload (self, CPT_CUSTOMER_MOVEMENTS);
  cpt_customer_reload (self, CPT_CUSTOMER_JOURNAL);
}

void
cpt_customer_lift_depth (CptCustomer *self)
{
  self->depth = G_MAXINT;
}

guint
cpt_customer_get_depth (CptCustomer *self)
{
  return self->depth;
}

CptDesk *
cpt_customer_get_desk (CptCustomer *self)
{
  return self->desk;
}

CptUser *
cpt_customer_get_user (CptCustomer *self)
{
  return self->user;
}

const char *const *
cpt_customer_get_ibans (CptCustomer *self)
{
  return (const char *const *) self->ibans;
}

gboolean
cpt_customer_is_loading (CptCustomer *self, CptCustomerPart part)
{
  return self->parts[part].is_loading;
}

GListModel *
cpt_customer_get_items (CptCustomer *self, CptCustomerPart part)
{
  return self->parts[part].items;
}

const GError *
cpt_customer_get_error (CptCustomer *self, CptCustomerPart part)
{
  return self->parts[part].error;
}

static void
payment_changed_cb (CptCustomer *self)
{
  cpt_customer_reload (self, CPT_CUSTOMER_PAYMENTS);
}

static void
library_changed_cb (CptCustomer *self)
{
  cpt_customer_reload (self, CPT_CUSTOMER_MOVEMENTS);
}

static void
journal_changed_cb (CptCustomer *self, CptJournalEntry *entry)
{
  cpt_customer_reload (self, CPT_CUSTOMER_JOURNAL);
  if (cpt_record_is (entry, "service", "accounts") &&
      cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_DONE)
    cpt_customer_reload (self, CPT_CUSTOMER_ACCOUNTS);
}

CptCustomer *
cpt_customer_new (CptDesk *desk, CptUser *user)
{
  CptCustomer *self = g_object_new (CPT_TYPE_CUSTOMER, NULL);

  self->desk = g_object_ref (desk);
  self->user = cpt_record_copy (user);
  self->ibans = cpt_user_dup_ibans (user);
  g_signal_connect_object (cpt_followed_payments_get (desk), "changed", G_CALLBACK (payment_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_library (desk), "changed", G_CALLBACK (library_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (journal_changed_cb), self,
                           G_CONNECT_SWAPPED);
  return self;
}

CptCustomer *
cpt_customer_new_ahead (CptDesk *desk, const char *user_id)
{
  g_autoptr (CptUser) user = g_object_new (CPT_TYPE_USER, "app-user-id", user_id, NULL);
  CptCustomer *self = cpt_customer_new (desk, user);

  cpt_customer_load (self, CPT_CUSTOMER_ACCOUNTS);
  cpt_customer_load (self, CPT_CUSTOMER_BANK_ACCOUNTS);
  return self;
}

gboolean
cpt_customer_complete (CptCustomer *self, CptUser *user)
{
  if (!cpt_record_field_equal (self->user, user, "id"))
    return FALSE;
  cpt_record_update (self->user, user);
  g_strfreev (self->ibans);
  self->ibans = cpt_user_dup_ibans (user);
  return TRUE;
}

static void
cpt_customer_finalize (GObject *object)
{
  CptCustomer *self = CPT_CUSTOMER (object);

  for (Part *part = self->parts; part < self->parts + CPT_N_CUSTOMER_PARTS; part++)
    {
      stop (part);
      g_clear_object (&part->items);
      g_clear_error (&part->error);
    }
  g_strfreev (self->ibans);
  g_object_unref (self->user);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_customer_parent_class)->finalize (object);
}

static void
cpt_customer_class_init (CptCustomerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_customer_finalize;
  changed_signal = g_signal_new ("changed", CPT_TYPE_CUSTOMER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
cpt_customer_init (CptCustomer *self)
{
  self->depth = DEPTH_STEP;
  for (guint i = 0; i < CPT_N_CUSTOMER_PARTS; i++)
    self->parts[i].customer = self;
}
