/* Finds what is linked to a customer. docs/desk.md says what each link rests on. */

#include <glib/gi18n.h>

#include "features/customer/cpt-cardholder-link.h"
#include "features/freeze/cpt-holding-private.h"
#include "services/accounts/cpt-account-lookup.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/users/cpt-user-contacts.h"

typedef struct
{
  GPtrArray *found;
  CptHolderScope *scope; /* (nullable) */
  guint n_awaited;
} Search;

static void
search_free (gpointer data)
{
  Search *search = data;

  g_ptr_array_unref (search->found);
  g_clear_object (&search->scope);
  g_free (search);
}

static int
compare_kinds (gconstpointer a, gconstpointer b)
{
  return (int) cpt_holding_get_kind (*(CptHolding **) a) - (int) cpt_holding_get_kind (*(CptHolding **) b);
}

static void
count_down (GTask *task)
{
  Search *search = g_task_get_task_data (task);

  if (--search->n_awaited > 0)
    return;
  g_ptr_array_sort (search->found, compare_kinds);
  g_task_return_pointer (task, g_ptr_array_ref (search->found), (GDestroyNotify) g_ptr_array_unref);
  g_object_unref (task);
}

/* Either @records or @error is NULL. */
static void
end_source (GTask *task, CptHoldingKind kind, const char *name, GListModel *records, const GError *error)
{
  const Search *search = g_task_get_task_data (task);
  g_autoptr (GPtrArray) each = cpt_record_list_to_array (records);

  if (error != NULL)
    g_ptr_array_add (search->found, cpt_holding_new_gap (kind, name, error));
  for (guint i = 0; i < each->len; i++)
    g_ptr_array_add (search->found, kind == CPT_HOLDING_CARD
                                        ? cpt_holding_new_card (search->scope, each->pdata[i])
                                        : cpt_holding_new (each->pdata[i]));
  count_down (task);
}

static void
accounts_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) accounts = cpt_accounts_find_by_party_finish (result, &error);

  end_source (task, CPT_HOLDING_ACCOUNT, _ ("Accounts"), accounts, error);
}

static void
payments_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) payments = cpt_followed_payments_load_finish (result, &error);

  end_source (task, CPT_HOLDING_PAYMENT, _ ("Payments"), payments, error);
}

static void
listed_cb (GObject *cards, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;

  if (cpt_paged_list_load_all_finish (CPT_PAGED_LIST (cards), result, &error))
    g_task_return_pointer (task, g_object_ref (cards), g_object_unref);
  else
    g_task_return_error (task, error);
}

static void
resolved_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptCardholdersService *service = CPT_CARDHOLDERS_SERVICE (source);
  CptHolderScope *scope = g_task_get_task_data (task);
  GError *error = NULL;

  cpt_cardholders_resolve_finish (service, result);
  if (!cpt_holder_scope_check_right (scope, CPT_RIGHT_CARDS, &error))
    {
      g_task_return_error (task, error);
      return;
    }

  g_autoptr (CptPagedList) cards = cpt_cardholders_list (service, scope, CPT_NOUN_CARDS, NULL);
  cpt_paged_list_load_all_async (cards, g_task_get_cancellable (task), listed_cb, g_object_ref (task));
}

void
cpt_holdings_read_cards (GTask *task, CptHolderScope *scope)
{
  g_task_set_task_data (task, g_object_ref (scope), g_object_unref);
  cpt_cardholders_resolve_async (
      cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_CARDHOLDERS), scope, TRUE,
      g_task_get_cancellable (task), resolved_cb, task);
}

static void
cards_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) cards = g_task_propagate_pointer (G_TASK (result), &error);

  end_source (task, CPT_HOLDING_CARD, _ ("Cards"), cards, error);
}

static void
link_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  CptDesk *desk = g_task_get_source_object (task);
  Search *search = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptCardholderLink) link = cpt_cardholder_link_get_finish (result, &error);

  if (link != NULL)
    {
      search->scope = cpt_cardholders_make_scope (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS),
                                                  cpt_record_get_text (link, "context-id"),
                                                  cpt_record_get_text (link, "holder-id"));
      cpt_holdings_read_cards (g_task_new (desk, g_task_get_cancellable (task), cards_cb, task),
                               search->scope);
      return;
    }
  if (error == NULL && cpt_desk_has_service (desk, CPT_SERVICE_CARDHOLDERS))
    {
      CptHolding *none = cpt_holding_new_bare (CPT_HOLDING_CARD, NULL, _ ("Cards"));

      cpt_holding_set_result (none, CPT_HOLDING_LEFT,
                              _ ("No cardholder is linked to this customer, so no card is known."));
      g_ptr_array_add (search->found, none);
    }
  end_source (task, CPT_HOLDING_CARD, _ ("Cards"), NULL, error);
}

static void
read_payments (GTask *task, CptUser *user)
{
  if (user == NULL && !cpt_desk_has_service (g_task_get_source_object (task), CPT_SERVICE_PAYMENTS))
    {
      count_down (task);
      return;
    }
  if (user == NULL)
    {
      g_autoptr (GError) error =
          g_error_new_literal (CPT_ERROR, CPT_ERROR_UNREACHABLE,
                               _ ("They are found by the user’s IBANs, which could not be read."));

      end_source (task, CPT_HOLDING_PAYMENT, _ ("Payments"), NULL, error);
      return;
    }

  g_auto (GStrv) ibans = cpt_user_dup_ibans (user);
  g_auto (GStrv) contacts = cpt_user_dup_contacts (user);
  const CptPaymentFilter filter = { .only_open = TRUE,
                                    .ibans = (const char *const *) ibans,
                                    .contacts = (const char *const *) contacts };
  cpt_followed_payments_load_async (cpt_followed_payments_get (g_task_get_source_object (task)), &filter,
                                    g_task_get_cancellable (task), payments_cb, task);
}

void
cpt_holdings_read (GTask *task, const char *user_id, CptUser *user)
{
  CptDesk *desk = g_task_get_source_object (task);
  GCancellable *cancellable = g_task_get_cancellable (task);
  gboolean has_accounts = cpt_desk_has_service (desk, CPT_SERVICE_ACCOUNTS);
  Search *search = g_new (Search, 1);

  *search = (Search){ g_ptr_array_new_with_free_func (g_object_unref), NULL, has_accounts ? 3 : 2 };
  g_task_set_task_data (task, search, search_free);
  if (has_accounts)
    cpt_accounts_find_by_party_async (cpt_desk_get_client (desk, CPT_SERVICE_ACCOUNTS), user_id, cancellable,
                                      accounts_cb, task);
  cpt_cardholder_link_get_async (desk, user_id, cancellable, link_cb, task);
  read_payments (task, user);
}
