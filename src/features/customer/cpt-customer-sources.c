#include "features/customer/cpt-customer-sources.h"

#include "features/cases/cpt-cases.h"
#include "features/customer/cpt-cardholder-link.h"
#include "features/customer/cpt-customer-journal.h"
#include "features/customer/cpt-customer-notes.h"
#include "record/cpt-rows.h"
#include "services/accounts/cpt-account-lookup.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/statements/cpt-library-files.h"
#include "services/users/cpt-users-service.h"
#include "store/library/cpt-movement-results.h"

/* Ends the read @task with what a call gave: a list, one record or none. @error: (transfer full) */
static void
pass_on (GTask *task, GObject *found, GError *error)
{
  if (error != NULL)
    g_task_return_error (task, error);
  else if (G_IS_LIST_MODEL (found))
    g_task_return_pointer (task, g_object_ref (found), g_object_unref);
  else
    {
      GListStore *items = g_list_store_new (CPT_TYPE_RECORD);

      if (found != NULL)
        g_list_store_append (items, found);
      g_task_return_pointer (task, items, g_object_unref);
    }
}

#define DEFINE_PASS_ON_CB(name, finish)                                                                      \
  static void name (GObject *source, GAsyncResult *result, gpointer user_data)                               \
  {                                                                                                          \
    g_autoptr (GTask) task = user_data;                                                                      \
    GError *error = NULL;                                                                                    \
    g_autoptr (GObject) found = G_OBJECT (finish (result, &error));                                          \
                                                                                                             \
    pass_on (task, found, error);                                                                            \
  }

DEFINE_PASS_ON_CB (payments_cb, cpt_followed_payments_load_finish)
DEFINE_PASS_ON_CB (holder_cb, cpt_cardholder_link_read_finish)
DEFINE_PASS_ON_CB (bank_accounts_cb, cpt_users_service_list_bank_accounts_finish)
DEFINE_PASS_ON_CB (notes_cb, cpt_notes_list_finish)
DEFINE_PASS_ON_CB (journal_cb, cpt_customer_read_journal_finish)
DEFINE_PASS_ON_CB (accounts_cb, cpt_accounts_find_by_party_finish)
DEFINE_PASS_ON_CB (link_cb, cpt_cardholder_link_get_finish)

static void
read_payments (CptCustomer *self, GTask *task)
{
  g_auto (GStrv) contacts = cpt_user_dup_contacts (cpt_customer_get_user (self));
  const CptPaymentFilter filter = { .ibans = cpt_customer_get_ibans (self),
                                    .contacts = (const char *const *) contacts };

  cpt_followed_payments_load_async (cpt_followed_payments_get (cpt_customer_get_desk (self)), &filter,
                                    g_task_get_cancellable (task), payments_cb, g_object_ref (task));
}

static void
cases_cb (GObject *cases, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;

  cpt_paged_list_load_all_finish (CPT_PAGED_LIST (cases), result, &error);
  pass_on (task, cases, error);
}

static void
read_cases (CptDesk *desk, const char *user_id, GTask *task)
{
  g_autoptr (CptCaseQuery) query =
      g_object_new (CPT_TYPE_CASE_QUERY, "view", "all", "user-id", user_id, NULL);
  g_autoptr (CptPagedList) cases = cpt_cases_list (desk, query);

  /* Without an id, the query would be for everyone's. */
  if (user_id == NULL)
    pass_on (task, NULL, NULL);
  else
    cpt_paged_list_load_all_async (cases, g_task_get_cancellable (task), cases_cb, g_object_ref (task));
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
  g_autoptr (CptMovementResults) results = cpt_library_search_finish (result, &error);

  if (results == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  cpt_rows_append (search->found, cpt_movement_results_get_first (results));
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

  *search = (Search){ G_QUEUE_INIT, cpt_customer_get_depth (self), g_list_store_new (CPT_TYPE_RECORD) };
  for (const char *const *iban = cpt_customer_get_ibans (self); *iban != NULL; iban++)
    g_queue_push_tail (&search->ibans, g_strdup (*iban));
  g_task_set_task_data (task, search, search_free);
  search_next (task);
}

/* Returns: (transfer full) (nullable) */
static CptCardholderLink *
dup_link (CptCustomer *self)
{
  GListModel *links = cpt_customer_get_items (self, CPT_CUSTOMER_LINK);

  return links != NULL ? g_list_model_get_item (links, 0) : NULL;
}

static void
read_holder (CptCustomer *self, GTask *task)
{
  g_autoptr (CptCardholderLink) link = dup_link (self);

  if (link != NULL)
    cpt_cardholder_link_read_async (cpt_customer_get_desk (self), link, g_task_get_cancellable (task),
                                    holder_cb, g_object_ref (task));
  else
    g_task_return_pointer (task, g_list_store_new (CPT_TYPE_RECORD), g_object_unref);
}

static void
read_bank_accounts (CptCustomer *self, GTask *task)
{
  if (cpt_user_is_closed (cpt_customer_get_user (self)))
    g_task_return_pointer (task, g_list_store_new (CPT_TYPE_RECORD), g_object_unref);
  else
    cpt_users_service_list_bank_accounts_async (
        cpt_desk_get_client (cpt_customer_get_desk (self), CPT_SERVICE_USERS),
        cpt_record_get_text (cpt_customer_get_user (self), "id"), g_task_get_cancellable (task),
        bank_accounts_cb, g_object_ref (task));
}

void
cpt_customer_read_part (CptCustomer *self, CptCustomerPart part, GTask *task)
{
  CptDesk *desk = cpt_customer_get_desk (self);
  const char *user_id = cpt_record_get_text (cpt_customer_get_user (self), "id");
  GCancellable *cancellable = g_task_get_cancellable (task);

  switch (part)
    {
    case CPT_CUSTOMER_PAYMENTS:
      read_payments (self, task);
      break;
    case CPT_CUSTOMER_MOVEMENTS:
      read_movements (self, task);
      break;
    case CPT_CUSTOMER_NOTES:
      cpt_notes_list_async (desk, user_id, cancellable, notes_cb, g_object_ref (task));
      break;
    case CPT_CUSTOMER_CASES:
      read_cases (desk, user_id, task);
      break;
    case CPT_CUSTOMER_JOURNAL:
      cpt_customer_read_journal_async (self, cancellable, journal_cb, g_object_ref (task));
      break;
    case CPT_CUSTOMER_ACCOUNTS:
      cpt_accounts_find_by_party_async (cpt_desk_get_client (desk, CPT_SERVICE_ACCOUNTS), user_id,
                                        cancellable, accounts_cb, g_object_ref (task));
      break;
    case CPT_CUSTOMER_BANK_ACCOUNTS:
      read_bank_accounts (self, task);
      break;
    case CPT_CUSTOMER_LINK:
      cpt_cardholder_link_get_async (desk, user_id, cancellable, link_cb, g_object_ref (task));
      break;
    case CPT_CUSTOMER_HOLDER:
      read_holder (self, task);
      break;
    default:
      g_assert_not_reached ();
    }
}
